/* SPDX-License-Identifier: GPL-2.0-only */
/* Text as the characters that a panel can show. */

#ifndef ETEKCTL_PLAIN_H
#define ETEKCTL_PLAIN_H

#include "font.h"

char *plain_text(const char *text, const struct font *font);
void plain_warn(const char *text, const struct font *font);
bool plain_is_blank(const char *text);

#endif
