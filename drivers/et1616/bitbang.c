// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bit-bangs the three-wire bus. The chips set only minimum times, so this may
 * be interrupted or sleep anywhere.
 * spi-gpio cannot do the job, as it has no delays.
 *
 * Bits go least significant first. DIO changes after CLK falls, in both
 * directions, and is taken when CLK rises.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/static_stub.h>
#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/container_of.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include <dt-bindings/gpio/gpio.h>

#include "et1616.h"

#define ET1616_DEFAULT_HZ	1000000
#define ET1616_SETUP_NS		100
/* Going to sleep and waking up takes more CPU time than this, so shorter waits spin. */
#define ET1616_MAX_SPIN_NS	3000
#define ET1616_CLOCK_SAMPLES	32

/**
 * struct et1616_lines - the bus on GPIO lines
 * @bus: what the rest of the driver sees
 * @clk: CLK, which is high when idle
 * @dio: DIO
 * @stb: each chip's STB, which is asserted during a transfer
 * @half_period_ns: the least time that CLK stays high or low
 * @clock_lag_ns: added to every delay, as ktime_get() may be coarse
 * @dio_rise_ns: the time that a 1 needs to appear on DIO when the host writes
 * @lowered: no line is high, as the chips may have no power
 * @dio_driven: DIO is an output
 * @dio_level: the level that DIO was last driven to
 * @edge: just after the edge from which the next delay counts
 */
struct et1616_lines {
	struct et1616_bus bus;
	struct gpio_desc *clk;
	struct gpio_desc *dio;
	struct gpio_desc *stb[ETEK_MAX_CHIPS];
	unsigned int half_period_ns;
	unsigned int clock_lag_ns;
	unsigned int dio_rise_ns;
	bool lowered;
	bool dio_driven;
	bool dio_level;
	ktime_t edge;
};

static struct et1616_lines *to_et1616_lines(struct et1616_bus *bus)
{
	return container_of(bus, struct et1616_lines, bus);
}

VISIBLE_IF_KUNIT ktime_t et1616_now(void)
{
	KUNIT_STATIC_STUB_REDIRECT(et1616_now);

	return ktime_get();
}
EXPORT_SYMBOL_IF_KUNIT(et1616_now);

static void et1616_sleep_until(ktime_t deadline)
{
	s64 left_ns = ktime_sub(deadline, et1616_now());
	unsigned long us;

	if (left_ns <= ET1616_MAX_SPIN_NS)
		return;

	us = DIV_ROUND_UP((u32)left_ns, NSEC_PER_USEC);
	usleep_range(us, us + us / 4);
}

/*
 * Waits until @ns after the last edge. Whatever was done since, such as setting
 * DIO, counts towards the wait. ndelay() could not do that, and may return up
 * to two timer ticks early.
 */
static __always_inline void et1616_wait(const struct et1616_lines *lines, unsigned int ns)
{
	ktime_t deadline = ktime_add_ns(lines->edge, ns + lines->clock_lag_ns);

	if (ns > ET1616_MAX_SPIN_NS)
		et1616_sleep_until(deadline);

	while (ktime_before(et1616_now(), deadline))
		cpu_relax();
}

/* Set CLK or STB, no sooner than @after_ns from the last edge. */
static __always_inline int et1616_edge(struct et1616_lines *lines, unsigned int after_ns,
				       struct gpio_desc *line, bool value)
{
	int ret;

	et1616_wait(lines, after_ns);
	ret = gpiod_set_value_cansleep(line, value);
	lines->edge = et1616_now();

	return ret;
}

/*
 * Call with CLK low, which is to last @low_ns. If DIO changes so late that its
 * setup time ends after that, the wait for CLK to rise counts from now instead.
 */
static int et1616_drive_dio(struct et1616_lines *lines, bool level, unsigned int *low_ns)
{
	unsigned int setup_ns = ET1616_SETUP_NS + (level ? lines->dio_rise_ns : 0);
	ktime_t now;
	int ret;

	if (!lines->dio_driven)
		ret = gpiod_direction_output(lines->dio, level);
	else if (level != lines->dio_level)
		ret = gpiod_set_value_cansleep(lines->dio, level);
	else
		return 0;

	now = et1616_now();
	if (ktime_after(ktime_add_ns(now, setup_ns), ktime_add_ns(lines->edge, *low_ns))) {
		lines->edge = now;
		*low_ns = setup_ns;
	}
	lines->dio_driven = !ret;
	lines->dio_level = level;

	return ret;
}

/* DIO changes only after CLK has been high for 400 ns, which covers its hold time. */
static __always_inline int et1616_write_bit(struct et1616_lines *lines, bool level)
{
	unsigned int low_ns = lines->half_period_ns;
	int ret;

	ret = et1616_edge(lines, lines->half_period_ns, lines->clk, 0);
	if (ret)
		return ret;

	ret = et1616_drive_dio(lines, level, &low_ns);
	if (ret)
		return ret;

	return et1616_edge(lines, low_ns, lines->clk, 1);
}

