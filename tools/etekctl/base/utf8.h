/* SPDX-License-Identifier: GPL-2.0-only */
/* Decodes and encodes UTF-8, in any locale. */

#ifndef ETEKCTL_UTF8_H
#define ETEKCTL_UTF8_H

#include "base/types.h"

#define LAST_CHARACTER	0x10ffff
#define UTF8_MOST_BYTES	4
#define DEGREE		0xb0
/* These combine with the letter before them. */
#define FIRST_ACCENT	0x0300
#define LAST_ACCENT	0x036f

u32 utf8_next(const char **text);
int utf8_put(char *bytes, u32 character);

#endif
