// SPDX-License-Identifier: GPL-2.0-only
/*
 * Warns of characters that cannot be shown, and of right-to-left text. Each warning is printed
 * only once in a run, however long the input is.
 */

#include <err.h>
#include <stdlib.h>

#include "base/utf8.h"
#include "base/util.h"
#include "plain.h"
#include "warnings.h"

/* More are only counted. */
#define MOST_NAMED	5

static int num_unknown;

static void print_count(void)
{
	int more = num_unknown - MOST_NAMED;

	warnx("'%s' also stood for %d other character%s", PLAIN_MARK, more, plural(more));
}

static void note_unknown(u32 character, const struct font *font)
{
	static u8 seen[LAST_CHARACTER / 8 + 1];
	char itself[UTF8_MOST_BYTES + 1] = "";

	if (seen[character / 8] & 1 << character % 8)
		return;
	seen[character / 8] |= 1 << character % 8;

	if (++num_unknown == MOST_NAMED + 1)
		atexit(print_count);
	if (num_unknown > MOST_NAMED)
		return;

	/* Control characters are not for the terminal. */
	if (character < 0x7f || character > 0xa0)
		utf8_put(itself, character);
	warnx("cannot show U+%04X '%s', so '%s' stands for it%s", character, itself, PLAIN_MARK,
	      font ? "; try --font with a Unicode font that has it" : "");
}

/* The blocks that Unicode keeps for Hebrew, Arabic and the other such scripts */
static bool runs_leftwards(u32 character)
{
	return (character >= 0x0590 && character <= 0x08ff) ||
	       (character >= 0xfb1d && character <= 0xfdff) ||
	       (character >= 0xfe70 && character <= 0xfefc) ||
	       (character >= 0x10800 && character <= 0x10fff) ||
	       (character >= 0x1e800 && character <= 0x1efff);
}

static void note_leftwards(u32 character)
{
	static bool warned;

	if (!warned)
		warnx("U+%04X is of a script that runs from right to left, but %s", character,
		      "is drawn from left to right; pass the text through 'fribidi --nopad' first");
	warned = true;
}

/* For digits, @font is NULL. */
void warn_of_text(const char *text, const struct font *font)
{
	while (*text) {
		u32 character = utf8_next(&text);

		if (plain_is_unknown(character, font))
			note_unknown(character, font);
		else if (runs_leftwards(character) && font_has(font, character))
			note_leftwards(character);
	}
}
