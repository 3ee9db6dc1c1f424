// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds out whether the probe is deferred. Only debugfs lists deferred devices, so this looks
 * for a missing supplier instead. Device links show any kind of supplier, but the driver core
 * drops them after a timeout. The probe still waits for its pins, GPIOs and regulator after
 * that, so those are checked directly.
 */

#include "base/sysfs.h"
#include "base/util.h"
#include "check.h"
#include "panel/devtree.h"

static bool waits_for(struct subject *subject, const char *what, const char *node)
{
	const char *cure = "load or enable its driver; see /sys/kernel/debug/devices_deferred";

	if (node && !dt_is_enabled(node))
		cure = "that node is disabled: give it status = \"okay\"";
	else if (node && *text_of(node, "compatible"))
		cure = join("load or enable the driver for", " ", text_of(node, "compatible"));

	return blame(subject, formatted("the probe is deferred: it waits for %s%s%s", what,
					node ? ",\n" : "", node ? dt_path(node) : ""), cure);
}

static bool check_regulator(struct subject *subject)
{
	const char *node;
	u32 phandle;

	/* A kernel without regulators ignores the property. */
	if (!dt_read_cell(subject->node, "vdd-supply", &phandle) ||
	    !sysfs_exists("/sys/class", "regulator"))
		return false;

	node = dt_find_phandle(phandle);

	return node && !device_among("/sys/class/regulator", node) &&
	       waits_for(subject, "the regulator of vdd-supply", node);
}

static bool check_gpios(struct subject *subject, const char *property)
{
	struct dt_reference *lines;
	int count = dt_read_references(subject->node, property, &lines);

	for (int i = 0; i < count; i++) {
		const char *node = lines[i].node;

		if (!node || !sysfs_exists(node, "#gpio-cells"))
			break;
		/* A connector has cells too, but no driver. */
		if (!sysfs_exists(node, "gpio-map") &&
		    !device_among("/sys/bus/gpio/devices", node))
			return waits_for(subject, join("the GPIO controller of", " ", property),
					 node);
	}

	return false;
}

/* A pin group belongs to the nearest node above it that has a compatible. */
static bool check_pins(struct subject *subject)
{
	size_t size = 0;
	const char *data = sysfs_try_read(subject->node, "pinctrl-0", &size);
	const char *node = size >= DT_CELL_SIZE ? dt_find_phandle(dt_cell(data, 0)) : NULL;
	const char *device;

	while (node && !streq(node, DT_ROOT) && !sysfs_exists(node, "compatible"))
		node = dt_parent(node);
	device = node ? device_of_node(node) : NULL;

	return node && !(device && driver_of(device)) &&
	       waits_for(subject, "the pin controller of pinctrl-0", node);
}

static bool check_links(struct subject *subject)
{
	for (char **name = sysfs_list(subject->device); *name; name++) {
		const char *link = join(subject->device, "/", *name);

		if (after_prefix(*name, "supplier:") && streq(text_of(link, "status"), "dormant") &&
		    streq(text_of(link, "sync_state_only"), "0"))
			return waits_for(subject, after_prefix(*name, "supplier:"),
					 sysfs_resolve(link, "supplier/of_node"));
	}

	return streq(text_of(subject->device, "waiting_for_supplier"), "1") &&
	       waits_for(subject, "a node that one of its properties names", NULL);
}

bool check_suppliers(struct subject *subject)
{
	if (subject->panel || !subject->node)
		return false;

	if (streq(subject->bus, "platform") &&
	    (check_gpios(subject, "clk-gpios") || check_gpios(subject, "dio-gpios") ||
	     check_gpios(subject, "stb-gpios")))
		return true;

	return check_regulator(subject) || check_pins(subject) || check_links(subject);
}
