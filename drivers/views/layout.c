// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lays text out on digits, which may lack points or bars.
 *
 * A mark is a '.', ',' or ':'. It lights the point of the digit before it. If
 * that has none, the text moves right until every mark meets a point. Failing
 * that, '.' and ',' take a position of their own, so that 0.5 never reads as 05.
 * A ':' does not: panels without points have their colon as an LED.
 *
 * A character is drawn whole or not at all, so that 288 never reads as 188 or as
 * 88. The text also moves right to find the bars that it needs.
 *
 * etekctl compiles this file too, so it uses nothing of the kernel but its types.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include "layout.h"

static bool etek_layout_has_point(const struct etek_layout *layout, unsigned int position)
{
	/* Scrolling text passes every digit, so a mark can rely on points only if all have one. */
	if (layout->scrolls)
		return layout->all_have_points && layout->points & ~layout->partial;

	return position < layout->width && layout->points >> position & 1;
}

/**
 * etek_layout_start() - begin to go through a text
 * @layout: how the text stands
 * @chars: the text
 *
 * Return: a pen for etek_layout_next().
 */
struct etek_pen etek_layout_start(const struct etek_layout *layout, struct etek_chars chars)
{
	return (struct etek_pen) { .chars = chars, .taken = layout->indent };
}

/**
 * etek_layout_next() - move on to the next character that has a position
 * @layout: how the text stands
 * @pen: receives the character and its position
 *
 * Return: false at the end of the text.
 */
bool etek_layout_next(const struct etek_layout *layout, struct etek_pen *pen)
{
	int c;

	while ((c = etek_chars_next(&pen->chars)) >= 0) {
		bool mark = c == '.' || c == ',' || c == ':';
		/* A mark with no character before it uses the point of a new blank position. */
		unsigned int digit = pen->taken - pen->after_character;
		bool on_point = mark && etek_layout_has_point(layout, digit);

		/* A scrolling colon still shows whenever it passes a point. */
		pen->is_point = on_point || (c == ':' && pen->after_character);
		pen->after_character = !mark;
		if (mark && !on_point)
			pen->missed_point = true;

		if (c == ':' && !pen->is_point)
			continue;

		pen->character = c;
		pen->position = pen->is_point ? digit : pen->taken;
		pen->taken = pen->position + 1;
		if (c > ' ')
			pen->needed = pen->taken;

		return true;
	}

	return false;
}

/**
 * etek_layout_try() - judge a text at the present indent
 * @layout: a layout that does not scroll
 * @chars: the text
 *
 * Return: how well the text stands there.
 */
enum etek_fit etek_layout_try(struct etek_layout *layout, struct etek_chars chars)
{
	struct etek_pen pen = etek_layout_start(layout, chars);
	bool broken = false;

	while (etek_layout_next(layout, &pen)) {
		if (pen.needed > layout->width)
			return ETEK_FIT_TOO_LONG;
		if (!pen.is_point && pen.position < layout->width &&
		    !etek_layout_can_draw(layout, pen.position, pen.character))
			broken = true;
	}

	if (broken)
		return ETEK_FIT_BROKEN;

	return pen.missed_point ? ETEK_FIT_WHOLE : ETEK_FIT_ON_POINTS;
}

static bool etek_layout_has_whole_digit(const struct etek_layout *layout)
{
	unsigned int position;

	for (position = 0; position < layout->width; position++) {
		if (!(layout->partial >> position & 1))
			return true;
	}

	return false;
}

/**
 * etek_layout_choose() - decide where a text stands, or what takes the place of that
 * @layout: has the row's width, points and partial digits, and receives the rest
 * @chars: the text
 *
 * Of the best indents, this takes the smallest.
 *
 * Return: how well the text stands there.
 */
enum etek_fit etek_layout_choose(struct etek_layout *layout, struct etek_chars chars)
{
	enum etek_fit fit, best = ETEK_FIT_TOO_LONG;
	unsigned int indent, best_indent = 0;

	layout->scrolls = false;
	for (indent = 0; indent < layout->width && best != ETEK_FIT_ON_POINTS; indent++) {
		layout->indent = indent;
		fit = etek_layout_try(layout, chars);
		if (fit > best) {
			best = fit;
			best_indent = indent;
		}
	}

	layout->indent = best_indent;
	layout->scrolls = best == ETEK_FIT_TOO_LONG && etek_layout_has_whole_digit(layout);
	layout->dashes = best < ETEK_FIT_WHOLE && !layout->scrolls;

	return best;
}

/**
 * etek_layout_count() - measure a text
 * @layout: how the text stands
 * @chars: the text
 *
 * Return: the positions that it takes, with the indent.
 */
unsigned int etek_layout_count(const struct etek_layout *layout, struct etek_chars chars)
{
	struct etek_pen pen = etek_layout_start(layout, chars);

	while (etek_layout_next(layout, &pen))
		;

	return pen.taken;
}
