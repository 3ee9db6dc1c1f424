// SPDX-License-Identifier: GPL-2.0-only
/* Writes a wiring as the source of an overlay, and names what that leaves out of the old one. */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/sysfs.h"
#include "base/types.h"
#include "base/util.h"
#include "map.h"
#include "panel/devtree.h"
#include "panel/digits.h"
#include "panel/panel.h"

/* Turns a property of the running tree back into source. */

static void print_strings(FILE *out, const char *data, size_t size)
{
	fputc('"', out);
	for (size_t i = 0; i < size - 1; i++) {
		if (!data[i])
			fputs("\", \"", out);
		else
			fprintf(out, "%s%c", strchr("\"\\", data[i]) ? "\\" : "", data[i]);
	}
	fputc('"', out);
}

static void print_bytes(FILE *out, const char *data, size_t size)
{
	for (size_t i = 0; i < size; i++)
		fprintf(out, "%c%02x", i ? ' ' : '[', (unsigned char)data[i]);
	fputc(']', out);
}

static void print_numbers(FILE *out, const char *data, int count, bool hex)
{
	for (int i = 0; i < count; i++)
		fprintf(out, hex ? "%c%#x" : "%c%u", i ? ' ' : '<', dt_cell(data, i));
	fputc('>', out);
}

/* An overlay can refer to the base tree by label or by number, but not by path. */
static void print_reference(FILE *out, const struct dt_reference *reference)
{
	const char *node = reference->node, *label = node ? dt_label(node) : NULL;

	if (label)
		fprintf(out, "<&%s", label);
	else
		fprintf(out, "<%#x /* %s */", reference->phandle, node ? dt_path(node) : "no node");

	for (u32 i = 0; i < reference->num_arguments; i++)
		fprintf(out, " %u", dt_cell(reference->arguments, i));
	fputc('>', out);
}

static void print_references(FILE *out, const struct dt_reference *references, int count)
{
	for (int i = 0; i < count; i++) {
		fputs(i ? ", " : "", out);
		print_reference(out, &references[i]);
	}
}

static void print_value(FILE *out, const char *node, const char *name, const char *data,
			size_t size)
{
	struct dt_reference *references;
	int num_references = dt_read_references(node, name, &references);
	int count = size / DT_CELL_SIZE;

	if (num_references)
		print_references(out, references, num_references);
	else if (dt_holds_strings(data, size))
		print_strings(out, data, size);
	else if (size % DT_CELL_SIZE)
		print_bytes(out, data, size);
	else
		print_numbers(out, data, count, streq(name, "reg") || streq(name, "linux,keymap"));
}

static void overlay_copy_property(FILE *out, const char *indent, const char *node, const char *name)
{
	size_t size;
	const char *data = sysfs_read(node, name, &size);

	fprintf(out, "%s%s", indent, name);
	if (size) {
		fputs(" = ", out);
		print_value(out, node, name, data, size);
	}
	fputs(";\n", out);
}

/* Writes the overlay's nodes for digits, pixels and LEDs. */

#define PAIRS_PER_LINE	8

static void overlay_write_address_cells(FILE *out, const char *indent, int count)
{
	fprintf(out, "%s#address-cells = <%d>;\n%s#size-cells = <0>;\n", indent, count, indent);
}

static void write_cell(FILE *out, const struct wiring *wiring, int index)
{
	int segments = wiring->panel->segments;

	if (index == NO_CELL)
		fputs("<0xff 0xff>", out);
	else
		fprintf(out, "<%d %d>", index / segments, index % segments);
}

static void write_digits(FILE *out, const struct wiring *wiring)
{
	const struct digits *digits = &wiring->digits;

	fputs("\n\t\tdigits {\n", out);
	overlay_write_address_cells(out, "\t\t\t", 1);

	for (int digit = 0; digit < digits->count; digit++) {
		int parts = digits->segments + digits_have_point(digits, digit);

		fprintf(out, "\n\t\t\tdigit@%x {\n\t\t\t\treg = <%d>;\n\t\t\t\tsegments = ", digit,
			digit);
		for (int part = 0; part < parts; part++) {
			if (part)
				fputs(part % PAIRS_PER_LINE ? ", " : ",\n\t\t\t\t\t   ", out);
			write_cell(out, wiring, digits->cell[digit][part]);
		}
		fputs(";\n\t\t\t};\n", out);
	}
	fputs("\t\t};\n", out);
}

/* Each row begins a line. */
static void write_pixels(FILE *out, const struct wiring *wiring)
{
	const struct matrix *matrix = &wiring->matrix;
	int row = matrix->width * matrix->channels;
	int per_line = PAIRS_PER_LINE - PAIRS_PER_LINE % matrix->channels;

	fprintf(out, "\n\t\tpixels {\n\t\t\tetekmicro,width = <%d>;\n", matrix->width);
	fprintf(out, "\t\t\tetekmicro,channels = <%d>;\n\t\t\tetekmicro,cells =", matrix->channels);

	for (int subpixel = 0; subpixel < matrix_subpixels(matrix); subpixel++) {
		fputs(subpixel ? "," : "", out);
		if (subpixel % row == 0)
			fprintf(out, "\n\t\t\t\t/* row %d */", subpixel / row + 1);
		fputs(subpixel % row % per_line ? " " : "\n\t\t\t\t", out);
		write_cell(out, wiring, wiring_find_subpixel(wiring, subpixel));
	}
	fputs(";\n\t\t};\n", out);
}

