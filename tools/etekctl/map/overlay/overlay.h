/* SPDX-License-Identifier: GPL-2.0-only */
/* Writes a wiring as the source of a device tree overlay. */

#ifndef ETEKCTL_OVERLAY_H
#define ETEKCTL_OVERLAY_H

#include <stdio.h>

#include "map/wiring.h"
#include "panel/panel.h"

/* The properties of the chip's node that overlay_changes_limit() can change, and then NULL. */
extern const char * const overlay_limits[];

bool overlay_keeps_of_bus(const char *name);
bool overlay_keeps_of_chip(const struct wiring *wiring, const char *name);
bool overlay_changes_limit(const struct wiring *wiring, const char *name, u32 *value);
const char *overlay_parent(const struct panel *panel);
void overlay_write(FILE *out, const struct wiring *wiring);

#endif
