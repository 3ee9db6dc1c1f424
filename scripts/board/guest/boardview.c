// SPDX-License-Identifier: GPL-2.0-only
/*
 * boardview plain|color|live [PANEL CHIP ROW COLUMN]...
 *
 * Draws what the chip models light. The device tree of each PANEL stands in for
 * its circuit board; nothing is read from the drivers. "live" keeps the top of
 * the terminal up to date.
 */

#include <endian.h>
#include <err.h>
#include <glob.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "files.h"

#define ROWS		14
#define COLUMNS		80
#define STRIDE		12	/* cells kept for each grid, whatever the chip's mode */
#define MAX_PANELS	8
#define MAX_DIGITS	6
#define MAX_ICONS	8
#define MAX_PAIRS	1024
#define HOLE		0xff
#define POLL_US		40000
#define POLLS_PER_REDRAW 25

#define UNLIT		0x303030
#define UNLIT_SEGMENT	0x181818
#define TITLE		0xc0c0c0
#define AMBER		0xffb000
#define RED		0xff3020

struct panel {
	const char *name, *chip;
	int row, column;
	int digits, icons, pixels;
	int field_digits;			/* the last of @digits */
	int width, channels;
	int pixel_cells[MAX_PAIRS];		/* -1 for a hole */
	int digit_cells[MAX_DIGITS][8];		/* -1 for no point */
	int icon_cell[MAX_ICONS];
	char icon_name[MAX_ICONS][16];
	unsigned char lit[MAX_CELLS];
};

static struct spot {
	char text[4];
	unsigned int color;
	unsigned int background;	/* 0: the terminal's */
} screen[ROWS][COLUMNS];

static bool plain;

static void put_spot(const struct panel *panel, int row, int column, struct spot spot)
{
	row += panel->row;
	column += panel->column;
	if (row < ROWS && column < COLUMNS)
		screen[row][column] = spot;
}

static void put(const struct panel *panel, int row, int column, const char *glyph,
		unsigned int color)
{
	struct spot spot = { .color = color };

	snprintf(spot.text, sizeof(spot.text), "%s", glyph);
	put_spot(panel, row, column, spot);
}

static void put_text(const struct panel *panel, int row, int column, const char *text,
		     unsigned int color)
{
	for (; *text; text++)
		put(panel, row, column++, (char []){ *text, 0 }, color);
}

/* Returns how many <grid segment> pairs the property has. */
static int read_cells(const char *node, const char *name, int *cells, int most)
{
	unsigned int pairs[MAX_PAIRS][2];
	int count = read_bytes(node, name, pairs, most * sizeof(pairs[0])) / sizeof(pairs[0]);

	for (int i = 0; i < count; i++)
		cells[i] = be32toh(pairs[i][0]) == HOLE ? -1 :
			   (int)(be32toh(pairs[i][0]) * STRIDE + be32toh(pairs[i][1]));

	return count;
}

static glob_t find_nodes(const struct panel *panel, const char *nodes)
{
	char pattern[PATH_MAX];
	glob_t found = {};

	snprintf(pattern, sizeof(pattern), "/sys/class/leds/%s/device/of_node/%s", panel->name,
		 nodes);
	glob(pattern, 0, NULL, &found);

	return found;
}

static int read_u32(const char *node, const char *name, int if_missing)
{
	unsigned int value;

	return try_read(node, name, &value, sizeof(value)) < 0 ? if_missing : (int)be32toh(value);
}

/* One that lies over other digits is drawn by those. */
static void read_field_digit(struct panel *panel, const char *node)
{
	int cells[8] = { [7] = -1 };

	read_cells(node, "segments", cells, 8);
	for (int n = 0; n < panel->digits; n++) {
		if (panel->digit_cells[n][0] == cells[0])
			return;
	}

	if (panel->digits < MAX_DIGITS) {
		memcpy(panel->digit_cells[panel->digits++], cells, sizeof(cells));
		panel->field_digits++;
	}
}

