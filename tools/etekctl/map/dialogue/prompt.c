// SPDX-License-Identifier: GPL-2.0-only
/* For each kind of question: what is lit, and what is printed. */

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "base/types.h"
#include "base/util.h"
#include "light.h"
#include "map/inference/planner.h"
#include "map/matrix.h"
#include "map/wiring.h"
#include "panel/digits.h"
#include "panel/panel.h"
#include "preview-digits.h"
#include "preview-matrix.h"
#include "prompt.h"

#define BLINK_MS	400
/* How much fainter than the LED that blinks are those to count by. */
#define BACKGROUND_DIVISOR	32

void prompt_panel_type(const struct wiring *wiring)
{
	u8 frame[MAX_CELLS];

	memset(frame, CELL_FULL, sizeof(frame));
	light(wiring, frame);

	puts("All cells are on. Type 0 for no digits, 4 for four, 4x14 for 14-segment ones.");
	puts("For a dot matrix, give columns by rows: matrix 16x9, or in colour rgb 4x12.");
	fputs("How many digits are there, or what matrix? > ", stdout);
}

void prompt_group(const struct wiring *wiring, const bool *group)
{
	u8 frame[MAX_CELLS];

	for (int index = 0; index < MAX_CELLS; index++)
		frame[index] = group[index] ? CELL_FULL : 0;
	light(wiring, frame);

	fputs("Several cells are on. Is anything lit? (yes, no) > ", stdout);
}

static void print_cell(const struct wiring *wiring, int index)
{
	printf("Grid %d, segment %d (%d left). ", index / wiring->panel->segments,
	       index % wiring->panel->segments, wiring_count(wiring, UNKNOWN));
}

static void prompt_lit_cell(const struct wiring *wiring, int index)
{
	static const char * const choices[] = {
		"2c       segment c of digit 2 from the left; 2p is its point",
		"colon    an icon, by any name: colon, power, wlan, usb, ...",
		"red 1    red, green, blue or white of RGB LED number 1",
		"no       nothing is lit",
		"undo     take back an answer; done skips all other cells",
	};
	u8 frame[MAX_CELLS] = {};

	frame[index] = CELL_FULL;
	light(wiring, frame);

	digits_draw_legend(&wiring->digits, choices);
	print_cell(wiring, index);
	fputs("What is lit? > ", stdout);
}

/* Dark LEDs are hard to count, so the others stay lit, unless that would hide the colour. */
static void blink(const struct wiring *wiring, int index)
{
	u8 frame[MAX_CELLS];
	s64 deadline_ns = 0;
	int background = wiring->setup->has_levels ?
			 wiring->setup->caps[index] / BACKGROUND_DIVISOR :
			 wiring->matrix.channels != RGB_CHANNELS;

	memset(frame, background, sizeof(frame));
	frame[index] = CELL_FULL;
	while (!light_and_wait(wiring, frame, &deadline_ns, BLINK_MS))
		frame[index] ^= CELL_FULL;
}

static void prompt_pixel(const struct wiring *wiring, int index)
{
	bool rgb = wiring->matrix.channels == RGB_CHANNELS;

	printf("  %-12sits column from the left, %s\n", rgb ? "3 2 red" : "3 2",
	       rgb ? "its row from the top, and its colour" : "and its row from the top");
	printf("  %-12sa minus counts from the right or the bottom, if that is nearer\n",
	       rgb ? "-1 -2 blue" : "-1 -2");
	puts("  usb         an icon, by any name");
	puts("  no          nothing blinks");
	puts("  undo        take back an answer; done skips all other cells");

	if (wiring->cells[index].role == PIXEL || wiring->cells[index].recounted)
		puts("Your last answer for this LED does not fit the others: please count again.");
	print_cell(wiring, index);
	fputs("Which LED blinks? > ", stdout);
	blink(wiring, index);
}

void prompt_cell(const struct wiring *wiring, int index)
{
	if (wiring->matrix.channels)
		prompt_pixel(wiring, index);
	else
		prompt_lit_cell(wiring, index);
}

static void prompt_digits_guess(const struct wiring *known, const struct question *question)
{
	static const char * const captions[] = {
		"",
		"This is a guess from the pattern so far.",
		"Watch one whole round: it repeats after a dark pause.",
		"Say no if any step looks different.",
		"",
	};
	struct digits_preview preview;

	digits_preview_init(&preview, known, question);
	digits_draw_legend(&known->digits, captions);
	digits_preview_describe(&preview);
	fputs("Is that what you see? (yes, no) > ", stdout);
	digits_preview_play(&preview);
}

static void prompt_matrix_guess(const struct wiring *known, const struct wiring *guessed)
{
	struct box box = matrix_preview_box(known, guessed);

	puts("This is a guess from the pattern so far.");
	matrix_preview_describe(&known->matrix, box);
	puts("Say no if a line jumps, bends or leaves out an LED, or if anything else lights.");
	fputs("Is that what you see? (yes, no) > ", stdout);
	matrix_preview_play(guessed, box);
}

void prompt_guess(const struct wiring *known, const struct question *question)
{
	if (question->guess == GUESS_BLOCK || question->guess == GUESS_LINES)
		prompt_matrix_guess(known, &question->guessed);
	else
		prompt_digits_guess(known, question);
}

static void print_missing_segments(const struct digits *digits)
{
	fputs("These segments were not found:", stdout);
	for (int digit = 0; digit < digits->count; digit++) {
		for (int part = 0; part < digits->segments; part++) {
			if (digits->cell[digit][part] == NO_CELL)
				printf(" %d%s", digit + 1, digits_part_name(digits, part));
		}
	}
	putchar('\n');
}

void print_findings(const struct wiring *wiring)
{
	int icons = wiring_count(wiring, ICON), channels = wiring_count(wiring, CHANNEL);
	int digits = wiring->digits.count, keys = wiring_count_keys(wiring);
	const struct matrix *matrix = &wiring->matrix;

	if (matrix->channels)
		printf("Found %d of the %d LEDs of the %dx%d matrix", wiring_count(wiring, PIXEL),
		       matrix_subpixels(matrix), matrix->width, matrix->height);
	else
		printf("Found %d digit%s", digits, plural(digits));
	printf(", %d icon%s, %d RGB channel%s and %d key%s.\n", icons, plural(icons), channels,
	       plural(channels), keys, plural(keys));

	if (!digits_complete(&wiring->digits))
		print_missing_segments(&wiring->digits);
}

void prompt_write(const struct wiring *wiring)
{
	struct box all = { 0, 0, wiring->matrix.width, wiring->matrix.height };
	/* Pixels that were found one by one may have been miscounted. */
	bool preview = wiring_count(wiring, PIXEL) > wiring_count_confirmed(wiring);
	u8 frame[MAX_CELLS];

	for (int index = 0; index < MAX_CELLS; index++)
		frame[index] = wiring->cells[index].role > NOTHING ? CELL_FULL : 0;
	light(wiring, frame);

	if (preview)
		matrix_preview_describe(&wiring->matrix, all);
	else
		puts("All of it is lit.");
	fputs("Write the overlay? (yes, undo) > ", stdout);
	if (preview)
		matrix_preview_play(wiring, all);
}
