// SPDX-License-Identifier: GPL-2.0-only
/*
 * Limits the levels of cells before they are sent to a chip with PWM. It applies each LED's
 * max-brightness, then the current budget, and then the dimmer.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/visibility.h>
#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/math.h>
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

/**
 * etek_mark_weak_channels() - find the channels that have at most half the strongest's level
 * @picture: the levels
 * @cells: the channels of one pixel or LED
 * @count: their number
 * @weak: a bitmap of cells, in which the weak ones are set
 *
 * Those are the channels that round to 0 when the strongest is dimmed to 1.
 */
void etek_mark_weak_channels(const struct etek_picture *picture, const u16 *cells,
			     unsigned int count, unsigned long *weak)
{
	u8 strongest = 0;
	unsigned int i;

	for (i = 0; i < count; i++)
		strongest = max(strongest, picture->cells[cells[i]]);

	for (i = 0; i < count; i++) {
		if (2 * picture->cells[cells[i]] <= strongest)
			__set_bit(cells[i], weak);
	}
}

static void etek_apply_caps(const struct etek_panel *panel, struct etek_picture *picture)
{
	unsigned int i;

	for (i = 0; i < etek_panel_num_cells(panel); i++)
		picture->cells[i] = min(picture->cells[i], panel->caps[i]);
}

/* A lit cell stays lit, but not a @weak one, or all dim colours would turn white. */
static void etek_apply_dimmer(const struct etek_panel *panel, struct etek_picture *picture,
			      const unsigned long *weak)
{
	unsigned int i;

	for (i = 0; i < etek_panel_num_cells(panel); i++) {
		u8 level = picture->cells[i];
		u8 least = level && !test_bit(i, weak);
		u8 dimmed = DIV_ROUND_CLOSEST(level * panel->dimmer, ETEK_CELL_FULL);

		picture->cells[i] = max(dimmed, least);
	}
}

/**
 * etek_limit_levels() - apply the caps, then the budget, then the dimmer
 * @panel: the panel
 * @picture: the wanted picture, which becomes the one to send
 *
 * The budget depends on neither the dimmer nor the brightness, so it cannot
 * undo a step of either.
 *
 * Context: The caller holds the panel's lock.
 */
void etek_limit_levels(const struct etek_panel *panel, struct etek_picture *picture)
{
	bool dims = panel->dimmer != ETEK_CELL_FULL;
	DECLARE_BITMAP(weak, ETEK_MAX_CELLS) = {};

	if (panel->caps)
		etek_apply_caps(panel, picture);

	/* Before the budget, whose rounding can make faint channels equal. */
	if (dims)
		etek_views_find_weak_channels(panel, picture, weak);

	if (panel->budget_microamp)
		etek_budget_fit(panel, picture);
	if (dims)
		etek_apply_dimmer(panel, picture, weak);
}
EXPORT_SYMBOL_IF_KUNIT(etek_limit_levels);
