// SPDX-License-Identifier: GPL-2.0-only
/*
 * user MODELS CASE COMMAND...: answers the questions of etekctl map by looking
 * at the chip models, and prints the dialogue and the count of answers.
 *
 * The folder CASE has "kind", the first answer; "cells", what each cell lights;
 * and "keys", the name of each key. These two have "-" for none. If "slip" holds
 * N, every Nth answer is wrong at first, and then undone. If "miscount" does,
 * the Nth pixel is put one column off, and that is not undone.
 */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "files.h"
#include "terminal.h"

#define PICTURE_US	700000
#define PRESS_US	100000
#define BLINK_US	400000
#define FILL_US		1200000
#define LINE_US		400000
#define MAX_PROMPTS	500
#define MAX_WORDS	288
#define CHIP_KEYS	7
/* Other channels of a pixel must be this much fainter, for the eye to name the colour. */
#define COLOR_CONTRAST	16

struct words {
	int count;
	char *word[MAX_WORDS];
};

struct pixel {
	int column;
	int row;
	char color[8];
};

struct box {
	int left;
	int right;
	int top;
	int bottom;
};

static struct words models, cells, keys;
static struct box matrix = { .left = 1, .top = 1 };
static int miscount;
static char kind[32];
static char screen[8192];
static int terminal;

static struct words split(const char *text, const char *end)
{
	char *rest = strndup(text, strcspn(text, end)), *word;
	struct words words = {};

	while ((word = strsep(&rest, "\n ")) && words.count < MAX_WORDS) {
		if (*word)
			words.word[words.count++] = word;
	}

	return words;
}

static struct words read_words(const char *dir, const char *name)
{
	char text[8192] = {};

	read_bytes(dir, name, text, sizeof(text) - 1);

	return split(text, "");
}

static struct words words_after(const char *heading)
{
	const char *found = strstr(screen, heading);

	if (!found)
		errx(1, "the question lacks '%s'", heading);

	return split(found + strlen(heading), "\r");
}

/* Returns false when the command has ended. */
static bool read_prompt(void)
{
	static int prompts;
	size_t size = 0;
	ssize_t count;

	if (++prompts > MAX_PROMPTS)
		errx(1, "the questions do not end");

	do {
		count = read(terminal, screen + size, sizeof(screen) - 1 - size);
		size += count > 0 ? count : 0;
		screen[size] = '\0';
	} while (count > 0 && (size < 2 || strcmp(screen + size - 2, "> ")));
	fputs(screen, stdout);

	return count > 0;
}

static void read_levels(unsigned char *levels)
{
	for (int i = 0, size = cells.count / models.count; i < models.count; i++)
		read_bytes(models.word[i], "lit", levels + i * size, size);
}

/* The names of what is lit. */
static struct words look(void)
{
	unsigned char lit[MAX_WORDS] = {};
	struct words seen = {};

	read_levels(lit);
	for (int i = 0; i < cells.count; i++) {
		if (lit[i] && strcmp(cells.word[i], "-"))
			seen.word[seen.count++] = cells.word[i];
	}

	return seen;
}

/* Are these parts of these digits or LEDs lit, and nothing else? Returns at the next picture. */
static bool sees(char **digits, int digit_count, char **parts, int part_count)
{
	struct words seen = look();
	int expected = digit_count * part_count, found = 0;
	bool rgb = strstr(screen, "these RGB LEDs");
	char name[16];

	for (int n = 0; n < expected; n++) {
		const char *digit = digits[n / part_count], *part = parts[n % part_count];

		snprintf(name, sizeof(name), "%s%s", rgb ? part : digit, rgb ? digit : part);
		for (int i = 0; i < seen.count; i++)
			found += !strcmp(seen.word[i], name);
	}
	usleep(PICTURE_US);

	return found == expected && seen.count == expected;
}

static bool guess_is_right(void)
{
	struct words parts = words_after("in turn:"), digits = words_after("together:");
	bool right = true;

	for (int i = 0; right && i < parts.count; i++)
		right = sees(digits.word, digits.count, &parts.word[i], 1);
	for (int i = 0; right && i < digits.count; i++)
		right = sees(&digits.word[i], 1, parts.word, parts.count);

	return right;
}

static bool is_pixel(int cell, struct pixel *pixel)
{
	*pixel = (struct pixel) {};

	return sscanf(cells.word[cell], "%d,%d,%7s", &pixel->column, &pixel->row,
		      pixel->color) >= 2;
}

/* Are the LEDs in the box lit, in this colour or in all, and nothing else? Waits out the step. */
static bool sees_box(struct box box, const char *color, long long *step_end_ns, int us)
{
	unsigned char lit[MAX_WORDS];
	struct pixel at;

	*step_end_ns += us * 1000LL;
	usleep((*step_end_ns - now_ns()) / 1000 - us / 2);
	read_levels(lit);

	for (int i = 0; i < cells.count; i++) {
		bool expected = is_pixel(i, &at) && at.column >= box.left &&
				at.column <= box.right && at.row >= box.top &&
				at.row <= box.bottom && (!color || !strcmp(color, at.color));

		if (strcmp(cells.word[i], "-") && !!lit[i] != expected)
			return false;
	}

	return true;
}

