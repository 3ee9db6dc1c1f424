// SPDX-License-Identifier: GPL-2.0-only
/* Keeps a font's glyphs, measures text, and finds the size at which it fits. */

#include <err.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/param.h>

#include "base/util.h"
#include "font.h"
#include "utf8.h"

void font_init(struct font *font, const char *path, int size)
{
	*font = (struct font) { .ops = &builtin_ops, .path = path, .asked_size = size };
	if (path)
		freetype_open(font);
}

/* For digits, @font is NULL. */
bool font_has(const struct font *font, u32 character)
{
	if (font && font->ops->has)
		return font->ops->has(font, character);

	return (character >= ' ' && character <= '~') || character == DEGREE;
}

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

static void resize(struct font *font, int size)
{
	for (struct glyph *glyph; (glyph = font->glyphs); free(glyph)) {
		font->glyphs = glyph->next;
		free(glyph->dots);
	}

	font->size = size;
	font->ops->resize(font);
}

/* Not to where figures cannot be read. */
bool font_shrink(struct font *font)
{
	int rows = font_figure_rows(font);

	if (!font->shrinks || font->size <= LEAST_ROWS || (rows && rows <= LEAST_ROWS))
		return false;

	resize(font, font->size - 1);

	return true;
}

/* The size never grows again, so that text does not jump between two. */
void font_fit(struct font *font, const char *text, int rows)
{
	static bool warned;
	struct box box;

	if (font->rows != rows) {
		font->rows = rows;
		resize(font, font->ops->first_size(font));
	}

	do
		box = font_measure(font, text);
	while (MAX(box.bottom, font->line.bottom) - MIN(box.top, font->line.top) > rows &&
	       font_shrink(font));

	if (font_figure_rows(font) > rows)
		errx(EXIT_FAILURE, "the figures of %s take %d rows, but the panel has %d",
		     font->path, font_figure_rows(font), rows);
	if (box.bottom - box.top > rows && !warned) {
		warnx("the text takes %d rows of %s, so it is cut off at %d", box.bottom - box.top,
		      font->path, rows);
		warned = true;
	}
}
