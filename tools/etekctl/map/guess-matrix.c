// SPDX-License-Identifier: GPL-2.0-only
/* Guesses the wiring of a matrix, by a vote among the patterns that fit the answers so far. */

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/param.h>

#include "base/types.h"
#include "base/util.h"
#include "map.h"
#include "panel/digits.h"
#include "panel/panel.h"

#define COLOR_ORDERS	6

/* A line is a grid, or with @by_segments a segment of one chip. */
struct sequence_rule {
	int start;		/* the first cell */
	bool by_segments;
	bool backwards;		/* each line is taken from its end */
	int run;		/* the cells taken from each line */
	int lines;		/* the lines taken from each chip */
	int color_run;		/* RGB: so many cells in a row have one colour */
	int color_order;
};

/* Cells in the order of their pixels; it has a slot for each channel of each. */
struct sequence {
	int run;			/* as in its rule */
	int length;
	s16 cells[MAX_CELLS];		/* of each slot */
	int answers;
	s16 answered[MAX_CELLS];	/* the slots whose cells are known */
};

struct vote {
	const struct wiring *wiring;
	int fewest_unknown;	/* a pattern with fewer unknown cells has no say */
	int most_cells;		/* nor has a larger one */
	int open_subpixels;	/* those outside the confirmed blocks */
	bool taken[MAX_SUBPIXELS];
	double total;
	double weights[MAX_CELLS][MAX_SUBPIXELS];
};

/* Lists the chips' cells in the order that a struct sequence_rule describes. */

static int sequence_line_length(const struct wiring *wiring, const struct sequence_rule *rule)
{
	return rule->by_segments ? wiring->setup->grids : wiring->panel->segments;
}

/* Returns their number. Whole lines wrap round; parts of lines all begin where the first does. */
static int list_cells(s16 *cells, const struct wiring *wiring, const struct sequence_rule *rule)
{
	int segments = wiring->panel->segments, per_chip = wiring->setup->cells;
	int grid = rule->start % per_chip / segments, segment = rule->start % segments;
	int length = sequence_line_length(wiring, rule), count = 0;
	int line = rule->by_segments ? segment : grid, along = rule->by_segments ? grid : segment;
	int first = rule->run == length ? 0 : along;

	if (first + rule->run > length)
		return 0;

	for (int chip = rule->start / per_chip; chip < wiring->setup->chips; chip++, line = 0) {
		for (int end = MIN(line + rule->lines, per_chip / length); line < end; line++) {
			for (; along < first + rule->run; along++) {
				int at = rule->backwards ? length - 1 - along : along;

				cells[count++] = chip * per_chip + (rule->by_segments ?
						 at * segments + line : line * segments + at);
			}
			along = first;
		}
	}

	return count;
}

/* A sequence ends before a cell that is settled as something else, or has another colour. */
static void find_answered(struct sequence *sequence, const struct wiring *wiring)
{
	int channels = wiring->matrix.channels;

	sequence->answers = 0;
	for (int slot = 0; slot < sequence->length; slot++) {
		const struct cell *cell = &wiring->cells[sequence->cells[slot]];

		if (cell->role == NOTHING || (cell->role == PIXEL && !cell->confirmed &&
					      cell->subpixel % channels == slot % channels))
			sequence->answered[sequence->answers++] = slot;
		else if (cell->role != UNKNOWN)
			sequence->length = slot;
	}
}

static void sequence_build(struct sequence *sequence, const struct wiring *wiring,
			   const struct sequence_rule *rule)
{
	static const u8 color_orders[COLOR_ORDERS][RGB_CHANNELS] = {
		{ 0, 1, 2 }, { 0, 2, 1 }, { 1, 0, 2 }, { 1, 2, 0 }, { 2, 0, 1 }, { 2, 1, 0 },
	};
	int channels = wiring->matrix.channels, group = channels * rule->color_run;
	s16 cells[MAX_CELLS];

	sequence->run = rule->run;
	sequence->length = list_cells(cells, wiring, rule) / group * group;

	for (int i = 0; i < sequence->length; i++) {
		int pixel = i / group * rule->color_run + i % rule->color_run;
		int channel = color_orders[rule->color_order][i % group / rule->color_run];

		sequence->cells[pixel * channels + channel] = cells[i];
	}
	find_answered(sequence, wiring);
}

