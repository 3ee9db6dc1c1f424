// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests that the model of an SPI controller has the quirks of real controllers, and hides none
 * of a driver's faults.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/device.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "expect.h"

/* An ET6218R on an SPI controller, with every delay that the chip needs */
struct spi_fixture {
	struct emu_wire_dev emu;
	struct emu_spi spi;
	struct spi_device *device;
	char log[32];
};

KUNIT_DEFINE_ACTION_WRAPPER(remove_emu, emu_wire_dev_remove, struct emu_wire_dev *);
KUNIT_DEFINE_ACTION_WRAPPER(remove_spi, emu_spi_remove, struct emu_spi *);

static const struct spi_delay one_us = { 1, SPI_DELAY_UNIT_USECS };

static struct spi_fixture *plug_spi(struct kunit *test, enum emu_spi_kind kind, u32 mode)
{
	struct spi_board_info info = { .modalias = "none", .max_speed_hz = 1250000, .mode = mode };
	const struct emu_spi_config config = { .kind = kind, .min_speed_hz = 10000 };
	struct spi_fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);
	struct device *parent = kunit_device_register(test, "model-test");

	KUNIT_ASSERT_NOT_NULL(test, f);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, parent);
	KUNIT_ASSERT_EQ(test, emu_wire_dev_add(&f->emu, EMU_ET6218R, NULL, "model-test", false), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_emu, &f->emu), 0);
	KUNIT_ASSERT_EQ(test, emu_spi_add(&f->spi, &config, &f->emu.pins, parent, NULL), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_spi, &f->spi), 0);

	f->device = spi_new_device(f->spi.controller, &info);
	KUNIT_ASSERT_NOT_NULL(test, f->device);
	f->device->cs_hold = one_us;
	f->device->cs_inactive = one_us;
	f->emu.wire.undefined = EMU_UNDEFINED_1;

	return f;
}

#define SPI_SEND(f, bytes)	spi_write((f)->device, bytes, sizeof(bytes) - 1)

/* Return: what the chip has received since the last call. */
static const char *received(struct spi_fixture *f)
{
	emu_log_format(&f->emu.wire.log, f->log, sizeof(f->log));
	emu_wire_clear(&f->emu.wire);

	return f->log;
}

/* Return: the first key byte, clocked at @hz. The command is the same in either bit order. */
static int read_key_byte(struct spi_fixture *f, u32 hz)
{
	u8 command = 0x42, reply;
	struct spi_transfer transfers[] = {
		{ .tx_buf = &command, .len = 1, .delay = one_us },
		{ .rx_buf = &reply, .len = 1, .speed_hz = hz },
	};

	return spi_sync_transfer(f->device, transfers, ARRAY_SIZE(transfers)) ?: reply;
}

static void expect_broken(struct kunit *test, struct spi_fixture *f, const char *text)
{
	expect_first(test, &f->emu.host.violations, text);
	memset(&f->emu.host.violations, 0, sizeof(f->emu.host.violations));
}

static int set_mode(struct spi_fixture *f, u32 mode)
{
	f->device->mode = mode;
	return spi_setup(f->device);
}

static void spi_bcm2835_has_three_wires_but_one_bit_order(struct kunit *test)
{
	struct spi_fixture *f = plug_spi(test, EMU_BCM2835, SPI_MODE_3 | SPI_3WIRE);

	KUNIT_EXPECT_EQ(test, read_key_byte(f, 0), 0x6f);
	KUNIT_EXPECT_EQ(test, f->spi.drive[EMU_DIO], EMU_FLOAT);
	KUNIT_EXPECT_EQ(test, SPI_SEND(f, "\x02"), 0);
	KUNIT_EXPECT_STREQ(test, received(f), "42\n40\n");
	expect_broken(test, f, NULL);
	KUNIT_EXPECT_EQ(test, set_mode(f, SPI_MODE_3 | SPI_LSB_FIRST), -EINVAL);
}

static void spi_rockchip_has_both_bit_orders_but_cannot_listen(struct kunit *test)
{
	struct spi_fixture *f = plug_spi(test, EMU_ROCKCHIP, SPI_MODE_3 | SPI_LSB_FIRST);

	SPI_SEND(f, "\xc2\x01");
	KUNIT_EXPECT_STREQ(test, received(f), "c2 01\n");
	expect_broken(test, f, NULL);
	KUNIT_EXPECT_EQ(test, read_key_byte(f, 0), 0xff);
	expect_broken(test, f, "during a key read");
	KUNIT_EXPECT_EQ(test, set_mode(f, SPI_MODE_3 | SPI_3WIRE), -EINVAL);
}

