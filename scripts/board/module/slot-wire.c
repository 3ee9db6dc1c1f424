// SPDX-License-Identifier: GPL-2.0-only
/* An ET1616 or ET6218R on the board. */

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/limits.h>
#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "board.h"

#define ALL_KEYS	GENMASK(6, 0)

static void slot_init(struct emu_chip *chip, int type, struct emu_violations *violations)
{
	emu_wire_init(to_emu_wire(chip), type, violations);
}

static void slot_show_regs(struct emu_chip *chip, struct seq_file *s)
{
	struct emu_wire *wire = to_emu_wire(chip);
	const u8 *ram = wire->ram;

	if (!(wire->variant->addresses & BIT(1)))
		seq_printf(s, "%02x %02x %02x %02x\n", ram[0], ram[2], ram[4], ram[6]);
	else
		seq_printf(s, "%*ph\n", EMU_WIRE_RAM, ram);
}

static s64 zero_if_unmeasured(s64 min_ns)
{
	return min_ns == S64_MAX ? 0 : min_ns;
}

static void slot_show_state(struct emu_chip *chip, struct seq_file *s)
{
	struct emu_wire *wire = to_emu_wire(chip);

	seq_printf(s, "duty=%u\n", emu_wire_duty(wire));
	seq_printf(s, "scanning=%d\n", wire->keys.scanning);
	seq_printf(s, "bytes=%u\n", wire->bytes);
	seq_printf(s, "key_reads=%u\n", wire->key_reads);
	seq_printf(s, "edges=%u\n", wire->edges);
	seq_printf(s, "violations=%u\n", chip->broken);
	seq_printf(s, "min_period_ns=%lld\n", zero_if_unmeasured(wire->min_period_ns));
	seq_printf(s, "min_sample_ns=%lld\n", zero_if_unmeasured(wire->min_sample_ns));
	seq_printf(s, "key_changed_ns=%lld\n", emu_wire_key_changed(wire, ktime_get_ns()));
}

static bool has_keys(struct emu_chip *chip, u32 keys)
{
	return to_emu_wire(chip)->variant->has_keys && !(keys & ~ALL_KEYS);
}

static int ctl_keys(void *chip, const struct emu_args *args)
{
	if (!has_keys(chip, args->n[0]))
		return -EINVAL;

	emu_wire_press(to_emu_wire(chip), args->n[0], ktime_get_ns());
	return 0;
}

static int ctl_pulse(void *chip, const struct emu_args *args)
{
	if (!has_keys(chip, args->n[0]))
		return -EINVAL;

	emu_wire_pulse(to_emu_wire(chip), args->n[0], (s64)args->n[1] * NSEC_PER_USEC,
		       ktime_get_ns());
	return 0;
}

static int ctl_bounce(void *chip, const struct emu_args *args)
{
	if (!has_keys(chip, args->n[0]) || (args->n[0] && !args->n[1]))
		return -EINVAL;

	emu_wire_bounce(to_emu_wire(chip), args->n[0], (s64)args->n[1] * NSEC_PER_USEC,
			ktime_get_ns());
	return 0;
}

static int ctl_latch(void *chip, const struct emu_args *args)
{
	if (!args->n[0])
		return -EINVAL;

	to_emu_wire(chip)->latch_ns = (s64)args->n[0] * NSEC_PER_MSEC;
	return 0;
}

static int ctl_keys_need_display(void *chip, const struct emu_args *args)
{
	struct emu_wire *wire = to_emu_wire(chip);

	wire->keys_need_display = args->n[0];
	if (wire->keys_need_display && !wire->display_on)
		emu_wire_scan(wire, false, ktime_get_ns());

	return 0;
}

static int ctl_rise(void *chip, const struct emu_args *args)
{
	to_emu_wire(chip)->rise_ns = args->n[0];
	return 0;
}

static int ctl_undefined(void *chip, const struct emu_args *args)
{
	static const char *const names[] = {
		[EMU_UNDEFINED_0] = "0",
		[EMU_UNDEFINED_1] = "1",
		[EMU_UNDEFINED_RANDOM] = "random",
	};
	int undefined = match_string(names, ARRAY_SIZE(names), args->word[0]);

	if (undefined < 0)
		return undefined;

	to_emu_wire(chip)->undefined = undefined;
	return 0;
}

static const struct emu_command commands[] = {
	{ "keys", "n", ctl_keys },
	{ "pulse", "nn", ctl_pulse },
	{ "bounce", "nN", ctl_bounce },
	{ "latch", "n", ctl_latch },
	{ "rise", "n", ctl_rise },
	{ "undefined", "w", ctl_undefined },
	{ "keys-need-display", "b", ctl_keys_need_display },
	EMU_FLAG("mode-blanks", struct emu_wire, mode_blanks),
	EMU_FLAG("whole-reads", struct emu_wire, whole_reads),
	EMU_FLAG("spare-keys", struct emu_wire, spare_keys),
	EMU_FLAG("msb-keys", struct emu_wire, msb_keys),
	{ .more = emu_chip_commands }
};

const struct emu_slot_desc emu_wire_desc = {
	.size = sizeof(struct emu_wire),
	.init = slot_init,
	.show_state = slot_show_state,
	.show_regs = slot_show_regs,
	.commands = commands,
};
