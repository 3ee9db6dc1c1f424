/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Private to the etek-panel module. Chip drivers use panel.h.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#ifndef ETEK_PANEL_INTERNAL_H
#define ETEK_PANEL_INTERNAL_H

#include <linux/bits.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "panel.h"

#define ETEK_CELL_FULL		U8_MAX
/* As both grid and segment, this stands where a picture or a digit has no LED. */
#define ETEK_NO_LED		0xff
/* A lower budget is most likely in milliamps by mistake. */
#define ETEK_MIN_BUDGET_MICROAMP	1000

/**
 * enum etek_node_kind - the nodes that the kernel's common LED properties may appear in
 * @ETEK_NODE_PANEL: the chip's own node
 * @ETEK_NODE_LED: a single LED, a multi-led or a field
 * @ETEK_NODE_CHANNEL: a child of a multi-led
 */
enum etek_node_kind {
	ETEK_NODE_PANEL = BIT(0),
	ETEK_NODE_LED = BIT(1),
	ETEK_NODE_CHANNEL = BIT(2),
};

/**
 * enum etek_stop - the occasions on which a panel goes dark, but for what is retained
 * @ETEK_STOP_SHUTDOWN: power-off, reboot and unbinding
 * @ETEK_STOP_SUSPEND: system sleep
 */
enum etek_stop {
	ETEK_STOP_SHUTDOWN = BIT(0),
	ETEK_STOP_SUSPEND = BIT(1),
};

/**
 * struct etek_view - a way to set some of a panel's cells, such as digits or an LED
 * @list: its entry in the panel's views
 * @ops: what the core may tell it
 */
struct etek_view {
	struct list_head list;
	const struct etek_view_ops *ops;
};

/**
 * struct etek_view_ops - what the core tells a view, under the panel's lock; all are optional
 * @register_device: the panel's LED device now exists
 * @pause: the panel went dark or stopped, or is lit again
 * @rotate: the panel's rotation was set
 * @find_weak_channels: call etek_mark_weak_channels() for each group of cells that
 *	makes one colour
 * @find_retained: set the cells that are to stay as they are at that stop
 * @rotation_step: the view can turn by multiples of this many degrees
 */
struct etek_view_ops {
	int (*register_device)(struct etek_view *view);
	void (*pause)(struct etek_view *view, bool pause);
	void (*rotate)(struct etek_view *view);
	void (*find_weak_channels)(struct etek_view *view, const struct etek_picture *picture,
				   unsigned long *weak);
	void (*find_retained)(struct etek_view *view, enum etek_stop stop, unsigned long *cells);
	unsigned int rotation_step;
};

/* @dev is the panel's LED device, which carries its sysfs files. */
static inline struct etek_panel *to_etek_panel(struct device *dev)
{
	struct led_classdev *cdev = dev_get_drvdata(dev);

	return container_of(cdev, struct etek_panel, cdev);
}

static inline unsigned int etek_panel_num_grids(const struct etek_panel *panel)
{
	return panel->num_chips * panel->grids_per_chip;
}

static inline unsigned int etek_panel_num_cells(const struct etek_panel *panel)
{
	return panel->num_chips * etek_cells_per_chip(panel);
}

/* The highest brightness that an LED or a field can have. */
static inline u32 etek_led_full_level(const struct etek_panel *panel)
{
	return panel->has_pwm ? ETEK_CELL_FULL : 1;
}

static inline bool etek_is_hole(u32 grid, u32 segment)
{
	return grid == ETEK_NO_LED && segment == ETEK_NO_LED;
}

static inline bool etek_rotation_is_valid(const struct etek_panel *panel, u32 degrees)
{
	return degrees < 360 && degrees % panel->rotation_step == 0;
}

/**
 * etek_panel_set_cells() - set wanted cells, without sending them
 * @panel: the panel
 * @first: the index of the first cell
 * @levels: a level for each cell; without PWM, any but 0 means lit
 * @count: the number of cells
 *
 * Context: The caller holds the panel's wanted_lock.
 */
static inline void etek_panel_set_cells(struct etek_panel *panel, unsigned int first,
					const u8 *levels, unsigned int count)
{
	u8 *cells = &panel->wanted.cells[first];
	unsigned int i;

	lockdep_assert_held(&panel->wanted_lock);
	if (panel->has_pwm) {
		memcpy(cells, levels, count);
		return;
	}

	for (i = 0; i < count; i++)
		cells[i] = levels[i] ? ETEK_CELL_FULL : 0;
}

static inline void etek_panel_set_cell(struct etek_panel *panel, unsigned int cell, u8 level)
{
	etek_panel_set_cells(panel, cell, &level, 1);
}

/**
 * typedef etek_set_cells_fn - put the bytes of a view's file into the wanted cells
 * @panel: the panel, whose lock and wanted_lock are held
 * @offset: the place of the first byte in the file
 * @levels: the bytes
 * @count: the number of bytes
 */
