// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shows a guessed wiring of a matrix, for the user to confirm. It lights the guessed area in
 * each colour, then each column, and then each row. A wrong cell spoils a colour or a straight
 * line, which the user can see without counting.
 */

#include <stdbool.h>
#include <stdio.h>
#include <sys/param.h>

#include "base/types.h"
#include "light.h"
#include "map/matrix.h"
#include "map/wiring.h"
#include "panel/panel.h"
#include "preview-matrix.h"

#define FILL_MS		1200
#define LINE_MS		400
#define ALL_CHANNELS	(-1)

/* The smallest that holds all pixels of the guess. */
struct box matrix_preview_box(const struct wiring *known, const struct wiring *guessed)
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

void matrix_preview_describe(const struct matrix *matrix, struct box box)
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
void matrix_preview_play(const struct wiring *wiring, struct box box)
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
