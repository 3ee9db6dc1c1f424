// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ET614x's registers, against a regmap stub with a chip model beneath it.
 * Expected values are literals from the datasheets.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/device.h>
#include <kunit/test.h>
#include <linux/module.h>

#define et614x_init_chip	tested_et614x_init_chip
#define et614x_regmap_config	tested_et614x_regmap_config
#include "et614x/regs.c"

#include "models/models.h"

struct variant {
	const char *name;
	enum emu_et614x_type type;
	unsigned int grids;
	u8 scan;
	u8 last_pwm;
	const char *fill;
};

static const struct variant variants[] = {
	{ "et6142", EMU_ET6142, 6, 0x18, 0x57, "10+22 26+25 3f+25" },
	{ "et6143", EMU_ET6143, 10, 0x28, 0x87, "10+20 24+25 3d+25 56+25 6f+25" },
	{ "et6144", EMU_ET6144, 12, 0x30, 0x9f, "10+19 23+25 3c+25 55+25 6e+25 87+25" },
};

KUNIT_ARRAY_PARAM_DESC(variant, variants, name);

struct fixture {
	struct et614x et614x;
	struct etek_picture picture;
	struct emu_et614x model;
	struct emu_violations violations;
	bool foreign;
	/* "00?4" for a read of 4 registers, "00=d8" for a write, "10+72" for a long one. */
	char log[256];
};

static __printf(2, 3) void log_transfer(struct fixture *f, const char *format, ...)
{
	size_t used = strlen(f->log);
	va_list args;

	va_start(args, format);
	vscnprintf(f->log + used, sizeof(f->log) - used, format, args);
	va_end(args);
}

static int stub_write(void *context, const void *data, size_t count)
{
	struct fixture *f = context;
	const u8 *bytes = data;
	int len = count - 1;

	if (len > 4)
		log_transfer(f, "%02x+%d ", bytes[0], len);
	else
		log_transfer(f, "%02x=%*phN ", bytes[0], len, &bytes[1]);
	emu_et614x_write(&f->model, bytes[0], &bytes[1], len, 0);

	return 0;
}

static int stub_read(void *context, const void *reg, size_t reg_size, void *data, size_t len)
{
	struct fixture *f = context;

	log_transfer(f, "%02x?%zu ", *(u8 *)reg, len);
	emu_et614x_read(&f->model, *(u8 *)reg, data, len);
	if (f->foreign)
		memset(data, 0x23, len);

	return 0;
}

/* The case's variant, or an ET6144, with the defaults of the binding. */
static int et614x_test_init(struct kunit *test)
{
	static const struct regmap_bus stub = { .write = stub_write, .read = stub_read };
	const struct variant *variant = test->param_value ?: &variants[2];
	struct device *dev = kunit_device_register(test, "et614x-test");
	struct regmap_config config;
	struct regmap *regmap;
	struct fixture *f;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, dev);
	f = devm_kzalloc(dev, sizeof(*f), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, f);

	emu_et614x_init(&f->model, variant->type, &f->violations);
	f->et614x.panel.dev = dev;
	f->et614x.panel.grids_per_chip = variant->grids;
	f->et614x.panel.num_chips = 1;
	f->et614x.panel.num_segments = 12;
	f->et614x.clock_hz = 1000000;
	f->et614x.line_feed_cycles = 4;
	f->et614x.segment_blanking = ET614X_BLANKING_WEAK;
	f->picture.brightness = 16;

	et614x_regmap_config(&f->et614x, &config);
	regmap = devm_regmap_init(dev, &stub, f, &config);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, regmap);
	et614x_init_chip(&f->et614x, 0, regmap);
	test->priv = f;

	return 0;
}

static void et614x_test_exit(struct kunit *test)
{
	struct fixture *f = test->priv;

	if (f)
		KUNIT_EXPECT_STREQ(test, f->violations.text[0], "");
}

static struct fixture *update(struct kunit *test, const struct etek_picture *shown)
{
	struct fixture *f = test->priv;

	f->log[0] = '\0';
	KUNIT_ASSERT_EQ(test, et614x_update(&f->et614x.panel, 0, &f->picture, shown), 0);

	return f;
}

