/* SPDX-License-Identifier: GPL-2.0-only */
/* How characters are written in ASCII. */

#ifndef ETEKCTL_SPELLINGS_H
#define ETEKCTL_SPELLINGS_H

#include "base/types.h"

/* In the spelling of one character */
#define MOST_LETTERS	15

enum level { ON_LINE, RAISED, LOWERED, FRACTION };

/*
 * A string as long as its range has one character for each. Any other stands whole for
 * every character of the range.
 */
struct equivalent {
	u32 first, last;
	const char *plain;
	enum level level;
};

/* In the order of the characters */
extern const struct equivalent spellings[];
extern const int num_spellings;

#endif
