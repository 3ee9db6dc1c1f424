/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The interface between the etek-panel module and the chip drivers.
 *
 * A panel is a matrix of cells on one chip or several. Its views only set
 * wanted cells, or covers over them. A flush limits the levels that are visible and
 * hands them to the chip driver, chip by chip, together with what that chip is
 * known to show.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#ifndef ETEK_PANEL_H
#define ETEK_PANEL_H

#include <linux/atomic.h>
#include <linux/leds.h>
#include <linux/mutex.h>
#include <linux/ratelimit_types.h>
#include <linux/spinlock.h>
#include <linux/timer.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "../compat/compat.h"

#define ETEK_MAX_CHIPS		4
#define ETEK_MAX_CHIP_CELLS	144
#define ETEK_MAX_CELLS		288
#define ETEK_MAX_GROUPS		4

struct dev_pm_ops;
struct device;
struct etek_covers;
struct etek_panel;
struct regulator;

/**
 * struct etek_picture - everything that a panel shows
 * @cells: the levels, by chip, then grid, then segment; only 0 and 255 without PWM
 * @brightness: of the whole panel; 0 is dark
 */
struct etek_picture {
	u8 cells[ETEK_MAX_CELLS];
	u8 brightness;
};

/**
 * struct etek_panel_ops - what a chip driver does; calls never overlap
 * @detect: optional. Check that @chip is there and is ours, or log why not. It comes
 *	before any other operation, and none follows if it fails.
 * @update: light @chip's part of @next. @shown is what it shows now, or NULL if
 *	it may be in any state. With NULL, set up everything, but without
 *	blanking a healthy chip: this is also the periodic refresh. For the
 *	budget's sake, write cells in rising order.
 * @display_off: turn off the display of @chip, which may be in any state.
 * @lower_lines: optional. The chips may lose their power, so stop driving any
 *	line high until the next operation.
 * @microamp: the current of a segment at a brightness. Only for chips with PWM.
 */
struct etek_panel_ops {
	int (*detect)(struct etek_panel *panel, unsigned int chip);
	int (*update)(struct etek_panel *panel, unsigned int chip, const struct etek_picture *next,
		      const struct etek_picture *shown);
	int (*display_off)(struct etek_panel *panel, unsigned int chip);
	void (*lower_lines)(struct etek_panel *panel);
	u32 (*microamp)(unsigned int brightness);
};

/**
 * struct etek_panel - a matrix of cells on one chip or several
 * @dev: the first chip's device
 * @name: the chips' name, which is the default label
 * @ops: the chip driver's operations
 * @num_chips: the chips, all of one kind
 * @grids_per_chip: the grids that each of them scans
 * @num_segments: the segments on each grid
 * @max_brightness: the highest brightness that @ops may be given
 * @power_on_ms: the time that a chip needs after power is applied
 * @budget_microamp: the highest average current of each chip; only for chips with
 *	PWM. The chip driver gives the default. After probe, @lock guards it.
 * @safe_brightness: if not 0, it replaces a higher @max_brightness unless a view's
 *	node limits the current
 * @has_pwm: cells have 256 levels, not two
 * @lines_stay_high: the bus cannot lower its lines, so the chips must keep their
 *	power while the driver is bound
 * @vdd: the chips' supply, or NULL
 * @cdev: the whole panel as an LED device
 * @groups: the sysfs files of @cdev, ending in NULL
 * @views: a list of &struct etek_view
 * @rotation_step: the degrees by which all views can turn, or 0 if none can
 * @retains: a mask of &enum etek_stop, at which the whole panel stays lit
 * @named_cells: only while the views are read: a bitmap of the cells that an LED
 *	or a digit has claimed, unless it is a cover
 * @covers: what hides cells of @wanted, or NULL if no view can
 * @caps: the highest level of each cell, or NULL if none is capped
 * @described_budget: the lowest budget in the description, or 0 if that has none
 * @flush_work: flushes for callers that cannot sleep
 * @idle_timer: starts @flush_work for the idle loop, without waking a CPU
 * @refresh_work: writes everything again, periodically and after an error
 * @fault_limit: limits how often faults are logged
 * @ready_ns: the time at which @power_on_ms is over
 * @wanted_lock: guards @wanted and @covers; triggers take it in interrupts
 * @wanted: what the views have set
 * @lock: guards the chips, the views and the members that follow
 * @shown: what the chips were last sent
 * @valid: a bit for each chip that is known to hold its part of @shown
 * @refresh_due: when @refresh_work runs if it is pending, in jiffies
 * @refresh_ms: the time between refreshes, or 0 for none
 * @rotation: the degrees by which the panel is mounted counter-clockwise
 * @detect_error: why a chip is not there or not ours, or 0
 * @dimmer: scales every level, in 255ths
 * @detect_done: the chips have been looked for
 * @paused: the views are paused, because nothing can be seen
 * @keep_display_on: see etek_panel_keep_display_on()
 * @vdd_enabled: the regulator core counts this panel as a user of @vdd
 * @powered: the chips have power
 * @running: it is after probe or resume, and before suspend or shutdown
 * @failing: the last flush failed, and is to be tried again
 * @vdd_fault_logged: the log says that @vdd has failed
 * @chip_fault_logged: the log says that this chip has failed
 *
 * A chip driver fills in the members up to @lines_stay_high. The rest belong to
 * the etek-panel module.
 */
