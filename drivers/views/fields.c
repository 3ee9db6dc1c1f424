// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fields: further rows of digits, each of which is an LED device with a text of its own. A field
 * covers its cells while it has a text.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/bitmap.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/leds.h>
#include <linux/property.h>
#include <linux/sprintf.h>
#include <linux/string.h>

#include <uapi/linux/uleds.h>

#include "digits.h"
#include "views.h"

#define ETEK_FIELD_PREFIX	"digits-"

/**
 * struct etek_field - a field
 * @view: its place in the panel; @digits have one of their own
 * @node: its description
 * @digits: its row
 * @cells: the cells of that row
 * @retains: a mask of &enum etek_stop, at which it stays as it is
 * @cdev: its device, whose brightness is the level of its lit bars
 */
struct etek_field {
	struct etek_view view;
	struct fwnode_handle *node;
	struct etek_digits *digits;
	DECLARE_BITMAP(cells, ETEK_MAX_CELLS);
	unsigned int retains;
	struct led_classdev cdev;
};

static const struct attribute_group *etek_field_groups[] = {
	&etek_digits_group,
	NULL
};

static void etek_field_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	etek_digits_set_level(container_of(cdev, struct etek_field, cdev)->digits, brightness);
}

static int etek_field_register(struct etek_view *view)
{
	struct etek_field *field = container_of(view, struct etek_field, view);
	const char *name = fwnode_get_name(field->node) + strlen(ETEK_FIELD_PREFIX);
	char unnamed[LED_MAX_NAME_SIZE];

	/* What is cut off here is too long for the LED core in any case. */
	scnprintf(unnamed, sizeof(unnamed), ":%.*s", (int)strcspn(name, "@"), name);

	return devm_etek_register_view_led(field->digits->panel, field->node, unnamed,
					   &field->cdev, false);
}

/* What lies beneath a field without a text is not the field's to keep. */
static void etek_field_find_retained(struct etek_view *view, enum etek_stop stop,
				     unsigned long *cells)
{
	struct etek_field *field = container_of(view, struct etek_field, view);

	if (field->retains & stop && field->digits->text.len)
		bitmap_or(cells, cells, field->cells, ETEK_MAX_CELLS);
}

static const struct etek_view_ops etek_field_ops = {
	.register_device = etek_field_register,
	.find_retained = etek_field_find_retained,
};

static int etek_field_parse_led(struct etek_panel *panel, struct etek_field *field)
{
	struct fwnode_handle *node = field->node;
	bool starts_on;
	u32 color;
	int ret;

	ret = etek_check_led_properties(panel, node, ETEK_NODE_LED);
	if (ret)
		return ret;

	etek_warn_ignored(panel->dev, node, "etekmicro,covers",
			  "a field covers whenever it has a text");

	ret = etek_read_range(panel->dev, node, "color", 0, LED_COLOR_ID_MAX - 1, &color);
	if (ret)
		return ret;

	field->retains = etek_read_retention(node);
	field->cdev.groups = etek_field_groups;
	field->cdev.brightness_set = etek_field_set;

	starts_on = !fwnode_property_present(node, "default-state") ||
		    led_init_default_state_get(node) == LEDS_DEFSTATE_ON;

	return etek_read_led_levels(panel, node, starts_on, &field->cdev);
}

static int etek_field_parse_digits(struct etek_panel *panel, struct etek_field *field)
{
	unsigned int cell;
	int ret;

	/* Not the panel's named_cells, as a field is meant to lie over other views' cells. */
	field->digits = devm_etek_digits_parse(panel, field->node, field->cells);
	if (IS_ERR(field->digits))
		return PTR_ERR(field->digits);

	for_each_set_bit(cell, field->cells, ETEK_MAX_CELLS) {
		ret = devm_etek_cap_cell(panel, cell, field->cdev.max_brightness);
		if (ret)
			return ret;
	}

	field->digits->covers = true;
	ret = devm_etek_cover_add(panel, field->node, field->cells);
	if (ret)
		return ret;

	return etek_digits_parse_message(field->digits, field->node);
}

static bool etek_is_field(const struct fwnode_handle *node)
{
	const char *name = fwnode_get_name(node);

	return strstarts(name, ETEK_FIELD_PREFIX) && name[strlen(ETEK_FIELD_PREFIX)];
}

static int etek_field_parse(void *context, struct fwnode_handle *node)
{
	struct etek_panel *panel = context;
	struct etek_field *field;
	int ret;

	if (!etek_is_field(node))
		return 0;

	field = devm_kzalloc(panel->dev, sizeof(*field), GFP_KERNEL);
	if (!field)
		return -ENOMEM;

	field->node = node;
	ret = devm_etek_hold_node(panel, node);
	if (ret)
		return ret;

	ret = etek_field_parse_led(panel, field);
	if (ret)
		return ret;

	ret = etek_field_parse_digits(panel, field);
	if (ret)
		return ret;

	etek_view_add(panel, &field->view, &etek_field_ops);

	return devm_etek_digits_add(field->digits, &field->cdev, field->cdev.brightness);
}

/**
 * etek_fields_probe() - add the fields, if the description has any
 * @panel: the panel
 *
 * Return: 0, or an error whose cause has been logged.
 */
int etek_fields_probe(struct etek_panel *panel)
{
	return etek_parse_children(dev_fwnode(panel->dev), panel, etek_field_parse);
}
