// SPDX-License-Identifier: GPL-2.0-only
/* Splits standard input into lines as it arrives. It accepts CR, LF or CRLF, and UTF-16 too. */

#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/utf8.h"
#include "base/wait.h"
#include "lines.h"
#include "plain.h"

/* White space, the end of a DOS file, and NUL */
#define TRIMMED		" \t\r\n\x1a"
#define MOST_NAMED	10
#define BURST_NS	(25 * NS_PER_MS)
#define HIGH_SURROGATE	0xd800
#define LOW_SURROGATE	0xdc00
#define SURROGATE_MASK	0xfc00
#define REPLACEMENT	0xfffd

/* Trims the end, and turns white space into blanks. Returns what is wrong, or NULL. */
const char *line_tidy(char *line, int length)
{
	while (length && (u8)line[length - 1] <= ' ' && strchr(TRIMMED, line[length - 1]))
		length--;
	line[length] = '\0';

	if (length > MAX_TEXT)
		return TOO_LONG;
	if (length > 1 && (!memcmp(line, "\xff\xfe", 2) || !memcmp(line, "\xfe\xff", 2)))
		return "is UTF-16, which is taken only from the start of standard input";

	for (int i = 0; i < length; i++) {
		if ((u8)line[i] >= ' ' && line[i] != '\x7f')
			continue;
		if (!line[i])
			return "has a NUL in it; UTF-16 needs its byte-order mark";
		if (!strchr("\t\r\n", line[i]))
			return "has a control character in it";
		line[i] = ' ';
	}

	return NULL;
}

static void add_byte(struct lines *lines, u8 byte)
{
	if (lines->length < MAX_TEXT)
		lines->line[lines->length++] = byte;
	else
		lines->too_long = true;
}

/* By hand, since iconv needs a module for UTF-16 that small systems leave out. */
static void add_as_utf8(struct lines *lines, unsigned int unit)
{
	unsigned int high = lines->high_surrogate;
	char bytes[UTF8_MOST_BYTES];
	int size;

	lines->high_surrogate = (unit & SURROGATE_MASK) == HIGH_SURROGATE ? unit : 0;
	if (lines->high_surrogate)
		return;
	if ((unit & SURROGATE_MASK) == LOW_SURROGATE)
		unit = high ? 0x10000 + ((high - HIGH_SURROGATE) << 10) + unit - LOW_SURROGATE :
			      REPLACEMENT;

	size = utf8_put(bytes, unit);
	for (int i = 0; i < size; i++)
		add_byte(lines, bytes[i]);
}

/* Returns whether the byte ends a line. */
static bool take(struct lines *lines, u8 byte)
{
	unsigned int before = lines->last_byte, unit = byte;
	bool after_cr = lines->after_cr;

	lines->last_byte = byte;
	if (++lines->bytes_read == 2 &&
	    ((before == 0xff && byte == 0xfe) || (before == 0xfe && byte == 0xff))) {
		lines->encoding = before == 0xff ? UTF16_LE : UTF16_BE;
		lines->length = 0;
		return false;
	}

	if (lines->encoding != BYTES) {
		if (lines->bytes_read % 2)
			return false;
		unit = lines->encoding == UTF16_LE ? unit << 8 | before : before << 8 | unit;
	}

	lines->after_cr = unit == '\r';
	if (unit == '\r' || unit == '\n')
		return unit == '\r' || !after_cr;

	if (lines->encoding == BYTES)
		add_byte(lines, unit);
	else
		add_as_utf8(lines, unit);

	return false;
}

/* Returns whether the line is one to show. */
static bool finish(struct lines *lines)
{
	const char *problem = lines->too_long ? TOO_LONG : line_tidy(lines->line, lines->length);

	if (lines->encoding != BYTES && lines->bytes_read % 2 && lines->last_byte > ' ')
		problem = "ends in the middle of a UTF-16 character";

	if (!problem && lines->judge)
		problem = lines->judge(lines->line);

	lines->number++;
	lines->length = 0;
	lines->too_long = false;
	if (problem && ++lines->refused <= MOST_NAMED)
		warnx("line %lld is not shown: it %s%s", (long long)lines->number, problem,
		      lines->refused == MOST_NAMED ? "; further ones are only counted" : "");

	return !problem && !plain_is_blank(lines->line);
}

static bool fill_buffer(struct lines *lines, s64 deadline_ns)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };

	if (lines->ended || !wait_for(&input, 1, deadline_ns))
		return false;

	lines->taken = 0;
	lines->buffered = read(STDIN_FILENO, lines->buffer, sizeof(lines->buffer));
	if (lines->buffered < 0)
		err(EXIT_FAILURE, "cannot read standard input");
	lines->ended = !lines->buffered;

	return true;
}

/*
 * Returns the next line that is not blank, or NULL at the deadline or the end.
 * With @latest, it passes over lines that come faster than the eye can follow.
 */
const char *lines_next(struct lines *lines, s64 deadline_ns, bool latest)
{
	const char *found = NULL;

	do {
		if (lines->taken == lines->buffered && !fill_buffer(lines, deadline_ns))
			break;
		if (lines->ended && finish(lines))
			return lines->line;

		while (lines->taken < lines->buffered) {
			if (!take(lines, lines->buffer[lines->taken++]) || !finish(lines))
				continue;
			if (!latest)
				return lines->line;
			if (!found)
				deadline_ns = now_ns() + BURST_NS;
			found = strcpy(lines->latest, lines->line);
		}
	} while (now_ns() < deadline_ns);

	return found;
}