typedef void (*etek_set_cells_fn)(struct etek_panel *panel, unsigned int offset, const u8 *levels,
				  unsigned int count);

/* budget.c */
void etek_budget_fit(const struct etek_panel *panel, struct etek_picture *picture);
bool etek_budget_step(const struct etek_panel *panel, unsigned int chip,
		      const struct etek_picture *next, bool valid, struct etek_picture *step);

/* core.c */
int devm_etek_panel_init(struct etek_panel *panel);
int etek_panel_detect(struct etek_panel *panel);
int etek_panel_start(struct etek_panel *panel);
int etek_panel_flush(struct etek_panel *panel);
void etek_panel_schedule_flush(struct etek_panel *panel);
int etek_panel_write(struct etek_panel *panel, unsigned int offset, const u8 *levels,
		     unsigned int count, etek_set_cells_fn set);

/* cover.c */
int devm_etek_cover_add(struct etek_panel *panel, const struct fwnode_handle *node,
			const unsigned long *cells);
void etek_cover_set_cell(struct etek_panel *panel, unsigned int cell, bool on, u8 level);
bool etek_cell_is_covered(struct etek_panel *panel, unsigned int cell);
void etek_panel_get_visible(struct etek_panel *panel, struct etek_picture *picture);

/* led.c */
int etek_panel_parse_led(struct etek_panel *panel);
int devm_etek_panel_register_led(struct etek_panel *panel);

/* led-node.c */
int devm_etek_hold_node(struct etek_panel *panel, struct fwnode_handle *node);
unsigned int etek_read_retention(const struct fwnode_handle *node);
int etek_read_led_levels(struct etek_panel *panel, const struct fwnode_handle *node,
			 bool starts_on, struct led_classdev *cdev);
int devm_etek_guard_removal(struct etek_panel *panel, struct led_classdev *cdev);
int devm_etek_register_view_led(struct etek_panel *panel, struct fwnode_handle *node,
				const char *unnamed, struct led_classdev *cdev, bool multicolor);

/* limits.c */
int devm_etek_cap_cell(struct etek_panel *panel, unsigned int cell, u8 cap);
void etek_mark_weak_channels(const struct etek_picture *picture, const u16 *cells,
			     unsigned int count, unsigned long *weak);
void etek_limit_levels(const struct etek_panel *panel, struct etek_picture *picture);

/* probe.c */
#if IS_ENABLED(CONFIG_KUNIT)
bool etek_system_is_booting(void);
#endif

/* props.c */
void etek_read_range_or_warn(struct device *dev, const struct fwnode_handle *node,
			     const char *name, u32 min, u32 max, u32 *value);
int etek_check_led_properties(struct etek_panel *panel, const struct fwnode_handle *node,
			      enum etek_node_kind kind);
void etek_apply_misplaced_limits(struct etek_panel *panel, const struct fwnode_handle *node);
void etek_apply_default_limits(struct etek_panel *panel);
int etek_find_cell(struct etek_panel *panel, const struct fwnode_handle *node,
		   u32 grid, u32 segment);
int etek_claim_cell(struct etek_panel *panel, const struct fwnode_handle *node,
		    u32 grid, u32 segment, unsigned long *claimed);
int etek_parse_children(const struct fwnode_handle *node, void *context,
			int (*parse)(void *context, struct fwnode_handle *child));
int etek_parse_container(struct etek_panel *panel, const char *name,
			 int (*parse)(struct etek_panel *panel, struct fwnode_handle *node));

/* supply.c */
int devm_etek_supply_init(struct etek_panel *panel);
int etek_power_on(struct etek_panel *panel);
void etek_power_off(struct etek_panel *panel);
bool etek_power_is_ready(struct etek_panel *panel);
void etek_power_wait(struct etek_panel *panel);

/* sysfs.c */
extern const struct attribute_group etek_panel_group;
int etek_sysfs_add(struct etek_panel *panel, const struct attribute_group *group);
int devm_etek_sysfs_add_binary(struct etek_panel *panel, size_t size, struct attribute **attrs,
			       const struct bin_attribute * const *binaries, unsigned int count);

/* view.c */
void etek_view_add(struct etek_panel *panel, struct etek_view *view,
		   const struct etek_view_ops *ops);
struct etek_view *etek_view_find(struct etek_panel *panel, const struct etek_view_ops *ops);
int etek_views_register_devices(struct etek_panel *panel);
void etek_views_pause(struct etek_panel *panel, bool pause);
int etek_views_rotate(struct etek_panel *panel, u32 degrees);
void etek_views_find_weak_channels(const struct etek_panel *panel,
				   const struct etek_picture *picture, unsigned long *weak);
void etek_views_find_retained(const struct etek_panel *panel, enum etek_stop stop,
			      unsigned long *cells);

#endif
