// SPDX-License-Identifier: GPL-2.0-only
/* Plans the questions so that few are needed. */

#include <stdbool.h>
#include <string.h>
#include <sys/param.h>

#include "map.h"
#include "panel/digits.h"
#include "panel/panel.h"

/* Among no more than these, questions about groups cost more than they save. */
#define FEW_CELLS	7

static bool plan_guess(const struct planner *planner, struct question *question)
{
	struct wiring *guessed = &question->guessed;

	*guessed = planner->wiring;
	question->kind = ASK_GUESS;

	question->guess = GUESS_ALL;
	if (!planner->refused[GUESS_ALL] && guess_all_digits(guessed))
		return true;

	for (question->guess = 0; question->guess < guessed->digits.count; question->guess++) {
		if (!planner->refused[question->guess] && guess_digit(guessed, question->guess))
			return true;
	}

	question->guess = GUESS_POINTS;
	if (!planner->refused[GUESS_POINTS] && guess_points(guessed))
		return true;

	question->guess = GUESS_RGB;

	return !planner->refused[GUESS_RGB] && guess_rgb(guessed);
}

/* A guess for the block at the search's corner, or a cell that would lead to one. */
static bool plan_block(const struct planner *planner, struct question *question)
{
	bool guessed;

	question->guess = GUESS_BLOCK;
	guessed = guess_block(&question->guessed, planner->search, &question->cell);
	if (!guessed && question->cell == NO_CELL && !planner->refused[GUESS_LINES]) {
		question->guess = GUESS_LINES;
		guessed = guess_lines(&question->guessed, planner->search.corner, &question->cell);
	}
	question->kind = guessed ? ASK_GUESS : ASK_CELL;

	return guessed || question->cell != NO_CELL;
}

/* Takes each pixel that no guess has covered, in the frame's order, as the corner of a block. */
static bool plan_pixels(struct planner *planner, struct question *question)
{
	const struct wiring *wiring = &planner->wiring;

	question->guessed = *wiring;

	while (wiring_count_holes(wiring) && !wiring_is_unknown(wiring, planner->search.corner)) {
		const struct cell *cell = &wiring->cells[planner->search.corner];

		if (cell->role == PIXEL && !cell->confirmed && plan_block(planner, question))
			return true;
		planner->search.corner++;
		planner->search.refused_cells = 0;
	}

	return false;
}

/* Asks about the first @size unknown cells, of those in @among if that is given. */
static void plan_group(const struct wiring *wiring, const bool *among, int size,
		       struct question *question)
{
	int count = 0;

	for (int index = 0; index < wiring->panel->cells && count < size; index++) {
		if (wiring_is_unknown(wiring, index) && (!among || among[index])) {
			question->group[index] = true;
			question->cell = index;
			count++;
		}
	}
	question->kind = count == 1 ? ASK_CELL : ASK_GROUP;
}

/* Dark cells come in runs, which are crossed in growing steps and then by halving. */
static void plan_cells(const struct planner *planner, struct question *question)
{
	const struct wiring *wiring = &planner->wiring;
	bool complete = digits_complete(&wiring->digits) && !wiring_count_holes(wiring);
	/* What a whole matrix leaves over is seldom wired at all. */
	int few = complete && wiring->matrix.channels ? 1 : FEW_CELLS;
	int candidates = 0;

	for (int index = 0; index < wiring->panel->cells; index++)
		candidates += planner->candidates[index] && wiring_is_unknown(wiring, index);

	question->kind = ASK_CELL;
	question->cell = guess_best_cell(wiring);

	if (wiring_count(wiring, UNKNOWN) <= few && question->cell == NO_CELL)
		plan_group(wiring, NULL, 1, question);
	else if (candidates)
		plan_group(wiring, planner->candidates, candidates / 2 ?: 1, question);
	else if (planner->dark_run && complete)
		plan_group(wiring, NULL, MAX_CELLS, question);
	else if (question->cell == NO_CELL)
		plan_group(wiring, NULL, planner->dark_run ?: 1, question);
}

void planner_next_question(struct planner *planner, struct question *question)
{
	int keys = planner->wiring.setup->chips * CHIP_KEYS;

	*question = (struct question) { .kind = ASK_PANEL_TYPE };
	if (!planner->type_known)
		return;

	if (!planner->cells_done && wiring_count(&planner->wiring, UNKNOWN)) {
		if (!plan_pixels(planner, question) && !plan_guess(planner, question))
			plan_cells(planner, question);
	} else if (!planner->keys_done && wiring_count_keys(&planner->wiring) < keys) {
		question->kind = ASK_KEY;
	} else {
		question->kind = ASK_WRITE;
	}
}

static void end_dark_run(struct planner *planner)
{
	memset(planner->candidates, 0, sizeof(planner->candidates));
	planner->dark_run = 0;
}

void planner_record_cell(struct planner *planner, int index, struct cell cell)
{
	struct wiring *wiring = &planner->wiring;
	int holder = cell.role == PIXEL ? wiring_find_subpixel(wiring, cell.subpixel) : NO_CELL;

	/* Of two answers with one subpixel, the older is asked for again. */
	if (holder != NO_CELL && holder != index) {
		wiring_set(wiring, holder, (struct cell) { .role = UNKNOWN, .recounted = true });
		planner->search.corner = MIN(planner->search.corner, holder);
	}

	cell.recounted = wiring->cells[index].recounted || wiring->cells[index].role == PIXEL;
	wiring_set(wiring, index, cell);
	if (cell.role == NOTHING)
		planner->dark_run++;
	else
		end_dark_run(planner);
}

void planner_record_group(struct planner *planner, const struct question *question, bool lit)
{
	for (int index = 0; index < MAX_CELLS; index++) {
		if (lit)
			planner->candidates[index] = question->group[index];
		else if (question->group[index])
			planner_record_cell(planner, index, (struct cell) { .role = NOTHING });
	}
}

void planner_record_guess(struct planner *planner, const struct question *question, bool right)
{
	if (right) {
		planner->wiring = question->guessed;
		end_dark_run(planner);
	} else if (question->guess == GUESS_BLOCK) {
		planner->search.refusals++;
		planner->search.refused_cells = wiring_count_confirmed(&question->guessed) -
						wiring_count_confirmed(&planner->wiring);
	} else {
		planner->refused[question->guess] = true;
	}
}
