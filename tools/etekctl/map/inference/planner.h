/* SPDX-License-Identifier: GPL-2.0-only */
/* Which question comes next, and what its answer settles. */

#ifndef ETEKCTL_PLANNER_H
#define ETEKCTL_PLANNER_H

#include <stdbool.h>

#include "guess.h"
#include "map/wiring.h"
#include "panel/digits.h"
#include "panel/panel.h"

enum question_kind { ASK_PANEL_TYPE, ASK_CELL, ASK_GROUP, ASK_GUESS, ASK_KEY, ASK_WRITE };

/* One guess for each digit, and then these. */
enum { GUESS_ALL = MAX_DIGITS, GUESS_POINTS, GUESS_RGB, GUESS_LINES, GUESS_BLOCK, GUESSES };

struct question {
	enum question_kind kind;
	int cell;			/* ASK_CELL */
	bool group[MAX_CELLS];		/* ASK_GROUP */
	int guess;			/* ASK_GUESS */
	struct wiring guessed;
};

/* Holds no pointer to anything that changes, so undo is going back to a copy. */
struct planner {
	struct wiring wiring;
	bool type_known;
	bool cells_done;
	bool keys_done;
	bool refused[GUESSES];
	bool candidates[MAX_CELLS];	/* at least one of these lights something */
	int dark_run;			/* cells found dark since one lit */
	struct block_search search;
};

void planner_next_question(struct planner *planner, struct question *question);
void planner_record_cell(struct planner *planner, int index, struct cell cell);
void planner_record_group(struct planner *planner, const struct question *question, bool lit);
void planner_record_guess(struct planner *planner, const struct question *question, bool right);

#endif
