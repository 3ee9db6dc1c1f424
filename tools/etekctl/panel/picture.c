// SPDX-License-Identifier: GPL-2.0-only
/* The shape and the contents of a panel's picture. */

#include <err.h>
#include <stdlib.h>

#include "base/sysfs.h"
#include "picture.h"

/* A dark picture of the shape that the panel has now: a rotation may change that. */
void picture_init(struct picture *picture, const struct panel *panel)
{
	*picture = (struct picture) {
		.file = "frame", .width = panel->segments, .height = panel->grids, .channels = 1,
	};
	if (panel->has_pixels) {
		picture->file = "pixels";
		picture->width = sysfs_read_number(panel->dir, "width");
		picture->height = sysfs_read_number(panel->dir, "height");
		picture->channels = sysfs_read_number(panel->dir, "channels");
	}

	picture->size = picture->width * picture->height * picture->channels;
	if (picture->size > MAX_PICTURE)
		errx(EXIT_FAILURE, "a picture of %s has %d bytes, and this etekctl takes up to %d",
		     panel->name, picture->size, MAX_PICTURE);
}

void picture_read(struct picture *picture, const struct panel *panel)
{
	picture_init(picture, panel);
	sysfs_read_exactly(panel->dir, picture->file, picture->levels, picture->size);
}

/* As ffmpeg names it. */
const char *picture_format(const struct picture *picture)
{
	return picture->channels == RGB_CHANNELS ? "rgb24" : "gray";
}
