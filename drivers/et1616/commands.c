// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands and the memory layout of the ET1616 and ET6218R.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/visibility.h>
#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/container_of.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "et1616.h"

#define ET1616_CMD_MODE		0x00
#define   ET1616_EXTRA_GRIDS	GENMASK(1, 0)
#define ET1616_CMD_DATA		0x40
#define   ET1616_FIXED_ADDRESS	BIT(2)
#define   ET1616_READ_KEYS	BIT(1)
#define ET1616_CMD_DISPLAY	0x80
#define   ET1616_DISPLAY_ON	BIT(3)
#define   ET1616_DUTY		GENMASK(2, 0)
#define ET1616_CMD_ADDRESS	0xc0

/* Each grid has two addresses: SG1 to SG7 at the first, SG14 at the second. */
#define ET1616_LOW_SEGMENTS	7
#define ET1616_SG14		BIT(5)

/* Each byte of key RAM has two keys; its other bits are undefined. */
#define ET1616_ODD_KEY		BIT(0)
#define ET1616_EVEN_KEY		BIT(3)

#define ET1616_DUTY_STEPS	8

/* In clocks; a transfer adds the address command and the pauses around STB. */
#define ET1616_TRANSFER_CLOCKS	(BITS_PER_BYTE + 2)

static struct et1616 *to_et1616(struct etek_panel *panel)
{
	return container_of(panel, struct et1616, panel);
}

static int et1616_write(struct et1616_chip *chip, u8 command, const u8 *data, unsigned int len)
{
	struct et1616_bus *bus = chip->et1616->bus;

	return bus->ops->write(bus, chip->index, command, data, len);
}

static int et1616_command(struct et1616_chip *chip, u8 command)
{
	return et1616_write(chip, command, NULL, 0);
}

/* @ram has no odd addresses if the chip has none. Each cell is 0 or 255. */
static void et1616_pack(const struct et1616 *et1616, const u8 *cells, u8 *ram)
{
	unsigned int segments = et1616->panel.num_segments;
	unsigned int grid, segment;

	for (grid = 0; grid < et1616->panel.grids_per_chip; grid++, cells += segments) {
		u8 *bytes = &ram[et1616->variant->byte_per_grid ? grid : 2 * grid];
		u8 low = 0;

		for (segment = 0; segment < ET1616_LOW_SEGMENTS; segment++)
			low |= cells[segment] & BIT(segment);
		bytes[0] = low;
		if (segments > ET1616_LOW_SEGMENTS)
			bytes[1] = cells[ET1616_LOW_SEGMENTS] & ET1616_SG14;
	}
}

static int et1616_write_ram(void *context, unsigned int offset, const u8 *data, unsigned int len)
{
	struct et1616_chip *chip = context;
	bool fixed = chip->et1616->variant->byte_per_grid;
	int ret;

	if (!chip->writing) {
		ret = et1616_command(chip, ET1616_CMD_DATA | (fixed ? ET1616_FIXED_ADDRESS : 0));
		if (ret)
			return ret;
		chip->writing = true;
	}

	return et1616_write(chip, ET1616_CMD_ADDRESS | (fixed ? 2 * offset : offset), data, len);
}

/* Unless the RAM is @valid, all of it is written. */
static int et1616_write_cells(struct et1616_chip *chip, const u8 *cells, bool valid)
{
	const struct et1616_variant *variant = chip->et1616->variant;
	const struct etek_writer writer = {
		.write = et1616_write_ram,
		.context = chip,
		.max_len = variant->byte_per_grid ? 1 : variant->ram_size,
		.transfer_cost = ET1616_TRANSFER_CLOCKS,
		.byte_cost = BITS_PER_BYTE,
	};
	u8 ram[ET1616_MAX_RAM_SIZE] = {};
	int ret;

	et1616_pack(chip->et1616, cells, ram);
	ret = etek_write_changes(&writer, ram, valid ? chip->ram : NULL, variant->ram_size);
	memcpy(chip->ram, ram, sizeof(ram));

	return ret;
}

static int et1616_display_on(struct et1616_chip *chip, unsigned int brightness)
{
	int ret;

	ret = et1616_command(chip, ET1616_CMD_DISPLAY | ET1616_DISPLAY_ON |
				   FIELD_PREP(ET1616_DUTY, brightness - 1));
	if (ret)
		return ret;

	chip->on_since = min(chip->on_since, ktime_get());

	return 0;
}

