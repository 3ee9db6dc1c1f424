// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shows and scrolls text on a panel's digits. Its sysfs files, such as "message", follow those
 * of the kernel's line-display.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/bitops.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/devm-helpers.h>
#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/kstrtox.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/overflow.h>
#include <linux/property.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "../panel/internal.h"
#include "text.h"
#include "views.h"

#define ETEK_MAX_DIGIT_CELLS		(14 + 1)
#define ETEK_DEFAULT_SCROLL_STEP_MS	500

/* The segments' cells, then the point's if there is one. */
struct etek_digit {
	u16 num_cells;
	u16 cells[ETEK_MAX_DIGIT_CELLS];
};

/**
 * struct etek_digits - a row of digits, guarded by the panel's lock
 * @view: its place in the panel
 * @panel: the panel
 * @scroll_work: takes one step
 * @scroll_step_ms: the time between steps; 0 stops the text
 * @step_due: when the next step comes unless the panel is paused, in jiffies
 * @step_left: the jiffies until then, as of the last change
 * @text: the message and its layout
 * @digit: the cells of each digit, from the left
 */
struct etek_digits {
	struct etek_view view;
	struct etek_panel *panel;
	struct delayed_work scroll_work;
	unsigned int scroll_step_ms;
	unsigned long step_due;
	unsigned long step_left;
	struct etek_text text;
	struct etek_digit digit[];
};

/* Ignores the result of the flush, which logs a bus error and tries again by itself. */
static void etek_digits_draw(struct etek_digits *digits)
{
	unsigned int segments = digits->text.segments;
	DECLARE_BITMAP(lit, ETEK_MAX_CELLS) = {};
	struct etek_panel *panel = digits->panel;
	u16 glyphs[ETEK_MAX_DIGITS];
	unsigned int n, i;

	etek_text_render(&digits->text, glyphs);

	spin_lock_irq(&panel->wanted_lock);
	for (n = 0; n < digits->text.layout.width; n++) {
		const struct etek_digit *digit = &digits->digit[n];

		for (i = 0; i < digit->num_cells; i++) {
			unsigned int cell = digit->cells[i];

			/* A cell that digits share is lit if any of them lights it. */
			if (glyphs[n] & (i < segments ? BIT(i) : ETEK_GLYPH_POINT))
				__set_bit(cell, lit);
			etek_panel_set_cell(panel, cell, test_bit(cell, lit) ? ETEK_CELL_FULL : 0);
		}
	}
	spin_unlock_irq(&panel->wanted_lock);

	etek_panel_flush(panel);
}

static bool etek_digits_scrolling(const struct etek_digits *digits)
{
	return digits->scroll_step_ms && digits->text.layout.scrolls;
}

static void etek_digits_step_in(struct etek_digits *digits, unsigned long delay)
{
	digits->step_left = delay;
	digits->step_due = jiffies + delay;

	if (etek_digits_scrolling(digits) && !digits->panel->paused)
		mod_delayed_work(system_power_efficient_wq, &digits->scroll_work, delay);
	else
		cancel_delayed_work(&digits->scroll_work);
}

static void etek_digits_schedule_step(struct etek_digits *digits)
{
	etek_digits_step_in(digits, msecs_to_jiffies(digits->scroll_step_ms));
}

static void etek_digits_restart(struct etek_digits *digits)
{
	etek_text_lay_out(&digits->text);
	etek_digits_schedule_step(digits);
}

/* The delay that is left is kept, or blinking would stop the text. */
static void etek_digits_pause(struct etek_view *view, bool pause)
{
	struct etek_digits *digits = container_of(view, struct etek_digits, view);
	long left = pause ? digits->step_due - jiffies : digits->step_left;

	etek_digits_step_in(digits, max(left, 0L));
}

/* Without a text, the cells stay as other views left them. */
static void etek_digits_rotate(struct etek_view *view)
{
	struct etek_digits *digits = container_of(view, struct etek_digits, view);

	digits->text.upside_down = digits->panel->rotation == 180;
	etek_digits_restart(digits);
	if (digits->text.len)
		etek_digits_draw(digits);
}

static const struct etek_view_ops etek_digits_ops = {
	.pause = etek_digits_pause,
	.rotate = etek_digits_rotate,
	.rotation_step = 180,
};

static struct etek_digits *to_etek_digits(struct device *dev)
{
	return container_of(etek_view_find(to_etek_panel(dev), &etek_digits_ops),
			    struct etek_digits, view);
}

