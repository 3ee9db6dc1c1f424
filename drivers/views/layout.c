// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lays text out on digits, which may lack points.
 *
 * A mark is a '.', ',' or ':'. It lights the point of the digit before it. If
 * that has none, the text moves right until every mark meets a point. Failing
 * that, '.' and ',' take a position of their own, so that 0.5 never reads as 05.
 * A ':' does not: panels without points have their colon as an LED.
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
		return layout->all_have_points && layout->points;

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

/* Returns whether the text fits at the present indent, and sets @layout->marks_on_points. */
static bool etek_layout_try(struct etek_layout *layout, struct etek_chars chars)
{
	struct etek_pen pen = etek_layout_start(layout, chars);

	while (pen.needed <= layout->width && etek_layout_next(layout, &pen))
		;
	layout->marks_on_points = pen.needed <= layout->width && !pen.missed_point;

	return pen.needed <= layout->width;
}

/**
 * etek_layout_choose() - decide where a text stands, or that it scrolls
 * @layout: has the row's width and points, and receives the rest
 * @chars: the text
 */
void etek_layout_choose(struct etek_layout *layout, struct etek_chars chars)
{
	layout->scrolls = false;

	for (layout->indent = 0; layout->indent < layout->width; layout->indent++) {
		if (etek_layout_try(layout, chars) && layout->marks_on_points)
			return;
	}

	layout->indent = 0;
	layout->scrolls = !etek_layout_try(layout, chars);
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
