// SPDX-License-Identifier: GPL-2.0-only
/* The frame and the panel's settings in sysfs. */

#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "internal.h"

#define ETEK_MIN_REFRESH_MS	100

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

	mutex_lock(&panel->lock);

	spin_lock_irq(&panel->wanted_lock);
	etek_panel_set_cells(panel, offset, buf, count);
	spin_unlock_irq(&panel->wanted_lock);

	ret = etek_panel_flush(panel);

	mutex_unlock(&panel->lock);

	return ret ?: count;
}

static BIN_ATTR_RW(frame, 0);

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

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_etek_panel(dev)->refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	unsigned int ms;
	int ret;

	ret = kstrtouint(buf, 10, &ms);
	if (ret)
		return ret;
	if (ms && ms < ETEK_MIN_REFRESH_MS)
		return -EINVAL;

	etek_panel_set_refresh(to_etek_panel(dev), ms);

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

bool etek_rotation_is_valid(const struct etek_panel *panel, u32 degrees)
{
	return degrees < 360 && degrees % (panel->digits ? 180 : 90) == 0;
}

static ssize_t rotation_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_etek_panel(dev)->rotation));
}

static ssize_t rotation_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct etek_panel *panel = to_etek_panel(dev);
	unsigned int degrees;

	if (kstrtouint(buf, 10, &degrees) || !etek_rotation_is_valid(panel, degrees))
		return -EINVAL;

	mutex_lock(&panel->lock);
	WRITE_ONCE(panel->rotation, degrees);
	if (panel->digits)
		etek_digits_rotate(panel->digits);
	mutex_unlock(&panel->lock);

	return count;
}
static DEVICE_ATTR_RW(rotation);

static struct attribute *etek_panel_attrs[] = {
	&dev_attr_num_grids.attr,
	&dev_attr_num_segments.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_dimmer.attr,
	&dev_attr_rotation.attr,
	NULL
};

static umode_t etek_panel_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct etek_panel *panel = to_etek_panel(kobj_to_dev(kobj));

	if (attr == &dev_attr_dimmer.attr && !panel->has_pwm)
		return 0;
	if (attr == &dev_attr_rotation.attr && !panel->digits && !panel->pixels)
		return 0;

	return attr->mode;
}

static const struct attribute_group etek_panel_group = {
	.attrs = etek_panel_attrs,
	.is_visible = etek_panel_attr_mode,
};

/* The files become groups of the LED device, so that they exist before udev hears of it. */
void etek_sysfs_add(struct etek_panel *panel, const struct attribute_group *group)
{
	const struct attribute_group **slot = panel->groups;

	while (*slot)
		slot++;
	*slot = group;
}

struct etek_sized_group {
	struct attribute_group group;
	typeof(bin_attr_frame) binary;
};

/* The size of @binary differs from panel to panel, so each panel gets a copy of it. */
int devm_etek_sysfs_add_with_binary(struct etek_panel *panel, const struct attribute_group *group,
				    const struct bin_attribute *binary, size_t size)
{
	const struct bin_attribute *list[2] = {};
	struct etek_sized_group *copy;

	copy = devm_kzalloc(panel->dev, sizeof(*copy), GFP_KERNEL);
	if (!copy)
		return -ENOMEM;

	copy->binary = *binary;
	copy->binary.size = size;
	sysfs_bin_attr_init(&copy->binary);
	list[0] = &copy->binary;

	copy->group = *group;
	copy->group.bin_attrs = devm_kmemdup(panel->dev, list, sizeof(list), GFP_KERNEL);
	if (!copy->group.bin_attrs)
		return -ENOMEM;

	etek_sysfs_add(panel, &copy->group);

	return 0;
}

int devm_etek_sysfs_init(struct etek_panel *panel)
{
	panel->cdev.groups = panel->groups;

	return devm_etek_sysfs_add_with_binary(panel, &etek_panel_group, &bin_attr_frame,
					       etek_panel_num_cells(panel));
}
