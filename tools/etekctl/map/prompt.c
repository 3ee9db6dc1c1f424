// SPDX-License-Identifier: GPL-2.0-only
/* For each kind of question: what is lit, and what is printed. */

#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "base/types.h"
#include "base/util.h"
#include "base/wait.h"
#include "map.h"
#include "panel/digits.h"
#include "panel/panel.h"

/* The parts of a digit are its segments and point; those of an RGB LED, its colours. */
struct digits_preview {
	const struct wiring *wiring;
	enum role role;
	bool numbers[MAX_NUMBER + 1];
	bool parts[MAX_SEGMENTS + 1];
};

/*
 * Shows a question's picture on the panel. It stays on until the user answers, so a picture
 * with many lit cells is dimmed to keep the chip cool, even if its budget was lifted.
 */

/* Of the current that a chip draws with every cell full. */
#define COOL_PERCENT	25

static void dim_chip(const struct setup *setup, const u8 *wanted, u8 *dimmed)
{
	int allowed = setup->cells * CELL_FULL * COOL_PERCENT / 100;
	int sum = 0, lit = 0;

	for (int index = 0; index < setup->cells; index++) {
		sum += wanted[index];
		lit += !!wanted[index];
	}

	/* Each lit cell keeps a level of 1, and they share what is left. */
	for (int index = 0; index < setup->cells; index++) {
		dimmed[index] = wanted[index];
		if (sum > allowed && wanted[index] > 1)
			dimmed[index] = 1 + (wanted[index] - 1) * (allowed - lit) / (sum - lit);
	}
}

void light(const struct wiring *wiring, const u8 *frame)
{
	u8 dimmed[MAX_CELLS];

	for (int first = 0; first < wiring->panel->cells; first += wiring->setup->cells)
		dim_chip(wiring->setup, frame + first, dimmed + first);
	panel_write_frame(wiring->panel, dimmed);
}

/* One step of an animation: it ends @ms after the last. Returns true if an answer has come. */
static bool light_and_wait(const struct wiring *wiring, const u8 *frame, s64 *deadline_ns, int ms)
{
	light(wiring, frame);

	/* After Ctrl-Z, go on from now. */
	if (*deadline_ns < now_ns() - ms * NS_PER_MS)
		*deadline_ns = now_ns();
	*deadline_ns += ms * NS_PER_MS;

	return answer_wait(-1, *deadline_ns);
}

/*
 * Shows a guessed wiring of digits or RGB LEDs, for the user to confirm. It lights one segment
 * at a time on all digits, and then one whole digit at a time. RGB LEDs go by colour, and then
 * by LED. No two cells are lit in the same set of steps, so any error in the guess can be seen.
 */

#define PICTURE_MS	700
#define ALL		(-1)
#define NONE		(-2)

static int part_of(const struct cell *cell)
{
	return cell->role == CHANNEL ? (int)cell->color : cell->part;
}

static bool is_in_guess(const struct wiring *known, const struct question *question, int index)
{
	const struct cell *cell = &question->guessed.cells[index];

	if (question->guess == GUESS_RGB)
		return cell->role == CHANNEL && wiring_is_unknown(known, index);
	if (cell->role != DIGIT_PART)
		return false;
	if (cell->part == known->digits.segments)
		return question->guess == GUESS_POINTS;

	/* With the digit that is known, for the eye to compare the others to. */
	return question->guess == GUESS_ALL || question->guess == cell->digit;
}

static void digits_preview_init(struct digits_preview *preview, const struct wiring *known,
				const struct question *question)
{
	*preview = (struct digits_preview) { .wiring = &question->guessed };

	for (int index = 0; index < known->panel->cells; index++) {
		const struct cell *cell = &preview->wiring->cells[index];

		if (is_in_guess(known, question, index)) {
			preview->role = cell->role;
			preview->numbers[wiring_number(cell)] = true;
			preview->parts[part_of(cell)] = true;
		}
	}
}

static void digits_preview_describe(const struct digits_preview *preview)
{
	bool rgb = preview->role == CHANNEL;
	const char *things = rgb ? "RGB LEDs" : "digits";

	fputs("These light in turn:", stdout);
	for (int part = 0; part < ARRAY_SIZE(preview->parts); part++) {
		if (preview->parts[part])
			printf(" %s", rgb ? color_names[part] :
					    digits_part_name(&preview->wiring->digits, part));
	}

	printf("\non these %s together:", things);
	for (int number = 0; number < ARRAY_SIZE(preview->numbers); number++) {
		if (preview->numbers[number])
			printf(" %d", number);
	}
	printf("\nThen they light together, on each of those %s in turn.\n", things);
}