static void etek_digits_scroll_work(struct work_struct *work)
{
	struct etek_digits *digits = container_of(work, struct etek_digits, scroll_work.work);

	mutex_lock(&digits->panel->lock);
	/* While this waited for the lock, the text may have been stopped or restarted. */
	if (etek_digits_scrolling(digits) && !digits->panel->paused &&
	    !delayed_work_pending(&digits->scroll_work)) {
		etek_digits_schedule_step(digits);
		etek_text_step(&digits->text);
		etek_digits_draw(digits);
	}
	mutex_unlock(&digits->panel->lock);
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct etek_digits *digits = to_etek_digits(dev);
	unsigned int len;

	mutex_lock(&digits->panel->lock);
	len = digits->text.len;
	/* The text may hold NUL bytes, at which sysfs_emit() would stop. */
	memcpy(buf, digits->text.bytes, len);
	mutex_unlock(&digits->panel->lock);

	return len + sysfs_emit_at(buf, len, "\n");
}

static int etek_digits_set_message(struct etek_digits *digits, const char *bytes, size_t len)
{
	bool changed;
	int ret;

	ret = etek_chars_store(&digits->text, bytes, len, &changed);
	if (ret)
		return ret;

	/* A script may write its status again and again; that text scrolls on. */
	if (changed || !etek_digits_scrolling(digits))
		etek_digits_restart(digits);
	etek_digits_draw(digits);

	return 0;
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct etek_digits *digits = to_etek_digits(dev);
	int ret;

	mutex_lock(&digits->panel->lock);
	ret = etek_digits_set_message(digits, buf, count);
	mutex_unlock(&digits->panel->lock);
	if (ret)
		return ret;

	return count;
}
static DEVICE_ATTR_RW(message);

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_etek_digits(dev)->text.layout.width);
}
static DEVICE_ATTR_RO(num_chars);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_etek_digits(dev)->scroll_step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct etek_digits *digits = to_etek_digits(dev);
	unsigned int ms;
	int ret;

	ret = kstrtouint(buf, 10, &ms);
	if (ret)
		return ret;

	mutex_lock(&digits->panel->lock);
	digits->scroll_step_ms = ms;
	etek_digits_schedule_step(digits);
	mutex_unlock(&digits->panel->lock);

	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static size_t etek_digits_map_size(const struct etek_digits *digits)
{
	const struct etek_text *text = &digits->text;

	return text->segments == 14 ? sizeof(text->map.seg14) : sizeof(text->map.seg7);
}

static ssize_t map_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct etek_digits *digits = to_etek_digits(dev);

	mutex_lock(&digits->panel->lock);
	memcpy(buf, &digits->text.map, etek_digits_map_size(digits));
	mutex_unlock(&digits->panel->lock);

	return etek_digits_map_size(digits);
}

static ssize_t map_store(struct device *dev, struct device_attribute *attr,
			 const char *buf, size_t count)
{
	struct etek_digits *digits = to_etek_digits(dev);

	if (count != etek_digits_map_size(digits))
		return -EINVAL;

	mutex_lock(&digits->panel->lock);
	memcpy(&digits->text.map, buf, count);
	if (digits->text.len)
		etek_digits_draw(digits);
	mutex_unlock(&digits->panel->lock);

	return count;
}

static struct device_attribute dev_attr_map_seg7 = __ATTR(map_seg7, 0644, map_show, map_store);
static struct device_attribute dev_attr_map_seg14 = __ATTR(map_seg14, 0644, map_show, map_store);

static struct attribute *etek_digits_attrs[] = {
	&dev_attr_message.attr,
	&dev_attr_num_chars.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_map_seg7.attr,
	&dev_attr_map_seg14.attr,
	NULL
};

static umode_t etek_digits_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	bool seg14 = to_etek_digits(kobj_to_dev(kobj))->text.segments == 14;

	if (attr == &dev_attr_map_seg7.attr && seg14)
		return 0;
	if (attr == &dev_attr_map_seg14.attr && !seg14)
		return 0;

	return attr->mode;
}

static const struct attribute_group etek_digits_group = {
	.attrs = etek_digits_attrs,
	.is_visible = etek_digits_attr_mode,
};

/* Returns the digit's position from the left, or an error. */
static int etek_digit_parse_position(struct etek_digits *digits, struct fwnode_handle *node)
{
	unsigned int width = digits->text.layout.width;
	u32 position;

	/* If each position is below the number of digits and none repeats, none is missing. */
	if (fwnode_property_count_u32(node, "reg") != 1 ||
	    fwnode_property_read_u32(node, "reg", &position) ||
	    position >= width || digits->digit[position].num_cells)
		return dev_err_probe(digits->panel->dev, -EINVAL,
				     "%pfwP: reg must number the digits 0 to %u, each once\n",
				     node, width - 1);

	return position;
}

