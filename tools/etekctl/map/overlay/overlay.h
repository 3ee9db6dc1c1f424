/* SPDX-License-Identifier: GPL-2.0-only */
/* Writes a wiring as the source of a device tree overlay. */

#ifndef ETEKCTL_OVERLAY_H
#define ETEKCTL_OVERLAY_H

#include <stdio.h>

#include "map/wiring.h"
#include "panel/panel.h"

const char *overlay_parent(const struct panel *panel);
void overlay_write(FILE *out, const struct wiring *wiring);

#endif
