// SPDX-License-Identifier: GPL-2.0-only
/*
 * The timing of the three-wire bus on an SPI controller. Expected values are
 * literals from the datasheets and the manual.
 *
 * The model judges the edges. But the SPI core's own work can hide a delay that
 * is too short, so the delays that the driver asks for are checked too.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/device.h>
#include <kunit/test.h>
#include <linux/delay.h>
#include <linux/input.h>
#include <linux/minmax.h>
#include <linux/spi/spi.h>

#include "rig.h"

/* A modelled controller, with a tap on its transfers. */
struct tap {
	struct emu_spi emu;
	int (*transfer_one)(struct spi_controller *controller, struct spi_device *spi,
			    struct spi_transfer *transfer);
	struct spi_device *spi;
	u32 write_hz;		/* the fastest that was asked for */
	u32 read_hz;
	int least_delay_ns;	/* after a transfer with the chip selected */
};

KUNIT_DEFINE_ACTION_WRAPPER(remove_controller, emu_spi_remove, struct emu_spi *);

static int tap_transfer_one(struct spi_controller *controller, struct spi_device *spi,
			    struct spi_transfer *transfer)
{
	struct emu_spi *emu = spi_controller_get_devdata(controller);
	struct tap *tap = container_of(emu, struct tap, emu);
	int delay_ns = spi_delay_to_ns(&transfer->delay, transfer);

	if (transfer->rx_buf)
		tap->read_hz = max(tap->read_hz, transfer->speed_hz);
	else
		tap->write_hz = max(tap->write_hz, transfer->speed_hz);
	if (!transfer->cs_off)
		tap->least_delay_ns = min(tap->least_delay_ns, delay_ns);

	return tap->transfer_one(controller, spi, transfer);
}

struct setup {
	const char *name;
	struct emu_spi_config controller;
	u32 mode;
	u32 hz;
};

/* Adds an ET6218R with a key, just powered. The driver may refuse it. */
static struct tap *try_probe(struct kunit *test, const struct setup *setup)
{
	static const struct property_entry key[] = {
		PROPERTY_ENTRY_U32("linux,keycodes", BTN_0),
		{ }
	};
	static const struct software_node node = { .properties = key };
	struct et1616_rig *rig = et1616_rig_create(test, EMU_ET6218R, 1);
	struct tap *tap = kunit_kzalloc(test, sizeof(*tap), GFP_KERNEL);
	struct device *parent = kunit_device_register(test, "et1616_spi");
	struct spi_board_info info = {
		.modalias = "et6218r",
		.max_speed_hz = setup->hz,
		.mode = setup->mode,
		.swnode = &node,
	};

	KUNIT_ASSERT_NOT_NULL(test, tap);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, parent);
	KUNIT_ASSERT_EQ(test, emu_spi_add(&tap->emu, &setup->controller, &rig->pins, parent, NULL),
			0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_controller, &tap->emu), 0);

	tap->least_delay_ns = INT_MAX;
	tap->transfer_one = tap->emu.controller->transfer_one;
	tap->emu.controller->transfer_one = tap_transfer_one;

	rig->wires->rise_ns = 1500;
	rig->wires->chip.ops->power(&rig->wires->chip, true, ktime_get_ns());
	tap->spi = spi_new_device(tap->emu.controller, &info);
	KUNIT_ASSERT_NOT_NULL(test, tap->spi);

	return tap;
}

static struct tap *probe_and_draw(struct kunit *test, const struct setup *setup)
{
	struct tap *tap = try_probe(test, setup);
	struct et1616_rig *rig = test->priv;

	/* The model loses a command that comes within 200 ms of power-on. */
	et1616_rig_attach(test, &tap->spi->dev);
	KUNIT_EXPECT_STREQ(test, et1616_rig_sent(rig, 0),
			   "00,40,c0 00 00 00 00 00 00 00 00 00 00,8f,");
	KUNIT_EXPECT_TRUE(test, rig->wires->chip.showing);

	rig->picture.cells[1] = 255;
	KUNIT_EXPECT_EQ(test, etek_test_show(&rig->et1616->panel, &rig->picture), 0);
	KUNIT_EXPECT_STREQ(test, et1616_rig_sent(rig, 0), "c0 02,");

	return tap;
}

static int read_keys(struct kunit *test, u8 held)
{
	struct et1616_rig *rig = test->priv;
	int keys;

	emu_wire_press(rig->wires, held, ktime_get_ns());
	usleep_range(7000, 8000);

	KUNIT_ASSERT_TRUE(test, etek_panel_claim_bus(&rig->et1616->panel));
	keys = et1616_read_keys(rig->et1616->chips);
	etek_panel_release_bus(&rig->et1616->panel);

	return keys;
}

static const struct setup speeds[] = {
	{ "10 kHz", { EMU_BCM2835 }, SPI_3WIRE, 10000 },
	{ "500 kHz", { EMU_BCM2835 }, SPI_3WIRE, 500000 },
	{ "1.25 MHz", { EMU_BCM2835 }, SPI_3WIRE, 1250000 },
	{ "more than the chip takes", { EMU_BCM2835 }, SPI_3WIRE, 8000000 },
	{ "a clock that starts low", { EMU_SPI_GPIO }, SPI_3WIRE, 1250000 },
};

