/* SPDX-License-Identifier: GPL-2.0-only */
/* The orders in which the chips' cells may be wired to the pixels of a matrix. */

#ifndef ETEKCTL_SEQUENCE_H
#define ETEKCTL_SEQUENCE_H

#include <stdbool.h>

#include "base/types.h"
#include "map/wiring.h"
#include "panel/panel.h"

#define COLOR_ORDERS	6

/* A line is a grid, or with @by_segments a segment of one chip. */
struct sequence_rule {
	int start;		/* the first cell */
	bool by_segments;
	bool backwards;		/* each line is taken from its end */
	int run;		/* the cells taken from each line */
	int lines;		/* the lines taken from each chip */
	int color_run;		/* RGB: so many cells in a row have one colour */
	int color_order;
};

/* Cells in the order of their pixels; it has a slot for each channel of each. */
struct sequence {
	int run;			/* as in its rule */
	int length;
	s16 cells[MAX_CELLS];		/* of each slot */
	int answers;
	s16 answered[MAX_CELLS];	/* the slots whose cells are known */
};

int sequence_line_length(const struct wiring *wiring, const struct sequence_rule *rule);
void sequence_build(struct sequence *sequence, const struct wiring *wiring,
		    const struct sequence_rule *rule);

#endif
