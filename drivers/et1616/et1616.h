/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Private to the et1616 module.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#ifndef ET1616_H
#define ET1616_H

#include <linux/ktime.h>
#include <linux/mod_devicetable.h>
#include <linux/types.h>

#include "../panel/panel.h"

#define ET1616_MIN_GRIDS	4
/* Room for any of the chips in variants.c. */
#define ET1616_MAX_RAM_SIZE	10
#define ET1616_MAX_KEY_BYTES	5
/* A key's scan code is its chip times this, plus 0 for KS1, 1 for KS2 and so on. */
#define ET1616_CODES_PER_CHIP	8
#define ET1616_MAX_CODES	(ETEK_MAX_CHIPS * ET1616_CODES_PER_CHIP)

/* The timing of the bus, whichever way it is driven. */
#define ET1616_MIN_HZ		10000
#define ET1616_MAX_HZ		1250000		/* CLK high and low 400 ns each */
#define ET1616_STB_NS		1000		/* STB high, and last CLK rise to STB rise */
#define ET1616_READ_WAIT_NS	1000		/* after the read command */
/* With a 10 kOhm pull-up and the recommended filter, DIO takes up to 1.5 us to rise. */
#define ET1616_PULL_UP_NS	2000

struct et1616_bus;
struct input_dev;
struct platform_driver;
struct spi_driver;

/**
 * struct et1616_bus_ops - a way to drive CLK, DIO and STB; calls never overlap
 * @write: send @command and @len bytes to @chip, in one strobe
 * @read: send @command to @chip and read @len bytes, in one strobe. Only the
 *	bits in @mask need be right.
 * @lower_lines: optional. Drive no line high until the next transfer.
 */
struct et1616_bus_ops {
	int (*write)(struct et1616_bus *bus, unsigned int chip, u8 command, const u8 *data,
		     unsigned int len);
	int (*read)(struct et1616_bus *bus, unsigned int chip, u8 command, u8 mask, u8 *data,
		    unsigned int len);
	void (*lower_lines)(struct et1616_bus *bus);
};

/**
 * struct et1616_bus - the part of a transport that the rest of the driver sees
 * @ops: its operations
 * @num_chips: the chips on it, each with its own STB
 * @is_slow: it sleeps for each edge, so a key read is costly
 * @cannot_read: why keys cannot be read on it, or NULL if they can
 */
struct et1616_bus {
	const struct et1616_bus_ops *ops;
	unsigned int num_chips;
	bool is_slow;
	const char *cannot_read;
};

/**
 * struct et1616_variant - a kind of chip
 * @name: in lower case
 * @max_grids: the most grids that it can scan
 * @lines: its output pins; those that are no grid are segments
 * @ram_size: the bytes of its display RAM
 * @byte_per_grid: it has only even addresses, and no known auto-increment
 * @power_on_ms: the time that it needs after power is applied
 * @num_keys: the keys that it scans, or 0 if DIO cannot be read
 * @key_bytes: the bytes of its key RAM
 * @keys_name: the name of its input device
 */
struct et1616_variant {
	const char *name;
	unsigned int max_grids;
	unsigned int lines;
	unsigned int ram_size;
	bool byte_per_grid;
	unsigned int power_on_ms;
	unsigned int num_keys;
	unsigned int key_bytes;
	const char *keys_name;
};

/**
 * struct et1616_chip - one chip
 * @et1616: the panel that it is part of
 * @index: its place in the panel
 * @writing: its last data command was the one for writing
 * @ram: the cells that were last sent to it, packed
 * @on_since: when its display was turned on, or %KTIME_MAX while that is off
 */
struct et1616_chip {
	struct et1616 *et1616;
	u8 index;
	bool writing;
	u8 ram[ET1616_MAX_RAM_SIZE];
	ktime_t on_since;
};

/**
 * struct et1616 - a panel on one to four chips
 * @panel: the part that all ETEK drivers share
 * @variant: the kind of the chips
 * @bus: the transport
 * @chips: the chips, in the order of their grids
 * @input: the keys of all chips, or NULL
 */
struct et1616 {
	struct etek_panel panel;
	const struct et1616_variant *variant;
	struct et1616_bus *bus;
	struct et1616_chip chips[ETEK_MAX_CHIPS];
	struct input_dev *input;
};

/* bitbang.c */
struct et1616_bus *devm_et1616_bitbang_init(struct device *dev);

/* commands.c */
void et1616_init_panel(struct et1616 *et1616, unsigned int grids);
int et1616_read_keys(struct et1616_chip *chip);

/* core.c */
int et1616_probe(struct device *dev, struct et1616_bus *bus);

/* keymap.c */
int et1616_parse_keymap(struct et1616 *et1616, unsigned short *keymap, bool *found);

/* keys.c */
int devm_et1616_keys_parse(struct et1616 *et1616);

/* platform.c and spi.c */
extern struct platform_driver et1616_platform_driver;
extern struct spi_driver et1616_spi_driver;

/* variants.c */
extern const struct of_device_id et1616_of_ids[];
extern const struct spi_device_id et1616_spi_ids[];
const struct et1616_variant *et1616_get_variant(struct device *dev);

#if IS_ENABLED(CONFIG_KUNIT)
ktime_t et1616_now(void);
void et1616_keys_poll(struct input_dev *input);
#endif

#endif
