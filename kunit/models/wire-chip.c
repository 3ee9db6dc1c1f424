// SPDX-License-Identifier: GPL-2.0-only
/*
 * A model of the commands and display RAM of the ET1616 and ET6218R.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/bitfield.h>
#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/prandom.h>

#include "internal.h"

#define COMMAND_KIND	GENMASK(7, 6)
#define COMMAND_NC	GENMASK(5, 4)
#define MODE_NC		GENMASK(3, 2)
#define MODE_CODE	GENMASK(1, 0)
#define DATA_TEST	BIT(3)
#define DATA_FIXED	BIT(2)
#define DATA_READ	BIT(1)
#define DATA_INVALID	BIT(0)
#define CONTROL_ON	BIT(3)
#define CONTROL_DUTY	GENMASK(2, 0)
#define ADDRESS		GENMASK(3, 0)

/* Segments 1 to 7 in a grid's even byte, and pin SG14 in its odd byte */
#define RAM_SEGMENTS	GENMASK(6, 0)
#define RAM_SG14	BIT(5)

enum { KIND_MODE, KIND_DATA, KIND_CONTROL, KIND_ADDRESS };

/* In sixteenths */
unsigned int emu_wire_duty(const struct emu_wire *wire)
{
	static const u8 steps[] = { 1, 2, 4, 10, 11, 12, 13, 14 };

	return steps[wire->duty_code];
}
EXPORT_SYMBOL_GPL(emu_wire_duty);

static u8 grid_bits(const struct emu_wire *wire, unsigned int grid)
{
	u8 bits = wire->ram[2 * grid] & RAM_SEGMENTS;

	if (wire->chip.segments == 8 && (wire->ram[2 * grid + 1] & RAM_SG14))
		bits |= BIT(7);

	return bits;
}

/* A cell is 0 or 255. */
void emu_wire_get_cells(struct emu_chip *chip, u8 *cells)
{
	struct emu_wire *wire = to_emu_wire(chip);
	unsigned int grid, segment;

	for (grid = 0; grid < wire->chip.grids; grid++)
		for (segment = 0; segment < wire->chip.segments; segment++)
			*cells++ = grid_bits(wire, grid) & BIT(segment) ? 255 : 0;
}

void emu_wire_update(struct emu_wire *wire, s64 now)
{
	unsigned int grid;
	u64 bits = 0;

	for (grid = 0; grid < wire->chip.grids; grid++)
		bits |= (u64)grid_bits(wire, grid) << (8 * grid);

	emu_chip_update(&wire->chip, wire->display_on, hweight64(bits),
			bits << 8 | wire->duty_code, now);
	wire->dirty = false;
}

static void set_grids(struct emu_wire *wire, unsigned int grids, s64 now)
{
	if (grids == wire->chip.grids && !wire->mode_blanks)
		return;

	wire->chip.grids = grids;
	/* Pin SG14/GR5 is either the eighth segment or the fifth grid. */
	wire->chip.segments = grids < wire->variant->max_grids ? 8 : 7;
	wire->display_on = false;
	emu_wire_scan(wire, false, now);
}

static void set_display(struct emu_wire *wire, bool on, u8 duty_code, s64 now)
{
	wire->display_on = on;
	wire->duty_code = duty_code;
	if (on || wire->keys_need_display)
		emu_wire_scan(wire, on, now);
}

/* The host's idea of the chip's state is wrong, and not through its own fault. */
void emu_wire_mark_fault(struct emu_wire *wire)
{
	wire->missed_mode = true;
	wire->missed_data = true;
}

/* Return: what is wrong with @byte as a command, or NULL. */
static const char *command_fault(const struct emu_wire *wire, u8 byte)
{
	unsigned int max_grids = wire->variant->max_grids;
	u16 addresses = wire->variant->addresses;

	if (byte & COMMAND_NC)
		return "NC bits set";

	switch (FIELD_GET(COMMAND_KIND, byte)) {
	case KIND_MODE:
		if (byte & MODE_NC)
			return "NC bits set";
		return 4 + (byte & MODE_CODE) > max_grids ? "invalid mode" : NULL;
	case KIND_DATA:
		if (byte & DATA_TEST)
			return "test mode";
		if (byte & DATA_INVALID)
			return "invalid data command";
		return (byte & DATA_READ) && !wire->variant->has_keys ? "no keys to read" : NULL;
	case KIND_ADDRESS:
		return addresses & BIT(byte & ADDRESS) ? NULL : "invalid address";
	default:
		return NULL;
	}
}

static void check_ready_to_show(struct emu_wire *wire)
{
	u16 scanned = GENMASK(2 * wire->chip.grids - 1, 0);

	if (wire->missed_mode)
		return;

	/* With seven segments, the odd bytes drive nothing. */
	if (wire->chip.segments == 7)
		scanned &= 0x5555;

	if (wire->undefined_ram & scanned)
		emu_chip_violate(&wire->chip, EMU_RULE_UNDEFINED_PICTURE,
				 "display on with undefined RAM at address %d",
				 ffs(wire->undefined_ram & scanned) - 1);
	else if (!wire->mode_set && wire->variant->max_grids > 4)
		emu_chip_violate(&wire->chip, EMU_RULE_UNDEFINED_PICTURE,
				 "display on before any mode command");
}

static enum emu_phase execute(struct emu_wire *wire, u8 byte, s64 now)
{
	bool was_on = wire->display_on;

