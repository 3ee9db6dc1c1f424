// SPDX-License-Identifier: GPL-2.0-only
/*
 * The sysfs files "frame" and "visible", which have a byte for each cell, in the chips' own order.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/array_size.h>
#include <linux/device.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../panel/internal.h"
#include "views.h"

/* sysfs keeps offset and count within the file's size. */
static ssize_t frame_read(struct file *file, struct kobject *kobj,
			  const struct bin_attribute *attr, char *buf, loff_t offset, size_t count)
{
	struct etek_panel *panel = to_etek_panel(kobj_to_dev(kobj));

	spin_lock_irq(&panel->wanted_lock);
	memcpy(buf, &panel->wanted.cells[offset], count);
	spin_unlock_irq(&panel->wanted_lock);

	return count;
}

static ssize_t frame_write(struct file *file, struct kobject *kobj,
			   const struct bin_attribute *attr, char *buf, loff_t offset, size_t count)
{
	struct etek_panel *panel = to_etek_panel(kobj_to_dev(kobj));
	int ret;

	ret = etek_panel_write(panel, offset, buf, count, etek_panel_set_cells);
	if (ret)
		return ret;

	return count;
}

static BIN_ATTR_RW(frame, 0);

static ssize_t visible_read(struct file *file, struct kobject *kobj,
			    const struct bin_attribute *attr, char *buf, loff_t offset,
			    size_t count)
{
	struct etek_picture picture;

	etek_panel_get_visible(to_etek_panel(kobj_to_dev(kobj)), &picture);
	memcpy(buf, &picture.cells[offset], count);

	return count;
}

static BIN_ATTR_RO(visible, 0);

static ssize_t num_grids_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", etek_panel_num_grids(to_etek_panel(dev)));
}
static DEVICE_ATTR_RO(num_grids);

static ssize_t num_segments_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_etek_panel(dev)->num_segments);
}
static DEVICE_ATTR_RO(num_segments);

static struct attribute *etek_frame_attrs[] = {
	&dev_attr_num_grids.attr,
	&dev_attr_num_segments.attr,
	NULL
};

static const struct bin_attribute * const etek_frame_binaries[] = {
	&bin_attr_frame,
	&bin_attr_visible,
};

/**
 * etek_frame_probe() - add the frame, which every panel has
 * @panel: the panel
 *
 * Return: 0 or a negative error.
 */
int etek_frame_probe(struct etek_panel *panel)
{
	return devm_etek_sysfs_add_binary(panel, etek_panel_num_cells(panel), etek_frame_attrs,
					  etek_frame_binaries, ARRAY_SIZE(etek_frame_binaries));
}
