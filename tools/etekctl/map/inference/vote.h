/* SPDX-License-Identifier: GPL-2.0-only */
/* A vote on where each cell is in a matrix, among the wiring patterns that fit the answers. */

#ifndef ETEKCTL_VOTE_H
#define ETEKCTL_VOTE_H

#include <stdbool.h>

#include "map/matrix.h"
#include "map/wiring.h"
#include "panel/panel.h"
#include "sequence.h"

struct vote {
	const struct wiring *wiring;
	int fewest_unknown;	/* a pattern with fewer unknown cells has no say */
	int most_cells;		/* nor has a larger one */
	int open_subpixels;	/* those outside the confirmed blocks */
	bool taken[MAX_SUBPIXELS];
	double total;
	double weights[MAX_CELLS][MAX_SUBPIXELS];
};

struct vote *vote_alloc(const struct wiring *wiring, int fewest_unknown, int most_cells);
void vote_cast(struct vote *vote, const struct sequence *sequence, const struct route *route,
	       double weight);
int vote_winner(const struct vote *vote, int index);
double vote_disagreement(const struct vote *vote, int index);

#endif
