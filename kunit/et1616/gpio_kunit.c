// SPDX-License-Identifier: GPL-2.0-only
/*
 * The timing of the three-wire bus on GPIO lines. Expected values are literals
 * from the datasheets and the manual.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/test.h>
#include <linux/err.h>
#include <linux/minmax.h>
#include <linux/platform_device.h>

#include "rig.h"

#define MAX_EDGES	1024

static const struct timing {
	const char *name;
	u32 hz;			/* clock-frequency, or 0 */
	s64 half_period;	/* the least time that CLK must be high or low */
	s64 rise;		/* the time that a 1 of the host's takes to appear */
	u32 step_ns;		/* these three are the rig's */
	u32 tick_ns;
	u32 stall_ns;
} timings[] = {
	{ "the fastest clock", 1250000, 400, 0, 10, 1, 0 },
	{ "the default clock", 0, 500, 0, 10, 1, 0 },
	{ "the slowest clock", 10000, 50000, 0, 1000, 1, 0 },
	{ "open drain", 1250000, 400, 1500, 10, 1, 0 },
	{ "interrupted GPIO calls", 1250000, 400, 0, 10, 1, 600 },
	{ "a timer that ticks at 1 MHz", 1250000, 400, 0, 50, 1000, 1000 },
};

KUNIT_ARRAY_PARAM_DESC(timing, timings, name);

/* Walks the recorded edges, apart from the model's own judgement of them. */
static void expect_minimum_times(struct kunit *test)
{
	s64 clk_rose = 0, clk_fell = 0, stb_rose = 0, dio_valid = 0;
	const struct timing *timing = test->param_value;
	s64 half_period = timing->half_period;
	s64 stb_least = max(1000, 2 * half_period);
	struct et1616_rig *rig = test->priv;
	unsigned int i, clocks = 0, total = 0;
	bool released = false;

	KUNIT_ASSERT_LT(test, rig->wires->trace_len, MAX_EDGES);
	for (i = 0; i < rig->wires->trace_len; i++) {
		const struct emu_edge *edge = &rig->wires->trace[i];
		bool low = edge->drive == EMU_LOW;

		if (edge->line == EMU_DIO) {
			KUNIT_ASSERT_GE_MSG(test, edge->ns - clk_rose, 100, "hold, edge %u", i);
			released = clk_rose > clk_fell;
			dio_valid = edge->ns + (low || released ? 0 : timing->rise);
		} else if (edge->line == EMU_STB && low) {
			KUNIT_ASSERT_GE_MSG(test, edge->ns - stb_rose, stb_least,
					    "STB high, edge %u", i);
			clocks = 0;
		} else if (edge->line == EMU_STB) {
			KUNIT_ASSERT_GE_MSG(test, edge->ns - clk_rose, stb_least,
					    "CLK to STB, edge %u", i);
			KUNIT_ASSERT_EQ(test, clocks % 8, 0);
			stb_rose = edge->ns;
		} else if (low) {
			KUNIT_ASSERT_GE_MSG(test, edge->ns - clk_rose,
					    released ? max(half_period, 1000) : half_period,
					    "CLK high, edge %u", i);
			released = false;
			clk_fell = edge->ns;
		} else {
			KUNIT_ASSERT_GE_MSG(test, edge->ns - clk_fell, half_period,
					    "CLK low, edge %u", i);
			KUNIT_ASSERT_GE_MSG(test, edge->ns - dio_valid, 100, "setup, edge %u", i);
			clk_rose = edge->ns;
			clocks++;
			total++;
		}
	}

	/* Mode, data, address, ten bytes and display; then twice a command and five bytes. */
	KUNIT_EXPECT_EQ(test, total, 8 * (14 + 2 * 6));
}

