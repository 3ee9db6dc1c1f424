// SPDX-License-Identifier: GPL-2.0-only
/*
 * Guesses the wiring of digits. On nearly every panel, each digit's cells are a copy of
 * another's, shifted by whole grids, or by segments if the panel is transposed. So the first
 * complete digit serves as the pattern for the rest.
 */

#include <stdbool.h>
#include <stdio.h>

#include "map.h"
#include "panel/digits.h"

#define NO_DIGIT	(-1)

static int find_reference(const struct digits *digits)
{
	for (int digit = 0; digit < digits->count; digit++) {
		if (digits_known_segments(digits, digit) == digits->segments)
			return digit;
	}

	return NO_DIGIT;
}

/* How far @digit lies from @reference, or 0 if none of its segments is known. */
static int distance(const struct digits *digits, int reference, int digit)
{
	for (int part = 0; part < digits->segments; part++) {
		if (digits->cell[digit][part] != NO_CELL)
			return digits->cell[digit][part] - digits->cell[reference][part];
	}

	return 0;
}

/* Returns false, with the work half done, if that contradicts an answer. */
static bool copy_digit(struct wiring *wiring, int reference, int digit, int shift)
{
	const struct digits *digits = &wiring->digits;

	for (int part = 0; part < digits->segments; part++) {
		int index = digits->cell[reference][part] + shift;
		int known = digits->cell[digit][part];

		if (known == NO_CELL ? !wiring_is_unknown(wiring, index) : known != index)
			return false;
		wiring_set_part(wiring, index, digit, part);
	}

	return true;
}

static bool copy_to_all(struct wiring *wiring, int reference, int stride)
{
	struct wiring guess = *wiring;

	for (int digit = 0; digit < guess.digits.count; digit++) {
		if (!copy_digit(&guess, reference, digit, (digit - reference) * stride))
			return false;
	}
	*wiring = guess;

	return true;
}

/* The distance at which a copy lies right beside @reference, along its longer side. */
static int natural_stride(const struct wiring *wiring, int reference)
{
	int width = wiring->panel->segments;
	unsigned int grids = 0, segments = 0;

	for (int part = 0; part < wiring->digits.segments; part++) {
		grids |= 1U << wiring->digits.cell[reference][part] / width;
		segments |= 1U << wiring->digits.cell[reference][part] % width;
	}

	if (__builtin_popcount(grids) <= __builtin_popcount(segments))
		return __builtin_popcount(grids) * width;

	return __builtin_popcount(segments);
}

bool guess_all_digits(struct wiring *wiring)
{
	const struct digits *digits = &wiring->digits;
	int reference = find_reference(digits), stride;

	if (reference == NO_DIGIT || digits_complete(digits))
		return false;

	for (int digit = 0; digit < digits->count; digit++) {
		int shift = distance(digits, reference, digit);

		if (shift)
			return copy_to_all(wiring, reference, shift / (digit - reference));
	}

	stride = natural_stride(wiring, reference);

	return copy_to_all(wiring, reference, stride) || copy_to_all(wiring, reference, -stride);
}

/* From one known segment, for digits that are out of order. */
bool guess_digit(struct wiring *wiring, int digit)
{
	const struct digits *digits = &wiring->digits;
	int reference = find_reference(digits);
	struct wiring guess = *wiring;

	if (reference == NO_DIGIT || digits_known_segments(digits, digit) == digits->segments ||
	    !copy_digit(&guess, reference, digit, distance(digits, reference, digit)))
		return false;
	*wiring = guess;

	return true;
}

bool guess_points(struct wiring *wiring)
{
	const struct digits *digits = &wiring->digits;
	int point = digits->segments, reference = 0, index;
	bool guessed = false;

	while (reference < digits->count && digits->cell[reference][point] == NO_CELL)
		reference++;
	if (reference == digits->count || !digits_complete(digits))
		return false;

	for (int digit = 0; digit < digits->count; digit++) {
		index = digits->cell[reference][point] + distance(digits, reference, digit);
		if (digits->cell[digit][point] == NO_CELL && wiring_is_unknown(wiring, index)) {
			wiring_set_part(wiring, index, digit, point);
			guessed = true;
		}
	}

	return guessed;
}

/* How likely a cell is to be of @digit: more so on a line that has no other digit on it. */
static int likelihood(const struct wiring *wiring, int digit, int index)
{
	int width = wiring->panel->segments, on_grid = 0, on_segment = 0;

	for (int other = 0; other < wiring->panel->cells; other++) {
		const struct cell *cell = &wiring->cells[other];
		int vote = cell->digit == digit ? 1 : -1;

		if (cell->role != DIGIT_PART)
			continue;
		if (other / width == index / width)
			on_grid += vote;
		if (other % width == index % width)
			on_segment += vote;
	}

	return on_grid > on_segment ? on_grid : on_segment;
}

static int cell_to_complete_digit(const struct wiring *wiring)
{
	const struct digits *digits = &wiring->digits;
	int fullest = 0, best = NO_CELL, best_likelihood = 0;

	for (int digit = 1; digit < digits->count; digit++) {
		if (digits_known_segments(digits, digit) > digits_known_segments(digits, fullest))
			fullest = digit;
	}

	for (int index = 0; index < wiring->panel->cells; index++) {
		if (wiring_is_unknown(wiring, index) &&
		    likelihood(wiring, fullest, index) > best_likelihood) {
			best = index;
			best_likelihood = likelihood(wiring, fullest, index);
		}
	}

	return best;
}

static int cell_beside_reference(const struct wiring *wiring, int reference)
{
	int stride = natural_stride(wiring, reference), first = wiring->digits.cell[reference][0];

	for (int step = 1; step < wiring->digits.count; step++) {
		if (wiring_is_unknown(wiring, first + step * stride))
			return first + step * stride;
	}

	return NO_CELL;
}

/* The unknown cell that is likeliest to lead to a guess, or NO_CELL if none stands out. */
int guess_best_cell(const struct wiring *wiring)
{
	int reference = find_reference(&wiring->digits);

	if (digits_complete(&wiring->digits))
		return NO_CELL;

	return reference == NO_DIGIT ? cell_to_complete_digit(wiring) :
				       cell_beside_reference(wiring, reference);
}

/*
 * Guesses the wiring of a row of RGB LEDs. If two LEDs with successive numbers are wired alike,
 * it assumes that the next ones follow at the same distance, for as long as that fits.
 */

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
