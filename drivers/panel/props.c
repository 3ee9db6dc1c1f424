// SPDX-License-Identifier: GPL-2.0-only
/*
 * Helpers that read and check a panel's device tree properties. When they refuse a value, they
 * log what is allowed.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/array_size.h>
#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "internal.h"

/**
 * etek_read_range() - read an optional number that must lie in a range
 * @dev: the device to log for
 * @node: the node to read
 * @name: the property
 * @min: the lowest value allowed
 * @max: the highest value allowed
 * @value: holds the default, and receives the number if there is one
 *
 * Context: The probe of @dev.
 * Return: 0, or -EINVAL after logging what is allowed.
 */
int etek_read_range(struct device *dev, const struct fwnode_handle *node,
		    const char *name, u32 min, u32 max, u32 *value)
{
	if (!fwnode_property_present(node, name))
		return 0;

	if (fwnode_property_count_u32(node, name) != 1 ||
	    fwnode_property_read_u32(node, name, value))
		return dev_err_probe(dev, -EINVAL, "%pfwP: %s must be one number, %u to %u\n",
				     node, name, min, max);

	if (*value >= min && *value <= max)
		return 0;

	if (min == max)
		return dev_err_probe(dev, -EINVAL, "%pfwP: %s is %u, must be %u\n",
				     node, name, *value, min);

	return dev_err_probe(dev, -EINVAL, "%pfwP: %s is %u, must be %u to %u\n",
			     node, name, *value, min, max);
}
EXPORT_SYMBOL_NS_GPL(etek_read_range, "ETEK_PANEL");

/**
 * etek_warn_ignored() - warn that a property has no effect, if it is there
 * @dev: the device to log for
 * @node: the node that may have the property
 * @name: the property
 * @reason: why it has no effect
 *
 * This is no error, because trees that have such a property must go on probing.
 *
 * Context: The probe of @dev.
 */
void etek_warn_ignored(struct device *dev, const struct fwnode_handle *node,
		       const char *name, const char *reason)
{
	if (fwnode_property_present(node, name))
		dev_warn(dev, "%pfwP: %s is ignored: %s\n", node, name, reason);
}
EXPORT_SYMBOL_NS_GPL(etek_warn_ignored, "ETEK_PANEL");

/**
 * etek_read_range_or_warn() - read an optional number, and only warn if it is bad
 * @dev: the device to log for
 * @node: the node to read
 * @name: the property
 * @min: the lowest value allowed
 * @max: the highest value allowed
 * @value: holds the default, and receives the number if there is a good one
 */
void etek_read_range_or_warn(struct device *dev, const struct fwnode_handle *node,
			     const char *name, u32 min, u32 max, u32 *value)
{
	u32 given;

	if (!fwnode_property_present(node, name))
		return;

	if (!fwnode_property_read_u32(node, name, &given) && given >= min && given <= max)
		*value = given;
	else
		dev_warn(dev, "%pfwP: %s is ignored: it must be %u to %u\n", node, name, min, max);
}

#define ETEK_ANY_NODE	(ETEK_NODE_PANEL | ETEK_NODE_LED | ETEK_NODE_CHANNEL)
#define ETEK_NO_PANIC	"the bus cannot be used in a panic"
#define ETEK_NO_FLASH	"this is no flash LED"
#define ETEK_NO_PIN	"a cell is not a pin"
#define ETEK_USE_LABEL	"only label names a panel"
#define ETEK_USE_PARENT	"it belongs in the multi-led"

