// SPDX-License-Identifier: GPL-2.0-only
/*
 * A model of the ET6142, ET6143 and ET6144 and their registers.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/bitfield.h>
#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/prandom.h>
#include <linux/string.h>

#include "internal.h"

#define R0_RESET	GENMASK(7, 3)
#define R0_CLOCK	GENMASK(2, 1)
#define R0_OPERATING	BIT(0)
#define R1_RESERVED	GENMASK(7, 6)
#define R1_ROWS		GENMASK(5, 2)
#define R1_LINE_FEED	GENMASK(1, 0)
#define R2_ID		GENMASK(7, 4)
#define R2_BLANKING	GENMASK(3, 0)
#define R3_RESERVED	GENMASK(7, 6)
#define R3_CURRENT	GENMASK(5, 1)
#define R3_DISPLAY	BIT(0)

#define RESET_CODE	0x1b
#define FIRST_PWM	0x10
#define SEGMENTS	12

static const struct {
	const char *name;
	unsigned int grids;
	u8 clock_bits;
	unsigned int package_microamp;
} variants[] = {
	[EMU_ET6142] = { "et6142", 6, R0_CLOCK, 110000 },
	[EMU_ET6143] = { "et6143", 10, 0, 175000 },
	[EMU_ET6144] = { "et6144", 12, R0_CLOCK, 145000 },
};

/* Shut down; 6 grids; ID 0110 and weak segment blanking; 30 mA, display off */
static const u8 default_regs[] = { 0x00, 0x18, 0x64, 0x1e };

/* Return: the type of that name, or -ENOENT. */
int emu_et614x_type_called(const char *name)
{
	unsigned int type;

	for (type = 0; type < ARRAY_SIZE(variants); type++)
		if (!strcmp(variants[type].name, name))
			return type;

	return -ENOENT;
}
EXPORT_SYMBOL_GPL(emu_et614x_type_called);

bool emu_et614x_awake(const struct emu_et614x *et)
{
	return et->regs[0] & R0_OPERATING;
}
EXPORT_SYMBOL_GPL(emu_et614x_awake);

unsigned int emu_et614x_microamp(const struct emu_et614x *et)
{
	return 11250 + 1250 * FIELD_GET(R3_CURRENT, et->regs[3]);
}
EXPORT_SYMBOL_GPL(emu_et614x_microamp);

/* The average current that the chip's weakest package can take */
unsigned int emu_et614x_package_microamp(const struct emu_et614x *et)
{
	return variants[et->type].package_microamp;
}
EXPORT_SYMBOL_GPL(emu_et614x_package_microamp);

static unsigned int pwm_count(const struct emu_et614x *et)
{
	return variants[et->type].grids * SEGMENTS;
}

static bool is_pwm(const struct emu_et614x *et, u8 reg)
{
	return reg >= FIRST_PWM && reg < FIRST_PWM + pwm_count(et);
}

static unsigned int cell_of(const struct emu_et614x *et, u8 reg)
{
	unsigned int index = reg - FIRST_PWM, grids = variants[et->type].grids;

	return et->transposed ? index % grids * SEGMENTS + index / grids : index;
}

static void set_pwm(struct emu_et614x *et, unsigned int cell, u8 value)
{
	if (et->pwm[cell] == value)
		return;

	et->pwm[cell] = value;
	__assign_bit(cell, et->nonzero, value);
	if (cell < et->chip.grids * SEGMENTS)
		et->generation++;
}

static void set_defaults(struct emu_et614x *et)
{
	u8 id = et->regs[2] & R2_ID;

	memcpy(et->regs, default_regs, sizeof(et->regs));
	if (et->writable_id)
		et->regs[2] = id | (et->regs[2] & R2_BLANKING);
	et->foreign_scan = false;
	memset(et->pwm, 0, sizeof(et->pwm));
	memset(et->host_pwm, 0, sizeof(et->host_pwm));
	bitmap_zero(et->nonzero, EMU_MAX_CELLS);
}