static void read_wiring(struct panel *panel)
{
	glob_t fields = find_nodes(panel, "digits-*/digit@*");
	glob_t digits = find_nodes(panel, "digits/digit@*");
	glob_t icons = find_nodes(panel, "leds/led@*");
	glob_t pixels = find_nodes(panel, "pixels");
	int n;

	for (n = 0; n < (int)digits.gl_pathc && n < MAX_DIGITS; n++) {
		panel->digit_cells[n][7] = -1;
		read_cells(digits.gl_pathv[n], "segments", panel->digit_cells[n], 8);
	}
	panel->digits = n;
	for (n = 0; n < (int)fields.gl_pathc; n++)
		read_field_digit(panel, fields.gl_pathv[n]);

	for (n = 0; n < (int)icons.gl_pathc && n < MAX_ICONS; n++) {
		read_cells(icons.gl_pathv[n], "reg", &panel->icon_cell[n], 1);
		read_bytes(icons.gl_pathv[n], "function", panel->icon_name[n],
			   sizeof(panel->icon_name[n]) - 1);
	}
	panel->icons = n;

	if (pixels.gl_pathc) {
		const char *node = pixels.gl_pathv[0];

		panel->width = read_u32(node, "etekmicro,width", 1);
		panel->channels = read_u32(node, "etekmicro,channels", 1);
		panel->pixels = read_cells(node, "etekmicro,cells", panel->pixel_cells, MAX_PAIRS) /
				panel->channels;
	}
}

/* Between UNLIT and @color, by @share of 255. */
static unsigned int dim(unsigned int color, unsigned int share)
{
	unsigned int result = 0;

	for (int shift = 0; shift < 24; shift += 8)
		result |= ((color >> shift & 255) * share +
			   (UNLIT >> shift & 255) * (255 - share)) / 255 << shift;

	return result;
}

/* Of 255: how bright the chip's current makes a full cell. */
static unsigned int current_share(const struct panel *panel)
{
	unsigned int microamp = model_state(panel->chip, "microamp");

	return microamp >= 30000 ? 255 : 255 * microamp / 30000;
}

static char ascii_shade(unsigned int level)
{
	return ".-+*#"[(level + 63) / 64];
}

static void draw_pixels(const struct panel *panel)
{
	unsigned int share = current_share(panel);

	for (int pixel = 0; pixel < panel->pixels; pixel++) {
		const int *cells = &panel->pixel_cells[pixel * panel->channels];
		unsigned int color = 0;
		char ascii;

		if (*cells < 0)
			continue;
		for (int channel = 0; channel < panel->channels; channel++)
			color = color << 8 | (cells[channel] < 0 ? 0 : panel->lit[cells[channel]]);

		if (panel->channels == 3) {
			ascii = ".BGCRMYW"[(color >> 21 & 4) | (color >> 14 & 2) |
					   !!(color & 128)];
			color = dim(color, color ? share : 0);
		} else {
			ascii = ascii_shade(color);
			color = dim(AMBER, color * share / 255);
		}
		put(panel, 1 + pixel / panel->width, 2 * (pixel % panel->width),
		    plain ? (char []){ ascii, 0 } : "\u25cf", color);
	}
}

/* A chip with nothing described is drawn small: two grids share a row. */
static void draw_cells(const struct panel *panel, int grids)
{
	unsigned int share = current_share(panel);

	for (int n = 0; n < grids / 2 * STRIDE; n++) {
		const unsigned char *upper = &panel->lit[n + n / STRIDE * STRIDE];
		unsigned int mean = (upper[0] + upper[STRIDE]) / 2;
		struct spot spot = {
			.text = "\u2584",
			.color = dim(AMBER, upper[STRIDE] * share / 255),
			.background = dim(AMBER, upper[0] * share / 255),
		};

		if (plain)
			spot = (struct spot){ .text = { ascii_shade(mean) } };
		put_spot(panel, 1 + n / STRIDE, n % STRIDE, spot);
	}
}

static void draw_mark(const struct panel *panel, bool lit, int row, int column, bool block,
		      unsigned int color)
{
	if (!plain)
		put(panel, row, column, block ? "\u2588" : "\u2022", lit ? color : UNLIT_SEGMENT);
	else if (lit)
		put(panel, row, column, block ? "#" : "o", color);
}

