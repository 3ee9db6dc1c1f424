/* SPDX-License-Identifier: GPL-2.0-only */
/* Who may draw on a panel. */

#ifndef ETEKCTL_CLAIM_H
#define ETEKCTL_CLAIM_H

#include "panel/panel.h"

const char *panel_busy_message(const struct panel *panel, int pid);
bool panel_try_claim(struct panel *panel);
void panel_claim(struct panel *panel);
void panel_share(struct panel *panel);

#endif
