// SPDX-License-Identifier: GPL-2.0-only
/* Reads answers a line at a time, in the terminal's own line editor, and parses them. */

#include <ctype.h>
#include <err.h>
#include <poll.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/types.h"
#include "base/util.h"
#include "base/wait.h"
#include "map.h"
#include "panel/digits.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
#define NUMERALS	"0123456789"
#define NAME_CHARACTERS	"abcdefghijklmnopqrstuvwxyz" NUMERALS "-_"

/* Returns true once an answer can be read; false at the deadline or if @other_fd is ready. */
bool answer_wait(int other_fd, s64 deadline_ns)
{
	struct pollfd fds[] = {
		{ .fd = STDIN_FILENO, .events = POLLIN },
		{ .fd = other_fd, .events = POLLIN },
	};

	fflush(stdout);

	return wait_for(fds, ARRAY_SIZE(fds), deadline_ns) && fds[0].revents;
}

/* Returns the line in lower case, with single spaces and none at its ends. */
const char *answer_read(void)
{
	static char line[128];
	size_t length = 0;
	unsigned char byte;
	ssize_t count;

	for (;;) {
		answer_wait(-1, FOREVER);
		count = read(STDIN_FILENO, &byte, 1);
		if (count < 0 || (!count && !length)) {
			putchar('\n');
			fflush(stdout);
			errx(EXIT_FAILURE, "the input ended before the last answer; %s",
			     "nothing was written");
		}
		if (!count || byte == '\n')
			break;

		/* What is cut off is too long for any answer, and so is what is left. */
		if (length == sizeof(line) - 1)
			continue;
		if (!isspace(byte))
			line[length++] = iscntrl(byte) ? '?' : tolower(byte);
		else if (length && line[length - 1] != ' ')
			line[length++] = ' ';
	}

	line[length - (length && line[length - 1] == ' ')] = '\0';

	return after_prefix(line, BYTE_ORDER_MARK) ?: line;
}

/* The word, or its first letter. */
bool answer_is(const char *answer, const char *word)
{
	return streq(answer, word) || (answer[0] == word[0] && !answer[1]);
}

static bool means_nothing(const char *answer)
{
	return answer_is(answer, "no") || streq(answer, "nothing") || streq(answer, "none") ||
	       streq(answer, "-");
}

bool answer_parse_yes_no(const char *answer, bool *yes)
{
	*yes = answer_is(answer, "yes");
	if (*yes || means_nothing(answer))
		return true;

	puts("Answer yes, no or undo.");

	return false;
}

bool answer_parse_digits(const char *answer, struct wiring *wiring)
{
	char *rest;
	long count = strtol(answer, &rest, 10), segments = 7;
	bool numeric = isdigit((unsigned char)*answer);

	rest += strspn(rest, " ");
	if (*rest == 'x')
		segments = strtol(rest + 1, &rest, 10);

	if (!means_nothing(answer) &&
	    (!numeric || *rest || count > MAX_DIGITS || (segments != 7 && segments != 14))) {
		printf("Answer with a number up to %d, such as 4, or 4x14.\n", MAX_DIGITS);
		puts("For a matrix, put matrix or rgb before its size.");
		return false;
	}

	/* The first digit may be a half digit, which has only b and c. */
	if ((count - 1) * segments + 2 > wiring->panel->cells) {
		printf("The chip's %d cells are too few for %ld digits of %ld segments.\n",
		       wiring->panel->cells, count, segments);
		return false;
	}

	digits_init(&wiring->digits, count, segments);

	return true;
}

bool answer_check_unused(const struct wiring *wiring, const char *answer, int taken_by)
{
	if (taken_by != NO_CELL)
		printf("'%s' is already at grid %d, segment %d. If that was wrong, undo it.\n",
		       answer, taken_by / wiring->panel->segments,
		       taken_by % wiring->panel->segments);

	return taken_by == NO_CELL;
}

static bool parse_part(const char *answer, const struct wiring *wiring, struct cell *cell)
{
	const struct digits *digits = &wiring->digits;
	char *rest;
	long number = strtol(answer, &rest, 10);
	const char *name = rest + strspn(rest, " ");

	if (number < 1 || number > digits->count) {
		printf("There is no digit %ld: the panel has %d, counted from 1 at the left.\n",
		       number, digits->count);
		return false;
	}

	if (streq(name, ".") || streq(name, "dp") || streq(name, "point"))
		name = "p";

	*cell = (struct cell) { .role = DIGIT_PART, .digit = number - 1 };
	for (; cell->part <= digits->segments; cell->part++) {
		if (streq(name, digits_part_name(digits, cell->part)))
			return answer_check_unused(wiring, answer,
						   digits->cell[cell->digit][cell->part]);
	}
	printf("Follow the digit's number with a letter from the drawing, as in %lda.\n", number);

	return false;
}

static bool parse_name(const char *name, struct cell *cell)
{
	if (!*name || strlen(name) > MAX_NAME || name[strspn(name, NAME_CHARACTERS)]) {
		printf("A name is one word of up to %d letters a to z, numerals, - and _.\n",
		       MAX_NAME);
		return false;
	}
	memcpy(cell->name, name, strlen(name) + 1);

	return true;
}

