// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shows and scrolls text on a row of digits, which is the panel's own or a field. Its sysfs files,
 * such as "message", follow those of the kernel's line-display.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/bitmap.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/devm-helpers.h>
#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/kstrtox.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "digits.h"

#define ETEK_DEFAULT_SCROLL_STEP_MS	500

/* The caller holds the panel's wanted_lock. */
static void etek_digits_set_cells(struct etek_digits *digits)
{
	DECLARE_BITMAP(lit, ETEK_MAX_CELLS) = {};
	unsigned int n, bit, cell;
	u8 level;

	for (n = 0; n < digits->text.layout.width; n++) {
		const struct etek_digit *digit = &digits->digit[n];

		for (bit = 0; bit < ETEK_DIGIT_CELLS; bit++) {
			cell = digit->cells[bit];
			if (cell == ETEK_DIGIT_HOLE)
				continue;

			/* A cell that digits share is lit if any of them lights it. */
			if (digit->glyph & (bit == ETEK_DIGIT_POINT ? ETEK_GLYPH_POINT : BIT(bit)))
				__set_bit(cell, lit);
			level = test_bit(cell, lit) ? digits->level : 0;

			if (digits->covers)
				etek_cover_set_cell(digits->panel, cell, digits->has_text, level);
			else
				etek_panel_set_cell(digits->panel, cell, level);
		}
	}
}

/* Ignores the result of the flush, which logs a bus error and tries again by itself. */
static void etek_digits_draw(struct etek_digits *digits)
{
	struct etek_panel *panel = digits->panel;
	u16 glyphs[ETEK_MAX_DIGITS];
	unsigned int n;

	etek_text_render(&digits->text, glyphs);

	spin_lock_irq(&panel->wanted_lock);
	for (n = 0; n < digits->text.layout.width; n++)
		digits->digit[n].glyph = glyphs[n];
	digits->has_text = digits->text.len;
	etek_digits_set_cells(digits);
	spin_unlock_irq(&panel->wanted_lock);

	etek_panel_flush(panel);
}

/**
 * etek_digits_set_level() - set the level of the lit bars, and have it sent in the background
 * @digits: the digits
 * @level: the level; at 0 they keep their text
 *
 * Context: Any.
 */
void etek_digits_set_level(struct etek_digits *digits, u8 level)
{
	struct etek_panel *panel = digits->panel;
	unsigned long flags;

	spin_lock_irqsave(&panel->wanted_lock, flags);
	digits->level = level;
	etek_digits_set_cells(digits);
	spin_unlock_irqrestore(&panel->wanted_lock, flags);

	etek_panel_schedule_flush(panel);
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

/**
 * etek_digits_find() - find the digits whose files an LED device has
 * @panel: the panel
 * @cdev: the panel's own LED device, or a field's
 *
 * Context: Any, as the views do not change after probe.
 * Return: the digits, or NULL.
 */
struct etek_digits *etek_digits_find(struct etek_panel *panel, const struct led_classdev *cdev)
{
	struct etek_digits *digits;
	struct etek_view *view;

	list_for_each_entry(view, &panel->views, list) {
		if (view->ops != &etek_digits_ops)
			continue;

		digits = container_of(view, struct etek_digits, view);
		if (digits->cdev == cdev)
			return digits;
	}

	return NULL;
}

static struct etek_digits *to_etek_digits(struct device *dev)
{
	return etek_digits_find(dev_get_drvdata(dev->parent), dev_get_drvdata(dev));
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
	/* The new glyphs may need other bars. Text that scrolls has them all, and goes on. */
	if (!digits->text.layout.scrolls)
		etek_digits_restart(digits);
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

const struct attribute_group etek_digits_group = {
	.attrs = etek_digits_attrs,
	.is_visible = etek_digits_attr_mode,
};

/**
 * devm_etek_digits_add() - make digits a view of their panel, and draw their default message
 * @digits: from devm_etek_digits_parse()
 * @cdev: the LED device that is to have etek_digits_group among its groups
 * @level: the level of the lit bars
 *
 * Return: 0 or -ENOMEM.
 */
int devm_etek_digits_add(struct etek_digits *digits, struct led_classdev *cdev, u8 level)
{
	struct etek_panel *panel = digits->panel;
	int ret;

	digits->cdev = cdev;
	digits->level = level;
	digits->scroll_step_ms = ETEK_DEFAULT_SCROLL_STEP_MS;

	ret = devm_delayed_work_autocancel(panel->dev, &digits->scroll_work,
					   etek_digits_scroll_work);
	if (ret)
		return ret;

	etek_view_add(panel, &digits->view, &etek_digits_ops);

	mutex_lock(&panel->lock);
	etek_digits_rotate(&digits->view);
	mutex_unlock(&panel->lock);

	return 0;
}
