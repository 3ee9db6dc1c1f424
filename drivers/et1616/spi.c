// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ET1616 and ET6218R on an SPI controller: SCK is CLK, MOSI is DIO, and the
 * chip select is STB. The chips want the least significant bit first. Not every
 * controller can send that order, so the bits are reversed here.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/bitrev.h>
#include <linux/bits.h>
#include <linux/build_bug.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/sprintf.h>
#include <linux/time64.h>

#include "et1616.h"

/* The buffer serves for both. */
static_assert(ET1616_MAX_KEY_BYTES <= ET1616_MAX_RAM_SIZE);

/* DIO changes when CLK falls and is sampled when it rises, so it has half a period to rise. */
#define ET1616_READ_HZ		(NSEC_PER_SEC / (2 * ET1616_PULL_UP_NS))

/**
 * struct et1616_spi - one chip on an SPI controller
 * @bus: what the rest of the driver sees
 * @spi: the device
 * @hz: the speed of writing
 * @pause: the wait around STB and after the read command; at least a period
 * @raise_clock: CLK may be low at chip select, and its rise would count as a bit
 * @buffer: a command and its data; off the stack, for DMA
 */
struct et1616_spi {
	struct et1616_bus bus;
	struct spi_device *spi;
	u32 hz;
	struct spi_delay pause;
	bool raise_clock;
	u8 *buffer;
};

static struct et1616_spi *to_et1616_spi(struct et1616_bus *bus)
{
	return container_of(bus, struct et1616_spi, bus);
}

/* Sends @command and @out bytes of the buffer, then reads @in bytes into it. */
static int et1616_spi_transfer(struct et1616_spi *wire, u8 command, unsigned int out,
			       unsigned int in)
{
	/*
	 * A byte with the chip deselected leaves CLK high. The delays give the 1 us
	 * before key data, and from the last CLK rise to STB. Unlike cs_hold, they
	 * work on every controller.
	 */
	struct spi_transfer transfers[] = {
		{ .tx_buf = wire->buffer, .len = 1, .speed_hz = wire->hz, .cs_off = true },
		{ .tx_buf = wire->buffer, .len = 1 + out, .speed_hz = wire->hz,
		  .delay = wire->pause },
		{ .rx_buf = &wire->buffer[1], .len = in, .delay = wire->pause,
		  .speed_hz = min_t(u32, wire->hz, ET1616_READ_HZ) },
	};
	unsigned int first = wire->raise_clock ? 0 : 1;
	unsigned int end = in ? 3 : 2;

	wire->buffer[0] = bitrev8(command);

	return spi_sync_transfer(wire->spi, &transfers[first], end - first);
}

static int et1616_spi_write(struct et1616_bus *bus, unsigned int chip, u8 command, const u8 *data,
			    unsigned int len)
{
	struct et1616_spi *wire = to_et1616_spi(bus);
	unsigned int i;

	for (i = 0; i < len; i++)
		wire->buffer[1 + i] = bitrev8(data[i]);

	return et1616_spi_transfer(wire, command, len, 0);
}

static int et1616_spi_read(struct et1616_bus *bus, unsigned int chip, u8 command, u8 mask,
			   u8 *data, unsigned int len)
{
	struct et1616_spi *wire = to_et1616_spi(bus);
	unsigned int i;
	int ret;

	ret = et1616_spi_transfer(wire, command, 0, len);
	if (ret)
		return ret;

	for (i = 0; i < len; i++)
		data[i] = bitrev8(wire->buffer[1 + i]);

	return 0;
}

static const struct et1616_bus_ops et1616_spi_ops = {
	.write = et1616_spi_write,
	.read = et1616_spi_read,
};

static int et1616_spi_choose_speed(struct et1616_spi *wire)
{
	struct spi_device *spi = wire->spi;

	wire->hz = min_not_zero(spi->max_speed_hz, (u32)ET1616_MAX_HZ);
	if (wire->hz < ET1616_MIN_HZ)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-max-frequency is %u, must be at least %d\n",
				     wire->hz, ET1616_MIN_HZ);
	if (wire->hz < spi->controller->min_speed_hz)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "the SPI controller cannot go below %u Hz, but at most %u is allowed; three -gpios work\n",
				     spi->controller->min_speed_hz, wire->hz);

	return 0;
}

static void et1616_spi_choose_pause(struct et1616_spi *wire)
{
	int period_ns = NSEC_PER_SEC / wire->hz;
	struct spi_device *spi = wire->spi;

	/* The SPI core's delays may end a few timer ticks early, hence the extra microsecond. */
	wire->pause.value = 1 + DIV_ROUND_UP(max3(ET1616_STB_NS, ET1616_READ_WAIT_NS, period_ns),
					     NSEC_PER_USEC);
	wire->pause.unit = SPI_DELAY_UNIT_USECS;

	/* A longer time from the device tree stays. */
	if (spi_delay_to_ns(&spi->cs_inactive, NULL) < spi_delay_to_ns(&wire->pause, NULL))
		spi->cs_inactive = wire->pause;
}

