/* SPDX-License-Identifier: GPL-2.0-only */
/* Errors for input to etekctl play that is not raw pictures of the right size. */

#ifndef ETEKCTL_FORMATS_H
#define ETEKCTL_FORMATS_H

#include "panel/picture.h"

void refuse_known_format(const struct panel *panel, const struct picture *picture, int size);
void warn_of_size(const char *what, long long size, const struct panel *panel,
		  const struct picture *picture);
void refuse_odd_file(const struct panel *panel, const struct picture *picture, int size);

#endif
