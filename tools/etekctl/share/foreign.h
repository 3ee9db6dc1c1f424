/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads and restores what another program has put on a display. */

#ifndef ETEKCTL_FOREIGN_H
#define ETEKCTL_FOREIGN_H

#include "render/display.h"

struct contents {
	char *data;	/* NULL: nothing */
	size_t size;
};

struct contents foreign_read(const struct display *display);
int foreign_steps(const struct display *display, const struct contents *contents);
void foreign_restore(const struct display *display, const struct contents *contents);

#endif
