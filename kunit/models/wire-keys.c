// SPDX-License-Identifier: GPL-2.0-only
/*
 * A model of the ET6218R's key scan. It has no timer: it works out the state of the keys from
 * timestamps when that is needed.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/export.h>
#include <linux/hash.h>
#include <linux/limits.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/prandom.h>

#include "internal.h"

#define KEY_BYTES		5
/* KS8 to KS10 have a place in the key RAM, but no pin. */
#define SPARE_KEYS		GENMASK(9, 7)
/* Bits 0 and 3 of a byte stand for keys; the second value is the first reversed. */
#define UNDEFINED_BITS		0xf6
#define UNDEFINED_BITS_MSB	0x6f

/* Return: how often the bouncing keys have moved by @now, less one. */
static s64 bounces(const struct emu_wire_keys *keys, s64 now)
{
	return div64_s64(now - keys->bounce_start_ns, keys->bounce_period_ns);
}

static u8 keys_down(const struct emu_wire_keys *keys, s64 now)
{
	u8 down = keys->held;

	if (now < keys->pulse_end_ns)
		down ^= keys->pulsed;
	if (keys->bouncing && !(bounces(keys, now) & 1))
		down ^= keys->bouncing;

	return down;
}

/* Must precede every change, so that the keys were as now at the last latch. */
static void catch_up(struct emu_wire *wire, s64 now)
{
	struct emu_wire_keys *keys = &wire->keys;
	s64 latch = keys->next_latch_ns;

	if (!keys->scanning || now < latch)
		return;

	latch += div64_s64(now - latch, wire->latch_ns) * wire->latch_ns;
	keys->latched = keys_down(keys, latch);
	keys->next_latch_ns = latch + wire->latch_ns;
}

/* A stopped scan leaves the key RAM as it was. */
void emu_wire_scan(struct emu_wire *wire, bool scanning, s64 now)
{
	struct emu_wire_keys *keys = &wire->keys;

	if (!wire->variant->has_keys || scanning == keys->scanning)
		return;

	catch_up(wire, now);
	keys->scanning = scanning;
	keys->next_latch_ns = now + wire->latch_ns;
}
EXPORT_SYMBOL_GPL(emu_wire_scan);

/* Return: the key RAM, with the first bit to be sent lowest. */
u64 emu_wire_key_reply(struct emu_wire *wire, s64 now)
{
	u64 reply = wire->undefined == EMU_UNDEFINED_1 ? U64_MAX : 0;
	unsigned int skip = 8 * wire->keys.next_byte;
	unsigned long down;

	/* One draw, spread over five bytes: this too runs between two edges. */
	if (wire->undefined == EMU_UNDEFINED_RANDOM)
		reply = prandom_u32_state(&wire->random) * GOLDEN_RATIO_64 >> 24;
	reply &= (wire->msb_keys ? UNDEFINED_BITS_MSB : UNDEFINED_BITS) * 0x0101010101ULL;

	catch_up(wire, now);
	down = wire->keys.latched | (wire->spare_keys ? SPARE_KEYS : 0);
	for (; down; down &= down - 1) {
		unsigned int key = __ffs(down), bit = key % 2 * 3;

		reply |= BIT_ULL(key / 2 * 8 + (wire->msb_keys ? 7 - bit : bit));
	}

	return reply >> skip | reply << (8 * KEY_BYTES - skip);
}

/* The host has ended a key read after @bytes bytes. */
void emu_wire_keys_taken(struct emu_wire *wire, unsigned int bytes)
{
	struct emu_wire_keys *keys = &wire->keys;

	if (wire->whole_reads && bytes < KEY_BYTES)
		keys->next_byte = (keys->next_byte + bytes) % KEY_BYTES;
	else
		keys->next_byte = 0;
}

/* Return: when a key last moved, which the chip notices at its next latch. */
s64 emu_wire_key_changed(const struct emu_wire *wire, s64 now)
{
	const struct emu_wire_keys *keys = &wire->keys;
	s64 changed_ns = keys->changed_ns;

	if (keys->pulsed && keys->pulse_end_ns <= now)
		changed_ns = max(changed_ns, keys->pulse_end_ns);
	if (keys->bouncing)
		changed_ns = max(changed_ns, keys->bounce_start_ns +
				 bounces(keys, now) * keys->bounce_period_ns);

	return changed_ns;
}
EXPORT_SYMBOL_GPL(emu_wire_key_changed);

/* From @now on, exactly @keys are held. */
void emu_wire_press(struct emu_wire *wire, u8 keys, s64 now)
{
	catch_up(wire, now);
	if (keys != wire->keys.held)
		wire->keys.changed_ns = now;
	wire->keys.held = keys;
}
EXPORT_SYMBOL_GPL(emu_wire_press);

/* Invert @keys for @length_ns, in place of any pulse that is still running. */
void emu_wire_pulse(struct emu_wire *wire, u8 keys, s64 length_ns, s64 now)
{
	catch_up(wire, now);
	wire->keys.pulsed = keys;
	wire->keys.pulse_end_ns = now + length_ns;
	wire->keys.changed_ns = now;
}
EXPORT_SYMBOL_GPL(emu_wire_pulse);

/* Invert @keys at @now and after every @period_ns, in place of any that bounce already. */
void emu_wire_bounce(struct emu_wire *wire, u8 keys, s64 period_ns, s64 now)
{
	catch_up(wire, now);
	wire->keys.bouncing = keys;
	wire->keys.bounce_start_ns = now;
	wire->keys.bounce_period_ns = period_ns;
	wire->keys.changed_ns = now;
}
EXPORT_SYMBOL_GPL(emu_wire_bounce);
