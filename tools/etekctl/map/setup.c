// SPDX-License-Identifier: GPL-2.0-only
/* Reads the number of chips, and the limits on their current. */

#include <limits.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "base/sysfs.h"
#include "base/types.h"
#include "base/util.h"
#include "panel/devtree.h"
#include "panel/panel.h"
#include "setup.h"

/* The bindings' defaults. */
#define THREE_WIRE_GRIDS	4
#define SEGMENT_MICROAMP	30000

static enum bus find_bus(const struct panel *panel)
{
	const char *subsystem = sysfs_resolve(panel->device, "subsystem") ?: "";

	if (ends_with(subsystem, "/i2c"))
		return BUS_IS_I2C;

	return ends_with(subsystem, "/spi") ? BUS_IS_SPI : BUS_IS_GPIO;
}

static int count_chips(const struct panel *panel, enum bus bus)
{
	u32 grids = THREE_WIRE_GRIDS;
	size_t size;

	if (!panel->node)
		return 1;

	if (bus == BUS_IS_I2C) {
		free(sysfs_read(panel->node, "reg", &size));
		return size / DT_CELL_SIZE;
	}
	dt_read_cell(panel->node, "etekmicro,num-grids", &grids);

	return panel->grids / grids;
}

static void read_budget(struct setup *setup, const char *node)
{
	u32 total, segment = SEGMENT_MICROAMP;

	dt_read_cell(node, "led-max-microamp", &segment);
	if (dt_read_cell(node, "etekmicro,total-max-microamp", &total))
		setup->budget = (s64)total * CELL_FULL * setup->grids / segment;
}

/* Of the LEDs below @parent. The cap of a multi-led holds for each of its channels. */
static void read_caps(struct setup *setup, const struct panel *panel, const char *parent,
		      u32 parent_cap)
{
	for (char **name = sysfs_list(parent); *name; name++) {
		const char *node = join(parent, "/", *name);
		size_t size;
		char *reg = sysfs_try_read(node, "reg", &size);
		u32 cap, cell;

		if (!reg || size != 2 * DT_CELL_SIZE || !dt_is_enabled(node))
			continue;
		if (!dt_read_cell(node, "max-brightness", &cap) || cap > parent_cap)
			cap = parent_cap;

		cell = dt_cell(reg, 0) * panel->segments + dt_cell(reg, 1);
		if (sysfs_exists(node, "#address-cells") || after_prefix(*name, "multi-led")) {
			read_caps(setup, panel, node, cap);
		} else if (cell < (u32)panel->cells && cap < setup->caps[cell]) {
			setup->caps[cell] = cap;
			setup->has_caps = true;
		}
	}
}

void setup_read(struct setup *setup, const struct panel *panel)
{
	*setup = (struct setup) { .bus = find_bus(panel), .budget = INT_MAX };
	memset(setup->caps, CELL_FULL, sizeof(setup->caps));

	setup->has_levels = setup->bus == BUS_IS_I2C;
	setup->chips = count_chips(panel, setup->bus);
	setup->grids = panel->grids / setup->chips;
	setup->cells = panel->cells / setup->chips;

	if (panel->node && setup->has_levels) {
		read_budget(setup, panel->node);
		read_caps(setup, panel, join(panel->node, "/", "leds"), CELL_FULL);
	}
}
