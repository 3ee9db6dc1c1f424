// SPDX-License-Identifier: GPL-2.0-only
/*
 * The sysfs files for the panel's settings, and the functions with which views add their own
 * files.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/kstrtox.h>
#include <linux/mutex.h>
#include <linux/sysfs.h>

#include "internal.h"

#define ETEK_MIN_REFRESH_MS	100
/* No chip can draw more, so this is as good as no budget. */
#define ETEK_MAX_BUDGET_MICROAMP	600000

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_etek_panel(dev)->refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct etek_panel *panel = to_etek_panel(dev);
	unsigned int ms;
	int ret;

	ret = kstrtouint(buf, 10, &ms);
	if (ret)
		return ret;
	if (ms && ms < ETEK_MIN_REFRESH_MS)
		return -EINVAL;

	mutex_lock(&panel->lock);
	panel->refresh_ms = ms;
	etek_panel_flush(panel);
	mutex_unlock(&panel->lock);

	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t dimmer_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_etek_panel(dev)->dimmer));
}

static ssize_t dimmer_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct etek_panel *panel = to_etek_panel(dev);
	u8 dimmer;

	if (kstrtou8(buf, 10, &dimmer) || !dimmer)
		return -EINVAL;

	mutex_lock(&panel->lock);
	panel->dimmer = dimmer;
	etek_panel_flush(panel);
	mutex_unlock(&panel->lock);

	return count;
}
static DEVICE_ATTR_RW(dimmer);

static ssize_t budget_microamp_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_etek_panel(dev)->budget_microamp));
}

static ssize_t budget_microamp_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	struct etek_panel *panel = to_etek_panel(dev);
	u32 most = panel->described_budget ?: ETEK_MAX_BUDGET_MICROAMP;
	u32 microamp;

	if (kstrtou32(buf, 10, &microamp) || microamp < ETEK_MIN_BUDGET_MICROAMP || microamp > most)
		return -EINVAL;

	mutex_lock(&panel->lock);
	panel->budget_microamp = microamp;
	etek_panel_flush(panel);
	mutex_unlock(&panel->lock);

	return count;
}
static DEVICE_ATTR_RW(budget_microamp);

static ssize_t rotation_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_etek_panel(dev)->rotation));
}

static ssize_t rotation_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	unsigned int degrees;
	int ret;

	if (kstrtouint(buf, 10, &degrees))
		return -EINVAL;

	ret = etek_views_rotate(to_etek_panel(dev), degrees);
	if (ret)
		return ret;

	return count;
}
static DEVICE_ATTR_RW(rotation);

static struct attribute *etek_panel_attrs[] = {
	&dev_attr_refresh_ms.attr,
	&dev_attr_dimmer.attr,
	&dev_attr_budget_microamp.attr,
	&dev_attr_rotation.attr,
	NULL
};

static umode_t etek_panel_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct etek_panel *panel = to_etek_panel(kobj_to_dev(kobj));

	if (attr == &dev_attr_dimmer.attr && !panel->has_pwm)
		return 0;
	if (attr == &dev_attr_budget_microamp.attr && !panel->has_pwm)
		return 0;
	if (attr == &dev_attr_rotation.attr && !panel->rotation_step)
		return 0;

	return attr->mode;
}

const struct attribute_group etek_panel_group = {
	.attrs = etek_panel_attrs,
	.is_visible = etek_panel_attr_mode,
};

/**
 * etek_sysfs_add() - add files to the panel's LED device, before that is registered
 * @panel: the panel
 * @group: the files
 *
 * As groups of the device, the files exist before udev hears of it.
 *
 * Return: 0, or -ENOSPC after logging that the panel has %ETEK_MAX_GROUPS already.
 */
int etek_sysfs_add(struct etek_panel *panel, const struct attribute_group *group)
{
	unsigned int i;

	for (i = 0; i < ETEK_MAX_GROUPS; i++) {
		if (!panel->groups[i]) {
			panel->groups[i] = group;
			return 0;
		}
	}

	return dev_err_probe(panel->dev, -ENOSPC,
			     "the views have more than %d groups of files\n", ETEK_MAX_GROUPS);
}

static const struct bin_attribute *etek_sized_copy(struct device *dev, struct bin_attribute file,
						   size_t size)
{
	file.size = size;
	sysfs_bin_attr_init(&file);

	return devm_kmemdup(dev, &file, sizeof(file), GFP_KERNEL);
}

/**
 * devm_etek_sysfs_add_binary() - add files, with binary ones whose size depends on the panel
 * @panel: the panel
 * @size: the size of each binary file
 * @attrs: the other files, ending in NULL
 * @binaries: the binary files, of which each panel gets a copy
 * @count: the number of @binaries
 *
 * Return: 0, -ENOMEM, or the error of etek_sysfs_add().
 */
int devm_etek_sysfs_add_binary(struct etek_panel *panel, size_t size, struct attribute **attrs,
			       const struct bin_attribute * const *binaries, unsigned int count)
{
	struct device *dev = panel->dev;
	const struct bin_attribute **list;
	struct attribute_group *group;
	unsigned int i;

	group = devm_kzalloc(dev, sizeof(*group), GFP_KERNEL);
	list = devm_kcalloc(dev, count + 1, sizeof(*list), GFP_KERNEL);
	if (!group || !list)
		return -ENOMEM;

	for (i = 0; i < count; i++) {
		list[i] = etek_sized_copy(dev, *binaries[i], size);
		if (!list[i])
			return -ENOMEM;
	}

	group->attrs = attrs;
	/* Kernels differ in how much of this list is const. */
	group->bin_attrs = (void *)list;

	return etek_sysfs_add(panel, group);
}
