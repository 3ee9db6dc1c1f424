/* SPDX-License-Identifier: GPL-2.0-only */
/* Shows a time in parts, when it is too wide for its matrix. */

#ifndef ETEKCTL_STACK_H
#define ETEKCTL_STACK_H

#include <time.h>

#include "display.h"

bool stack_show_time(struct display *display, const char *time, time_t seconds);

#endif
