// SPDX-License-Identifier: GPL-2.0-only
/* Names what the new overlay does not take over from the old one. */

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "base/sysfs.h"
#include "base/types.h"
#include "base/util.h"
#include "changes.h"
#include "map/setup.h"
#include "map/wiring.h"
#include "overlay.h"
#include "panel/devtree.h"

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
		return wiring->setup->has_levels && after_prefix(path, "leds") && strchr(path, '/');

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
