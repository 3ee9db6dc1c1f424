// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ET614x's timing: its waits, its scan, and the time that it takes on the
 * bus. Expected values are literals from the datasheets and the manual.
 *
 * A wait is checked from below, as a busy host may make any of them longer.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/test.h>
#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/pm.h>

#include "stub.h"

/* A second, less the tick that a timer may start in. */
#define SECOND_MS	990

static void no_transfer_within_100_ms_of_power_on(struct kunit *test)
{
	struct et614x_stub *stub = test->priv;

	et614x_stub_power_on(stub);
	et614x_stub_probe(test, et614x_stub_two_chips);
	KUNIT_EXPECT_GE(test, stub->taken.first - stub->chips->model.powered_ns,
			100 * NSEC_PER_MSEC);
}

static void no_transfer_within_100_ms_of_resume(struct kunit *test)
{
	struct et614x_stub *stub = et614x_stub_probe(test, NULL);
	struct device *dev = &stub->client->dev;
	ktime_t first;

	if (!IS_ENABLED(CONFIG_PM_SLEEP))
		kunit_skip(test, "needs CONFIG_PM_SLEEP");

	KUNIT_ASSERT_EQ(test, dev->driver->pm->suspend(dev), 0);
	KUNIT_EXPECT_STREQ(test, et614x_stub_take(stub)->log, "00=d8 ");

	et614x_stub_power_on(stub);
	KUNIT_ASSERT_EQ(test, dev->driver->pm->resume(dev), 0);
	first = et614x_stub_wait(test)->first;
	KUNIT_EXPECT_GE(test, ktime_ms_delta(first, stub->chips->model.powered_ns), 100);
	et614x_stub_expect_picture(test);
}

static void no_transfer_within_3_ms_of_a_reset(struct kunit *test)
{
	struct et614x_stub *stub = et614x_stub_probe(test, NULL);
	ktime_t reset;

	stub->picture.brightness = 0;
	reset = et614x_stub_show(test)->first;
	stub->picture.brightness = 1;
	KUNIT_EXPECT_GE(test, ktime_us_delta(et614x_stub_show(test)->first, reset), 3000);
}

static void chip_in_shutdown_is_woken_before_it_is_configured(struct kunit *test)
{
	struct et614x_stub *stub = et614x_stub_probe(test, NULL);

	stub->picture.brightness = 0;
	et614x_stub_show(test);
	stub->picture.brightness = 1;
	KUNIT_EXPECT_STREQ(test, et614x_stub_show(test)->log,
			   "00?4 00=01 01=30 02=64 " ALL_CELLS "03=01 ");
}

static void waking_never_lights_what_a_sleeping_chip_kept(struct kunit *test)
{
	struct et614x_stub *stub = et614x_stub_probe(test, NULL);
	struct emu_et614x *model = &stub->chips->model;

	emu_et614x_bootloader(model, 1, 12, ktime_get_ns());
	regmap_write(stub->chips->regmap, 0x00, 0x00);
	emu_et614x_clear(model);
	et614x_stub_take(stub);

	etek_panel_refresh(stub->panel);
	KUNIT_EXPECT_TRUE(test, strstarts(et614x_stub_take(stub)->log, "00?4 00=d8 00=01 "));
	KUNIT_EXPECT_EQ(test, model->chip.lightings, 0);
	KUNIT_EXPECT_EQ(test, model->peak_microamp, 30000);
}

static const u8 *regs_with(struct kunit *test, struct property_entry a, struct property_entry b)
{
	return et614x_stub_probe(test, PROPERTIES(a, b))->chips->model.regs;
}

