/* SPDX-License-Identifier: GPL-2.0-only */
/* Plays a guess about pixels, so that one answer can confirm all of it. */

#ifndef ETEKCTL_PREVIEW_MATRIX_H
#define ETEKCTL_PREVIEW_MATRIX_H

#include "map/matrix.h"
#include "map/wiring.h"

struct box matrix_preview_box(const struct wiring *known, const struct wiring *guessed);
void matrix_preview_describe(const struct matrix *matrix, struct box box);
void matrix_preview_play(const struct wiring *wiring, struct box box);

#endif