static void pwm_clock_is_in_register_0(struct kunit *test)
{
	static const u8 expected[] = { 0x01, 0x03, 0x05, 0x07 };
	struct fixture *f = test->priv;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(expected); i++) {
		f->et614x.clock_hz = 1000000 << i;
		KUNIT_EXPECT_EQ(test, update(test, NULL)->model.regs[0], expected[i]);
	}
}

static void grids_and_line_feed_are_in_register_1(struct kunit *test)
{
	static const u8 cases[][3] = {
		{ 1, 4, 0x04 }, { 1, 16, 0x07 }, { 5, 8, 0x15 }, { 6, 4, 0x18 },
		{ 10, 12, 0x2a }, { 12, 4, 0x30 }, { 12, 16, 0x33 },
	};
	struct fixture *f = test->priv;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		f->et614x.panel.grids_per_chip = cases[i][0];
		f->et614x.line_feed_cycles = cases[i][1];
		KUNIT_EXPECT_EQ(test, update(test, NULL)->model.regs[1], cases[i][2]);
	}
}

static void blanking_is_in_register_2(struct kunit *test)
{
	static const u8 cases[][3] = {
		{ ET614X_BLANKING_OFF, ET614X_BLANKING_OFF, 0x60 },
		{ ET614X_BLANKING_WEAK, ET614X_BLANKING_OFF, 0x64 },
		{ ET614X_BLANKING_MEDIUM, ET614X_BLANKING_WEAK, 0x6a },
		{ ET614X_BLANKING_STRONG, ET614X_BLANKING_STRONG, 0x6f },
	};
	struct fixture *f = test->priv;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		f->et614x.segment_blanking = cases[i][0];
		f->et614x.grid_blanking = cases[i][1];
		KUNIT_EXPECT_EQ(test, update(test, NULL)->model.regs[2], cases[i][2]);
	}
}

static void current_is_rounded_down_into_register_3(struct kunit *test)
{
	static const u32 cases[][2] = {
		{ 11250, 0x01 }, { 12499, 0x01 }, { 12500, 0x03 }, { 29999, 0x1d },
		{ 30000, 0x1f }, { 48750, 0x3d }, { 49999, 0x3d }, { 50000, 0x3f },
	};
	struct fixture *f = test->priv;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		f->picture.brightness = et614x_brightness_for(cases[i][0]);
		KUNIT_EXPECT_EQ(test, update(test, NULL)->model.regs[3], cases[i][1]);
	}
}

static void first_and_last_cell_find_their_registers(struct kunit *test)
{
	const struct variant *variant = test->param_value;
	struct fixture *f = update(test, NULL);
	struct etek_picture shown = f->picture;
	char expected[32];

	f->picture.cells[0] = 0x01;
	f->picture.cells[12] = 0x80;
	f->picture.cells[12 * variant->grids - 1] = 0xff;
	snprintf(expected, sizeof(expected), "10=01 1c=80 %02x=ff ", variant->last_pwm);
	KUNIT_EXPECT_STREQ(test, update(test, &shown)->log, expected);
}

static void undefined_registers_are_out_of_reach(struct kunit *test)
{
	const struct variant *variant = test->param_value;
	const unsigned int undefined[] = { 0x04, 0x0f, variant->last_pwm + 1 };
	struct fixture *f = test->priv;
	struct regmap *regmap = f->et614x.chips[0].regmap;
	unsigned int i, value;

	for (i = 0; i < ARRAY_SIZE(undefined); i++) {
		KUNIT_EXPECT_NE(test, regmap_write(regmap, undefined[i], 0), 0);
		KUNIT_EXPECT_NE(test, regmap_read(regmap, undefined[i], &value), 0);
	}
	KUNIT_EXPECT_STREQ(test, f->log, "");
}

static void start_wakes_configures_fills_then_lights(struct kunit *test)
{
	const struct variant *variant = test->param_value;
	struct fixture *f = test->priv;
	char expected[80];

	f->picture.brightness = 1;
	snprintf(expected, sizeof(expected), "00?4 00=01 01=%02x 02=64 %s 03=01 ",
		 variant->scan, variant->fill);
	KUNIT_EXPECT_STREQ(test, update(test, NULL)->log, expected);
	KUNIT_EXPECT_EQ(test, f->model.peak_microamp, 11250);
}

