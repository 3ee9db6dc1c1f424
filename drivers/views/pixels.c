// SPDX-License-Identifier: GPL-2.0-only
/*
 * The sysfs file "pixels", which holds the cells as a picture, row by row from the top left.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/array_size.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/overflow.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <linux/sysfs.h>

#include "../panel/internal.h"
#include "pixels.h"
#include "views.h"

#define ETEK_MAX_PIXEL_ENTRIES	1024
#define ETEK_RGB_CHANNELS	3

struct etek_pixels_view {
	struct etek_view view;
	struct etek_pixels pixels;
};

static struct etek_pixels *etek_pixels_of(struct etek_view *view)
{
	return &container_of(view, struct etek_pixels_view, view)->pixels;
}

static void etek_pixels_find_weak_channels(struct etek_view *view,
					   const struct etek_picture *picture, unsigned long *weak)
{
	struct etek_pixels *pixels = etek_pixels_of(view);
	unsigned int pixel, i;

	if (pixels->channels != ETEK_RGB_CHANNELS)
		return;

	for (pixel = 0; pixel < pixels->width * pixels->height; pixel++) {
		const u16 *channels = &pixels->cells[pixel * ETEK_RGB_CHANNELS];
		u16 cells[ETEK_RGB_CHANNELS];
		unsigned int count = 0;

		for (i = 0; i < ETEK_RGB_CHANNELS; i++) {
			if (channels[i] != ETEK_PIXEL_HOLE)
				cells[count++] = channels[i];
		}

		etek_mark_weak_channels(picture, cells, count, weak);
	}
}

static const struct etek_view_ops etek_pixels_ops = {
	.find_weak_channels = etek_pixels_find_weak_channels,
	.rotation_step = 90,
};

static struct etek_pixels *to_etek_pixels(struct etek_panel *panel)
{
	return etek_pixels_of(etek_view_find(panel, &etek_pixels_ops));
}

static ssize_t pixels_read(struct file *file, struct kobject *kobj,
			   const struct bin_attribute *attr, char *buf, loff_t offset, size_t count)
{
	struct etek_panel *panel = to_etek_panel(kobj_to_dev(kobj));
	unsigned int i, rotation = READ_ONCE(panel->rotation);
	struct etek_pixels *pixels = to_etek_pixels(panel);

	spin_lock_irq(&panel->wanted_lock);
	for (i = 0; i < count; i++) {
		u16 cell = etek_pixels_cell(pixels, rotation, offset + i);

		buf[i] = cell == ETEK_PIXEL_HOLE ? 0 : panel->wanted.cells[cell];
	}
	spin_unlock_irq(&panel->wanted_lock);

	return count;
}

static void etek_pixels_set(struct etek_panel *panel, unsigned int offset, const u8 *levels,
			    unsigned int count)
{
	struct etek_pixels *pixels = to_etek_pixels(panel);
	unsigned int i;

	for (i = 0; i < count; i++) {
		u16 cell = etek_pixels_cell(pixels, panel->rotation, offset + i);

		if (cell != ETEK_PIXEL_HOLE)
			etek_panel_set_cell(panel, cell, levels[i]);
	}
}

static ssize_t pixels_write(struct file *file, struct kobject *kobj,
			    const struct bin_attribute *attr, char *buf, loff_t offset,
			    size_t count)
{
	struct etek_panel *panel = to_etek_panel(kobj_to_dev(kobj));
	int ret;

	ret = etek_panel_write(panel, offset, buf, count, etek_pixels_set);
	if (ret)
		return ret;

	return count;
}

static BIN_ATTR_RW(pixels, 0);

static ssize_t width_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct etek_panel *panel = to_etek_panel(dev);

	return sysfs_emit(buf, "%u\n",
			  etek_pixels_width(to_etek_pixels(panel), READ_ONCE(panel->rotation)));
}
static DEVICE_ATTR_RO(width);

static ssize_t height_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct etek_panel *panel = to_etek_panel(dev);

	return sysfs_emit(buf, "%u\n",
			  etek_pixels_height(to_etek_pixels(panel), READ_ONCE(panel->rotation)));
}
static DEVICE_ATTR_RO(height);

static ssize_t channels_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_etek_pixels(to_etek_panel(dev))->channels);
}
static DEVICE_ATTR_RO(channels);

static struct attribute *etek_pixels_attrs[] = {
	&dev_attr_width.attr,
	&dev_attr_height.attr,
	&dev_attr_channels.attr,
	NULL
};

static const struct bin_attribute * const etek_pixels_binaries[] = {
	&bin_attr_pixels,
};

static int etek_pixels_claim_cells(struct etek_panel *panel, struct fwnode_handle *node,
				   const u32 *pairs, u16 *cells, unsigned int entries)
{
	/* Not the panel's named_cells, so that a cell may be both a pixel and an LED. */
	DECLARE_BITMAP(claimed, ETEK_MAX_CELLS) = {};
	unsigned int i;
	int cell;

	for (i = 0; i < entries; i++) {
		u32 grid = pairs[2 * i], segment = pairs[2 * i + 1];

		if (etek_is_hole(grid, segment)) {
			cells[i] = ETEK_PIXEL_HOLE;
			continue;
		}

		cell = etek_claim_cell(panel, node, grid, segment, claimed);
		if (cell < 0)
			return cell;
		cells[i] = cell;
	}

	return 0;
}