static void et1616_spi_choose_mode(struct et1616_spi *wire)
{
	struct spi_device *spi = wire->spi;

	/*
	 * The chip takes a bit when CLK rises, which suits modes 0 and 3. Reading
	 * needs mode 3, as CLK must wait high after the command. Otherwise mode 0
	 * is safer: spi-sun6i raises an idle CLK only after selecting the chip,
	 * which would take that for a bit.
	 */
	spi->mode &= ~(SPI_MODE_X_MASK | SPI_LSB_FIRST);
	spi->mode |= spi->mode & SPI_3WIRE ? SPI_MODE_3 : SPI_MODE_0;
	spi->bits_per_word = BITS_PER_BYTE;

	/* A controller without prepare_message, like spi-gpio, first acts after chip select. */
	wire->raise_clock = spi->mode & SPI_CPOL && spi->controller->transfer_one &&
			    !spi->controller->prepare_message;
}

static int et1616_spi_setup(struct et1616_spi *wire)
{
	struct spi_device *spi = wire->spi;
	int ret;

	if (device_property_count_u32(&spi->dev, "reg") > 1)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "reg must be one chip select; several chips need stb-gpios\n");

	ret = et1616_spi_choose_speed(wire);
	if (ret)
		return ret;

	et1616_spi_choose_pause(wire);
	et1616_spi_choose_mode(wire);

	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(&spi->dev, ret,
				     "the controller refuses the mode or the chip select delay; try cs-gpios\n");

	return 0;
}

static void et1616_spi_check_controller(struct spi_device *spi)
{
	/* Their own chip select rises as soon as the FIFO is empty. */
	static const char * const hasty[] = {
		"amlogic,meson-axg-spicc", "amlogic,meson-g12a-spicc", "amlogic,meson-gx-spicc",
		"snps,dw-apb-ssi", "snps,dwc-ssi-1.01a", "snps,dwc-ssi-2.00a", NULL
	};
	struct device_node *node = dev_of_node(&spi->controller->dev);

	if (of_device_is_compatible(node, "spi-gpio"))
		dev_warn(&spi->dev, "spi-gpio has no delays and cannot keep the chip's timing; clk-gpios, dio-gpios and stb-gpios can\n");
	else if (!spi_get_csgpiod(spi, 0) && of_device_compatible_match(node, hasty))
		dev_warn(&spi->dev, "this controller's own chip select may rise early or within a write; give it cs-gpios\n");
}

/* Returns why keys cannot be read, or NULL if they can. */
static const char *et1616_spi_cannot_read(struct spi_device *spi)
{
	const char *reason;

	if (!(spi->controller->mode_bits & SPI_3WIRE))
		return "this SPI controller cannot read on DIO; three -gpios can";
	if (!(spi->mode & SPI_3WIRE))
		return "keys need spi-3wire";
	if (spi->controller->min_speed_hz <= ET1616_READ_HZ)
		return NULL;

	reason = devm_kasprintf(&spi->dev, GFP_KERNEL,
				"the SPI controller cannot go below %u Hz, and reading needs %ld; three -gpios can",
				spi->controller->min_speed_hz, ET1616_READ_HZ);
	if (!reason)
		return "out of memory";

	return reason;
}

static int et1616_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct et1616_spi *wire;
	int ret;

	wire = devm_kzalloc(dev, sizeof(*wire), GFP_KERNEL);
	if (!wire)
		return -ENOMEM;

	wire->buffer = devm_kzalloc(dev, 1 + ET1616_MAX_RAM_SIZE, GFP_KERNEL);
	if (!wire->buffer)
		return -ENOMEM;

	wire->spi = spi;
	wire->bus.ops = &et1616_spi_ops;
	wire->bus.num_chips = 1;
	wire->bus.cannot_read = et1616_spi_cannot_read(spi);

	ret = et1616_spi_setup(wire);
	if (ret)
		return ret;

	ret = et1616_probe(dev, &wire->bus);
	if (ret)
		return ret;

	et1616_spi_check_controller(spi);

	return 0;
}

static void et1616_spi_shutdown(struct spi_device *spi)
{
	etek_panel_shutdown(spi_get_drvdata(spi));
}

struct spi_driver et1616_spi_driver = {
	.driver = {
		.name = "et1616",
		.of_match_table = et1616_of_ids,
		.pm = pm_sleep_ptr(&etek_panel_pm_ops),
	},
	.probe = et1616_spi_probe,
	.shutdown = et1616_spi_shutdown,
	.id_table = et1616_spi_ids,
};
