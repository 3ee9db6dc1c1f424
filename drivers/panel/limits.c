// SPDX-License-Identifier: GPL-2.0-only
/*
 * Limits the levels of cells before they are sent to a chip with PWM. It applies each LED's
 * max-brightness, then the dimmer, and then the current budget.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/visibility.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "internal.h"

/**
 * devm_etek_cap_cell() - limit the level of a cell, whichever view sets it
 * @panel: the panel
 * @cell: the cell's index
 * @cap: its highest level; of two caps on one cell, the lower holds
 *
 * Return: 0 or -ENOMEM.
 */
int devm_etek_cap_cell(struct etek_panel *panel, unsigned int cell, u8 cap)
{
	unsigned int count = etek_panel_num_cells(panel);

	if (!panel->has_pwm || cap == ETEK_CELL_FULL)
		return 0;

	if (!panel->caps) {
		panel->caps = devm_kmalloc(panel->dev, count, GFP_KERNEL);
		if (!panel->caps)
			return -ENOMEM;
		memset(panel->caps, ETEK_CELL_FULL, count);
	}
	panel->caps[cell] = min(panel->caps[cell], cap);

	return 0;
}

/* A lit cell stays lit. */
static u8 etek_dim(u8 level, u8 dimmer)
{
	if (!level)
		return 0;

	return max(DIV_ROUND_CLOSEST(level * dimmer, ETEK_CELL_FULL), 1);
}

/* Returns the sum of the levels on the chip that has the most. */
static u32 etek_highest_load(const struct etek_panel *panel, const struct etek_picture *picture)
{
	unsigned int chip, i;
	u32 highest = 0;

	for (chip = 0; chip < panel->num_chips; chip++) {
		const u8 *cells = etek_chip_cells(panel, chip, picture);
		u32 sum = 0;

		for (i = 0; i < etek_cells_per_chip(panel); i++)
			sum += cells[i];
		highest = max(highest, sum);
	}

	return highest;
}

/* A chip's average current is the segment current * the sum of its levels / 255 / its grids. */
static void etek_keep_budget(const struct etek_panel *panel, struct etek_picture *picture)
{
	u64 allowed = div_u64((u64)panel->budget_microamp * ETEK_CELL_FULL * panel->grids_per_chip,
			      panel->ops->microamp(picture->brightness));
	u32 load = etek_highest_load(panel, picture);
	unsigned int i;

	if (load <= allowed)
		return;

	for (i = 0; i < etek_panel_num_cells(panel); i++)
		picture->cells[i] = picture->cells[i] * (u32)allowed / load;
}

/**
 * etek_limit_levels() - apply the caps, then the dimmer, then the budget
 * @panel: the panel
 * @picture: the wanted picture, which becomes the one to send
 *
 * Context: The caller holds the panel's lock.
 */
void etek_limit_levels(const struct etek_panel *panel, struct etek_picture *picture)
{
	unsigned int i, count = etek_panel_num_cells(panel);

	if (panel->caps) {
		for (i = 0; i < count; i++)
			picture->cells[i] = min(picture->cells[i], panel->caps[i]);
	}

	if (panel->dimmer != ETEK_CELL_FULL) {
		for (i = 0; i < count; i++)
			picture->cells[i] = etek_dim(picture->cells[i], panel->dimmer);
	}

	if (panel->budget_microamp && picture->brightness)
		etek_keep_budget(panel, picture);
}
EXPORT_SYMBOL_IF_KUNIT(etek_limit_levels);

/* Returns the number of cells after which the load peaks, as @next replaces @shown. */
static unsigned int etek_cells_to_peak(const u8 *next, const u8 *shown, unsigned int count)
{
	unsigned int i, cells = 0;
	int rise = 0, peak = 0;

	for (i = 0; i < count; i++) {
		rise += next[i] - shown[i];
		if (rise > peak) {
			peak = rise;
			cells = i + 1;
		}
	}

	return cells;
}

/**
 * etek_budget_step() - find a picture to go through on the way to the next
 * @panel: the panel
 * @chip: the chip's index
 * @next: the picture to reach
 * @valid: the chip is known to show the panel's shown picture
 * @step: receives the picture in between
 *
 * Two pictures that keep the budget can exceed it while one replaces the other.
 * On the way through @step they do not, if cells are written in rising order.
 *
 * Context: The caller holds the panel's lock.
 */
void etek_budget_step(const struct etek_panel *panel, unsigned int chip,
		      const struct etek_picture *next, bool valid, struct etek_picture *step)
{
	const u8 *shown = etek_chip_cells(panel, chip, &panel->shown);
	unsigned int i, count = etek_cells_per_chip(panel);
	u8 *cells = &step->cells[chip * count];

	*step = *next;

	/* A lit chip has no cell below shown, so this step only lowers; the next raises. */
	if (!valid) {
		for (i = 0; i < count; i++)
			cells[i] = min(cells[i], shown[i]);
		return;
	}

	/*
	 * Start after the cell where the load would peak, and wrap round. Up to the
	 * end the load is then at most the old picture's, and from there the new one's.
	 */
	memcpy(cells, shown, etek_cells_to_peak(cells, shown, count));
	step->brightness = min(next->brightness, panel->shown.brightness);
}
EXPORT_SYMBOL_IF_KUNIT(etek_budget_step);