static void every_edge_keeps_its_minimum(struct kunit *test)
{
	struct et1616_rig *rig = et1616_rig_create(test, EMU_ET6218R, 1);
	const struct timing *timing = test->param_value;
	struct etek_panel *panel;
	unsigned int i;

	rig->open_drain = timing->rise;
	rig->step_ns = timing->step_ns;
	rig->tick_ns = timing->tick_ns;
	rig->stall_ns = timing->stall_ns;
	rig->wires->rise_ns = 1500;
	et1616_rig_bitbang(test, timing->hz, 4);

	/* The first command raises the lines, which the record is not about. */
	panel = &rig->et1616->panel;
	KUNIT_ASSERT_EQ(test, panel->ops->display_off(panel, 0), 0);
	rig->wires->trace = kunit_kcalloc(test, MAX_EDGES, sizeof(struct emu_edge), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, rig->wires->trace);
	rig->wires->trace_size = MAX_EDGES;

	for (i = 0; i < 32; i += 2)
		rig->picture.cells[i] = 255;
	KUNIT_ASSERT_EQ(test, et1616_rig_update(rig, 0, NULL), 0);
	KUNIT_EXPECT_EQ(test, et1616_rig_read_keys(rig, 0, 0x55), 0x55);
	KUNIT_EXPECT_EQ(test, et1616_read_keys(rig->et1616->chips), 0x55);

	expect_minimum_times(test);
	KUNIT_EXPECT_GE(test, rig->wires->min_sample_ns, max(timing->half_period, 2000));
}

static void fastest_clock_wastes_little_time(struct kunit *test)
{
	struct et1616_rig *rig = et1616_rig_create(test, EMU_ET6218R, 1);
	u64 start;

	et1616_rig_bitbang(test, 1250000, 4);
	KUNIT_ASSERT_EQ(test, et1616_rig_update(rig, 0, NULL), 0);

	/* 14 bytes in four strobes need 112 periods of 800 ns and 8 pauses of 1 us. */
	start = rig->now;
	KUNIT_ASSERT_EQ(test, et1616_rig_update(rig, 0, NULL), 0);
	KUNIT_EXPECT_LE(test, rig->now - start, (112 * 800 + 8 * 1000) * 105 / 100);
}

static const struct speed {
	const char *name;
	u32 hz;
	int result;
	bool is_slow;
} speeds[] = {
	{ "too slow", 9999, -EINVAL },
	{ "slow enough to sleep", 166000, 0, true },
	{ "too fast to sleep", 167000, 0, false },
	{ "too fast", 1250001, -EINVAL },
};

KUNIT_ARRAY_PARAM_DESC(speed, speeds, name);

static void clock_frequency_has_limits(struct kunit *test)
{
	const struct speed *speed = test->param_value;
	struct et1616_bus *bus;

	et1616_rig_create(test, EMU_ET6218R, 1);
	bus = et1616_rig_try_bitbang(test, speed->hz);
	KUNIT_ASSERT_EQ(test, PTR_ERR_OR_ZERO(bus), speed->result);
	if (!speed->result)
		KUNIT_EXPECT_EQ(test, bus->is_slow, speed->is_slow);
}

static void expect_lowered(struct kunit *test)
{
	struct et1616_rig *rig = test->priv;
	unsigned int line;

	KUNIT_EXPECT_EQ(test, rig->pins.drive[EMU_CLK], EMU_LOW);
	KUNIT_EXPECT_NE(test, rig->pins.drive[EMU_DIO], EMU_HIGH);
	for (line = EMU_STB; line < EMU_STB + rig->pins.bus.count; line++)
		KUNIT_EXPECT_EQ(test, rig->pins.drive[line], EMU_LOW);
}

static void lines_are_low_until_used_and_once_lowered(struct kunit *test)
{
	struct et1616_rig *rig = et1616_rig_create(test, EMU_ET6218R, 2);
	unsigned int round;

	et1616_rig_bitbang(test, 1250000, 4);
	for (round = 0; round < 2; round++) {
		expect_lowered(test);
		KUNIT_ASSERT_EQ(test, et1616_rig_update(rig, 0, NULL), 0);
		KUNIT_EXPECT_STREQ(test, et1616_rig_sent(rig, 0),
				   "00,40,c0 00 00 00 00 00 00 00 00 00 00,8f,");
		KUNIT_EXPECT_STREQ(test, et1616_rig_sent(rig, 1), "");
		rig->et1616->panel.ops->lower_lines(&rig->et1616->panel);
	}
}

