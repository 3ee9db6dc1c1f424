/* SPDX-License-Identifier: GPL-2.0-only */
/* Properties that the overlay takes over from the running tree. */

#ifndef ETEKCTL_PROPERTIES_H
#define ETEKCTL_PROPERTIES_H

#include <stdio.h>

void overlay_copy_property(FILE *out, const char *indent, const char *node, const char *name);

#endif