/* Returns the number of <grid segment> pairs that were read into @pairs, or an error. */
static int etek_digit_read_pairs(struct device *dev, struct fwnode_handle *node, u32 *pairs)
{
	int values = fwnode_property_count_u32(node, "segments");
	int count = values / 2;

	if (values % 2 || (count != 7 && count != 8 && count != 14 && count != 15) ||
	    fwnode_property_read_u32_array(node, "segments", pairs, values))
		return dev_err_probe(dev, -EINVAL,
				     "%pfwP: segments must be 7, 8, 14 or 15 <grid segment> pairs\n",
				     node);

	return count;
}

static int etek_digit_claim_cells(struct etek_panel *panel, struct fwnode_handle *node,
				  const u32 *pairs, struct etek_digit *digit)
{
	unsigned int i;
	int cell;

	for (i = 0; i < digit->num_cells; i++) {
		cell = etek_claim_cell(panel, node, pairs[2 * i], pairs[2 * i + 1],
				       panel->named_cells);
		if (cell < 0)
			return cell;
		digit->cells[i] = cell;
	}

	return 0;
}

static int etek_digit_parse(void *context, struct fwnode_handle *node)
{
	struct etek_digits *digits = context;
	struct etek_panel *panel = digits->panel;
	struct etek_text *text = &digits->text;
	u32 pairs[ETEK_MAX_DIGIT_CELLS * 2];
	int position, num_cells, segments;

	position = etek_digit_parse_position(digits, node);
	if (position < 0)
		return position;

	num_cells = etek_digit_read_pairs(panel->dev, node, pairs);
	if (num_cells < 0)
		return num_cells;

	segments = num_cells >= 14 ? 14 : 7;
	if (!text->segments)
		etek_text_init(text, segments);
	else if (text->segments != segments)
		return dev_err_probe(panel->dev, -EINVAL,
				     "%pfwP: digits must be all 7-segment or all 14-segment\n",
				     node);

	etek_apply_misplaced_limits(panel, node);

	digits->digit[position].num_cells = num_cells;
	if (num_cells > segments)
		text->points |= BIT(position);

	return etek_digit_claim_cells(panel, node, pairs, &digits->digit[position]);
}

static int etek_digits_parse_message(struct etek_digits *digits)
{
	struct device *dev = digits->panel->dev;
	const char *message;
	bool changed;

	if (!device_property_present(dev, "etekmicro,default-message"))
		return 0;

	if (device_property_read_string(dev, "etekmicro,default-message", &message) ||
	    etek_chars_store(&digits->text, message, strlen(message), &changed))
		return dev_err_probe(dev, -EINVAL,
				     "etekmicro,default-message must be a string of at most %d bytes\n",
				     ETEK_TEXT_MAX_BYTES);

	return 0;
}

static int etek_digits_create(struct etek_panel *panel, struct fwnode_handle *node)
{
	unsigned int count = fwnode_get_child_node_count(node);
	struct etek_digits *digits;
	int ret;

	if (!count)
		return 0;
	if (count > ETEK_MAX_DIGITS)
		return dev_err_probe(panel->dev, -EINVAL, "%pfwP: has %u digits, at most %d fit\n",
				     node, count, ETEK_MAX_DIGITS);

	digits = devm_kzalloc(panel->dev, struct_size(digits, digit, count), GFP_KERNEL);
	if (!digits)
		return -ENOMEM;

	digits->panel = panel;
	digits->scroll_step_ms = ETEK_DEFAULT_SCROLL_STEP_MS;
	digits->text.layout.width = count;

	ret = etek_parse_children(node, digits, etek_digit_parse);
	if (ret)
		return ret;

	ret = etek_digits_parse_message(digits);
	if (ret)
		return ret;

	ret = devm_delayed_work_autocancel(panel->dev, &digits->scroll_work,
					   etek_digits_scroll_work);
	if (ret)
		return ret;

	etek_view_add(panel, &digits->view, &etek_digits_ops);

	ret = etek_sysfs_add(panel, &etek_digits_group);
	if (ret)
		return ret;

	/* This also draws the default message. */
	mutex_lock(&panel->lock);
	etek_digits_rotate(&digits->view);
	mutex_unlock(&panel->lock);

	return 0;
}

/**
 * etek_digits_probe() - add the digits, if the description has any
 * @panel: the panel
 *
 * Return: 0, or an error whose cause has been logged.
 */
int etek_digits_probe(struct etek_panel *panel)
{
	int ret;

	ret = etek_parse_container(panel, "digits", etek_digits_create);
	if (ret)
		return ret;

	if (!etek_view_find(panel, &etek_digits_ops))
		etek_warn_ignored(panel->dev, dev_fwnode(panel->dev), "etekmicro,default-message",
				  "there are no digits");

	return 0;
}
