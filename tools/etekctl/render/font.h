/* SPDX-License-Identifier: GPL-2.0-only */
/* The glyphs of text on a matrix, from the built-in font or from a file. */

#ifndef ETEKCTL_FONT_H
#define ETEKCTL_FONT_H

#include "base/types.h"

#define LEAST_ROWS	5
#define BUILTIN_ROWS	7

/* Counted from the pen on the baseline, rightwards and downwards. The ends lie outside. */
struct box {
	int left, right, top, bottom;
};

struct glyph {
	struct glyph *next;
	u32 character;
	int advance;
	int count;
	struct { s16 x, y; } *dots;
};

struct font;

struct font_ops {
	bool (*has)(const struct font *font, u32 character);	/* NULL: as digits */
	int (*first_size)(const struct font *font);
	void (*resize)(struct font *font);
	void (*draw)(const struct font *font, struct glyph *glyph);
};

struct font {
	const struct font_ops *ops;
	const char *path;		/* NULL: the built-in one */
	struct FT_FaceRec_ *face;
	int asked_size;			/* 0: none */
	int step;			/* by which it shrinks to fit; 0: it does not */
	int rows;			/* that it was fitted to */
	int size;
	int least_for_time;		/* once it is known */
	struct box line;		/* the rows that are centred, whatever the text */
	struct glyph *glyphs;		/* drawn so far, in this size */
};

/* font.c */
void font_init(struct font *font, const char *path, int size);
bool font_has(const struct font *font, u32 character);
void font_fit(struct font *font, const char *text, int rows);
bool font_shrink_for_time(struct font *font);

/* The two sources of glyphs, for font.c */
extern const struct font_ops builtin_ops;
void freetype_open(struct font *font);

/* glyphs.c */
void glyph_add_dot(struct glyph *glyph, int x, int y);
const struct glyph *font_glyph(struct font *font, u32 character);
struct box font_measure(struct font *font, const char *text);
int font_figure_rows(struct font *font);

#endif
