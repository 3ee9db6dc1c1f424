// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests that each byte of a picture goes to the right cell, at each rotation of the panel.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/test.h>

#include "views/pixels.h"

#define HOLE ETEK_PIXEL_HOLE

static struct etek_pixels *make_pixels(struct kunit *test, u32 width, u32 height, u32 channels)
{
	unsigned int i, count = width * height * channels;
	struct etek_pixels *pixels;

	pixels = kunit_kzalloc(test, struct_size(pixels, cells, count), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, pixels);
	pixels->width = width;
	pixels->height = height;
	pixels->channels = channels;
	for (i = 0; i < count; i++)
		pixels->cells[i] = i;

	return pixels;
}

/*
 * The cells of this panel, as a viewer sees them when it is turned to the left:
 *
 *	0 1 2
 *	3 . 5
 */
static const struct view {
	const char *name;
	unsigned int rotation;
	u32 width;
	u32 height;
	u16 cells[6];
} views[] = {
	{ "upright", 0, 3, 2, { 0, 1, 2, 3, HOLE, 5 } },
	{ "the right edge on top", 90, 2, 3, { 2, 5, 1, HOLE, 0, 3 } },
	{ "upside down", 180, 3, 2, { 5, HOLE, 3, 2, 1, 0 } },
	{ "the left edge on top", 270, 2, 3, { 3, 0, HOLE, 1, 5, 2 } },
};

KUNIT_ARRAY_PARAM_DESC(view, views, name);

static void bytes_are_in_the_viewers_reading_order(struct kunit *test)
{
	struct etek_pixels *pixels = make_pixels(test, 3, 2, 1);
	const struct view *view = test->param_value;
	unsigned int i;

	pixels->cells[4] = HOLE;
	KUNIT_EXPECT_EQ(test, etek_pixels_width(pixels, view->rotation), view->width);
	KUNIT_EXPECT_EQ(test, etek_pixels_height(pixels, view->rotation), view->height);
	for (i = 0; i < 6; i++)
		KUNIT_EXPECT_EQ(test, etek_pixels_cell(pixels, view->rotation, i), view->cells[i]);
}

static void channels_keep_their_order(struct kunit *test)
{
	struct etek_pixels *pixels = make_pixels(test, 3, 2, 3);
	const struct view *view = test->param_value;
	unsigned int i;

	for (i = 0; i < 18; i++) {
		u16 pixel = view->cells[i / 3] == HOLE ? 4 : view->cells[i / 3];

		KUNIT_EXPECT_EQ(test, etek_pixels_cell(pixels, view->rotation, i),
				3 * pixel + i % 3);
	}
}

static struct kunit_case pixels_cases[] = {
	KUNIT_CASE_PARAM(bytes_are_in_the_viewers_reading_order, view_gen_params),
	KUNIT_CASE_PARAM(channels_keep_their_order, view_gen_params),
	{}
};

static struct kunit_suite pixels_suite = {
	.name = "etek_pixels",
	.test_cases = pixels_cases,
};

kunit_test_suite(pixels_suite);
