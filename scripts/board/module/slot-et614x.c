// SPDX-License-Identifier: GPL-2.0-only
/* An ET6142, ET6143 or ET6144 on the board. */

#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "board.h"

static void slot_init(struct emu_chip *chip, int type, struct emu_violations *violations)
{
	emu_et614x_init(to_emu_et614x(chip), type, violations);
}

static int slot_start(struct emu_chip *chip, s64 now)
{
	return emu_et614x_start(to_emu_et614x(chip), now);
}

static int slot_write(struct emu_chip *chip, u8 reg, const u8 *data, size_t len, s64 now)
{
	return emu_et614x_write(to_emu_et614x(chip), reg, data, len, now);
}

static void slot_read(struct emu_chip *chip, u8 reg, u8 *data, size_t len)
{
	emu_et614x_read(to_emu_et614x(chip), reg, data, len);
}

static void slot_show_regs(struct emu_chip *chip, struct seq_file *s)
{
	seq_printf(s, "%4ph\n", to_emu_et614x(chip)->regs);
}

static void slot_show_state(struct emu_chip *chip, struct seq_file *s)
{
	static const char *const segment_blanking[] = { "off", "weak", "medium", "strong" };
	static const char *const grid_blanking[] = { "off", "off", "weak", "strong" };
	struct emu_et614x *et = to_emu_et614x(chip);

	seq_printf(s, "awake=%d\n", emu_et614x_awake(et));
	seq_printf(s, "microamp=%u\n", emu_et614x_microamp(et));
	seq_printf(s, "package_microamp=%u\n", emu_et614x_package_microamp(et));
	seq_printf(s, "peak_microamp=%u\n", et->peak_microamp);
	seq_printf(s, "peak_average_microamp=%u\n", et->peak_average_microamp);
	seq_printf(s, "clock_hz=%u\n", 1000000 << (et->regs[0] >> 1 & 3));
	seq_printf(s, "line_feed=%u\n", 4 + 4 * (et->regs[1] & 3));
	seq_printf(s, "segment_blanking=%s\n", segment_blanking[et->regs[2] >> 2 & 3]);
	seq_printf(s, "grid_blanking=%s\n", grid_blanking[et->regs[2] & 3]);
}

static int ctl_strict_reads(void *chip, const struct emu_args *args)
{
	to_emu_et614x(chip)->lax_reads = !args->n[0];
	return 0;
}

static int ctl_reset_time(void *chip, const struct emu_args *args)
{
	static const char *const names[] = { "ignore", "deaf" };
	int deaf = match_string(names, ARRAY_SIZE(names), args->word[1]);

	if (deaf < 0)
		return deaf;

	to_emu_et614x(chip)->reset_time_ns = (s64)args->n[0] * NSEC_PER_USEC;
	to_emu_et614x(chip)->reset_deaf = deaf;
	return 0;
}

static int ctl_power_on_time(void *chip, const struct emu_args *args)
{
	to_emu_et614x(chip)->power_on_time_ns = (s64)args->n[0] * NSEC_PER_MSEC;
	return 0;
}

static const struct emu_command commands[] = {
	{ "strict-reads", "b", ctl_strict_reads },
	{ "reset-time", "nw", ctl_reset_time },
	{ "power-on-time", "n", ctl_power_on_time },
	EMU_FLAG("forgetful", struct emu_et614x, forgetful),
	EMU_FLAG("reset-nak", struct emu_et614x, reset_nak),
	EMU_FLAG("blind-shutdown", struct emu_et614x, blind_shutdown),
	EMU_FLAG("write-only", struct emu_et614x, write_only),
	EMU_FLAG("writable-id", struct emu_et614x, writable_id),
	EMU_FLAG("control-glitch", struct emu_et614x, control_glitch),
	EMU_FLAG("transposed", struct emu_et614x, transposed),
	EMU_FLAG("blind", struct emu_et614x, blind),
	EMU_FLAG("no-reset", struct emu_et614x, no_reset),
	{ .more = emu_chip_commands }
};

const struct emu_slot_desc emu_et614x_desc = {
	.size = sizeof(struct emu_et614x),
	.init = slot_init,
	.show_state = slot_show_state,
	.show_regs = slot_show_regs,
	.commands = commands,
	.start = slot_start,
	.write = slot_write,
	.read = slot_read,
};
