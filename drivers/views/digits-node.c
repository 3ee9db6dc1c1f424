// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads the description of a row of digits, and gives the panel the row in its node "digits".
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/overflow.h>
#include <linux/property.h>
#include <linux/string.h>

#include "digits.h"
#include "views.h"

/**
 * struct etek_digits_parser - the state of reading a row
 * @digits: the row
 * @claimed: the cells that were named so far
 * @positions: a bit for each digit that was read
 */
struct etek_digits_parser {
	struct etek_digits *digits;
	unsigned long *claimed;
	u32 positions;
};

/* Returns the digit's position from the left, or an error. */
static int etek_digit_parse_position(struct etek_digits_parser *parser, struct fwnode_handle *node)
{
	unsigned int width = parser->digits->text.layout.width;
	u32 position;

	/* If each position is below the number of digits and none repeats, none is missing. */
	if (fwnode_property_count_u32(node, "reg") != 1 ||
	    fwnode_property_read_u32(node, "reg", &position) ||
	    position >= width || parser->positions & BIT(position))
		return dev_err_probe(parser->digits->panel->dev, -EINVAL,
				     "%pfwP: reg must number the digits 0 to %u, each once\n",
				     node, width - 1);

	parser->positions |= BIT(position);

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

static int etek_digit_note_missing(struct etek_digits *digits, unsigned int position,
				   unsigned int bar)
{
	struct etek_text *text = &digits->text;

	if (!text->missing_bars) {
		text->missing_bars = devm_kcalloc(digits->panel->dev, text->layout.width,
						  sizeof(*text->missing_bars), GFP_KERNEL);
		if (!text->missing_bars)
			return -ENOMEM;
	}
	text->missing_bars[position] |= BIT(bar);

	return 0;
}

/* @pair is that of the bar @index, or after the last bar that of the point. */
static int etek_digit_add_cell(struct etek_digits_parser *parser, struct fwnode_handle *node,
			       unsigned int position, unsigned int index, const u32 pair[2])
{
	struct etek_digits *digits = parser->digits;
	bool is_point = index == digits->text.segments;
	int cell;

	if (etek_is_hole(pair[0], pair[1]))
		return is_point ? 0 : etek_digit_note_missing(digits, position, index);

	cell = etek_claim_cell(digits->panel, node, pair[0], pair[1], parser->claimed);
	if (cell < 0)
		return cell;

	digits->digit[position].cells[is_point ? ETEK_DIGIT_POINT : index] = cell;
	if (is_point)
		digits->text.points |= BIT(position);

	return 0;
}

static int etek_digit_parse(void *context, struct fwnode_handle *node)
{
	struct etek_digits_parser *parser = context;
	struct etek_digits *digits = parser->digits;
	int position, num_cells, segments, i, ret;
	struct etek_panel *panel = digits->panel;
	struct etek_text *text = &digits->text;
	u32 pairs[ETEK_DIGIT_CELLS * 2];

	position = etek_digit_parse_position(parser, node);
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

	memset16(digits->digit[position].cells, ETEK_DIGIT_HOLE, ETEK_DIGIT_CELLS);
	for (i = 0; i < num_cells; i++) {
		ret = etek_digit_add_cell(parser, node, position, i, &pairs[2 * i]);
		if (ret)
			return ret;
	}

	return 0;
}

/**
 * devm_etek_digits_parse() - read a row of digits
 * @panel: the panel
 * @node: the parent of the digits' nodes
 * @claimed: a bitmap of cells, which the row's cells join; one that is in it draws a warning
 *
 * Return: the row, or an error pointer whose cause has been logged.
 */
struct etek_digits *devm_etek_digits_parse(struct etek_panel *panel, struct fwnode_handle *node,
					   unsigned long *claimed)
{
	unsigned int count = fwnode_get_child_node_count(node);
	struct etek_digits_parser parser = { .claimed = claimed };
	struct etek_digits *digits;
	int ret;

	if (!count || count > ETEK_MAX_DIGITS) {
		ret = dev_err_probe(panel->dev, -EINVAL,
				    "%pfwP: has %u digits, must have 1 to %d\n",
				    node, count, ETEK_MAX_DIGITS);
		return ERR_PTR(ret);
	}

	digits = devm_kzalloc(panel->dev, struct_size(digits, digit, count), GFP_KERNEL);
	if (!digits)
		return ERR_PTR(-ENOMEM);

	digits->panel = panel;
	digits->text.layout.width = count;
	parser.digits = digits;

	ret = etek_parse_children(node, &parser, etek_digit_parse);
	if (ret)
		return ERR_PTR(ret);

	return digits;
}

/**
 * etek_digits_parse_message() - read a row's default message, if it has one
 * @digits: the row
 * @node: the node of the LED device that has the row's files
 *
 * Return: 0, or an error whose cause has been logged.
 */
int etek_digits_parse_message(struct etek_digits *digits, const struct fwnode_handle *node)
{
	const char *message;
	bool changed;

	if (!fwnode_property_present(node, "etekmicro,default-message"))
		return 0;

	if (fwnode_property_read_string(node, "etekmicro,default-message", &message) ||
	    etek_chars_store(&digits->text, message, strlen(message), &changed))
		return dev_err_probe(digits->panel->dev, -EINVAL,
				     "%pfwP: etekmicro,default-message must be a string of at most %d bytes\n",
				     node, ETEK_TEXT_MAX_BYTES);

	return 0;
}

static int etek_digits_create(struct etek_panel *panel, struct fwnode_handle *node)
{
	struct etek_digits *digits;
	int ret;

	if (!fwnode_get_child_node_count(node))
		return 0;

	digits = devm_etek_digits_parse(panel, node, panel->named_cells);
	if (IS_ERR(digits))
		return PTR_ERR(digits);

	ret = etek_digits_parse_message(digits, dev_fwnode(panel->dev));
	if (ret)
		return ret;

	ret = devm_etek_digits_add(digits, &panel->cdev, ETEK_CELL_FULL);
	if (ret)
		return ret;

	return etek_sysfs_add(panel, &etek_digits_group);
}

/**
 * etek_digits_probe() - add the panel's own digits, if the description has any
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

	if (!etek_digits_find(panel, &panel->cdev))
		etek_warn_ignored(panel->dev, dev_fwnode(panel->dev), "etekmicro,default-message",
				  "there are no digits");

	return 0;
}
