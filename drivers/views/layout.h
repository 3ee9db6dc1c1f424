/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Where the characters of a text stand on a row of digits.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#ifndef ETEK_LAYOUT_H
#define ETEK_LAYOUT_H

#include <linux/types.h>

#define ETEK_MAX_DIGITS		32
/* The blank positions between the end of scrolling text and its start */
#define ETEK_TEXT_SCROLL_GAP	3

/**
 * struct etek_chars - a place in a text
 * @next: the first byte that is not yet read
 * @end: the end of the bytes
 * @pending: the second character of one that shows as two, or 0
 */
struct etek_chars {
	const u8 *next;
	const u8 *end;
	u8 pending;
};

/**
 * struct etek_layout - a row of digits as the viewer sees it, and how a text stands on it
 * @points: a bit for each position that a point follows
 * @partial: a bit for each position whose digit lacks a bar
 * @width: the number of digits
 * @indent: the blank digits before text that fits
 * @all_have_points: each digit has a point, wherever the viewer sees it
 * @scrolls: the text is too long, and passes over the digits that lack no bar
 * @dashes: the text can neither stand nor scroll, so dashes replace it
 */
struct etek_layout {
	u32 points;
	u32 partial;
	u8 width;
	u8 indent;
	bool all_have_points;
	bool scrolls;
	bool dashes;
};

/**
 * enum etek_fit - how well a text stands at one indent, from worst to best
 * @ETEK_FIT_TOO_LONG: it does not end within the row
 * @ETEK_FIT_BROKEN: a character needs a bar that its digit lacks
 * @ETEK_FIT_WHOLE: each character is whole, but a mark meets no point
 * @ETEK_FIT_ON_POINTS: each character is whole, and each mark meets a point
 */
enum etek_fit {
	ETEK_FIT_TOO_LONG,
	ETEK_FIT_BROKEN,
	ETEK_FIT_WHOLE,
	ETEK_FIT_ON_POINTS,
};

/**
 * struct etek_pen - goes through a text, and tells what to light for each character
 * @chars: the rest of the text
 * @character: the one that was read last
 * @position: where that goes
 * @is_point: it lights the point after that position, and no glyph
 * @taken: the positions so far, with the indent
 * @needed: the same, without any blanks at the end
 * @after_character: the last position has a character, and room for a mark
 * @missed_point: a mark so far has met no point
 */
struct etek_pen {
	struct etek_chars chars;
	u8 character;
	unsigned int position;
	bool is_point;
	unsigned int taken;
	unsigned int needed;
	bool after_character;
	bool missed_point;
};

/* From chars.c and text.c in the driver, and from render/places.c in etekctl */
int etek_chars_next(struct etek_chars *chars);
bool etek_layout_can_draw(struct etek_layout *layout, unsigned int position, u8 character);

struct etek_pen etek_layout_start(const struct etek_layout *layout, struct etek_chars chars);
bool etek_layout_next(const struct etek_layout *layout, struct etek_pen *pen);
enum etek_fit etek_layout_try(struct etek_layout *layout, struct etek_chars chars);
enum etek_fit etek_layout_choose(struct etek_layout *layout, struct etek_chars chars);
unsigned int etek_layout_count(const struct etek_layout *layout, struct etek_chars chars);

#endif