/* Returns true if an answer has come. */
static bool play_parts(const struct digits_preview *preview, int number, int part)
{
	u8 frame[MAX_CELLS] = {};

	for (int index = 0; index < preview->wiring->panel->cells; index++) {
		const struct cell *cell = &preview->wiring->cells[index];
		int own = wiring_number(cell);

		if (cell->role == preview->role && own != NO_NUMBER &&
		    (number == ALL ? preview->numbers[own] : number == own) &&
		    (part == ALL ? preview->parts[part_of(cell)] : part == part_of(cell)))
			frame[index] = CELL_FULL;
	}
	light(preview->wiring, frame);

	return answer_wait(-1, now_ns() + PICTURE_MS * NS_PER_MS);
}

/* Round after round, until there is an answer to read. */
static void digits_preview_play(const struct digits_preview *preview)
{
	do {
		for (int part = 0; part < ARRAY_SIZE(preview->parts); part++) {
			if (preview->parts[part] && play_parts(preview, ALL, part))
				return;
		}
		for (int number = 0; number < ARRAY_SIZE(preview->numbers); number++) {
			if (preview->numbers[number] && play_parts(preview, number, ALL))
				return;
		}
	} while (!play_parts(preview, NONE, NONE));
}

/*
 * Shows a guessed wiring of a matrix, for the user to confirm. It lights the guessed area in
 * each colour, then each column, and then each row. A wrong cell spoils a colour or a straight
 * line, which the user can see without counting.
 */

#define FILL_MS		1200
#define LINE_MS		400
#define ALL_CHANNELS	(-1)

/* The smallest that holds all pixels of the guess. */
static struct box matrix_preview_box(const struct wiring *known, const struct wiring *guessed)
{
	struct point first = { MAX_SUBPIXELS, MAX_SUBPIXELS }, last = {}, at;

	for (int index = 0; index < known->panel->cells; index++) {
		if (!guessed->cells[index].confirmed || known->cells[index].confirmed)
			continue;

		at = matrix_point(&known->matrix, guessed->cells[index].subpixel);
		first = (struct point) { MIN(first.x, at.x), MIN(first.y, at.y) };
		last = (struct point) { MAX(last.x, at.x), MAX(last.y, at.y) };
	}

	return (struct box) { first.x, first.y, last.x - first.x + 1, last.y - first.y + 1 };
}

static void matrix_preview_describe(const struct matrix *matrix, struct box box)
{
	if (box.width == matrix->width && box.height == matrix->height)
		fputs("The whole matrix lights", stdout);
	else
		printf("A block, columns %d to %d of rows %d to %d, lights", box.x + 1,
		       box.x + box.width, box.y + 1, box.y + box.height);

	puts(matrix->channels == RGB_CHANNELS ? " red, then green, then blue." : ".");
	puts("Then a straight line crosses it from left to right, and one from top to bottom.");
	puts("Watch one whole round: it repeats after a dark pause.");
}

static bool play_box(const struct wiring *wiring, struct box box, int channel, s64 *deadline_ns,
		     int ms)
{
	u8 frame[MAX_CELLS] = {};

	for (int index = 0; index < wiring->panel->cells; index++) {
		const struct cell *cell = &wiring->cells[index];

		if (cell->role == PIXEL &&
		    box_holds(box, matrix_point(&wiring->matrix, cell->subpixel)) &&
		    (channel == ALL_CHANNELS ||
		     channel == cell->subpixel % wiring->matrix.channels))
			frame[index] = CELL_FULL;
	}

	return light_and_wait(wiring, frame, deadline_ns, ms);
}

/* Round after round, until there is an answer to read. */
static void matrix_preview_play(const struct wiring *wiring, struct box box)
{
	struct box column = { 0, box.y, 1, box.height }, row = { box.x, 0, box.width, 1 };
	s64 deadline_ns = 0;

	do {
		for (int channel = 0; channel < wiring->matrix.channels; channel++) {
			if (play_box(wiring, box, channel, &deadline_ns, FILL_MS))
				return;
		}
		for (column.x = box.x; column.x < box.x + box.width; column.x++) {
			if (play_box(wiring, column, ALL_CHANNELS, &deadline_ns, LINE_MS))
				return;
		}
		for (row.y = box.y; row.y < box.y + box.height; row.y++) {
			if (play_box(wiring, row, ALL_CHANNELS, &deadline_ns, LINE_MS))
				return;
		}
	} while (!play_box(wiring, (struct box) {}, ALL_CHANNELS, &deadline_ns, FILL_MS));
}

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
