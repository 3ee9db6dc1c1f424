/* SPDX-License-Identifier: GPL-2.0-only */
/* The nodes below the chip's. */

#ifndef ETEKCTL_NODES_H
#define ETEKCTL_NODES_H

#include <stdio.h>

#include "map/wiring.h"

void overlay_write_nodes(FILE *out, const struct wiring *wiring);
void overlay_write_address_cells(FILE *out, const char *indent, int count);

#endif