static void pwm_clock_and_line_feed_take_every_setting(struct kunit *test)
{
	static const u32 clocks[][2] = {
		{ 1000000, 0x01 }, { 2000000, 0x03 }, { 4000000, 0x05 }, { 8000000, 0x07 },
	};
	static const u32 feeds[][2] = { { 4, 0x30 }, { 8, 0x31 }, { 12, 0x32 }, { 16, 0x33 } };
	unsigned int i, j;
	const u8 *regs;

	for (i = 0; i < ARRAY_SIZE(clocks); i++) {
		for (j = 0; j < ARRAY_SIZE(feeds); j++) {
			regs = regs_with(test,
					 PROPERTY_ENTRY_U32("etekmicro,pwm-clock-hz", clocks[i][0]),
					 PROPERTY_ENTRY_U32("etekmicro,line-feed-cycles",
							    feeds[j][0]));
			KUNIT_EXPECT_EQ(test, regs[0], clocks[i][1]);
			KUNIT_EXPECT_EQ(test, regs[1], feeds[j][1]);
		}
	}
}

static void et6143_has_only_the_slowest_pwm_clock(struct kunit *test)
{
	static const struct property_entry faster =
		PROPERTY_ENTRY_U32("etekmicro,pwm-clock-hz", 2000000);

	et614x_stub_fit(test->priv, EMU_ET6143);
	KUNIT_EXPECT_FALSE(test, et614x_stub_try_probe(test, PROPERTIES(faster)));
	KUNIT_EXPECT_EQ(test, et614x_stub_probe(test, NULL)->chips->model.regs[0], 0x01);
}

static void blanking_takes_every_setting(struct kunit *test)
{
	static const struct {
		const char *name;
		u8 bits;
	} segments[] = {
		{ "off", 0x00 }, { "weak", 0x04 }, { "medium", 0x08 }, { "strong", 0x0c },
	}, grids[] = {
		{ "off", 0x00 }, { "weak", 0x02 }, { "strong", 0x03 },
	};
	unsigned int i, j;
	const u8 *regs;

	for (i = 0; i < ARRAY_SIZE(segments); i++) {
		for (j = 0; j < ARRAY_SIZE(grids); j++) {
			regs = regs_with(test,
					 PROPERTY_ENTRY_STRING("etekmicro,segment-blanking",
							       segments[i].name),
					 PROPERTY_ENTRY_STRING("etekmicro,grid-blanking",
							       grids[j].name));
			KUNIT_EXPECT_EQ(test, regs[2], 0x60 | segments[i].bits | grids[j].bits);
		}
	}
}

/* Every @step-th cell from the first changes, @cells in all, on a panel of two chips. */
static const struct update {
	const char *name;
	unsigned int cells;
	unsigned int step;
	u8 brightness;
	unsigned int clocks;
} updates[] = {
	{ "nothing", 0, 1, 16, 0 },
	{ "one cell", 1, 1, 16, 29 },
	{ "cells 0 and 2", 2, 2, 16, 47 },
	{ "the first and the last cell", 2, 143, 16, 58 },
	{ "all cells of one chip", 144, 1, 16, 1316 },
	{ "all cells of both chips", 288, 1, 16, 2 * 1316 },
	{ "the brightness", 0, 1, 2, 2 * 29 },
	{ "going dark", 0, 1, 0, 2 * 29 },
};

KUNIT_ARRAY_PARAM_DESC(update, updates, name);

static void update_takes_the_fewest_clocks(struct kunit *test)
{
	struct et614x_stub *stub = et614x_stub_probe(test, et614x_stub_two_chips);
	const struct update *update = test->param_value;
	unsigned int i;

	for (i = 0; i < update->cells; i++)
		stub->picture.cells[i * update->step] = 255;
	stub->picture.brightness = update->brightness;
	KUNIT_EXPECT_EQ(test, et614x_stub_show(test)->clocks, update->clocks);
}

static void budget_costs_one_more_transfer(struct kunit *test)
{
	static const struct property_entry budget =
		PROPERTY_ENTRY_U32("etekmicro,total-max-microamp", 180000);
	struct et614x_stub *stub = et614x_stub_probe(test, PROPERTIES(budget));

	memset(&stub->picture.cells[72], 255, 72);
	et614x_stub_show(test);
	memset(&stub->picture.cells[0], 255, 72);
	memset(&stub->picture.cells[72], 0, 72);
	KUNIT_EXPECT_STREQ(test, et614x_stub_show(test)->log, "58+72 10+72 ");
	KUNIT_EXPECT_EQ(test, stub->taken.clocks, 1336);
	KUNIT_EXPECT_EQ(test, stub->chips->model.peak_average_microamp, 180000);
}

