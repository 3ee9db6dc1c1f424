// SPDX-License-Identifier: GPL-2.0-only
/*
 * Counts the votes of wiring patterns on where each cell is in a matrix. A pattern pairs a
 * sequence of cells with a route through the pixels, and so gives each cell a subpixel. The
 * more of the user's answers a pattern explains, the more its vote weighs.
 */

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/param.h>

#include "base/util.h"
#include "map/matrix.h"
#include "map/wiring.h"
#include "panel/panel.h"
#include "sequence.h"
#include "vote.h"

/* What one answer does to a pattern's weight, as a power of 2. */
#define MATCH_BITS	5
#define HOLE_BITS	(-2)
#define MISCOUNT_BITS	(-7)
#define MOST_BITS	900	/* a double ends at 1023 */

struct vote *vote_alloc(const struct wiring *wiring, int fewest_unknown, int most_cells)
{
	struct vote *vote = allocated(calloc(1, sizeof(*vote)));

	vote->wiring = wiring;
	vote->fewest_unknown = fewest_unknown;
	vote->most_cells = most_cells;
	vote->open_subpixels = matrix_subpixels(&wiring->matrix) - wiring_count_confirmed(wiring);
	for (int index = 0; index < wiring->panel->cells; index++) {
		if (wiring->cells[index].role == PIXEL)
			vote->taken[wiring->cells[index].subpixel] = true;
	}

	return vote;
}

static int subpixel_at(const struct matrix *matrix, const struct route *route, int slot)
{
	return matrix_subpixel(matrix, route_point(route, slot / matrix->channels),
			    slot % matrix->channels);
}

static bool are_neighbours(const struct matrix *matrix, int subpixel, int other)
{
	struct point a = matrix_point(matrix, subpixel), b = matrix_point(matrix, other);

	return abs(a.x - b.x) + abs(a.y - b.y) == 1;
}

/*
 * Returns false if the answers rule the pattern out. One for the whole matrix
 * may have holes, and may take one answer to be off by one: that is @miscount.
 */
static bool weigh(const struct vote *vote, const struct sequence *sequence,
		  const struct route *route, int *bits, int *miscount)
{
	const struct wiring *wiring = vote->wiring;
	const struct matrix *matrix = &wiring->matrix;
	int length = route->box.width * route->box.height * matrix->channels, i;
	bool whole = length == matrix_subpixels(matrix);

	for (i = 0; i < sequence->answers && sequence->answered[i] < length; i++) {
		const struct cell *cell = &wiring->cells[sequence->cells[sequence->answered[i]]];
		int subpixel = subpixel_at(matrix, route, sequence->answered[i]);

		if (cell->role == PIXEL && cell->subpixel == subpixel) {
			*bits += MATCH_BITS;
		} else if (whole && cell->role == NOTHING) {
			*bits += HOLE_BITS;
		} else if (whole && !cell->recounted && *miscount == NO_SUBPIXEL &&
			   are_neighbours(matrix, subpixel, cell->subpixel)) {
			*bits += MISCOUNT_BITS;
			*miscount = cell->subpixel;
		} else {
			return false;
		}
	}

	return length - i >= vote->fewest_unknown;
}

void vote_cast(struct vote *vote, const struct sequence *sequence, const struct route *route,
	       double weight)
{
	const struct wiring *wiring = vote->wiring;
	int length = route->box.width * route->box.height * wiring->matrix.channels;
	int bits = 0, miscount = NO_SUBPIXEL, subpixels[MAX_CELLS];

	if (length > MIN(sequence->length, vote->most_cells) ||
	    !weigh(vote, sequence, route, &bits, &miscount))
		return;

	for (int slot = 0; slot < length; slot++) {
		const struct cell *cell = &wiring->cells[sequence->cells[slot]];

		subpixels[slot] = subpixel_at(&wiring->matrix, route, slot);
		if (cell->role != PIXEL && vote->taken[subpixels[slot]] &&
		    subpixels[slot] != miscount)
			return;
	}

	weight = ldexp(weight, MIN(bits, MOST_BITS));
	vote->total += weight;
	for (int slot = 0; slot < length; slot++)
		vote->weights[sequence->cells[slot]][subpixels[slot]] += weight;
}

/* The subpixel with more than half of the votes, or NO_SUBPIXEL. */
int vote_winner(const struct vote *vote, int index)
{
	for (int subpixel = matrix_subpixels(&vote->wiring->matrix); subpixel--;) {
		if (vote->weights[index][subpixel] > vote->total / 2)
			return subpixel;
	}

	return NO_SUBPIXEL;
}

/* The chance that two votes differ about the cell; one that leaves it out counts too. */
double vote_disagreement(const struct vote *vote, int index)
{
	double left_out = 1, agreement = 0;

	for (int subpixel = matrix_subpixels(&vote->wiring->matrix); subpixel--;) {
		double share = vote->weights[index][subpixel] / vote->total;

		agreement += share * share;
		left_out -= share;
	}

	return 1 - agreement - left_out * left_out;
}
