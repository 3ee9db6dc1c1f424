// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lays text out on 7- and 14-segment digits, which may lack points.
 *
 * A mark is a '.', ',' or ':'. It lights the point of the digit before it. If
 * that has none, the text moves right until every mark meets a point. Failing
 * that, '.' and ',' take a position of their own, so that 0.5 never reads as 05.
 * A ':' does not: panels without points have their colon as an LED.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/visibility.h>
#include <linux/array_size.h>
#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/string.h>

#include "text.h"

#define G_SEG7		(BIT(BIT_SEG7_A) | GENMASK(BIT_SEG7_F, BIT_SEG7_C))
#define DEGREE_SEG7	(BIT(BIT_SEG7_A) | BIT(BIT_SEG7_B) | BIT(BIT_SEG7_F) | BIT(BIT_SEG7_G))
#define DEGREE_SEG14	(BIT(BIT_SEG14_A) | BIT(BIT_SEG14_B) | BIT(BIT_SEG14_F) | \
			 BIT(BIT_SEG14_G1) | BIT(BIT_SEG14_G2))

/* How one pass over the text went. */
struct etek_layout {
	unsigned int positions;		/* taken, with the indent */
	unsigned int needed;		/* the same, without any blanks at the end */
	bool marks_on_points;		/* every mark met a point */
};

VISIBLE_IF_KUNIT u16 etek_text_glyph(struct etek_text *text, u8 character)
{
	bool seg14 = text->segments == 14;
	int glyph;

	if (character == ETEK_CHAR_DEGREE)
		return seg14 ? DEGREE_SEG14 : DEGREE_SEG7;
	if (character == ETEK_CHAR_UNKNOWN)
		return 0;

	if (seg14)
		glyph = map_to_seg14(&text->map.seg14, character);
	else
		glyph = map_to_seg7(&text->map.seg7, character);

	return glyph & GENMASK(text->segments - 1, 0);
}
EXPORT_SYMBOL_IF_KUNIT(etek_text_glyph);

/*
 * Returns the digit whose point follows @position, or a negative number. Upside
 * down a digit's point is on its left, so the point after a position belongs to
 * the digit that shows the next one, and none follows the last.
 */
static int etek_text_point_after(const struct etek_text *text, unsigned int position)
{
	if (position >= text->width)
		return -1;

	return text->upside_down ? (int)(text->width - 2 - position) : (int)position;
}

static bool etek_text_has_point(const struct etek_text *text, unsigned int position)
{
	/* Scrolling text passes every digit, so a mark can rely on points only if all have one. */
	int digit = etek_text_point_after(text, text->scrolls ? 0 : position);

	if (digit < 0)
		return false;
	if (text->scrolls)
		return hweight32(text->points) == text->width;

	return text->points & BIT(digit);
}

/* Adds @glyph to the digit that shows @position, if one does. */
static void etek_text_put(const struct etek_text *text, u16 *window, unsigned int position,
			  u16 glyph)
{
	unsigned int round = text->positions + ETEK_TEXT_SCROLL_GAP;

	if (text->scrolls)
		position = (position + round - text->scroll) % round;
	if (window && position < text->width)
		window[position] |= glyph;
}

/* Goes through the text once, and draws it into @window unless that is NULL. */
static struct etek_layout etek_text_pass(struct etek_text *text, u16 *window)
{
	struct etek_chars chars = { .next = text->bytes, .end = text->bytes + text->len };
	struct etek_layout layout = { .marks_on_points = true };
	unsigned int next = text->indent;
	bool after_character = false;
	int c;

	while ((c = etek_chars_next(&chars)) >= 0) {
		bool mark = c == '.' || c == ',' || c == ':';
		/* A mark with no character before it uses the point of a new blank position. */
		unsigned int digit = next - after_character;
		bool on_point = mark && etek_text_has_point(text, digit);

		/* A scrolling colon still shows whenever it passes a point. */
		if (on_point || (c == ':' && after_character)) {
			etek_text_put(text, window, digit, ETEK_GLYPH_POINT);
			next = digit + 1;
		} else if (c != ':') {
			etek_text_put(text, window, next++, etek_text_glyph(text, c));
		}

		after_character = !mark;
		if (mark && !on_point)
			layout.marks_on_points = false;
		if (c > ' ')
			layout.needed = next;
		if (!text->scrolls && layout.needed > text->width)
			break;
	}
	layout.positions = next;