static void draw_digit(const struct panel *panel, const int *cells, int left, unsigned int color)
{
	/* The segments that light each block of a digit. */
	static const char * const blocks[5][3] = {
		{ "af", "a", "ab" }, { "f", "", "b" }, { "efg", "g", "bcg" },
		{ "e", "", "c" }, { "de", "d", "cd" },
	};

	for (int n = 0; n < 5 * 3; n++) {
		const char *segment = blocks[n / 3][n % 3];
		bool lit = false;

		if (!*segment)
			continue;
		for (; *segment; segment++)
			lit |= panel->lit[cells[*segment - 'a']];
		draw_mark(panel, lit, 1 + n / 3, left + n % 3, true, color);
	}
}

/* An icon of that name, or the only point that the digits have. */
static int find_colon(const struct panel *panel)
{
	for (int n = 0; n < panel->icons; n++) {
		if (!strcmp(panel->icon_name[n], "colon"))
			return panel->icon_cell[n];
	}

	return panel->digit_cells[0][7] < 0 ? panel->digit_cells[1][7] : -1;
}

static void draw_digits(const struct panel *panel)
{
	unsigned int color = dim(RED, 80 + 175 * model_state(panel->chip, "duty") / 14);
	int colon = find_colon(panel), column = 0;

	for (int n = 0; n < panel->digits; n++, column += 4) {
		int point = panel->digit_cells[n][7];

		if (n == 2 && colon >= 0) {
			draw_mark(panel, panel->lit[colon], 2, column, false, color);
			draw_mark(panel, panel->lit[colon], 4, column, false, color);
			column += 2;
		}
		draw_digit(panel, panel->digit_cells[n], column, color);
		if (point >= 0 && point != colon)
			draw_mark(panel, panel->lit[point], 5, column + 3, false, color);
	}

	column = 0;
	for (int n = 0; n < panel->icons; n++) {
		bool lit = panel->lit[panel->icon_cell[n]];

		if (panel->icon_cell[n] == colon)
			continue;
		if (lit || !plain)
			put_text(panel, 6, column, panel->icon_name[n], lit ? color : UNLIT);
		column += strlen(panel->icon_name[n]) + 1;
	}
}

static void draw_stroke(const struct panel *panel, int cell, int row, int column, const char *glyph)
{
	unsigned int level = cell < 0 ? 0 : panel->lit[cell];

	if (cell >= 0 && (level || !plain))
		put_text(panel, row, column, glyph, level ? dim(AMBER, level) : UNLIT_SEGMENT);
}

/* A panel with fields is drawn small, with its first icon and its pixels beside its name. */
static void draw_appliance(const struct panel *panel)
{
	static const struct {
		int row, column;
		const char *glyph;
	} bars[] = {
		{ 1, 1, "_" }, { 2, 2, "|" }, { 3, 2, "|" }, { 3, 1, "_" },
		{ 3, 0, "|" }, { 2, 0, "|" }, { 2, 1, "_" }, { 3, 3, ":" },
	};
	int column = strlen(panel->name) + 1;

	if (panel->icons) {
		draw_stroke(panel, panel->icon_cell[0], 0, column, panel->icon_name[0]);
		column += strlen(panel->icon_name[0]) + 1;
	}
	for (int n = 0; n < panel->pixels; n++)
		draw_stroke(panel, panel->pixel_cells[n], 0, column + n, "=");

	/* A digit that lacks its left bars needs no room for them. */
	column = panel->digit_cells[0][5] < 0 ? -2 : 0;
	for (int n = 0; n < panel->digits; n++) {
		const int *cells = panel->digit_cells[n];

		column += n == panel->digits - panel->field_digits;
		for (size_t i = 0; i < ARRAY_SIZE(bars); i++)
			draw_stroke(panel, cells[i], bars[i].row, column + bars[i].column,
				    bars[i].glyph);
		column += cells[7] < 0 ? 3 : 4;
	}
}

