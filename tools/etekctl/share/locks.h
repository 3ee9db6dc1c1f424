/* SPDX-License-Identifier: GPL-2.0-only */
/* What the runs of etekctl on one panel tell each other. */

#ifndef ETEKCTL_LOCKS_H
#define ETEKCTL_LOCKS_H

#include "panel/panel.h"

/* A place is a topic, and a ticket within it. */
#define TOPIC(number)	((s64)(number) << 37)
#define TOPIC_ALONE	0
#define TOPIC_USERS	1

const char *lock_file(const struct panel *panel);
bool lock_take(const struct panel *panel, s64 place, s64 number);
void lock_drop(const struct panel *panel, s64 from, s64 to);
s64 lock_find(const struct panel *panel, s64 from, s64 to);

#endif
