// SPDX-License-Identifier: GPL-2.0-only
/*
 * Guesses the wiring of a matrix whose grids and segments are connected in any order, to suit
 * the board's tracks. Each grid's pixels are still a shifted copy of any other grid's, so one
 * whole grid and one whole segment are enough to work out the rest.
 */

#include <stdbool.h>

#include "guess.h"
#include "map/matrix.h"
#include "map/wiring.h"
#include "panel/digits.h"

/* The cells of @corner's grid and segment that stand for the cell @index. */
struct cross {
	int on_grid;
	int on_segment;
};

static struct cross cross_of(const struct wiring *wiring, int corner, int index)
{
	int shift = index % wiring->panel->segments - corner % wiring->panel->segments;

	return (struct cross) { corner + shift, index - shift };
}

/* Returns false if that leaves the matrix, or contradicts an answer. */
static bool infer_cell(struct wiring *guess, int corner, struct cross cross, int index)
{
	const struct cell *cells = guess->cells;
	int subpixel = cells[cross.on_grid].subpixel + cells[cross.on_segment].subpixel -
		       cells[corner].subpixel;

	if (cells[index].role == UNKNOWN && subpixel >= 0 &&
	    subpixel < matrix_subpixels(&guess->matrix) &&
	    wiring_find_subpixel(guess, subpixel) == NO_CELL)
		wiring_set_pixel(guess, index, subpixel);
	guess->cells[index].confirmed = cells[index].role == PIXEL;

	return cells[index].role == PIXEL ? cells[index].subpixel == subpixel :
					    cells[index].role != UNKNOWN;
}

/* For the chip of the cell @corner. */
bool guess_lines(struct wiring *wiring, int corner, int *ask)
{
	int first = corner - corner % wiring->setup->cells;
	struct wiring guess = *wiring;

	*ask = NO_CELL;
	for (int index = first; index < first + wiring->setup->cells; index++) {
		struct cross cross = cross_of(wiring, corner, index);

		if (wiring->cells[cross.on_grid].role == PIXEL &&
		    wiring->cells[cross.on_segment].role == PIXEL) {
			if (!infer_cell(&guess, corner, cross, index)) {
				*ask = NO_CELL;
				return false;
			}
		} else if (*ask == NO_CELL && wiring_is_unknown(wiring, index) &&
			   (index == cross.on_grid || index == cross.on_segment)) {
			*ask = index;
		}
	}

	if (*ask != NO_CELL || wiring_count(&guess, PIXEL) <= wiring_count(wiring, PIXEL) + 1)
		return false;
	*wiring = guess;

	return true;
}