/* The properties of an LED that have no effect in some node. */
static const struct etek_ignored {
	const char *name;
	unsigned int kinds;
	const char *reason;
} etek_ignored[] = {
	{ "active-low", ETEK_ANY_NODE, ETEK_NO_PIN },
	{ "inactive-high-impedance", ETEK_ANY_NODE, ETEK_NO_PIN },
	{ "gpios", ETEK_ANY_NODE, ETEK_NO_PIN },
	{ "led-sources", ETEK_ANY_NODE, "reg names the cell" },
	{ "panic-indicator", ETEK_ANY_NODE, ETEK_NO_PANIC },
	{ "flash-max-microamp", ETEK_ANY_NODE, ETEK_NO_FLASH },
	{ "flash-max-timeout-us", ETEK_ANY_NODE, ETEK_NO_FLASH },
	{ "default-intensity", ETEK_NODE_PANEL | ETEK_NODE_LED, "only a channel has one" },
	{ "color", ETEK_NODE_PANEL, ETEK_USE_LABEL },
	{ "function", ETEK_NODE_PANEL, ETEK_USE_LABEL },
	{ "function-enumerator", ETEK_NODE_PANEL, ETEK_USE_LABEL },
	{ "default-state", ETEK_NODE_PANEL, "a panel starts at default-brightness" },
	{ "default-brightness", ETEK_NODE_CHANNEL, ETEK_USE_PARENT },
	{ "default-state", ETEK_NODE_CHANNEL, ETEK_USE_PARENT },
	{ "function", ETEK_NODE_CHANNEL, ETEK_USE_PARENT },
	{ "function-enumerator", ETEK_NODE_CHANNEL, ETEK_USE_PARENT },
	{ "label", ETEK_NODE_CHANNEL, ETEK_USE_PARENT },
	{ "led-pattern", ETEK_NODE_CHANNEL, ETEK_USE_PARENT },
	{ "linux,default-trigger", ETEK_NODE_CHANNEL, ETEK_USE_PARENT },
	{ "retain-state-shutdown", ETEK_NODE_CHANNEL, ETEK_USE_PARENT },
	{ "retain-state-suspended", ETEK_NODE_CHANNEL, ETEK_USE_PARENT },
	{ "etekmicro,covers", ETEK_NODE_CHANNEL, ETEK_USE_PARENT },
	{ "etekmicro,covers", ETEK_NODE_PANEL, "only an LED can cover" },
	{ "trigger-sources", ETEK_NODE_CHANNEL, ETEK_USE_PARENT },
};

static int etek_refuse_current_limits(struct device *dev, const struct fwnode_handle *node)
{
	static const char * const limits[] = { "led-max-microamp", "etekmicro,total-max-microamp" };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(limits); i++) {
		if (fwnode_property_present(node, limits[i]))
			return dev_err_probe(dev, -EINVAL,
					     "%pfwP: %s must go: only a whole ET614x has one\n",
					     node, limits[i]);
	}

	return 0;
}

static bool etek_property_is(const struct fwnode_handle *node, const char *name, const char *value)
{
	return fwnode_property_match_string(node, name, value) == 0;
}

static void etek_warn_ignored_led_properties(struct device *dev, const struct fwnode_handle *node,
					     enum etek_node_kind kind)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(etek_ignored); i++) {
		if (etek_ignored[i].kinds & kind)
			etek_warn_ignored(dev, node, etek_ignored[i].name, etek_ignored[i].reason);
	}

	if (kind != ETEK_NODE_CHANNEL && etek_property_is(node, "linux,default-trigger", "panic"))
		etek_warn_ignored(dev, node, "linux,default-trigger", ETEK_NO_PANIC);
	if (kind == ETEK_NODE_LED && etek_property_is(node, "default-state", "keep"))
		etek_warn_ignored(dev, node, "default-state",
				  "probe replaces what the chip showed, so nothing can be kept");
}

/**
 * etek_check_led_properties() - look for common LED properties that cannot be honoured
 * @panel: the panel
 * @node: the node to check
 * @kind: what @node describes
 *
 * A current limit that cannot be kept is an error. All else that has no effect
 * is a warning.
 *
 * Return: 0, or an error whose cause has been logged.
 */
int etek_check_led_properties(struct etek_panel *panel, const struct fwnode_handle *node,
			      enum etek_node_kind kind)
{
	int ret;

	if (kind != ETEK_NODE_PANEL || !panel->has_pwm) {
		ret = etek_refuse_current_limits(panel->dev, node);
		if (ret)
			return ret;
	}

	etek_warn_ignored_led_properties(panel->dev, node, kind);

	return 0;
}

/* Returns the limit @name of @node, raised to @least, or U32_MAX if there is none to keep. */
static u32 etek_read_misplaced_limit(struct etek_panel *panel, const struct fwnode_handle *node,
				     const char *name, u32 least)
{
	u32 limit;

	if (!panel->has_pwm || fwnode_property_read_u32(node, name, &limit)) {
		etek_warn_ignored(panel->dev, node, name, "only an ET614x has one, as a number");
		return U32_MAX;
	}

	dev_warn(panel->dev, "%pfwP: %s belongs in the chip's node, and holds for all cells%s\n",
		 node, name, limit < least ? ", but only down to the lowest step" : "");

	return max(limit, least);
}

/**
 * etek_apply_misplaced_limits() - honour current limits that stand in a view's node
 * @panel: the panel
 * @node: the view's node
 *
 * This guards stored trees that have a limit there: they must probe, and must not
 * draw more than it allows. The lowest limit holds, for the whole panel.
 */
