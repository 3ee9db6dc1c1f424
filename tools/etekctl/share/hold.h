/* SPDX-License-Identifier: GPL-2.0-only */
/* How long a clock leaves another program's text alone. */

#ifndef ETEKCTL_HOLD_H
#define ETEKCTL_HOLD_H

#include "render/display.h"

struct hold {
	const struct display *display;
	s64 length_ns;
	s64 written_ns;		/* of the text that is held; 0: none */
	int watch_fd;
};

void hold_init(struct hold *hold, const struct display *display, double seconds);
s64 hold_until(struct hold *hold);
void hold_ignore_own_write(struct hold *hold);
void hold_wait(const struct hold *hold, s64 deadline_ns);

#endif
