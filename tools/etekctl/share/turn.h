/* SPDX-License-Identifier: GPL-2.0-only */
/* Whose turn it is, among the runs of text and clock on one display. */

#ifndef ETEKCTL_TURN_H
#define ETEKCTL_TURN_H

#include "render/display.h"

#define TURN_POLL_NS	(20 * NS_PER_MS)

/* In the order in which they are served */
enum role { ROLE_ONCE, ROLE_TEXT, ROLE_CLOCK, ROLES };

/* Numbers that one run publishes for the others */
enum notice { NOTICE_DRAWING = ROLES, NOTICE_HOLD, NOTICE_START, TOPICS };

/* NOTICE_HOLD is the clock's --hold in nanoseconds, plus this. */
#define NO_HOLD		1

void turn_init(const struct display *display, enum role role, void (*abandon)(void));
void turn_join(void);
bool turn_is_replaced(void);
bool turn_begin(void);
void turn_end(void);
void turn_leave(void (*tidy)(void));
int turn_find(enum role role);

bool notice_post(enum notice notice, s64 number);
s64 notice_read(enum notice notice);

#endif
