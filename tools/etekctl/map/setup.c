// SPDX-License-Identifier: GPL-2.0-only
/* Reads the number of chips, and the limits on their current. */

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "base/sysfs.h"
#include "base/types.h"
#include "base/util.h"
#include "panel/devtree.h"
#include "panel/panel.h"
#include "wiring.h"

/* The binding's default. */
#define THREE_WIRE_GRIDS	4
/* From the ABI of an ET614x's brightness. */
#define BASE_MICROAMP		10000
#define STEP_MICROAMP		1250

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

/* Whether the driver takes a child of the chip's node for @view. It overlooks an address. */
static bool is_view(const char *name, const char *view)
{
	const char *rest = after_prefix(name, view);

	return rest && (!*rest || *rest == '@');
}

bool setup_is_field(const char *name)
{
	return after_prefix(name, "digits-") && !streq(name, "digits-");
}

/* Whether a child of the chip's node is one that the answers replace. */
bool setup_is_any_view(const char *name)
{
	return is_view(name, "digits") || is_view(name, "pixels") || is_view(name, "leds") ||
	       setup_is_field(name);
}

/* As the driver does, this overlooks any cells after the first. */
static bool read_first_cell(const char *node, const char *property, u32 *value)
{
	size_t size;
	const char *data = sysfs_try_read(node, property, &size);

	if (!data || size < DT_CELL_SIZE)
		return false;
	*value = dt_cell(data, 0);

	return true;
}

static bool has_limit(const char *node, const char *limit)
{
	u32 value;

	return dt_is_enabled(node) && read_first_cell(node, limit, &value);
}

static bool a_digit_has_limit(const char *digits, const char *limit)
{
	for (char **name = sysfs_list_dirs(digits); *name; name++) {
		if (has_limit(join(digits, "/", *name), limit))
			return true;
	}

	return false;
}

/* Whether an ET614x obeys a @limit in one of the nodes, below @node, that map replaces. */
bool setup_has_inner_limit(const char *node, const char *limit)
{
	for (char **name = sysfs_list_dirs(node); *name; name++) {
		const char *view = join(node, "/", *name);
		bool is_digits = is_view(*name, "digits") || setup_is_field(*name);

		if (!setup_is_any_view(*name))
			continue;
		if (has_limit(view, limit) ||
		    (is_digits && dt_is_enabled(view) && a_digit_has_limit(view, limit)))
			return true;
	}

	return false;
}

static void add_cap(struct setup *setup, int cell, u32 cap)
{
	if (cap < setup->caps[cell]) {
		setup->caps[cell] = cap;
		setup->has_caps = true;
	}
}

static void read_field_caps(struct setup *setup, const struct panel *field)
{
	u32 cap = sysfs_read_number(field->dir, "max_brightness");
	struct digits digits;

	digits_read(&digits, field);
	for (int digit = 0; digit < digits.count; digit++) {
		for (int part = 0; part <= digits.segments; part++) {
			if (digits.cell[digit][part] != NO_CELL)
				add_cap(setup, digits.cell[digit][part], cap);
		}
	}
}

/*
 * Of the LEDs below @parent. The cap of a multi-led holds for each of its channels.
 * Returns whether there are any, as a node without them is a single LED.
 */
static bool read_caps(struct setup *setup, const struct panel *panel, const char *parent,
		      u32 parent_cap)
{
	bool found = false;

	for (char **name = sysfs_list_dirs(parent); *name; name++) {
		const char *node = join(parent, "/", *name);
		size_t size;
		char *reg = sysfs_try_read(node, "reg", &size);
		u32 cap, cell;

		if (!reg || size != 2 * DT_CELL_SIZE || !dt_is_enabled(node))
			continue;
		found = true;
		if (!read_first_cell(node, "max-brightness", &cap) || !cap || cap > parent_cap)
			cap = parent_cap;

		cell = dt_cell(reg, 0) * panel->segments + dt_cell(reg, 1);
		if (!read_caps(setup, panel, node, cap) && cell < (u32)panel->cells)
			add_cap(setup, cell, cap);
	}

	return found;
}

void setup_read(struct setup *setup, const struct panel *panel)
{
	*setup = (struct setup) { .bus = find_bus(panel), .budget = panel_budget(panel) };
	memset(setup->caps, CELL_FULL, sizeof(setup->caps));

	setup->has_levels = setup->bus == BUS_IS_I2C;
	setup->chips = count_chips(panel, setup->bus);
	setup->grids = panel->grids / setup->chips;
	setup->cells = panel->cells / setup->chips;
	setup->max_brightness = sysfs_read_number(panel->dir, "max_brightness");
	if (!setup->has_levels)
		return;

	setup->microamp = BASE_MICROAMP + setup->max_brightness * STEP_MICROAMP;
	if (!panel->node)
		return;

	for (char **name = sysfs_list_dirs(panel->node); *name; name++) {
		if (is_view(*name, "leds"))
			read_caps(setup, panel, join(panel->node, "/", *name), CELL_FULL);
	}
	for (int i = 0; i < panel->num_fields; i++)
		read_field_caps(setup, &panel->fields[i]);
}

/* Whether the budget allows all cells a level of 1. */
bool setup_can_light_all(const struct setup *setup)
{
	return !setup->budget ||
	       (s64)setup->budget * CELL_FULL * setup->grids >= (s64)setup->cells * setup->microamp;
}