static void draw(struct panel *panel)
{
	int segments = model_state(panel->chip, "segments");
	unsigned char lit[MAX_CELLS];
	int cells = read_bytes(panel->chip, "lit", lit, sizeof(lit));

	memset(panel->lit, 0, sizeof(panel->lit));
	for (int cell = 0; cell < cells; cell++)
		panel->lit[cell / segments * STRIDE + cell % segments] = lit[cell];

	put_text(panel, 0, 0, panel->name, TITLE);
	if (panel->field_digits)
		draw_appliance(panel);
	else if (panel->digits)
		draw_digits(panel);
	else if (panel->pixels)
		draw_pixels(panel);
	else
		draw_cells(panel, cells / segments);
}

static void print_color(int layer, unsigned int color)
{
	printf("\e[%d;2;%u;%u;%um", layer, color >> 16, color >> 8 & 255, color & 255);
}

static void print_spots(const struct spot *spot, int count)
{
	struct spot pen = {};

	for (; count--; spot++) {
		if (!plain && spot->text[0] && spot->color != pen.color) {
			pen.color = spot->color;
			print_color(38, pen.color);
		}
		if (spot->background != pen.background) {
			pen.background = spot->background;
			if (pen.background)
				print_color(48, pen.background);
			else
				fputs("\e[49m", stdout);
		}
		fputs(spot->text[0] ? spot->text : " ", stdout);
	}
	fputs(plain ? "" : "\e[m", stdout);
}

static void print_row(int row)
{
	int width = COLUMNS;

	while (width && !screen[row][width - 1].text[0])
		width--;

	print_spots(screen[row], width);
	puts(plain ? "" : "\e[K");
}

/* The emulated serial line is too slow for whole rows of an animation. */
static void print_changes(int row, const struct spot *old)
{
	for (int first = 0, end; first < COLUMNS; first = end + 1) {
		end = first;
		while (end < COLUMNS && memcmp(&old[end], &screen[row][end], sizeof(*old)))
			end++;
		if (end > first) {
			printf("\e[%d;%dH", row + 1, first + 1);
			print_spots(&screen[row][first], end - first);
		}
	}
}

/* Prints what changed, and @all from time to time: the shell may clear the screen. */
static void update_terminal(bool all)
{
	static struct spot printed[ROWS][COLUMNS];

	if (!all && !memcmp(printed, screen, sizeof(screen)))
		return;

	/* Save and hide the cursor, and leave the shell's part of the terminal. */
	fputs("\e7\e[?25l\e[?6l\e[H", stdout);
	for (int row = 0; row < ROWS; row++) {
		if (all)
			print_row(row);
		else
			print_changes(row, printed[row]);
	}
	fputs("\e8\e[?25h", stdout);
	fflush(stdout);
	memcpy(printed, screen, sizeof(screen));
}

int main(int argc, char **argv)
{
	static struct panel panels[MAX_PANELS];
	static char buffer[65536];
	int count = (argc - 2) / 4;
	bool live;

	if (argc < 2 || (argc - 2) % 4 || count > MAX_PANELS)
		errx(2, "usage: boardview plain|color|live [PANEL CHIP ROW COLUMN]...");

	plain = !strcmp(argv[1], "plain");
	live = !strcmp(argv[1], "live");
	for (int n = 0; n < count; n++) {
		char **args = &argv[2 + 4 * n];

		panels[n] = (struct panel){
			.name = args[0], .chip = args[1],
			.row = atoi(args[2]), .column = atoi(args[3]),
		};
		read_wiring(&panels[n]);
	}

	/* One write() for each picture, so that the shell's output cannot cut into it. */
	setvbuf(stdout, buffer, _IOFBF, sizeof(buffer));

	for (unsigned int poll = 0; ; poll++, usleep(POLL_US)) {
		memset(screen, 0, sizeof(screen));
		for (int n = 0; n < count; n++)
			draw(&panels[n]);
		if (!live)
			break;
		update_terminal(poll % POLLS_PER_REDRAW == 0);
	}

	for (int row = 0; row < ROWS; row++)
		print_row(row);

	return 0;
}
