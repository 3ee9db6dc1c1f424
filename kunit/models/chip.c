// SPDX-License-Identifier: GPL-2.0-only
/*
 * Code that all chip models share. It records the datasheet rules that were broken, and what
 * the display shows.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/bits.h>
#include <linux/export.h>
#include <linux/module.h>
#include <linux/printk.h>
#include <linux/stdarg.h>

#include "internal.h"

const char *const emu_rule_names[EMU_RULES] = {
	[EMU_RULE_SUSPENDED] = "suspended",
	[EMU_RULE_IRQS_OFF] = "irqs-off",
	[EMU_RULE_SHUTDOWN] = "shutdown",
	[EMU_RULE_REGISTER] = "register",
	[EMU_RULE_VALUE] = "value",
	[EMU_RULE_MIN_TIME] = "min-time",
	[EMU_RULE_PARTIAL_BYTE] = "partial-byte",
	[EMU_RULE_NOT_READY] = "not-ready",
	[EMU_RULE_HIGH_UNPOWERED] = "high-unpowered",
	[EMU_RULE_COMMAND] = "command",
	[EMU_RULE_DATA] = "data",
	[EMU_RULE_KEY_READ] = "key-read",
	[EMU_RULE_UNDEFINED_PICTURE] = "undefined-picture",
};
EXPORT_SYMBOL_GPL(emu_rule_names);

void emu_violate(struct emu_violations *violations, enum emu_rule rule, const char *fmt, ...)
{
	va_list args;
	struct va_format vaf = { .fmt = fmt, .va = &args };
	unsigned int index;

	if (violations->excused & BIT(rule))
		return;

	index = violations->count++;
	if (index >= EMU_VIOLATIONS_KEPT)
		return;

	va_start(args, fmt);
	snprintf(violations->text[index], sizeof(violations->text[index]), "%pV [%s]", &vaf,
		 emu_rule_names[rule]);
	va_end(args);
}
EXPORT_SYMBOL_GPL(emu_violate);

void emu_chip_violate(struct emu_chip *chip, enum emu_rule rule, const char *fmt, ...)
{
	va_list args;
	struct va_format vaf = { .fmt = fmt, .va = &args };

	chip->broken++;

	va_start(args, fmt);
	if (chip->address)
		emu_violate(chip->violations, rule, "%s@%02x: %pV", chip->name, chip->address,
			    &vaf);
	else
		emu_violate(chip->violations, rule, "%s: %pV", chip->name, &vaf);
	va_end(args);
}
EXPORT_SYMBOL_GPL(emu_chip_violate);

/* @cells and @signature describe the picture that the chip gives if it is @showing. */
void emu_chip_update(struct emu_chip *chip, bool showing, unsigned int cells, u64 signature,
		     s64 now)
{
	if (!showing)
		cells = 0;
	/* All dark pictures look the same. */
	if (!cells)
		signature = 0;

	if (cells && !chip->lit_cells) {
		chip->lightings++;
		chip->lit_ns = now;
	}
	if (signature != chip->signature)
		chip->changed_ns = now;

	chip->showing = showing;
	chip->lit_cells = cells;
	chip->signature = signature;
}

void emu_chip_clear(struct emu_chip *chip)
{
	chip->lightings = 0;
	chip->blanks = 0;
	chip->writes = 0;
}
EXPORT_SYMBOL_GPL(emu_chip_clear);

MODULE_AUTHOR("The etek-leds project");
MODULE_DESCRIPTION("Models of the ETEK LED controllers and their buses");
MODULE_LICENSE("GPL");
