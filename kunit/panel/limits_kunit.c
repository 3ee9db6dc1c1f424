// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests the LEDs' max-brightness, the dimmer and the current budget, on two chips of 12 by 12
 * cells.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/test.h>
#include <linux/prandom.h>

#include "panel/internal.h"

struct fixture {
	struct etek_panel panel;
	struct etek_picture picture;
	struct etek_picture wanted;
	u8 caps[ETEK_MAX_CELLS];
};

static u32 microamp(unsigned int brightness)
{
	return 10000 + 1250 * brightness;
}

/* At 30 mA, with no limit of any kind. */
static int limits_init(struct kunit *test)
{
	static const struct etek_panel_ops ops = { .microamp = microamp };
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, f);
	f->panel.ops = &ops;
	f->panel.num_chips = 2;
	f->panel.grids_per_chip = 12;
	f->panel.num_segments = 12;
	f->panel.caps = memset(f->caps, 255, sizeof(f->caps));
	f->panel.dimmer = 255;
	f->panel.max_brightness = 16;
	INIT_LIST_HEAD(&f->panel.views);
	f->wanted.brightness = 16;
	test->priv = f;

	return 0;
}

static const u8 *limited(struct fixture *f)
{
	f->picture = f->wanted;
	etek_limit_levels(&f->panel, &f->picture);

	return f->picture.cells;
}

static void dimmer_scales_but_keeps_lit_cells_lit(struct kunit *test)
{
	static const u8 cases[][3] = {
		{ 255, 255, 255 }, { 7, 255, 7 }, { 255, 128, 128 }, { 100, 51, 20 },
		{ 255, 1, 1 }, { 1, 1, 1 }, { 0, 254, 0 },
	};
	struct fixture *f = test->priv;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		f->wanted.cells[287] = cases[i][0];
		f->panel.dimmer = cases[i][1];
		KUNIT_EXPECT_EQ(test, limited(f)[287], cases[i][2]);
	}
}

static void dimmer_rounds_each_level_to_the_nearest(struct kunit *test)
{
	struct fixture *f = test->priv;
	int dimmer, level;

	for (level = 0; level <= 255; level++)
		f->wanted.cells[level] = level;

	for (dimmer = 1; dimmer <= 255; dimmer++) {
		const u8 *shown;

		f->panel.dimmer = dimmer;
		shown = limited(f);
		KUNIT_ASSERT_EQ(test, shown[0], 0);
		for (level = 1; level <= 255; level++) {
			int error = 255 * shown[level] - level * dimmer;

			if (level * dimmer < 255)
				KUNIT_ASSERT_EQ(test, shown[level], 1);
			else
				KUNIT_ASSERT_LE(test, abs(error), 127);
		}
	}
}

static void cap_then_budget_then_dimmer(struct kunit *test)
{
	struct fixture *f = test->priv;

	memset(f->wanted.cells, 255, 144);
	f->caps[0] = 100;
	KUNIT_EXPECT_EQ(test, limited(f)[0], 100);

	/* The capped picture takes 358.5 mA. */
	f->panel.budget_microamp = 180000;
	KUNIT_EXPECT_EQ(test, limited(f)[1], 128);
	KUNIT_EXPECT_EQ(test, limited(f)[0], 50);
	f->panel.dimmer = 51;
	KUNIT_EXPECT_EQ(test, limited(f)[1], 26);
	KUNIT_EXPECT_EQ(test, limited(f)[0], 10);
}

static void dimmer_takes_white_through_each_level_below_the_budget(struct kunit *test)
{
	struct fixture *f = test->priv;
	int dimmer, last = 102;

	memset(f->wanted.cells, 255, 144);
	f->panel.budget_microamp = 145000;
	for (dimmer = 255; dimmer; dimmer--) {
		int level;

		f->panel.dimmer = dimmer;
		level = limited(f)[0];
		KUNIT_ASSERT_TRUE(test, level == last || level == last - 1);
		last = level;
	}
	KUNIT_EXPECT_EQ(test, last, 1);
}

/* 1 mA is 102 levels, of which these 48 red pixels would need 144. */
static void starved_chip_keeps_its_strongest_cells(struct kunit *test)
{
	struct fixture *f = test->priv;
	unsigned int i, lit = 0;

	for (i = 0; i < 144; i++)
		f->wanted.cells[i] = i % 3 ? 10 : 255;
	f->panel.budget_microamp = 1000;

	limited(f);
	for (i = 0; i < 144; i++) {
		lit += f->picture.cells[i];
		if (i % 3 == 0)
			KUNIT_EXPECT_EQ(test, f->picture.cells[i], 1);
	}
	KUNIT_EXPECT_EQ(test, lit, 102);
}