/*
 * Counts the votes of wiring patterns on where each cell is in a matrix. A pattern pairs a
 * sequence of cells with a route through the pixels, and so gives each cell a subpixel. The
 * more of the user's answers a pattern explains, the more its vote weighs.
 */

/* What one answer does to a pattern's weight, as a power of 2. */
#define MATCH_BITS	5
#define HOLE_BITS	(-2)
#define MISCOUNT_BITS	(-7)
#define MOST_BITS	900	/* a double ends at 1023 */

static struct vote *vote_alloc(const struct wiring *wiring, int fewest_unknown, int most_cells)
{
	struct vote *vote = allocated(calloc(1, sizeof(*vote)));

	vote->wiring = wiring;
	vote->fewest_unknown = fewest_unknown;
	vote->most_cells = most_cells;
	vote->open_subpixels = matrix_subpixels(&wiring->matrix) - wiring_count_confirmed(wiring);
	for (int index = 0; index < wiring->panel->cells; index++) {
		if (wiring->cells[index].role == PIXEL)
			vote->taken[wiring->cells[index].subpixel] = true;
	}

	return vote;
}

static int subpixel_at(const struct matrix *matrix, const struct route *route, int slot)
{
	return matrix_subpixel(matrix, route_point(route, slot / matrix->channels),
			    slot % matrix->channels);
}

static bool are_neighbours(const struct matrix *matrix, int subpixel, int other)
{
	struct point a = matrix_point(matrix, subpixel), b = matrix_point(matrix, other);

	return abs(a.x - b.x) + abs(a.y - b.y) == 1;
}

/*
 * Returns false if the answers rule the pattern out. One for the whole matrix
 * may have holes, and may take one answer to be off by one: that is @miscount.
 */
static bool weigh(const struct vote *vote, const struct sequence *sequence,
		  const struct route *route, int *bits, int *miscount)
{
	const struct wiring *wiring = vote->wiring;
	const struct matrix *matrix = &wiring->matrix;
	int length = route->box.width * route->box.height * matrix->channels, i;
	bool whole = length == matrix_subpixels(matrix);

	for (i = 0; i < sequence->answers && sequence->answered[i] < length; i++) {
		const struct cell *cell = &wiring->cells[sequence->cells[sequence->answered[i]]];
		int subpixel = subpixel_at(matrix, route, sequence->answered[i]);

		if (cell->role == PIXEL && cell->subpixel == subpixel) {
			*bits += MATCH_BITS;
		} else if (whole && cell->role == NOTHING) {
			*bits += HOLE_BITS;
		} else if (whole && !cell->recounted && *miscount == NO_SUBPIXEL &&
			   are_neighbours(matrix, subpixel, cell->subpixel)) {
			*bits += MISCOUNT_BITS;
			*miscount = cell->subpixel;
		} else {
			return false;
		}
	}

	return length - i >= vote->fewest_unknown;
}

static void vote_cast(struct vote *vote, const struct sequence *sequence, const struct route *route,
		      double weight)
{
	const struct wiring *wiring = vote->wiring;
	int length = route->box.width * route->box.height * wiring->matrix.channels;
	int bits = 0, miscount = NO_SUBPIXEL, subpixels[MAX_CELLS];

	if (length > MIN(sequence->length, vote->most_cells) ||
	    !weigh(vote, sequence, route, &bits, &miscount))
		return;

	for (int slot = 0; slot < length; slot++) {
		const struct cell *cell = &wiring->cells[sequence->cells[slot]];

		subpixels[slot] = subpixel_at(&wiring->matrix, route, slot);
		if (cell->role != PIXEL && vote->taken[subpixels[slot]] &&
		    subpixels[slot] != miscount)
			return;
	}

	weight = ldexp(weight, MIN(bits, MOST_BITS));
	vote->total += weight;
	for (int slot = 0; slot < length; slot++)
		vote->weights[sequence->cells[slot]][subpixels[slot]] += weight;
}

/* The subpixel with more than half of the votes, or NO_SUBPIXEL. */
static int vote_winner(const struct vote *vote, int index)
{
	for (int subpixel = matrix_subpixels(&vote->wiring->matrix); subpixel--;) {
		if (vote->weights[index][subpixel] > vote->total / 2)
			return subpixel;
	}

	return NO_SUBPIXEL;
}