static void track_average(struct emu_et614x *et)
{
	unsigned int average;

	if (!et->chip.showing || et->foreign_current || et->foreign_scan)
		return;

	average = DIV_ROUND_UP(emu_et614x_microamp(et) * et->host_sum, U8_MAX * et->chip.grids);
	et->peak_average_microamp = max(et->peak_average_microamp, average);
}

static void track_cell(struct emu_et614x *et, unsigned int cell)
{
	et->host_sum += et->host_pwm[cell];
	if (et->chip.showing)
		et->peak_pwm[cell] = max(et->peak_pwm[cell], et->host_pwm[cell]);
}

/* After any change but a write_pwm(), which benchmarks time and so is spared this loop */
static void track_peaks(struct emu_et614x *et)
{
	unsigned int cell;

	et->host_sum = 0;
	for (cell = 0; cell < et->chip.grids * SEGMENTS; cell++)
		track_cell(et, cell);
	track_average(et);

	if (et->chip.showing && !et->foreign_current)
		et->peak_microamp = max(et->peak_microamp, emu_et614x_microamp(et));
}

static void write_pwm(struct emu_et614x *et, unsigned int cell, u8 value)
{
	u8 old = et->host_pwm[cell];

	set_pwm(et, cell, value);
	et->host_pwm[cell] = value;
	if (cell >= et->chip.grids * SEGMENTS)
		return;

	et->host_sum -= old;
	track_cell(et, cell);
	if (value > old)
		track_average(et);
}

static void update(struct emu_et614x *et, s64 now)
{
	unsigned int grids = FIELD_GET(R1_ROWS, et->regs[1]);

	et->chip.grids = grids;
	emu_chip_update(&et->chip, emu_et614x_awake(et) && (et->regs[3] & R3_DISPLAY),
			bitmap_weight(et->nonzero, grids * SEGMENTS),
			(u64)et->generation << 16 | grids << 8 | et->regs[3], now);
}

/* Return: what is wrong with @value in control register @reg, or NULL. */
static const char *control_fault(const struct emu_et614x *et, u8 reg, u8 value)
{
	unsigned int field;

	switch (reg) {
	case 0:
		field = FIELD_GET(R0_RESET, value);
		if (field && field != RESET_CODE)
			return "invalid reset code";
		return value & R0_CLOCK & ~variants[et->type].clock_bits ? "reserved bits" : NULL;
	case 1:
		field = FIELD_GET(R1_ROWS, value);
		if (!field || field > variants[et->type].grids)
			return "invalid scan count";
		return value & R1_RESERVED ? "reserved bits" : NULL;
	case 2:
		/* A read-modify-write sends the ID back. */
		field = value & R2_ID;
		return field && field != (default_regs[2] & R2_ID) ? "read-only bits" : NULL;
	default:
		return value & R3_RESERVED ? "reserved bits" : NULL;
	}
}

static int write_power(struct emu_et614x *et, u8 value, s64 now)
{
	bool was_awake = emu_et614x_awake(et);

	if (value & R0_RESET && et->no_reset)
		return 0;

	/* The reset covers register 0 itself, whatever else @value says. */
	if (value & R0_RESET) {
		set_defaults(et);
		et->reset_ns = now;
		et->resetting = et->reset_time_ns;
		return et->reset_nak ? -EIO : 0;
	}

	if (value & R0_OPERATING) {
		et->fault_shutdown = false;
		if (!was_awake)
			et->foreign_current = false;
	} else if (was_awake && et->forgetful) {
		set_defaults(et);
	}
	et->regs[0] = value;

	return 0;
}

