// SPDX-License-Identifier: GPL-2.0-only
/*
 * A model of a chip's three-wire interface. It checks the levels and the timing of the lines,
 * and gathers bits into bytes.
 *
 * This code runs on every edge during a benchmark, so it only compares and stores, with no call
 * or tracing hook. It runs even while the chip ignores the bus, because the host must keep to
 * the timing then too.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "internal.h"

#define CLK_PULSE_NS	400
#define STB_PULSE_NS	1000
#define SETUP_NS	100
#define HOLD_NS		100
#define CLK_TO_STB_NS	1000
#define READ_WAIT_NS	1000

/* The read command and five bytes of key RAM */
#define READ_CLOCKS	48

static __always_inline void check_min(struct emu_wire *wire, const char *what, s64 ns, int min_ns)
{
	if (unlikely(ns < min_ns))
		emu_chip_violate(&wire->chip, EMU_RULE_MIN_TIME, "%s %lld ns, under %d", what, ns,
				 min_ns);
}

static bool dio_level(const struct emu_wire_lines *lines, s64 now)
{
	return !lines->dio_low && now >= lines->dio_valid_ns;
}

/* Return: whether DIO has begun to change. Only the pull-up is slow. */
static __always_inline bool dio_update(struct emu_wire *wire, s64 now)
{
	struct emu_wire_lines *lines = &wire->lines;
	enum emu_drive host = lines->drive[EMU_DIO];
	bool low = host == EMU_LOW || lines->pulled;

	if (low == lines->dio_low) {
		if (host == EMU_HIGH)
			lines->dio_valid_ns = min(lines->dio_valid_ns, now);
		return false;
	}

	lines->dio_low = low;
	lines->dio_valid_ns = low || host == EMU_HIGH ? now : now + wire->rise_ns;
	return true;
}

static __always_inline void chip_pull(struct emu_wire *wire, bool low, s64 now)
{
	wire->lines.chip_pulls = low;
	wire->lines.pulled = low | wire->lines.others_pull;
	dio_update(wire, now);
}

/* Whichever bit the chip is sending: the host cannot know that beforehand. */
static void check_released(struct emu_wire *wire)
{
	enum emu_drive host = wire->lines.drive[EMU_DIO];

	if (host != EMU_FLOAT)
		emu_chip_violate(&wire->chip, EMU_RULE_KEY_READ,
				 "host drives DIO %s during a key read",
				 host == EMU_HIGH ? "high" : "low");
}

static void dio_driven(struct emu_wire *wire, s64 now)
{
	if (dio_update(wire, now)) {
		wire->edges++;
		check_min(wire, "data hold", now - wire->lines.bit_taken_ns, HOLD_NS);
	}
	if (wire->lines.phase == EMU_PHASE_REPLY)
		check_released(wire);
}

static void clk_fell(struct emu_wire *wire, s64 now)
{
	struct emu_wire_lines *lines = &wire->lines;

	lines->clk_fall_ns = now;
	if (lines->phase == EMU_PHASE_IDLE)
		return;

	check_min(wire, "CLK high", now - lines->clk_rise_ns, CLK_PULSE_NS);

	if (lines->phase == EMU_PHASE_TURNAROUND) {
		check_min(wire, "wait before key data", now - lines->clk_rise_ns, READ_WAIT_NS);
		check_released(wire);
		lines->phase = EMU_PHASE_REPLY;
	}
	if (lines->phase == EMU_PHASE_REPLY) {
		chip_pull(wire, !lines->deaf && !(lines->reply & 1), now);
		lines->reply >>= 1;
	}
}

static void take_bit(struct emu_wire *wire, s64 now)
{
	struct emu_wire_lines *lines = &wire->lines;

	check_min(wire, "data setup", now - lines->dio_valid_ns, SETUP_NS);
	lines->bit_taken_ns = now;
	lines->shift = lines->shift >> 1 | dio_level(lines, now) << 7;
	if (lines->clocks % 8)
		return;

	wire->bytes++;
	emu_log_add(&wire->log, lines->shift);
	lines->phase = emu_wire_receive(wire, lines->shift, now);
}

static void clk_rose(struct emu_wire *wire, s64 now)
{
	struct emu_wire_lines *lines = &wire->lines;
	s64 period = now - lines->clk_rise_ns;

	lines->clk_rise_ns = now;
	if (lines->phase == EMU_PHASE_IDLE)
		return;

	check_min(wire, "CLK low", now - lines->clk_fall_ns, CLK_PULSE_NS);
	if (lines->clocks++)
		wire->min_period_ns = min(wire->min_period_ns, period);

	if (lines->phase != EMU_PHASE_REPLY)
		take_bit(wire, now);
	else if (lines->clocks == READ_CLOCKS + 1)
		emu_chip_violate(&wire->chip, EMU_RULE_KEY_READ, "read past the fifth key byte");
}

