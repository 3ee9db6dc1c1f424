// SPDX-License-Identifier: GPL-2.0-only
/* The chips that the drivers know. rules.mk makes the rows from the drivers' own tables. */

#include "base/util.h"
#include "chips.h"

const struct chip chips[] = {
	ETEKCTL_CHIPS
};

const int num_chips = ARRAY_SIZE(chips);

/* Returns NULL for a chip that only a newer driver knows. */
const struct chip *chip_called(const char *name)
{
	for (int i = 0; i < num_chips; i++) {
		if (streq(chips[i].name, name))
			return &chips[i];
	}

	return NULL;
}