static int write_control(struct emu_et614x *et, u8 reg, u8 value, s64 now)
{
	const char *fault = control_fault(et, reg, value);
	bool was_showing = et->chip.showing;
	int ret = 0;

	if (fault) {
		emu_chip_violate(&et->chip, EMU_RULE_VALUE, "%s: 0x%02x to register %u", fault,
				 value, reg);
		return 0;
	}

	if (reg == 0)
		ret = write_power(et, value, now);
	else if (reg == 2 && !et->writable_id)
		et->regs[2] = (et->regs[2] & R2_ID) | (value & R2_BLANKING);
	else
		et->regs[reg] = value;

	if (reg == 1)
		et->foreign_scan = false;
	if (reg == 3)
		et->foreign_current = false;

	/* Byte by byte, so that a flash in the middle of a burst is seen. */
	update(et, now);
	track_peaks(et);
	if (was_showing && (!et->chip.showing || (et->control_glitch && reg <= 1)))
		et->chip.blanks++;

	return ret;
}

static int write_byte(struct emu_et614x *et, u8 reg, u8 value, s64 now)
{
	bool pwm = is_pwm(et, reg);

	if (et->resetting)
		return et->reset_deaf ? -EIO : 0;

	if (!pwm && reg >= sizeof(et->regs)) {
		emu_chip_violate(&et->chip, EMU_RULE_REGISTER,
				 "write to undefined register 0x%02x", reg);
	} else if (reg && !emu_et614x_awake(et)) {
		if (!et->fault_shutdown)
			emu_chip_violate(&et->chip, EMU_RULE_SHUTDOWN,
					 "write in shutdown to register 0x%02x", reg);
	} else if (pwm) {
		write_pwm(et, cell_of(et, reg), value);
	} else {
		return write_control(et, reg, value, now);
	}

	return 0;
}

/**
 * emu_et614x_start() - begin a transfer
 * @et: the chip
 * @now: the time
 *
 * A caller that sets neither of the chip's times nor @et->mute may leave this out.
 *
 * Return: 0, or -ENXIO if the chip does not acknowledge its address and is to be sent nothing.
 */
int emu_et614x_start(struct emu_et614x *et, s64 now)
{
	bool starting = et->power_on_time_ns && now < et->powered_ns + et->power_on_time_ns;

	et->resetting = et->reset_time_ns && now < et->reset_ns + et->reset_time_ns;

	if (!et->chip.powered || et->mute || starting || (et->resetting && et->reset_deaf))
		return -ENXIO;

	return 0;
}
EXPORT_SYMBOL_GPL(emu_et614x_start);

/*
 * One burst of @len bytes to @reg and the registers after it.
 * Return: 0, or -EIO if a byte is not acknowledged, which ends the burst.
 */
int emu_et614x_write(struct emu_et614x *et, u8 reg, const u8 *data, size_t len, s64 now)
{
	int ret = 0;

	if (!et->chip.powered)
		return -EIO;

	et->chip.writes += len;
	while (len-- && !ret)
		ret = write_byte(et, reg++, *data++, now);
	update(et, now);

	return ret;
}
EXPORT_SYMBOL_GPL(emu_et614x_write);

static u8 read_byte(struct emu_et614x *et, u8 reg)
{
	bool pwm = is_pwm(et, reg);

	if (!pwm && reg >= sizeof(et->regs)) {
		if (!et->lax_reads)
			emu_chip_violate(&et->chip, EMU_RULE_REGISTER,
					 "read of undefined register 0x%02x", reg);
		return 0;
	}

	if (et->blind || et->resetting || (et->blind_shutdown && !emu_et614x_awake(et)) ||
	    (et->write_only && reg != 2))
		return 0;

	return pwm ? et->pwm[cell_of(et, reg)] : et->regs[reg];
}

void emu_et614x_read(struct emu_et614x *et, u8 reg, u8 *data, size_t len)
{
	while (len--)
		*data++ = read_byte(et, reg++);
}
EXPORT_SYMBOL_GPL(emu_et614x_read);

