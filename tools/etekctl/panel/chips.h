/* SPDX-License-Identifier: GPL-2.0-only */
/* The chips that the drivers know. */

#ifndef ETEKCTL_CHIPS_H
#define ETEKCTL_CHIPS_H

#include <stdbool.h>

struct chip {
	const char *name;
	const char *module;	/* also the name of the driver */
	bool on_i2c;
	int max_grids;
	int keys;
};

extern const struct chip chips[];
extern const int num_chips;

const struct chip *chip_called(const char *name);

#endif