static void two_chips_share_clk_and_dio(struct kunit *test)
{
	struct et1616_rig *rig = et1616_rig_create(test, EMU_ET6218R, 2);

	et1616_rig_bitbang(test, 1250000, 4);
	rig->picture.cells[0] = 255;
	rig->picture.cells[32 + 1] = 255;
	KUNIT_ASSERT_EQ(test, et1616_rig_update(rig, 0, NULL), 0);
	KUNIT_ASSERT_EQ(test, et1616_rig_update(rig, 1, NULL), 0);
	KUNIT_EXPECT_EQ(test, rig->wires[0].ram[0], 0x01);
	KUNIT_EXPECT_EQ(test, rig->wires[1].ram[0], 0x02);

	KUNIT_EXPECT_EQ(test, et1616_rig_read_keys(rig, 1, 0x40), 0x40);
	KUNIT_EXPECT_EQ(test, et1616_rig_read_keys(rig, 0, 0x01), 0x01);
}

static void failed_gpio_call_ends_the_transfer(struct kunit *test)
{
	struct et1616_rig *rig = et1616_rig_create(test, EMU_ET6218R, 1);
	unsigned int call;

	rig->step_ns = 100;
	et1616_rig_bitbang(test, 1250000, 4);
	KUNIT_ASSERT_EQ(test, et1616_rig_update(rig, 0, NULL), 0);

	/* A read turns DIO to output, then to input, and samples it 10 times. */
	for (call = 1; call <= 12; call++) {
		KUNIT_ASSERT_EQ(test, et1616_rig_read_keys(rig, 0, 0x55), 0x55);
		rig->pins.fail_in = call;
		KUNIT_EXPECT_EQ(test, et1616_read_keys(rig->et1616->chips), -EIO);
		KUNIT_EXPECT_EQ(test, rig->pins.drive[EMU_STB], EMU_HIGH);
		KUNIT_EXPECT_EQ(test, rig->pins.drive[EMU_CLK], EMU_HIGH);
	}

	/* A write only turns it to output. */
	rig->pins.fail_in = 1;
	KUNIT_EXPECT_EQ(test, et1616_rig_update(rig, 0, NULL), -EIO);
	KUNIT_EXPECT_EQ(test, rig->pins.drive[EMU_STB], EMU_HIGH);
	KUNIT_EXPECT_EQ(test, et1616_rig_update(rig, 0, NULL), 0);
}

static const struct part {
	const char *name;
	enum emu_wire_type type;
} parts[] = {
	{ "et1616", EMU_ET1616 },
	{ "et6218r", EMU_ET6218R },
};

KUNIT_ARRAY_PARAM_DESC(part, parts, name);

/* The model counts an earlier command as a broken rule, and loses it. */
static void no_command_within_200_ms_of_power_on(struct kunit *test)
{
	const struct part *part = test->param_value;
	struct et1616_rig *rig = et1616_rig_create(test, part->type, 1);
	struct emu_chip *chip = &rig->wires->chip;

	chip->ops->power(chip, true, ktime_get_ns());
	et1616_rig_probe_gpio(test);
	KUNIT_EXPECT_TRUE(test, chip->showing);
}

static void shutdown_darkens_then_lowers_the_lines(struct kunit *test)
{
	struct et1616_rig *rig = et1616_rig_create(test, EMU_ET1616, 2);
	struct device *dev = et1616_rig_probe_gpio(test);

	et1616_rig_sent(rig, 0);
	et1616_rig_sent(rig, 1);
	to_platform_driver(dev->driver)->shutdown(to_platform_device(dev));
	KUNIT_EXPECT_STREQ(test, et1616_rig_sent(rig, 0), "80,");
	KUNIT_EXPECT_STREQ(test, et1616_rig_sent(rig, 1), "80,");
	expect_lowered(test);
}

static struct kunit_case gpio_cases[] = {
	KUNIT_CASE_PARAM(every_edge_keeps_its_minimum, timing_gen_params),
	KUNIT_CASE(fastest_clock_wastes_little_time),
	KUNIT_CASE_PARAM(clock_frequency_has_limits, speed_gen_params),
	KUNIT_CASE(lines_are_low_until_used_and_once_lowered),
	KUNIT_CASE(two_chips_share_clk_and_dio),
	KUNIT_CASE(failed_gpio_call_ends_the_transfer),
	KUNIT_CASE_PARAM(no_command_within_200_ms_of_power_on, part_gen_params),
	KUNIT_CASE(shutdown_darkens_then_lowers_the_lines),
	{}
};

static struct kunit_suite gpio_suite = {
	.name = "et1616_gpio",
	.exit = et1616_rig_exit,
	.test_cases = gpio_cases,
};

kunit_test_suite(gpio_suite);