	return layout;
}

/**
 * etek_text_lay_out() - decide where the text stands, or that it scrolls
 * @text: a text whose message or rotation has changed
 *
 * Scrolling starts anew.
 */
void etek_text_lay_out(struct etek_text *text)
{
	struct etek_layout layout;

	text->scroll = 0;
	text->scrolls = false;

	for (text->indent = 0; text->indent < text->width; text->indent++) {
		layout = etek_text_pass(text, NULL);
		if (layout.marks_on_points && layout.needed <= text->width)
			return;
	}

	text->indent = 0;
	text->scrolls = etek_text_pass(text, NULL).needed > text->width;
	if (text->scrolls)
		text->positions = etek_text_pass(text, NULL).positions;
}
EXPORT_SYMBOL_IF_KUNIT(etek_text_lay_out);

/* Returns the segments that look like @glyph when the digit is upside down. */
static u16 etek_text_rotate(const struct etek_text *text, u16 glyph)
{
	static const u8 opposite7[] = {
		BIT_SEG7_D, BIT_SEG7_E, BIT_SEG7_F, BIT_SEG7_A, BIT_SEG7_B, BIT_SEG7_C, BIT_SEG7_G,
	};
	static const u8 opposite14[] = {
		BIT_SEG14_D, BIT_SEG14_E, BIT_SEG14_F, BIT_SEG14_A, BIT_SEG14_B, BIT_SEG14_C,
		BIT_SEG14_G2, BIT_SEG14_G1, BIT_SEG14_M, BIT_SEG14_L, BIT_SEG14_K, BIT_SEG14_J,
		BIT_SEG14_I, BIT_SEG14_H,
	};
	const u8 *opposite = text->segments == 14 ? opposite14 : opposite7;
	unsigned long segments = glyph;
	unsigned int segment;
	u16 turned = 0;

	for_each_set_bit(segment, &segments, text->segments)
		turned |= BIT(opposite[segment]);

	return turned;
}

/**
 * etek_text_render() - work out what each digit is to light
 * @text: a text that has been laid out
 * @glyphs: receives a glyph for each digit, by its place when upright
 */
void etek_text_render(struct etek_text *text, u16 *glyphs)
{
	u16 window[ETEK_MAX_DIGITS] = {};
	unsigned int position;

	etek_text_pass(text, window);

	memset(glyphs, 0, text->width * sizeof(*glyphs));
	for (position = 0; position < text->width; position++) {
		int point = etek_text_point_after(text, position);
		u16 segments = window[position] & ~ETEK_GLYPH_POINT;

		if (text->upside_down)
			glyphs[text->width - 1 - position] |= etek_text_rotate(text, segments);
		else
			glyphs[position] |= segments;
		if (point >= 0 && text->points & BIT(point))
			glyphs[point] |= window[position] & ETEK_GLYPH_POINT;
	}
}
EXPORT_SYMBOL_IF_KUNIT(etek_text_render);

/**
 * etek_text_init() - choose the kind of digit, and load its default character map
 * @text: the text
 * @segments: 7 or 14
 */
void etek_text_init(struct etek_text *text, unsigned int segments)
{
	static const SEG7_DEFAULT_MAP(seg7);
	static const SEG14_DEFAULT_MAP(seg14);
	static const u8 stand_ins[][3] = { "+ ", "$ ", "& ", "Bb", "Dd", "Qq", "Yy", "!'", "|'" };
	unsigned int i;

	/* In the kernel's map G reads as a number, and so does the first of each stand-in. */
	text->map.seg7 = seg7;
	text->map.seg7.table['G'] = G_SEG7;
	text->map.seg7.table['g'] = G_SEG7;
	for (i = 0; i < ARRAY_SIZE(stand_ins); i++)
		text->map.seg7.table[stand_ins[i][0]] = seg7.table[stand_ins[i][1]];

	text->segments = segments;
	if (segments == 14)
		text->map.seg14 = seg14;
}
EXPORT_SYMBOL_IF_KUNIT(etek_text_init);