/* The chance that two votes differ about the cell; one that leaves it out counts too. */
static double vote_disagreement(const struct vote *vote, int index)
{
	double left_out = 1, agreement = 0;

	for (int subpixel = matrix_subpixels(&vote->wiring->matrix); subpixel--;) {
		double share = vote->weights[index][subpixel] / vote->total;

		agreement += share * share;
		left_out -= share;
	}

	return 1 - agreement - left_out * left_out;
}

/* Goes through every sequence of cells and every route of pixels, and lets each pair vote. */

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
static void patterns_of_matrix(struct vote *vote, int start)
{
	for (int by_segments = 0; by_segments <= 1; by_segments++) {
		struct sequence_rule rule = { .start = start, .by_segments = by_segments };

		try_matrix_runs(vote, rule);
		rule.backwards = true;
		try_matrix_runs(vote, rule);
	}
}

/* Those that cover a rectangle, and begin with the pixel of the cell @corner. */
static void patterns_of_block(struct vote *vote, int corner)
{
	for (int by_segments = 0; by_segments <= 1; by_segments++) {
		struct sequence_rule rule = { .start = corner, .by_segments = by_segments };
		int length = sequence_line_length(vote->wiring, &rule);

		rule.lines = vote->wiring->setup->cells / length;
		for (rule.run = 2; rule.run <= length; rule.run++)
			try_colors(vote, rule, false);
	}
}

/*
 * Guesses the wiring of a block of pixels. Each wiring pattern that fits the answers so far
 * votes on where each cell is. The user is asked about the cell on which the patterns differ
 * most, until they agree.
 */

#define MAX_DISAGREEMENT	0.08
/* Fewer answers than this fit some pattern by chance. */
#define FEWEST_MATCHES	3
/* A guess must save more answers than it takes to confirm it. */
#define FEWEST_UNKNOWN	2
/* What each LED that the user must count past takes from a question's score. */
#define COUNTING_COST	0.02

static int count_unconfirmed_pixels(const struct wiring *wiring, int before)
{
	int count = 0;

	for (int index = 0; index < before; index++)
		count += wiring->cells[index].role == PIXEL && !wiring->cells[index].confirmed;

	return count;
}

/* From the nearest edges to the subpixels that have votes, on average. */
static double steps_to_count(const struct vote *vote, int index)
{
	const struct matrix *matrix = &vote->wiring->matrix;
	double steps = 0;

	for (int subpixel = matrix_subpixels(matrix); subpixel--;) {
		struct point at;

		if (!vote->weights[index][subpixel])
			continue;
		at = matrix_point(matrix, subpixel);
		at.x = MIN(at.x, matrix->width - 1 - at.x);
		at.y = MIN(at.y, matrix->height - 1 - at.y);
		steps += (at.x + at.y) * vote->weights[index][subpixel] / vote->total;
	}

	return steps;
}

static int most_disputed_cell(const struct vote *vote)
{
	double best_score = 0, disagreement, score;
	int best = NO_CELL;

	for (int index = 0; index < vote->wiring->panel->cells; index++) {
		if (!wiring_is_unknown(vote->wiring, index))
			continue;

		disagreement = vote_disagreement(vote, index);
		if (disagreement <= MAX_DISAGREEMENT)
			continue;

		score = disagreement / (1 + COUNTING_COST * steps_to_count(vote, index));
		if (score > best_score) {
			best = index;
			best_score = score;
		}
	}

	return best;
}

/* Fills in the winners, unless there is one more cell to @ask about first. */
static bool take_winners(struct wiring *wiring, const struct vote *vote, int fewest_matches,
			 int *ask)
{
	int matches = 0, last_match = NO_CELL, last_guess = NO_CELL;
	struct wiring guess = *wiring;

	for (int index = 0; index < wiring->panel->cells; index++) {
		const struct cell *cell = &wiring->cells[index];
		int subpixel = vote_winner(vote, index);

		if (subpixel == NO_SUBPIXEL || cell->role == NOTHING)
			continue;

		if (cell->role == UNKNOWN) {
			last_guess = index;
		} else if (cell->subpixel == subpixel) {
			last_match = index;
			matches++;
		} else {
			*ask = index;
			return false;
		}
		wiring_set_pixel(&guess, index, subpixel);
		guess.cells[index].confirmed = true;
	}

	if (last_guess == NO_CELL)
		return false;

	/* A pattern most often breaks at its end. */
	if (last_guess > last_match || matches < fewest_matches) {
		*ask = last_guess;
		return false;
	}
	*wiring = guess;

	return true;
}