static void budget_costs_nothing_while_it_is_not_reached(struct kunit *test)
{
	struct et614x_stub *stub = et614x_stub_probe(test, NULL);

	stub->picture.cells[2] = 255;
	et614x_stub_show(test);
	stub->picture.cells[0] = 255;
	stub->picture.cells[2] = 0;
	KUNIT_EXPECT_STREQ(test, et614x_stub_show(test)->log, "10=ff0000 ");
}

static const struct adapter {
	const char *name;
	enum et614x_stub_bus bus;
	unsigned int refuse_above;
	unsigned int transfers;
} adapters[] = {
	{ "32 bytes at a time", STUB_32_BYTES, 0, 5 },
	{ "60 bytes, without saying so", STUB_I2C, 60, 4 },
	{ "single registers", STUB_SINGLE_BYTES, 0, 144 },
};

KUNIT_ARRAY_PARAM_DESC(adapter, adapters, name);

static void frame_is_cut_to_fit_the_adapter(struct kunit *test)
{
	const struct adapter *adapter = test->param_value;
	struct et614x_stub *stub = test->priv;

	stub->bus = adapter->bus;
	stub->refuse_above = adapter->refuse_above;
	et614x_stub_probe(test, NULL);

	memset(stub->picture.cells, 7, 144);
	KUNIT_EXPECT_EQ(test, et614x_stub_show(test)->clocks, 144 * 9 + adapter->transfers * 20);
	et614x_stub_expect_picture(test);
}

static void spell_of_refusals_leaves_frames_whole(struct kunit *test)
{
	struct et614x_stub *stub = et614x_stub_probe(test, NULL);

	stub->refuse_all = true;
	memset(stub->picture.cells, 7, 144);
	KUNIT_EXPECT_EQ(test, etek_test_show(stub->panel, &stub->picture), -EINVAL);
	stub->refuse_all = false;
	et614x_stub_show(test);

	memset(stub->picture.cells, 8, 144);
	KUNIT_EXPECT_EQ(test, et614x_stub_show(test)->clocks, 1316);
}

static void refresh_comes_each_second_in_short_transfers(struct kunit *test)
{
	struct et614x_stub *stub = test->priv;
	const struct et614x_traffic *refresh;
	unsigned int round;
	ktime_t last;

	KUNIT_ASSERT_TRUE(test, et614x_stub_try_probe(test, NULL));
	last = et614x_stub_take(stub)->first;

	for (round = 0; round < 2; round++) {
		refresh = et614x_stub_wait(test);
		KUNIT_EXPECT_GE(test, ktime_ms_delta(refresh->first, last), SECOND_MS);
		KUNIT_EXPECT_STREQ(test, refresh->log, "00?4 " ALL_CELLS);
		KUNIT_EXPECT_EQ(test, refresh->clocks, 66 + 144 * 9 + 6 * 20);
		KUNIT_EXPECT_EQ(test, refresh->longest_clocks, 245);
		last = refresh->first;
	}
	KUNIT_EXPECT_EQ(test, stub->chips->model.chip.blanks, 0);
}

static void refresh_is_at_most_every_100_ms(struct kunit *test)
{
	struct et614x_stub *stub = et614x_stub_probe(test, NULL);
	ktime_t start = ktime_get();

	KUNIT_EXPECT_EQ(test, etek_test_store(stub->panel, "refresh_ms", "99"), -EINVAL);
	KUNIT_EXPECT_EQ(test, etek_test_store(stub->panel, "refresh_ms", "100"), 0);
	KUNIT_EXPECT_GE(test, ktime_ms_delta(et614x_stub_wait(test)->first, start), 90);
}

