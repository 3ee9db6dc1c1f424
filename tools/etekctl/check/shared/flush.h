/* SPDX-License-Identifier: GPL-2.0-only */
/* Makes the driver send any pending changes to its chips, and returns the error if that fails. */

#ifndef ETEKCTL_FLUSH_H
#define ETEKCTL_FLUSH_H

#include "panel/panel.h"

int flush_panel(const struct panel *panel);

#endif