static void spi_sun6i_changes_polarity_with_the_chip_selected(struct kunit *test)
{
	struct spi_fixture *f = plug_spi(test, EMU_SUN6I, SPI_MODE_0 | SPI_LSB_FIRST);

	SPI_SEND(f, "\x40");
	KUNIT_EXPECT_STREQ(test, received(f), "40\n");
	expect_broken(test, f, NULL);
	KUNIT_ASSERT_EQ(test, set_mode(f, SPI_MODE_3 | SPI_LSB_FIRST), 0);
	SPI_SEND(f, "\x40");
	KUNIT_EXPECT_STRNEQ(test, received(f), "40\n");
}

static const struct edge_order {
	const char *name;
	enum emu_spi_kind kind;
	bool cs_off_first;
	bool intact;
} edge_orders[] = {
	{ "bcm2835", EMU_BCM2835, false, true },
	{ "sun6i", EMU_SUN6I, false, false },
	{ "sun6i after cs_off", EMU_SUN6I, true, true },
	{ "spi-gpio", EMU_SPI_GPIO, false, false },
	{ "spi-gpio after cs_off", EMU_SPI_GPIO, true, true },
};

KUNIT_ARRAY_PARAM_DESC(edge_order, edge_orders, name);

/* A command in mode 3, after a neighbour's transfer in mode 0 */
static void spi_may_add_a_bit_after_a_neighbour(struct kunit *test)
{
	const struct edge_order *order = test->param_value;
	struct spi_board_info info = { .modalias = "none", .chip_select = 1 };
	struct spi_fixture *f = plug_spi(test, order->kind, SPI_MODE_3);
	struct spi_device *neighbour = spi_new_device(f->spi.controller, &info);
	u8 command = 0x02;
	struct spi_transfer transfers[] = {
		{ .tx_buf = &command, .len = 1, .cs_off = true },
		{ .tx_buf = &command, .len = 1 },
	};

	KUNIT_ASSERT_NOT_NULL(test, neighbour);
	KUNIT_EXPECT_EQ(test, spi_write(neighbour, &command, 1), 0);
	spi_sync_transfer(f->device, &transfers[!order->cs_off_first], 1 + order->cs_off_first);
	KUNIT_EXPECT_EQ(test, !strcmp(received(f), "40\n"), order->intact);
	KUNIT_EXPECT_EQ(test, !f->emu.host.violations.count, order->intact);
}

static void spi_modes_1_and_2_come_out_wrong(struct kunit *test)
{
	struct spi_fixture *f = plug_spi(test, EMU_ROCKCHIP, SPI_MODE_1 | SPI_LSB_FIRST);

	/* Each bit arrives one clock late, behind the idle level. */
	SPI_SEND(f, "\x40");
	KUNIT_EXPECT_STREQ(test, received(f), "81\n");
	expect_broken(test, f, "data hold 0");
	KUNIT_ASSERT_EQ(test, set_mode(f, SPI_MODE_2 | SPI_LSB_FIRST), 0);
	SPI_SEND(f, "\x40");
	expect_broken(test, f, "data hold 0");
}

static void spi_is_as_fast_as_asked_and_no_faster_than_the_wire(struct kunit *test)
{
	struct spi_fixture *f = plug_spi(test, EMU_ROCKCHIP, SPI_MODE_3 | SPI_LSB_FIRST);
	s64 start = ktime_get_ns();

	f->device->max_speed_hz = 9999;
	KUNIT_EXPECT_EQ(test, SPI_SEND(f, "\x40"), -EINVAL);
	f->device->max_speed_hz = 10000;
	SPI_SEND(f, "\x40");
	KUNIT_EXPECT_GE(test, (s64)ktime_get_ns() - start, 750000);
	KUNIT_EXPECT_EQ(test, f->emu.wire.min_period_ns, 100000);

	f->device->max_speed_hz = 1250000;
	SPI_SEND(f, "\x40");
	expect_broken(test, f, NULL);
	f->device->max_speed_hz = 1253200;
	SPI_SEND(f, "\x40");
	expect_broken(test, f, "CLK low 399");
}

