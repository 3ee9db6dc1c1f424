// SPDX-License-Identifier: GPL-2.0-only
/* Parses the size of a matrix, and a position in it. */

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "answer-matrix.h"
#include "answer.h"
#include "base/util.h"
#include "map/matrix.h"
#include "map/wiring.h"
#include "panel/digits.h"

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
