/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel as a picture: its pixels if it has any, and otherwise its frame. */

#ifndef ETEKCTL_PICTURE_H
#define ETEKCTL_PICTURE_H

#include "panel.h"

#define MAX_PICTURE	1024
#define RGB_CHANNELS	3

struct picture {
	const char *file;
	int width;
	int height;
	int channels;
	int size;
	u8 levels[MAX_PICTURE];
};

void picture_init(struct picture *picture, const struct panel *panel);
bool picture_read_visible(struct picture *picture, const struct panel *panel, const u8 *visible);
const char *picture_format(const struct picture *picture);

#endif
