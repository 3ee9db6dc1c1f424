/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to the et614x module. */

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

enum et614x_blanking {
	ET614X_BLANKING_OFF,
	ET614X_BLANKING_WEAK,
	ET614X_BLANKING_MEDIUM,		/* segments only */
	ET614X_BLANKING_STRONG,
};

/* One chip. */
struct et614x_chip {
	struct et614x *et614x;
	struct regmap *regmap;
	u32 address;			/* on the bus */
};

/* A panel on one chip or two. */
struct et614x {
	struct etek_panel panel;
	struct et614x_chip chips[ET614X_MAX_CHIPS];	/* in the order of their grids */
	unsigned int max_write;		/* most PWM registers that the adapter takes at once */
	bool force;			/* do not check the chip ID */
	u32 clock_hz;			/* 1, 2, 4 or 8 million */
	u32 line_feed_cycles;		/* 4, 8, 12 or 16 */
	enum et614x_blanking segment_blanking;	/* strength of the blanking on the segment lines */
	enum et614x_blanking grid_blanking;	/* and on the grid lines */
};

static inline unsigned int et614x_brightness_for(u32 microamp)
{
	return (microamp - ET614X_MIN_MICROAMP) / ET614X_STEP_MICROAMP + 1;
}

extern const struct regmap_config et614x_regmap_config;

void et614x_init_chip(struct et614x *et614x, unsigned int index, struct regmap *regmap);

#endif
