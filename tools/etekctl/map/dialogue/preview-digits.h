/* SPDX-License-Identifier: GPL-2.0-only */
/* An animation of a guessed wiring of digits or RGB LEDs, which the user confirms in one answer. */

#ifndef ETEKCTL_PREVIEW_DIGITS_H
#define ETEKCTL_PREVIEW_DIGITS_H

#include <stdbool.h>

#include "map/inference/planner.h"
#include "map/wiring.h"
#include "panel/digits.h"

/* The parts of a digit are its segments and point; those of an RGB LED, its colours. */
struct digits_preview {
	const struct wiring *wiring;
	enum role role;
	bool numbers[MAX_NUMBER + 1];
	bool parts[MAX_SEGMENTS + 1];
};

void digits_preview_init(struct digits_preview *preview, const struct wiring *known,
			 const struct question *question);
void digits_preview_describe(const struct digits_preview *preview);
void digits_preview_play(const struct digits_preview *preview);

#endif
