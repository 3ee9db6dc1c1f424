// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel as an LED device, whose brightness is the whole panel's.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/leds.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include <uapi/linux/uleds.h>

#include "internal.h"

static void etek_panel_brightness_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct etek_panel *panel = container_of(cdev, struct etek_panel, cdev);
	unsigned long flags;

	spin_lock_irqsave(&panel->wanted_lock, flags);
	panel->wanted.brightness = min_t(unsigned int, brightness, panel->max_brightness);
	spin_unlock_irqrestore(&panel->wanted_lock, flags);

	etek_panel_schedule_flush(panel);
}

static int etek_panel_parse_label(struct etek_panel *panel)
{
	const char **name = &panel->cdev.name;
	struct device *dev = panel->dev;
	int ret;

	*name = panel->name;
	if (!device_property_present(dev, "label"))
		return 0;

	ret = device_property_read_string(dev, "label", name);
	if (ret || !**name || strlen(*name) >= LED_MAX_NAME_SIZE)
		return dev_err_probe(dev, -EINVAL, "label must be a string of 1 to %d bytes\n",
				     LED_MAX_NAME_SIZE - 1);

	return 0;
}

/**
 * etek_panel_parse_led() - read the LED properties of the chip's own node
 * @panel: the panel
 *
 * Return: 0, or an error whose cause has been logged.
 */
int etek_panel_parse_led(struct etek_panel *panel)
{
	struct led_classdev *cdev = &panel->cdev;
	struct device *dev = panel->dev;
	int ret;

	ret = etek_panel_parse_label(panel);
	if (ret)
		return ret;

	ret = etek_read_range(dev, dev_fwnode(dev), "max-brightness", 1, panel->max_brightness,
			      &panel->max_brightness);
	if (ret)
		return ret;

	cdev->brightness = panel->max_brightness;
	ret = etek_read_range(dev, dev_fwnode(dev), "default-brightness", 0, panel->max_brightness,
			      &cdev->brightness);
	if (ret)
		return ret;

	panel->retains = etek_read_retention(dev_fwnode(dev));

	return etek_check_led_properties(panel, dev_fwnode(dev), ETEK_NODE_PANEL);
}

static void etek_remove_label(void *label)
{
	fwnode_remove_software_node(label);
}

/* Without a label, the LED core would name the panel after its node, not after its chip. */
static int etek_register_with_label(struct etek_panel *panel, struct led_init_data *init_data)
{
	const struct property_entry props[] = { PROPERTY_ENTRY_STRING("label", panel->name), { } };
	struct device *dev = panel->dev;
	struct fwnode_handle *label;
	int ret;

	label = fwnode_create_software_node(props, NULL);
	if (IS_ERR(label))
		return PTR_ERR(label);

	ret = devm_add_action_or_reset(dev, etek_remove_label, label);
	if (ret)
		return ret;

	set_secondary_fwnode(dev, label);
	ret = devm_led_classdev_register_ext(dev, &panel->cdev, init_data);
	set_secondary_fwnode(dev, NULL);

	return ret;
}

static int etek_register_named(struct etek_panel *panel)
{
	struct led_init_data init_data = { .fwnode = dev_fwnode(panel->dev) };
	struct led_classdev *cdev = &panel->cdev;
	struct device *dev = panel->dev;

	if (device_property_present(dev, "label"))
		return devm_led_classdev_register_ext(dev, cdev, &init_data);
	if (init_data.fwnode && !init_data.fwnode->secondary)
		return etek_register_with_label(panel, &init_data);

	/* There is no node, or it cannot take a second one. */
	etek_warn_ignored(dev, init_data.fwnode, "led-pattern", "it needs a label here");
	device_property_read_string(dev, "linux,default-trigger", &cdev->default_trigger);

	return devm_led_classdev_register_ext(dev, cdev, NULL);
}

/**
 * devm_etek_panel_register_led() - register the panel's LED device, with all its files
 * @panel: a panel whose views have been added
 *
 * Return: 0, or an error whose cause has been logged.
 */
int devm_etek_panel_register_led(struct etek_panel *panel)
{
	struct led_classdev *cdev = &panel->cdev;
	int ret;

	ret = etek_sysfs_add(panel, &etek_panel_group);
	if (ret)
		return ret;

	cdev->groups = panel->groups;
	cdev->brightness_set = etek_panel_brightness_set;
	cdev->max_brightness = panel->max_brightness;
	panel->wanted.brightness = min(cdev->brightness, cdev->max_brightness);

	ret = etek_register_named(panel);
	if (ret)
		return dev_err_probe(panel->dev, ret, "cannot register %s\n", cdev->name);

	/* The LED core has read max-brightness again, but a current limit may be lower. */
	cdev->max_brightness = panel->max_brightness;
	cdev->brightness = min(cdev->brightness, cdev->max_brightness);

	return devm_etek_guard_removal(panel, cdev);
}
