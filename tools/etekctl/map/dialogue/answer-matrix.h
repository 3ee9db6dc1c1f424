/* SPDX-License-Identifier: GPL-2.0-only */
/* What the user types about a matrix. */

#ifndef ETEKCTL_ANSWER_MATRIX_H
#define ETEKCTL_ANSWER_MATRIX_H

#include <stdbool.h>

#include "map/wiring.h"

bool answer_names_matrix(const char *answer);
bool answer_names_pixel(const char *answer, const struct wiring *wiring);

/* These say what is wrong with an answer before they return false. */
bool answer_parse_matrix(const char *answer, struct wiring *wiring);
bool answer_parse_pixel(const char *answer, const struct wiring *wiring, int index,
			struct cell *cell);

#endif
