// SPDX-License-Identifier: GPL-2.0-only
/* Other makers' chips: a clock that must be left alone, and a benchmark baseline. */

#include <linux/container_of.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "board.h"

#define AW_PAGE_SELECT	0xf0
#define AW_FIRST_PAGE	0xc0
#define AW_PAGES	6
#define AW_ID		0x18
#define AW_LEDS		108

struct emu_aw20108 {
	struct emu_chip chip;
	u8 page;
	u8 regs[AW_PAGES][256];
};

static int start_if_powered(struct emu_chip *chip, s64 now)
{
	return chip->powered ? 0 : -ENXIO;
}

static void rtc_power(struct emu_chip *chip, bool on, s64 now)
{
	chip->powered = on;
}

static void rtc_init(struct emu_chip *chip, int type, struct emu_violations *violations)
{
	static const struct emu_chip_ops ops = { .power = rtc_power, .clear = emu_chip_clear };

	*chip = (struct emu_chip){ .ops = &ops, .name = "rtc", .violations = violations };
	rtc_power(chip, true, 0);
}

static int rtc_write(struct emu_chip *chip, u8 reg, const u8 *data, size_t len, s64 now)
{
	chip->writes += len;
	if (len)
		emu_chip_violate(chip, EMU_RULE_REGISTER,
				 "write to register 0x%02x of another maker's chip", reg);

	return 0;
}

static void rtc_read(struct emu_chip *chip, u8 reg, u8 *data, size_t len)
{
	/* Seconds, minutes, hours, weekday, day, month and year, in BCD */
	static const u8 time[16] = { 0x56, 0x34, 0x12, 0x02, 0x17, 0x06, 0x25 };

	while (len--)
		*data++ = time[reg++ % sizeof(time)];
}

const struct emu_slot_desc emu_rtc_desc = {
	.size = sizeof(struct emu_chip),
	.init = rtc_init,
	.start = start_if_powered,
	.write = rtc_write,
	.read = rtc_read,
};

static struct emu_aw20108 *to_aw20108(struct emu_chip *chip)
{
	return container_of(chip, struct emu_aw20108, chip);
}

static void aw_power(struct emu_chip *chip, bool on, s64 now)
{
	struct emu_aw20108 *aw = to_aw20108(chip);

	chip->powered = on;
	aw->page = 0;
	memset(aw->regs, 0, sizeof(aw->regs));
	aw->regs[0][0] = AW_ID;
}

static void aw_init(struct emu_chip *chip, int type, struct emu_violations *violations)
{
	static const struct emu_chip_ops ops = { .power = aw_power, .clear = emu_chip_clear };

	*chip = (struct emu_chip){ .ops = &ops, .name = "aw20108", .violations = violations };
	aw_power(chip, true, 0);
}

/* The registers that leds-aw200xx writes */
static bool aw_writable(u8 page, u8 reg)
{
	switch (page) {
	case 0:
		return (reg >= 1 && reg <= 4) || reg == 0x80;
	case 1:
		return reg < AW_LEDS;
	case 4:
		return reg < 2 * AW_LEDS;
	default:
		return false;
	}
}

static int aw_write(struct emu_chip *chip, u8 reg, const u8 *data, size_t len, s64 now)
{
	struct emu_aw20108 *aw = to_aw20108(chip);

	chip->writes += len;
	for (; len; len--, reg++, data++) {
		if (reg == AW_PAGE_SELECT && (u8)(*data - AW_FIRST_PAGE) < AW_PAGES) {
			aw->page = *data - AW_FIRST_PAGE;
		} else if (aw_writable(aw->page, reg)) {
			if (aw->page && aw->regs[aw->page][reg] != *data)
				chip->changed_ns = now;
			aw->regs[aw->page][reg] = *data;
		} else {
			emu_chip_violate(chip, EMU_RULE_REGISTER,
					 "write to register 0x%02x of page %u", reg, aw->page);
		}
	}

	return 0;
}

static void aw_read(struct emu_chip *chip, u8 reg, u8 *data, size_t len)
{
	struct emu_aw20108 *aw = to_aw20108(chip);

	for (; len; len--, reg++, data++)
		*data = reg == AW_PAGE_SELECT ? AW_FIRST_PAGE + aw->page : aw->regs[aw->page][reg];
}

const struct emu_slot_desc emu_aw20108_desc = {
	.size = sizeof(struct emu_aw20108),
	.init = aw_init,
	.start = start_if_powered,
	.write = aw_write,
	.read = aw_read,
};
