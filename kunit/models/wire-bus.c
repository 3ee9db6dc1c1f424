// SPDX-License-Identifier: GPL-2.0-only
/*
 * Several three-wire chips on one CLK and one DIO, which any of them can pull low.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/bits.h>
#include <linux/export.h>

#include "internal.h"

static void share_dio(struct emu_wire_bus *bus, s64 now)
{
	unsigned int i, pulling = 0;

	for (i = 0; i < bus->count; i++)
		pulling |= bus->wires[i]->lines.chip_pulls << i;
	for (i = 0; i < bus->count; i++)
		emu_wire_others_pull(bus->wires[i], pulling & ~BIT(i), now);
}

/* CLK has fallen. A clash is reported once, at the first bit of a reply. */
static void check_one_reply(struct emu_wire_bus *bus)
{
	struct emu_wire *starting = NULL;
	unsigned int i, replying = 0;

	for (i = 0; i < bus->count; i++) {
		if (bus->wires[i]->lines.phase != EMU_PHASE_REPLY)
			continue;
		replying++;
		if (bus->wires[i]->lines.clocks == 8)
			starting = bus->wires[i];
	}

	if (starting && replying > 1)
		emu_chip_violate(&starting->chip, EMU_RULE_KEY_READ, "%u chips reply at once",
				 replying);
}

/* The host changes how it drives a line of the bus. */
void emu_wire_bus_drive(struct emu_wire_bus *bus, unsigned int line, enum emu_drive drive, s64 now)
{
	unsigned int i;

	if (line >= EMU_STB)
		emu_wire_drive(bus->wires[line - EMU_STB], EMU_STB, drive, now);
	else
		for (i = 0; i < bus->count; i++)
			emu_wire_drive(bus->wires[i], line, drive, now);

	if (bus->count < 2)
		return;

	if (line == EMU_CLK && drive == EMU_LOW)
		check_one_reply(bus);
	share_dio(bus, now);
}
EXPORT_SYMBOL_GPL(emu_wire_bus_drive);

/* The host reads DIO. With several rise times, the slowest counts. */
bool emu_wire_bus_sample(struct emu_wire_bus *bus, s64 now)
{
	bool high = true;
	unsigned int i;

	for (i = 0; i < bus->count; i++)
		high &= emu_wire_sample(bus->wires[i], now);

	return high;
}
EXPORT_SYMBOL_GPL(emu_wire_bus_sample);
