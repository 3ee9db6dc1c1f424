// SPDX-License-Identifier: GPL-2.0-only
/* The commands that all five ETEK chips take. */

#include <linux/ktime.h>

#include "board.h"

static int ctl_power_cycle(void *context, const struct emu_args *args)
{
	struct emu_chip *chip = context;

	chip->ops->brown_out(chip, ktime_get_ns());
	return 0;
}

static int scramble(struct emu_chip *chip, u32 seed, bool control)
{
	chip->ops->scramble(chip, seed, control, ktime_get_ns());
	return 0;
}

static int ctl_scramble(void *chip, const struct emu_args *args)
{
	return scramble(chip, args->n[0], false);
}

static int ctl_scramble_control(void *chip, const struct emu_args *args)
{
	return scramble(chip, args->n[0], true);
}

static int ctl_bootloader(void *context, const struct emu_args *args)
{
	struct emu_chip *chip = context;

	return chip->ops->bootloader(chip, args->n[0], args->n[1], ktime_get_ns());
}

static int ctl_mute(void *context, const struct emu_args *args)
{
	struct emu_chip *chip = context;

	chip->ops->mute(chip, args->n[0], ktime_get_ns());
	return 0;
}

const struct emu_command emu_chip_commands[] = {
	{ "power-cycle", "", ctl_power_cycle },
	{ "scramble", "n", ctl_scramble },
	{ "scramble-control", "n", ctl_scramble_control },
	{ "bootloader", "nN", ctl_bootloader },
	{ "mute", "b", ctl_mute },
	{ }
};
