/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Text as a row of glyphs, with no knowledge of cells or hardware.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#ifndef ETEK_TEXT_H
#define ETEK_TEXT_H

#include <linux/bits.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/types.h>

#define ETEK_MAX_DIGITS		32
#define ETEK_TEXT_MAX_BYTES	1024
#define ETEK_TEXT_SCROLL_GAP	3

/* A glyph has a bit for each segment, as in the character maps, and this one. */
#define ETEK_GLYPH_POINT	BIT(15)

/* The two plain characters beyond ASCII. An unknown one shows as a blank. */
#define ETEK_CHAR_UNKNOWN	0x80
#define ETEK_CHAR_DEGREE	0xb0

/**
 * struct etek_text - a message, and the digits that show it
 * @bytes: the message as written, less the byte-order mark and the line end
 * @len: the length of @bytes
 * @width: the number of digits
 * @segments: the segments in a digit, 7 or 14
 * @points: a bit for each digit that has a point, counted upright
 * @upside_down: the digits are mounted that way
 * @scrolls: the text does not fit
 * @indent: the blank digits before text that fits
 * @positions: the positions that scrolling text takes
 * @scroll: the position that is on the first digit
 * @map: the character map
 * @map.seg7: for 7 segments
 * @map.seg14: for 14 segments
 */
struct etek_text {
	u8 bytes[ETEK_TEXT_MAX_BYTES];
	unsigned int len;
	unsigned int width;
	unsigned int segments;
	u32 points;
	bool upside_down;
	bool scrolls;
	unsigned int indent;
	unsigned int positions;
	unsigned int scroll;
	union {
		struct seg7_conversion_map seg7;
		struct seg14_conversion_map seg14;
	} map;
};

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

static inline void etek_text_step(struct etek_text *text)
{
	text->scroll = (text->scroll + 1) % (text->positions + ETEK_TEXT_SCROLL_GAP);
}

/* chars.c */
int etek_chars_store(struct etek_text *text, const char *bytes, size_t len, bool *changed);
int etek_chars_next(struct etek_chars *chars);

/* text.c */
void etek_text_init(struct etek_text *text, unsigned int segments);
void etek_text_lay_out(struct etek_text *text);
void etek_text_render(struct etek_text *text, u16 *glyphs);

#if IS_ENABLED(CONFIG_KUNIT)
bool etek_looks_wide(const char *bytes, size_t len);
u16 etek_text_glyph(struct etek_text *text, u8 character);
#endif

#endif
