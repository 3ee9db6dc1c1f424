// SPDX-License-Identifier: GPL-2.0-only
/* Writes the overlay: a copy of the chip's present node, with the new wiring and keys. */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/sysfs.h"
#include "base/types.h"
#include "base/util.h"
#include "map/key-names.h"
#include "map/setup.h"
#include "map/wiring.h"
#include "nodes.h"
#include "overlay.h"
#include "panel/devtree.h"
#include "panel/panel.h"
#include "properties.h"

const char * const overlay_limits[] = {
	CURRENT_LIMIT, BUDGET_LIMIT, "max-brightness", "default-brightness", NULL
};

/* The node that holds the chip's, or NULL. A chip from new_device has only its bus's. */
const char *overlay_parent(const struct panel *panel)
{
	return panel->node ? sysfs_resolve(panel->node, "..") :
			     sysfs_resolve(panel->device, "../of_node");
}

static void open_fragment(FILE *out, const char *parent, enum bus bus)
{
	const char *label = dt_label(parent);

	if (label)
		fprintf(out, "&%s {\n", label);
	else
		fprintf(out, "&{%s} {\n", dt_path(parent));

	if (bus != BUS_IS_GPIO)
		overlay_write_address_cells(out, "\t", 1);
}

/* Such as a Raspberry Pi's spidev, which the old overlay switched off to take its chip select. */
static void write_disabled_siblings(FILE *out, const char *parent, const char *node)
{
	u32 ours, theirs;

	if (!dt_read_cell(node, "reg", &ours))
		return;

	for (char **name = sysfs_list(parent); *name; name++) {
		const char *sibling = join(parent, "/", *name);

		if (!dt_read_cell(sibling, "reg", &theirs) || theirs != ours ||
		    dt_is_enabled(sibling))
			continue;

		open_fragment(out, parent, BUS_IS_SPI);
		fprintf(out, "\n\t%s {\n", *name);
		overlay_copy_property(out, "\t\t", sibling, "reg");
		fputs("\t\tstatus = \"disabled\";\n\t};\n};\n\n", out);
	}
}

/* Not its clock-frequency, whose copy would overrule the board's boot configuration. */
bool overlay_keeps_of_bus(const char *name)
{
	return after_prefix(name, "pinctrl-") || streq(name, "cs-gpios") || streq(name, "num-cs") ||
	       (after_prefix(name, "i2c-") && ends_with(name, "-ns"));
}

/* It may have been the old overlay that switched the bus on, and gave it pins and timing. */
static void write_bus(FILE *out, const char *parent)
{
	for (char **name = sysfs_list(parent); *name; name++) {
		if (overlay_keeps_of_bus(*name))
			overlay_copy_property(out, "\t", parent, *name);
	}
	fputs("\tstatus = \"okay\";\n\n", out);
}

static void open_new_chip(FILE *out, const struct panel *panel)
{
	/* An I2C device is named BUS-ADDRESS. */
	unsigned long address = strtoul(last_part(panel->device, '-'), NULL, 16);

	fprintf(out, "\tled-controller@%lx {\n", address);
	fprintf(out, "\t\tcompatible = \"etekmicro,%s\";\n", panel->chip);
	fprintf(out, "\t\treg = <%#lx>;\n", address);
}

/* Whether the new overlay has the property @name of the chip's node. */
bool overlay_keeps_of_chip(const struct wiring *wiring, const char *name)
{
	if (streq(name, "linux,keymap") || streq(name, "linux,keycodes"))
		return !wiring_count_keys(wiring);
	if (streq(name, "etekmicro,default-message"))
		return wiring->digits.count;

	/* The answers describe the panel as it is mounted, so there is nothing to make up for. */
	return !streq(name, "rotation");
}

/* Returns whether the new overlay gives a limit of the chip another @value than its node has. */
bool overlay_changes_limit(const struct wiring *wiring, const char *name, u32 *value)
{
	const struct setup *setup = wiring->setup;
	const char *node = wiring->panel->node;
	u32 old;

	/* Beside a lower limit in the same node, the driver would refuse these. */
	if (streq(name, "max-brightness") || streq(name, "default-brightness")) {
		*value = setup->max_brightness;
		return dt_read_cell(node, name, &old) && old > *value;
	}

	/* The driver knows which of several limits is the lowest. */
	if (streq(name, CURRENT_LIMIT))
		*value = setup->microamp;
	else if (streq(name, BUDGET_LIMIT))
		*value = setup->budget;
	else
		return false;

	return setup->has_levels && setup_has_inner_limit(node, name);
}

static bool is_copied(const struct wiring *wiring, const char *name)
{
	u32 value;

	if (!overlay_keeps_of_chip(wiring, name) || overlay_changes_limit(wiring, name, &value))
		return false;

	return !streq(name, "compatible") && !streq(name, "reg") && !dt_is_automatic(name) &&
	       !sysfs_is_dir(wiring->panel->node, name);
}

static void write_changed_limits(FILE *out, const struct wiring *wiring)
{
	u32 value;

	for (const char * const *name = overlay_limits; *name; name++) {
		if (overlay_changes_limit(wiring, *name, &value))
			fprintf(out, "\t\t%s = <%u>;\n", *name, value);
	}
}

static void open_known_chip(FILE *out, const struct wiring *wiring)
{
	const char *node = wiring->panel->node, *label = dt_label(node);

	fprintf(out, "\t%s%s%s {\n", label ?: "", label ? ": " : "", last_part(node, '/'));
	overlay_copy_property(out, "\t\t", node, "compatible");
	if (sysfs_exists(node, "reg"))
		overlay_copy_property(out, "\t\t", node, "reg");

	for (char **name = sysfs_list(node); *name; name++) {
		if (is_copied(wiring, *name))
			overlay_copy_property(out, "\t\t", node, *name);
	}
	write_changed_limits(out, wiring);
}

static void write_keymap(FILE *out, const struct wiring *wiring)
{
	int left = wiring_count_keys(wiring);

	fputs("\t\tlinux,keymap =\n", out);
	for (int key = 0; key < MAX_KEYS; key++) {
		int row = key / CHIP_KEYS, column = key % CHIP_KEYS, code = wiring->keys[key];

		if (!code)
			continue;
		fprintf(out, "\t\t\t<0x%08x>%c\t/* %s", row << 24 | column << 16 | code,
			--left ? ',' : ';', key_pin(wiring, key));
		if (key_name(code))
			fprintf(out, ": KEY_%s", key_name(code));
		fputs(" */\n", out);
	}
}

void overlay_write(FILE *out, const struct wiring *wiring)
{
	const struct panel *panel = wiring->panel;
	const char *parent = overlay_parent(panel);
	enum bus bus = wiring->setup->bus;

	fprintf(out, "/*\n * The wiring of an %s panel, as found by etekctl map.\n", panel->chip);
	fputs(" * Use it in place of the overlay that described the chip before.\n */\n\n", out);
	fputs("/dts-v1/;\n/plugin/;\n\n", out);

	if (bus == BUS_IS_SPI)
		write_disabled_siblings(out, parent, panel->node);
	open_fragment(out, parent, bus);
	if (bus != BUS_IS_GPIO)
		write_bus(out, parent);

	if (panel->node)
		open_known_chip(out, wiring);
	else
		open_new_chip(out, panel);

	if (wiring_count_keys(wiring))
		write_keymap(out, wiring);
	overlay_write_nodes(out, wiring);
	fputs("\t};\n};\n", out);
}
