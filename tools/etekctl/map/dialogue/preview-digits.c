// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shows a guessed wiring of digits or RGB LEDs, for the user to confirm. It lights one segment
 * at a time on all digits, and then one whole digit at a time. RGB LEDs go by colour, and then
 * by LED. No two cells are lit in the same set of steps, so any error in the guess can be seen.
 */

#include <stdbool.h>
#include <stdio.h>

#include "answer.h"
#include "base/types.h"
#include "base/util.h"
#include "base/wait.h"
#include "light.h"
#include "map/inference/planner.h"
#include "map/wiring.h"
#include "panel/digits.h"
#include "panel/panel.h"
#include "preview-digits.h"

#define PICTURE_MS	700
#define ALL		(-1)
#define NONE		(-2)

static int part_of(const struct cell *cell)
{
	return cell->role == CHANNEL ? (int)cell->color : cell->part;
}

static bool is_in_guess(const struct wiring *known, const struct question *question, int index)
{
	const struct cell *cell = &question->guessed.cells[index];

	if (question->guess == GUESS_RGB)
		return cell->role == CHANNEL && wiring_is_unknown(known, index);
	if (cell->role != DIGIT_PART)
		return false;
	if (cell->part == known->digits.segments)
		return question->guess == GUESS_POINTS;

	/* With the digit that is known, for the eye to compare the others to. */
	return question->guess == GUESS_ALL || question->guess == cell->digit;
}

void digits_preview_init(struct digits_preview *preview, const struct wiring *known,
			 const struct question *question)
{
	*preview = (struct digits_preview) { .wiring = &question->guessed };

	for (int index = 0; index < known->panel->cells; index++) {
		const struct cell *cell = &preview->wiring->cells[index];

		if (is_in_guess(known, question, index)) {
			preview->role = cell->role;
			preview->numbers[wiring_number(cell)] = true;
			preview->parts[part_of(cell)] = true;
		}
	}
}

void digits_preview_describe(const struct digits_preview *preview)
{
	bool rgb = preview->role == CHANNEL;
	const char *things = rgb ? "RGB LEDs" : "digits";

	fputs("These light in turn:", stdout);
	for (int part = 0; part < ARRAY_SIZE(preview->parts); part++) {
		if (preview->parts[part])
			printf(" %s", rgb ? color_names[part] :
					    digits_part_name(&preview->wiring->digits, part));
	}

	printf("\non these %s together:", things);
	for (int number = 0; number < ARRAY_SIZE(preview->numbers); number++) {
		if (preview->numbers[number])
			printf(" %d", number);
	}
	printf("\nThen they light together, on each of those %s in turn.\n", things);
}

/* Returns true if an answer has come. */
static bool play_parts(const struct digits_preview *preview, int number, int part)
{
	u8 frame[MAX_CELLS] = {};

	for (int index = 0; index < preview->wiring->panel->cells; index++) {
		const struct cell *cell = &preview->wiring->cells[index];
		int own = wiring_number(cell);

		if (cell->role == preview->role && own != NO_NUMBER &&
		    (number == ALL ? preview->numbers[own] : number == own) &&
		    (part == ALL ? preview->parts[part_of(cell)] : part == part_of(cell)))
			frame[index] = CELL_FULL;
	}
	light(preview->wiring, frame);

	return answer_wait(-1, now_ns() + PICTURE_MS * NS_PER_MS);
}

/* Round after round, until there is an answer to read. */
void digits_preview_play(const struct digits_preview *preview)
{
	do {
		for (int part = 0; part < ARRAY_SIZE(preview->parts); part++) {
			if (preview->parts[part] && play_parts(preview, ALL, part))
				return;
		}
		for (int number = 0; number < ARRAY_SIZE(preview->numbers); number++) {
			if (preview->numbers[number] && play_parts(preview, number, ALL))
				return;
		}
	} while (!play_parts(preview, NONE, NONE));
}
