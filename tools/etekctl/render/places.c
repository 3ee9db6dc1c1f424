// SPDX-License-Identifier: GPL-2.0-only
/*
 * Works out how the driver lays out text on digits. A "place" is what one digit shows: a
 * character and its point.
 */

#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "base/util.h"
#include "places.h"

#define MARKS		".,:"
/* It takes a place, and unlike a blank, the driver does not trim it. */
#define HARD_BLANK	"\u2800"

/* Moves past a place, and returns whether it has a mark. Only a colon rides without a point. */
static bool next(const char **text, bool has_point)
{
	bool marked;

	if (strchr(MARKS, **text)) {
		++*text;
		return true;
	}

	utf8_next(text);
	marked = **text && strchr(has_point ? MARKS : ":", **text);
	*text += marked;

	return marked;
}

/* Without a point or a character to ride on, a colon takes no place. */
static bool has_place(const char **text, bool has_point)
{
	if (!has_point)
		*text += strspn(*text, ":");

	return **text;
}

/* When the text scrolls. Standing still, it may take fewer. */
int places_count(const struct digits *digits, const char *text)
{
	int count = 0;

	for (; has_place(&text, digits->all_have_points); count++)
		next(&text, digits->all_have_points);

	return count;
}

static bool fits_on_points(const struct digits *digits, const char *text, int digit)
{
	for (; *text; digit++) {
		if (next(&text, true) && !digits_have_point(digits, digit))
			return false;
	}

	return digit <= digits->count;
}

/* The blanks that the driver puts before the text to have each mark on a point. */
int places_indent(const struct digits *digits, const char *text)
{
	for (int indent = 0; indent < digits->count; indent++) {
		if (fits_on_points(digits, text, indent))
			return indent;
	}

	return NO_INDENT;
}

bool places_fit(const struct digits *digits, const char *text)
{
	int digit = 0;

	for (const char *rest = text; has_place(&rest, digits_have_point(digits, digit)); digit++)
		next(&rest, digits_have_point(digits, digit));

	return digit <= digits->count || places_indent(digits, text) != NO_INDENT;
}

/*
 * Returns a message that shows the text as it is after @steps, for the caller to
 * free. It stays too long for the digits, or the driver would lay it out anew.
 */
char *places_scroll(const struct digits *digits, const char *text, int steps, bool repeat)
{
	char *line = join(text, repeat ? GAP : "", repeat ? text : "");
	const char *start = line, *end = line;
	char *message, *tail;

	for (int place = 0; place <= steps + digits->count; place++) {
		if (has_place(&end, digits->all_have_points))
			next(&end, digits->all_have_points);
		if (place < steps)
			start = end;
	}

	message = allocated(malloc(end - start + (digits->count + 1) * sizeof(HARD_BLANK)));
	tail = mempcpy(message, start, end - start);
	for (int place = 0; place <= digits->count; place++)
		tail = stpcpy(tail, HARD_BLANK);
	free(line);

	return message;
}

bool places_is_scrolled(const char *message)
{
	return ends_with(message, HARD_BLANK "\n");
}
