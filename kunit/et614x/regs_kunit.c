// SPDX-License-Identifier: GPL-2.0-only
/*
 * How settings and cells are packed into the ET614x's registers. Expected values
 * are literals from the datasheets.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/test.h>
#include <linux/regmap.h>

#include "stub.h"

static const struct variant {
	const char *name;
	enum emu_et614x_type type;
	unsigned int grids;
	u8 scan;
	u8 last_pwm;
	const char *fill;
} variants[] = {
	{ "et6142", EMU_ET6142, 6, 0x18, 0x57, "10+22 26+25 3f+25 " },
	{ "et6143", EMU_ET6143, 10, 0x28, 0x87, "10+20 24+25 3d+25 56+25 6f+25 " },
	{ "et6144", EMU_ET6144, 12, 0x30, 0x9f, ALL_CELLS },
};

KUNIT_ARRAY_PARAM_DESC(variant, variants, name);

static struct et614x_stub *probe_variant(struct kunit *test)
{
	const struct variant *variant = test->param_value;

	et614x_stub_fit(test->priv, variant->type);

	return et614x_stub_probe(test, NULL);
}

/* Returns the control registers after a probe with one property. */
static const u8 *regs_with(struct kunit *test, const char *name, u32 value)
{
	struct et614x_stub *stub = test->priv;

	et614x_stub_probe(test, PROPERTIES(PROPERTY_ENTRY_U32(name, value)));

	return stub->chips->model.regs;
}

static void grids_are_in_register_1(struct kunit *test)
{
	static const u8 cases[][2] = { { 1, 0x04 }, { 5, 0x14 }, { 10, 0x28 }, { 12, 0x30 } };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++)
		KUNIT_EXPECT_EQ(test, regs_with(test, "etekmicro,num-grids", cases[i][0])[1],
				cases[i][1]);
}

static void current_is_rounded_down_into_register_3(struct kunit *test)
{
	static const u32 cases[][2] = {
		{ 11250, 0x01 }, { 12499, 0x01 }, { 12500, 0x03 }, { 29999, 0x1d },
		{ 30000, 0x1f }, { 48750, 0x3d }, { 49999, 0x3d }, { 50000, 0x3f },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++)
		KUNIT_EXPECT_EQ(test, regs_with(test, "led-max-microamp", cases[i][0])[3],
				cases[i][1]);
}

static void bad_settings_are_refused_before_any_transfer(struct kunit *test)
{
	static const u32 same[] = { 0x32, 0x32 }, other[] = { 0x32, 0x34 };
	static const struct property_entry bad[] = {
		PROPERTY_ENTRY_U32("led-max-microamp", 11249),
		PROPERTY_ENTRY_U32("led-max-microamp", 50001),
		PROPERTY_ENTRY_U32("etekmicro,total-max-microamp", 999),
		PROPERTY_ENTRY_U32("etekmicro,num-grids", 0),
		PROPERTY_ENTRY_U32("etekmicro,num-grids", 13),
		PROPERTY_ENTRY_U32("etekmicro,pwm-clock-hz", 3000000),
		PROPERTY_ENTRY_U32("etekmicro,pwm-clock-hz", 16000000),
		PROPERTY_ENTRY_U32("etekmicro,line-feed-cycles", 0),
		PROPERTY_ENTRY_U32("etekmicro,line-feed-cycles", 6),
		PROPERTY_ENTRY_STRING("etekmicro,segment-blanking", "on"),
		PROPERTY_ENTRY_STRING("etekmicro,grid-blanking", "medium"),
		PROPERTY_ENTRY_U32_ARRAY("reg", same),
		PROPERTY_ENTRY_U32_ARRAY("reg", other),
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(bad); i++) {
		KUNIT_EXPECT_FALSE_MSG(test, et614x_stub_try_probe(test, PROPERTIES(bad[i])),
				       "row %u", i);
		KUNIT_EXPECT_STREQ(test, et614x_stub_take(test->priv)->log, "");
	}
}

static void first_and_last_cell_find_their_registers(struct kunit *test)
{
	const struct variant *variant = test->param_value;
	struct et614x_stub *stub = probe_variant(test);
	char expected[32];

	stub->picture.cells[0] = 0x01;
	stub->picture.cells[12] = 0x80;
	stub->picture.cells[12 * variant->grids - 1] = 0xff;
	snprintf(expected, sizeof(expected), "10=01 1c=80 %02x=ff ", variant->last_pwm);
	KUNIT_EXPECT_STREQ(test, et614x_stub_show(test)->log, expected);
}

