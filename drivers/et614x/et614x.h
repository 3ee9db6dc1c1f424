/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Private to the et614x module.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#ifndef ET614X_H
#define ET614X_H

#include <linux/regmap.h>
#include <linux/types.h>

#include "../panel/panel.h"

#define ET614X_MAX_CHIPS	2
#define ET614X_SEGMENTS		12

/* Segment current = 11.25 mA + 1.25 mA * code, and brightness = code + 1. */
#define ET614X_MIN_MICROAMP	11250
#define ET614X_STEP_MICROAMP	1250
#define ET614X_MAX_MICROAMP	50000

struct i2c_client;

/**
 * enum et614x_blanking - how strongly a line is discharged between two grids
 * @ET614X_BLANKING_OFF: not at all
 * @ET614X_BLANKING_WEAK: weakly
 * @ET614X_BLANKING_MEDIUM: in between; only for segments
 * @ET614X_BLANKING_STRONG: strongly
 */
enum et614x_blanking {
	ET614X_BLANKING_OFF,
	ET614X_BLANKING_WEAK,
	ET614X_BLANKING_MEDIUM,
	ET614X_BLANKING_STRONG,
};

/**
 * struct et614x_chip - one chip
 * @et614x: the panel that it is part of
 * @regmap: its registers
 * @address: its address on the bus
 */
struct et614x_chip {
	struct et614x *et614x;
	struct regmap *regmap;
	u32 address;
};

/**
 * struct et614x - a panel on one chip or two
 * @panel: the part that all ETEK drivers share
 * @chips: the chips, in the order of their grids
 * @max_write: the most PWM registers that the adapter takes at once
 * @force: do not check the chip ID
 * @clock_hz: the PWM clock: 1, 2, 4 or 8 million
 * @line_feed_cycles: the PWM clocks between two grids: 4, 8, 12 or 16
 * @segment_blanking: the blanking on the segment lines
 * @grid_blanking: the blanking on the grid lines
 */
struct et614x {
	struct etek_panel panel;
	struct et614x_chip chips[ET614X_MAX_CHIPS];
	unsigned int max_write;
	bool force;
	u32 clock_hz;
	u32 line_feed_cycles;
	enum et614x_blanking segment_blanking;
	enum et614x_blanking grid_blanking;
};

static inline unsigned int et614x_brightness_for(u32 microamp)
{
	return (microamp - ET614X_MIN_MICROAMP) / ET614X_STEP_MICROAMP + 1;
}

struct regmap *et614x_create_regmap(const struct et614x *et614x, struct i2c_client *client);
void et614x_init_chip(struct et614x *et614x, unsigned int index, struct regmap *regmap);

#if IS_ENABLED(CONFIG_KUNIT)
struct regmap *et614x_regmap_init(struct i2c_client *client, const struct regmap_config *config);
#endif

#endif
