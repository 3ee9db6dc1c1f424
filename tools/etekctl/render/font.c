// SPDX-License-Identifier: GPL-2.0-only
/* Opens a font, and finds the size at which it fits. */

#include <err.h>
#include <stdlib.h>
#include <sys/param.h>

#include "base/utf8.h"
#include "base/util.h"
#include "font.h"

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
static bool shrink(struct font *font)
{
	int rows = font_figure_rows(font);

	if (!font->step || font->size <= MAX(font->step, LEAST_ROWS) ||
	    (rows && rows <= LEAST_ROWS))
		return false;

	resize(font, font->size - font->step);

	return true;
}

/* At five rows an outline's figures look alike, and without a dark column they run together. */
static bool has_clear_figures(struct font *font)
{
	for (char figure[] = "0"; *figure <= '9'; ++*figure) {
		struct box box = font_measure(font, figure);

		if (box.right - box.left >= font_glyph(font, *figure)->advance)
			return false;
	}

	return font_figure_rows(font) > LEAST_ROWS;
}

/* To the next size at which a time can be read. Returns false if there is none. */
bool font_shrink_for_time(struct font *font)
{
	int size = font->size;

	if (size == font->least_for_time)
		return false;

	while (shrink(font)) {
		if (has_clear_figures(font))
			return true;
	}
	if (font->size != size)
		resize(font, size);
	font->least_for_time = size;

	return false;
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
	       shrink(font));

	if (font_figure_rows(font) > rows)
		errx(EXIT_FAILURE, "the figures of %s take %d rows, but the panel has %d",
		     font->path, font_figure_rows(font), rows);
	if (box.bottom - box.top > rows && !warned) {
		warnx("the text takes %d rows of %s, so it is cut off at %d", box.bottom - box.top,
		      font->path, rows);
		warned = true;
	}
}
