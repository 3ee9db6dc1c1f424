/* SPDX-License-Identifier: GPL-2.0-only */
/* Lines of text, from standard input or from the command line. */

#ifndef ETEKCTL_LINES_H
#define ETEKCTL_LINES_H

#include "base/types.h"

/* As the driver's message. */
#define MAX_TEXT	1024
#define TOO_LONG	"has more than 1024 bytes"

struct lines {
	/* If set, it returns what else is wrong with a line, or NULL. */
	const char *(*judge)(const char *line);
	bool ended;
	s64 refused;

	u8 buffer[16384];
	int buffered;
	int taken;
	enum { BYTES, UTF16_LE, UTF16_BE } encoding;
	s64 bytes_read;
	u8 last_byte;
	unsigned int high_surrogate;
	bool after_cr;
	s64 number;
	int length;
	bool too_long;
	char line[MAX_TEXT + 1];
	char latest[MAX_TEXT + 1];
};

const char *lines_next(struct lines *lines, s64 deadline_ns, bool latest);
const char *line_tidy(char *line, int length);

#endif
