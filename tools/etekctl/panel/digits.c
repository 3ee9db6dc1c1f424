// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads which cell lights each segment of a digit, names the segments, and draws digits in the
 * terminal.
 */

#include <endian.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/sysfs.h"
#include "base/util.h"
#include "devtree.h"
#include "digits.h"

#define DRAWING_ROWS	5

void digits_init(struct digits *digits, int count, int segments)
{
	digits->count = count;
	digits->segments = segments;
	digits->all_have_points = false;
	for (int digit = 0; digit < MAX_DIGITS; digit++) {
		for (int part = 0; part <= MAX_SEGMENTS; part++)
			digits->cell[digit][part] = NO_CELL;
	}
}

static void read_digit(struct digits *digits, const struct panel *panel, const char *node)
{
	u32 position = 0;
	size_t size;
	char *pairs = sysfs_try_read(node, "segments", &size);

	if (!pairs || !dt_is_enabled(node) || !dt_read_cell(node, "reg", &position) ||
	    position >= MAX_DIGITS)
		size = 0;

	for (size_t part = 0; part < size / (2 * DT_CELL_SIZE) && part <= MAX_SEGMENTS; part++) {
		u32 cell = dt_cell(pairs, 2 * part) * panel->segments +
				dt_cell(pairs, 2 * part + 1);

		if (cell < (u32)panel->cells)
			digits->cell[position][part] = cell;
	}
	free(pairs);
}

/* For laying out text without a node. They have all their bars, in cells that are not known. */
void digits_assume(struct digits *digits, const struct panel *panel, bool have_points)
{
	digits_init(digits, panel->digits, sysfs_exists(panel->dir, "map_seg14") ? 14 : 7);
	digits->all_have_points = have_points;
	for (int digit = 0; digit < digits->count; digit++) {
		for (int part = 0; part < digits->segments + have_points; part++)
			digits->cell[digit][part] = 0;
	}
}

/* As the device tree has them. */
void digits_read(struct digits *digits, const struct panel *panel)
{
	char **names;

	digits_init(digits, panel->digits_node ? panel->digits : 0,
		    sysfs_exists(panel->dir, "map_seg14") ? 14 : 7);
	if (!digits->count)
		return;

	names = sysfs_list(panel->digits_node);
	for (char **name = names; *name; name++) {
		char *node = join(panel->digits_node, "/", *name);

		read_digit(digits, panel, node);
		free(node);
		free(*name);
	}
	free(names);

	digits->all_have_points = true;
	for (int digit = 0; digit < digits->count; digit++)
		digits->all_have_points &= digits_have_point(digits, digit);
}

static void read_glyphs(struct digits *digits, const struct panel *panel)
{
	u8 narrow[MAP_CHARACTERS];
	u16 wide[MAP_CHARACTERS];

	if (digits->segments == 14)
		sysfs_read_exactly(panel->dir, "map_seg14", wide, sizeof(wide));
	else
		sysfs_read_exactly(panel->dir, "map_seg7", narrow, sizeof(narrow));

	for (int i = 0; i < MAP_CHARACTERS; i++)
		digits->glyphs[i] = digits->segments == 14 ? be16toh(wide[i]) : narrow[i];
}

/* As a viewer sees them: upside down, each part has the place of its opposite. */
void digits_read_as_seen(struct digits *digits, const struct panel *panel)
{
	static const u8 seven[] = { 3, 4, 5, 0, 1, 2, 6 };
	static const u8 fourteen[] = { 3, 4, 5, 0, 1, 2, 7, 6, 13, 12, 11, 10, 9, 8 };
	struct digits wired;
	int point;

	digits_read(digits, panel);
	if (!digits_complete(digits))
		read_glyphs(digits, panel);
	if (sysfs_read_number_or(panel->whole_dir, "rotation", 0) != 180)
		return;

	wired = *digits;
	point = wired.segments;
	for (int digit = 0, from = wired.count - 1; from >= 0; digit++, from--) {
		for (int part = 0; part < point; part++)
			digits->cell[digit][part] =
				wired.cell[from][point == 14 ? fourteen[part] : seven[part]];
		digits->cell[digit][point] = from ? wired.cell[from - 1][point] : NO_CELL;
	}
}

bool digits_have_point(const struct digits *digits, int digit)
{
	return digit < digits->count && digits->cell[digit][digits->segments] != NO_CELL;
}

/* As in a glyph. */
u16 digits_missing_bars(const struct digits *digits, int digit)
{
	u16 missing = 0;

	for (int part = 0; part < digits->segments; part++)
		missing |= (digits->cell[digit][part] == NO_CELL) << part;

	return missing;
}

const char *digits_part_name(const struct digits *digits, int part)
{
	static const char * const seven[] = { "a", "b", "c", "d", "e", "f", "g", "p" };
	static const char * const fourteen[] = {
		"a", "b", "c", "d", "e", "f", "g1", "g2", "h", "i", "j", "k", "l", "m", "p"
	};

	return digits->segments == 14 ? fourteen[part] : seven[part];
}

int digits_known_segments(const struct digits *digits, int digit)
{
	int known = 0;

	for (int part = 0; part < digits->segments; part++)
		known += digits->cell[digit][part] != NO_CELL;

	return known;
}

bool digits_complete(const struct digits *digits)
{
	for (int digit = 0; digit < digits->count; digit++) {
		if (digits_missing_bars(digits, digit))
			return false;
	}

	return true;
}

void digits_draw(const struct digits *digits, const u8 *frame)
{
	/* Each stroke belongs to the part whose index, counted from 'a', is in its place. */
	static const char * const strokes[DRAWING_ROWS] = {
		" ---   ", "|\\|/|  ", " ---   ", "|/|\\|  ", " --- . "
	};
	static const char * const seven[DRAWING_ROWS] = {
		" aaa   ", "f   b  ", " ggg   ", "e   c  ", " ddd h "
	};
	static const char * const fourteen[DRAWING_ROWS] = {
		" aaa   ", "fijkb  ", " g h   ", "elmnc  ", " ddd o "
	};

	for (int row = 0; row < DRAWING_ROWS; row++) {
		const char *parts = digits->segments == 14 ? fourteen[row] : seven[row];

		for (int digit = 0; digit < digits->count; digit++) {
			for (int i = 0; parts[i]; i++) {
				int cell = parts[i] == ' ' ? NO_CELL :
					   digits->cell[digit][parts[i] - 'a'];

				putchar(cell != NO_CELL && frame[cell] ? strokes[row][i] : ' ');
			}
		}
		putchar('\n');
	}
}

/* A digit with the names of its parts, and one of five @captions beside each row. */
void digits_draw_legend(const struct digits *digits, const char * const *captions)
{
	static const char * const seven[DRAWING_ROWS] = {
		" --a--", "f     b", " --g--", "e     c", " --d--  p"
	};
	static const char * const fourteen[DRAWING_ROWS] = {
		" ---a---", "f h i j b", " -g1-g2-", "e k l m c", " ---d---  p"
	};

	for (int row = 0; row < DRAWING_ROWS; row++)
		printf("  %-15s%s\n", digits->segments == 14 ? fourteen[row] : seven[row],
		       captions[row]);
}
