// SPDX-License-Identifier: GPL-2.0-only
/*
 * A GPIO controller that passes its edges, with their times, to three-wire chips.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/container_of.h>
#include <linux/delay.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/gpio/driver.h>
#include <linux/irqflags.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include "compat.h"
#include "internal.h"

/* As an expander on a fast bus would take */
#define SLEEP_MIN_US	20
#define SLEEP_MAX_US	40

enum emu_pins_call { CALL_SET, CALL_DIRECTION, CALL_GET };

static struct emu_pins *to_pins(struct gpio_chip *gc)
{
	return container_of(gc, struct emu_pins, gc);
}

static bool should_fail_call(struct emu_pins *pins)
{
	unsigned int i;

	if (!pins->fail_in || --pins->fail_in)
		return false;

	/* The host can only give up, wherever in a byte it is. */
	for (i = 0; i < pins->bus.count; i++)
		pins->bus.wires[i]->lines.excused = true;

	return true;
}

static __always_inline s64 pins_now(struct emu_pins *pins)
{
	if (IS_ENABLED(CONFIG_KUNIT) && pins->clock)
		return pins->clock(pins);

	return ktime_get_ns();
}

/* Benchmarks time these two, so a chip that is alone is spared the bus's loops. */
static __always_inline void drive_line(struct emu_pins *pins, unsigned int line,
				       enum emu_drive drive, s64 now)
{
	if (likely(pins->alone))
		emu_wire_drive(pins->alone, line, drive, now);
	else
		emu_wire_bus_drive(&pins->bus, line, drive, now);
}

static __always_inline bool sample_dio(struct emu_pins *pins, s64 now)
{
	if (likely(pins->alone))
		return emu_wire_sample(pins->alone, now);

	return emu_wire_bus_sample(&pins->bus, now);
}

/* Inlined, so that each operation keeps only its own branch. */
static __always_inline int emu_pins_call(struct gpio_chip *gc, enum emu_pins_call call,
					 unsigned int offset, enum emu_drive drive)
{
	struct emu_pins *pins = to_pins(gc);
	struct emu_host *host = pins->host;
	unsigned long flags;
	unsigned int line;
	int ret = 0;

	if (gc->can_sleep)
		usleep_range(SLEEP_MIN_US, SLEEP_MAX_US);

	raw_spin_lock_irqsave(&host->lock, flags);

	if (unlikely(irqs_disabled_flags(flags))) {
		pins->irqs_off++;
		emu_violate(&host->violations, EMU_RULE_IRQS_OFF,
			    "gpio: line %u used with interrupts off", offset);
	}
	if (unlikely(host->suspended))
		emu_violate(&host->violations, EMU_RULE_SUSPENDED,
			    "gpio: line %u used while suspended", offset);

	line = pins->line[offset];
	if (call != CALL_SET && should_fail_call(pins)) {
		ret = -EIO;
	} else if (call == CALL_GET) {
		if (line == EMU_DIO)
			ret = sample_dio(pins, pins_now(pins));
		else
			ret = pins->drive[offset] != EMU_LOW;
	} else if (call == CALL_DIRECTION || pins->drive[offset] != EMU_FLOAT) {
		/* Setting a value does nothing to an input. */
		pins->drive[offset] = drive;
		if (line != EMU_UNCONNECTED)
			drive_line(pins, line, drive, pins_now(pins));
	}

	raw_spin_unlock_irqrestore(&host->lock, flags);

	return ret;
}

static int emu_pins_set(struct gpio_chip *gc, unsigned int offset, int value)
{
	return emu_pins_call(gc, CALL_SET, offset, value ? EMU_HIGH : EMU_LOW);
}

static int emu_pins_get(struct gpio_chip *gc, unsigned int offset)
{
	return emu_pins_call(gc, CALL_GET, offset, EMU_FLOAT);
}

static int emu_pins_input(struct gpio_chip *gc, unsigned int offset)
{
	return emu_pins_call(gc, CALL_DIRECTION, offset, EMU_FLOAT);
}

static int emu_pins_output(struct gpio_chip *gc, unsigned int offset, int value)
{
	return emu_pins_call(gc, CALL_DIRECTION, offset, value ? EMU_HIGH : EMU_LOW);
}

static int emu_pins_get_direction(struct gpio_chip *gc, unsigned int offset)
{
	if (READ_ONCE(to_pins(gc)->drive[offset]) == EMU_FLOAT)
		return GPIO_LINE_DIRECTION_IN;

	return GPIO_LINE_DIRECTION_OUT;
}

