/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The interface between the etek-panel module and the chip drivers.
 *
 * A panel is a matrix of cells on one chip or several. Its views only set
 * wanted cells. A flush limits their levels and hands them to the chip driver,
 * chip by chip, together with what that chip is known to show.
 */

#ifndef ETEK_PANEL_H
#define ETEK_PANEL_H

#include <linux/atomic.h>
#include <linux/leds.h>
#include <linux/mutex.h>
#include <linux/ratelimit_types.h>
#include <linux/spinlock.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "../compat/compat.h"

#define ETEK_MAX_CHIPS		4
#define ETEK_MAX_CHIP_CELLS	144
#define ETEK_MAX_CELLS		288
#define ETEK_MAX_GROUPS		4

struct dev_pm_ops;
struct device;
struct etek_panel;
struct regulator;

/* Everything that a panel shows. */
struct etek_picture {
	u8 cells[ETEK_MAX_CELLS];	/* by chip, then grid; only 0 and 255 without PWM */
	u8 brightness;			/* of the whole panel; 0 is dark */
};

/**
 * struct etek_panel_ops - what a chip driver does; calls never overlap
 * @detect: optional. Check that @chip is there and is ours, or log why not.
 * @update: light @chip's part of @next. @shown is what it shows now, or NULL if
 *	it may be in any state. With NULL, set up everything, but without
 *	blanking a healthy chip: this is also the periodic refresh. For the
 *	budget's sake, write cells in rising order, at the lower of both currents.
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

/* A matrix of cells; chip drivers fill in the first part. */
struct etek_panel {
	struct device *dev;		/* the first chip's device */
	const char *name;		/* the chips' name, which is the default label */
	const struct etek_panel_ops *ops;
	unsigned int num_chips;		/* chips, all of one kind */
	unsigned int grids_per_chip;	/* grids that each of them scans */
	unsigned int num_segments;	/* segments on each grid */
	unsigned int max_brightness;	/* highest brightness that ops may be given */
	unsigned int power_on_ms;	/* time that a chip needs after power is applied */
	bool has_pwm;			/* cells have 256 levels, not two */
	bool lines_stay_high;		/* so the chips must keep their power while bound */

	/* The rest is private to the etek-panel module. */
	struct regulator *vdd;
	struct led_classdev cdev;
	const struct attribute_group *groups[ETEK_MAX_GROUPS + 1];
	struct list_head views;
	unsigned int rotation_step;	/* 0 if no view can turn */
	DECLARE_BITMAP(named_cells, ETEK_MAX_CELLS);
	DECLARE_BITMAP(retained_cells, ETEK_MAX_CELLS);	/* stay lit at shutdown */
	u8 *caps;			/* highest level of each cell; NULL if none is capped */
	u32 budget_microamp;		/* for each chip; 0 for no limit */
	struct work_struct flush_work;
	struct delayed_work refresh_work;
	struct ratelimit_state fault_limit;
	atomic64_t ready_ns;		/* the time at which power_on_ms is over */

	spinlock_t wanted_lock;		/* guards wanted; triggers take it in IRQs */
	struct etek_picture wanted;

	struct mutex lock;		/* guards the chips, the views and all below */
	struct etek_picture shown;
	unsigned long valid;		/* a bit for each chip that holds what shown says */
	unsigned long refresh_due;	/* in jiffies, if refresh_work is pending */
	unsigned int refresh_ms;
	unsigned int rotation;
	u8 dimmer;
	bool paused;			/* the views are: nothing can be seen */
	bool keep_display_on;
	bool vdd_enabled;
	bool powered;
	bool running;			/* between probe or resume, and suspend or shutdown */
	bool failing;			/* the last flush failed */
	bool vdd_fault_logged;
	bool chip_fault_logged[ETEK_MAX_CHIPS];
};

/* A way to write consecutive bytes of a chip's memory in one transfer. */
struct etek_writer {
	int (*write)(void *context, unsigned int offset, const u8 *data, unsigned int len);
	void *context;			/* for write */
	unsigned int max_len;		/* most bytes in one transfer */
	unsigned int transfer_cost;	/* of a transfer apart from its data, in any unit */
	unsigned int byte_cost;		/* of each byte of data, in the same unit */
};

static inline unsigned int etek_cells_per_chip(const struct etek_panel *panel)
{
	return panel->grids_per_chip * panel->num_segments;
}

/* Returns the part of @picture that is on @chip, or NULL if @picture is. */
static inline const u8 *etek_chip_cells(const struct etek_panel *panel, unsigned int chip,
					const struct etek_picture *picture)
{
	return picture ? &picture->cells[chip * etek_cells_per_chip(panel)] : NULL;
}

/* For a device whose driver data is its panel, as devm_etek_panel_register() leaves it. */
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
