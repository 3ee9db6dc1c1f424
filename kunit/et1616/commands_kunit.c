// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands and the timing of the ET1616 and ET6218R, on GPIO lines with a
 * chip model at their end. Expected values are literals from the datasheets.
 * Run at 1 ns an instruction, or a slow CPU will hide a missing delay.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/device.h>
#include <kunit/test.h>
#include <linux/gpio/machine.h>
#include <linux/module.h>

/* Taken before the code under test brings in the device tree's flags of the same names. */
enum { LOOKUP_ACTIVE_LOW = GPIO_ACTIVE_LOW, LOOKUP_OPEN_DRAIN = GPIO_OPEN_DRAIN };

#define devm_et1616_bitbang_init tested_et1616_bitbang_init
#define et1616_read_keys	tested_et1616_read_keys
#define et1616_init_panel	tested_et1616_init_panel
#include "et1616/bitbang.c"
#include "et1616/commands.c"

#include "models/models.h"

#define NAME		"et1616-test"
#define MAX_EDGES	1024

static const struct et1616_variant part1616 = { "et1616", 4, 11, 4, true, 200 };
static const struct et1616_variant et6218r = { "et6218r", 5, 12, 10, false, 200, 7, 5 };

struct fixture {
	struct et1616 et1616;
	struct et1616_lines *lines;
	struct etek_picture picture;
	struct emu_wire_dev emu;
	struct emu_edge edges[MAX_EDGES];
	char log[256];
};

static struct gpiod_lookup_table lookup = {
	.table = { {}, {}, {}, {} },
};

KUNIT_DEFINE_ACTION_WRAPPER(remove_emu, emu_wire_dev_remove, struct emu_wire_dev *);
KUNIT_DEFINE_ACTION_WRAPPER(remove_lines, gpiod_remove_lookup_table, struct gpiod_lookup_table *);

/* At the fastest clock, where the least time is left over. */
static struct fixture *wire_up(struct kunit *test, const struct et1616_variant *variant,
			       unsigned int grids, unsigned long dio_flags)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);
	enum emu_wire_type type = variant == &part1616 ? EMU_ET1616 : EMU_ET6218R;
	struct device *dev;

	KUNIT_ASSERT_NOT_NULL(test, f);
	KUNIT_ASSERT_EQ(test, emu_wire_dev_add(&f->emu, type, NULL, NAME, false), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_emu, &f->emu), 0);

	dev = kunit_device_register(test, NAME);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, dev);

	lookup.table[0] = GPIO_LOOKUP(NAME, EMU_CLK, "clk", 0);
	lookup.table[1] = GPIO_LOOKUP(NAME, EMU_DIO, "dio", dio_flags);
	lookup.table[2] = GPIO_LOOKUP(NAME, EMU_STB, "stb", LOOKUP_ACTIVE_LOW);
	lookup.dev_id = dev_name(dev);
	gpiod_add_lookup_table(&lookup);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_lines, &lookup), 0);
	f->et1616.bus = devm_et1616_bitbang_init(dev);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, f->et1616.bus);

	f->lines = to_et1616_lines(f->et1616.bus);
	f->lines->half_period_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2, ET1616_MAX_HZ);
	f->et1616.variant = variant;
	et1616_init_panel(&f->et1616, grids);
	f->picture.brightness = 8;
	test->priv = f;

	return f;
}

/* The bytes since the last call, with a comma after each strobe. */
static const char *sent(struct fixture *f)
{
	memset(f->log, 0, sizeof(f->log));
	emu_log_format(&f->emu.wire.log, f->log, sizeof(f->log) - 1);
	emu_wire_clear(&f->emu.wire);

	return strreplace(f->log, '\n', ',');
}

static const char *update(struct kunit *test, const struct etek_picture *shown)
{
	struct fixture *f = test->priv;

	KUNIT_ASSERT_EQ(test, et1616_update(&f->et1616.panel, 0, &f->picture, shown), 0);

	return sent(f);
}

static void et1616_test_exit(struct kunit *test)
{
	struct fixture *f = test->priv;

	if (f)
		KUNIT_EXPECT_STREQ(test, f->emu.host.violations.text[0], "");
}

static void et1616_gets_one_byte_for_each_even_address(struct kunit *test)
{
	struct fixture *f = wire_up(test, &part1616, 4, 0);

	f->picture.cells[0] = 255;
	f->picture.cells[7 + 6] = 255;
	memset(&f->picture.cells[21], 255, 7);
	KUNIT_EXPECT_STREQ(test, update(test, NULL), "00,44,c0 01,c2 40,c4 00,c6 7f,8f,");
}

static void eighth_segment_is_bit_5_of_the_odd_byte(struct kunit *test)
{
	struct fixture *f = wire_up(test, &et6218r, 4, 0);

	f->picture.cells[0] = 255;
	f->picture.cells[8 + 7] = 255;
	memset(&f->picture.cells[24], 255, 8);
	KUNIT_EXPECT_STREQ(test, update(test, NULL), "00,40,c0 01 00 00 20 00 00 7f 20 00 00,8f,");
}

