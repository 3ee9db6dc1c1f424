// SPDX-License-Identifier: GPL-2.0-only
/* Reads /dev/kmsg. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <syslog.h>
#include <unistd.h>

#include "base/util.h"
#include "check.h"

/* A read fails unless it has room for a whole record. */
#define RECORD_SIZE	8192
#define WRAPPED		"the start of the kernel's log, which has been overwritten"

static const struct record *newest;
static const char *gap;

/* PRIORITY,NUMBER,MICROSECONDS,FLAGS;TEXT, and then lines of keys. */
static void add_record(char *data)
{
	struct record record = { .older = newest };
	static long long expected;
	long long number;

	if (sscanf(strsep(&data, ";"), "%d,%lld,%lld", &record.level, &number,
		   &record.time_us) != 3 || !data)
		return;

	if (number != expected)
		gap = WRAPPED;
	expected = number + 1;

	/* What programs write there has a facility, in the bits above the level. */
	if (record.level > LOG_DEBUG)
		return;

	record.text = allocated(strdup(strsep(&data, "\n")));
	newest = memcpy(allocated(malloc(sizeof(record))), &record, sizeof(record));
}

/* Each call adds what has been logged since the last. */
const struct record *log_newest(void)
{
	char data[RECORD_SIZE + 1];
	static int fd = -1;
	ssize_t size;

	if (fd < 0)
		fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0) {
		gap = formatted("the kernel's log, %s (/dev/kmsg: %s)",
				geteuid() ? "which needs root" : "which cannot be read",
				strerror(errno));
		return NULL;
	}

	/* EPIPE skips records that were overwritten meanwhile. */
	while ((size = read(fd, data, RECORD_SIZE)) > 0 || (size < 0 && errno == EPIPE)) {
		data[size > 0 ? size : 0] = '\0';
		add_record(data);
	}

	return newest;
}

/* What is missing from the log, or NULL. */
const char *log_gap(void)
{
	log_newest();

	return gap;
}

void log_note_gap(struct subject *subject)
{
	if (log_gap())
		not_seen(subject, gap);
}

/* Returns what our driver says in @record of the subject's device, or NULL. */
const char *log_message(const struct record *record, const struct subject *subject)
{
	const char *rest = after_prefix(record->text, subject->module);

	rest = rest ? after_prefix(rest, " ") : NULL;
	rest = rest ? after_prefix(rest, last_part(subject->device, '/')) : NULL;

	return rest ? after_prefix(rest, ": ") : NULL;
}