/*
 * For the whole matrix, or else a block of it. The fault in a refused guess is
 * sought by halves, and each refusal asks more of later guesses.
 */
bool guess_block(struct wiring *wiring, struct block_search search, int *ask)
{
	int corner = search.corner;
	bool first = !count_unconfirmed_pixels(wiring, corner);
	struct vote *vote;
	bool guessed;

	/* One answer leaves too many patterns to count; the next grid and segment tell most. */
	*ask = corner + wiring->panel->segments + 1;
	if (count_unconfirmed_pixels(wiring, wiring->panel->cells) == 1 &&
	    wiring_is_unknown(wiring, *ask))
		return false;

	vote = vote_alloc(wiring, FEWEST_UNKNOWN * (1 + search.refusals),
			  search.refused_cells / 2 ?: MAX_CELLS);
	patterns_of_block(vote, corner);
	if (first)
		patterns_of_matrix(vote, corner);
	/* The matrix may begin with holes. */
	if (first && corner)
		patterns_of_matrix(vote, 0);

	*ask = vote->total ? most_disputed_cell(vote) : NO_CELL;
	guessed = vote->total && *ask == NO_CELL &&
		  take_winners(wiring, vote, FEWEST_MATCHES + search.refusals, ask);
	free(vote);

	return guessed;
}

/*
 * Guesses the wiring of a matrix whose grids and segments are connected in any order, to suit
 * the board's tracks. Each grid's pixels are still a shifted copy of any other grid's, so one
 * whole grid and one whole segment are enough to work out the rest.
 */

/* The cells of @corner's grid and segment that stand for the cell @index. */
struct cross {
	int on_grid;
	int on_segment;
};

static struct cross cross_of(const struct wiring *wiring, int corner, int index)
{
	int shift = index % wiring->panel->segments - corner % wiring->panel->segments;

	return (struct cross) { corner + shift, index - shift };
}

/* Returns false if that leaves the matrix, or contradicts an answer. */
static bool infer_cell(struct wiring *guess, int corner, struct cross cross, int index)
{
	const struct cell *cells = guess->cells;
	int subpixel = cells[cross.on_grid].subpixel + cells[cross.on_segment].subpixel -
		       cells[corner].subpixel;

	if (cells[index].role == UNKNOWN && subpixel >= 0 &&
	    subpixel < matrix_subpixels(&guess->matrix) &&
	    wiring_find_subpixel(guess, subpixel) == NO_CELL)
		wiring_set_pixel(guess, index, subpixel);
	guess->cells[index].confirmed = cells[index].role == PIXEL;

	return cells[index].role == PIXEL ? cells[index].subpixel == subpixel :
					    cells[index].role != UNKNOWN;
}

/* For the chip of the cell @corner. */
bool guess_lines(struct wiring *wiring, int corner, int *ask)
{
	int first = corner - corner % wiring->setup->cells;
	struct wiring guess = *wiring;

	*ask = NO_CELL;
	for (int index = first; index < first + wiring->setup->cells; index++) {
		struct cross cross = cross_of(wiring, corner, index);

		if (wiring->cells[cross.on_grid].role == PIXEL &&
		    wiring->cells[cross.on_segment].role == PIXEL) {
			if (!infer_cell(&guess, corner, cross, index)) {
				*ask = NO_CELL;
				return false;
			}
		} else if (*ask == NO_CELL && wiring_is_unknown(wiring, index) &&
			   (index == cross.on_grid || index == cross.on_segment)) {
			*ask = index;
		}
	}

	if (*ask != NO_CELL || wiring_count(&guess, PIXEL) <= wiring_count(wiring, PIXEL) + 1)
		return false;
	*wiring = guess;

	return true;
}