	switch (FIELD_GET(COMMAND_KIND, byte)) {
	case KIND_ADDRESS:
		wire->address = byte & ADDRESS;
		return EMU_PHASE_DATA;
	case KIND_DATA:
		wire->fixed_address = byte & DATA_FIXED;
		wire->reading = byte & DATA_READ;
		wire->missed_data = false;
		if (!wire->reading)
			return EMU_PHASE_DONE;
		wire->lines.reply = emu_wire_key_reply(wire, now);
		return EMU_PHASE_TURNAROUND;
	case KIND_MODE:
		set_grids(wire, 4 + (byte & MODE_CODE), now);
		wire->mode_set = true;
		wire->missed_mode = false;
		break;
	case KIND_CONTROL:
		if (byte & CONTROL_ON)
			check_ready_to_show(wire);
		set_display(wire, byte & CONTROL_ON, byte & CONTROL_DUTY, now);
		break;
	}

	if (was_on && !wire->display_on)
		wire->chip.blanks++;
	wire->dirty = true;

	return EMU_PHASE_DONE;
}

static enum emu_phase receive_command(struct emu_wire *wire, u8 byte, s64 now)
{
	const char *fault = command_fault(wire, byte);
	bool read = !fault && FIELD_GET(COMMAND_KIND, byte) == KIND_DATA && (byte & DATA_READ);
	enum emu_rule rule = EMU_RULE_COMMAND;

	if (!wire->chip.powered || wire->lines.stb_fall_ns < wire->allowed_ns) {
		rule = EMU_RULE_NOT_READY;
		fault = wire->chip.powered ? "within 200 ms of power-on" : "no power";
	}

	wire->key_reads += read;

	if (fault)
		emu_chip_violate(&wire->chip, rule, "%s: command 0x%02x", fault, byte);
	else if (wire->lines.deaf)
		emu_wire_mark_fault(wire);
	else
		return execute(wire, byte, now);

	/* The host goes on to clock a reply, whether or not one comes. */
	return read ? EMU_PHASE_TURNAROUND : EMU_PHASE_DISCARD;
}

static enum emu_phase receive_data(struct emu_wire *wire, u8 byte)
{
	bool first = wire->lines.clocks == 16;
	const char *fault = NULL;

	if (wire->lines.deaf) {
		emu_wire_mark_fault(wire);
		return EMU_PHASE_DISCARD;
	}

	if (!first && !wire->variant->increments)
		fault = "second data byte, but the increment is unknown";
	else if (wire->address >= EMU_WIRE_RAM)
		fault = "data past the last address";
	else if (wire->reading && wire->missed_data)
		return EMU_PHASE_DISCARD;
	else if (wire->reading)
		fault = "display data after a read command";
	else if (!first && wire->fixed_address && !wire->missed_data)
		fault = "second data byte to a fixed address";

	if (fault) {
		emu_chip_violate(&wire->chip, EMU_RULE_DATA, "%s", fault);
		return EMU_PHASE_DISCARD;
	}

	wire->ram[wire->address] = byte;
	wire->undefined_ram &= ~BIT(wire->address);
	wire->address += !wire->fixed_address;
	wire->chip.writes++;
	wire->dirty = true;

	return EMU_PHASE_DATA;
}

/* Return: the phase that the strobe is in after @byte. */
enum emu_phase emu_wire_receive(struct emu_wire *wire, u8 byte, s64 now)
{
	switch (wire->lines.phase) {
	case EMU_PHASE_COMMAND:
		return receive_command(wire, byte, now);
	case EMU_PHASE_DATA:
		return receive_data(wire, byte);
	case EMU_PHASE_DONE:
		emu_chip_violate(&wire->chip, EMU_RULE_DATA,
				 "byte 0x%02x after a command that takes none", byte);
		fallthrough;
	default:
		return EMU_PHASE_DISCARD;
	}
}

static void fill_ram(struct emu_wire *wire, struct rnd_state *random)
{
	int i;

	for (i = 0; i < EMU_WIRE_RAM; i++)
		if (wire->variant->addresses & BIT(i))
			wire->ram[i] = emu_random(random);
}

/* The state after power-on */
void emu_wire_reset(struct emu_wire *wire, s64 now)
{
	fill_ram(wire, &wire->random);
	wire->undefined_ram = wire->variant->addresses;
	wire->address = 0;
	wire->fixed_address = false;
	wire->reading = false;

	/* The datasheet names no default mode, so the host must not rely on this. */
	set_grids(wire, 4, now);
	wire->mode_set = false;
	set_display(wire, false, 0, now);
	emu_wire_scan(wire, false, now);
	wire->keys.latched = 0;
	wire->keys.next_byte = 0;
	emu_wire_update(wire, now);
}

void emu_wire_scramble(struct emu_chip *chip, u32 seed, bool control, s64 now)
{
	struct emu_wire *wire = to_emu_wire(chip);
	struct rnd_state random;
	u8 noise;

	if (!wire->chip.powered)
		return;

	prandom_seed_state(&random, seed);
	fill_ram(wire, &random);

	if (control) {
		noise = emu_random(&random);
		set_grids(wire, noise & BIT(7) ? wire->variant->max_grids : 4, now);
		set_display(wire, noise & CONTROL_ON, noise & CONTROL_DUTY, now);
		wire->fixed_address = noise & BIT(6);
		emu_wire_mark_fault(wire);
	}
	emu_wire_update(wire, now);
}

int emu_wire_bootloader(struct emu_chip *chip, u32 seed, unsigned int grids, s64 now)
{
	struct emu_wire *wire = to_emu_wire(chip);

	grids = grids ?: wire->variant->max_grids;
	if (!wire->chip.powered || grids < 4 || grids > wire->variant->max_grids)
		return -EINVAL;

	set_grids(wire, grids, now);
	set_display(wire, true, CONTROL_DUTY, now);
	wire->mode_set = false;
	wire->undefined_ram = wire->variant->addresses;
	emu_wire_scramble(chip, seed, false, now);

	return 0;
}
