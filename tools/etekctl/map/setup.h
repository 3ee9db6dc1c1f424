/* SPDX-License-Identifier: GPL-2.0-only */
/* What the driver and the device tree say about a panel's chips, whatever its wiring is. */

#ifndef ETEKCTL_SETUP_H
#define ETEKCTL_SETUP_H

#include <stdbool.h>

#include "base/types.h"
#include "panel/panel.h"

#define CURRENT_LIMIT	"led-max-microamp"
#define BUDGET_LIMIT	"etekmicro,total-max-microamp"

enum bus { BUS_IS_GPIO, BUS_IS_I2C, BUS_IS_SPI };

struct setup {
	enum bus bus;
	bool has_levels;	/* its cells are not just on or off */
	int chips;
	int grids;		/* of each chip */
	int cells;		/* of each chip */
	u32 max_brightness;
	u32 microamp;		/* of a segment at that brightness, if it has levels */
	u32 budget;		/* in microamperes, or 0 if it has none */
	u8 caps[MAX_CELLS];	/* the max-brightness of each cell, or CELL_FULL */
	bool has_caps;
};

void setup_read(struct setup *setup, const struct panel *panel);
bool setup_can_light_all(const struct setup *setup);
bool setup_is_any_view(const char *name);
bool setup_has_inner_limit(const char *node, const char *limit);

#endif
