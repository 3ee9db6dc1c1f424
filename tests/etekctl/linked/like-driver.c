// SPDX-License-Identifier: GPL-2.0-only
/*
 * like-driver equivalents|places PANEL: tests that etekctl replaces characters, or lays out
 * text, just as the driver does. It uses a segment map in which each character's glyph is its
 * own code, so the text can be read back from the frame.
 */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/sysfs.h"
#include "base/utf8.h"
#include "base/util.h"
#include "render/places.h"
#include "render/plain.h"

#define BATCH		16
#define STEP_MS		100
#define TEXTS		150
#define MOST_PIECES	9
/* No character of the texts below has this code as its glyph. */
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

static void compare_scrolling(const char *text)
{
	char drivers[2 * MOST_PIECES][2 * MAX_DIGITS + 1], ours[2 * MAX_DIGITS + 1];
	int steps = places_count(&digits, text);

	put("");
	sysfs_write_number(panel.dir, "scroll_step_ms", STEP_MS);
	put(text);
	usleep(STEP_MS / 3 * 1000);
	for (int step = 0; step < steps; step++) {
		look(drivers[step]);
		usleep(STEP_MS * 1020);
	}
	sysfs_write_number(panel.dir, "scroll_step_ms", 0);

	if (drivers[steps - 1][0] != 'Z')
		errx(1, "'%s' does not take %d places", text, steps);

	for (int step = 0; step < steps; step++) {
		char *message = places_scroll(&digits, text, step, true);

		show(message, ours);
		if (!streq(drivers[step], ours))
			errx(1, "step %d of '%s' is '%s' to the driver, and '%s' to us", step, text,
			     drivers[step], ours);
		free(message);
	}
}

static bool stands(const char *text, char *seen)
{
	char later[2 * MAX_DIGITS + 1];

	show(text, seen);
	sysfs_write_number(panel.dir, "scroll_step_ms", STEP_MS);
	usleep(STEP_MS * 1500);
	look(later);
	sysfs_write_number(panel.dir, "scroll_step_ms", 0);

	return streq(seen, later);
}

static void compare_places(void)
{
	static const char * const pieces[] = { "-", "°", "#", ".", ",", ":", ":", " " };
	int scrolled = 0;

	for (int round = 0; round < TEXTS; round++) {
		/* Each starts and ends with a letter of its own, so that a step always shows. */
		char text[2 * MOST_PIECES + 1] = "A", seen[2 * MAX_DIGITS + 1];
		int indent;

		for (int i = random() % (MOST_PIECES - 1); i; i--)
			strcat(text, pieces[random() % ARRAY_SIZE(pieces)]);
		strcat(text, "Z");
		indent = places_indent(&digits, text);

		if (stands(text, seen) != places_fit(&digits, text))
			errx(1, "we are wrong about whether '%s' fits", text);
		if (!places_fit(&digits, text)) {
			compare_scrolling(text);
			scrolled++;
		} else if ((int)strspn(seen, " ") != (indent == NO_INDENT ? 0 : indent)) {
			errx(1, "'%s' shows as '%s', not after %d blanks", text, seen, indent);
		}
	}
	printf("%d stood, %d scrolled\n", TEXTS - scrolled, scrolled);
}

int main(int argc, char **argv)
{
	u8 map[128];

	if (argc != 3)
		errx(2, "usage: like-driver equivalents|places PANEL");

	panel.dir = argv[2];
	panel.node = sysfs_resolve(panel.dir, "device/of_node");
	panel.segments = sysfs_read_number(panel.dir, "num_segments");
	panel.cells = panel.segments * sysfs_read_number(panel.dir, "num_grids");
	panel.digits = sysfs_read_number(panel.dir, "num_chars");
	digits_read_as_seen(&digits, &panel);

	for (int code = 0; code < ARRAY_SIZE(map); code++)
		map[code] = code;
	/* Blanks are lit where they must be told from unknown characters. */
	map[' '] = streq(argv[1], "equivalents");
	if (!sysfs_try_write(panel.dir, "map_seg7", map, sizeof(map)))
		err(2, "map_seg7");
	sysfs_write_number(panel.dir, "scroll_step_ms", 0);

	(map[' '] ? compare_equivalents : compare_places)();

	return 0;
}
