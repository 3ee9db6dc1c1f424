// SPDX-License-Identifier: GPL-2.0-only
/* Asks the user each kind of question, and records the answer. */

#include <stdbool.h>
#include <stdio.h>

#include "base/types.h"
#include "base/util.h"
#include "base/wait.h"
#include "map.h"
#include "panel/panel.h"

/* Returns NULL if the answer is undo. */
static const char *read_unless_undo(const char *text)
{
	const char *answer;

	if (text)
		printf("%s > ", text);
	answer = answer_read();

	return answer_is(answer, "undo") ? NULL : answer;
}

static enum outcome read_yes_no(bool *yes)
{
	const char *answer = read_unless_undo(NULL);

	if (!answer)
		return UNDO;

	return answer_parse_yes_no(answer, yes) ? ANSWERED : REPEAT;
}

static enum outcome ask_panel_type(struct planner *planner)
{
	struct wiring *wiring = &planner->wiring;
	const char *answer;

	prompt_panel_type(wiring);
	answer = read_unless_undo(NULL);
	if (!answer)
		return UNDO;
	planner->type_known = answer_names_matrix(answer) ? answer_parse_matrix(answer, wiring) :
							    answer_parse_digits(answer, wiring);

	return planner->type_known ? ANSWERED : REPEAT;
}

static enum outcome ask_cell(struct planner *planner, int index)
{
	const struct wiring *wiring = &planner->wiring;
	const char *answer;
	struct cell cell;

	prompt_cell(wiring, index);
	answer = read_unless_undo(NULL);
	if (!answer)
		return UNDO;

	if (streq(answer, "done"))
		planner->cells_done = true;
	else if (answer_names_pixel(answer, wiring) ?
		 answer_parse_pixel(answer, wiring, index, &cell) :
		 answer_parse_cell(answer, wiring, &cell))
		planner_record_cell(planner, index, cell);
	else
		return REPEAT;

	return ANSWERED;
}

static enum outcome ask_group(struct planner *planner, const struct question *question)
{
	enum outcome outcome;
	bool lit;

	prompt_group(&planner->wiring, question->group);
	outcome = read_yes_no(&lit);
	if (outcome == ANSWERED)
		planner_record_group(planner, question, lit);

	return outcome;
}

static enum outcome ask_guess(struct planner *planner, const struct question *question)
{
	enum outcome outcome;
	bool right;

	prompt_guess(&planner->wiring, question);
	outcome = read_yes_no(&right);
	if (outcome == ANSWERED)
		planner_record_guess(planner, question, right);

	return outcome;
}

/* Returns a key that has no name yet, or NO_KEY if the user types instead. */
static int await_key(const struct wiring *wiring, int keys_fd)
{
	int key, last = NO_KEY;

	while (keys_read(keys_fd) != NO_KEY)
		;
	fputs("Press a key on the panel, or type done if none is left > ", stdout);

	while (!answer_wait(keys_fd, FOREVER)) {
		key = keys_read(keys_fd);
		if (key == NO_KEY || key == last)
			continue;
		if (!wiring->keys[key])
			return key;

		printf("\n%s has its name. Press another key, or type done > ",
		       key_pin(wiring, key));
		last = key;
	}

	return NO_KEY;
}

static enum outcome name_key(struct wiring *wiring, int key)
{
	const char *answer;

	for (;;) {
		printf("\nThat was %s. ", key_pin(wiring, key));
		answer = read_unless_undo("Which key is it? (up, enter, menu, power, f1, ...)");
		if (!answer)
			return REPEAT;

		wiring->keys[key] = key_code(answer);
		if (wiring->keys[key])
			return ANSWERED;

		printf("'%s' is no key name known here.\n", answer);
		puts("Any code from linux/input-event-codes.h will do, such as 0x74.");
	}
}

static enum outcome ask_key(struct planner *planner, int keys_fd)
{
	static const u8 dark[MAX_CELLS];
	const char *answer;
	int key;

	light(&planner->wiring, dark);
	key = await_key(&planner->wiring, keys_fd);
	if (key != NO_KEY)
		return name_key(&planner->wiring, key);

	answer = read_unless_undo(NULL);
	if (!answer)
		return UNDO;
	planner->keys_done = answer_is(answer, "done");

	return planner->keys_done ? ANSWERED : REPEAT;
}

static enum outcome ask_write(const struct planner *planner)
{
	enum outcome outcome;
	bool yes;

	print_findings(&planner->wiring);
	prompt_write(&planner->wiring);
	outcome = read_yes_no(&yes);
	if (outcome != ANSWERED)
		return outcome;
	if (!yes)
		puts("Type undo to change an answer, or Ctrl-C to leave.");

	return yes ? FINISHED : REPEAT;
}

enum outcome ask_question(struct planner *planner, const struct question *question, int keys_fd)
{
	putchar('\n');

	switch (question->kind) {
	case ASK_PANEL_TYPE:
		return ask_panel_type(planner);
	case ASK_CELL:
		return ask_cell(planner, question->cell);
	case ASK_GROUP:
		return ask_group(planner, question);
	case ASK_GUESS:
		return ask_guess(planner, question);
	case ASK_KEY:
		return ask_key(planner, keys_fd);
	default:
		return ask_write(planner);
	}
}
