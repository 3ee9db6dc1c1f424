// SPDX-License-Identifier: GPL-2.0-only
/*
 * The registers of the ET6142, ET6143 and ET6144, and the order to write them in.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/static_stub.h>
#include <kunit/visibility.h>
#include <linux/array_size.h>
#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/container_of.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/log2.h>
#include <linux/minmax.h>
#include <linux/regmap.h>
#include <linux/units.h>

#include "et614x.h"

#define ET614X_POWER			0x00
#define   ET614X_RESET			GENMASK(7, 3)
#define     ET614X_RESET_CODE		0x1b
#define   ET614X_CLOCK			GENMASK(2, 1)
#define   ET614X_AWAKE			BIT(0)
#define ET614X_SCAN			0x01
#define   ET614X_GRIDS			GENMASK(5, 2)
#define   ET614X_LINE_FEED		GENMASK(1, 0)
#define ET614X_BLANKING			0x02
#define   ET614X_ID			GENMASK(7, 4)
#define     ET614X_ID_CODE		0x6
#define   ET614X_SEGMENT_BLANKING	GENMASK(3, 2)
#define   ET614X_GRID_BLANKING		GENMASK(1, 0)
#define ET614X_OUTPUT			0x03
#define   ET614X_CURRENT		GENMASK(5, 1)
#define   ET614X_DISPLAY_ON		BIT(0)
#define ET614X_NUM_CONTROLS		4
#define ET614X_PWM			0x10

/* In I2C clocks; a transfer adds start, chip address, register address and stop. */
#define ET614X_BYTE_CLOCKS		9
#define ET614X_TRANSFER_CLOCKS		(1 + 2 * ET614X_BYTE_CLOCKS + 1)
/* A refresh is cut into transfers of 245 clocks, so that other devices get the bus in between. */
#define ET614X_REFRESH_WRITE		25

/* The datasheets give no time for a soft reset. Similar chips need up to 2 ms. */
#define ET614X_RESET_US			3000

static struct et614x *to_et614x(struct etek_panel *panel)
{
	return container_of(panel, struct et614x, panel);
}

static u8 et614x_pack_power(const struct et614x *et614x)
{
	return FIELD_PREP(ET614X_CLOCK, ilog2(et614x->clock_hz / HZ_PER_MHZ)) | ET614X_AWAKE;
}

static u8 et614x_pack_scan(const struct et614x *et614x)
{
	return FIELD_PREP(ET614X_GRIDS, et614x->panel.grids_per_chip) |
	       FIELD_PREP(ET614X_LINE_FEED, et614x->line_feed_cycles / 4 - 1);
}

static u8 et614x_pack_blanking(const struct et614x *et614x)
{
	static const u8 grid_codes[] = {
		[ET614X_BLANKING_OFF] = 0,
		[ET614X_BLANKING_WEAK] = 2,
		[ET614X_BLANKING_STRONG] = 3,
	};

	/* The ID is written back, in case a chip does not ignore writes to it. */
	return FIELD_PREP(ET614X_ID, ET614X_ID_CODE) |
	       FIELD_PREP(ET614X_SEGMENT_BLANKING, et614x->segment_blanking) |
	       FIELD_PREP(ET614X_GRID_BLANKING, grid_codes[et614x->grid_blanking]);
}

static u32 et614x_microamp(unsigned int brightness)
{
	return ET614X_MIN_MICROAMP + (brightness - 1) * ET614X_STEP_MICROAMP;
}

static u8 et614x_pack_output(unsigned int brightness)
{
	return FIELD_PREP(ET614X_CURRENT, brightness - 1) | ET614X_DISPLAY_ON;
}

/**
 * struct et614x_cell_writer - writes the PWM registers of one chip
 * @regmap: the chip's registers
 * @last_len: the length of the latest write
 */
struct et614x_cell_writer {
	struct regmap *regmap;
	unsigned int last_len;
};

static int et614x_write_pwm(void *context, unsigned int cell, const u8 *data, unsigned int len)
{
	struct et614x_cell_writer *cells = context;

	cells->last_len = len;

	/* regmap_bulk_write() works on every adapter, but allocates a copy of the data. */
	if (regmap_can_raw_write(cells->regmap))
		return regmap_raw_write(cells->regmap, ET614X_PWM + cell, data, len);

	return regmap_bulk_write(cells->regmap, ET614X_PWM + cell, data, len);
}