static void fifth_grid_is_at_address_8(struct kunit *test)
{
	struct fixture *f = wire_up(test, &et6218r, 5, 0);

	f->picture.cells[7] = 255;
	memset(&f->picture.cells[28], 255, 7);
	KUNIT_EXPECT_STREQ(test, update(test, NULL), "01,40,c0 00 00 01 00 00 00 00 00 7f 00,8f,");
}

static const char *change_from(struct kunit *test, const struct etek_picture *shown)
{
	struct fixture *f = test->priv;

	KUNIT_ASSERT_EQ(test, et1616_update(&f->et1616.panel, 0, shown, NULL), 0);
	sent(f);

	return update(test, shown);
}

static void only_changed_bytes_are_sent(struct kunit *test)
{
	struct fixture *f = wire_up(test, &et6218r, 4, 0);
	struct etek_picture blank = f->picture;

	update(test, NULL);
	KUNIT_EXPECT_STREQ(test, update(test, &blank), "");
	f->picture.cells[0] = 255;
	KUNIT_EXPECT_STREQ(test, change_from(test, &blank), "c0 01,");
	f->picture.cells[25] = 255;
	KUNIT_EXPECT_STREQ(test, change_from(test, &blank), "c0 01,c6 02,");
	f->picture.cells[8] = 255;
	KUNIT_EXPECT_STREQ(test, change_from(test, &blank), "c0 01 00 01,c6 02,");
}

static void brightness_is_the_duty_step_plus_one(struct kunit *test)
{
	static const u8 sixteenths[] = { 1, 2, 4, 10, 11, 12, 13, 14 };
	struct fixture *f = wire_up(test, &part1616, 4, 0);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(sixteenths); i++) {
		f->picture.brightness = i + 1;
		update(test, NULL);
		KUNIT_EXPECT_EQ(test, emu_wire_duty(&f->emu.wire), sixteenths[i]);
	}
}

static void dark_is_one_command(struct kunit *test)
{
	struct fixture *f = wire_up(test, &et6218r, 5, 0);

	KUNIT_EXPECT_EQ(test, et1616_display_off(&f->et1616.panel, 0), 0);
	KUNIT_EXPECT_STREQ(test, sent(f), "80,");
}

static void lines_are_low_until_used_and_once_lowered(struct kunit *test)
{
	struct fixture *f = wire_up(test, &et6218r, 4, 0);
	unsigned int round;

	for (round = 0; round < 2; round++) {
		KUNIT_EXPECT_EQ(test, f->emu.pins.drive[EMU_CLK], EMU_LOW);
		KUNIT_EXPECT_EQ(test, f->emu.pins.drive[EMU_STB], EMU_LOW);
		KUNIT_EXPECT_NE(test, f->emu.pins.drive[EMU_DIO], EMU_HIGH);
		KUNIT_EXPECT_STREQ(test, update(test, NULL),
				   "00,40,c0 00 00 00 00 00 00 00 00 00 00,8f,");
		et1616_lower_lines(&f->et1616.panel);
	}
}

static int read_while_holding(struct fixture *f, u8 keys)
{
	emu_wire_press(&f->emu.wire, keys, ktime_get_ns());
	usleep_range(7000, 8000);

	return et1616_read_keys(f->et1616.chips);
}

static void every_set_of_keys_reads_as_itself(struct kunit *test)
{
	struct fixture *f = wire_up(test, &et6218r, 4, 0);
	int keys;

	update(test, NULL);
	f->emu.wire.rise_ns = 1500;
	for (keys = 0; keys < 3 * 128; keys++) {
		f->emu.wire.undefined = keys / 128;
		KUNIT_ASSERT_EQ(test, read_while_holding(f, keys % 128), keys % 128);
	}
}

static void all_ones_is_no_answer(struct kunit *test)
{
	struct fixture *f = wire_up(test, &et6218r, 4, 0);

	update(test, NULL);
	emu_wire_mute(&f->emu.wire, true, ktime_get_ns());
	KUNIT_EXPECT_EQ(test, read_while_holding(f, 0), -ENXIO);
}

static void write_command_is_repeated_after_a_key_read(struct kunit *test)
{
	struct fixture *f = wire_up(test, &et6218r, 4, 0);
	struct etek_picture blank = f->picture;

	update(test, NULL);
	et1616_read_keys(f->et1616.chips);
	f->picture.cells[0] = 255;
	KUNIT_EXPECT_STREQ(test, update(test, &blank), "42,40,c0 01,");
}