static int et1616_write_byte(struct et1616_lines *lines, u8 byte)
{
	unsigned int bit;
	int ret;

	for (bit = 0; bit < BITS_PER_BYTE; bit++) {
		ret = et1616_write_bit(lines, byte & BIT(bit));
		if (ret)
			return ret;
	}

	return 0;
}

/* Only the bits in @mask are waited for and sampled; the others read as 0. */
static int et1616_read_byte(struct et1616_lines *lines, u8 mask, u8 *byte)
{
	unsigned int bit;
	int ret;

	*byte = 0;
	for (bit = 0; bit < BITS_PER_BYTE; bit++) {
		ret = et1616_edge(lines, lines->half_period_ns, lines->clk, 0);
		if (ret)
			return ret;

		if (mask & BIT(bit)) {
			et1616_wait(lines, max_t(u32, lines->half_period_ns, ET1616_PULL_UP_NS));
			ret = gpiod_get_value_cansleep(lines->dio);
			if (ret < 0)
				return ret;
			*byte |= ret << bit;
		}

		ret = et1616_edge(lines, lines->half_period_ns, lines->clk, 1);
		if (ret)
			return ret;
	}

	return 0;
}

/* A low clock-frequency means that the wiring has slow edges, so STB gets more time too. */
static unsigned int et1616_stb_ns(const struct et1616_lines *lines)
{
	return max_t(u32, ET1616_STB_NS, 2 * lines->half_period_ns);
}

/* Drives all lines low. That asserts STB, which is harmless because CLK does not rise. */
static void et1616_lines_lower(struct et1616_bus *bus)
{
	struct et1616_lines *lines = to_et1616_lines(bus);
	unsigned int chip;

	et1616_edge(lines, et1616_stb_ns(lines), lines->clk, 0);
	if (lines->dio_driven)
		gpiod_set_value_cansleep(lines->dio, 0);
	lines->dio_level = false;
	for (chip = 0; chip < bus->num_chips; chip++)
		et1616_edge(lines, et1616_stb_ns(lines), lines->stb[chip], 1);
	lines->lowered = true;
}

/* Every STB is released first, so that no chip takes the rise of CLK for a bit. */
static int et1616_lines_raise(struct et1616_lines *lines)
{
	unsigned int chip;
	int ret;

	for (chip = 0; chip < lines->bus.num_chips; chip++) {
		ret = et1616_edge(lines, et1616_stb_ns(lines), lines->stb[chip], 0);
		if (ret)
			return ret;
	}

	ret = et1616_edge(lines, et1616_stb_ns(lines), lines->clk, 1);
	if (ret)
		return ret;

	lines->lowered = false;

	return 0;
}

/* Asserts STB and sends @command. Whatever the result, et1616_end() must follow. */
static int et1616_begin(struct et1616_lines *lines, unsigned int chip, u8 command)
{
	int ret;

	if (lines->lowered) {
		ret = et1616_lines_raise(lines);
		if (ret)
			return ret;
	}

	ret = et1616_edge(lines, et1616_stb_ns(lines), lines->stb[chip], 1);
	if (ret)
		return ret;

	return et1616_write_byte(lines, command);
}

/* STB is released after an @error too, which makes the chip drop a partial byte. */
static int et1616_end(struct et1616_lines *lines, unsigned int chip, int error)
{
	int ret;

	ret = et1616_edge(lines, et1616_stb_ns(lines), lines->stb[chip], 0);
	if (!error)
		return ret;

	/* The error may have left CLK low. */
	if (!lines->lowered)
		et1616_edge(lines, lines->half_period_ns, lines->clk, 1);

	return error;
}

static int et1616_lines_write(struct et1616_bus *bus, unsigned int chip, u8 command,
			      const u8 *data, unsigned int len)
{
	struct et1616_lines *lines = to_et1616_lines(bus);
	unsigned int i;
	int ret;

	ret = et1616_begin(lines, chip, command);
	if (ret)
		goto out_end;

	for (i = 0; i < len; i++) {
		ret = et1616_write_byte(lines, data[i]);
		if (ret)
			goto out_end;
	}

out_end:
	return et1616_end(lines, chip, ret);
}

static int et1616_lines_read(struct et1616_bus *bus, unsigned int chip, u8 command, u8 mask,
			     u8 *data, unsigned int len)
{
	struct et1616_lines *lines = to_et1616_lines(bus);
	unsigned int i;
	int ret;

	ret = et1616_begin(lines, chip, command);
	if (ret)
		goto out_end;

	et1616_wait(lines, ET1616_READ_WAIT_NS);
	lines->dio_driven = false;
	ret = gpiod_direction_input(lines->dio);
	if (ret)
		goto out_end;

	for (i = 0; i < len; i++) {
		ret = et1616_read_byte(lines, mask, &data[i]);
		if (ret)
			goto out_end;
	}

out_end:
	return et1616_end(lines, chip, ret);
}

