// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests the commands and the memory layout of the ET1616 and ET6218R. Expected values are
 * literals from the datasheets.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/test.h>
#include <linux/string.h>

#include "rig.h"

static struct et1616_rig *wire_up(struct kunit *test, enum emu_wire_type type, unsigned int grids)
{
	struct et1616_rig *rig = et1616_rig_create(test, type, 1);

	/* Timing is another suite's subject, and a coarse clock is quicker. */
	rig->step_ns = 500;
	et1616_rig_bitbang(test, 0, grids);

	return rig;
}

static const char *update(struct kunit *test, const struct etek_picture *shown)
{
	KUNIT_ASSERT_EQ(test, et1616_rig_update(test->priv, 0, shown), 0);

	return et1616_rig_sent(test->priv, 0);
}

static void each_variant_fits_the_buffers(struct kunit *test)
{
	const struct et1616_variant *variant;
	const struct of_device_id *id;

	for (id = et1616_of_ids; id->data; id++) {
		variant = id->data;
		KUNIT_EXPECT_LE(test, variant->ram_size, ET1616_MAX_RAM_SIZE);
		KUNIT_EXPECT_LE(test, variant->max_grids * (variant->byte_per_grid ? 1 : 2),
				variant->ram_size);
		KUNIT_EXPECT_LE(test, variant->key_bytes, ET1616_MAX_KEY_BYTES);
		KUNIT_EXPECT_LE(test, variant->num_keys, ET1616_CODES_PER_CHIP);
		KUNIT_EXPECT_LE(test, variant->num_keys, 2 * variant->key_bytes);
	}
}

static void et1616_gets_one_byte_for_each_even_address(struct kunit *test)
{
	struct et1616_rig *rig = wire_up(test, EMU_ET1616, 4);

	rig->picture.cells[0] = 255;
	rig->picture.cells[7 + 6] = 255;
	memset(&rig->picture.cells[21], 255, 7);
	KUNIT_EXPECT_STREQ(test, update(test, NULL), "00,44,c0 01,c2 40,c4 00,c6 7f,8f,");
}

static void eighth_segment_is_bit_5_of_the_odd_byte(struct kunit *test)
{
	struct et1616_rig *rig = wire_up(test, EMU_ET6218R, 4);

	rig->picture.cells[0] = 255;
	rig->picture.cells[8 + 7] = 255;
	memset(&rig->picture.cells[24], 255, 8);
	KUNIT_EXPECT_STREQ(test, update(test, NULL), "00,40,c0 01 00 00 20 00 00 7f 20 00 00,8f,");
}

static void fifth_grid_is_at_address_8(struct kunit *test)
{
	struct et1616_rig *rig = wire_up(test, EMU_ET6218R, 5);

	rig->picture.cells[7] = 255;
	memset(&rig->picture.cells[28], 255, 7);
	KUNIT_EXPECT_STREQ(test, update(test, NULL), "01,40,c0 00 00 01 00 00 00 00 00 7f 00,8f,");
}

static const char *change_from(struct kunit *test, const struct etek_picture *shown)
{
	struct et1616_rig *rig = test->priv;
	struct etek_picture next = rig->picture;

	rig->picture = *shown;
	update(test, NULL);
	rig->picture = next;

	return update(test, shown);
}

static void only_changed_bytes_are_sent(struct kunit *test)
{
	struct et1616_rig *rig = wire_up(test, EMU_ET6218R, 4);
	struct etek_picture blank = rig->picture;

	KUNIT_EXPECT_STREQ(test, change_from(test, &blank), "");
	rig->picture.cells[0] = 255;
	KUNIT_EXPECT_STREQ(test, change_from(test, &blank), "c0 01,");
	rig->picture.cells[25] = 255;
	KUNIT_EXPECT_STREQ(test, change_from(test, &blank), "c0 01,c6 02,");
	rig->picture.cells[8] = 255;
	KUNIT_EXPECT_STREQ(test, change_from(test, &blank), "c0 01 00 01,c6 02,");
}

static void brightness_is_the_duty_step_plus_one(struct kunit *test)
{
	static const u8 sixteenths[] = { 1, 2, 4, 10, 11, 12, 13, 14 };
	struct et1616_rig *rig = wire_up(test, EMU_ET1616, 4);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(sixteenths); i++) {
		rig->picture.brightness = i + 1;
		update(test, NULL);
		KUNIT_EXPECT_EQ(test, emu_wire_duty(rig->wires), sixteenths[i]);
	}
}

static void dark_is_one_command(struct kunit *test)
{
	struct et1616_rig *rig = wire_up(test, EMU_ET6218R, 5);
	struct etek_panel *panel = &rig->et1616->panel;

	KUNIT_EXPECT_EQ(test, panel->ops->display_off(panel, 0), 0);
	KUNIT_EXPECT_STREQ(test, et1616_rig_sent(rig, 0), "80,");
}

/* The undefined bits are all 0, then all 1, then random. */
static void every_set_of_keys_reads_as_itself(struct kunit *test)
{
	struct et1616_rig *rig = wire_up(test, EMU_ET6218R, 4);
	int keys;

	update(test, NULL);
	rig->wires->rise_ns = 1500;
	for (keys = 0; keys < 3 * 128; keys++) {
		rig->wires->undefined = keys / 128;
		KUNIT_ASSERT_EQ(test, et1616_rig_read_keys(rig, 0, keys % 128), keys % 128);
	}
}

static void all_ones_is_no_answer(struct kunit *test)
{
	struct et1616_rig *rig = wire_up(test, EMU_ET6218R, 4);

	update(test, NULL);
	emu_wire_mute(rig->wires, true, rig->now);
	KUNIT_EXPECT_EQ(test, et1616_rig_read_keys(rig, 0, 0), -ENXIO);
}

static void write_command_is_repeated_after_a_key_read(struct kunit *test)
{
	struct et1616_rig *rig = wire_up(test, EMU_ET6218R, 4);
	struct etek_picture blank = rig->picture;

	update(test, NULL);
	et1616_rig_read_keys(rig, 0, 0);
	rig->picture.cells[0] = 255;
	KUNIT_EXPECT_STREQ(test, update(test, &blank), "42,40,c0 01,");
}

static struct kunit_case commands_cases[] = {
	KUNIT_CASE(each_variant_fits_the_buffers),
	KUNIT_CASE(et1616_gets_one_byte_for_each_even_address),
	KUNIT_CASE(eighth_segment_is_bit_5_of_the_odd_byte),
	KUNIT_CASE(fifth_grid_is_at_address_8),
	KUNIT_CASE(only_changed_bytes_are_sent),
	KUNIT_CASE(brightness_is_the_duty_step_plus_one),
	KUNIT_CASE(dark_is_one_command),
	KUNIT_CASE_SLOW(every_set_of_keys_reads_as_itself),
	KUNIT_CASE(all_ones_is_no_answer),
	KUNIT_CASE(write_command_is_repeated_after_a_key_read),
	{}
};

static struct kunit_suite commands_suite = {
	.name = "et1616_commands",
	.exit = et1616_rig_exit,
	.test_cases = commands_cases,
};

kunit_test_suite(commands_suite);
