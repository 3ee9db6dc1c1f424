// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns laid-out text into the segments of 7- and 14-segment digits, either way up.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/visibility.h>
#include <linux/array_size.h>
#include <linux/bitmap.h>
#include <linux/container_of.h>
#include <linux/export.h>
#include <linux/string.h>

#include "text.h"

#define G_SEG7		(BIT(BIT_SEG7_A) | GENMASK(BIT_SEG7_F, BIT_SEG7_C))
#define DEGREE_SEG7	(BIT(BIT_SEG7_A) | BIT(BIT_SEG7_B) | BIT(BIT_SEG7_F) | BIT(BIT_SEG7_G))
#define DEGREE_SEG14	(BIT(BIT_SEG14_A) | BIT(BIT_SEG14_B) | BIT(BIT_SEG14_F) | \
			 BIT(BIT_SEG14_G1) | BIT(BIT_SEG14_G2))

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

static unsigned int etek_text_digit_at(const struct etek_text *text, unsigned int position)
{
	return text->upside_down ? text->layout.width - 1 - position : position;
}

static u16 etek_text_missing_at(const struct etek_text *text, unsigned int position)
{
	return text->missing_bars ? text->missing_bars[etek_text_digit_at(text, position)] : 0;
}

/*
 * Returns the digit whose point follows @position, or a negative number. Upside
 * down a digit's point is on its left, so the point after a position belongs to
 * the digit that shows the next one, and none follows the last.
 */
static int etek_text_point_after(const struct etek_text *text, unsigned int position)
{
	int digit = text->upside_down ? text->layout.width - 2 - (int)position : (int)position;

	return digit >= 0 && text->points & BIT(digit) ? digit : -1;
}

static struct etek_chars etek_text_chars(const struct etek_text *text)
{
	return (struct etek_chars) { .next = text->bytes, .end = text->bytes + text->len };
}

/**
 * etek_text_lay_out() - decide where the text stands, or that it scrolls
 * @text: a text whose message, rotation or map has changed
 *
 * Scrolling starts anew.
 */
void etek_text_lay_out(struct etek_text *text)
{
	struct etek_layout *layout = &text->layout;
	unsigned int position;

	layout->all_have_points = hweight32(text->points) == layout->width;
	layout->points = 0;
	layout->partial = 0;
	for (position = 0; position < layout->width; position++) {
		if (etek_text_point_after(text, position) >= 0)
			layout->points |= BIT(position);
		if (etek_text_missing_at(text, position))
			layout->partial |= BIT(position);
	}

	etek_layout_choose(layout, etek_text_chars(text));
	text->positions = etek_layout_count(layout, etek_text_chars(text));
	text->scroll = 0;
}
EXPORT_SYMBOL_IF_KUNIT(etek_text_lay_out);

/* Returns the segments that look like @glyph, whichever way up the digit is. */
static u16 etek_text_turn(const struct etek_text *text, u16 glyph)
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

	if (!text->upside_down)
		return glyph;

	for_each_set_bit(segment, &segments, text->segments)
		turned |= BIT(opposite[segment]);

	return turned;
}

/**
 * etek_layout_can_draw() - tell whether a digit has each bar that a character needs
 * @layout: that of a text
 * @position: the digit, as the viewer counts them
 * @character: a plain character
 *
 * Return: true if the character would be whole there.
 */
bool etek_layout_can_draw(struct etek_layout *layout, unsigned int position, u8 character)
{
	struct etek_text *text = container_of(layout, struct etek_text, layout);
	u16 missing = etek_text_missing_at(text, position);

	return !missing || !(missing & etek_text_turn(text, etek_text_glyph(text, character)));
}

/* Puts a glyph into @window for each position that is on a digit now. */
static void etek_text_fill_window(struct etek_text *text, u16 *window)
{
	struct etek_pen pen = etek_layout_start(&text->layout, etek_text_chars(text));
	unsigned int round = text->positions + ETEK_TEXT_SCROLL_GAP;
	const struct etek_layout *layout = &text->layout;
	unsigned int position, count = 0;
	u8 used[ETEK_MAX_DIGITS];

	for (position = 0; position < layout->width; position++) {
		if (!layout->scrolls || !(layout->partial & BIT(position)))
			used[count++] = position;
	}

	while (etek_layout_next(layout, &pen)) {
		position = pen.position;
		if (layout->scrolls)
			position = (position + round - text->scroll) % round;
		if (position >= count)
			continue;

		if (pen.is_point)
			window[used[position]] |= ETEK_GLYPH_POINT;
		else
			window[used[position]] |= etek_text_glyph(text, pen.character);
	}
}

static void etek_text_fill_dashes(struct etek_text *text, u16 *window)
{
	unsigned int position;

	for (position = 0; position < text->layout.width; position++) {
		if (etek_layout_can_draw(&text->layout, position, '-'))
			window[position] = etek_text_glyph(text, '-');
	}
}

/**
 * etek_text_render() - work out what each digit is to light
 * @text: a text that has been laid out
 * @glyphs: receives a glyph for each digit, by its place when upright
 */
void etek_text_render(struct etek_text *text, u16 *glyphs)
{
	unsigned int width = text->layout.width;
	u16 window[ETEK_MAX_DIGITS] = {};
	unsigned int position;

	if (text->layout.dashes)
		etek_text_fill_dashes(text, window);
	else
		etek_text_fill_window(text, window);

	memset(glyphs, 0, width * sizeof(*glyphs));
	for (position = 0; position < width; position++) {
		int point = etek_text_point_after(text, position);
		u16 segments = window[position] & ~ETEK_GLYPH_POINT;

		glyphs[etek_text_digit_at(text, position)] |= etek_text_turn(text, segments);
		if (point >= 0)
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
