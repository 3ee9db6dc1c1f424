// SPDX-License-Identifier: GPL-2.0-only
/* Registers a panel as an LED device, whose brightness is the whole panel's. */

#include <linux/bitmap.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>

#include <uapi/linux/uleds.h>

#include "internal.h"

/* A lower budget is most likely in milliamps by mistake. */
#define ETEK_MIN_BUDGET_MICROAMP	1000

static void etek_panel_brightness_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct etek_panel *panel = container_of(cdev, struct etek_panel, cdev);
	unsigned long flags;

	spin_lock_irqsave(&panel->wanted_lock, flags);
	panel->wanted.brightness = brightness;
	spin_unlock_irqrestore(&panel->wanted_lock, flags);

	etek_panel_flush_soon(panel);
}

static int etek_panel_parse_led(struct etek_panel *panel)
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

	cdev->max_brightness = panel->max_brightness;
	ret = etek_read_range(dev, dev_fwnode(dev), "max-brightness", 1, panel->max_brightness,
			      &cdev->max_brightness);
	if (ret)
		return ret;

	cdev->brightness = cdev->max_brightness;
	ret = etek_read_range(dev, dev_fwnode(dev), "default-brightness", 0, cdev->max_brightness,
			      &cdev->brightness);
	if (ret)
		return ret;

	cdev->brightness_set = etek_panel_brightness_set;
	panel->wanted.brightness = cdev->brightness;
	if (device_property_read_bool(dev, "retain-state-shutdown"))
		bitmap_fill(panel->retained_cells, ETEK_MAX_CELLS);

	return etek_check_led_properties(panel, dev_fwnode(dev), ETEK_NODE_PANEL);
}

/* Call once the digits and the pixels are known. */
static int etek_panel_parse_rotation(struct etek_panel *panel)
{
	struct device *dev = panel->dev;

	if (!panel->digits && !panel->pixels) {
		etek_warn_ignored(dev, dev_fwnode(dev), "rotation",
				  "there are no digits or pixels");
		return 0;
	}

	if (device_property_present(dev, "rotation") &&
	    (device_property_read_u32(dev, "rotation", &panel->rotation) ||
	     !etek_rotation_is_valid(panel, panel->rotation)))
		return dev_err_probe(dev, -EINVAL, "rotation must be %s\n",
				     panel->digits ? "0 or 180 for digits" : "0, 90, 180 or 270");

	/* This also draws the default message. */
	mutex_lock(&panel->lock);
	if (panel->digits)
		etek_digits_rotate(panel->digits);
	mutex_unlock(&panel->lock);

	return 0;
}

static int etek_panel_parse(struct etek_panel *panel)
{
	int ret;

	ret = etek_panel_parse_led(panel);
	if (ret)
		return ret;

	ret = etek_read_range(panel->dev, dev_fwnode(panel->dev), "etekmicro,total-max-microamp",
			      ETEK_MIN_BUDGET_MICROAMP, U32_MAX, &panel->budget_microamp);
	if (ret)
		return ret;

	ret = devm_etek_digits_parse(panel);
	if (ret)
		return ret;

	ret = devm_etek_pixels_parse(panel);
	if (ret)
		return ret;

	ret = etek_panel_parse_rotation(panel);
	if (ret)
		return ret;

	return devm_etek_leds_parse(panel);
}

static int etek_panel_detect(struct etek_panel *panel)
{
	unsigned int chip;
	int ret = 0;

	if (!panel->ops->detect)
		return 0;

	etek_supply_wait(panel);
	for (chip = 0; !ret && chip < panel->num_chips; chip++)
		ret = panel->ops->detect(panel, chip);

	return ret;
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

static int etek_panel_publish(struct etek_panel *panel)
{
	int ret;

	ret = devm_etek_sysfs_init(panel);
	if (ret)
		return ret;

	ret = devm_led_classdev_register(panel->dev, &panel->cdev);
	if (ret)
		return dev_err_probe(panel->dev, ret, "cannot register %s\n", panel->cdev.name);

	ret = devm_etek_led_guard_removal(panel->dev, &panel->cdev);
	if (ret)
		return ret;

	etek_panel_attach_node(panel);

	ret = devm_etek_leds_register(panel);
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
 * @panel: with its public members filled in and the rest zeroed
 *
 * The whole description is checked before a chip is touched.
 *
 * Return: 0, or an error whose cause has been logged.
 */
int devm_etek_panel_register(struct etek_panel *panel)
{
	int ret;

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

	ret = etek_panel_detect(panel);
	if (ret)
		return ret;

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

MODULE_DESCRIPTION("Frame, pixels, LEDs and text for ETEK LED matrix controllers");
MODULE_LICENSE("GPL");