static void stb_fell(struct emu_wire *wire, s64 now)
{
	struct emu_wire_lines *lines = &wire->lines;

	check_min(wire, "STB high", now - lines->stb_rise_ns, STB_PULSE_NS);
	lines->stb_fall_ns = now;
	lines->phase = EMU_PHASE_COMMAND;
	lines->clocks = 0;
	lines->excused = false;
	lines->deaf = wire->mute || !wire->chip.powered || now < wire->ready_ns;
}

static void end_reply(struct emu_wire *wire, s64 now)
{
	chip_pull(wire, false, now);
	if (!wire->lines.deaf)
		emu_wire_keys_taken(wire, wire->lines.clocks / 8 - 1);
}

static void stb_rose(struct emu_wire *wire, s64 now)
{
	struct emu_wire_lines *lines = &wire->lines;

	if (lines->clocks)
		check_min(wire, "CLK to STB", now - lines->clk_rise_ns, CLK_TO_STB_NS);
	if (lines->clocks % 8 && !lines->excused)
		emu_chip_violate(&wire->chip, EMU_RULE_PARTIAL_BYTE, "partial byte of %u bits",
				 lines->clocks % 8);
	if (lines->clocks >= 8)
		emu_log_add(&wire->log, EMU_LOG_END);
	if (lines->phase == EMU_PHASE_REPLY)
		end_reply(wire, now);

	lines->stb_rise_ns = now;
	lines->phase = EMU_PHASE_IDLE;
	if (wire->dirty)
		emu_wire_update(wire, now);
}

/* For a chip without power: no input may be more than 0.5 V above the supply. */
void emu_wire_check_unpowered(struct emu_wire *wire, enum emu_line line)
{
	static const char *const names[] = { "CLK", "DIO", "STB" };

	if (wire->lines.drive[line] == EMU_HIGH)
		emu_chip_violate(&wire->chip, EMU_RULE_HIGH_UNPOWERED,
				 "%s driven high with no power", names[line]);
}

/* The host changes how it drives a line. CLK and STB float high at once. */
notrace void emu_wire_drive(struct emu_wire *wire, enum emu_line line, enum emu_drive drive,
			    s64 now)
{
	enum emu_drive old = wire->lines.drive[line];

	if (drive == old)
		return;

	wire->lines.drive[line] = drive;
	if (unlikely(wire->trace) && wire->trace_len < wire->trace_size)
		wire->trace[wire->trace_len++] = (struct emu_edge){ now, line, drive };
	if (unlikely(!wire->chip.powered))
		emu_wire_check_unpowered(wire, line);

	if (line == EMU_DIO) {
		dio_driven(wire, now);
	} else if (drive == EMU_LOW) {
		wire->edges++;
		if (line == EMU_CLK)
			clk_fell(wire, now);
		else
			stb_fell(wire, now);
	} else if (old == EMU_LOW) {
		wire->edges++;
		if (line == EMU_CLK)
			clk_rose(wire, now);
		else
			stb_rose(wire, now);
	}
}
EXPORT_SYMBOL_GPL(emu_wire_drive);

/* The host reads DIO, which is still low if it has not had time to rise. */
notrace bool emu_wire_sample(struct emu_wire *wire, s64 now)
{
	if (wire->lines.phase == EMU_PHASE_REPLY)
		wire->min_sample_ns = min(wire->min_sample_ns, now - wire->lines.clk_fall_ns);

	return dio_level(&wire->lines, now);
}
EXPORT_SYMBOL_GPL(emu_wire_sample);

/* Other chips on DIO pull it low, or have all let go. */
void emu_wire_others_pull(struct emu_wire *wire, bool low, s64 now)
{
	wire->lines.others_pull = low;
	chip_pull(wire, wire->lines.chip_pulls, now);
}

/* The chip drops out of the strobe in progress, if there is one. */
void emu_wire_deafen(struct emu_wire *wire, s64 now)
{
	wire->lines.deaf = true;
	chip_pull(wire, false, now);
}

/* Start from lines that have long been in the state @drive. */
void emu_wire_connect(struct emu_wire *wire, const enum emu_drive *drive)
{
	wire->lines = (struct emu_wire_lines){
		/* The chip missed the start of a strobe that is under way. */
		.phase = EMU_PHASE_IDLE,
		.dio_low = drive[EMU_DIO] == EMU_LOW,
		.dio_valid_ns = EMU_LONG_AGO,
		.bit_taken_ns = EMU_LONG_AGO,
		.clk_rise_ns = EMU_LONG_AGO,
		.clk_fall_ns = EMU_LONG_AGO,
		.stb_rise_ns = EMU_LONG_AGO,
	};
	memcpy(wire->lines.drive, drive, sizeof(wire->lines.drive));
}
