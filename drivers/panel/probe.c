// SPDX-License-Identifier: GPL-2.0-only
/*
 * The order in which a panel is read, powered and registered.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/static_stub.h>
#include <kunit/visibility.h>
#include <linux/array_size.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/property.h>

#include "../views/views.h"
#include "internal.h"

/* Where two views share a cell, the default of the later one holds. */
static int (* const etek_view_probes[])(struct etek_panel *panel) = {
	etek_frame_probe,
	etek_digits_probe,
	etek_fields_probe,
	etek_pixels_probe,
	etek_leds_probe,
};

/* The panel's arrays have fixed sizes, which a new chip driver may not know. */
static int etek_panel_check_size(const struct etek_panel *panel)
{
	u64 chip_cells = (u64)panel->grids_per_chip * panel->num_segments;

	if (!panel->num_chips || panel->num_chips > ETEK_MAX_CHIPS)
		return dev_err_probe(panel->dev, -EINVAL,
				     "the driver declares %u chips, must be 1 to %d\n",
				     panel->num_chips, ETEK_MAX_CHIPS);

	if (!chip_cells || chip_cells > ETEK_MAX_CHIP_CELLS)
		return dev_err_probe(panel->dev, -EINVAL,
				     "the driver declares %llu cells on a chip, must be 1 to %d\n",
				     chip_cells, ETEK_MAX_CHIP_CELLS);

	if (etek_panel_num_cells(panel) > ETEK_MAX_CELLS)
		return dev_err_probe(panel->dev, -EINVAL,
				     "the driver declares %u cells in all, must be at most %d\n",
				     etek_panel_num_cells(panel), ETEK_MAX_CELLS);

	return 0;
}

/* The views start out rotated, but only they can say which angles are valid. */
static void etek_panel_read_rotation(struct etek_panel *panel)
{
	if (!device_property_present(panel->dev, "rotation"))
		return;

	/* What is no number is refused later, like any other bad angle. */
	if (device_property_read_u32(panel->dev, "rotation", &panel->rotation))
		panel->rotation = UINT_MAX;
}

static int etek_panel_check_rotation(struct etek_panel *panel)
{
	struct device *dev = panel->dev;

	if (!panel->rotation_step) {
		etek_warn_ignored(dev, dev_fwnode(dev), "rotation",
				  "there are no digits or pixels");
		return 0;
	}

	if (etek_rotation_is_valid(panel, panel->rotation))
		return 0;

	return dev_err_probe(dev, -EINVAL, "rotation must be %s\n",
			     panel->rotation_step == 180 ? "0 or 180 for digits" :
							   "0, 90, 180 or 270");
}

static int etek_panel_parse_views(struct etek_panel *panel)
{
	DECLARE_BITMAP(named_cells, ETEK_MAX_CELLS) = {};
	unsigned int i;
	int ret = 0;

	panel->named_cells = named_cells;
	for (i = 0; i < ARRAY_SIZE(etek_view_probes) && !ret; i++)
		ret = etek_view_probes[i](panel);
	panel->named_cells = NULL;

	return ret;
}

static int etek_panel_parse(struct etek_panel *panel)
{
	struct device *dev = panel->dev;
	int ret;

	ret = etek_panel_parse_led(panel);
	if (ret)
		return ret;

	ret = etek_read_range(dev, dev_fwnode(dev), "etekmicro,total-max-microamp",
			      ETEK_MIN_BUDGET_MICROAMP, U32_MAX, &panel->described_budget);
	if (ret)
		return ret;

	etek_panel_read_rotation(panel);

	ret = etek_panel_parse_views(panel);
	if (ret)
		return ret;

	etek_apply_default_limits(panel);

	return etek_panel_check_rotation(panel);
}

VISIBLE_IF_KUNIT bool etek_system_is_booting(void)
{
	KUNIT_STATIC_STUB_REDIRECT(etek_system_is_booting);

	return system_state < SYSTEM_RUNNING;
}
EXPORT_SYMBOL_IF_KUNIT(etek_system_is_booting);

/* Registers the LED devices, and shows the first picture. */
static int etek_panel_publish(struct etek_panel *panel)
{
	int ret;

	ret = devm_etek_panel_register_led(panel);
	if (ret)
		return ret;

	ret = etek_views_register_devices(panel);
	if (ret)
		return ret;

	return etek_panel_start(panel);
}

static void etek_panel_unbind(void *panel)
{
	etek_panel_shutdown(panel);
}

/**
 * devm_etek_panel_register() - read the description, power the chips and light them
 * @panel: with the chip driver's members filled in and the rest zeroed
 *
 * The geometry must be within the maxima in panel.h. It and the whole description
 * are checked before a chip is touched. The panel becomes the driver data of its
 * device, and is shut down when that is unbound.
 *
 * Context: The probe of the panel's device. Sleeps, and calls the panel's operations.
 * Return: 0, or an error whose cause has been logged.
 */
int devm_etek_panel_register(struct etek_panel *panel)
{
	int ret;

	ret = etek_panel_check_size(panel);
	if (ret)
		return ret;

	dev_set_drvdata(panel->dev, panel);

	ret = devm_etek_panel_init(panel);
	if (ret)
		return ret;

	ret = etek_panel_parse(panel);
	if (ret)
		return ret;

	ret = devm_etek_supply_init(panel);
	if (ret)
		return ret;

	/*
	 * A chip needs time to start, and the kernel waits even for an asynchronous
	 * probe before it runs init. So at boot the first flush looks for the chips.
	 */
	if (!etek_system_is_booting()) {
		ret = etek_panel_detect(panel);
		if (ret)
			return ret;
	}

	/* The lock holds back flushes by triggers and writers until the first one is done. */
	mutex_lock(&panel->lock);
	ret = etek_panel_publish(panel);
	mutex_unlock(&panel->lock);
	if (ret)
		return ret;

	/* Added last, so that the chips get their last picture before the LEDs are turned off. */
	return devm_add_action_or_reset(panel->dev, etek_panel_unbind, panel);
}
EXPORT_SYMBOL_NS_GPL(devm_etek_panel_register, "ETEK_PANEL");

MODULE_AUTHOR("The etek-leds project");
MODULE_DESCRIPTION("Frame, pixels, LEDs and text for ETEK LED matrix controllers");
MODULE_LICENSE("GPL");
MODULE_VERSION(ETEK_RELEASE);