static void writes_do_not_put_off_the_refresh(struct kunit *test)
{
	struct et614x_stub *stub = et614x_stub_probe(test, NULL);
	unsigned int round;

	KUNIT_ASSERT_EQ(test, etek_test_store(stub->panel, "refresh_ms", "100"), 0);
	for (round = 0; round < 100; round++) {
		stub->picture.cells[0]++;
		if (strstr(et614x_stub_show(test)->log, "00?4"))
			return;
		msleep(20);
	}
	KUNIT_FAIL(test, "no refresh came");
}

static void dark_panel_is_not_refreshed(struct kunit *test)
{
	struct et614x_stub *stub = et614x_stub_probe(test, NULL);

	stub->picture.brightness = 0;
	et614x_stub_show(test);
	KUNIT_ASSERT_EQ(test, etek_test_store(stub->panel, "refresh_ms", "100"), 0);
	msleep(300);
	KUNIT_EXPECT_STREQ(test, et614x_stub_take(stub)->log, "");
}

/* The refresh is off here, so the retry does not depend on it. */
static void failed_update_is_retried_after_a_second(struct kunit *test)
{
	struct et614x_stub *stub = et614x_stub_probe(test, NULL);
	ktime_t failed;

	et614x_stub_fail(stub, 1, 2);
	stub->picture.cells[0] = 1;
	KUNIT_ASSERT_EQ(test, etek_test_show(stub->panel, &stub->picture), -EIO);
	failed = et614x_stub_take(stub)->first;

	KUNIT_EXPECT_STREQ(test, et614x_stub_wait(test)->log, "00?4! ");
	KUNIT_EXPECT_GE(test, ktime_ms_delta(stub->taken.first, failed), SECOND_MS);
	failed = stub->taken.first;

	KUNIT_EXPECT_STREQ(test, et614x_stub_wait(test)->log, "00?4 " ALL_CELLS "10=01 ");
	KUNIT_EXPECT_GE(test, ktime_ms_delta(stub->taken.first, failed), SECOND_MS);
	et614x_stub_expect_picture(test);
	KUNIT_EXPECT_FALSE(test, delayed_work_pending(&stub->panel->refresh_work));
}

static struct kunit_case timing_cases[] = {
	KUNIT_CASE(no_transfer_within_100_ms_of_power_on),
	KUNIT_CASE(no_transfer_within_100_ms_of_resume),
	KUNIT_CASE(no_transfer_within_3_ms_of_a_reset),
	KUNIT_CASE(chip_in_shutdown_is_woken_before_it_is_configured),
	KUNIT_CASE(waking_never_lights_what_a_sleeping_chip_kept),
	KUNIT_CASE_SLOW(pwm_clock_and_line_feed_take_every_setting),
	KUNIT_CASE(et6143_has_only_the_slowest_pwm_clock),
	KUNIT_CASE_SLOW(blanking_takes_every_setting),
	KUNIT_CASE_PARAM(update_takes_the_fewest_clocks, update_gen_params),
	KUNIT_CASE(budget_costs_one_more_transfer),
	KUNIT_CASE(budget_costs_nothing_while_it_is_not_reached),
	KUNIT_CASE_PARAM(frame_is_cut_to_fit_the_adapter, adapter_gen_params),
	KUNIT_CASE(spell_of_refusals_leaves_frames_whole),
	KUNIT_CASE_SLOW(refresh_comes_each_second_in_short_transfers),
	KUNIT_CASE(refresh_is_at_most_every_100_ms),
	KUNIT_CASE_SLOW(writes_do_not_put_off_the_refresh),
	KUNIT_CASE_SLOW(dark_panel_is_not_refreshed),
	KUNIT_CASE_SLOW(failed_update_is_retried_after_a_second),
	{}
};

static struct kunit_suite timing_suite = {
	.name = "et614x_timing",
	.init = et614x_stub_init,
	.exit = et614x_stub_exit,
	.test_cases = timing_cases,
};

kunit_test_suite(timing_suite);