/* A cap protects what is wired to the cell, whatever the old overlay or the answers say of it. */
static bool is_capped(const struct wiring *wiring, int index)
{
	return wiring->setup->caps[index] < CELL_FULL;
}

static void close_led(FILE *out, const struct wiring *wiring, const char *indent, int index)
{
	if (is_capped(wiring, index))
		fprintf(out, "%s\tmax-brightness = <%d>;\n", indent, wiring->setup->caps[index]);
	fprintf(out, "%s};\n", indent);
}

static void open_led(FILE *out, const struct wiring *wiring, const char *indent, const char *kind,
		     int index)
{
	int grid = index / wiring->panel->segments, segment = index % wiring->panel->segments;

	fprintf(out, "\n%s%s@%x,%x {\n%s\treg = <%d %d>;\n", indent, kind, grid, segment, indent,
		grid, segment);
}

static void write_function(FILE *out, const char *function, int enumerator)
{
	fprintf(out, "\t\t\t\tfunction = \"%s\";\n", function);
	if (enumerator != NO_NUMBER)
		fprintf(out, "\t\t\t\tfunction-enumerator = <%d>;\n", enumerator);
}

static void write_icon(FILE *out, const struct wiring *wiring, int index)
{
	const char *name = wiring->cells[index].name;
	int same_name = 0, rank = 0;

	for (int other = 0; other < wiring->panel->cells; other++) {
		if (wiring->cells[other].role == ICON && streq(wiring->cells[other].name, name)) {
			same_name++;
			rank += other <= index;
		}
	}

	open_led(out, wiring, "\t\t\t", "led", index);
	write_function(out, name, same_name > 1 ? rank : NO_NUMBER);
	close_led(out, wiring, "\t\t\t", index);
}

/* Writes nothing unless @index is the LED's first channel. */
static void write_multi_led(FILE *out, const struct wiring *wiring, int index)
{
	const char *name = wiring->cells[index].name;
	int number = wiring_number(&wiring->cells[index]);
	int channels[COLORS];
	bool rgb;

	for (enum color color = 0; color < COLORS; color++) {
		channels[color] = wiring_find_channel(wiring, name, color);
		if (channels[color] != NO_CELL && channels[color] < index)
			return;
	}
	rgb = channels[RED] != NO_CELL && channels[GREEN] != NO_CELL && channels[BLUE] != NO_CELL;

	open_led(out, wiring, "\t\t\t", "multi-led", index);
	fprintf(out, "\t\t\t\tcolor = <%d>;\t/* %s */\n", rgb ? RGB : MULTI, rgb ? "RGB" : "multi");
	write_function(out, number == NO_NUMBER ? name : "indicator", number);
	overlay_write_address_cells(out, "\t\t\t\t", 2);

	for (enum color color = 0; color < COLORS; color++) {
		if (channels[color] == NO_CELL)
			continue;
		open_led(out, wiring, "\t\t\t\t", "led", channels[color]);
		fprintf(out, "\t\t\t\t\tcolor = <%d>;\t/* %s */\n", color, color_names[color]);
		close_led(out, wiring, "\t\t\t\t", channels[color]);
	}
	fputs("\t\t\t};\n", out);
}

static void write_leds(FILE *out, const struct wiring *wiring)
{
	fputs("\n\t\tleds {\n", out);
	overlay_write_address_cells(out, "\t\t\t", 2);

	for (int index = 0; index < wiring->panel->cells; index++) {
		if (wiring->cells[index].role == ICON) {
			write_icon(out, wiring, index);
		} else if (wiring->cells[index].role == CHANNEL) {
			write_multi_led(out, wiring, index);
		} else if (is_capped(wiring, index)) {
			open_led(out, wiring, "\t\t\t", "led", index);
			close_led(out, wiring, "\t\t\t", index);
		}
	}
	fputs("\t\t};\n", out);
}

static void overlay_write_nodes(FILE *out, const struct wiring *wiring)
{
	if (wiring->digits.count)
		write_digits(out, wiring);
	if (wiring_count(wiring, PIXEL))
		write_pixels(out, wiring);

	for (int index = 0; index < wiring->panel->cells; index++) {
		if (wiring->cells[index].role == ICON || wiring->cells[index].role == CHANNEL ||
		    is_capped(wiring, index)) {
			write_leds(out, wiring);
			break;
		}
	}
}

/* Writes the overlay: a copy of the chip's present node, with the new wiring and keys. */

