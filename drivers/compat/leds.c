// SPDX-License-Identifier: GPL-2.0-only
/*
 * Registers LEDs in a way that avoids a crash of some LED cores.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/led-class-multicolor.h>
#include <linux/leds.h>
#include <linux/property.h>
#include <linux/sprintf.h>

#include <uapi/linux/uleds.h>

#include "compat.h"

#undef devm_led_classdev_register_ext
#undef devm_led_classdev_multicolor_register_ext

/*
 * In 6.1.53 to 6.1.56, and in other stable kernels of those weeks, naming an
 * LED after LED_COLOR_ID_MULTI is a BUG(). The core does not read the colour of
 * an LED that has a label, so while such an LED is registered its node is lent
 * one that gives the same name.
 */
static bool etek_compat_needs_label(const struct led_init_data *init_data)
{
	u32 color;

	if (!ETEK_COMPAT_MULTI_MAY_CRASH || !init_data)
		return false;
	if (fwnode_property_present(init_data->fwnode, "label"))
		return false;
	if (fwnode_property_read_u32(init_data->fwnode, "color", &color))
		return false;

	return color == LED_COLOR_ID_MULTI;
}

/* Returns the software node that holds the label, NULL if none is needed, or an error pointer. */
static struct fwnode_handle *etek_compat_lend_label(const struct led_init_data *init_data)
{
	char name[LED_MAX_NAME_SIZE];
	const struct property_entry props[] = { PROPERTY_ENTRY_STRING("label", name), { } };
	struct fwnode_handle *label;
	const char *function = "";
	u32 number;

	if (!etek_compat_needs_label(init_data))
		return NULL;

	if (!fwnode_property_read_string(init_data->fwnode, "function", &function) &&
	    !fwnode_property_read_u32(init_data->fwnode, "function-enumerator", &number))
		scnprintf(name, sizeof(name), "multicolor:%s-%d", function, number);
	else
		scnprintf(name, sizeof(name), "multicolor:%s", function);

	label = fwnode_create_software_node(props, NULL);
	if (!IS_ERR(label))
		init_data->fwnode->secondary = label;

	return label;
}

static void etek_compat_take_label_back(const struct led_init_data *init_data,
					struct fwnode_handle *label)
{
	if (!label)
		return;

	init_data->fwnode->secondary = NULL;
	fwnode_remove_software_node(label);
}

/**
 * etek_compat_register_led() - stand in for devm_led_classdev_register_ext()
 * @dev: the parent, which unregisters the LED when it is unbound
 * @cdev: the LED
 * @init_data: what to name it after, or NULL
 *
 * Return: 0 or a negative error.
 */
int etek_compat_register_led(struct device *dev, struct led_classdev *cdev,
			     struct led_init_data *init_data)
{
	struct fwnode_handle *label;
	int ret;

	label = etek_compat_lend_label(init_data);
	if (IS_ERR(label))
		return PTR_ERR(label);

	ret = devm_led_classdev_register_ext(dev, cdev, init_data);
	etek_compat_take_label_back(init_data, label);

	return ret;
}

#if IS_ENABLED(CONFIG_LEDS_CLASS_MULTICOLOR)
/**
 * etek_compat_register_multicolor() - stand in for devm_led_classdev_multicolor_register_ext()
 * @dev: the parent, which unregisters the LED when it is unbound
 * @mc: the LED
 * @init_data: what to name it after
 *
 * Return: 0 or a negative error.
 */
int etek_compat_register_multicolor(struct device *dev, struct led_classdev_mc *mc,
				    struct led_init_data *init_data)
{
	struct fwnode_handle *label;
	int ret;

	label = etek_compat_lend_label(init_data);
	if (IS_ERR(label))
		return PTR_ERR(label);

	ret = devm_led_classdev_multicolor_register_ext(dev, mc, init_data);
	etek_compat_take_label_back(init_data, label);

	return ret;
}
#endif
