/* SPDX-License-Identifier: GPL-2.0-only */
/* The three-wire bus of the ET1616 and ET6218R on GPIO lines. */

#ifndef ET1616_BITBANG_H
#define ET1616_BITBANG_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "et1616.h"

struct gpio_desc;

/**
 * struct et1616_lines - CLK, DIO and each chip's STB
 * @bus: what the rest of the driver sees
 * @clk: the clock, high when idle
 * @dio: data in both directions
 * @stb: each chip's strobe, asserted during a transfer
 * @half_period_ns: least time that @clk stays high or low
 * @clock_lag_ns: added to every delay, for the coarseness of ktime_get()
 * @dio_rise_ns: time that a 1 needs to appear on @dio when we write
 * @lowered: no line is high, because the chips may have no power
 * @dio_driven: @dio is an output
 * @dio_level: at this level
 * @edge: the time just after the edge from which the next delay counts
 */
struct et1616_lines {
	struct et1616_bus bus;
	struct gpio_desc *clk;
	struct gpio_desc *dio;
	struct gpio_desc *stb[ETEK_MAX_CHIPS];
	unsigned int half_period_ns;
	unsigned int clock_lag_ns;
	unsigned int dio_rise_ns;
	bool lowered;
	bool dio_driven;
	bool dio_level;
	ktime_t edge;
};

int devm_et1616_lines_init(struct device *dev, struct et1616_lines *lines);

#endif