/* The properties of the chip's node that overlay_changes_limit() can change, and then NULL. */
static const char * const overlay_limits[] = {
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
static bool overlay_keeps_of_bus(const char *name)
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
static bool overlay_keeps_of_chip(const struct wiring *wiring, const char *name)
{
	if (streq(name, "linux,keymap") || streq(name, "linux,keycodes"))
		return !wiring_count_keys(wiring);
	if (streq(name, "etekmicro,default-message"))
		return wiring->digits.count;

	/* The answers describe the panel as it is mounted, so there is nothing to make up for. */
	return !streq(name, "rotation");
}

/* Returns whether the new overlay gives a limit of the chip another @value than its node has. */
static bool overlay_changes_limit(const struct wiring *wiring, const char *name, u32 *value)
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

/* Names what the new overlay does not take over from the old one. */

/* @lines starts as "\n". A line that it has already is not added again. */
static void add_line(const char **lines, const char *line)
{
	if (!strstr(*lines, formatted("\n  %s\n", line)))
		*lines = formatted("%s  %s\n", *lines, line);
}

static void print_lines(const char *heading, const char *lines)
{
	if (!streq(lines, "\n"))
		printf("%s%s", heading, lines);
}

/* These say what is wired where, as the answers do. */
static bool is_wiring(const char *property)
{
	static const char * const names[] = {
		"#address-cells", "#size-cells", "reg", "segments", "etekmicro,cells",
		"etekmicro,channels", "etekmicro,width", "color", "function", "function-enumerator",
		"status",
	};

	for (int i = 0; i < ARRAY_SIZE(names); i++) {
		if (streq(property, names[i]))
			return true;
	}

	return false;
}

static bool is_kept_limit(const struct wiring *wiring, const char *path, const char *property)
{
	if (streq(property, "max-brightness"))
		return wiring->setup->has_levels &&
		       (strchr(path, '/') ? !!after_prefix(path, "leds") : setup_is_field(path));

	return wiring->setup->has_levels &&
	       (streq(property, CURRENT_LIMIT) || streq(property, BUDGET_LIMIT));
}

/* @path leads from the chip's node to one that the answers replace. */
static void list_inner_losses(const struct wiring *wiring, const char *path, const char **lost)
{
	const char *node = join(wiring->panel->node, "/", path);

	if (!dt_is_enabled(node)) {
		add_line(lost, join(path, ", ", "which is disabled"));
		return;
	}

	for (char **name = sysfs_list(node); *name; name++) {
		if (sysfs_is_dir(node, *name))
			list_inner_losses(wiring, join(path, "/", *name), lost);
		else if (!dt_is_automatic(*name) && !is_wiring(*name) &&
			 !is_kept_limit(wiring, path, *name))
			add_line(lost, join(*name, " in ", path));
	}
}

static void print_changes_of_chip(const struct wiring *wiring)
{
	const char *node = wiring->panel->node, *replaced = "\n", *changed = "\n", *lost = "\n";
	u32 value;

	for (char **name = sysfs_list(node); *name; name++) {
		if (!sysfs_is_dir(node, *name)) {
			bool is_keys = after_prefix(*name, "linux,key");

			if (!overlay_keeps_of_chip(wiring, *name))
				add_line(is_keys ? &replaced : &lost, *name);
		} else if (setup_is_any_view(*name)) {
			add_line(&replaced, *name);
			list_inner_losses(wiring, *name, &lost);
		} else {
			add_line(&lost, join("the node", " ", *name));
		}
	}

	for (const char * const *name = overlay_limits; *name; name++) {
		if (overlay_changes_limit(wiring, *name, &value))
			add_line(&changed, formatted("%s = <%u>", *name, value));
	}

	print_lines("Your answers replace these parts of the old overlay:", replaced);
	print_lines("To keep the limits that are in force, the chip's node now has:", changed);
	print_lines("These parts of the old overlay are left out:", lost);
}

static void list_references(const char *node, const char *property, const char **nodes)
{
	struct dt_reference *references;
	int count = dt_read_references(node, property, &references);

	for (int i = 0; i < count; i++) {
		if (references[i].node)
			add_line(nodes, dt_path(references[i].node));
	}
}

/* The running tree does not say which of its nodes came from an overlay. */
static void print_needed_nodes(const struct wiring *wiring)
{
	const char *node = wiring->panel->node, *parent = overlay_parent(wiring->panel);
	const char *nodes = "\n";

	if (!streq(parent, DT_ROOT))
		add_line(&nodes, dt_path(parent));
	for (char **name = sysfs_list(parent); *name; name++) {
		if (wiring->setup->bus != BUS_IS_GPIO && overlay_keeps_of_bus(*name))
			list_references(parent, *name, &nodes);
	}
	for (char **name = sysfs_list(node); *name; name++)
		list_references(node, *name, &nodes);

	print_lines("If the old overlay added or changed nodes other than the chip's,\n"
		    "copy them over. The new one needs these:", nodes);
}

void overlay_print_changes(const struct wiring *wiring)
{
	/* A chip from new_device had no overlay. */
	if (!wiring->panel->node)
		return;

	print_changes_of_chip(wiring);
	print_needed_nodes(wiring);
}
