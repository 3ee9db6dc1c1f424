// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SPI controller that passes its edges, with their times, to a three-wire chip.
 *
 * It is as unforgiving as hardware may be: the clock is exactly as fast as asked,
 * a transfer ends with its last edge, and only the SPI core delays chip select.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/sched.h>
#include <linux/spi/spi.h>
#include <linux/spinlock.h>
#include <linux/time64.h>

#include "internal.h"

#define MAX_HZ		50000000
/* What spi-bitbang waits before it calls on spi-gpio to set the clock */
#define BITBANG_CS_NS	100

/* Longer transfers sleep, but wake early, since a late return would hide a missing delay. */
#define SPIN_MAX_NS	(60 * NSEC_PER_USEC)
#define WAKE_EARLY_NS	(20 * NSEC_PER_USEC)

static const u32 mode_bits[] = {
	[EMU_BCM2835] = SPI_MODE_X_MASK | SPI_CS_HIGH | SPI_NO_CS | SPI_3WIRE,
	[EMU_ROCKCHIP] = SPI_MODE_X_MASK | SPI_LSB_FIRST,
	[EMU_SUN6I] = SPI_MODE_X_MASK | SPI_CS_HIGH | SPI_LSB_FIRST,
	[EMU_SPI_GPIO] = SPI_MODE_X_MASK | SPI_CS_HIGH | SPI_LSB_FIRST | SPI_3WIRE,
};

static struct emu_spi *to_emu_spi(struct spi_device *device)
{
	return spi_controller_get_devdata(device->controller);
}

static struct emu_wire *chip_of(struct emu_spi *spi)
{
	return spi->pins->bus.wires[0];
}

static enum emu_drive level(bool high)
{
	return high ? EMU_HIGH : EMU_LOW;
}

/* No driver can help what idle lines do before its first transfer, so they only float high. */
static enum emu_drive effective_drive(const struct emu_spi *spi, enum emu_line line)
{
	return spi->drive[line] == EMU_HIGH && !spi->used ? EMU_FLOAT : spi->drive[line];
}

static void drive_line(struct emu_spi *spi, enum emu_line line, enum emu_drive drive, s64 now)
{
	spi->drive[line] = drive;
	if (chip_of(spi))
		emu_wire_drive(chip_of(spi), line, effective_drive(spi, line), now);
}

static void drive_line_now(struct emu_spi *spi, enum emu_line line, enum emu_drive drive)
{
	struct emu_host *host = spi->pins->host;
	unsigned long flags;

	raw_spin_lock_irqsave(&host->lock, flags);
	if (host->suspended)
		emu_violate(&host->violations, EMU_RULE_SUSPENDED, "spi: used while suspended");
	drive_line(spi, line, drive, ktime_get_ns());
	raw_spin_unlock_irqrestore(&host->lock, flags);
}

static int emu_refuse_delays(struct spi_device *device)
{
	return device->cs_inactive.value || device->cs_hold.value ? -EINVAL : 0;
}

static int emu_rockchip_setup(struct spi_device *device)
{
	drive_line_now(to_emu_spi(device), EMU_CLK, level(device->mode & SPI_CPOL));

	return 0;
}

/* The BCM2835 sets the clock's idle level here, and takes DIO back after a read. */
static int emu_bcm2835_prepare_message(struct spi_controller *controller,
				       struct spi_message *message)
{
	struct emu_spi *spi = spi_controller_get_devdata(controller);
	enum emu_drive idle = level(message->spi->mode & SPI_CPOL);

	if (spi->drive[EMU_CLK] != idle)
		drive_line_now(spi, EMU_CLK, idle);
	if (spi->drive[EMU_DIO] == EMU_FLOAT)
		drive_line_now(spi, EMU_DIO, EMU_LOW);

	return 0;
}

static void emu_spi_set_cs(struct spi_device *device, bool high)
{
	struct emu_spi *spi = to_emu_spi(device);
	bool selected = high == !!(device->mode & SPI_CS_HIGH);

	if (!spi_get_chipselect(device, 0) && !(device->mode & SPI_NO_CS))
		drive_line_now(spi, EMU_STB, level(high));

	/* The SPI core has moved the chip select by the time that spi-gpio is told. */
	if (spi->kind == EMU_SPI_GPIO && selected) {
		ndelay(BITBANG_CS_NS);
		drive_line_now(spi, EMU_CLK, level(device->mode & SPI_CPOL));
	}
}

