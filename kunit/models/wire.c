// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sets up the model of an ET1616 or ET6218R, and handles the events that affect both its lines
 * and its registers, such as a loss of power.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/prandom.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "internal.h"

#define START_UP_NS		(200 * NSEC_PER_MSEC)
#define DEFAULT_RISE_NS		300
/* Two display frames */
#define DEFAULT_LATCH_NS	(6 * NSEC_PER_MSEC)

static const struct emu_wire_variant variants[] = {
	[EMU_ET1616] = { "et1616", 4, BIT(0) | BIT(2) | BIT(4) | BIT(6) },
	[EMU_ET6218R] = { "et6218r", 5, GENMASK(9, 0), .has_keys = true, .increments = true },
};

/* Return: the type of that name, or -ENOENT. */
int emu_wire_type_called(const char *name)
{
	unsigned int type;

	for (type = 0; type < ARRAY_SIZE(variants); type++)
		if (!strcmp(variants[type].name, name))
			return type;

	return -ENOENT;
}
EXPORT_SYMBOL_GPL(emu_wire_type_called);

static void restart(struct emu_wire *wire, s64 now)
{
	wire->ready_ns = now + START_UP_NS;
	emu_wire_deafen(wire, now);
	emu_wire_reset(wire, now);
}

static void wire_power(struct emu_chip *chip, bool on, s64 now)
{
	struct emu_wire *wire = to_emu_wire(chip);
	enum emu_line line;

	for (line = 0; !on && line < EMU_LINES; line++)
		emu_wire_check_unpowered(wire, line);

	restart(wire, now);
	chip->powered = on;
	wire->allowed_ns = wire->ready_ns;
	wire->missed_mode = false;
	wire->missed_data = false;
}

static void wire_brown_out(struct emu_chip *chip, s64 now)
{
	restart(to_emu_wire(chip), now);
	emu_wire_mark_fault(to_emu_wire(chip));
}

static void wire_mute(struct emu_chip *chip, bool mute, s64 now)
{
	to_emu_wire(chip)->mute = mute;
	if (mute)
		emu_wire_deafen(to_emu_wire(chip), now);
}

static void wire_clear(struct emu_chip *chip)
{
	struct emu_wire *wire = to_emu_wire(chip);

	emu_chip_clear(chip);
	wire->trace_len = 0;
	wire->bytes = 0;
	wire->key_reads = 0;
	wire->edges = 0;
	wire->min_period_ns = S64_MAX;
	wire->min_sample_ns = S64_MAX;
	wire->log.head = 0;
}

static const struct emu_chip_ops wire_ops = {
	.power = wire_power,
	.clear = wire_clear,
	.brown_out = wire_brown_out,
	.scramble = emu_wire_scramble,
	.bootloader = emu_wire_bootloader,
	.mute = wire_mute,
	.cells = emu_wire_get_cells,
};

/* The chip starts as if power had been applied long ago, with floating lines. */
void emu_wire_init(struct emu_wire *wire, enum emu_wire_type type,
		   struct emu_violations *violations)
{
	static const enum emu_drive floating[] = { EMU_FLOAT, EMU_FLOAT, EMU_FLOAT };

	memset(wire, 0, sizeof(*wire));
	wire->variant = &variants[type];
	wire->chip.ops = &wire_ops;
	wire->chip.name = wire->variant->name;
	wire->chip.violations = violations;
	wire->rise_ns = DEFAULT_RISE_NS;
	wire->latch_ns = DEFAULT_LATCH_NS;
	wire->undefined = EMU_UNDEFINED_RANDOM;
	/* A fixed seed, so that a failure repeats. */
	prandom_seed_state(&wire->random, 0x6218);

	emu_wire_connect(wire, floating);
	wire_power(&wire->chip, true, EMU_LONG_AGO);
	wire_clear(&wire->chip);
}
EXPORT_SYMBOL_GPL(emu_wire_init);
