// SPDX-License-Identifier: GPL-2.0-only
/* Keeps the glyphs that a font has drawn, and measures text with them. */

#include <limits.h>
#include <stdlib.h>
#include <sys/param.h>

#include "base/utf8.h"
#include "base/util.h"
#include "font.h"

void glyph_add_dot(struct glyph *glyph, int x, int y)
{
	glyph->dots = allocated(realloc(glyph->dots, (glyph->count + 1) * sizeof(*glyph->dots)));
	glyph->dots[glyph->count].x = x;
	glyph->dots[glyph->count++].y = y;
}

/* Glyphs are kept, as FreeType unpacks a gzipped font anew for each. */
const struct glyph *font_glyph(struct font *font, u32 character)
{
	struct glyph *glyph = font->glyphs;

	while (glyph && glyph->character != character)
		glyph = glyph->next;
	if (glyph)
		return glyph;

	glyph = allocated(malloc(sizeof(*glyph)));
	*glyph = (struct glyph) { .next = font->glyphs, .character = character };
	font->ops->draw(font, glyph);
	font->glyphs = glyph;

	return glyph;
}

/* Returns the box round all that the text lights. */
struct box font_measure(struct font *font, const char *text)
{
	struct box box = { INT_MAX, INT_MIN, INT_MAX, INT_MIN };

	for (int pen = 0; *text;) {
		const struct glyph *glyph = font_glyph(font, utf8_next(&text));

		for (int i = 0; i < glyph->count; i++) {
			box.left = MIN(box.left, pen + glyph->dots[i].x);
			box.right = MAX(box.right, pen + glyph->dots[i].x + 1);
			box.top = MIN(box.top, glyph->dots[i].y);
			box.bottom = MAX(box.bottom, glyph->dots[i].y + 1);
		}
		pen += glyph->advance;
	}

	return box.left == INT_MAX ? (struct box) {} : box;
}

int font_figure_rows(struct font *font)
{
	struct box box = font_measure(font, "0123456789");

	return box.bottom - box.top;
}