static bool matrix_preview_is_right(void)
{
	struct words colors = split("red green blue", "");
	const char *block = strstr(screen, "A block");
	long long end_ns = now_ns();
	struct box box = matrix;
	bool right = true;

	if (block && sscanf(block, "A block, columns %d to %d of rows %d to %d", &box.left,
			    &box.right, &box.top, &box.bottom) != 4)
		errx(1, "the question does not say where the block is");
	if (!strstr(screen, "red, then green, then blue"))
		colors = (struct words) { .count = 1 };

	for (int i = 0; right && i < colors.count; i++)
		right = sees_box(box, colors.word[i], &end_ns, FILL_US);
	for (int x = box.left; right && x <= box.right; x++)
		right = sees_box((struct box) { x, x, box.top, box.bottom }, NULL, &end_ns,
				 LINE_US);
	for (int y = box.top; right && y <= box.bottom; y++)
		right = sees_box((struct box) { box.left, box.right, y, y }, NULL, &end_ns,
				 LINE_US);

	return right;
}

static int from_nearer_edge(int line, int lines)
{
	return line <= (lines + 1) / 2 ? line : line - lines - 1;
}

/* A person counts by the LEDs that stay lit, and needs the colour to stand out. */
static const char *locate(int cell, struct pixel at, const unsigned char *lit)
{
	static char answer[40];
	struct pixel other;

	for (int i = 0; i < cells.count; i++) {
		if (i == cell || !is_pixel(i, &other))
			continue;
		if (!*at.color && !lit[i])
			errx(1, "cannot count past the dark LED at %s", cells.word[i]);
		if (other.column == at.column && other.row == at.row &&
		    lit[i] * COLOR_CONTRAST > lit[cell])
			errx(1, "cannot tell the colour at %s", cells.word[cell]);
	}

	if (!--miscount)
		at.column += at.column > 1 ? -1 : 1;
	snprintf(answer, sizeof(answer), "%d %d %s", from_nearer_edge(at.column, matrix.right),
		 from_nearer_edge(at.row, matrix.bottom), at.color);

	return answer;
}

static const char *what_blinks(void)
{
	unsigned char first[MAX_WORDS], second[MAX_WORDS];
	const char *answer = NULL;
	struct pixel at;

	usleep(BLINK_US / 2);
	read_levels(first);
	usleep(BLINK_US);
	read_levels(second);

	for (int i = 0; i < cells.count; i++) {
		if (!first[i] == !second[i] || !strcmp(cells.word[i], "-"))
			continue;
		if (answer)
			errx(1, "several things blink");
		answer = is_pixel(i, &at) ? locate(i, at, first[i] ? first : second) :
					    cells.word[i];
	}

	return answer ?: "no";
}

static const char *answer_about_cells(void)
{
	struct words seen;

	if (strstr(screen, "Which LED blinks?"))
		return what_blinks();
	if (strstr(screen, "a straight line crosses"))
		return matrix_preview_is_right() ? "yes" : "no";

	/* Long enough for a trigger or scrolling text to interfere, if it could. */
	usleep(PICTURE_US / 2);
	if (strstr(screen, "Is that what you see?"))
		return guess_is_right() ? "yes" : "no";

	seen = look();
	if (strstr(screen, "Is anything lit?"))
		return seen.count ? "yes" : "no";
	if (!strstr(screen, "What is lit?") || seen.count > 1)
		errx(1, "cannot answer that with %d things lit", seen.count);

	return seen.count ? seen.word[0] : "no";
}

/* Types a wrong answer, and then takes it back in untidy typing. */
static void slip(const char *right)
{
	if (strstr(screen, "What is lit?") || strstr(screen, "Which LED blinks?"))
		dprintf(terminal, "mistake\n");
	else
		dprintf(terminal, "%s\n", strcmp(right, "yes") ? "yes" : "no");
	read_prompt();
	dprintf(terminal, "  Undo\t\n");
}

static void press_next_key(void)
{
	static int keys_done;
	const char *model;
	int key;

	/* From the last key to the first, as no user knows their order. */
	do {
		key = keys.count - ++keys_done;
	} while (key >= 0 && !strcmp(keys.word[key], "-"));

	if (key < 0) {
		dprintf(terminal, "done\n");
		return;
	}

	model = models.word[key / CHIP_KEYS];
	print_to(model, "ctl", "keys %d", 1 << key % CHIP_KEYS);
	usleep(PRESS_US);
	print_to(model, "ctl", "keys 0");
	usleep(PRESS_US);
	read_prompt();
	dprintf(terminal, "%s\n", keys.word[key]);
}

int main(int argc, char **argv)
{
	int answers = 0, key_answers = 0, asked = 0, slip_every, status;
	const char *answer;
	pid_t child;

	if (argc < 4)
		errx(2, "usage: user MODELS CASE COMMAND...");
	models = split(argv[1], "");
	cells = read_words(argv[2], "cells");
	keys = read_words(argv[2], "keys");
	slip_every = read_number(argv[2], "slip");
	miscount = read_number(argv[2], "miscount");
	read_bytes(argv[2], "kind", kind, sizeof(kind) - 1);
	kind[strcspn(kind, "\n")] = '\0';
	if (strchr(kind, ' ') && sscanf(kind, "%*s %dx%d", &matrix.right, &matrix.bottom) != 2)
		errx(2, "'%s' is no matrix", kind);

	terminal = run_on_terminal(argv + 3, &child);
	while (read_prompt()) {
		if (strstr(screen, "Press a key")) {
			press_next_key();
			key_answers++;
			continue;
		}

		if (strstr(screen, "How many digits")) {
			answer = kind;
		} else if (strstr(screen, "Write the overlay?")) {
			if (strstr(screen, "a straight line crosses") && !matrix_preview_is_right())
				errx(1, "the last preview is wrong");
			answer = "yes";
		} else {
			answer = answer_about_cells();
			if (slip_every && ++asked % slip_every == 0) {
				slip(answer);
				continue;
			}
		}
		dprintf(terminal, "%s\n", answer);
		answers++;
	}

	waitpid(child, &status, 0);
	printf("\nanswers %d %d\n", answers, key_answers);

	return !!status;
}
