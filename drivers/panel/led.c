// SPDX-License-Identifier: GPL-2.0-only
/* The panel as an LED device, whose brightness is the whole panel's. */

#include <linux/bitmap.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/leds.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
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

int etek_panel_parse_led(struct etek_panel *panel)
{
	struct led_classdev *cdev = &panel->cdev;
	struct device *dev = panel->dev;
	int ret;

	cdev->name = panel->name;
	if (device_property_present(dev, "label") &&
	    (device_property_read_string(dev, "label", &cdev->name) ||
	     !*cdev->name || strlen(cdev->name) >= LED_MAX_NAME_SIZE))
		return dev_err_probe(dev, -EINVAL, "label must be a string of 1 to %d bytes\n",
				     LED_MAX_NAME_SIZE - 1);

	ret = etek_read_range(dev, dev_fwnode(dev), "max-brightness", 1, panel->max_brightness,
			      &panel->max_brightness);
	if (ret)
		return ret;

	cdev->brightness = panel->max_brightness;
	ret = etek_read_range(dev, dev_fwnode(dev), "default-brightness", 0, panel->max_brightness,
			      &cdev->brightness);
	if (ret)
		return ret;

	if (device_property_read_bool(dev, "retain-state-shutdown"))
		bitmap_fill(panel->retained_cells, ETEK_MAX_CELLS);

	return etek_check_led_properties(panel, dev_fwnode(dev), ETEK_NODE_PANEL);
}

static void etek_led_close_sysfs(void *data)
{
	struct led_classdev *cdev = data;

	mutex_lock(&cdev->led_access);
	led_sysfs_disable(cdev);
	mutex_unlock(&cdev->led_access);
}

/*
 * Call after registering @cdev. The LED core removes an LED's trigger before
 * its files, so a trigger written in between would outlive the LED.
 */
int devm_etek_led_guard_removal(struct device *dev, struct led_classdev *cdev)
{
	return devm_add_action_or_reset(dev, etek_led_close_sysfs, cdev);
}

/*
 * Given the node at registration, the LED core would name a panel that has no
 * label after the node, not after the chip. So the node, by which consumers
 * find the LED, is set afterwards. The default trigger follows it, because it
 * may read led-pattern from there.
 */
static void etek_panel_attach_node(struct etek_panel *panel)
{
	struct led_classdev *cdev = &panel->cdev;

	mutex_lock(&cdev->led_access);
	device_set_node(cdev->dev, dev_fwnode(panel->dev));
	device_property_read_string(panel->dev, "linux,default-trigger", &cdev->default_trigger);
	led_trigger_set_default(cdev);
	mutex_unlock(&cdev->led_access);
}

int devm_etek_panel_register_led(struct etek_panel *panel)
{
	struct led_classdev *cdev = &panel->cdev;
	int ret;

	etek_sysfs_add(panel, &etek_panel_group);
	cdev->groups = panel->groups;
	cdev->brightness_set = etek_panel_brightness_set;
	cdev->max_brightness = panel->max_brightness;
	cdev->brightness = min(cdev->brightness, cdev->max_brightness);
	panel->wanted.brightness = cdev->brightness;

	ret = devm_led_classdev_register(panel->dev, &panel->cdev);
	if (ret)
		return dev_err_probe(panel->dev, ret, "cannot register %s\n", panel->cdev.name);

	etek_panel_attach_node(panel);

	return devm_etek_led_guard_removal(panel->dev, &panel->cdev);
}
