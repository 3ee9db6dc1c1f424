/* SPDX-License-Identifier: GPL-2.0-only */
/* The nodes and devices that etekctl check examines. The command runs once, so it frees nothing. */

#ifndef ETEKCTL_SUBJECTS_H
#define ETEKCTL_SUBJECTS_H

#include "panel/panel.h"

/* A node or a device that is meant to be a panel. A member that it lacks is NULL. */
struct subject {
	struct subject *next;
	const char *name;	/* of its panel, as it is or would be */
	const char *node;
	const char *compatible;
	const char *chip;	/* the nearest to the compatible */
	const char *module;	/* also the name of the driver */
	bool misspelt;
	const char *device;
	const char *bus;	/* of the device: i2c, spi or platform */
	struct panel *panel;

	const char *cause;
	const char *cure;
	const char *notes;	/* whole lines, or "" */
};

struct subject *subjects_find(void);
bool names_a_chip(const char *text);
const char *device_among(const char *folder, const char *node);
const char *device_of_node(const char *node);
const char *driver_of(const char *device);
const char *text_of(const char *dir, const char *name);

#endif
