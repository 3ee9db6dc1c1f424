/* SPDX-License-Identifier: GPL-2.0-only */
/* The ways in which matrices are wired. */

#ifndef ETEKCTL_PATTERNS_H
#define ETEKCTL_PATTERNS_H

#include "vote.h"

void patterns_of_matrix(struct vote *vote, int start);
void patterns_of_block(struct vote *vote, int corner);

#endif
