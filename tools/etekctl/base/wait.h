/* SPDX-License-Identifier: GPL-2.0-only */
/* Functions that wait or sleep. A caught signal ends the program at the next wait. */

#ifndef ETEKCTL_WAIT_H
#define ETEKCTL_WAIT_H

#include <poll.h>
#include <time.h>

#include "types.h"

#define NS_PER_MS	1000000LL
#define NS_PER_SECOND	1000000000LL
#define FOREVER		INT64_MAX
/* A shorter delay is made up for; after a longer one, that would be a visible rush. */
#define STALL_NS	(250 * NS_PER_MS)

void catch_signals(void);
void catch_ctrl_z(void (*tidy)(void));
s64 now_ns(void);
bool wait_for(struct pollfd *fds, int count, s64 deadline_ns);
void sleep_until(s64 deadline_ns);
void sleep_ms(int ms);

#endif
