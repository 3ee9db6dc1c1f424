// SPDX-License-Identifier: GPL-2.0-only
/* Glyphs from a font file. */

#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "base/utf8.h"
#include "base/util.h"
#include "font.h"

#ifdef HAVE_FREETYPE

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_BITMAP_H

/* FreeType counts in 64ths of a pixel. */
#define PIXELS(length)	(((length) + 32) >> 6)
#define GRID_SAMPLES	"0123456789AHMaegs"
#define MAX_GRID	32
#define FONT_PLACE	"the clock's service sees no home, so put it in /usr/local/share/fonts"

static FT_Library library;

/* Of a font in an encoding other than Unicode, only ASCII can be trusted. */
static FT_UInt find_glyph(FT_Face face, u32 character)
{
	if (!face->charmap && face->num_charmaps)
		FT_Set_Charmap(face, face->charmaps[0]);
	if (!face->charmap || (face->charmap->encoding != FT_ENCODING_UNICODE && character > '~'))
		return 0;

	return FT_Get_Char_Index(face, character);
}

static bool freetype_has(const struct font *font, u32 character)
{
	return find_glyph(font->face, character);
}

/* Of a bitmap font's heights the highest that fits, or else the lowest. */
static int freetype_first_size(const struct font *font)
{
	int fitting = 0, lowest = 0;

	if (font->asked_size)
		return font->asked_size;
	if (FT_IS_SCALABLE(font->face))
		return roundup(2 * font->rows, font->step);

	for (int i = 0; i < font->face->num_fixed_sizes; i++) {
		int height = font->face->available_sizes[i].height;

		lowest = MIN(lowest ?: height, height);
		if (height <= font->rows)
			fitting = MAX(fitting, height);
	}

	return fitting ?: lowest;
}

static void freetype_resize(struct font *font)
{
	FT_Face face = font->face;

	if (FT_IS_SCALABLE(face)) {
		if (FT_Set_Pixel_Sizes(face, 0, font->size))
			errx(EXIT_FAILURE, "%s has no size %d", font->path, font->size);
		/* Its own ascent and descent have room to spare, which a matrix has not. */
		font->line = font_measure(font, "0Hbgjp");
		return;
	}

	for (int i = 0; i < face->num_fixed_sizes; i++) {
		if (face->available_sizes[i].height == font->size && !FT_Select_Size(face, i)) {
			font->line.top = -PIXELS(face->size->metrics.ascender);
			font->line.bottom = -PIXELS(face->size->metrics.descender);
			return;
		}
	}
	errx(EXIT_USAGE, "%s is a bitmap font, and has no height of %d; leave out --size",
	     font->path, font->size);
}

/* Without shades, which blur at these sizes, and which not every chip has. */
static void freetype_draw(const struct font *font, struct glyph *glyph)
{
	FT_GlyphSlot slot = font->face->glyph;
	FT_Bitmap levels;
	int left;

	FT_Bitmap_Init(&levels);
	if (FT_Load_Glyph(font->face, find_glyph(font->face, glyph->character),
			  FT_LOAD_RENDER | FT_LOAD_TARGET_MONO) ||
	    FT_Bitmap_Convert(library, &slot->bitmap, &levels, 1))
		errx(EXIT_FAILURE, "%s is damaged at U+%04X", font->path, glyph->character);

	glyph->advance = PIXELS(slot->advance.x);
	left = slot->bitmap_left;
	/* Fonts of one width give an accent a cell, which belongs over the one before. */
	if (glyph->character >= FIRST_ACCENT && glyph->character <= LAST_ACCENT) {
		left -= glyph->advance;
		glyph->advance = 0;
	}

	for (int y = 0; y < (int)levels.rows; y++) {
		for (int x = 0; x < (int)levels.width; x++) {
			if (2 * levels.buffer[y * levels.pitch + x] >= levels.num_grays)
				glyph_add_dot(glyph, left + x, y - slot->bitmap_top);
		}
	}
	FT_Bitmap_Done(library, &levels);
}

static const struct font_ops freetype_ops = {
	.has = freetype_has,
	.first_size = freetype_first_size,
	.resize = freetype_resize,
	.draw = freetype_draw,
};

/* Outlines count in whole units, so a corner may miss its line by one of those. */
static bool is_on_grid(FT_Face face, FT_Pos position, int grid)
{
	long past_line = labs(position) * grid % face->units_per_EM;

	return MIN(past_line, face->units_per_EM - past_line) <= grid;
}

static bool is_drawn_on_grid(FT_Face face, int grid)
{
	const FT_Outline *outline = &face->glyph->outline;
	int corners = 0;

	for (const char *sample = GRID_SAMPLES; *sample; sample++) {
		FT_UInt index = find_glyph(face, *sample);

		if (!index || FT_Load_Glyph(face, index, FT_LOAD_NO_SCALE))
			continue;

		for (int i = 0; i < outline->n_points; i++, corners++) {
			if (FT_CURVE_TAG(outline->tags[i]) != FT_CURVE_TAG_ON ||
			    !is_on_grid(face, outline->points[i].x, grid) ||
			    !is_on_grid(face, outline->points[i].y, grid))
				return false;
		}
	}

	return corners;
}

/* Outlines that trace pixels look right only at multiples of their own size. Others take any. */
static int find_step(FT_Face face)
{
	for (int grid = LEAST_ROWS; grid <= MAX_GRID; grid++) {
		if (is_drawn_on_grid(face, grid))
			return grid;
	}

	return 1;
}

void freetype_open(struct font *font)
{
	if (access(font->path, R_OK))
		errx(EXIT_FAILURE, "cannot read the font %s: %s%s", font->path, strerror(errno),
		     errno == EACCES ? "; " FONT_PLACE : "");
	if (FT_Init_FreeType(&library))
		errx(EXIT_FAILURE, "cannot start FreeType");
	if (FT_New_Face(library, font->path, 0, &font->face))
		errx(EXIT_FAILURE, "%s is no font that FreeType reads, such as %s", font->path,
		     "BDF, PCF, OTB or TrueType");

	font->ops = &freetype_ops;
	if (FT_IS_SCALABLE(font->face) && !font->asked_size)
		font->step = find_step(font->face);
}

#else

void freetype_open(struct font *font)
{
	errx(EXIT_USAGE, "--font %s needs FreeType, which this etekctl lacks; %s", font->path,
	     "install its headers (Debian's libfreetype-dev), and run 'make -B etekctl'");
}

#endif
