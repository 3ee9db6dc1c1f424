// SPDX-License-Identifier: GPL-2.0-only
/* Has the node become a device that our driver could take? */

#include <string.h>

#include "base/sysfs.h"
#include "base/util.h"
#include "check.h"
#include "panel/chips.h"
#include "panel/devtree.h"

/* The SPI core logs its reason up to so many lines before it names the node. */
#define REASON_LINES	3

static bool check_status(struct subject *subject)
{
	for (const char *node = subject->node; !streq(node, DT_ROOT); node = dt_parent(node)) {
		if (dt_is_enabled(node))
			continue;
		if (node == subject->node)
			return blame(subject, formatted("the node %s is disabled", dt_path(node)),
				     "give it status = \"okay\"");

		return blame(subject, formatted("its bus %s is disabled", dt_path(node)),
			     "give that node status = \"okay\"; on a Raspberry Pi,\n"
			     "add dtparam=i2c_arm=on or dtparam=spi=on");
	}

	return false;
}

/* The bus's core makes no second device at one address. @bus is called i2c-N or spiN. */
static bool check_address(struct subject *subject, const char *bus)
{
	const char *number = after_prefix(last_part(bus, '/'), "i2c-");
	const char *other, *holder;
	size_t size = 0;
	const char *reg = sysfs_try_read(subject->node, "reg", &size);

	if (size < DT_CELL_SIZE)
		return blame(subject, "the node has no reg", "give it its address or chip select");

	other = number ? formatted("%s/%s-%04x", bus, number, dt_cell(reg, 0)) :
			 formatted("%s/%s.%u", bus, last_part(bus, '/'), dt_cell(reg, 0));
	if (!sysfs_exists(other, "."))
		return false;

	holder = sysfs_resolve(other, "of_node");
	holder = holder ? dt_path(holder) : text_of(other, "modalias");
	if (streq(holder, "i2c:dummy"))
		holder = "a device that has several addresses";

	return blame(subject, join(last_part(other, '/'), " is taken by ", holder),
		     "remove or disable one of the two, or give this node another reg");
}

static bool blame_bus_core(struct subject *subject)
{
	const char *failure = join(" device for ", "", dt_path(subject->node));
	const struct record *record = log_newest(), *reason;

	while (record && !ends_with(record->text, failure))
		record = record->older;

	reason = record;
	for (int i = 0; reason && i <= REASON_LINES; i++, reason = reason->older) {
		if (strstr(reason->text, "unsupported mode bits"))
			return blame(subject, join("the bus refused the node", ":\n", reason->text),
				     "the controller lacks spi-3wire or spi-lsb-first: remove it;\n"
				     "for the overlay et6218r-spi, add no_keys to its line.\n"
				     "Keys then need three -gpios, as in the overlay et6218r");
	}
	log_note_gap(subject);

	return blame(subject, record ? join("the bus refused the node", ":\n", record->text) :
				       "the bus has made no device of the node",
		     "see that the controller offers what reg and the spi- properties ask for");
}

static bool blame_missing_device(struct subject *subject)
{
	const char *parent = dt_parent(subject->node);
	const char *controller = ends_with(parent, "/i2c-bus") ? dt_parent(parent) : parent;
	const char *bus = device_among("/sys/bus/i2c/devices", controller);

	/* A multiplexer is on that list too, as a client. */
	if (!bus || !after_prefix(last_part(bus, '/'), "i2c-"))
		bus = device_among("/sys/class/spi_master", controller);
	if (bus)
		return check_address(subject, bus) || blame_bus_core(subject);

	return blame(subject, formatted("its bus %s has no driver", dt_path(parent)),
		     formatted("load or enable the driver for %s;\n"
			       "if that is no bus, move the node",
			       *text_of(parent, "compatible") ? text_of(parent, "compatible") :
								dt_path(parent)));
}

bool check_node(struct subject *subject)
{
	const char *driver;
	bool wants_i2c;

	if (subject->panel)
		return false;
	if (subject->node && check_status(subject))
		return true;
	if (subject->misspelt)
		return blame(subject, formatted("no driver knows the compatible \"%s\" of %s",
						subject->compatible, dt_path(subject->node)),
			     formatted("correct it; the nearest is \"etekmicro,%s\"",
				       subject->chip));
	if (!subject->device)
		return blame_missing_device(subject);

	wants_i2c = chip_called(subject->chip)->on_i2c;
	if (wants_i2c != streq(subject->bus, "i2c"))
		return blame(subject, formatted("an %s cannot be on the %s bus", subject->chip,
						subject->bus),
			     wants_i2c ? "move the node into an I2C controller's" :
					 "give it a node in the root with three -gpios, or in an SPI controller's");

	driver = driver_of(subject->device);
	if (driver && !streq(driver, subject->module))
		return blame(subject, formatted("the driver %s has the device", driver),
			     "remove or blacklist it, or leave the node no compatible but ours");

	return false;
}