static int et1616_update(struct etek_panel *panel, unsigned int index,
			 const struct etek_picture *next, const struct etek_picture *shown)
{
	unsigned int extra_grids = panel->grids_per_chip - ET1616_MIN_GRIDS;
	struct et1616_chip *chip = &to_et1616(panel)->chips[index];
	const u8 *cells = etek_chip_cells(panel, index, next);
	int ret;

	if (shown && shown->brightness == next->brightness)
		return et1616_write_cells(chip, cells, true);

	/*
	 * The command that sets the duty also turns the display on. After an
	 * unnoticed brown-out that would show garbage, so everything is sent
	 * first. A healthy chip does not blank: it ignores a repeated mode.
	 */
	chip->writing = false;
	ret = et1616_command(chip, ET1616_CMD_MODE | FIELD_PREP(ET1616_EXTRA_GRIDS, extra_grids));
	if (ret)
		return ret;

	ret = et1616_write_cells(chip, cells, false);
	if (ret)
		return ret;

	return et1616_display_on(chip, next->brightness);
}

static int et1616_display_off(struct etek_panel *panel, unsigned int index)
{
	struct et1616_chip *chip = &to_et1616(panel)->chips[index];

	chip->on_since = KTIME_MAX;

	return et1616_command(chip, ET1616_CMD_DISPLAY);
}

static void et1616_lower_lines(struct etek_panel *panel)
{
	struct et1616_bus *bus = to_et1616(panel)->bus;

	if (bus->ops->lower_lines)
		bus->ops->lower_lines(bus);
}

/**
 * et1616_read_keys() - read one chip's keys
 * @chip: a chip that has keys
 *
 * Context: Sleeps. The caller has claimed the bus.
 * Return: the keys that are down, with KS1 in bit 0; -ENXIO if no chip answered;
 * or the error of the bus.
 */
int et1616_read_keys(struct et1616_chip *chip)
{
	const struct et1616_variant *variant = chip->et1616->variant;
	struct et1616_bus *bus = chip->et1616->bus;
	u8 data[ET1616_MAX_KEY_BYTES];
	unsigned int i, keys = 0;
	int ret;

	chip->writing = false;
	ret = bus->ops->read(bus, chip->index, ET1616_CMD_DATA | ET1616_READ_KEYS,
			     ET1616_ODD_KEY | ET1616_EVEN_KEY, data, variant->key_bytes);
	if (ret)
		return ret;

	for (i = 0; i < variant->key_bytes; i++) {
		keys |= FIELD_GET(ET1616_ODD_KEY, data[i]) << 2 * i;
		keys |= FIELD_GET(ET1616_EVEN_KEY, data[i]) << (2 * i + 1);
	}

	/*
	 * The last keys of the RAM have no pins. If even they read as pressed, no
	 * chip has answered, and the pull-up has kept DIO high.
	 */
	if (keys == GENMASK(2 * variant->key_bytes - 1, 0))
		return -ENXIO;

	return keys & GENMASK(variant->num_keys - 1, 0);
}
EXPORT_SYMBOL_IF_KUNIT(et1616_read_keys);

/**
 * et1616_init_panel() - fill in the panel's geometry and operations, without touching a chip
 * @et1616: with its variant and its bus set
 * @grids: the grids that each chip is to scan
 */
void et1616_init_panel(struct et1616 *et1616, unsigned int grids)
{
	static const struct etek_panel_ops ops = {
		.update = et1616_update,
		.display_off = et1616_display_off,
		.lower_lines = et1616_lower_lines,
	};
	struct etek_panel *panel = &et1616->panel;
	unsigned int i;

	panel->name = et1616->variant->name;
	panel->ops = &ops;
	panel->num_chips = et1616->bus->num_chips;
	panel->grids_per_chip = grids;
	panel->num_segments = et1616->variant->lines - grids;
	panel->max_brightness = ET1616_DUTY_STEPS;
	panel->power_on_ms = et1616->variant->power_on_ms;
	panel->lines_stay_high = !et1616->bus->ops->lower_lines;

	for (i = 0; i < panel->num_chips; i++) {
		et1616->chips[i].et1616 = et1616;
		et1616->chips[i].index = i;
		et1616->chips[i].on_since = KTIME_MAX;
	}
}
EXPORT_SYMBOL_IF_KUNIT(et1616_init_panel);
