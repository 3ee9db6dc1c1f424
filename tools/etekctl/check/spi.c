// SPDX-License-Identifier: GPL-2.0-only
/* Can the SPI controller keep the chip's timing? The driver runs on one that cannot. */

#include <string.h>

#include "base/sysfs.h"
#include "base/util.h"
#include "check.h"
#include "panel/devtree.h"

/* Their own chip select rises as soon as the FIFO is empty. */
static bool is_hasty(const char *controller)
{
	size_t size = 0;
	const char *all = sysfs_try_read(controller, "compatible", &size);

	for (size_t at = 0; at < size; at += strlen(all + at) + 1) {
		const char *one = all + at;

		if (streq(one, "snps,dw-apb-ssi") || after_prefix(one, "snps,dwc-ssi-") ||
		    (after_prefix(one, "amlogic,meson-") && ends_with(one, "-spicc")))
			return true;
	}

	return false;
}

/* An entry of <0> stands for the controller's own chip select. */
static bool has_gpio_select(const char *controller, u32 select)
{
	struct dt_reference *lines;
	u32 count = dt_read_references(controller, "cs-gpios", &lines);

	return select < count && lines[select].node;
}

bool check_spi_controller(struct subject *subject)
{
	const char *controller;
	u32 select;

	if (!subject->node || !streq(subject->bus, "spi") ||
	    !dt_read_cell(subject->node, "reg", &select))
		return false;

	controller = dt_parent(subject->node);
	if (streq(text_of(controller, "compatible"), "spi-gpio"))
		note(subject, "Note", "spi-gpio has no delays, and may be too fast for the chip.\n"
		     "Give the node clk-gpios, dio-gpios and stb-gpios instead");

	if (!is_hasty(controller) || has_gpio_select(controller, select))
		return false;

	return blame(subject,
		     formatted("the own chip select of %s may rise early,\n"
			       "and split a write in two", dt_path(controller)),
		     "name the chip select's pin in the controller's cs-gpios,\n"
		     "and take it out of its pin group");
}
