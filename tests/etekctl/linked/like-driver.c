// SPDX-License-Identifier: GPL-2.0-only
/*
 * like-driver: tests that etekctl replaces characters just as the driver does, on the one panel. It
 * uses a segment map in which each character's glyph is its own code, so the text can be read back
 * from the frame.
 */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/sysfs.h"
#include "base/utf8.h"
#include "base/util.h"
#include "panel/digits.h"
#include "panel/panel.h"
#include "render/plain.h"

#define BATCH		16
/* No character that is compared has this code as its glyph. */
#define SHOWN_POINT	'*'

static struct panel panel;
static struct digits digits;

static void put(const char *text)
{
	char *line = join(text, "", "\n");

	sysfs_write(panel.dir, "message", line);
	free(line);
}

/* A letter for each digit, by the cells as they are wired, and one for a lit point. */
static void look(char *seen)
{
	u8 frame[MAX_CELLS];

	sysfs_read_exactly(panel.dir, "frame", frame, panel.cells);
	for (int digit = 0; digit < digits.count; digit++) {
		int code = 0;

		for (int part = 0; part < digits.segments; part++)
			code |= !!frame[digits.cell[digit][part]] << part;
		*seen++ = code > ' ' ? code : code ? '_' : ' ';
		if (digits_have_point(&digits, digit) && frame[digits.cell[digit][digits.segments]])
			*seen++ = SHOWN_POINT;
	}
	*seen = '\0';
}

static void show(const char *text, char *seen)
{
	put(text);
	look(seen);
}

/* Returns whether the driver knows any of these characters. An unknown one is a dark digit. */
static bool knows_any(u32 first, int count)
{
	char text[BATCH * UTF8_MOST_BYTES + 2] = "", *end = text, seen[2 * MAX_DIGITS + 1];

	for (int i = 0; i < count; i++)
		end += utf8_put(end, first + i);
	*end = '>';
	show(text, seen);

	/* Two texts that were not read would be equal. */
	if (!strchr(seen, '>'))
		errx(1, "from U+%04X on, the digits show '%s' without the last mark", first, seen);

	return (int)strspn(seen, " ") != count || seen[count] != '>';
}

static void compare_character(u32 character)
{
	char text[UTF8_MOST_BYTES + 3] = "<", *plain;
	char drivers[2 * MAX_DIGITS + 1], ours[2 * MAX_DIGITS + 1];

	text[1 + utf8_put(text + 1, character)] = '>';
	show(text, drivers);
	plain = plain_text(text, NULL);
	/* The driver shows a raised minus, but has no way to say that it is raised. */
	if (character == 0x207b && plain[1] == '^')
		memmove(plain + 1, plain + 2, strlen(plain + 1));
	show(plain, ours);
	if (!streq(drivers, ours))
		errx(1, "U+%04X is '%s' to the driver, and '%s' to us", character, drivers, ours);
	free(plain);
}

static void compare_equivalents(void)
{
	int known = 0;

	for (u32 first = 0x80; first <= 0xffff; first += BATCH) {
		if ((first >= 0xd800 && first <= 0xdfff) || !knows_any(first, BATCH))
			continue;
		for (u32 character = first; character < first + BATCH; character++) {
			if (knows_any(character, 1)) {
				compare_character(character);
				known++;
			}
		}
	}
	printf("%d characters\n", known);
}

int main(void)
{
	u8 map[128];

	panel = *panel_choose(NULL);
	digits_read_as_seen(&digits, &panel);

	for (int code = 0; code < ARRAY_SIZE(map); code++)
		map[code] = code;
	/* Blanks are lit, to tell them from unknown characters. */
	map[' '] = 1;
	if (!sysfs_try_write(panel.dir, "map_seg7", map, sizeof(map)))
		err(2, "map_seg7");
	sysfs_write_number(panel.dir, "scroll_step_ms", 0);

	compare_equivalents();

	return 0;
}
