/* SPDX-License-Identifier: GPL-2.0-only */
/* A clock's colon, which may be LEDs, the points of digits, or pixels. */

#ifndef ETEKCTL_COLON_H
#define ETEKCTL_COLON_H

#include "render/display.h"

void colon_borrow_leds(const struct display *display);
void colon_set_leds(const struct display *display, bool lit);
s64 colon_show_time(struct display *display, char *time, bool lit);

#endif
