/* SPDX-License-Identifier: GPL-2.0-only */
/* The keys of a panel. */

#ifndef ETEKCTL_KEYS_H
#define ETEKCTL_KEYS_H

#include "panel/panel.h"

#define NO_KEY	(-1)

int keys_open(const struct panel *panel);
int keys_read(int fd);

#endif
