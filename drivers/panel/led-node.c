// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the LED devices of a panel have in common: their properties, their names and their removal.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/led-class-multicolor.h>
#include <linux/leds.h>
#include <linux/mutex.h>
#include <linux/property.h>

#include "internal.h"

static void etek_put_node(void *node)
{
	fwnode_handle_put(node);
}

/**
 * devm_etek_hold_node() - keep a node until the panel is unbound
 * @panel: the panel
 * @node: the description of an LED device, which the LED core goes on reading
 *
 * Return: 0 or -ENOMEM.
 */
int devm_etek_hold_node(struct etek_panel *panel, struct fwnode_handle *node)
{
	return devm_add_action_or_reset(panel->dev, etek_put_node, fwnode_handle_get(node));
}

/**
 * etek_read_retention() - read when an LED device is to stay as it is
 * @node: its description
 *
 * Return: a mask of &enum etek_stop.
 */
unsigned int etek_read_retention(const struct fwnode_handle *node)
{
	unsigned int retains = 0;

	if (fwnode_property_present(node, "retain-state-shutdown"))
		retains |= ETEK_STOP_SHUTDOWN;
	if (fwnode_property_present(node, "retain-state-suspended"))
		retains |= ETEK_STOP_SUSPEND;

	return retains;
}

/**
 * etek_read_led_levels() - read the highest and the first brightness of a view's LED device
 * @panel: the panel
 * @node: the device's description
 * @starts_on: if not, the first brightness is 0
 * @cdev: receives both
 *
 * Return: 0, or an error whose cause has been logged.
 */
int etek_read_led_levels(struct etek_panel *panel, const struct fwnode_handle *node,
			 bool starts_on, struct led_classdev *cdev)
{
	u32 brightness;
	int ret;

	cdev->max_brightness = etek_led_full_level(panel);
	ret = etek_read_range(panel->dev, node, "max-brightness", 1, cdev->max_brightness,
			      &cdev->max_brightness);
	if (ret)
		return ret;

	brightness = cdev->max_brightness;
	ret = etek_read_range(panel->dev, node, "default-brightness", 0, cdev->max_brightness,
			      &brightness);
	if (ret)
		return ret;

	cdev->brightness = starts_on ? brightness : 0;

	return 0;
}

static void etek_close_led(void *data)
{
	struct led_classdev *cdev = data;

	mutex_lock(&cdev->led_access);
	led_sysfs_disable(cdev);
	device_set_node(cdev->dev, NULL);
	mutex_unlock(&cdev->led_access);
}

/**
 * devm_etek_guard_removal() - make it safe to unregister an LED device
 * @panel: the panel
 * @cdev: a device that has just been registered
 *
 * This avoids two faults of the LED core. It removes an LED's trigger before its
 * files, so a trigger written in between would outlive the LED. And it sets the
 * LED's node so late that removal drops a software node's reference too often.
 *
 * Return: 0 or -ENOMEM.
 */
int devm_etek_guard_removal(struct etek_panel *panel, struct led_classdev *cdev)
{
	return devm_add_action_or_reset(panel->dev, etek_close_led, cdev);
}

/**
 * devm_etek_register_view_led() - register a view's LED device, named after its panel
 * @panel: a panel whose own LED device exists
 * @node: the device's description
 * @unnamed: what follows the panel's name and a colon, if @node gives no name
 * @cdev: the device
 * @multicolor: @cdev is part of a &struct led_classdev_mc
 *
 * Return: 0, or an error whose cause has been logged.
 */
int devm_etek_register_view_led(struct etek_panel *panel, struct fwnode_handle *node,
				const char *unnamed, struct led_classdev *cdev, bool multicolor)
{
	struct led_init_data init_data = {
		.fwnode = node,
		.default_label = unnamed,
		/* Not cdev.name, as the LED core renames a panel whose name is taken. */
		.devicename = dev_name(panel->cdev.dev),
		.devname_mandatory = true,
	};
	struct device *dev = panel->dev;
	int ret;

	if (multicolor)
		ret = devm_led_classdev_multicolor_register_ext(dev, lcdev_to_mccdev(cdev),
								&init_data);
	else
		ret = devm_led_classdev_register_ext(dev, cdev, &init_data);
	if (ret) {
		/* dev_err_probe() hides -ENOMEM, which here can mean that the name is too long. */
		dev_err(dev, "%pfwP: cannot register the LED: %pe\n", node, ERR_PTR(ret));
		return ret;
	}

	return devm_etek_guard_removal(panel, cdev);
}