static void spi_hides_no_missing_delay(struct kunit *test)
{
	struct spi_fixture *f = plug_spi(test, EMU_BCM2835, SPI_MODE_3 | SPI_3WIRE);
	u8 command = 0x42, reply;
	struct spi_transfer read[] = {
		{ .tx_buf = &command, .len = 1 },
		{ .rx_buf = &reply, .len = 1 },
	};
	struct spi_transfer strobes[] = {
		{
			.tx_buf = &command, .len = 1, .cs_change = true,
			.cs_change_delay.unit = SPI_DELAY_UNIT_NSECS,
		},
		{ .tx_buf = &command, .len = 1 },
	};

	if (IS_ENABLED(CONFIG_KASAN) || IS_ENABLED(CONFIG_LOCKDEP))
		kunit_skip(test, "under the sanitizers, the SPI core itself is that slow");

	spi_sync_transfer(f->device, read, ARRAY_SIZE(read));
	expect_broken(test, f, "wait before key data");
	f->device->cs_inactive.value = 0;
	spi_sync_transfer(f->device, strobes, ARRAY_SIZE(strobes));
	expect_broken(test, f, "STB high");
	f->device->cs_hold.value = 0;
	SPI_SEND(f, "\x02");
	expect_broken(test, f, "CLK to STB");
}

static void spi_misreads_a_slow_rise_at_speed(struct kunit *test)
{
	struct spi_fixture *f = plug_spi(test, EMU_BCM2835, SPI_MODE_3 | SPI_3WIRE);

	f->emu.wire.rise_ns = 1600;
	KUNIT_EXPECT_EQ(test, read_key_byte(f, 312500), 0x6f);
	KUNIT_EXPECT_EQ(test, read_key_byte(f, 313000), 0x27);
}

static void spi_fails_on_demand_and_objects_to_misuse(struct kunit *test)
{
	struct spi_fixture *f = plug_spi(test, EMU_ROCKCHIP, SPI_MODE_3 | SPI_LSB_FIRST);
	struct emu_host *host = &f->emu.host;

	host->faults = (struct emu_faults){ .fail_in = 1, .fail_bytes = 2 };
	f->emu.pins.fail_in = 2;
	KUNIT_EXPECT_EQ(test, SPI_SEND(f, "\xc0\x01\x02"), -EIO);
	KUNIT_EXPECT_EQ(test, SPI_SEND(f, "\x44"), -EIO);
	KUNIT_EXPECT_EQ(test, SPI_SEND(f, "\x40"), 0);
	host->faults.dead = true;
	KUNIT_EXPECT_EQ(test, SPI_SEND(f, "\x44"), -ETIMEDOUT);
	KUNIT_EXPECT_STREQ(test, received(f), "c0 01\n40\n");
	KUNIT_EXPECT_EQ(test, host->transfers, 4);
	expect_broken(test, f, NULL);

	host->suspended = true;
	SPI_SEND(f, "\x40");
	expect_broken(test, f, "while suspended");
}

static void spi_lines_harm_an_unpowered_chip_only_after_a_transfer(struct kunit *test)
{
	struct spi_fixture *f = plug_spi(test, EMU_ROCKCHIP, SPI_MODE_3 | SPI_LSB_FIRST);
	struct emu_chip *chip = &f->emu.wire.chip;

	chip->ops->power(chip, false, ktime_get_ns());
	chip->ops->power(chip, true, EMU_LONG_AGO);
	SPI_SEND(f, "\x40");
	emu_spi_cut(&f->spi, true);
	chip->ops->power(chip, false, ktime_get_ns());
	emu_spi_cut(&f->spi, false);
	chip->ops->power(chip, true, EMU_LONG_AGO);
	SPI_SEND(f, "\x40");
	expect_broken(test, f, NULL);

	chip->ops->power(chip, false, ktime_get_ns());
	expect_broken(test, f, "CLK driven high with no power");
}

static struct kunit_case spi_cases[] = {
	KUNIT_CASE(spi_bcm2835_has_three_wires_but_one_bit_order),
	KUNIT_CASE(spi_rockchip_has_both_bit_orders_but_cannot_listen),
	KUNIT_CASE(spi_sun6i_changes_polarity_with_the_chip_selected),
	KUNIT_CASE_PARAM(spi_may_add_a_bit_after_a_neighbour, edge_order_gen_params),
	KUNIT_CASE(spi_modes_1_and_2_come_out_wrong),
	KUNIT_CASE(spi_is_as_fast_as_asked_and_no_faster_than_the_wire),
	KUNIT_CASE(spi_hides_no_missing_delay),
	KUNIT_CASE(spi_misreads_a_slow_rise_at_speed),
	KUNIT_CASE(spi_fails_on_demand_and_objects_to_misuse),
	KUNIT_CASE(spi_lines_harm_an_unpowered_chip_only_after_a_transfer),
	{ }
};

static struct kunit_suite spi_suite = {
	.name = "etek_model_spi",
	.test_cases = spi_cases,
};

kunit_test_suite(spi_suite);
