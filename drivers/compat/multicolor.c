// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stands in for the multicolor LED class on kernels that were built without it,
 * as many of Armbian's are.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/array_size.h>
#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/sprintf.h>
#include <linux/sysfs.h>

#include "compat.h"

static const char * const etek_colors[] = {
	"white", "red", "green", "blue", "amber", "violet", "yellow", "ir", "multicolor", "rgb",
	"purple", "orange", "pink", "cyan", "lime",
};

static_assert(ARRAY_SIZE(etek_colors) >= LED_COLOR_ID_MAX);

static struct led_classdev_mc *to_multicolor(struct device *dev)
{
	return lcdev_to_mccdev(dev_get_drvdata(dev));
}

static ssize_t multi_index_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct led_classdev_mc *mc = to_multicolor(dev);
	unsigned int i;
	int len = 0;

	for (i = 0; i < mc->num_colors; i++)
		len += sysfs_emit_at(buf, len, "%s ",
				     etek_colors[mc->subled_info[i].color_index]);
	buf[len - 1] = '\n';

	return len;
}
static DEVICE_ATTR_RO(multi_index);

static ssize_t multi_max_intensity_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	struct led_classdev_mc *mc = to_multicolor(dev);
	unsigned int i;
	int len = 0;

	for (i = 0; i < mc->num_colors; i++)
		len += sysfs_emit_at(buf, len, "%u ", mc->led_cdev.max_brightness);
	buf[len - 1] = '\n';

	return len;
}
static DEVICE_ATTR_RO(multi_max_intensity);

static ssize_t multi_intensity_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct led_classdev_mc *mc = to_multicolor(dev);
	unsigned int i;
	int len = 0;

	for (i = 0; i < mc->num_colors; i++)
		len += sysfs_emit_at(buf, len, "%u ", mc->subled_info[i].intensity);
	buf[len - 1] = '\n';

	return len;
}

/* Takes a number for each channel and, as the class does, one more byte for the line end. */
static ssize_t multi_intensity_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	struct led_classdev_mc *mc = to_multicolor(dev);
	struct led_classdev *cdev = &mc->led_cdev;
	unsigned int values[LED_COLOR_ID_MAX], i;
	const char *rest = buf;
	int used;

	for (i = 0; i < mc->num_colors; i++, rest += used) {
		if (sscanf(rest, "%u%n", &values[i], &used) != 1)
			return -EINVAL;
	}
	if (buf + count - rest > 1)
		return -EINVAL;

	mutex_lock(&cdev->led_access);
	for (i = 0; i < mc->num_colors; i++)
		mc->subled_info[i].intensity = min(values[i], cdev->max_brightness);
	/* Setting brightness 0 would end a blink; its next phase shows the new colour. */
	if (!test_bit(LED_BLINK_SW, &cdev->work_flags))
		led_set_brightness(cdev, cdev->brightness);
	mutex_unlock(&cdev->led_access);

	return count;
}
static DEVICE_ATTR_RW(multi_intensity);

static struct attribute *etek_multicolor_attrs[] = {
	&dev_attr_multi_index.attr,
	&dev_attr_multi_max_intensity.attr,
	&dev_attr_multi_intensity.attr,
	NULL
};
ATTRIBUTE_GROUPS(etek_multicolor);

/**
 * etek_compat_calc_colors() - stand in for led_mc_calc_color_components()
 * @mc: the LED, each of whose channels receives its brightness
 * @brightness: the brightness of the whole LED
 *
 * Context: Any.
 * Return: 0.
 */
int etek_compat_calc_colors(struct led_classdev_mc *mc, enum led_brightness brightness)
{
	struct mc_subled *channel;

	for (channel = mc->subled_info; channel < mc->subled_info + mc->num_colors; channel++)
		channel->brightness = DIV_ROUND_CLOSEST(channel->intensity * brightness,
							mc->led_cdev.max_brightness);

	return 0;
}

/**
 * etek_compat_register_multicolor() - register a plain LED that has the multicolor class's files
 * @dev: the parent, which unregisters the LED when it is unbound
 * @mc: the LED
 * @init_data: as for devm_led_classdev_register_ext()
 *
 * Return: 0 or a negative error.
 */
int etek_compat_register_multicolor(struct device *dev, struct led_classdev_mc *mc,
				    struct led_init_data *init_data)
{
	mc->led_cdev.groups = etek_multicolor_groups;
#ifdef LED_MULTI_COLOR
	/* For the triggers that set a colour. */
	mc->led_cdev.flags |= LED_MULTI_COLOR;
#endif

	return devm_led_classdev_register_ext(dev, &mc->led_cdev, init_data);
}
