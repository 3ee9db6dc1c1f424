// SPDX-License-Identifier: GPL-2.0-only
/* Lists the chips' cells in the order that a struct sequence_rule describes. */

#include <sys/param.h>

#include "base/types.h"
#include "map/matrix.h"
#include "map/wiring.h"
#include "panel/panel.h"
#include "sequence.h"

int sequence_line_length(const struct wiring *wiring, const struct sequence_rule *rule)
{
	return rule->by_segments ? wiring->setup->grids : wiring->panel->segments;
}

/* Returns their number. Whole lines wrap round; parts of lines all begin where the first does. */
static int list_cells(s16 *cells, const struct wiring *wiring, const struct sequence_rule *rule)
{
	int segments = wiring->panel->segments, per_chip = wiring->setup->cells;
	int grid = rule->start % per_chip / segments, segment = rule->start % segments;
	int length = sequence_line_length(wiring, rule), count = 0;
	int line = rule->by_segments ? segment : grid, along = rule->by_segments ? grid : segment;
	int first = rule->run == length ? 0 : along;

	if (first + rule->run > length)
		return 0;

	for (int chip = rule->start / per_chip; chip < wiring->setup->chips; chip++, line = 0) {
		for (int end = MIN(line + rule->lines, per_chip / length); line < end; line++) {
			for (; along < first + rule->run; along++) {
				int at = rule->backwards ? length - 1 - along : along;

				cells[count++] = chip * per_chip + (rule->by_segments ?
						 at * segments + line : line * segments + at);
			}
			along = first;
		}
	}

	return count;
}

/* A sequence ends before a cell that is settled as something else, or has another colour. */
static void find_answered(struct sequence *sequence, const struct wiring *wiring)
{
	int channels = wiring->matrix.channels;

	sequence->answers = 0;
	for (int slot = 0; slot < sequence->length; slot++) {
		const struct cell *cell = &wiring->cells[sequence->cells[slot]];

		if (cell->role == NOTHING || (cell->role == PIXEL && !cell->confirmed &&
					      cell->subpixel % channels == slot % channels))
			sequence->answered[sequence->answers++] = slot;
		else if (cell->role != UNKNOWN)
			sequence->length = slot;
	}
}

void sequence_build(struct sequence *sequence, const struct wiring *wiring,
		    const struct sequence_rule *rule)
{
	static const u8 color_orders[COLOR_ORDERS][RGB_CHANNELS] = {
		{ 0, 1, 2 }, { 0, 2, 1 }, { 1, 0, 2 }, { 1, 2, 0 }, { 2, 0, 1 }, { 2, 1, 0 },
	};
	int channels = wiring->matrix.channels, group = channels * rule->color_run;
	s16 cells[MAX_CELLS];

	sequence->run = rule->run;
	sequence->length = list_cells(cells, wiring, rule) / group * group;

	for (int i = 0; i < sequence->length; i++) {
		int pixel = i / group * rule->color_run + i % rule->color_run;
		int channel = color_orders[rule->color_order][i % group / rule->color_run];

		sequence->cells[pixel * channels + channel] = cells[i];
	}
	find_answered(sequence, wiring);
}