KUNIT_ARRAY_PARAM_DESC(speed, speeds, name);

static void writes_and_reads_keep_every_minimum(struct kunit *test)
{
	const struct setup *setup = test->param_value;
	struct tap *tap = probe_and_draw(test, setup);
	u32 hz = min(setup->hz, 1250000U);
	/* 1 us or a period, and 1 us more, since the SPI core's delays may end early. */
	int pause_ns = max_t(int, 1000, NSEC_PER_SEC / hz) + 1000;

	KUNIT_EXPECT_EQ(test, read_keys(test, 0x55), 0x55);
	KUNIT_EXPECT_EQ(test, read_keys(test, 0x2a), 0x2a);

	KUNIT_EXPECT_EQ(test, tap->write_hz, hz);
	KUNIT_EXPECT_EQ(test, tap->read_hz, min(hz, 250000U));
	KUNIT_EXPECT_GE(test, tap->least_delay_ns, pause_ns);
	KUNIT_EXPECT_GE(test, spi_delay_to_ns(&tap->spi->cs_inactive, NULL), pause_ns);
}

static const struct setup deaf_setups[] = {
	{ "no spi-3wire", { EMU_BCM2835 }, 0, 1250000 },
	{ "rockchip, told the bit order", { EMU_ROCKCHIP }, SPI_LSB_FIRST, 1250000 },
	{ "sun6i, told mode 3", { EMU_SUN6I }, SPI_MODE_3, 1250000 },
	{ "too fast for DIO to rise", { EMU_BCM2835, 250001 }, SPI_3WIRE, 1250000 },
};

KUNIT_ARRAY_PARAM_DESC(deaf, deaf_setups, name);

static void bus_that_cannot_read_has_a_picture_but_no_keys(struct kunit *test)
{
	struct et1616_rig *rig;

	probe_and_draw(test, test->param_value);
	rig = test->priv;
	KUNIT_EXPECT_NULL(test, rig->et1616->input);
}

static const struct setup bad_setups[] = {
	{ "under 10 kHz", { EMU_BCM2835 }, 0, 9999 },
	{ "a controller that is too fast", { EMU_BCM2835, 1250001 }, 0, 8000000 },
};

KUNIT_ARRAY_PARAM_DESC(bad, bad_setups, name);

static void speed_out_of_range_is_refused(struct kunit *test)
{
	struct tap *tap = try_probe(test, test->param_value);

	KUNIT_EXPECT_NULL(test, tap->spi->dev.driver);
	KUNIT_EXPECT_EQ(test, tap->write_hz, 0);
}

static void error_at_each_transfer_is_mended_by_the_next_update(struct kunit *test)
{
	struct etek_panel *panel;
	struct et1616_rig *rig;
	unsigned int n;

	probe_and_draw(test, &speeds[2]);
	rig = test->priv;
	panel = &rig->et1616->panel;

	/* A new brightness takes the mode, the data command, the RAM and the duty. */
	for (n = 1; n <= 4; n++) {
		rig->picture.brightness = 8;
		KUNIT_ASSERT_EQ(test, etek_test_show(panel, &rig->picture), 0);

		rig->picture.brightness = 1;
		rig->host.faults.fail_in = n;
		KUNIT_EXPECT_EQ(test, etek_test_show(panel, &rig->picture), -EIO);
		et1616_rig_sent(rig, 0);
		KUNIT_EXPECT_EQ(test, etek_test_show(panel, &rig->picture), 0);
		KUNIT_EXPECT_STREQ(test, et1616_rig_sent(rig, 0),
				   "00,40,c0 02 00 00 00 00 00 00 00 00 00,88,");
	}

	/* A key read takes the command and the reply. */
	for (n = 1; n <= 2; n++) {
		rig->host.faults.fail_in = n;
		KUNIT_EXPECT_EQ(test, read_keys(test, 0x01), -EIO);
		KUNIT_EXPECT_EQ(test, read_keys(test, 0x01), 0x01);
	}
}

static void shutdown_darkens_in_spite_of_an_error(struct kunit *test)
{
	struct tap *tap = probe_and_draw(test, &speeds[2]);
	struct et1616_rig *rig = test->priv;

	rig->host.faults.fail_in = 1;
	to_spi_driver(tap->spi->dev.driver)->shutdown(tap->spi);
	KUNIT_EXPECT_STREQ(test, et1616_rig_sent(rig, 0), "80,");
}

static struct kunit_case spi_cases[] = {
	KUNIT_CASE_PARAM(writes_and_reads_keep_every_minimum, speed_gen_params),
	KUNIT_CASE_PARAM(bus_that_cannot_read_has_a_picture_but_no_keys, deaf_gen_params),
	KUNIT_CASE_PARAM(speed_out_of_range_is_refused, bad_gen_params),
	KUNIT_CASE(error_at_each_transfer_is_mended_by_the_next_update),
	KUNIT_CASE(shutdown_darkens_in_spite_of_an_error),
	{}
};

static struct kunit_suite spi_suite = {
	.name = "et1616_spi",
	.exit = et1616_rig_exit,
	.test_cases = spi_cases,
};

kunit_test_suite(spi_suite);
