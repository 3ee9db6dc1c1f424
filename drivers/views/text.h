/* SPDX-License-Identifier: GPL-2.0-only */
/* Text as a row of glyphs, with no knowledge of cells or hardware. */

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

/* A message, and the digits that show it. */
struct etek_text {
	u8 bytes[ETEK_TEXT_MAX_BYTES];	/* as written, less the byte-order mark and the line end */
	unsigned int len;		/* of bytes */
	unsigned int width;		/* number of digits */
	unsigned int segments;		/* in a digit, 7 or 14 */
	u32 points;			/* a bit for each digit with one, counted upright */
	bool upside_down;		/* how the digits are mounted */
	bool scrolls;			/* the text does not fit */
	unsigned int indent;		/* blank digits before text that fits */
	unsigned int positions;		/* that scrolling text takes */
	unsigned int scroll;		/* the position that is on the first digit */
	union {
		struct seg7_conversion_map seg7;
		struct seg14_conversion_map seg14;
	} map;				/* the character map for segments */
};

/* A place in a text. */
struct etek_chars {
	const u8 *next;			/* the first byte that is not yet read */
	const u8 *end;			/* of the bytes */
	u8 pending;			/* the second character of one that shows as two, or 0 */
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

#endif
