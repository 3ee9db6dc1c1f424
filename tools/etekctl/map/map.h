/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of etekctl map offer each other, to ask about a wiring and to write it. */

#ifndef ETEKCTL_MAP_H
#define ETEKCTL_MAP_H

#include <stdbool.h>
#include <stdio.h>

#include "base/types.h"
#include "panel/digits.h"
#include "panel/panel.h"
#include "wiring.h"

/* Guesses at a wiring from the part of it that is known. */

/* Each completes @wiring, or returns false and leaves it as it was. */
bool guess_all_digits(struct wiring *wiring);
bool guess_digit(struct wiring *wiring, int digit);
bool guess_points(struct wiring *wiring);
bool guess_rgb(struct wiring *wiring);

int guess_best_cell(const struct wiring *wiring);

struct block_search {
	int corner;		/* the cell with which the block begins */
	int refused_cells;	/* the size of the last guess refused there, or 0 */
	int refusals;
};

/* As above, for a matrix. After false, @ask is a cell whose answer would help, or NO_CELL. */
bool guess_block(struct wiring *wiring, struct block_search search, int *ask);
bool guess_lines(struct wiring *wiring, int corner, int *ask);

/* Which question comes next, and what its answer settles. */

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

/* The names of key codes and of key pins. */

int key_code(const char *name);
const char *key_name(int code);
const char *key_pin(const struct wiring *wiring, int key);

#define NO_KEY	(-1)

int keys_open(const struct panel *panel);
int keys_read(int fd);

/* What the user types. */

bool answer_wait(int other_fd, s64 deadline_ns);
const char *answer_read(void);
bool answer_is(const char *answer, const char *word);
bool answer_names_matrix(const char *answer);
bool answer_names_pixel(const char *answer, const struct wiring *wiring);

/* These say what is wrong with an answer before they return false. */
bool answer_parse_yes_no(const char *answer, bool *yes);
bool answer_parse_digits(const char *answer, struct wiring *wiring);
bool answer_parse_cell(const char *answer, const struct wiring *wiring, struct cell *cell);
bool answer_check_unused(const struct wiring *wiring, const char *answer, int taken_by);
bool answer_parse_matrix(const char *answer, struct wiring *wiring);
bool answer_parse_pixel(const char *answer, const struct wiring *wiring, int index,
			struct cell *cell);

/* Puts a question's picture on the panel. */

void light(const struct wiring *wiring, const u8 *frame);

/* Lights and prints a question. One that is animated returns when there is an answer to read. */

void prompt_panel_type(const struct wiring *wiring);
void prompt_group(const struct wiring *wiring, const bool *group);
void prompt_cell(const struct wiring *wiring, int index);
void prompt_guess(const struct wiring *known, const struct question *question);
void print_findings(const struct wiring *wiring);
void prompt_write(const struct wiring *wiring);

/* Asks one question, and records its answer. */

enum outcome { ANSWERED, REPEAT, UNDO, FINISHED };

/* Changes @planner only if the outcome is ANSWERED. */
enum outcome ask_question(struct planner *planner, const struct question *question, int keys_fd);

/* Writes a wiring as the source of a device tree overlay. */

const char *overlay_parent(const struct panel *panel);
void overlay_write(FILE *out, const struct wiring *wiring);
void overlay_print_changes(const struct wiring *wiring);

#endif
