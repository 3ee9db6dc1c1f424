/* SPDX-License-Identifier: GPL-2.0-only */
/* Other runs of etekctl, as a message names them. */

#ifndef ETEKCTL_PROCESS_H
#define ETEKCTL_PROCESS_H

#include "types.h"

char *process_name(int pid);
bool process_is_running(int pid);

#endif
