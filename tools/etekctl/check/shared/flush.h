/* SPDX-License-Identifier: GPL-2.0-only */
/* Has the driver bring its chips up to date. */

#ifndef ETEKCTL_FLUSH_H
#define ETEKCTL_FLUSH_H

#include "panel/panel.h"

int flush_panel(const struct panel *panel);

#endif
