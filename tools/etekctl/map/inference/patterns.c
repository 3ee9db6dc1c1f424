// SPDX-License-Identifier: GPL-2.0-only
/* Goes through every sequence of cells and every route of pixels, and lets each pair vote. */

#include <math.h>
#include <stdbool.h>

#include "map/matrix.h"
#include "map/wiring.h"
#include "patterns.h"
#include "sequence.h"
#include "vote.h"

/* A pattern for the whole matrix weighs 1; a block this, times a factor for each regularity. */
#define BLOCK_WEIGHT	(1.0 / 100000000)
#define REGULARITY_FACTOR	16

/* False if a lower order does the same for so few columns and rows. */
static bool is_distinct(int order, int width, int height)
{
	return (width > 1 || !(order & (FROM_RIGHT | BY_COLUMNS | SERPENTINE))) &&
	       (height > 1 || !(order & (FROM_BOTTOM | BY_COLUMNS | SERPENTINE)));
}

static void try_orders(struct vote *vote, const struct sequence *sequence, struct route route)
{
	for (route.tile_order = 0; route.tile_order < ORDERS; route.tile_order++) {
		if (!is_distinct(route.tile_order, route.box.width / route.tile_width,
				 route.box.height / route.tile_height))
			continue;

		for (route.order = 0; route.order < ORDERS; route.order++) {
			if (is_distinct(route.order, route.tile_width, route.tile_height))
				vote_cast(vote, sequence, &route, 1);
		}
	}
}

/* A tile of one row or one column makes no pattern of its own. */
static bool is_tile_side(int side, int whole)
{
	return side == whole || (side > 1 && whole % side == 0);
}

static void try_tiles(struct vote *vote, const struct sequence *sequence)
{
	const struct matrix *matrix = &vote->wiring->matrix;
	struct route route = { .box = { 0, 0, matrix->width, matrix->height } };

	for (route.tile_width = 1; route.tile_width <= matrix->width; route.tile_width++) {
		for (route.tile_height = 1; route.tile_height <= matrix->height;
		     route.tile_height++) {
			if (is_tile_side(route.tile_width, matrix->width) &&
			    is_tile_side(route.tile_height, matrix->height))
				try_orders(vote, sequence, route);
		}
	}
}

/* Counts the ways in which a block is as regular as boards tend to be. */
static int regularity(const struct vote *vote, const struct sequence *sequence,
		      const struct route *route)
{
	const struct matrix *matrix = &vote->wiring->matrix;
	struct box box = route->box;
	int length = box.width * box.height * matrix->channels;
	int side = route->order & BY_COLUMNS ? box.height : box.width;
	int per_chip = vote->wiring->setup->cells;
	bool spans_matrix = box.width == matrix->width || box.height == matrix->height;
	bool follows_lines = side * matrix->channels % sequence->run == 0;
	bool ends_with_line = length % sequence->run == 0;
	bool on_one_chip = sequence->cells[0] / per_chip == sequence->cells[length - 1] / per_chip;
	bool fills_chip = length == per_chip;
	bool is_all_that_is_left = length == vote->open_subpixels;

	return spans_matrix + follows_lines + ends_with_line +
	       2 * (on_one_chip + is_all_that_is_left) + fills_chip;
}

/* Every box of at least 2 by 2 that has @corner where @order begins. */
static void try_boxes(struct vote *vote, const struct sequence *sequence, struct point corner,
		      int order)
{
	const struct matrix *matrix = &vote->wiring->matrix;
	int most_width = order & FROM_RIGHT ? corner.x + 1 : matrix->width - corner.x;
	int most_height = order & FROM_BOTTOM ? corner.y + 1 : matrix->height - corner.y;

	for (int width = 2; width <= most_width; width++) {
		for (int height = 2; height <= most_height; height++) {
			struct route route = {
				.box.x = order & FROM_RIGHT ? corner.x + 1 - width : corner.x,
				.box.y = order & FROM_BOTTOM ? corner.y + 1 - height : corner.y,
				.box.width = width, .box.height = height,
				.tile_width = width, .tile_height = height, .order = order,
			};

			if (width * height * matrix->channels > sequence->length)
				break;
			vote_cast(vote, sequence, &route, BLOCK_WEIGHT *
				  pow(REGULARITY_FACTOR, regularity(vote, sequence, &route)));
		}
	}
}

/* With @whole, the sequence is laid over the whole matrix; else over blocks that begin with it. */
static void try_routes(struct vote *vote, const struct sequence_rule *rule, bool whole)
{
	const struct wiring *wiring = vote->wiring;
	struct point corner = matrix_point(&wiring->matrix, wiring->cells[rule->start].subpixel);
	struct sequence sequence;

	sequence_build(&sequence, wiring, rule);

	if (whole && sequence.length >= matrix_subpixels(&wiring->matrix))
		try_tiles(vote, &sequence);
	for (int order = 0; !whole && sequence.length && order < ORDERS; order++)
		try_boxes(vote, &sequence, corner, order);
}

/* The colours take turns by cell, by thirds of a line, by line, or by thirds of a chip. */
static void try_colors(struct vote *vote, struct sequence_rule rule, bool whole)
{
	bool rgb = vote->wiring->matrix.channels == RGB_CHANNELS;
	int last = rgb ? rule.lines * rule.run / RGB_CHANNELS : 1;

	for (rule.color_run = 1; rule.color_run <= last; rule.color_run++) {
		if (rule.color_run != 1 && rule.color_run * RGB_CHANNELS != rule.run &&
		    rule.color_run != rule.run && rule.color_run != last)
			continue;

		for (rule.color_order = 0; rule.color_order < (rgb ? COLOR_ORDERS : 1);
		     rule.color_order++)
			try_routes(vote, &rule, whole);
	}
}

static void try_matrix_runs(struct vote *vote, struct sequence_rule rule)
{
	const struct wiring *wiring = vote->wiring;
	int length = sequence_line_length(wiring, &rule);
	int subpixels = matrix_subpixels(&wiring->matrix);
	int all_lines = wiring->setup->cells / length, chips = wiring->setup->chips;

	for (rule.run = rule.backwards ? length : 1; rule.run <= length; rule.run++) {
		int even_share = subpixels / chips / rule.run;

		if (rule.run < length && subpixels % rule.run)
			continue;

		/* Several chips are filled one after another, or have equal shares. */
		rule.lines = all_lines;
		if (even_share < all_lines && even_share * rule.run * chips == subpixels) {
			if (chips > 1)
				try_colors(vote, rule, true);
			rule.lines = even_share;
		}
		try_colors(vote, rule, true);
	}
}

/* Those that cover the whole matrix, and whose first cell is @start. */
void patterns_of_matrix(struct vote *vote, int start)
{
	for (int by_segments = 0; by_segments <= 1; by_segments++) {
		struct sequence_rule rule = { .start = start, .by_segments = by_segments };

		try_matrix_runs(vote, rule);
		rule.backwards = true;
		try_matrix_runs(vote, rule);
	}
}

/* Those that cover a rectangle, and begin with the pixel of the cell @corner. */
void patterns_of_block(struct vote *vote, int corner)
{
	for (int by_segments = 0; by_segments <= 1; by_segments++) {
		struct sequence_rule rule = { .start = corner, .by_segments = by_segments };
		int length = sequence_line_length(vote->wiring, &rule);

		rule.lines = vote->wiring->setup->cells / length;
		for (rule.run = 2; rule.run <= length; rule.run++)
			try_colors(vote, rule, false);
	}
}