/* A transfer under way. @now runs ahead of the real time, which catches up at the end. */
struct emu_shifter {
	struct emu_spi *spi;
	u32 mode;
	bool listening;		/* DIO is released */
	u32 half_period_ns;
	s64 now;
};

/* Return: the level that is read on the sampling edge. MISO has only a pull-up. */
static bool shift_bit(struct emu_shifter *shifter, bool out)
{
	struct emu_spi *spi = shifter->spi;
	bool cpol = shifter->mode & SPI_CPOL, cpha = shifter->mode & SPI_CPHA;
	bool in = true;

	if (cpha)
		drive_line(spi, EMU_CLK, level(!cpol), shifter->now);
	if (!shifter->listening)
		drive_line(spi, EMU_DIO, level(out), shifter->now);

	shifter->now += shifter->half_period_ns;
	if (shifter->listening && chip_of(spi))
		in = emu_wire_sample(chip_of(spi), shifter->now);
	drive_line(spi, EMU_CLK, level(cpol == cpha), shifter->now);

	shifter->now += shifter->half_period_ns;
	if (!cpha)
		drive_line(spi, EMU_CLK, level(cpol), shifter->now);

	return in;
}

static u8 shift_byte(struct emu_shifter *shifter, u8 out)
{
	struct emu_host *host = shifter->spi->pins->host;
	unsigned long flags;
	unsigned int i;
	u8 in = 0;

	raw_spin_lock_irqsave(&host->lock, flags);
	for (i = 0; i < 8; i++) {
		unsigned int bit = shifter->mode & SPI_LSB_FIRST ? i : 7 - i;

		in |= shift_bit(shifter, out & BIT(bit)) << bit;
	}
	raw_spin_unlock_irqrestore(&host->lock, flags);

	return in;
}

/* Return: the error that the transfer is to end with, after at most @bytes bytes; or 0. */
static int begin_transfer(struct emu_shifter *shifter, unsigned int *bytes)
{
	struct emu_spi *spi = shifter->spi;
	struct emu_pins *pins = spi->pins;
	struct emu_host *host = pins->host;
	unsigned long flags;
	int ret;

	raw_spin_lock_irqsave(&host->lock, flags);
	host->transfers++;
	if (host->suspended)
		emu_violate(&host->violations, EMU_RULE_SUSPENDED, "spi: transfer while suspended");

	ret = emu_next_fault(&host->faults, 0, bytes);
	if (pins->fail_in && !--pins->fail_in) {
		ret = -EIO;
		*bytes = 0;
	}

	/* Runtime suspend has kept the sun6i in reset, where CLK idles low. */
	if (spi->kind == EMU_SUN6I && !spi->used)
		drive_line(spi, EMU_CLK, EMU_LOW, shifter->now);

	spi->used = true;
	/* With cs-gpios, STB is not ours. */
	if (spi->drive[EMU_STB] != EMU_FLOAT)
		drive_line(spi, EMU_STB, spi->drive[EMU_STB], shifter->now);
	/* The sun6i sets the idle level only now, with the chip already selected. */
	drive_line(spi, EMU_CLK, level(shifter->mode & SPI_CPOL), shifter->now);
	if (shifter->listening)
		drive_line(spi, EMU_DIO, EMU_FLOAT, shifter->now);
	raw_spin_unlock_irqrestore(&host->lock, flags);

	return ret;
}

static void wait_until(s64 end_ns)
{
	ktime_t wake = ns_to_ktime(end_ns - WAKE_EARLY_NS);

	if (end_ns - (s64)ktime_get_ns() > SPIN_MAX_NS) {
		do {
			set_current_state(TASK_UNINTERRUPTIBLE);
		} while (schedule_hrtimeout(&wake, HRTIMER_MODE_ABS));
	}

	/* No cpu_relax(): under QEMU it gives the rest of the time slice to another CPU. */
	while ((s64)ktime_get_ns() < end_ns)
		;
}

