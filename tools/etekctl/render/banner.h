/* SPDX-License-Identifier: GPL-2.0-only */
/* A line of text, drawn into a picture. */

#ifndef ETEKCTL_BANNER_H
#define ETEKCTL_BANNER_H

#include "font.h"
#include "panel/picture.h"

struct banner {
	struct font *font;
	const char *text;	/* as plain_text() gives it */
	u32 color;		/* 0xrrggbb */
	bool dim;
	bool hide_colons;
	int top, rows;		/* its part of the picture */
};

int banner_width(const struct banner *banner);
bool banner_fits(const struct banner *banner, const struct picture *picture);
void banner_draw_centered(const struct banner *banner, struct picture *picture);
void banner_draw_right(const struct banner *banner, struct picture *picture);
void banner_draw(const struct banner *banner, struct picture *picture, int left);

#endif