/* The peaks start afresh from the present state. */
static void et614x_clear(struct emu_chip *chip)
{
	struct emu_et614x *et = to_emu_et614x(chip);

	emu_chip_clear(chip);
	et->peak_microamp = 0;
	et->peak_average_microamp = 0;
	memset(et->peak_pwm, 0, sizeof(et->peak_pwm));
	track_peaks(et);
}

static void et614x_power(struct emu_chip *chip, bool on, s64 now)
{
	struct emu_et614x *et = to_emu_et614x(chip);

	chip->powered = on;
	et->powered_ns = now;
	et->reset_ns = EMU_LONG_AGO;
	et->resetting = false;
	et->fault_shutdown = false;
	/* Even a writable ID is lost. */
	et->regs[2] = default_regs[2];
	set_defaults(et);
	update(et, now);
	track_peaks(et);
}

static void et614x_brown_out(struct emu_chip *chip, s64 now)
{
	et614x_power(chip, chip->powered, now);
	to_emu_et614x(chip)->fault_shutdown = true;
}

static void et614x_scramble(struct emu_chip *chip, u32 seed, bool control, s64 now)
{
	struct emu_et614x *et = to_emu_et614x(chip);
	struct rnd_state random;
	unsigned int i, grids;

	if (!chip->powered)
		return;

	prandom_seed_state(&random, seed);
	for (i = 0; i < pwm_count(et); i++)
		set_pwm(et, i, emu_random(&random));
	memset(et->host_pwm, 0, sizeof(et->host_pwm));

	if (control) {
		grids = 1 + emu_random(&random) % variants[et->type].grids;
		et->regs[0] = emu_random(&random) & (variants[et->type].clock_bits | R0_OPERATING);
		et->regs[1] = FIELD_PREP(R1_ROWS, grids) | (emu_random(&random) & R1_LINE_FEED);
		et->regs[2] = (et->regs[2] & R2_ID) | (emu_random(&random) & R2_BLANKING);
		et->regs[3] = emu_random(&random) & (R3_CURRENT | R3_DISPLAY);
		et->fault_shutdown = !emu_et614x_awake(et);
		et->foreign_current = true;
		et->foreign_scan = true;
	}
	update(et, now);
	track_peaks(et);
}

static int et614x_bootloader(struct emu_chip *chip, u32 seed, unsigned int grids, s64 now)
{
	struct emu_et614x *et = to_emu_et614x(chip);

	if (!chip->powered || grids > variants[et->type].grids)
		return -EINVAL;

	et->regs[0] = R0_OPERATING;
	et->regs[1] = FIELD_PREP(R1_ROWS, grids ?: variants[et->type].grids);
	et->regs[3] = R3_CURRENT | R3_DISPLAY;
	et->fault_shutdown = false;
	et->foreign_current = true;
	et614x_scramble(chip, seed, false, now);

	return 0;
}

static void et614x_mute(struct emu_chip *chip, bool mute, s64 now)
{
	to_emu_et614x(chip)->mute = mute;
}

static void et614x_cells(struct emu_chip *chip, u8 *cells)
{
	memcpy(cells, to_emu_et614x(chip)->pwm, chip->grids * SEGMENTS);
}

static const struct emu_chip_ops et614x_ops = {
	.power = et614x_power,
	.clear = et614x_clear,
	.brown_out = et614x_brown_out,
	.scramble = et614x_scramble,
	.bootloader = et614x_bootloader,
	.mute = et614x_mute,
	.cells = et614x_cells,
};

void emu_et614x_init(struct emu_et614x *et, enum emu_et614x_type type,
		     struct emu_violations *violations)
{
	memset(et, 0, sizeof(*et));
	et->type = type;
	et->chip.ops = &et614x_ops;
	et->chip.name = variants[type].name;
	et->chip.violations = violations;
	et->chip.segments = SEGMENTS;
	et614x_power(&et->chip, true, EMU_LONG_AGO);
}
EXPORT_SYMBOL_GPL(emu_et614x_init);
