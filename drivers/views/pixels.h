/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Maps each byte of a picture to its cell, given the panel's wiring and rotation.
 *
 * etekctl compiles this file too, so it uses nothing of the kernel but its types.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#ifndef ETEK_PIXELS_H
#define ETEK_PIXELS_H

#include <linux/types.h>

#define ETEK_PIXEL_HOLE		0xffff

/**
 * struct etek_pixels - a matrix of pixels, as it is before any rotation
 * @width: the pixels in a row
 * @height: the rows
 * @channels: the cells in a pixel, 1 or 3
 * @cells: in reading order, each a cell's index or %ETEK_PIXEL_HOLE
 */
struct etek_pixels {
	u32 width;
	u32 height;
	u32 channels;
	u16 cells[];
};

/* @rotation is the angle by which the panel is mounted counter-clockwise. */
static inline u32 etek_pixels_width(const struct etek_pixels *pixels, unsigned int rotation)
{
	return rotation % 180 ? pixels->height : pixels->width;
}

static inline u32 etek_pixels_height(const struct etek_pixels *pixels, unsigned int rotation)
{
	return etek_pixels_width(pixels, rotation + 90);
}

/**
 * etek_pixels_cell() - find the cell for a byte of the picture that the viewer sees
 * @pixels: the matrix
 * @rotation: the degrees by which the panel is mounted counter-clockwise
 * @offset: the byte's place in the picture
 *
 * Return: the cell's index, or %ETEK_PIXEL_HOLE.
 */
static inline u16 etek_pixels_cell(const struct etek_pixels *pixels, unsigned int rotation,
				   unsigned int offset)
{
	unsigned int pixel = offset / pixels->channels;
	unsigned int x = pixel % etek_pixels_width(pixels, rotation);
	unsigned int y = pixel / etek_pixels_width(pixels, rotation);
	unsigned int last_x = pixels->width - 1, last_y = pixels->height - 1;

	if (rotation == 90)
		pixel = x * pixels->width + last_x - y;
	else if (rotation == 180)
		pixel = (last_y - y) * pixels->width + last_x - x;
	else if (rotation == 270)
		pixel = (last_y - x) * pixels->width + y;

	return pixels->cells[pixel * pixels->channels + offset % pixels->channels];
}

#endif
