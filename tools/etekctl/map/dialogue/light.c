// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shows a question's picture on the panel. It stays on until the user answers, so a picture
 * with many lit cells is dimmed to keep the chip cool, even if its budget was lifted.
 */

#include <stdbool.h>

#include "answer.h"
#include "base/types.h"
#include "base/wait.h"
#include "light.h"
#include "map/setup.h"
#include "map/wiring.h"
#include "panel/panel.h"

/* Of the current that a chip draws with every cell full. */
#define COOL_PERCENT	25

static void dim_chip(const struct setup *setup, const u8 *wanted, u8 *dimmed)
{
	int allowed = setup->cells * CELL_FULL * COOL_PERCENT / 100;
	int sum = 0, lit = 0;

	for (int index = 0; index < setup->cells; index++) {
		sum += wanted[index];
		lit += !!wanted[index];
	}

	/* Each lit cell keeps a level of 1, and they share what is left. */
	for (int index = 0; index < setup->cells; index++) {
		dimmed[index] = wanted[index];
		if (sum > allowed && wanted[index] > 1)
			dimmed[index] = 1 + (wanted[index] - 1) * (allowed - lit) / (sum - lit);
	}
}

void light(const struct wiring *wiring, const u8 *frame)
{
	u8 dimmed[MAX_CELLS];

	for (int first = 0; first < wiring->panel->cells; first += wiring->setup->cells)
		dim_chip(wiring->setup, frame + first, dimmed + first);
	panel_write_frame(wiring->panel, dimmed);
}

/* One step of an animation: it ends @ms after the last. Returns true if an answer has come. */
bool light_and_wait(const struct wiring *wiring, const u8 *frame, s64 *deadline_ns, int ms)
{
	light(wiring, frame);

	/* After Ctrl-Z, go on from now. */
	if (*deadline_ns < now_ns() - ms * NS_PER_MS)
		*deadline_ns = now_ns();
	*deadline_ns += ms * NS_PER_MS;

	return answer_wait(-1, *deadline_ns);
}
