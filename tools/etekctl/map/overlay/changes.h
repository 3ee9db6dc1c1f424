/* SPDX-License-Identifier: GPL-2.0-only */
/* What the new overlay does not take over from the old one. */

#ifndef ETEKCTL_CHANGES_H
#define ETEKCTL_CHANGES_H

#include "map/wiring.h"

void overlay_print_changes(const struct wiring *wiring);

#endif
