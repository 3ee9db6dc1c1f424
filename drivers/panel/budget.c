// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps each chip within its current budget, in a picture and on the way to the next.
 *
 * A chip's load is the sum of its levels. Its average current is the segment
 * current * its load / 255 / its grids.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "internal.h"

/* The load that the budget allows at the highest brightness, and so at any. */
static unsigned int etek_allowed_load(const struct etek_panel *panel)
{
	return div_u64((u64)panel->budget_microamp * ETEK_CELL_FULL * panel->grids_per_chip,
		       panel->ops->microamp(panel->max_brightness));
}

static unsigned int etek_load(const u8 *cells, unsigned int count)
{
	unsigned int i, load = 0;

	for (i = 0; i < count; i++)
		load += cells[i];

	return load;
}

static unsigned int etek_count_lit(const u8 *cells, unsigned int count)
{
	unsigned int i, lit = 0;

	for (i = 0; i < count; i++)
		lit += !!cells[i];

	return lit;
}

static void etek_darken_faintest(u8 *cells, unsigned int count)
{
	unsigned int i, faintest = 0;

	for (i = 1; i < count; i++) {
		if (cells[i] && (!cells[faintest] || cells[i] <= cells[faintest]))
			faintest = i;
	}

	cells[faintest] = 0;
}

/**
 * etek_budget_fit() - scale a picture down until each chip keeps the budget
 * @panel: a panel that has a budget
 * @picture: the picture
 *
 * Each lit cell keeps a level of 1, and only what is above that is scaled. The
 * scale is the same for all chips, so that the picture stays even. If a chip has
 * more lit cells than the budget allows at level 1, the faintest go dark.
 *
 * Context: The caller holds the panel's lock.
 */
void etek_budget_fit(const struct etek_panel *panel, struct etek_picture *picture)
{
	unsigned int allowed = etek_allowed_load(panel), count = etek_cells_per_chip(panel);
	unsigned int chip, i, numerator = 1, denominator = 1;

	for (chip = 0; chip < panel->num_chips; chip++) {
		u8 *cells = &picture->cells[chip * count];
		unsigned int lit, load;

		if (etek_load(cells, count) <= allowed)
			continue;

		for (lit = etek_count_lit(cells, count); lit > allowed; lit--)
			etek_darken_faintest(cells, count);

		/* The lowest of the chips' scales holds. */
		load = etek_load(cells, count);
		if ((allowed - lit) * denominator < numerator * (load - lit)) {
			numerator = allowed - lit;
			denominator = load - lit;
		}
	}

	if (numerator == denominator)
		return;

	for (i = 0; i < etek_panel_num_cells(panel); i++) {
		if (picture->cells[i])
			picture->cells[i] = 1 + (picture->cells[i] - 1) * numerator / denominator;
	}
}

/*
 * Returns the number of cells after which the load peaks as @next replaces
 * @shown, or 0 if it does not rise above @allowed.
 */
static unsigned int etek_cells_to_overload(const u8 *next, const u8 *shown, unsigned int count,
					   unsigned int allowed)
{
	unsigned int load = etek_load(shown, count);
	unsigned int i, cells = 0, peak = max(load, allowed);

	for (i = 0; i < count; i++) {
		load += next[i] - shown[i];
		if (load > peak) {
			peak = load;
			cells = i + 1;
		}
	}

	return cells;
}

/**
 * etek_budget_step() - find a picture to go through on the way to the next
 * @panel: a panel that has a budget
 * @chip: the chip's index
 * @next: the picture to reach
 * @valid: the chip is known to show the panel's shown picture
 * @step: receives the picture in between, if one is needed
 *
 * Two pictures that keep the budget can exceed it while one replaces the other.
 * On the way through @step they do not, if cells are written in rising order.
 *
 * Context: The caller holds the panel's lock.
 * Return: true if @step is needed, or false if the direct way keeps the budget.
 */
bool etek_budget_step(const struct etek_panel *panel, unsigned int chip,
		      const struct etek_picture *next, bool valid, struct etek_picture *step)
{
	const u8 *shown = etek_chip_cells(panel, chip, &panel->shown);
	unsigned int i, later, count = etek_cells_per_chip(panel);
	u8 *cells = &step->cells[chip * count];

	*step = *next;

	/* A lit chip has no cell below shown, so this step only lowers; the next raises. */
	if (!valid) {
		for (i = 0; i < count; i++)
			cells[i] = min(cells[i], shown[i]);
		return true;
	}

	/*
	 * Start after the cell where the load would peak, and wrap round. Up to the
	 * end the load is then at most the old picture's, and from there the new one's.
	 */
	later = etek_cells_to_overload(cells, shown, count, etek_allowed_load(panel));
	memcpy(cells, shown, later);

	return later;
}
EXPORT_SYMBOL_IF_KUNIT(etek_budget_step);
