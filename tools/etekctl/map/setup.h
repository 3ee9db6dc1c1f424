/* SPDX-License-Identifier: GPL-2.0-only */
/* What the running device tree says about a panel's chips, whatever its wiring is. */

#ifndef ETEKCTL_SETUP_H
#define ETEKCTL_SETUP_H

#include <stdbool.h>

#include "base/types.h"
#include "panel/panel.h"

enum bus { BUS_IS_GPIO, BUS_IS_I2C, BUS_IS_SPI };

struct setup {
	enum bus bus;
	bool has_levels;	/* its cells are not just on or off */
	int chips;
	int grids;		/* of each chip */
	int cells;		/* of each chip */
	int budget;		/* the sum of a chip's cells that its budget allows, or INT_MAX */
	u8 caps[MAX_CELLS];	/* the max-brightness of each cell, or CELL_FULL */
	bool has_caps;
};

void setup_read(struct setup *setup, const struct panel *panel);

#endif
