/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Private to the chip models. Their users include models.h.
 *
 * Copyright (C) 2026 The etek-leds project
 */
#ifndef ETEK_MODELS_INTERNAL_H
#define ETEK_MODELS_INTERNAL_H

#include <linux/hash.h>
#include <linux/prandom.h>

#include "models.h"

/* The generator is linear: the hash keeps similar seeds from giving similar bytes. */
static inline u8 emu_random(struct rnd_state *state)
{
	return hash_32(prandom_u32_state(state), 8);
}

/* chip.c */
void emu_chip_update(struct emu_chip *chip, bool showing, unsigned int cells, u64 signature,
		     s64 now);

/* wire-chip.c */
enum emu_phase emu_wire_receive(struct emu_wire *wire, u8 byte, s64 now);
void emu_wire_update(struct emu_wire *wire, s64 now);
void emu_wire_reset(struct emu_wire *wire, s64 now);
void emu_wire_mark_fault(struct emu_wire *wire);
void emu_wire_get_cells(struct emu_chip *chip, u8 *cells);
void emu_wire_scramble(struct emu_chip *chip, u32 seed, bool control, s64 now);
int emu_wire_bootloader(struct emu_chip *chip, u32 seed, unsigned int grids, s64 now);

/* wire-keys.c */
u64 emu_wire_key_reply(struct emu_wire *wire, s64 now);
void emu_wire_keys_taken(struct emu_wire *wire, unsigned int bytes);

/* wire-lines.c */
void emu_wire_connect(struct emu_wire *wire, const enum emu_drive *drive);
void emu_wire_check_unpowered(struct emu_wire *wire, enum emu_line line);
void emu_wire_others_pull(struct emu_wire *wire, bool low, s64 now);
void emu_wire_deafen(struct emu_wire *wire, s64 now);

#endif
