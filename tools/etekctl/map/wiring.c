// SPDX-License-Identifier: GPL-2.0-only
/*
 * Updates and searches the record of a panel's wiring. The record is indexed both by cell and
 * by digit, and this file keeps the two in step.
 */

#include <stdbool.h>
#include <stdlib.h>

#include "base/util.h"
#include "panel/digits.h"
#include "wiring.h"

const char * const color_names[COLORS] = { "white", "red", "green", "blue" };

void wiring_set(struct wiring *wiring, int index, struct cell cell)
{
	wiring->cells[index] = cell;
	if (cell.role == DIGIT_PART)
		wiring->digits.cell[cell.digit][cell.part] = index;
}

void wiring_set_part(struct wiring *wiring, int index, int digit, int part)
{
	wiring_set(wiring, index,
		   (struct cell) { .role = DIGIT_PART, .digit = digit, .part = part });
}

void wiring_set_pixel(struct wiring *wiring, int index, int subpixel)
{
	wiring->cells[index].role = PIXEL;
	wiring->cells[index].subpixel = subpixel;
}

/* False also for an index outside the frame. */
bool wiring_is_unknown(const struct wiring *wiring, int index)
{
	return index >= 0 && index < wiring->panel->cells && wiring->cells[index].role == UNKNOWN;
}

int wiring_count(const struct wiring *wiring, enum role role)
{
	int count = 0;

	for (int index = 0; index < wiring->panel->cells; index++)
		count += wiring->cells[index].role == role;

	return count;
}

int wiring_count_keys(const struct wiring *wiring)
{
	int count = 0;

	for (int key = 0; key < MAX_KEYS; key++)
		count += !!wiring->keys[key];

	return count;
}

int wiring_find_channel(const struct wiring *wiring, const char *name, enum color color)
{
	for (int index = 0; index < wiring->panel->cells; index++) {
		const struct cell *cell = &wiring->cells[index];

		if (cell->role == CHANNEL && cell->color == color && streq(cell->name, name))
			return index;
	}

	return NO_CELL;
}

int wiring_find_subpixel(const struct wiring *wiring, int subpixel)
{
	for (int index = 0; index < wiring->panel->cells; index++) {
		if (wiring->cells[index].role == PIXEL && wiring->cells[index].subpixel == subpixel)
			return index;
	}

	return NO_CELL;
}

/* The subpixels of the matrix that have no cell so far. */
int wiring_count_holes(const struct wiring *wiring)
{
	return matrix_subpixels(&wiring->matrix) - wiring_count(wiring, PIXEL);
}

int wiring_count_confirmed(const struct wiring *wiring)
{
	int count = 0;

	for (int index = 0; index < wiring->panel->cells; index++)
		count += wiring->cells[index].confirmed;

	return count;
}

/* What the user calls the cell's digit or RGB LED, if that is a number. */
int wiring_number(const struct cell *cell)
{
	unsigned long number;
	char *end;

	if (cell->role == DIGIT_PART)
		return cell->digit + 1;

	number = strtoul(cell->name, &end, 10);

	return cell->role == CHANNEL && !*end && number <= MAX_NUMBER ? (int)number : NO_NUMBER;
}
