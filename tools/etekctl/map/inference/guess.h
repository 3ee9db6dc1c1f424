/* SPDX-License-Identifier: GPL-2.0-only */
/* Guesses at a wiring from the part of it that is known. */

#ifndef ETEKCTL_GUESS_H
#define ETEKCTL_GUESS_H

#include <stdbool.h>

#include "map/wiring.h"

/* Each completes @wiring, or returns false and leaves it as it was. */
bool guess_all_digits(struct wiring *wiring);
bool guess_digit(struct wiring *wiring, int digit);
bool guess_points(struct wiring *wiring);
bool guess_rgb(struct wiring *wiring);

int guess_best_cell(const struct wiring *wiring);

struct block_search {
	int corner;		/* the cell with which the block begins */
	int refused_cells;	/* the size of the last guess refused there, or 0 */
	int refusals;
};

/* As above, for a matrix. After false, @ask is a cell whose answer would help, or NO_CELL. */
bool guess_block(struct wiring *wiring, struct block_search search, int *ask);
bool guess_lines(struct wiring *wiring, int corner, int *ask);

#endif
