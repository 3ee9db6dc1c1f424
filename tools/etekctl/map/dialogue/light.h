/* SPDX-License-Identifier: GPL-2.0-only */
/* Puts a question's picture on the panel. */

#ifndef ETEKCTL_LIGHT_H
#define ETEKCTL_LIGHT_H

#include <stdbool.h>

#include "base/types.h"
#include "map/wiring.h"

void light(const struct wiring *wiring, const u8 *frame);
bool light_and_wait(const struct wiring *wiring, const u8 *frame, s64 *deadline_ns, int ms);

#endif