static void fullest_chip_sets_the_scale_of_both(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->wanted.cells[0] = 200;
	memset(&f->wanted.cells[144], 255, 144);

	f->panel.budget_microamp = 360000;
	KUNIT_EXPECT_EQ(test, limited(f)[144], 255);
	f->panel.budget_microamp = 359999;
	KUNIT_EXPECT_EQ(test, limited(f)[144], 254);
	f->panel.budget_microamp = 180000;
	KUNIT_EXPECT_EQ(test, limited(f)[144], 127);
	KUNIT_EXPECT_EQ(test, limited(f)[0], 100);

	/* At 15 mA the same picture would fit, but only the highest brightness counts. */
	f->wanted.brightness = 4;
	KUNIT_EXPECT_EQ(test, limited(f)[144], 127);
	f->panel.max_brightness = 4;
	KUNIT_EXPECT_EQ(test, limited(f)[144], 255);
	f->panel.max_brightness = 32;
	f->panel.budget_microamp = U32_MAX;
	KUNIT_EXPECT_EQ(test, limited(f)[144], 255);
}

/* Rounding down takes less than one level from each cell, and no more is given away. */
static void random_pictures_just_fit(struct kunit *test)
{
	struct fixture *f = test->priv;
	struct rnd_state random;
	unsigned int round, i;

	prandom_seed_state(&random, 1);
	for (round = 0; round < 500; round++) {
		unsigned int grids = 1 + round % 12, count = 12 * grids;
		u64 sums[2] = {}, highest, allowed, current_ua;

		f->panel.grids_per_chip = grids;
		f->panel.budget_microamp = 1000 + prandom_u32_state(&random) % 300000;
		f->panel.max_brightness = 1 + prandom_u32_state(&random) % 32;
		prandom_bytes_state(&random, f->wanted.cells, sizeof(f->wanted.cells));

		limited(f);
		for (i = 0; i < 2 * count; i++)
			sums[i / count] += f->picture.cells[i];
		highest = max(sums[0], sums[1]);
		allowed = (u64)f->panel.budget_microamp * 255 * grids;
		current_ua = microamp(f->panel.max_brightness);

		KUNIT_ASSERT_LE(test, highest * current_ua, allowed);
		if (memcmp(f->picture.cells, f->wanted.cells, 2 * count))
			KUNIT_ASSERT_GT(test, (highest + count + 1) * current_ua, allowed);
	}
}

static unsigned int load_of(const u8 *cells)
{
	unsigned int i, load = 0;

	for (i = 0; i < 144; i++)
		load += cells[i];

	return load;
}

/* Writes @cells over @chip in rising order, and returns the highest load on the way. */
static unsigned int peak_while_writing(u8 *chip, const u8 *cells)
{
	unsigned int i, load = load_of(chip), peak = load;

	for (i = 0; i < 144; i++) {
		load += cells[i] - chip[i];
		chip[i] = cells[i];
		peak = max(peak, load);
	}

	return peak;
}

/* Every other round, an error has left the chip's cells somewhere above the shown ones. */
static void no_byte_exceeds_both_pictures(struct kunit *test)
{
	struct fixture *f = test->priv;
	u8 *shown = &f->panel.shown.cells[144], *next = &f->wanted.cells[144];
	unsigned int round, i, allowed;
	struct rnd_state random;
	u8 chip[144];

	prandom_seed_state(&random, 2);
	for (round = 0; round < 500; round++) {
		bool valid = round % 2;

		prandom_bytes_state(&random, chip, 144);
		prandom_bytes_state(&random, next, 144);
		for (i = 0; i < 144; i++)
			shown[i] = valid ? chip[i] : prandom_u32_state(&random) % (chip[i] + 1);
		allowed = max(load_of(chip), load_of(next));

		/* The least budget that allows it: 30 mA / 255 / 12 grids for each level. */
		f->panel.budget_microamp = DIV_ROUND_UP(allowed * 2500, 255);
		if (etek_budget_step(&f->panel, 1, &f->wanted, valid, &f->picture))
			KUNIT_ASSERT_LE(test, peak_while_writing(chip, &f->picture.cells[144]),
					allowed);
		KUNIT_ASSERT_LE(test, peak_while_writing(chip, next), allowed);
	}
}

static struct kunit_case limits_cases[] = {
	KUNIT_CASE(dimmer_scales_but_keeps_lit_cells_lit),
	KUNIT_CASE(dimmer_rounds_each_level_to_the_nearest),
	KUNIT_CASE(cap_then_budget_then_dimmer),
	KUNIT_CASE(dimmer_takes_white_through_each_level_below_the_budget),
	KUNIT_CASE(starved_chip_keeps_its_strongest_cells),
	KUNIT_CASE(fullest_chip_sets_the_scale_of_both),
	KUNIT_CASE(random_pictures_just_fit),
	KUNIT_CASE(no_byte_exceeds_both_pictures),
	{}
};

static struct kunit_suite limits_suite = {
	.name = "etek_limits",
	.init = limits_init,
	.test_cases = limits_cases,
};

kunit_test_suite(limits_suite);
