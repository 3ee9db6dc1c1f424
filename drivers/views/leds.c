// SPDX-License-Identifier: GPL-2.0-only
/*
 * Registers the single and multicolor LED devices that the device tree describes.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/bitmap.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/led-class-multicolor.h>
#include <linux/minmax.h>
#include <linux/overflow.h>
#include <linux/property.h>
#include <linux/sort.h>
#include <linux/spinlock.h>
#include <linux/sprintf.h>
#include <linux/string.h>

#include "../panel/internal.h"
#include "views.h"

/**
 * struct etek_led - a single or multicolor LED
 * @view: its place in the panel
 * @panel: the panel
 * @node: its description
 * @cell: the cell that the reg of @node names
 * @multicolor: it is a multi-led
 * @covers: it hides what lies in its cells while its brightness is above 0
 * @claimed: only while it is parsed: the bitmap that its cells join
 * @retains: a mask of &enum etek_stop, at which it stays as it is
 * @mc: its device. A single LED has one channel, and registers only @mc.led_cdev.
 * @channels: the colours, each with a cell's index as its channel
 */
struct etek_led {
	struct etek_view view;
	struct etek_panel *panel;
	struct fwnode_handle *node;
	unsigned int cell;
	bool multicolor;
	bool covers;
	unsigned long *claimed;
	unsigned int retains;
	struct led_classdev_mc mc;
	struct mc_subled channels[];
};

static struct etek_led *to_etek_led(struct led_classdev *cdev)
{
	return container_of(cdev, struct etek_led, mc.led_cdev);
}

/* Never sleeps. While the bus is busy, changes gather in the cells and share the next flush. */
static void etek_led_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct etek_led *led = to_etek_led(cdev);
	struct etek_panel *panel = led->panel;
	unsigned long flags;
	unsigned int i;

	spin_lock_irqsave(&panel->wanted_lock, flags);

	if (led->multicolor)
		led_mc_calc_color_components(&led->mc, brightness);
	else
		led->channels[0].brightness = brightness;

	for (i = 0; i < led->mc.num_colors; i++) {
		const struct mc_subled *channel = &led->channels[i];

		if (led->covers)
			etek_cover_set_cell(panel, channel->channel, brightness,
					    channel->brightness);
		else
			etek_panel_set_cell(panel, channel->channel, channel->brightness);
	}

	spin_unlock_irqrestore(&panel->wanted_lock, flags);

	etek_panel_schedule_flush(panel);
}

/* Reads the cell, because another view may have set it since the LED was written. */
static enum led_brightness etek_led_get(struct led_classdev *cdev)
{
	struct etek_led *led = to_etek_led(cdev);
	unsigned int level = READ_ONCE(led->panel->wanted.cells[led->cell]);

	return min(level, cdev->max_brightness);
}

static int etek_led_register(struct etek_view *view)
{
	struct etek_led *led = container_of(view, struct etek_led, view);
	char unnamed[sizeof(":led-4294967295-4294967295")];
	struct etek_panel *panel = led->panel;

	snprintf(unnamed, sizeof(unnamed), ":led-%u-%u",
		 led->cell / panel->num_segments, led->cell % panel->num_segments);

	return devm_etek_register_view_led(panel, led->node, unnamed, &led->mc.led_cdev,
					   led->multicolor);
}

static void etek_led_find_weak_channels(struct etek_view *view, const struct etek_picture *picture,
					unsigned long *weak)
{
	struct etek_led *led = container_of(view, struct etek_led, view);
	u16 cells[LED_COLOR_ID_MAX];
	unsigned int i;

	for (i = 0; i < led->mc.num_colors; i++)
		cells[i] = led->channels[i].channel;

	etek_mark_weak_channels(picture, cells, led->mc.num_colors, weak);
}

static void etek_led_find_retained(struct etek_view *view, enum etek_stop stop,
				   unsigned long *cells)
{
	struct etek_led *led = container_of(view, struct etek_led, view);
	unsigned int i, cell;

	if (!(led->retains & stop))
		return;

	for (i = 0; i < led->mc.num_colors; i++) {
		cell = led->channels[i].channel;
		/* It keeps the cell only if what shows there is its own. */
		if (led->covers == etek_cell_is_covered(led->panel, cell))
			__set_bit(cell, cells);
	}
}

static const struct etek_view_ops etek_led_ops = {
	.register_device = etek_led_register,
	.find_weak_channels = etek_led_find_weak_channels,
	.find_retained = etek_led_find_retained,
};

static int etek_led_check_node(struct etek_panel *panel, struct fwnode_handle *node,
			       enum etek_node_kind kind, u32 reg[2])
{
	if (fwnode_property_count_u32(node, "reg") != 2 ||
	    fwnode_property_read_u32_array(node, "reg", reg, 2))
		return dev_err_probe(panel->dev, -EINVAL, "%pfwP: reg must be <grid segment>\n",
				     node);

	return etek_check_led_properties(panel, node, kind);
}

/* @node is a single LED's own, or that of a channel of a multi-led. */
static int etek_led_add_channel(struct etek_led *led, struct fwnode_handle *node,
				const u32 reg[2], u32 cap)
{
	struct mc_subled *channel = &led->channels[led->mc.num_colors++];
	u32 max_brightness = led->mc.led_cdev.max_brightness;
	struct etek_panel *panel = led->panel;
	int cell, ret;

	cell = etek_claim_cell(panel, node, reg[0], reg[1], led->claimed);
	if (cell < 0)
		return cell;

	channel->channel = cell;
	channel->intensity = max_brightness;

	ret = devm_etek_cap_cell(panel, cell, min(cap, max_brightness));
	if (ret)
		return ret;

	return etek_read_range(panel->dev, node, "color", 0, LED_COLOR_ID_MAX - 1,
			       &channel->color_index);
}

