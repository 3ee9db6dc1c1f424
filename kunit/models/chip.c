// SPDX-License-Identifier: GPL-2.0-only
/* The bookkeeping that all chips share: broken rules, and what the eye sees. */

#include <linux/export.h>
#include <linux/module.h>
#include <linux/printk.h>
#include <linux/stdarg.h>

#include "internal.h"

void emu_violate(struct emu_violations *violations, const char *fmt, ...)
{
	unsigned int index = violations->count++;
	va_list args;

	if (index >= EMU_VIOLATIONS_KEPT)
		return;

	va_start(args, fmt);
	vsnprintf(violations->text[index], sizeof(violations->text[index]), fmt, args);
	va_end(args);
}
EXPORT_SYMBOL_GPL(emu_violate);

void emu_chip_violate(struct emu_chip *chip, const char *fmt, ...)
{
	va_list args;
	struct va_format rule = { .fmt = fmt, .va = &args };

	chip->broken++;

	va_start(args, fmt);
	if (chip->address)
		emu_violate(chip->violations, "%s@%02x: %pV", chip->name, chip->address, &rule);
	else
		emu_violate(chip->violations, "%s: %pV", chip->name, &rule);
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

	if (cells && !chip->lit_cells)
		chip->lightings++;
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

MODULE_DESCRIPTION("Models of the ETEK LED controllers and their buses");
MODULE_LICENSE("GPL");