static int et614x_write_cells(struct et614x_chip *chip, const u8 *next, const u8 *shown)
{
	struct et614x_cell_writer cells = { .regmap = chip->regmap };
	struct et614x *et614x = chip->et614x;
	struct etek_writer writer = {
		.write = et614x_write_pwm,
		.context = &cells,
		.transfer_cost = ET614X_TRANSFER_CLOCKS,
		.byte_cost = ET614X_BYTE_CLOCKS,
	};
	unsigned int limit = et614x->max_write;
	int ret;

	/* Some adapters, such as the CP2112, refuse long writes without declaring a limit. */
	for (;;) {
		writer.max_len = shown ? limit : min_t(unsigned int, limit, ET614X_REFRESH_WRITE);
		ret = etek_write_changes(&writer, next, shown, etek_cells_per_chip(&et614x->panel));
		if ((ret != -EINVAL && ret != -EOPNOTSUPP) || cells.last_len == 1)
			break;
		limit = cells.last_len / 2;
	}
	if (ret)
		return ret;

	/* Only a shorter write that works shows that the length was the cause. */
	if (limit < et614x->max_write) {
		dev_info(et614x->panel.dev,
			 "the I2C adapter refused a long write; now sending at most %u cells at once\n",
			 limit);
		et614x->max_write = limit;
	}

	return 0;
}

static int et614x_read_controls(struct et614x_chip *chip, u8 *regs)
{
	return regmap_bulk_read(chip->regmap, ET614X_POWER, regs, ET614X_NUM_CONTROLS);
}

static bool et614x_is_awake(const u8 *regs)
{
	return regs[ET614X_POWER] & ET614X_AWAKE;
}

static bool et614x_display_is_on(const u8 *regs)
{
	return regs[ET614X_OUTPUT] & ET614X_DISPLAY_ON;
}

/* Returns the brightness that the control registers give, or 0 if the chip is dark. */
static u8 et614x_unpack_brightness(const u8 *regs)
{
	if (!et614x_is_awake(regs) || !et614x_display_is_on(regs))
		return 0;

	return FIELD_GET(ET614X_CURRENT, regs[ET614X_OUTPUT]) + 1;
}

static bool et614x_reads_as_reset(struct et614x_chip *chip)
{
	u8 regs[ET614X_NUM_CONTROLS];
	int ret;

	ret = et614x_read_controls(chip, regs);
	if (ret)
		return false;

	return !et614x_is_awake(regs) && !et614x_display_is_on(regs);
}

/* Leaves the chip in shutdown with its display off, so that waking it lights nothing. */
static int et614x_reset(struct et614x_chip *chip)
{
	int ret;

	ret = regmap_write(chip->regmap, ET614X_POWER, FIELD_PREP(ET614X_RESET, ET614X_RESET_CODE));
	fsleep(ET614X_RESET_US);

	/* The write may have failed only because the chip reset before it acknowledged. */
	if (ret && et614x_reads_as_reset(chip))
		return 0;

	return ret;
}

/*
 * Noise can leave a chip in shutdown with its display on, at any current, and
 * waking it would light that. A chip that reads as 0 in shutdown, ID included,
 * may hide the same.
 */
static bool et614x_may_wake_up_lit(const u8 *regs)
{
	if (et614x_is_awake(regs))
		return false;

	return et614x_display_is_on(regs) || !regs[ET614X_BLANKING];
}

/* Writes the settings that differ from @regs, or all of them to a chip in shutdown. */
static int et614x_write_settings(struct et614x_chip *chip, const u8 *regs)
{
	const u8 wanted[] = {
		[ET614X_POWER] = et614x_pack_power(chip->et614x),
		[ET614X_SCAN] = et614x_pack_scan(chip->et614x),
		[ET614X_BLANKING] = et614x_pack_blanking(chip->et614x),
	};
	unsigned int reg;
	int ret;

	/* The power register comes first: in shutdown, no other takes a write. */
	for (reg = 0; reg < ARRAY_SIZE(wanted); reg++) {
		if (et614x_is_awake(regs) && regs[reg] == wanted[reg])
			continue;

		ret = regmap_write(chip->regmap, reg, wanted[reg]);
		if (ret)
			return ret;
	}

	return 0;
}

/*
 * Sets up a chip that is in any state. A healthy one gets no write, so nothing
 * can flicker. The output register is left as it is; @brightness receives what
 * it holds, or 0 if the chip is dark.
 */
static int et614x_configure(struct et614x_chip *chip, u8 *brightness)
{
	u8 regs[ET614X_NUM_CONTROLS];
	int ret;

	ret = et614x_read_controls(chip, regs);
	if (ret)
		return ret;

	*brightness = et614x_unpack_brightness(regs);

	if (et614x_may_wake_up_lit(regs)) {
		ret = et614x_reset(chip);
		if (ret)
			return ret;
	}

	return et614x_write_settings(chip, regs);
}

