/* SPDX-License-Identifier: GPL-2.0-only */
/* Names another etekctl process for a message, and tells whether it is running. */

#ifndef ETEKCTL_PROCESS_H
#define ETEKCTL_PROCESS_H

#include "types.h"

char *process_name(int pid);
bool process_is_running(int pid);

#endif
