/* SPDX-License-Identifier: GPL-2.0-only */
/* Tells the user of text that will not show as it was written. */

#ifndef ETEKCTL_WARNINGS_H
#define ETEKCTL_WARNINGS_H

#include "font.h"

void warn_of_text(const char *text, const struct font *font);

#endif