static int et614x_update(struct etek_panel *panel, unsigned int index,
			 const struct etek_picture *next, const struct etek_picture *shown)
{
	struct et614x_chip *chip = &to_et614x(panel)->chips[index];
	u8 output = et614x_pack_output(next->brightness);
	u8 brightness;
	int ret;

	if (shown) {
		brightness = shown->brightness;
	} else {
		ret = et614x_configure(chip, &brightness);
		if (ret)
			return ret;
	}

	/* Noise may have set any current, so it falls before the cells change, and rises after. */
	if (next->brightness < brightness) {
		ret = regmap_write(chip->regmap, ET614X_OUTPUT, output);
		if (ret)
			return ret;
	}

	ret = et614x_write_cells(chip, etek_chip_cells(panel, index, next),
				 etek_chip_cells(panel, index, shown));
	if (ret)
		return ret;

	if (next->brightness > brightness)
		return regmap_write(chip->regmap, ET614X_OUTPUT, output);

	return 0;
}

static int et614x_display_off(struct etek_panel *panel, unsigned int index)
{
	return et614x_reset(&to_et614x(panel)->chips[index]);
}

static int et614x_detect(struct etek_panel *panel, unsigned int index)
{
	struct et614x *et614x = to_et614x(panel);
	struct et614x_chip *chip = &et614x->chips[index];
	unsigned int value;
	int ret;

	/* Read before any write: some RTCs have this address, and keep the time in register 0. */
	ret = regmap_read(chip->regmap, ET614X_BLANKING, &value);
	if (ret)
		return dev_err_probe(panel->dev, ret,
				     "%#x: no answer; check the supply, the wiring and the ADDR pin\n",
				     chip->address);

	if (FIELD_GET(ET614X_ID, value) != ET614X_ID_CODE && !et614x->force)
		return dev_err_probe(panel->dev, -EINVAL,
				     "%#x: another chip is at this address: ID is %lu, must be %d. The module parameter force=1 skips this check, but would overwrite another chip's registers, such as an RTC's time\n",
				     chip->address, FIELD_GET(ET614X_ID, value), ET614X_ID_CODE);

	/* What a boot loader left lit must not show while the chip is set up. */
	ret = et614x_reset(chip);
	if (ret)
		return dev_err_probe(panel->dev, ret, "%#x: cannot reset the chip\n",
				     chip->address);

	return 0;
}

/* This and max_register also keep regmap's debugfs files from reading undefined registers. */
static bool et614x_uses_register(struct device *dev, unsigned int reg)
{
	return reg < ET614X_NUM_CONTROLS || reg >= ET614X_PWM;
}

VISIBLE_IF_KUNIT struct regmap *et614x_regmap_init(struct i2c_client *client,
						   const struct regmap_config *config)
{
	KUNIT_STATIC_STUB_REDIRECT(et614x_regmap_init, client, config);

	return regmap_init_i2c(client, config);
}
EXPORT_SYMBOL_IF_KUNIT(et614x_regmap_init);

/**
 * et614x_create_regmap() - make the regmap of one chip
 * @et614x: the panel, with its geometry filled in
 * @client: the chip
 *
 * There is no cache, because the panel keeps what a chip holds, and knows when
 * to forget it.
 *
 * Return: a regmap that the caller must free with regmap_exit(), or an error pointer.
 */
struct regmap *et614x_create_regmap(const struct et614x *et614x, struct i2c_client *client)
{
	const struct regmap_config config = {
		.reg_bits = 8,
		.val_bits = 8,
		.max_register = ET614X_PWM + etek_cells_per_chip(&et614x->panel) - 1,
		.readable_reg = et614x_uses_register,
		.writeable_reg = et614x_uses_register,
	};

	return et614x_regmap_init(client, &config);
}

static unsigned int et614x_max_write(struct regmap *regmap)
{
	if (!regmap_can_raw_write(regmap))
		return 1;

	/* The adapter's limit is 0 if it has none. */
	if (!regmap_get_raw_write_max(regmap))
		return ETEK_MAX_CHIP_CELLS;

	return regmap_get_raw_write_max(regmap);
}

/**
 * et614x_init_chip() - connect one chip to the panel, without touching it
 * @et614x: the panel
 * @index: the chip's place in the panel
 * @regmap: its registers
 */
void et614x_init_chip(struct et614x *et614x, unsigned int index, struct regmap *regmap)
{
	static const struct etek_panel_ops ops = {
		.detect = et614x_detect,
		.update = et614x_update,
		.display_off = et614x_display_off,
		.microamp = et614x_microamp,
	};

	et614x->chips[index].et614x = et614x;
	et614x->chips[index].regmap = regmap;
	et614x->panel.ops = &ops;
	et614x->max_write = et614x_max_write(regmap);
}
