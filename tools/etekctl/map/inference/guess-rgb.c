// SPDX-License-Identifier: GPL-2.0-only
/*
 * Guesses the wiring of a row of RGB LEDs. If two LEDs with successive numbers are wired alike,
 * it assumes that the next ones follow at the same distance, for as long as that fits.
 */

#include <stdbool.h>
#include <stdio.h>

#include "guess.h"
#include "map/wiring.h"
#include "panel/digits.h"

static struct cell channel_of(int number, enum color color)
{
	struct cell cell = { .role = CHANNEL, .color = color };

	snprintf(cell.name, sizeof(cell.name), "%d", number);

	return cell;
}

static int find_channel(const struct wiring *wiring, int number, enum color color)
{
	struct cell channel = channel_of(number, color);

	return wiring_find_channel(wiring, channel.name, color);
}

/* How far LED @number lies from the one before, or 0 unless both are whole and alike. */
static int stride_to(const struct wiring *wiring, int number)
{
	int stride = find_channel(wiring, number, RED) - find_channel(wiring, number - 1, RED);

	for (enum color color = 0; color < COLORS; color++) {
		int before = find_channel(wiring, number - 1, color);
		int index = find_channel(wiring, number, color);

		if (color == WHITE && before == NO_CELL && index == NO_CELL)
			continue;
		if (before == NO_CELL || index == NO_CELL || index - before != stride)
			return 0;
	}

	return stride;
}

/* Does nothing if that would contradict an answer. */
static void add_successor(struct wiring *wiring, int number, int stride)
{
	struct wiring guess = *wiring;

	for (enum color color = 0; color < COLORS; color++) {
		int reference = find_channel(wiring, number, color);
		int known = find_channel(wiring, number + 1, color);

		if (reference == NO_CELL || (known != NO_CELL && known == reference + stride))
			continue;
		if (known != NO_CELL || !wiring_is_unknown(wiring, reference + stride))
			return;
		wiring_set(&guess, reference + stride, channel_of(number + 1, color));
	}
	*wiring = guess;
}

bool guess_rgb(struct wiring *wiring)
{
	int known = wiring_count(wiring, CHANNEL), stride;

	for (int number = 1; known && number < MAX_NUMBER; number++) {
		stride = stride_to(wiring, number);
		if (stride)
			add_successor(wiring, number, stride);
	}

	return wiring_count(wiring, CHANNEL) > known;
}