static void failed_gpio_call_ends_the_transfer(struct kunit *test)
{
	struct fixture *f = wire_up(test, &et6218r, 4, 0);
	unsigned int call;

	update(test, NULL);
	/* A read turns DIO to output, then to input, and samples it 10 times. */
	for (call = 1; call <= 12; call++) {
		KUNIT_ASSERT_EQ(test, read_while_holding(f, 0x55), 0x55);
		f->emu.pins.fail_in = call;
		KUNIT_EXPECT_EQ(test, et1616_read_keys(f->et1616.chips), -EIO);
		KUNIT_EXPECT_EQ(test, f->emu.pins.drive[EMU_STB], EMU_HIGH);
		KUNIT_EXPECT_EQ(test, f->emu.pins.drive[EMU_CLK], EMU_HIGH);
	}
}

/* Walks the recorded edges, apart from the model's own judgement of them. */
static void expect_minimum_times(struct kunit *test, s64 half_period, s64 rise)
{
	s64 clk_rose = 0, clk_fell = 0, stb_rose = 0, dio_valid = 0;
	s64 stb_least = max(1000, 2 * half_period);
	struct fixture *f = test->priv;
	unsigned int i, clocks = 0, total = 0;
	bool released = false;

	KUNIT_ASSERT_LT(test, f->emu.wire.trace_len, MAX_EDGES);
	for (i = 0; i < f->emu.wire.trace_len; i++) {
		const struct emu_edge *edge = &f->edges[i];
		bool low = edge->drive == EMU_LOW;

		if (edge->line == EMU_DIO) {
			KUNIT_ASSERT_GE_MSG(test, edge->ns - clk_rose, 100, "hold, edge %u", i);
			released = clk_rose > clk_fell;
			dio_valid = edge->ns + (low || released ? 0 : rise);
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
	KUNIT_EXPECT_GE(test, f->emu.wire.min_sample_ns, 2000);
	KUNIT_EXPECT_EQ(test, f->emu.pins.irqs_off, 0);
}

static void record_write_and_reads(struct kunit *test)
{
	struct fixture *f = test->priv;
	unsigned int i;

	KUNIT_ASSERT_EQ(test, et1616_lines_raise(f->lines), 0);
	for (i = 0; i < 32; i += 2)
		f->picture.cells[i] = 255;
	f->emu.wire.rise_ns = 1500;
	f->emu.wire.trace = f->edges;
	f->emu.wire.trace_size = MAX_EDGES;

	KUNIT_ASSERT_EQ(test, et1616_update(&f->et1616.panel, 0, &f->picture, NULL), 0);
	KUNIT_ASSERT_EQ(test, et1616_read_keys(f->et1616.chips), 0);
	KUNIT_ASSERT_EQ(test, et1616_read_keys(f->et1616.chips), 0);
}

static void fastest_clock_keeps_every_minimum(struct kunit *test)
{
	wire_up(test, &et6218r, 4, 0);
	record_write_and_reads(test);
	expect_minimum_times(test, 400, 0);
}

static void slowest_clock_is_an_upper_bound(struct kunit *test)
{
	wire_up(test, &et6218r, 4, 0)->lines->half_period_ns = 50000;
	record_write_and_reads(test);
	expect_minimum_times(test, 50000, 0);
}

static void open_drain_bits_get_time_to_rise(struct kunit *test)
{
	wire_up(test, &et6218r, 4, LOOKUP_OPEN_DRAIN)->lines->dio_rise_ns = ET1616_PULL_UP_NS;
	record_write_and_reads(test);
	expect_minimum_times(test, 400, 1500);
}

static struct kunit_case et1616_cases[] = {
	KUNIT_CASE(et1616_gets_one_byte_for_each_even_address),
	KUNIT_CASE(eighth_segment_is_bit_5_of_the_odd_byte),
	KUNIT_CASE(fifth_grid_is_at_address_8),
	KUNIT_CASE(only_changed_bytes_are_sent),
	KUNIT_CASE(brightness_is_the_duty_step_plus_one),
	KUNIT_CASE(dark_is_one_command),
	KUNIT_CASE(lines_are_low_until_used_and_once_lowered),
	KUNIT_CASE_SLOW(every_set_of_keys_reads_as_itself),
	KUNIT_CASE(all_ones_is_no_answer),
	KUNIT_CASE(write_command_is_repeated_after_a_key_read),
	KUNIT_CASE(failed_gpio_call_ends_the_transfer),
	KUNIT_CASE(fastest_clock_keeps_every_minimum),
	KUNIT_CASE(slowest_clock_is_an_upper_bound),
	KUNIT_CASE(open_drain_bits_get_time_to_rise),
	{}
};

static struct kunit_suite et1616_suite = {
	.name = "et1616",
	.exit = et1616_test_exit,
	.test_cases = et1616_cases,
};

kunit_test_suite(et1616_suite);

MODULE_AUTHOR("The etek-leds project");
MODULE_DESCRIPTION("KUnit tests for the ET1616 and ET6218R driver");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("ETEK_PANEL");
