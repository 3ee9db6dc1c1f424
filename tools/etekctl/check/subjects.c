// SPDX-License-Identifier: GPL-2.0-only
/* Finds the nodes and devices that are meant to be panels. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/sysfs.h"
#include "base/util.h"
#include "check.h"
#include "panel/chips.h"
#include "panel/devtree.h"

#define VENDOR		"etekmicro,"
#define I2C_DEVICES	"/sys/bus/i2c/devices"
/* The maker's USB-C controller, the ET7304, is three edits from the ET6144. */
#define NEAR_MISS_EDITS	2

/* The first line of a file, or the first string of a property; "" if there is none. */
const char *text_of(const char *dir, const char *name)
{
	char *text = sysfs_try_read(dir, name, NULL);

	return strsep(&text, "\n") ?: "";
}

const char *driver_of(const char *device)
{
	const char *driver = sysfs_resolve(device, "driver");

	return driver ? last_part(driver, '/') : NULL;
}

static const char *bus_of(const char *device)
{
	return last_part(sysfs_resolve(device, "subsystem") ?: "", '/');
}

/* Looks among the devices that @folder links to. */
const char *device_among(const char *folder, const char *node)
{
	for (char **name = sysfs_list(folder); *name; name++) {
		if (streq(sysfs_resolve(join(folder, "/", *name), "of_node") ?: "", node))
			return sysfs_resolve(folder, *name);
	}

	return NULL;
}

const char *device_of_node(const char *node)
{
	return device_among(I2C_DEVICES, node) ?: device_among("/sys/bus/spi/devices", node) ?:
	       device_among("/sys/bus/platform/devices", node);
}

/* Whether at most @edits turn @text into @name, or into something that starts with it. */
static bool is_near(const char *text, const char *name, int edits)
{
	if (edits < 0 || !*name)
		return edits >= 0;
	if (tolower((u8)*text) == *name)
		return is_near(text + 1, name + 1, edits);

	return is_near(text, name + 1, edits - 1) ||
	       (*text && (is_near(text + 1, name, edits - 1) ||
			  is_near(text + 1, name + 1, edits - 1)));
}

/* A near miss has the right vendor and nearly a chip's name, or the name and another vendor. */
static const struct chip *nearest_chip(const char *compatible)
{
	const char *part = after_prefix(compatible, VENDOR);

	for (int edits = 0; edits <= NEAR_MISS_EDITS; edits++) {
		/* Of two that are as near, the later is the larger chip, and the more common. */
		for (int i = num_chips - 1; i >= 0; i--) {
			if (part ? is_near(part, chips[i].name, edits) :
				   !strcasecmp(last_part(compatible, ','), chips[i].name))
				return &chips[i];
		}
	}

	return NULL;
}

bool names_a_chip(const char *text)
{
	for (int i = 0; i < num_chips; i++) {
		if (strcasestr(text, chips[i].name))
			return true;
	}

	return false;
}

static void append(struct subject **list, struct subject subject)
{
	while (*list)
		list = &(*list)->next;
	*list = allocated(malloc(sizeof(subject)));
	**list = subject;
}

/* The kernel takes any of a node's compatibles, and ignores their case. */
static bool read_compatible(struct subject *subject)
{
	size_t size = 0;
	const char *all = sysfs_try_read(subject->node, "compatible", &size);

	for (size_t at = 0; at < size; at += strlen(all + at) + 1) {
		const char *one = all + at;
		const struct chip *chip = nearest_chip(one);

		if (!chip || (subject->chip && !subject->misspelt))
			continue;
		subject->compatible = one;
		subject->chip = chip->name;
		subject->module = chip->module;
		subject->misspelt = strcasecmp(one, join(VENDOR, "", chip->name));
	}

	return subject->chip;
}

static void add_nodes(struct subject **list, const char *node)
{
	struct subject subject = { .node = node, .notes = "" };
	const char *driver, *label;

	if (!read_compatible(&subject)) {
		for (char **name = sysfs_list_dirs(node); *name; name++)
			add_nodes(list, join(node, "/", *name));
		return;
	}

	subject.device = device_of_node(node);
	if (subject.device)
		subject.bus = bus_of(subject.device);
	label = text_of(node, "label");
	subject.name = *label ? panel_name_for(label) : subject.chip;

	/* I2C also matches by the name alone, whatever the vendor. */
	if (subject.device && streq(subject.bus, "i2c") &&
	    streq(text_of(subject.device, "name"), subject.chip))
		subject.misspelt = false;

	/* What another driver knows by that name is another part. */
	driver = subject.device ? driver_of(subject.device) : NULL;
	if (!subject.misspelt || !driver || streq(driver, subject.module))
		append(list, subject);
}

/* Those of ACPI, and on I2C also those of new_device and board code. */
static void add_named_devices(struct subject **list, const char *bus)
{
	const char *folder = join("/sys/bus/", bus, "/devices");

	for (char **entry = sysfs_list(folder); *entry; entry++) {
		const char *device = sysfs_resolve(folder, *entry) ?: "";
		bool is_acpi = sysfs_exists(device, "firmware_node");
		const char *name = is_acpi ? device_chip_name(device) :
				   streq(bus, "i2c") ? text_of(device, "name") : "";
		const struct chip *chip = nearest_chip(name);

		if (chip && streq(name, chip->name) && !sysfs_exists(device, "of_node"))
			append(list, (struct subject) {
				.name = name, .compatible = name, .chip = name, .notes = "",
				.module = chip->module, .device = device, .bus = bus,
			});
	}
}

/* A panel that runs counts, whatever describes it. */
static void add_panel(struct subject **list, struct panel *panel)
{
	while (*list && !streq((*list)->device ?: "", panel->device))
		list = &(*list)->next;
	if (!*list)
		append(list, (struct subject) {
			.compatible = panel->chip, .module = driver_of(panel->device) ?: "",
			.device = panel->device, .bus = bus_of(panel->device), .notes = "",
		});

	(*list)->panel = panel;
	(*list)->name = panel->name;
}

struct subject *subjects_find(void)
{
	struct subject *list = NULL;
	struct panel *panels;
	int count = panels_list(&panels);

	add_nodes(&list, DT_ROOT);
	add_named_devices(&list, "i2c");
	add_named_devices(&list, "spi");
	add_named_devices(&list, "platform");
	for (int i = 0; i < count; i++)
		add_panel(&list, &panels[i]);

	return list;
}