struct etek_panel {
	struct device *dev;
	const char *name;
	const struct etek_panel_ops *ops;
	unsigned int num_chips;
	unsigned int grids_per_chip;
	unsigned int num_segments;
	unsigned int max_brightness;
	unsigned int power_on_ms;
	u32 budget_microamp;
	u8 safe_brightness;
	bool has_pwm;
	bool lines_stay_high;

	struct regulator *vdd;
	struct led_classdev cdev;
	const struct attribute_group *groups[ETEK_MAX_GROUPS + 1];
	struct list_head views;
	unsigned int rotation_step;
	unsigned int retains;
	unsigned long *named_cells;
	struct etek_covers *covers;
	u8 *caps;
	u32 described_budget;
	struct work_struct flush_work;
	struct timer_list idle_timer;
	struct delayed_work refresh_work;
	struct ratelimit_state fault_limit;
	atomic64_t ready_ns;

	spinlock_t wanted_lock;		/* guards wanted and covers */
	struct etek_picture wanted;

	struct mutex lock;		/* guards all below */
	struct etek_picture shown;
	unsigned long valid;
	unsigned long refresh_due;
	unsigned int refresh_ms;
	unsigned int rotation;
	int detect_error;
	u8 dimmer;
	bool detect_done;
	bool paused;
	bool keep_display_on;
	bool vdd_enabled;
	bool powered;
	bool running;
	bool failing;
	bool vdd_fault_logged;
	bool chip_fault_logged[ETEK_MAX_CHIPS];
};

/**
 * struct etek_writer - a way to write consecutive bytes of a chip's memory
 * @write: send @len bytes to @offset in one transfer, and return 0 or an error
 * @context: passed to @write
 * @max_len: the most bytes in one transfer
 * @transfer_cost: the cost of a transfer apart from its data, in any unit
 * @byte_cost: the cost of each byte of data, in the same unit
 */
struct etek_writer {
	int (*write)(void *context, unsigned int offset, const u8 *data, unsigned int len);
	void *context;
	unsigned int max_len;
	unsigned int transfer_cost;
	unsigned int byte_cost;
};

static inline unsigned int etek_cells_per_chip(const struct etek_panel *panel)
{
	return panel->grids_per_chip * panel->num_segments;
}

/**
 * etek_chip_cells() - find one chip's part of a picture
 * @panel: the panel
 * @chip: the chip's index
 * @picture: the picture, or NULL
 *
 * Return: the chip's first cell, or NULL if @picture is NULL.
 */
static inline const u8 *etek_chip_cells(const struct etek_panel *panel, unsigned int chip,
					const struct etek_picture *picture)
{
	return picture ? &picture->cells[chip * etek_cells_per_chip(panel)] : NULL;
}

extern const struct dev_pm_ops etek_panel_pm_ops;

int devm_etek_panel_register(struct etek_panel *panel);
void etek_panel_shutdown(struct etek_panel *panel);

bool etek_panel_claim_bus(struct etek_panel *panel);
void etek_panel_release_bus(struct etek_panel *panel);
void etek_panel_refresh(struct etek_panel *panel);
void etek_panel_keep_display_on(struct etek_panel *panel, bool enable);

bool etek_fault_needs_logging(struct etek_panel *panel, bool *logged, int error);
const char *etek_chip_name(const struct etek_panel *panel, unsigned int chip);

int etek_write_changes(const struct etek_writer *writer, const u8 *next, const u8 *shown,
		       unsigned int count);

int etek_read_range(struct device *dev, const struct fwnode_handle *node,
		    const char *name, u32 min, u32 max, u32 *value);
void etek_warn_ignored(struct device *dev, const struct fwnode_handle *node,
		       const char *name, const char *reason);

#endif
