// SPDX-License-Identifier: GPL-2.0-only
/*
 * Guesses the wiring of a block of pixels. Each wiring pattern that fits the answers so far
 * votes on where each cell is. The user is asked about the cell on which the patterns differ
 * most, until they agree.
 */

#include <stdbool.h>
#include <stdlib.h>
#include <sys/param.h>

#include "guess.h"
#include "map/matrix.h"
#include "map/wiring.h"
#include "panel/digits.h"
#include "panel/panel.h"
#include "patterns.h"
#include "vote.h"

#define MAX_DISAGREEMENT	0.08
/* Fewer answers than this fit some pattern by chance. */
#define FEWEST_MATCHES	3
/* A guess must save more answers than it takes to confirm it. */
#define FEWEST_UNKNOWN	2
/* What each LED that the user must count past takes from a question's score. */
#define COUNTING_COST	0.02

static int count_unconfirmed_pixels(const struct wiring *wiring, int before)
{
	int count = 0;

	for (int index = 0; index < before; index++)
		count += wiring->cells[index].role == PIXEL && !wiring->cells[index].confirmed;

	return count;
}

/* From the nearest edges to the subpixels that have votes, on average. */
static double steps_to_count(const struct vote *vote, int index)
{
	const struct matrix *matrix = &vote->wiring->matrix;
	double steps = 0;

	for (int subpixel = matrix_subpixels(matrix); subpixel--;) {
		struct point at;

		if (!vote->weights[index][subpixel])
			continue;
		at = matrix_point(matrix, subpixel);
		at.x = MIN(at.x, matrix->width - 1 - at.x);
		at.y = MIN(at.y, matrix->height - 1 - at.y);
		steps += (at.x + at.y) * vote->weights[index][subpixel] / vote->total;
	}

	return steps;
}

static int most_disputed_cell(const struct vote *vote)
{
	double best_score = 0, disagreement, score;
	int best = NO_CELL;

	for (int index = 0; index < vote->wiring->panel->cells; index++) {
		if (!wiring_is_unknown(vote->wiring, index))
			continue;

		disagreement = vote_disagreement(vote, index);
		if (disagreement <= MAX_DISAGREEMENT)
			continue;

		score = disagreement / (1 + COUNTING_COST * steps_to_count(vote, index));
		if (score > best_score) {
			best = index;
			best_score = score;
		}
	}

	return best;
}

/* Fills in the winners, unless there is one more cell to @ask about first. */
static bool take_winners(struct wiring *wiring, const struct vote *vote, int fewest_matches,
			 int *ask)
{
	int matches = 0, last_match = NO_CELL, last_guess = NO_CELL;
	struct wiring guess = *wiring;

	for (int index = 0; index < wiring->panel->cells; index++) {
		const struct cell *cell = &wiring->cells[index];
		int subpixel = vote_winner(vote, index);

		if (subpixel == NO_SUBPIXEL || cell->role == NOTHING)
			continue;

		if (cell->role == UNKNOWN) {
			last_guess = index;
		} else if (cell->subpixel == subpixel) {
			last_match = index;
			matches++;
		} else {
			*ask = index;
			return false;
		}
		wiring_set_pixel(&guess, index, subpixel);
		guess.cells[index].confirmed = true;
	}

	if (last_guess == NO_CELL)
		return false;

	/* A pattern most often breaks at its end. */
	if (last_guess > last_match || matches < fewest_matches) {
		*ask = last_guess;
		return false;
	}
	*wiring = guess;

	return true;
}

/*
 * For the whole matrix, or else a block of it. The fault in a refused guess is
 * sought by halves, and each refusal asks more of later guesses.
 */
bool guess_block(struct wiring *wiring, struct block_search search, int *ask)
{
	int corner = search.corner;
	bool first = !count_unconfirmed_pixels(wiring, corner);
	struct vote *vote;
	bool guessed;

	/* One answer leaves too many patterns to count; the next grid and segment tell most. */
	*ask = corner + wiring->panel->segments + 1;
	if (count_unconfirmed_pixels(wiring, wiring->panel->cells) == 1 &&
	    wiring_is_unknown(wiring, *ask))
		return false;

	vote = vote_alloc(wiring, FEWEST_UNKNOWN * (1 + search.refusals),
			  search.refused_cells / 2 ?: MAX_CELLS);
	patterns_of_block(vote, corner);
	if (first)
		patterns_of_matrix(vote, corner);
	/* The matrix may begin with holes. */
	if (first && corner)
		patterns_of_matrix(vote, 0);

	*ask = vote->total ? most_disputed_cell(vote) : NO_CELL;
	guessed = vote->total && *ask == NO_CELL &&
		  take_winners(wiring, vote, FEWEST_MATCHES + search.refusals, ask);
	free(vote);

	return guessed;
}