/* All lines floating and unconnected, with no fault armed */
void emu_pins_init(struct emu_pins *pins, struct emu_host *host)
{
	pins->host = host;
	pins->bus = (struct emu_wire_bus){};
	pins->alone = NULL;
	pins->fail_in = 0;
	memset(pins->line, EMU_UNCONNECTED, sizeof(pins->line));
	memset(pins->drive, EMU_FLOAT, sizeof(pins->drive));
}
EXPORT_SYMBOL_GPL(emu_pins_init);

/* Return: whether a chip can go on @offsets, which is indexed by enum emu_line. */
bool emu_pins_can_connect(const struct emu_pins *pins, const u32 *offsets)
{
	u32 clk = offsets[EMU_CLK], dio = offsets[EMU_DIO], stb = offsets[EMU_STB];

	if (pins->bus.count == EMU_MAX_WIRES || max3(clk, dio, stb) >= EMU_PINS)
		return false;
	if (!pins->bus.count)
		return clk != dio && dio != stb && clk != stb;

	return pins->line[clk] == EMU_CLK && pins->line[dio] == EMU_DIO &&
	       pins->line[stb] == EMU_UNCONNECTED;
}
EXPORT_SYMBOL_GPL(emu_pins_can_connect);

/* Once the GPIOs are in use, hold the lock. */
void emu_pins_connect(struct emu_pins *pins, struct emu_wire *wire, const u32 *offsets)
{
	enum emu_drive drive[EMU_LINES];
	int line;

	for (line = 0; line < EMU_LINES; line++)
		drive[line] = pins->drive[offsets[line]];
	emu_wire_connect(wire, drive);

	pins->line[offsets[EMU_CLK]] = EMU_CLK;
	pins->line[offsets[EMU_DIO]] = EMU_DIO;
	pins->line[offsets[EMU_STB]] = EMU_STB + pins->bus.count;
	pins->alone = pins->bus.count ? NULL : wire;
	pins->bus.wires[pins->bus.count++] = wire;
}
EXPORT_SYMBOL_GPL(emu_pins_connect);

/* The host is gone: all lines float, and the chips see no edge. Hold the lock. */
void emu_pins_float(struct emu_pins *pins)
{
	static const enum emu_drive floating[] = { EMU_FLOAT, EMU_FLOAT, EMU_FLOAT };
	unsigned int i;

	memset(pins->drive, EMU_FLOAT, sizeof(pins->drive));
	for (i = 0; i < pins->bus.count; i++)
		emu_wire_connect(pins->bus.wires[i], floating);
}
EXPORT_SYMBOL_GPL(emu_pins_float);

int emu_pins_add(struct emu_pins *pins, struct device *parent, struct fwnode_handle *fwnode,
		 const char *label, bool sleeping)
{
	pins->gc = (struct gpio_chip){
		.label = label,
		.parent = parent,
		.fwnode = fwnode,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = EMU_PINS,
		.can_sleep = sleeping,
		.get_direction = emu_pins_get_direction,
		.direction_input = emu_pins_input,
		.direction_output = emu_pins_output,
		.get = emu_pins_get,
		.set = emu_pins_set,
	};

	return gpiochip_add_data(&pins->gc, pins);
}
EXPORT_SYMBOL_GPL(emu_pins_add);

/**
 * emu_wire_dev_add() - register a GPIO controller with a three-wire chip on it
 * @emu: the controller and the chip, which are initialised here
 * @type: the chip
 * @parent: the controller's parent device, or NULL
 * @label: the controller's label, for a lookup table
 * @sleeping: whether every GPIO call sleeps
 *
 * Return: 0 or a negative error code.
 */
int emu_wire_dev_add(struct emu_wire_dev *emu, enum emu_wire_type type, struct device *parent,
		     const char *label, bool sleeping)
{
	static const u32 offsets[] = { EMU_CLK, EMU_DIO, EMU_STB };

	memset(emu, 0, sizeof(*emu));
	raw_spin_lock_init(&emu->host.lock);
	emu_wire_init(&emu->wire, type, &emu->host.violations);
	emu_pins_init(&emu->pins, &emu->host);
	emu_pins_connect(&emu->pins, &emu->wire, offsets);

	return emu_pins_add(&emu->pins, parent, NULL, label, sleeping);
}
EXPORT_SYMBOL_GPL(emu_wire_dev_add);

void emu_wire_dev_remove(struct emu_wire_dev *emu)
{
	gpiochip_remove(&emu->pins.gc);
}
EXPORT_SYMBOL_GPL(emu_wire_dev_remove);