static int etek_pixels_parse_cells(struct etek_panel *panel, struct fwnode_handle *node,
				   u16 *cells, unsigned int entries)
{
	u32 *pairs;
	int ret;

	pairs = kcalloc(2 * entries, sizeof(*pairs), GFP_KERNEL);
	if (!pairs)
		return -ENOMEM;

	ret = fwnode_property_read_u32_array(node, "etekmicro,cells", pairs, 2 * entries);
	if (ret)
		goto out_free;

	ret = etek_pixels_claim_cells(panel, node, pairs, cells, entries);

out_free:
	kfree(pairs);

	return ret;
}

static int etek_pixels_parse_width(struct device *dev, struct fwnode_handle *node, u32 *width)
{
	if (!fwnode_property_present(node, "etekmicro,width"))
		return dev_err_probe(dev, -EINVAL,
				     "%pfwP: etekmicro,width must be given, 1 to %d\n",
				     node, ETEK_MAX_PIXEL_ENTRIES);

	return etek_read_range(dev, node, "etekmicro,width", 1, ETEK_MAX_PIXEL_ENTRIES, width);
}

static int etek_pixels_parse_channels(struct device *dev, struct fwnode_handle *node, u32 *channels)
{
	if (!fwnode_property_present(node, "etekmicro,channels"))
		return 0;

	if (fwnode_property_count_u32(node, "etekmicro,channels") != 1 ||
	    fwnode_property_read_u32(node, "etekmicro,channels", channels) ||
	    (*channels != 1 && *channels != ETEK_RGB_CHANNELS))
		return dev_err_probe(dev, -EINVAL, "%pfwP: etekmicro,channels must be 1 or 3\n",
				     node);

	return 0;
}

static int etek_pixels_create(struct etek_panel *panel, struct fwnode_handle *node)
{
	int values = fwnode_property_count_u32(node, "etekmicro,cells");
	u32 width = 0, channels = 1, entries = values / 2;
	struct device *dev = panel->dev;
	struct etek_pixels_view *view;
	struct etek_pixels *pixels;
	int ret;

	ret = etek_pixels_parse_width(dev, node, &width);
	if (ret)
		return ret;

	ret = etek_pixels_parse_channels(dev, node, &channels);
	if (ret)
		return ret;

	if (values <= 0 || values % (2 * width * channels) || entries > ETEK_MAX_PIXEL_ENTRIES)
		return dev_err_probe(dev, -EINVAL,
				     "%pfwP: etekmicro,cells must be whole rows of %u <grid segment> pairs, at most %d pairs in all\n",
				     node, width * channels, ETEK_MAX_PIXEL_ENTRIES);

	view = devm_kzalloc(dev, struct_size(view, pixels.cells, entries), GFP_KERNEL);
	if (!view)
		return -ENOMEM;

	pixels = &view->pixels;
	pixels->width = width;
	pixels->height = entries / (width * channels);
	pixels->channels = channels;
	etek_view_add(panel, &view->view, &etek_pixels_ops);

	ret = etek_pixels_parse_cells(panel, node, pixels->cells, entries);
	if (ret)
		return ret;

	return devm_etek_sysfs_add_binary(panel, entries, etek_pixels_attrs, etek_pixels_binaries,
					  ARRAY_SIZE(etek_pixels_binaries));
}

/**
 * etek_pixels_probe() - add the pixels, if the description has any
 * @panel: the panel
 *
 * Return: 0, or an error whose cause has been logged.
 */
int etek_pixels_probe(struct etek_panel *panel)
{
	return etek_parse_container(panel, "pixels", etek_pixels_create);
}
