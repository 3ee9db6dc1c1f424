/* SPDX-License-Identifier: GPL-2.0-only */
/* Files that are given to play in place of raw pictures. */

#ifndef ETEKCTL_FORMATS_H
#define ETEKCTL_FORMATS_H

#include "panel/picture.h"

void refuse_known_format(const struct panel *panel, const struct picture *picture, int size);
void refuse_odd_file(const struct panel *panel, const struct picture *picture, int size);

#endif