static void undefined_registers_are_out_of_reach(struct kunit *test)
{
	const struct variant *variant = test->param_value;
	const unsigned int undefined[] = { 0x04, 0x0f, variant->last_pwm + 1 };
	struct et614x_stub *stub = probe_variant(test);
	unsigned int i, value;

	for (i = 0; i < ARRAY_SIZE(undefined); i++) {
		KUNIT_EXPECT_NE(test, regmap_write(stub->chips->regmap, undefined[i], 0), 0);
		KUNIT_EXPECT_NE(test, regmap_read(stub->chips->regmap, undefined[i], &value), 0);
	}
	KUNIT_EXPECT_STREQ(test, et614x_stub_take(stub)->log, "");
}

static void probe_identifies_wakes_configures_fills_then_lights(struct kunit *test)
{
	const struct variant *variant = test->param_value;
	struct et614x_stub *stub = test->priv;
	char expected[96];

	et614x_stub_fit(stub, variant->type);
	et614x_stub_probe(test, PROPERTIES(PROPERTY_ENTRY_U32("led-max-microamp", 11250)));

	snprintf(expected, sizeof(expected), "02?1 00=d8 00?4 00=01 01=%02x 02=64 %s03=01 ",
		 variant->scan, variant->fill);
	KUNIT_EXPECT_STREQ(test, stub->taken.log, expected);
	KUNIT_EXPECT_EQ(test, stub->chips->model.peak_microamp, 11250);
}

static void another_chip_is_not_written_to(struct kunit *test)
{
	struct et614x_stub *stub = test->priv;

	stub->foreign = true;
	KUNIT_EXPECT_FALSE(test, et614x_stub_try_probe(test, NULL));
	KUNIT_EXPECT_STREQ(test, et614x_stub_take(stub)->log, "02?1 ");
}

static void current_falls_before_the_cells_and_rises_after(struct kunit *test)
{
	struct et614x_stub *stub = et614x_stub_probe(test, NULL);

	stub->picture.cells[0] = 9;
	stub->picture.brightness = 14;
	KUNIT_EXPECT_STREQ(test, et614x_stub_show(test)->log, "03=1b 10=09 ");
	stub->picture.cells[0] = 8;
	stub->picture.brightness = 15;
	KUNIT_EXPECT_STREQ(test, et614x_stub_show(test)->log, "10=08 03=1d ");

	/* The same when the chip's current has to be read. */
	stub->chips->model.regs[3] = 0x3f;
	etek_panel_refresh(stub->panel);
	KUNIT_EXPECT_STREQ(test, et614x_stub_take(stub)->log, "00?4 03=1d " ALL_CELLS);
	stub->chips->model.regs[3] = 0x01;
	etek_panel_refresh(stub->panel);
	KUNIT_EXPECT_STREQ(test, et614x_stub_take(stub)->log, "00?4 " ALL_CELLS "03=1d ");
}

static void dark_is_shutdown(struct kunit *test)
{
	struct et614x_stub *stub = et614x_stub_probe(test, NULL);

	stub->picture.brightness = 0;
	KUNIT_EXPECT_STREQ(test, et614x_stub_show(test)->log, "00=d8 ");
	KUNIT_EXPECT_FALSE(test, emu_et614x_awake(&stub->chips->model));
}

static void second_chip_has_the_later_grids(struct kunit *test)
{
	struct et614x_stub *stub = et614x_stub_probe(test, et614x_stub_two_chips);

	stub->picture.cells[143] = 1;
	stub->picture.cells[144] = 2;
	KUNIT_EXPECT_STREQ(test, et614x_stub_show(test)->log, "9f=01 B10=02 ");
}

static struct kunit_case regs_cases[] = {
	KUNIT_CASE(grids_are_in_register_1),
	KUNIT_CASE(current_is_rounded_down_into_register_3),
	KUNIT_CASE(bad_settings_are_refused_before_any_transfer),
	KUNIT_CASE_PARAM(first_and_last_cell_find_their_registers, variant_gen_params),
	KUNIT_CASE_PARAM(undefined_registers_are_out_of_reach, variant_gen_params),
	KUNIT_CASE_PARAM(probe_identifies_wakes_configures_fills_then_lights, variant_gen_params),
	KUNIT_CASE(another_chip_is_not_written_to),
	KUNIT_CASE(current_falls_before_the_cells_and_rises_after),
	KUNIT_CASE(dark_is_shutdown),
	KUNIT_CASE(second_chip_has_the_later_grids),
	{}
};

static struct kunit_suite regs_suite = {
	.name = "et614x_regs",
	.init = et614x_stub_init,
	.exit = et614x_stub_exit,
	.test_cases = regs_cases,
};

kunit_test_suite(regs_suite);