static int emu_spi_transfer_one(struct spi_controller *controller, struct spi_device *device,
				struct spi_transfer *transfer)
{
	struct emu_spi *spi = to_emu_spi(device);
	struct emu_shifter shifter = {
		.spi = spi,
		.mode = device->mode,
		.listening = (device->mode & SPI_3WIRE) && transfer->rx_buf,
		.half_period_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2, transfer->speed_hz),
		.now = ktime_get_ns(),
	};
	const u8 *tx = transfer->tx_buf;
	u8 *rx = transfer->rx_buf;
	unsigned int i, bytes;
	int ret;

	transfer->effective_speed_hz = NSEC_PER_SEC / 2 / shifter.half_period_ns;

	ret = begin_transfer(&shifter, &bytes);
	bytes = min(bytes, transfer->len);
	if (!bytes)
		return ret;

	shifter.now = max(shifter.now, spi->clock_free_ns);
	for (i = 0; i < bytes; i++) {
		u8 in = shift_byte(&shifter, tx ? tx[i] : 0);

		if (rx)
			rx[i] = in;
	}
	spi->clock_free_ns = shifter.now;

	/* With CPHA, the last period has no edge at its end. */
	wait_until(shifter.now - (device->mode & SPI_CPHA ? shifter.half_period_ns : 0));

	return ret;
}

/* The controller loses its power, or has it back; the chip sees no edge. Hold the lock. */
void emu_spi_cut(struct emu_spi *spi, bool cut)
{
	enum emu_drive drive[EMU_LINES];
	enum emu_line line;

	spi->used = false;
	for (line = 0; line < EMU_LINES; line++)
		drive[line] = cut ? EMU_FLOAT : effective_drive(spi, line);
	if (chip_of(spi))
		emu_wire_connect(chip_of(spi), drive);
}
EXPORT_SYMBOL_GPL(emu_spi_cut);

/*
 * Whether spi_unregister_controller() drops a reference depends on the kernel's
 * version, unless the controller came from devres. So take one over from there.
 */
static struct spi_controller *alloc_controller(struct device *parent)
{
	void *group = devres_open_group(parent, NULL, GFP_KERNEL);
	struct spi_controller *controller;

	if (!group)
		return NULL;

	controller = spi_controller_get(devm_spi_alloc_host(parent, 0));
	devres_release_group(parent, group);

	return controller;
}

/**
 * emu_spi_add() - register an SPI controller whose chip select 0 is a chip's STB
 * @spi: the controller, which is initialised here
 * @config: what kind of controller it is
 * @pins: the lines that it takes over, and their first chip, if any
 * @parent: its parent device
 * @fwnode: its firmware node, or NULL
 *
 * Return: 0 or a negative error code.
 */
int emu_spi_add(struct emu_spi *spi, const struct emu_spi_config *config, struct emu_pins *pins,
		struct device *parent, struct fwnode_handle *fwnode)
{
	struct spi_controller *controller = alloc_controller(parent);
	int ret;

	if (!controller)
		return -ENOMEM;

	*spi = (struct emu_spi){
		.controller = controller,
		.kind = config->kind,
		.pins = pins,
		.drive = { EMU_FLOAT, EMU_FLOAT, EMU_FLOAT },
	};
	spi_controller_set_devdata(controller, spi);
	device_set_node(&controller->dev, fwnode);
	controller->mode_bits = mode_bits[spi->kind];
	controller->num_chipselect = 2;
	controller->use_gpio_descriptors = true;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->min_speed_hz = config->min_speed_hz;
	controller->max_speed_hz = MAX_HZ;
	controller->set_cs = emu_spi_set_cs;
	controller->transfer_one = emu_spi_transfer_one;

	if (spi->kind == EMU_BCM2835)
		controller->prepare_message = emu_bcm2835_prepare_message;
	else if (spi->kind == EMU_ROCKCHIP)
		controller->setup = emu_rockchip_setup;
	else if (spi->kind == EMU_SPI_GPIO)
		drive_line_now(spi, EMU_CLK, EMU_LOW);

	if (config->refuses_delays)
		controller->setup = emu_refuse_delays;

	ret = spi_register_controller(controller);
	if (ret) {
		spi->controller = NULL;
		spi_controller_put(controller);
	}

	return ret;
}
EXPORT_SYMBOL_GPL(emu_spi_add);

void emu_spi_remove(struct emu_spi *spi)
{
	struct spi_controller *controller = spi->controller;
	struct emu_host *host = spi->pins->host;
	unsigned long flags;

	spi_unregister_controller(controller);

	raw_spin_lock_irqsave(&host->lock, flags);
	emu_spi_cut(spi, true);
	spi->controller = NULL;
	raw_spin_unlock_irqrestore(&host->lock, flags);

	spi_controller_put(controller);
}
EXPORT_SYMBOL_GPL(emu_spi_remove);