/* Such as "a" or "b2": a segment with its digit forgotten or put last, not an icon. */
static bool looks_like_segment(const char *answer)
{
	return answer[0] && !answer[1 + strspn(answer + 1, " " NUMERALS)];
}

bool answer_parse_cell(const char *answer, const struct wiring *wiring, struct cell *cell)
{
	*cell = (struct cell) { .role = NOTHING };
	if (means_nothing(answer))
		return true;

	if (isdigit((unsigned char)*answer))
		return parse_part(answer, wiring, cell);

	for (enum color color = 0; color < COLORS; color++) {
		const char *name = after_prefix(answer, color_names[color]);

		if (!name || (*name && !strchr(" " NUMERALS, *name)))
			continue;

		*cell = (struct cell) { .role = CHANNEL, .color = color };

		return parse_name(*name ? name + (*name == ' ') : "status", cell) &&
		       answer_check_unused(wiring, answer,
					   wiring_find_channel(wiring, cell->name, color));
	}

	if (!*answer || looks_like_segment(answer) || streq(answer, "yes")) {
		printf("Name %s; or an icon; or say no.\n", wiring->matrix.channels ?
		       "a column and then a row, as in 3 2" :
		       "a digit and then its segment, as in 1a");
		return false;
	}
	cell->role = ICON;

	return parse_name(answer, cell);
}

/* Parses the size of a matrix, and a position in it. */

#define NO_CHANNEL	(-1)

static bool starts_with_number(const char *text)
{
	return isdigit((unsigned char)text[*text == '-']);
}

/* Reads "3 2", "3,2" or "3x2". Returns what follows, or NULL. */
static const char *parse_pair(const char *text, long *first, long *second)
{
	char *rest;

	*first = strtol(text, &rest, 10);
	if (rest == text || !strspn(rest, " ,x"))
		return NULL;

	text = rest + strspn(rest, " ,x");
	*second = strtol(text, &rest, 10);

	return rest == text ? NULL : rest + strspn(rest, " ,");
}

bool answer_names_matrix(const char *answer)
{
	return after_prefix(answer, "matrix") || after_prefix(answer, "rgb");
}

bool answer_parse_matrix(const char *answer, struct wiring *wiring)
{
	int channels = after_prefix(answer, "rgb") ? RGB_CHANNELS : 1;
	long width, height;
	const char *rest = parse_pair(after_prefix(answer, "rgb") ?: after_prefix(answer, "matrix"),
				      &width, &height);

	if (!rest || *rest || width < 1 || height < 1) {
		puts("Give the columns and then the rows, as in matrix 16x9 or rgb 4x12.");
		return false;
	}
	if (width > MAX_SUBPIXELS / channels / height) {
		printf("Such a matrix may have at most %d pixels.\n", MAX_SUBPIXELS / channels);
		return false;
	}

	wiring->matrix = (struct matrix) { width, height, channels };
	if (matrix_subpixels(&wiring->matrix) > wiring->panel->cells)
		printf("That is %d LEDs for %d cells, so it must have holes. If not, type undo.\n",
		       matrix_subpixels(&wiring->matrix), wiring->panel->cells);

	return true;
}

static int find_channel(const char *name)
{
	for (enum color color = RED; color <= BLUE; color++) {
		if (answer_is(name, color_names[color]))
			return color - RED;
	}

	return NO_CHANNEL;
}

/* A colour alone is more likely half of an answer than the name of another LED. */
bool answer_names_pixel(const char *answer, const struct wiring *wiring)
{
	return wiring->matrix.channels &&
	       (starts_with_number(answer) ||
		(wiring->matrix.channels == RGB_CHANNELS && find_channel(answer) != NO_CHANNEL));
}

/* From a count that begins with 1 at the first, or with -1 at the last. */
static bool parse_line(long count, int size, const char *name, int *line)
{
	if (!count || count > size || count < -size) {
		printf("There is no %s %ld: the matrix has %d, counted from 1.\n", name, count,
		       size);
		return false;
	}
	*line = count > 0 ? count - 1 : size + count;

	return true;
}

bool answer_parse_pixel(const char *answer, const struct wiring *wiring, int index,
			struct cell *cell)
{
	const struct matrix *matrix = &wiring->matrix;
	bool rgb = matrix->channels == RGB_CHANNELS;
	long column, row;
	const char *rest = parse_pair(answer, &column, &row);
	struct point point;
	int holder;

	if (!rest || (rgb ? find_channel(rest) == NO_CHANNEL : *rest)) {
		puts(rgb ? "Give the column, the row, and red, green or blue, as in 3 2 red." :
			   "Give the column and then the row, as in 3 2.");
		return false;
	}
	if (!parse_line(column, matrix->width, "column", &point.x) ||
	    !parse_line(row, matrix->height, "row", &point.y))
		return false;

	*cell = (struct cell) {
		.role = PIXEL,
		.subpixel = matrix_subpixel(matrix, point, rgb ? find_channel(rest) : 0),
	};

	/* A subpixel that rests on a single count may go to this cell; the other is asked again. */
	holder = wiring_find_subpixel(wiring, cell->subpixel);

	return holder == NO_CELL || holder == index ||
	       !(wiring->cells[holder].confirmed || wiring->cells[holder].recounted) ||
	       answer_check_unused(wiring, answer, holder);
}