static const struct et1616_bus_ops et1616_lines_ops = {
	.write = et1616_lines_write,
	.read = et1616_lines_read,
	.lower_lines = et1616_lines_lower,
};

/*
 * ktime_get() can be up to one tick of its clock behind, and on some boards a
 * tick is longer than our delays. Returns the tick, or 0 if the clock ticks
 * faster than it can be read: the time that a reading takes then covers the lag.
 */
static unsigned int et1616_measure_clock_lag(void)
{
	unsigned int i, tick_ns = UINT_MAX;
	bool repeats = false;

	for (i = 0; i < ET1616_CLOCK_SAMPLES; i++) {
		ktime_t first = et1616_now(), next;

		for (next = et1616_now(); next == first; next = et1616_now())
			repeats = true;
		tick_ns = min_t(u64, tick_ns, ktime_sub(next, first));
	}

	return repeats ? tick_ns : 0;
}

/* gpiolib emulates GPIO_OPEN_DRAIN, but has no call that says whether a line has the flag. */
static bool et1616_dio_is_open_drain(struct device *dev)
{
	struct fwnode_reference_args args;

	if (fwnode_property_get_reference_args(dev_fwnode(dev), "dio-gpios", "#gpio-cells",
					       0, 0, &args))
		return false;
	fwnode_handle_put(args.fwnode);

	return args.nargs > 1 && args.args[args.nargs - 1] & GPIO_SINGLE_ENDED;
}

static int et1616_get_line(struct device *dev, const char *name, unsigned int index,
			   enum gpiod_flags flags, struct gpio_desc **line)
{
	*line = devm_gpiod_get_index(dev, name, index, flags);
	if (IS_ERR(*line))
		return dev_err_probe(dev, PTR_ERR(*line), "%s-gpios must name a free GPIO line\n",
				     name);

	return 0;
}

/* The chips may have no power yet, so the lines start lowered: STB is asserted. */
static int et1616_get_lines(struct device *dev, struct et1616_lines *lines)
{
	unsigned int chip;
	int ret;

	for (chip = 0; chip < lines->bus.num_chips; chip++) {
		ret = et1616_get_line(dev, "stb", chip, GPIOD_OUT_HIGH, &lines->stb[chip]);
		if (ret)
			return ret;
	}

	ret = et1616_get_line(dev, "clk", 0, GPIOD_OUT_LOW, &lines->clk);
	if (ret)
		return ret;

	ret = et1616_get_line(dev, "dio", 0, GPIOD_IN, &lines->dio);
	if (ret)
		return ret;

	lines->lowered = true;
	lines->edge = et1616_now();

	return 0;
}

/**
 * devm_et1616_bitbang_init() - make a bus of a device's GPIO lines
 * @dev: the device, whose description names the lines and their highest frequency
 *
 * No line is driven high before the first transfer.
 *
 * Context: The probe of @dev.
 * Return: the bus, or an error pointer whose cause has been logged.
 */
struct et1616_bus *devm_et1616_bitbang_init(struct device *dev)
{
	int chips = max(gpiod_count(dev, "stb"), 1);
	u32 hz = ET1616_DEFAULT_HZ;
	struct et1616_lines *lines;
	int ret;

	if (chips > ETEK_MAX_CHIPS) {
		ret = dev_err_probe(dev, -EINVAL, "stb-gpios has %d lines, must have 1 to %d\n",
				    chips, ETEK_MAX_CHIPS);
		return ERR_PTR(ret);
	}

	ret = etek_read_range(dev, dev_fwnode(dev), "clock-frequency", ET1616_MIN_HZ,
			      ET1616_MAX_HZ, &hz);
	if (ret)
		return ERR_PTR(ret);

	lines = devm_kzalloc(dev, sizeof(*lines), GFP_KERNEL);
	if (!lines)
		return ERR_PTR(-ENOMEM);

	lines->bus.ops = &et1616_lines_ops;
	lines->bus.num_chips = chips;
	lines->half_period_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2, hz);
	lines->bus.is_slow = lines->half_period_ns > ET1616_MAX_SPIN_NS;
	lines->clock_lag_ns = et1616_measure_clock_lag();
	if (et1616_dio_is_open_drain(dev))
		lines->dio_rise_ns = ET1616_PULL_UP_NS;

	ret = et1616_get_lines(dev, lines);
	if (ret)
		return ERR_PTR(ret);

	return &lines->bus;
}
EXPORT_SYMBOL_IF_KUNIT(devm_et1616_bitbang_init);
