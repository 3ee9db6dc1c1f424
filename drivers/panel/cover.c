// SPDX-License-Identifier: GPL-2.0-only
/*
 * Covers hide wanted cells. What other views write to those cells is kept, and shows again when
 * the cover goes. No cell has two covers, so they need no order, and one picture holds them all.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/spinlock.h>

#include "internal.h"

/**
 * struct etek_covers - all covers of a panel
 * @owned: the cells that have a cover, be it on or off
 * @on: the cells that are hidden now
 * @levels: what those show
 */
struct etek_covers {
	DECLARE_BITMAP(owned, ETEK_MAX_CELLS);
	DECLARE_BITMAP(on, ETEK_MAX_CELLS);
	u8 levels[ETEK_MAX_CELLS];
};

/**
 * devm_etek_cover_add() - give a view the right to cover some cells, during probe
 * @panel: the panel
 * @node: the view's description
 * @cells: a bitmap of the cells
 *
 * Return: 0, -ENOMEM, or -EINVAL after logging a cell that another view covers.
 */
int devm_etek_cover_add(struct etek_panel *panel, const struct fwnode_handle *node,
			const unsigned long *cells)
{
	unsigned int cell;

	if (!panel->covers) {
		panel->covers = devm_kzalloc(panel->dev, sizeof(*panel->covers), GFP_KERNEL);
		if (!panel->covers)
			return -ENOMEM;
	}

	for_each_set_bit(cell, cells, ETEK_MAX_CELLS) {
		if (__test_and_set_bit(cell, panel->covers->owned))
			return dev_err_probe(panel->dev, -EINVAL,
					     "%pfwP: cell <%u %u> must have only one cover, but another field or LED covers it\n",
					     node, cell / panel->num_segments,
					     cell % panel->num_segments);
	}

	return 0;
}

/**
 * etek_cover_set_cell() - cover or uncover a cell, without sending it
 * @panel: the panel
 * @cell: a cell that the caller has added a cover for
 * @on: false shows what lies beneath
 * @level: what the cell shows if @on; without PWM, any but 0 means lit
 *
 * Context: The caller holds the panel's wanted_lock.
 */
void etek_cover_set_cell(struct etek_panel *panel, unsigned int cell, bool on, u8 level)
{
	lockdep_assert_held(&panel->wanted_lock);
	__assign_bit(cell, panel->covers->on, on);
	panel->covers->levels[cell] = level && !panel->has_pwm ? ETEK_CELL_FULL : level;
}

/**
 * etek_cell_is_covered() - tell whether a cell has a cover that is on
 * @panel: the panel
 * @cell: the cell's index
 *
 * Context: Any. A trigger may change the answer at once.
 * Return: true if the wanted cell is hidden.
 */
bool etek_cell_is_covered(struct etek_panel *panel, unsigned int cell)
{
	return panel->covers && test_bit(cell, panel->covers->on);
}

/**
 * etek_panel_get_visible() - get the wanted picture, under the covers that are on
 * @panel: the panel
 * @picture: receives it, before any limit
 *
 * Context: Process context. Takes the panel's wanted_lock.
 */
void etek_panel_get_visible(struct etek_panel *panel, struct etek_picture *picture)
{
	const struct etek_covers *covers;
	unsigned int cell;

	spin_lock_irq(&panel->wanted_lock);

	*picture = panel->wanted;
	covers = panel->covers;
	if (covers) {
		for_each_set_bit(cell, covers->on, ETEK_MAX_CELLS)
			picture->cells[cell] = covers->levels[cell];
	}

	spin_unlock_irq(&panel->wanted_lock);
}
