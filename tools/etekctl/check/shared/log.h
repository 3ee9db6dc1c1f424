/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's log. */

#ifndef ETEKCTL_LOG_H
#define ETEKCTL_LOG_H

#include "subjects.h"

struct record {
	const struct record *older;
	int level;		/* as in syslog.h */
	s64 time_us;		/* since boot */
	const char *text;
};

const struct record *log_newest(void);
const char *log_gap(void);
void log_note_gap(struct subject *subject);
const char *log_message(const struct record *record, const struct subject *subject);

#endif
