// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draws a line of text into a picture. A time such as 12:34 is one column too wide for a matrix
 * of 16 columns. So the blank column before a colon is dropped if that makes the text fit. The
 * colon is then dimmed, to stand out from the figure that it touches.
 */

#include <string.h>
#include <sys/param.h>

#include "banner.h"
#include "base/utf8.h"

#define DIM_DIVISOR	4

static int measure(const struct banner *banner, bool tight)
{
	struct box box = font_measure(banner->font, banner->text);
	int width = box.right - box.left;

	for (const char *byte = banner->text; tight && *byte; byte++)
		width -= *byte == ':';

	return width;
}

/* A matrix without colours takes the brightest of the three. */
static void light(struct picture *picture, int x, int y, u32 color, int divisor)
{
	u8 rgb[RGB_CHANNELS] = { color >> 16, color >> 8, color };

	if (x < 0 || x >= picture->width || y >= picture->height)
		return;

	if (picture->channels != RGB_CHANNELS)
		rgb[0] = MAX(rgb[0], MAX(rgb[1], rgb[2]));
	for (int channel = 0; channel < picture->channels; channel++)
		picture->levels[(y * picture->width + x) * picture->channels + channel] =
			howmany(rgb[channel], divisor);
}

static void draw(const struct banner *banner, struct picture *picture, int left, bool tight)
{
	struct box line = banner->font->line, box = font_measure(banner->font, banner->text);
	int baseline = (banner->rows - line.top - line.bottom) / 2, pen = left - box.left;

	/* Where the line is too high to be centred, the text itself may still fit. */
	baseline = banner->top + MAX(MIN(baseline, banner->rows - box.bottom), -box.top);

	for (const char *text = banner->text; *text;) {
		const struct glyph *glyph = font_glyph(banner->font, utf8_next(&text));
		bool colon = glyph->character == ':';

		pen -= colon && tight;
		for (int i = 0; i < glyph->count && !(colon && banner->hide_colons); i++)
			light(picture, pen + glyph->dots[i].x, baseline + glyph->dots[i].y,
			      banner->color, banner->dim || (colon && tight) ? DIM_DIVISOR : 1);
		pen += glyph->advance;
	}
}

int banner_width(const struct banner *banner)
{
	return measure(banner, false);
}

bool banner_fits(const struct banner *banner, const struct picture *picture)
{
	return measure(banner, banner->text[strspn(banner->text, " ")] != ':') <= picture->width;
}

/* For a banner that fits. */
void banner_draw_centered(const struct banner *banner, struct picture *picture)
{
	bool tight = banner_width(banner) > picture->width;

	draw(banner, picture, (picture->width - measure(banner, tight)) / 2, tight);
}

/* For a banner that fits. */
void banner_draw_right(const struct banner *banner, struct picture *picture)
{
	bool tight = banner_width(banner) > picture->width;

	draw(banner, picture, picture->width - measure(banner, tight), tight);
}

/* What falls outside the picture is left out. */
void banner_draw(const struct banner *banner, struct picture *picture, int left)
{
	draw(banner, picture, left, false);
}
