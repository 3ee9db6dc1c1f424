// SPDX-License-Identifier: GPL-2.0-only
/*
 * Asks the driver's own code, drivers/views/layout.c, how text stands on digits. A "place" is
 * what one digit shows: a character and its point.
 */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "base/util.h"
#include "places.h"

/* It takes a place, and unlike a blank, the driver does not trim it. */
#define HARD_BLANK	"\u2800"

struct row {
	struct etek_layout layout;	/* first, so that the row can be found from it */
	const struct digits *digits;
};

/* What is beyond ASCII is not in the map, so it counts as whole only on a whole digit. */
bool etek_layout_can_draw(struct etek_layout *layout, unsigned int position, u8 character)
{
	const struct digits *digits = ((struct row *)layout)->digits;
	u16 missing = digits_missing_bars(digits, position);

	return !missing || (isascii(character) && !(digits->glyphs[character] & missing));
}

/* The text is plain already, so each character beyond ASCII takes a place, as a degree does. */
int etek_chars_next(struct etek_chars *chars)
{
	const char *next = (const char *)chars->next;
	u32 character;

	if (chars->next == chars->end)
		return -1;

	character = utf8_next(&next);
	chars->next = (const u8 *)next;

	return isascii(character) ? character : DEGREE;
}

static struct etek_chars chars_of(const char *text)
{
	const u8 *bytes = (const u8 *)text;

	return (struct etek_chars) { .next = bytes, .end = bytes + strlen(text) };
}

static struct row scrolling_on(const struct digits *digits)
{
	struct etek_layout layout = {
		.width = digits->count,
		.all_have_points = digits->all_have_points,
		.scrolls = true,
	};

	for (int digit = 0; digit < digits->count; digit++) {
		layout.points |= (u32)digits_have_point(digits, digit) << digit;
		layout.partial |= (u32)!!digits_missing_bars(digits, digit) << digit;
	}

	return (struct row) { layout, digits };
}

/* When the text scrolls. Standing still, it may take fewer. */
int places_count(const struct digits *digits, const char *text)
{
	struct row row = scrolling_on(digits);

	return etek_layout_count(&row.layout, chars_of(text));
}

/* The blanks that the driver puts before the text to have each mark on a point. */
int places_indent(const struct digits *digits, const char *text)
{
	struct row row = scrolling_on(digits);
	enum etek_fit fit = etek_layout_choose(&row.layout, chars_of(text));

	return fit == ETEK_FIT_ON_POINTS ? row.layout.indent : NO_INDENT;
}

/* The most blanks before the text with which it stands as well as it can. */
int places_right_indent(const struct digits *digits, const char *text)
{
	struct row row = scrolling_on(digits);
	enum etek_fit best = etek_layout_choose(&row.layout, chars_of(text));
	char *padded;
	int blanks;

	if (best < ETEK_FIT_WHOLE || !*text)
		return 0;

	/* Real blanks, and not an indent: a mark takes the point of the blank before it. */
	padded = formatted("%*s%s", digits->count, "", text);
	row.layout.indent = 0;
	for (blanks = digits->count; blanks; blanks--) {
		if (etek_layout_try(&row.layout, chars_of(padded + digits->count - blanks)) == best)
			break;
	}
	free(padded);

	return blanks;
}

/* Whether the text stands still, and each of its characters is whole. */
bool places_stand(const struct digits *digits, const char *text)
{
	struct row row = scrolling_on(digits);

	return etek_layout_choose(&row.layout, chars_of(text)) >= ETEK_FIT_WHOLE;
}

/* Whether the text stands still, be it as dashes. */
bool places_fit(const struct digits *digits, const char *text)
{
	struct row row = scrolling_on(digits);

	etek_layout_choose(&row.layout, chars_of(text));

	return !row.layout.scrolls;
}

/*
 * Returns a message that shows the text as it is after @steps, for the caller to
 * free. It stays too long for the digits, or the driver would lay it out anew.
 */
char *places_scroll(const struct digits *digits, const char *text, int steps, bool repeat)
{
	char *line = formatted("%s%*s%s", text, repeat ? ETEK_TEXT_SCROLL_GAP : 0, "",
			       repeat ? text : "");
	struct etek_layout layout = scrolling_on(digits).layout;
	struct etek_pen pen = etek_layout_start(&layout, chars_of(line));
	const u8 *start = pen.chars.next, *end = start;
	char *message, *tail;

	while (etek_layout_next(&layout, &pen) && (int)pen.position <= steps + digits->count) {
		end = pen.chars.next;
		if ((int)pen.position < steps)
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
