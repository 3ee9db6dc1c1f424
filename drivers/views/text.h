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

#include "layout.h"

#define ETEK_TEXT_MAX_BYTES	1024

/* A glyph has a bit for each segment, as in the character maps, and this one. */
#define ETEK_GLYPH_POINT	BIT(15)

/* The two plain characters beyond ASCII. An unknown one shows as a blank. */
#define ETEK_CHAR_UNKNOWN	0x80
#define ETEK_CHAR_DEGREE	0xb0

/**
 * struct etek_text - a message, and the digits that show it
 * @bytes: the message as written, less the byte-order mark and the line end
 * @len: the length of @bytes
 * @segments: the segments in a digit, 7 or 14
 * @upside_down: the digits are mounted that way
 * @points: a bit for each digit that has a point, counted upright
 * @missing_bars: for each digit, the bars that it lacks, as in a glyph; or NULL if none does
 * @layout: the number of digits, and where the text stands on them
 * @positions: the positions that the text takes
 * @scroll: the position that is on the first digit
 * @map: the character map
 * @map.seg7: for 7 segments
 * @map.seg14: for 14 segments
 */
struct etek_text {
	u8 bytes[ETEK_TEXT_MAX_BYTES];
	u16 len;
	u8 segments;
	bool upside_down;
	u32 points;
	u16 *missing_bars;
	struct etek_layout layout;
	unsigned int positions;
	unsigned int scroll;
	union {
		struct seg7_conversion_map seg7;
		struct seg14_conversion_map seg14;
	} map;
};

static inline void etek_text_step(struct etek_text *text)
{
	text->scroll = (text->scroll + 1) % (text->positions + ETEK_TEXT_SCROLL_GAP);
}

/* chars.c */
int etek_chars_store(struct etek_text *text, const char *bytes, size_t len, bool *changed);

/* text.c */
void etek_text_init(struct etek_text *text, unsigned int segments);
void etek_text_lay_out(struct etek_text *text);
void etek_text_render(struct etek_text *text, u16 *glyphs);

#if IS_ENABLED(CONFIG_KUNIT)
bool etek_looks_wide(const char *bytes, size_t len);
u16 etek_text_glyph(struct etek_text *text, u8 character);
#endif

#endif
