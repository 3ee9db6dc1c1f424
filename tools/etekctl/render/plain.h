/* SPDX-License-Identifier: GPL-2.0-only */
/* Converts text to the characters that a panel can show. */

#ifndef ETEKCTL_PLAIN_H
#define ETEKCTL_PLAIN_H

#include "font.h"

/* Stands for what has no equivalent. On seven segments a question mark is all but a 7. */
#define PLAIN_MARK	"_"

char *plain_text(const char *text, const struct font *font);
bool plain_is_unknown(u32 character, const struct font *font);
bool plain_is_blank(const char *text);

#endif