void etek_apply_misplaced_limits(struct etek_panel *panel, const struct fwnode_handle *node)
{
	u32 least = panel->has_pwm ? panel->ops->microamp(1) : 0;
	u32 limit;

	limit = etek_read_misplaced_limit(panel, node, "led-max-microamp", least);
	while (panel->has_pwm && panel->ops->microamp(panel->max_brightness) > limit)
		panel->max_brightness--;
	if (limit != U32_MAX)
		panel->safe_brightness = 0;

	limit = etek_read_misplaced_limit(panel, node, "etekmicro,total-max-microamp",
					  ETEK_MIN_BUDGET_MICROAMP);
	if (limit != U32_MAX)
		panel->described_budget = min_not_zero(panel->described_budget, limit);
}

static void etek_warn_if_too_bright(struct etek_panel *panel, const char *name)
{
	struct device *dev = panel->dev;
	u32 brightness;

	if (!device_property_read_u32(dev, name, &brightness) && brightness > panel->max_brightness)
		dev_warn(dev, "%pfwP: %s is lowered to %u: more needs led-max-microamp\n",
			 dev_fwnode(dev), name, panel->max_brightness);
}

/**
 * etek_apply_default_limits() - choose between the chip driver's limits and the description's
 * @panel: a panel whose views have been read, as their nodes may hold limits
 *
 * A tree that asks for more than the safe brightness must go on probing, so this
 * only warns.
 */
void etek_apply_default_limits(struct etek_panel *panel)
{
	if (panel->described_budget)
		panel->budget_microamp = panel->described_budget;

	if (!panel->safe_brightness || panel->max_brightness <= panel->safe_brightness)
		return;

	panel->max_brightness = panel->safe_brightness;
	etek_warn_if_too_bright(panel, "max-brightness");
	etek_warn_if_too_bright(panel, "default-brightness");
}

/**
 * etek_find_cell() - check a cell that the description names
 * @panel: the panel
 * @node: the node that names the cell
 * @grid: the cell's grid, counted over all chips
 * @segment: the cell's segment
 *
 * Return: the cell's index, or -EINVAL after logging what is allowed.
 */
int etek_find_cell(struct etek_panel *panel, const struct fwnode_handle *node,
		   u32 grid, u32 segment)
{
	if (grid >= etek_panel_num_grids(panel) || segment >= panel->num_segments)
		return dev_err_probe(panel->dev, -EINVAL,
				     "%pfwP: cell <%u %u> is outside grids 0 to %u, segments 0 to %u\n",
				     node, grid, segment,
				     etek_panel_num_grids(panel) - 1, panel->num_segments - 1);

	return grid * panel->num_segments + segment;
}

/**
 * etek_claim_cell() - check a cell, and warn if it was named before
 * @panel: the panel
 * @node: the node that names the cell
 * @grid: the cell's grid, counted over all chips
 * @segment: the cell's segment
 * @claimed: a bitmap of the cells named so far, which this one joins
 *
 * Return: as etek_find_cell().
 */
int etek_claim_cell(struct etek_panel *panel, const struct fwnode_handle *node,
		    u32 grid, u32 segment, unsigned long *claimed)
{
	int cell = etek_find_cell(panel, node, grid, segment);

	if (cell >= 0 && __test_and_set_bit(cell, claimed))
		dev_warn(panel->dev, "%pfwP: cell <%u %u> is named twice\n", node, grid, segment);

	return cell;
}

/**
 * etek_parse_children() - call a function for each child of a node, until one fails
 * @node: the parent
 * @context: passed to @parse
 * @parse: reads one child
 *
 * Return: 0, or the error of @parse.
 */
int etek_parse_children(const struct fwnode_handle *node, void *context,
			int (*parse)(void *context, struct fwnode_handle *child))
{
	struct fwnode_handle *child;
	int ret = 0;

	fwnode_for_each_child_node(node, child) {
		ret = parse(context, child);
		if (ret)
			break;
	}
	fwnode_handle_put(child);

	return ret;
}

/**
 * etek_parse_container() - call a function for a view's node, unless that is missing or disabled
 * @panel: the panel
 * @name: the name of the node, which is a child of the chip's
 * @parse: reads the node
 *
 * Return: 0, or the error of @parse.
 */
int etek_parse_container(struct etek_panel *panel, const char *name,
			 int (*parse)(struct etek_panel *panel, struct fwnode_handle *node))
{
	struct fwnode_handle *node = device_get_named_child_node(panel->dev, name);
	int ret = 0;

	/* A disabled node is not found. */
	if (node) {
		etek_apply_misplaced_limits(panel, node);
		ret = parse(panel, node);
	}
	fwnode_handle_put(node);

	return ret;
}