static int etek_led_parse_channel(void *context, struct fwnode_handle *node)
{
	struct etek_led *led = context;
	struct etek_panel *panel = led->panel;
	u32 reg[2], cap = etek_led_full_level(panel);
	int ret;

	ret = etek_led_check_node(panel, node, ETEK_NODE_CHANNEL, reg);
	if (ret)
		return ret;

	if (!fwnode_property_present(node, "color"))
		return dev_err_probe(panel->dev, -EINVAL, "%pfwP: a channel needs a color\n", node);

	etek_read_range_or_warn(panel->dev, node, "max-brightness", 1, cap, &cap);
	ret = etek_led_add_channel(led, node, reg, cap);
	if (ret)
		return ret;

	etek_read_range_or_warn(panel->dev, node, "default-intensity", 0,
				led->mc.led_cdev.max_brightness,
				&led->channels[led->mc.num_colors - 1].intensity);

	return 0;
}

static int etek_led_channel_rank(const struct mc_subled *channel)
{
	unsigned int color = channel->color_index;

	if (color == LED_COLOR_ID_WHITE)
		color = LED_COLOR_ID_MAX;

	return color * ETEK_MAX_CELLS + channel->channel;
}

static int etek_led_compare_channels(const void *a, const void *b)
{
	return etek_led_channel_rank(a) - etek_led_channel_rank(b);
}

static int etek_led_parse_colors(struct etek_panel *panel, struct etek_led *led)
{
	u32 color;
	int ret;

	ret = etek_read_range(panel->dev, led->node, "color", LED_COLOR_ID_MULTI,
			      LED_COLOR_ID_RGB, &color);
	if (ret)
		return ret;

	ret = etek_parse_children(led->node, led, etek_led_parse_channel);
	if (ret)
		return ret;

	/* Applying an overlay can reverse the nodes; users expect red, green, blue. */
	sort(led->channels, led->mc.num_colors, sizeof(led->channels[0]),
	     etek_led_compare_channels, NULL);

	return 0;
}

/* Adds an LED that has room for @colors channels, or a single one if that is 0. */
static struct etek_led *etek_led_create(struct etek_panel *panel, struct fwnode_handle *node,
					unsigned int cell, unsigned int colors)
{
	struct led_classdev *cdev;
	struct etek_led *led;
	int ret;

	led = devm_kzalloc(panel->dev, struct_size(led, channels, max(colors, 1U)), GFP_KERNEL);
	if (!led)
		return ERR_PTR(-ENOMEM);

	ret = devm_etek_hold_node(panel, node);
	if (ret)
		return ERR_PTR(ret);

	led->node = node;
	led->panel = panel;
	led->cell = cell;
	led->multicolor = colors;
	led->covers = fwnode_property_present(node, "etekmicro,covers");
	led->retains = etek_read_retention(node);
	led->mc.subled_info = led->channels;

	cdev = &led->mc.led_cdev;
	cdev->brightness_set = etek_led_set;
	if (!led->multicolor && !led->covers)
		cdev->brightness_get = etek_led_get;

	etek_view_add(panel, &led->view, &etek_led_ops);

	return led;
}

/* Returns the number of channels of a multi-led, 0 for a single LED, or an error. */
static int etek_led_count_colors(struct device *dev, struct fwnode_handle *node)
{
	unsigned int colors = fwnode_get_child_node_count(node);

	if (!colors && !strstarts(fwnode_get_name(node), "multi-led"))
		return 0;

	if (!colors || colors > LED_COLOR_ID_MAX)
		return dev_err_probe(dev, -EINVAL, "%pfwP: has %u channels, must have 1 to %d\n",
				     node, colors, LED_COLOR_ID_MAX);

	return colors;
}

static int etek_led_parse(void *context, struct fwnode_handle *node)
{
	DECLARE_BITMAP(covered, ETEK_MAX_CELLS) = {};
	struct etek_panel *panel = context;
	struct led_classdev *cdev;
	int colors, cell, ret;
	struct etek_led *led;
	bool starts_on;
	u32 reg[2];

	colors = etek_led_count_colors(panel->dev, node);
	if (colors < 0)
		return colors;

	ret = etek_led_check_node(panel, node, ETEK_NODE_LED, reg);
	if (ret)
		return ret;

	cell = etek_find_cell(panel, node, reg[0], reg[1]);
	if (cell < 0)
		return cell;

	led = etek_led_create(panel, node, cell, colors);
	if (IS_ERR(led))
		return PTR_ERR(led);

	cdev = &led->mc.led_cdev;
	starts_on = led_init_default_state_get(node) == LEDS_DEFSTATE_ON;
	ret = etek_read_led_levels(panel, node, starts_on, cdev);
	if (ret)
		return ret;

	/* A cover is meant to lie over other views' cells. */
	led->claimed = led->covers ? covered : panel->named_cells;
	if (led->multicolor)
		ret = etek_led_parse_colors(panel, led);
	else
		ret = etek_led_add_channel(led, node, reg, cdev->max_brightness);
	led->claimed = NULL;
	if (ret)
		return ret;

	if (led->covers) {
		ret = devm_etek_cover_add(panel, node, covered);
		if (ret)
			return ret;
	}

	if (starts_on)
		etek_led_set(cdev, cdev->brightness);

	return 0;
}

static int etek_leds_create(struct etek_panel *panel, struct fwnode_handle *node)
{
	return etek_parse_children(node, panel, etek_led_parse);
}

/**
 * etek_leds_probe() - add the LEDs, if the description has any
 * @panel: the panel
 *
 * Return: 0, or an error whose cause has been logged.
 */
int etek_leds_probe(struct etek_panel *panel)
{
	return etek_parse_container(panel, "leds", etek_leds_create);
}
