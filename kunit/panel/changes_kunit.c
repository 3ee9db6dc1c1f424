// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests that any set of changed cells is sent in the transfers that take the least bus time.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/string.h>

#include "panel/panel.h"

/* I2C: start, two address bytes and stop, and 9 clocks a byte. */
#define TRANSFER_CLOCKS	20
#define BYTE_CLOCKS	9

struct recorder {
	struct etek_writer writer;
	u8 shown[ETEK_MAX_CHIP_CELLS];
	u8 next[ETEK_MAX_CHIP_CELLS];
	u8 chip[ETEK_MAX_CHIP_CELLS];
	unsigned int clocks;
	unsigned int transfers;
	unsigned int failing_transfer;
};

static int record(void *context, unsigned int offset, const u8 *data, unsigned int len)
{
	struct recorder *r = context;

	if (len > r->writer.max_len)
		return -EMSGSIZE;
	if (++r->transfers == r->failing_transfer)
		return -EIO;

	memcpy(&r->chip[offset], data, len);
	r->clocks += TRANSFER_CLOCKS + BYTE_CLOCKS * len;

	return 0;
}

static int changes_init(struct kunit *test)
{
	struct recorder *r = kunit_kzalloc(test, sizeof(*r), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, r);
	r->writer = (struct etek_writer) {
		record, r, ETEK_MAX_CHIP_CELLS, TRANSFER_CLOCKS, BYTE_CLOCKS
	};
	test->priv = r;

	return 0;
}

/* Sends the first @count of next to a blank chip. */
static unsigned int clocks_used(struct kunit *test, unsigned int count)
{
	struct recorder *r = test->priv;

	memset(r->chip, 0, sizeof(r->chip));
	r->clocks = 0;
	KUNIT_ASSERT_EQ(test, etek_write_changes(&r->writer, r->next, r->shown, count), 0);
	KUNIT_ASSERT_MEMEQ(test, r->chip, r->next, count);

	return r->clocks;
}

static void known_cases_cost_their_limit(struct kunit *test)
{
	struct recorder *r = test->priv;

	KUNIT_EXPECT_EQ(test, clocks_used(test, 144), 0);
	r->next[0] = 1;
	r->next[143] = 1;
	KUNIT_EXPECT_EQ(test, clocks_used(test, 144), 58);
	r->next[143] = 0;
	r->next[2] = 1;
	KUNIT_EXPECT_EQ(test, clocks_used(test, 144), 47);
	memset(r->next, 1, 144);
	KUNIT_EXPECT_EQ(test, clocks_used(test, 144), 1316);
}

static void unknown_contents_are_all_written(struct kunit *test)
{
	struct recorder *r = test->priv;

	KUNIT_EXPECT_EQ(test, etek_write_changes(&r->writer, r->next, NULL, 144), 0);
	KUNIT_EXPECT_EQ(test, r->clocks, 1316);
}

static void an_error_ends_the_update(struct kunit *test)
{
	struct recorder *r = test->priv;

	r->writer.max_len = 16;
	r->failing_transfer = 2;
	KUNIT_EXPECT_EQ(test, etek_write_changes(&r->writer, r->next, NULL, 144), -EIO);
	KUNIT_EXPECT_EQ(test, r->transfers, 2);
}

static void more_than_a_chip_holds_is_refused(struct kunit *test)
{
	struct recorder *r = test->priv;

	KUNIT_EXPECT_EQ(test, etek_write_changes(&r->writer, r->next, NULL, 145), -E2BIG);
	KUNIT_EXPECT_EQ(test, r->transfers, 0);
}

/* Tries every way to cut the cells into transfers and pauses. */
static unsigned int brute_force(const u8 *changed, unsigned int count, unsigned int max_len)
{
	unsigned int len, best = UINT_MAX;

	if (!count)
		return 0;
	if (!*changed)
		best = brute_force(changed + 1, count - 1, max_len);

	for (len = 1; len <= min(count, max_len); len++) {
		unsigned int rest = brute_force(changed + len, count - len, max_len);

		best = min(best, TRANSFER_CLOCKS + BYTE_CLOCKS * len + rest);
	}

	return best;
}

static void every_small_set_matches_brute_force(struct kunit *test)
{
	static const unsigned int limits[] = { 1, 2, 3, 4, 6, 9 };
	struct recorder *r = test->priv;
	unsigned int limit, set, i;

	for (limit = 0; limit < ARRAY_SIZE(limits); limit++) {
		r->writer.max_len = limits[limit];
		for (set = 0; set < BIT(9); set++) {
			for (i = 0; i < 9; i++)
				r->next[i] = set >> i & 1;
			KUNIT_ASSERT_EQ_MSG(test, clocks_used(test, 9),
					    brute_force(r->next, 9, limits[limit]),
					    "cells %#x, limit %u", set, limits[limit]);
		}
	}
}

/* The same search, remembering each tail so that it can do a whole panel. */
static unsigned int full_search(const u8 *changed, unsigned int max_len)
{
	u16 best[ETEK_MAX_CHIP_CELLS + 1] = {};
	unsigned int i, len;

	for (i = ETEK_MAX_CHIP_CELLS; i--; ) {
		best[i] = changed[i] ? U16_MAX : best[i + 1];
		for (len = 1; len <= max_len && i + len <= ETEK_MAX_CHIP_CELLS; len++)
			best[i] = min_t(u16, best[i],
					TRANSFER_CLOCKS + BYTE_CLOCKS * len + best[i + len]);
	}

	return best[0];
}

static void random_panels_match_a_full_search(struct kunit *test)
{
	struct recorder *r = test->priv;
	struct rnd_state random;
	unsigned int round, i;

	prandom_seed_state(&random, 1);
	for (round = 0; round < 500; round++) {
		r->writer.max_len = round % 3 ? 1 + prandom_u32_state(&random) % 32 : 144;
		for (i = 0; i < ETEK_MAX_CHIP_CELLS; i++)
			r->next[i] = prandom_u32_state(&random) % 10 <= round % 10;
		KUNIT_ASSERT_EQ_MSG(test, clocks_used(test, ETEK_MAX_CHIP_CELLS),
				    full_search(r->next, r->writer.max_len), "round %u", round);
	}
}

static struct kunit_case changes_cases[] = {
	KUNIT_CASE(known_cases_cost_their_limit),
	KUNIT_CASE(unknown_contents_are_all_written),
	KUNIT_CASE(an_error_ends_the_update),
	KUNIT_CASE(more_than_a_chip_holds_is_refused),
	KUNIT_CASE(every_small_set_matches_brute_force),
	KUNIT_CASE(random_panels_match_a_full_search),
	{}
};

static struct kunit_suite changes_suite = {
	.name = "etek_changes",
	.init = changes_init,
	.test_cases = changes_cases,
};

kunit_test_suite(changes_suite);

MODULE_AUTHOR("The etek-leds project");
MODULE_DESCRIPTION("KUnit tests for the code that the ETEK LED drivers share");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("ETEK_PANEL");
MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