static void refresh_neither_resets_nor_blanks(struct kunit *test)
{
	update(test, NULL);
	KUNIT_EXPECT_STREQ(test, update(test, NULL)->log,
			   "00?4 10+19 23+25 3c+25 55+25 6e+25 87+25 ");
}

static void waking_never_lights_what_a_sleeping_chip_kept(struct kunit *test)
{
	struct fixture *f = test->priv;

	emu_et614x_bootloader(&f->model, 1, 12, 0);
	regmap_write(f->et614x.chips[0].regmap, 0x00, 0x00);
	emu_et614x_clear(&f->model);

	update(test, NULL);
	KUNIT_EXPECT_EQ(test, f->model.chip.lightings, 0);
	KUNIT_EXPECT_EQ(test, f->model.peak_microamp, 30000);
}

static void brightness_alone_is_one_write(struct kunit *test)
{
	struct fixture *f = update(test, NULL);
	struct etek_picture shown = f->picture;

	f->picture.brightness = 2;
	KUNIT_EXPECT_STREQ(test, update(test, &shown)->log, "03=03 ");
}

static void current_falls_before_the_cells_and_rises_after(struct kunit *test)
{
	struct fixture *f = update(test, NULL);
	struct etek_picture shown = f->picture;

	f->picture.cells[0] = 9;
	f->picture.brightness = 15;
	KUNIT_EXPECT_STREQ(test, update(test, &shown)->log, "03=1d 10=09 ");
	f->picture.brightness = 17;
	KUNIT_EXPECT_STREQ(test, update(test, &shown)->log, "10=09 03=21 ");

	/* The same when the chip's state has to be read. */
	f->picture.brightness = 18;
	KUNIT_EXPECT_NOT_NULL(test, strstr(update(test, NULL)->log, "87+25 03=23 "));
	f->picture.brightness = 17;
	KUNIT_EXPECT_TRUE(test, strstarts(update(test, NULL)->log, "00?4 03=21 10+19 "));
}

static void dark_is_shutdown(struct kunit *test)
{
	struct fixture *f = update(test, NULL);

	KUNIT_EXPECT_EQ(test, et614x_display_off(&f->et614x.panel, 0), 0);
	KUNIT_EXPECT_FALSE(test, emu_et614x_awake(&f->model));
}

static void id_is_read_before_the_first_write(struct kunit *test)
{
	struct fixture *f = test->priv;

	KUNIT_EXPECT_EQ(test, et614x_detect(&f->et614x.panel, 0), 0);
	KUNIT_EXPECT_STREQ(test, f->log, "02?1 00=d8 ");
}

static void another_chip_is_not_written_to(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->foreign = true;
	KUNIT_EXPECT_EQ(test, et614x_detect(&f->et614x.panel, 0), -EINVAL);
	KUNIT_EXPECT_STREQ(test, f->log, "02?1 ");
}

static struct kunit_case et614x_cases[] = {
	KUNIT_CASE(pwm_clock_is_in_register_0),
	KUNIT_CASE(grids_and_line_feed_are_in_register_1),
	KUNIT_CASE(blanking_is_in_register_2),
	KUNIT_CASE(current_is_rounded_down_into_register_3),
	KUNIT_CASE_PARAM(first_and_last_cell_find_their_registers, variant_gen_params),
	KUNIT_CASE_PARAM(undefined_registers_are_out_of_reach, variant_gen_params),
	KUNIT_CASE_PARAM(start_wakes_configures_fills_then_lights, variant_gen_params),
	KUNIT_CASE(refresh_neither_resets_nor_blanks),
	KUNIT_CASE(waking_never_lights_what_a_sleeping_chip_kept),
	KUNIT_CASE(brightness_alone_is_one_write),
	KUNIT_CASE(current_falls_before_the_cells_and_rises_after),
	KUNIT_CASE(dark_is_shutdown),
	KUNIT_CASE(id_is_read_before_the_first_write),
	KUNIT_CASE(another_chip_is_not_written_to),
	{}
};

static struct kunit_suite et614x_suite = {
	.name = "et614x",
	.init = et614x_test_init,
	.exit = et614x_test_exit,
	.test_cases = et614x_cases,
};

kunit_test_suite(et614x_suite);

MODULE_AUTHOR("The etek-leds project");
MODULE_DESCRIPTION("KUnit tests for the ET6142, ET6143 and ET6144 driver");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("ETEK_PANEL");
