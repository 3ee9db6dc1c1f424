// SPDX-License-Identifier: GPL-2.0-only
/* The shape and the contents of a panel's picture. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "base/sysfs.h"
#include "base/util.h"
#include "devtree.h"
#include "picture.h"
#include "views/pixels.h"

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

/* As the device tree has them, for the caller to free; or NULL. */
static struct etek_pixels *read_pixels(const struct picture *picture, const struct panel *panel,
				       int rotation)
{
	struct etek_pixels *pixels = NULL;
	char *pairs = NULL;
	size_t size = 0;

	if (panel->node)
		pairs = sysfs_try_read(panel->node, "pixels/etekmicro,cells", &size);

	if (pairs && size == (size_t)picture->size * 2 * DT_CELL_SIZE) {
		pixels = allocated(malloc(sizeof(*pixels) + picture->size * sizeof(u16)));
		pixels->width = rotation % 180 ? picture->height : picture->width;
		pixels->height = rotation % 180 ? picture->width : picture->height;
		pixels->channels = picture->channels;
		for (int i = 0; i < picture->size; i++) {
			u32 grid = dt_cell(pairs, 2 * i), segment = dt_cell(pairs, 2 * i + 1);
			u32 cell = grid * panel->segments + segment;

			pixels->cells[i] = cell < (u32)panel->cells ? cell : ETEK_PIXEL_HOLE;
		}
	}
	free(pairs);

	return pixels;
}

/* A picture that has changed since @visible was read is no sign of a cover. */
static bool hides_any_cell(const struct panel *panel, const u8 *visible)
{
	u8 beneath[MAX_CELLS], again[MAX_CELLS];

	panel_read_frame(panel, beneath);
	panel_read_visible(panel, again);

	return memcmp(beneath, visible, panel->cells) && !memcmp(again, visible, panel->cells);
}

/*
 * Reads the pixels as they are with their covers, of which @visible is the frame. Only a device
 * tree says where the pixels are. Without one this reads what lies beneath, and returns false if a
 * cover hides any cell.
 */
bool picture_read_visible(struct picture *picture, const struct panel *panel, const u8 *visible)
{
	int rotation = sysfs_read_number(panel->dir, "rotation");
	struct etek_pixels *pixels;

	picture_init(picture, panel);
	pixels = read_pixels(picture, panel, rotation);
	if (!pixels) {
		sysfs_read_exactly(panel->dir, picture->file, picture->levels, picture->size);
		return !hides_any_cell(panel, visible);
	}

	for (int i = 0; i < picture->size; i++) {
		u16 cell = etek_pixels_cell(pixels, rotation, i);

		picture->levels[i] = cell == ETEK_PIXEL_HOLE ? 0 : visible[cell];
	}
	free(pixels);

	return true;
}

/* As ffmpeg names it. */
const char *picture_format(const struct picture *picture)
{
	return picture->channels == RGB_CHANNELS ? "rgb24" : "gray";
}
