// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests the chip models, on which the drivers' tests rely. A model must report a rule that is
 * broken by one nanosecond or one bit, and must not report one that is only just kept.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/test.h>
#include <linux/bits.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/gpio/machine.h>
#include <linux/i2c.h>
#include <linux/irqflags.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "expect.h"

#define MS		NSEC_PER_MSEC
#define LATCH_NS	(6 * MS)

/* A script is a list of bytes to send, and these. */
enum {
	STOP = 0x100,	/* of the script */
	END,		/* of a strobe or burst */
	GET,		/* read one byte */
	WAKE,		/* a burst that ends shutdown */
	START,		/* strobes that set 4 grids, clear the RAM and light up */
	SEVEN_BYTES,	/* address 0, and that many zeros */
	READ_KEYS,	/* the command, and four bytes */
	ONE_BIT,
	DRIVE_HIGH,
	DRIVE_LOW,
	OPEN_DRAIN,	/* from here on, a high line floats */
	PARK,		/* DIO, CLK and STB low */
	CLK_UP,
	WAIT_200_MS,
	WAIT_1_NS_LESS,
	POWER_OFF,
	POWER_ON,
	BROWN_OUT,
	BOOTLOADER,
	SCRAMBLE,
	MUTE,
	UNMUTE,
};

struct rule {
	const char *name;
	int type;
	const char *violation;	/* NULL if the script keeps the rules */
	u16 script[16];
};

#define KEEPS(name, type, ...)		{ name, type, NULL, { __VA_ARGS__, END, STOP } }
#define BREAKS(name, type, text, ...)	{ name, type, text, { __VA_ARGS__, END, STOP } }

enum delay { CLK_LOW, CLK_HIGH, SETUP, HOLD, CLK_TO_STB, STB_HIGH, READ_WAIT, DELAYS };

/* A chip of each kind, and a host whose clock moves only when it is told to */
struct fixture {
	struct emu_violations violations;
	struct emu_et614x et;
	struct emu_wire wire;
	struct emu_wire second;
	s64 delay[DELAYS];
	enum emu_drive one;	/* on DIO */
	enum emu_drive high;	/* on CLK and STB */
	struct emu_wire_bus bus;
	unsigned int selected;	/* a mask of the chips on the bus to strobe */
	s64 now;
	s64 rise_ns;		/* the last CLK rise */
	bool reading;
};

static int fixture_init(struct kunit *test)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);
	int i;

	if (!f)
		return -ENOMEM;

	emu_et614x_init(&f->et, EMU_ET6144, &f->violations);
	emu_wire_init(&f->wire, EMU_ET6218R, &f->violations);
	for (i = 0; i < DELAYS; i++)
		f->delay[i] = i == SETUP || i == HOLD ? 400 : 2000;
	f->one = EMU_HIGH;
	f->high = EMU_HIGH;
	f->bus = (struct emu_wire_bus){ { &f->wire }, 1 };
	f->selected = BIT(0);
	test->priv = f;

	return 0;
}

static void expect_violation(struct kunit *test, const char *text)
{
	expect_first(test, &((struct fixture *)test->priv)->violations, text);
}

static void rule_name(const struct rule *rule, char *desc)
{
	strscpy(desc, rule->name, KUNIT_PARAM_DESC_SIZE);
}

/* The first byte of a burst is the register. */
static void run_i2c(struct fixture *f, const u16 *script)
{
	struct emu_chip *chip = &f->et.chip;
	unsigned int len = 0;
	u8 burst[8];

	for (; *script != STOP; script++) {
		f->now++;
		if (*script < STOP)
			burst[len++] = *script;
		else if (*script == GET)
			emu_et614x_read(&f->et, burst[0], burst + 1, 1);
		else if (*script == WAKE)
			emu_et614x_write(&f->et, 0x00, (const u8[]){ 0x01 }, 1, f->now);
		else if (*script == BROWN_OUT)
			chip->ops->brown_out(chip, f->now);
		else if (*script == POWER_ON)
			chip->ops->power(chip, true, f->now);
		else if (len)
			emu_et614x_write(&f->et, burst[0], burst + 1, len - 1, f->now);

		if (*script >= STOP)
			len = 0;
	}
}

#define I2C(f, ...)	run_i2c(f, (const u16[]){ __VA_ARGS__, END, STOP })

static const struct rule i2c_rules[] = {
	KEEPS("read in shutdown", EMU_ET6144, 0x02, GET),
	KEEPS("wake and write in one burst", EMU_ET6144, 0x00, 0x01, 0x30, 0x0f, 0x3f),
	BREAKS("control in shutdown", EMU_ET6144, "in shutdown", 0x00, 0x00, 0x30),
	BREAKS("PWM in shutdown", EMU_ET6144, "in shutdown", 0x10, 0xff),
	BREAKS("write after a reset", EMU_ET6144, "in shutdown", WAKE, 0x00, 0xd9, 0x30),
	BREAKS("write after power-on", EMU_ET6144, "in shutdown", WAKE, POWER_ON, 0x10, 0xff),
	KEEPS("write after a brown-out", EMU_ET6144, WAKE, BROWN_OUT, 0x10, 0xff),
	BREAKS("a wake ends that excuse", EMU_ET6144, "in shutdown",
	       BROWN_OUT, WAKE, 0x00, 0x00, 0x30),
	KEEPS("reset", EMU_ET6144, 0x00, 0xd8),
	BREAKS("wrong reset code", EMU_ET6144, "reset code", 0x00, 0xd0),
	KEEPS("ET6142 clock", EMU_ET6142, 0x00, 0x07),
	BREAKS("ET6143 clock", EMU_ET6143, "reserved", 0x00, 0x03),
	KEEPS("1 grid", EMU_ET6144, WAKE, 0x01, 1 << 2),
	BREAKS("0 grids", EMU_ET6144, "scan count", WAKE, 0x01, 0),
	KEEPS("ET6142 6 grids", EMU_ET6142, WAKE, 0x01, 6 << 2),
	BREAKS("ET6142 7 grids", EMU_ET6142, "scan count", WAKE, 0x01, 7 << 2),
	KEEPS("ET6143 10 grids", EMU_ET6143, WAKE, 0x01, 10 << 2),
	BREAKS("ET6143 11 grids", EMU_ET6143, "scan count", WAKE, 0x01, 11 << 2),
	BREAKS("ET6144 13 grids", EMU_ET6144, "scan count", WAKE, 0x01, 13 << 2),
	BREAKS("register 1 bit 6", EMU_ET6144, "reserved", WAKE, 0x01, 0x58),
	KEEPS("ID written back", EMU_ET6144, WAKE, 0x02, 0x64),
	BREAKS("ID changed", EMU_ET6144, "read-only", WAKE, 0x02, 0x74),
	BREAKS("register 3 bit 6", EMU_ET6144, "reserved", WAKE, 0x03, 0x40),
	BREAKS("burst into the gap", EMU_ET6144, "undefined", WAKE, 0x03, 0x00, 0x00),
	BREAKS("read in the gap", EMU_ET6144, "undefined", 0x0f, GET),
	KEEPS("ET6142 last PWM", EMU_ET6142, WAKE, 0x57, 1),
	BREAKS("ET6142 past it", EMU_ET6142, "undefined", WAKE, 0x57, 1, 1),
	KEEPS("ET6143 last PWM", EMU_ET6143, WAKE, 0x87, 1),
	BREAKS("ET6143 past it", EMU_ET6143, "undefined", WAKE, 0x88, 1),
	KEEPS("ET6144 last PWM", EMU_ET6144, WAKE, 0x9f, 1, END, 0x9f, GET),
	BREAKS("ET6144 past it", EMU_ET6144, "undefined", 0xa0, GET),
};

KUNIT_ARRAY_PARAM(i2c_rule, i2c_rules, rule_name);

static void et614x_enforces_rule(struct kunit *test)
{
	const struct rule *rule = test->param_value;
	struct fixture *f = test->priv;

	emu_et614x_init(&f->et, rule->type, &f->violations);
	run_i2c(f, rule->script);
	expect_violation(test, rule->violation);
}

static void et614x_shows_scanned_cells_until_reset(struct kunit *test)
{
	struct fixture *f = test->priv;
	struct emu_chip *chip = &f->et.chip;
	s64 changed_ns;

	/* The last cell of the sixth grid, and the first of the seventh */
	I2C(f, WAKE, 0x57, 1, 2, END, 0x03, 0x01);
	KUNIT_EXPECT_EQ(test, chip->lit_cells, 1);
	changed_ns = chip->changed_ns;
	I2C(f, 0x57, 1, 3);
	KUNIT_EXPECT_EQ(test, chip->changed_ns, changed_ns);
	I2C(f, 0x01, 7 << 2);
	KUNIT_EXPECT_EQ(test, chip->lit_cells, 2);
	KUNIT_EXPECT_GT(test, chip->changed_ns, changed_ns);

	I2C(f, 0x00, 0xd8);
	KUNIT_EXPECT_EQ(test, memcmp(f->et.regs, "\x00\x18\x64\x1e", 4), 0);
	KUNIT_EXPECT_EQ(test, f->et.pwm[71], 0);
	KUNIT_EXPECT_EQ(test, chip->lightings, 1);
	KUNIT_EXPECT_EQ(test, chip->blanks, 1);
}

static void et614x_forgets_only_if_forgetful(struct kunit *test)
{
	struct fixture *f = test->priv;

	I2C(f, WAKE, 0x10, 9, END, 0x00, 0x00, END, 0x10, 5);
	KUNIT_EXPECT_EQ(test, f->et.pwm[0], 9);
	f->et.forgetful = true;
	I2C(f, WAKE, 0x00, 0x00);
	KUNIT_EXPECT_EQ(test, f->et.pwm[0], 0);
}

static void et614x_peak_is_the_hosts_doing(struct kunit *test)
{
	struct fixture *f = test->priv;

	emu_et614x_bootloader(&f->et, 1, 0, 0);
	I2C(f, WAKE, 0x03, 0x01);
	KUNIT_EXPECT_EQ(test, f->et.peak_microamp, 11250);

	/* Waking a chip that was left at 50 mA, even to turn it down at once */
	emu_et614x_bootloader(&f->et, 1, 0, 0);
	I2C(f, 0x00, 0x00, END, 0x00, 0x01, 0x30, 0x04, 0x01);
	KUNIT_EXPECT_EQ(test, f->et.peak_microamp, 50000);
}

static void et614x_takes_peaks_after_every_byte(struct kunit *test)
{
	struct fixture *f = test->priv;

	/* 12.5 mA on one grid; the second is not scanned, and nothing counts while dark. */
	I2C(f, WAKE, 0x01, 1 << 2, END, 0x10, 255, 255, 255, END, 0x10, 0, 51, 0, END, 0x1c, 255);
	I2C(f, 0x03, 0x03);
	KUNIT_EXPECT_EQ(test, f->et.peak_average_microamp, 2500);
	I2C(f, 0x10, 51, 0);
	KUNIT_EXPECT_EQ(test, f->et.peak_average_microamp, 5000);
	KUNIT_EXPECT_MEMEQ(test, f->et.peak_pwm, "\x33\x33\x00", 3);
	KUNIT_EXPECT_EQ(test, f->et.peak_pwm[12], 0);
	I2C(f, 0x01, 2 << 2);
	KUNIT_EXPECT_EQ(test, f->et.peak_average_microamp, 7500);
	KUNIT_EXPECT_EQ(test, f->et.peak_pwm[12], 255);

	f->et.chip.ops->scramble(&f->et.chip, 1, false, 0);
	emu_et614x_clear(&f->et);
	I2C(f, 0x10, 102);
	KUNIT_EXPECT_EQ(test, f->et.peak_average_microamp, 2500);
}

/* A transfer that begins at @now. Return: as emu_et614x_write(), or -ENXIO. */
static int put(struct fixture *f, s64 now, u8 reg, u8 value)
{
	return emu_et614x_start(&f->et, now) ?: emu_et614x_write(&f->et, reg, &value, 1, now);
}

/* Return: the register, or -ENXIO. */
static int get(struct fixture *f, s64 now, u8 reg)
{
	u8 value;

	if (emu_et614x_start(&f->et, now))
		return -ENXIO;

	emu_et614x_read(&f->et, reg, &value, 1);
	return value;
}

static void et614x_may_ignore_the_bus_after_a_reset(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->et.reset_time_ns = 2 * MS;
	KUNIT_EXPECT_EQ(test, put(f, 0, 0x00, 0xd8), 0);
	KUNIT_EXPECT_EQ(test, put(f, 2 * MS - 1, 0x00, 0x01), 0);
	KUNIT_EXPECT_EQ(test, get(f, 2 * MS - 1, 0x02), 0);
	KUNIT_EXPECT_EQ(test, get(f, 2 * MS, 0x02), 0x64);
	KUNIT_EXPECT_FALSE(test, emu_et614x_awake(&f->et));
}

static void et614x_may_be_deaf_after_a_reset(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->et.reset_time_ns = 2 * MS;
	f->et.reset_deaf = true;
	KUNIT_EXPECT_EQ(test, put(f, 0, 0x00, 0xd8), 0);
	KUNIT_EXPECT_EQ(test, get(f, 2 * MS - 1, 0x02), -ENXIO);
	KUNIT_EXPECT_EQ(test, get(f, 2 * MS, 0x02), 0x64);
}

static void et614x_may_reset_before_it_acknowledges(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->et.reset_nak = true;
	KUNIT_EXPECT_EQ(test, put(f, 0, 0x00, 0x01), 0);
	KUNIT_EXPECT_EQ(test, put(f, 0, 0x00, 0xd8), -EIO);
	KUNIT_EXPECT_FALSE(test, emu_et614x_awake(&f->et));
}

static void et614x_may_be_slow_to_power_on(struct kunit *test)
{
	struct fixture *f = test->priv;
	struct emu_chip *chip = &f->et.chip;

	f->et.power_on_time_ns = 100 * MS;
	KUNIT_EXPECT_EQ(test, get(f, 0, 0x02), 0x64);
	chip->ops->power(chip, true, 0);
	KUNIT_EXPECT_EQ(test, get(f, 100 * MS - 1, 0x02), -ENXIO);
	KUNIT_EXPECT_EQ(test, get(f, 100 * MS, 0x02), 0x64);
	chip->ops->brown_out(chip, 100 * MS);
	KUNIT_EXPECT_EQ(test, get(f, 200 * MS - 1, 0x02), -ENXIO);
}

static void et614x_may_be_blind_in_shutdown(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->et.blind_shutdown = true;
	KUNIT_EXPECT_EQ(test, get(f, 0, 0x02), 0);
	I2C(f, WAKE);
	KUNIT_EXPECT_EQ(test, get(f, 0, 0x02), 0x64);
}

static void et614x_may_be_write_only(struct kunit *test)
{
	struct fixture *f = test->priv;
	u8 regs[4];

	f->et.write_only = true;
	I2C(f, WAKE, 0x10, 9);
	emu_et614x_read(&f->et, 0x00, regs, sizeof(regs));
	KUNIT_EXPECT_EQ(test, memcmp(regs, "\x00\x00\x64\x00", 4), 0);
	KUNIT_EXPECT_EQ(test, get(f, 0, 0x10), 0);
	KUNIT_EXPECT_EQ(test, f->et.pwm[0], 9);
}

static void et614x_may_have_a_writable_id(struct kunit *test)
{
	struct fixture *f = test->priv;

	I2C(f, WAKE, 0x02, 0x03);
	KUNIT_EXPECT_EQ(test, get(f, 0, 0x02), 0x63);
	f->et.writable_id = true;
	I2C(f, 0x02, 0x03, END, 0x00, 0xd8);
	KUNIT_EXPECT_EQ(test, get(f, 0, 0x02), 0x04);
	I2C(f, BROWN_OUT);
	KUNIT_EXPECT_EQ(test, get(f, f->now, 0x02), 0x64);
}

static void et614x_may_glitch_on_control_writes(struct kunit *test)
{
	struct fixture *f = test->priv;

	I2C(f, WAKE, 0x03, 0x01, END, 0x00, 0x01, 0x18);
	f->et.control_glitch = true;
	I2C(f, 0x02, 0x64, 0x01);
	KUNIT_EXPECT_EQ(test, f->et.chip.blanks, 0);
	I2C(f, 0x00, 0x01, 0x18);
	KUNIT_EXPECT_EQ(test, f->et.chip.blanks, 2);
}

static void et614x_may_be_transposed(struct kunit *test)
{
	struct fixture *f = test->priv;

	emu_et614x_init(&f->et, EMU_ET6142, &f->violations);
	f->et.transposed = true;
	I2C(f, WAKE, 0x10 + 6 * 11 + 2, 9);
	KUNIT_EXPECT_EQ(test, f->et.pwm[2 * 12 + 11], 9);
	KUNIT_EXPECT_EQ(test, get(f, 0, 0x10 + 6 * 11 + 2), 9);
}

static void et614x_keeps_its_registers_while_mute(struct kunit *test)
{
	struct fixture *f = test->priv;
	struct emu_chip *chip = &f->et.chip;

	I2C(f, WAKE, 0x10, 9);
	chip->ops->mute(chip, true, 0);
	KUNIT_EXPECT_EQ(test, put(f, 0, 0x10, 5), -ENXIO);
	chip->ops->mute(chip, false, 0);
	KUNIT_EXPECT_EQ(test, get(f, 0, 0x10), 9);
}

static void drive_at(struct fixture *f, s64 ns, enum emu_line line, enum emu_drive drive)
{
	unsigned int i;

	f->now = ns;
	if (line != EMU_STB)
		emu_wire_bus_drive(&f->bus, line, drive, ns);
	else
		for (i = 0; i < f->bus.count; i++)
			if (f->selected & BIT(i))
				emu_wire_bus_drive(&f->bus, EMU_STB + i, drive, ns);
}

/* The host's turn to clock: wait out the last pulse, and take CLK low. */
static void clk_fall(struct fixture *f, enum delay since_rise)
{
	drive_at(f, f->now, EMU_STB, EMU_LOW);
	drive_at(f, max(f->now, f->rise_ns + f->delay[since_rise]), EMU_CLK, EMU_LOW);
	f->rise_ns = f->now + f->delay[CLK_LOW];
}

/* DIO has the right level only for the setup and hold times. */
static void send(struct fixture *f, u8 byte, int bits)
{
	for (; bits; bits--, byte >>= 1) {
		clk_fall(f, CLK_HIGH);
		drive_at(f, f->rise_ns - f->delay[SETUP], EMU_DIO, byte & 1 ? f->one : EMU_LOW);
		drive_at(f, f->rise_ns, EMU_CLK, f->high);
		drive_at(f, f->rise_ns + f->delay[HOLD], EMU_DIO, byte & 1 ? EMU_LOW : EMU_FLOAT);
	}
}

static u8 receive(struct fixture *f)
{
	u8 byte = 0;
	int i;

	for (i = 0; i < 8; i++) {
		clk_fall(f, f->reading ? CLK_HIGH : READ_WAIT);
		f->reading = true;
		byte |= emu_wire_bus_sample(&f->bus, f->rise_ns) << i;
		drive_at(f, f->rise_ns, EMU_CLK, f->high);
	}

	return byte;
}

static void end_strobe(struct fixture *f)
{
	drive_at(f, max(f->now, f->rise_ns + f->delay[CLK_TO_STB]), EMU_STB, f->high);
	f->now += f->delay[STB_HIGH];
	f->reading = false;
}

#define PHRASE(f, ...)	run_wire(f, (const u16[]){ __VA_ARGS__, STOP })
#define WIRE(f, ...)	PHRASE(f, __VA_ARGS__, END)

/* Return: the bytes read, the first of them lowest. */
static u64 run_wire(struct fixture *f, const u16 *script)
{
	struct emu_chip *chip = &f->wire.chip;
	unsigned int shift = 0;
	u64 reply = 0;

	for (; *script != STOP; script++) {
		switch (*script) {
		case END:
			end_strobe(f);
			break;
		case GET:
			reply |= (u64)receive(f) << (8 * shift++);
			break;
		case START:
			WIRE(f, 0x00, END, SEVEN_BYTES, 0, 0, 0, END, 0x88);
			break;
		case SEVEN_BYTES:
			PHRASE(f, 0xc0, 0, 0, 0, 0, 0, 0, 0);
			break;
		case READ_KEYS:
			reply = PHRASE(f, 0x42, GET, GET, GET, GET);
			shift = 4;
			break;
		case ONE_BIT:
			send(f, 0, 1);
			break;
		case DRIVE_HIGH:
		case DRIVE_LOW:
			drive_at(f, f->now, EMU_DIO, *script == DRIVE_HIGH ? EMU_HIGH : EMU_LOW);
			break;
		case OPEN_DRAIN:
			f->one = EMU_FLOAT;
			f->high = EMU_FLOAT;
			break;
		case PARK:
			drive_at(f, f->now, EMU_DIO, EMU_LOW);
			drive_at(f, f->now, EMU_CLK, EMU_LOW);
			drive_at(f, f->now, EMU_STB, EMU_LOW);
			break;
		case CLK_UP:
			f->rise_ns = f->now;
			drive_at(f, f->now, EMU_CLK, f->high);
			break;
		case WAIT_200_MS:
		case WAIT_1_NS_LESS:
			f->now += 200 * MS - (*script == WAIT_1_NS_LESS);
			break;
		case POWER_OFF:
		case POWER_ON:
			chip->ops->power(chip, *script == POWER_ON, f->now);
			break;
		case BROWN_OUT:
			chip->ops->brown_out(chip, f->now);
			break;
		case BOOTLOADER:
			chip->ops->bootloader(chip, 1, 0, f->now);
			break;
		case SCRAMBLE:
			chip->ops->scramble(chip, 1, false, f->now);
			break;
		case MUTE:
		case UNMUTE:
			emu_wire_mute(&f->wire, *script == MUTE, f->now);
			break;
		default:
			send(f, *script, 8);
		}
	}

	return reply;
}

static const struct rule wire_rules[] = {
	KEEPS("start-up", EMU_ET6218R, START, READ_KEYS),
	BREAKS("partial command", EMU_ET6218R, "partial", ONE_BIT),
	BREAKS("partial data", EMU_ET6218R, "partial", 0xc0, 0, ONE_BIT),
	BREAKS("mode bit 2", EMU_ET6218R, "NC bits", 0x04),
	BREAKS("data bit 4", EMU_ET6218R, "NC bits", 0x50),
	BREAKS("control bit 5", EMU_ET6218R, "NC bits", 0xa0),
	BREAKS("address bit 4", EMU_ET6218R, "NC bits", 0xd0),
	BREAKS("mode 2", EMU_ET6218R, "invalid mode", 0x02),
	BREAKS("ET1616 mode 1", EMU_ET1616, "invalid mode", 0x01),
	BREAKS("test mode", EMU_ET6218R, "test mode", 0x48),
	BREAKS("data bit 0", EMU_ET6218R, "invalid data", 0x41),
	BREAKS("two commands in a strobe", EMU_ET6218R, "takes none", 0x40, 0xc0),
	KEEPS("address 9", EMU_ET6218R, 0xc9, 0),
	BREAKS("address 10", EMU_ET6218R, "invalid address", 0xca),
	BREAKS("burst past 9", EMU_ET6218R, "past the last", 0xc9, 0, 0),
	BREAKS("burst to a fixed address", EMU_ET6218R, "fixed", 0x44, END, 0xc0, 0, 0),
	KEEPS("ET1616 start-up", EMU_ET1616,
	      0xc0, 0, END, 0xc2, 0, END, 0xc4, 0, END, 0xc6, 0, END, 0x8f),
	BREAKS("ET1616 address 1", EMU_ET1616, "invalid address", 0xc1),
	BREAKS("ET1616 address 8", EMU_ET1616, "invalid address", 0xc8),
	BREAKS("ET1616 burst", EMU_ET1616, "increment", 0xc0, 0, 0),
	BREAKS("ET1616 key read", EMU_ET1616, "no keys", 0x42),
	KEEPS("five key bytes", EMU_ET6218R, READ_KEYS, GET),
	BREAKS("six key bytes", EMU_ET6218R, "fifth", READ_KEYS, GET, GET),
	BREAKS("DIO not released", EMU_ET6218R, "DIO high", 0x42, DRIVE_HIGH, GET),
	BREAKS("DIO taken back", EMU_ET6218R, "DIO high", READ_KEYS, DRIVE_HIGH),
	BREAKS("DIO held low", EMU_ET6218R, "DIO low", 0x42, DRIVE_LOW, GET),
	KEEPS("write command after a read", EMU_ET6218R, READ_KEYS, END, 0x40, END, 0xc0, 0),
	BREAKS("none after a read", EMU_ET6218R, "after a read", READ_KEYS, END, 0xc0, 0),
	KEEPS("write command lost", EMU_ET6218R, READ_KEYS, END, MUTE, 0x40, END, UNMUTE, 0xc0, 0),
	KEEPS("off with undefined RAM", EMU_ET6218R, 0x87),
	KEEPS("4x8 cleared", EMU_ET6218R, 0x00, END, SEVEN_BYTES, 0, END, 0x88),
	BREAKS("4x8 a byte short", EMU_ET6218R, "address 7", 0x00, END, SEVEN_BYTES, END, 0x88),
	KEEPS("5x7 cleared", EMU_ET6218R, 0x01, END, SEVEN_BYTES, END, 0xc8, 0, END, 0x88),
	BREAKS("5x7 a byte short", EMU_ET6218R, "address 8", 0x01, END, SEVEN_BYTES, 0, END, 0x88),
	BREAKS("on with no mode", EMU_ET6218R, "any mode", SEVEN_BYTES, 0, END, 0x88),
	BREAKS("on with leftovers", EMU_ET6218R, "undefined", START, BOOTLOADER, 0x01, END, 0x88),
	KEEPS("on with noise", EMU_ET6218R, START, SCRAMBLE, 0x88),
	KEEPS("on after a brown-out", EMU_ET6218R, BROWN_OUT, START, WAIT_200_MS, 0x88),
	BREAKS("a mode ends that excuse", EMU_ET6218R, "undefined",
	       BROWN_OUT, WAIT_200_MS, 0x00, END, 0x88),
	KEEPS("200 ms after power-on", EMU_ET1616, POWER_ON, WAIT_200_MS, 0x40),
	BREAKS("1 ns sooner", EMU_ET1616, "200 ms", POWER_ON, WAIT_1_NS_LESS, 0x40),
	KEEPS("idle edges without power", EMU_ET1616, OPEN_DRAIN, POWER_OFF, PARK),
	BREAKS("command without power", EMU_ET1616, "no power: command",
	       OPEN_DRAIN, POWER_OFF, 0x40),
	BREAKS("CLK high without power", EMU_ET1616, "CLK driven high", POWER_OFF, CLK_UP),
	BREAKS("DIO high without power", EMU_ET1616, "DIO driven high", POWER_OFF, DRIVE_HIGH),
	BREAKS("STB high without power", EMU_ET1616, "STB driven high", POWER_OFF),
	BREAKS("power goes with CLK high", EMU_ET1616, "CLK driven high", 0x40, END, POWER_OFF),
	KEEPS("brown-out with CLK high", EMU_ET1616, 0x40, END, BROWN_OUT),
	KEEPS("lines held low while off", EMU_ET6218R,
	      START, PARK, POWER_OFF, POWER_ON, WAIT_200_MS, END, CLK_UP, START),
};

KUNIT_ARRAY_PARAM(wire_rule, wire_rules, rule_name);

static void wire_enforces_rule(struct kunit *test)
{
	const struct rule *rule = test->param_value;
	struct fixture *f = test->priv;

	emu_wire_init(&f->wire, rule->type, &f->violations);
	run_wire(f, rule->script);
	expect_violation(test, rule->violation);
}

static const struct minimum {
	const char *name;
	const char *violation;
	enum delay delay;
	int ns;
	bool open_drain;
} minimums[] = {
	{ "CLK low", "CLK low 399", CLK_LOW, 400 },
	{ "CLK high", "CLK high 399", CLK_HIGH, 400 },
	{ "setup", "setup 99", SETUP, 100 },
	{ "setup after a 300 ns rise", "setup 99", SETUP, 400, true },
	{ "hold", "hold 99", HOLD, 100 },
	{ "CLK to STB", "CLK to STB 999", CLK_TO_STB, 1000 },
	{ "STB high", "STB high 999", STB_HIGH, 1000 },
	{ "read wait", "key data 999", READ_WAIT, 1000 },
};

static void minimum_name(const struct minimum *minimum, char *desc)
{
	strscpy(desc, minimum->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(minimum, minimums, minimum_name);

static void wire_enforces_minimum(struct kunit *test)
{
	const struct minimum *minimum = test->param_value;
	struct fixture *f = test->priv;

	f->delay[HOLD] = 200;
	f->one = minimum->open_drain ? EMU_FLOAT : EMU_HIGH;

	f->delay[minimum->delay] = minimum->ns;
	WIRE(f, START, READ_KEYS);
	expect_violation(test, NULL);

	f->delay[minimum->delay]--;
	WIRE(f, READ_KEYS, END, 0xc0);
	expect_violation(test, minimum->violation);
}

static void an_excuse_covers_one_rule(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->violations.excused = BIT(EMU_RULE_MIN_TIME);
	f->delay[CLK_TO_STB] = 999;
	WIRE(f, 0x40);
	KUNIT_EXPECT_EQ(test, f->wire.chip.broken, 1);
	expect_violation(test, NULL);
	WIRE(f, ONE_BIT);
	expect_violation(test, "[partial-byte]");
}

static void wire_maps_ram_by_mode(struct kunit *test)
{
	struct fixture *f = test->priv;
	struct emu_chip *chip = &f->wire.chip;
	u8 cells[EMU_MAX_CELLS];

	WIRE(f, START, 0xc3, 0x20, END, 0xc8, 0x40, END, 0x00);
	emu_wire_cells(&f->wire, cells);
	KUNIT_EXPECT_EQ(test, chip->lit_cells, 1);
	KUNIT_EXPECT_EQ(test, cells[1 * 8 + 7], 255);

	WIRE(f, 0x01);
	KUNIT_EXPECT_EQ(test, chip->blanks, 1);
	KUNIT_EXPECT_FALSE(test, f->wire.keys.scanning);

	WIRE(f, 0x8b);
	emu_wire_cells(&f->wire, cells);
	KUNIT_EXPECT_EQ(test, chip->lit_cells, 1);
	KUNIT_EXPECT_EQ(test, cells[4 * 7 + 6], 255);
	KUNIT_EXPECT_EQ(test, chip->lightings, 2);
	KUNIT_EXPECT_EQ(test, emu_wire_duty(&f->wire), 10);
}

static void wire_reports_each_key_once_scanning(struct kunit *test)
{
	static const u32 replies[] = { 0x1, 0x8, 0x100, 0x800, 0x10000, 0x80000, 0x1000000 };
	struct fixture *f = test->priv;
	int key;

	f->wire.undefined = EMU_UNDEFINED_0;
	emu_wire_press(&f->wire, 0x7f, f->now);
	f->now += LATCH_NS;
	KUNIT_EXPECT_EQ(test, WIRE(f, READ_KEYS), 0);

	WIRE(f, 0x40, END, START, 0x80);
	for (key = 0; key < ARRAY_SIZE(replies); key++) {
		emu_wire_press(&f->wire, BIT(key), f->now);
		f->now += LATCH_NS;
		KUNIT_EXPECT_EQ(test, WIRE(f, READ_KEYS), replies[key]);
	}

	f->wire.undefined = EMU_UNDEFINED_1;
	KUNIT_EXPECT_EQ(test, WIRE(f, READ_KEYS, GET), 0xf6f7f6f6f6);
	KUNIT_EXPECT_EQ(test, WIRE(f, MUTE, READ_KEYS), 0xffffffff);
	expect_violation(test, NULL);
}

static void wire_sees_a_pulse_only_if_it_spans_a_latch(struct kunit *test)
{
	struct fixture *f = test->priv;
	s64 latch;
	int spans;

	f->wire.undefined = EMU_UNDEFINED_0;
	WIRE(f, START);
	latch = f->wire.keys.next_latch_ns;

	for (spans = 0; spans <= 1; spans++, latch += LATCH_NS) {
		emu_wire_pulse(&f->wire, 1, MS + spans, latch - MS);
		f->now = latch + MS;
		KUNIT_EXPECT_EQ(test, WIRE(f, READ_KEYS), spans);
	}
}

/* A lit chip that has latched @keys, and whose undefined bits are 0 */
static void start_holding(struct fixture *f, struct emu_wire *wire, u8 keys)
{
	wire->undefined = EMU_UNDEFINED_0;
	WIRE(f, START);
	emu_wire_press(wire, keys, f->now);
	f->now += LATCH_NS;
}

static void wire_may_scan_only_while_lit(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->wire.keys_need_display = true;
	start_holding(f, &f->wire, 0);
	WIRE(f, 0x80);
	emu_wire_press(&f->wire, 1, f->now);
	KUNIT_EXPECT_EQ(test, WIRE(f, WAIT_200_MS, READ_KEYS), 0);
	KUNIT_EXPECT_EQ(test, WIRE(f, 0x88, END, WAIT_200_MS, READ_KEYS), 1);
}

static void wire_may_blank_on_the_same_mode(struct kunit *test)
{
	struct fixture *f = test->priv;

	WIRE(f, START, 0x00);
	KUNIT_EXPECT_TRUE(test, f->wire.chip.showing);
	f->wire.mode_blanks = true;
	WIRE(f, 0x00);
	KUNIT_EXPECT_FALSE(test, f->wire.chip.showing);
	KUNIT_EXPECT_FALSE(test, f->wire.keys.scanning);
	KUNIT_EXPECT_EQ(test, f->wire.chip.blanks, 1);
}

static void wire_may_need_whole_reads(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->wire.whole_reads = true;
	start_holding(f, &f->wire, 1);
	KUNIT_EXPECT_EQ(test, WIRE(f, READ_KEYS), 0x01);
	KUNIT_EXPECT_EQ(test, WIRE(f, READ_KEYS), 0x0100);
	KUNIT_EXPECT_EQ(test, WIRE(f, READ_KEYS, GET), 0x010000);
	KUNIT_EXPECT_EQ(test, WIRE(f, READ_KEYS, GET), 0x01);
}

static void wire_may_set_the_spare_keys(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->wire.spare_keys = true;
	start_holding(f, &f->wire, 0);
	KUNIT_EXPECT_EQ(test, WIRE(f, READ_KEYS, GET), 0x0908000000);
}

static void wire_may_send_the_highest_bit_first(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->wire.msb_keys = true;
	start_holding(f, &f->wire, BIT(0) | BIT(3));
	KUNIT_EXPECT_EQ(test, WIRE(f, READ_KEYS), 0x1080);
	f->wire.undefined = EMU_UNDEFINED_1;
	KUNIT_EXPECT_EQ(test, WIRE(f, READ_KEYS), 0x6f6f7fef);
}

static void wire_may_latch_slowly(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->wire.latch_ns = 2 * LATCH_NS;
	start_holding(f, &f->wire, 1);
	KUNIT_EXPECT_EQ(test, WIRE(f, READ_KEYS), 0);
	f->now += LATCH_NS;
	KUNIT_EXPECT_EQ(test, WIRE(f, READ_KEYS), 1);
}

static void wire_bounces_on_top_of_held_keys(struct kunit *test)
{
	struct fixture *f = test->priv;
	int latch;

	start_holding(f, &f->wire, BIT(1));
	emu_wire_bounce(&f->wire, BIT(0), 2 * LATCH_NS, f->now);
	for (latch = 0; latch < 5; latch++) {
		f->now += LATCH_NS;
		KUNIT_EXPECT_EQ(test, WIRE(f, READ_KEYS), latch & 2 ? 0x8 : 0x9);
	}

	emu_wire_bounce(&f->wire, 0, 0, f->now);
	f->now += LATCH_NS;
	KUNIT_EXPECT_EQ(test, WIRE(f, READ_KEYS), 0x8);
}

static void add_second_chip(struct fixture *f)
{
	emu_wire_init(&f->second, EMU_ET6218R, &f->violations);
	f->bus.wires[f->bus.count++] = &f->second;
}

static void bus_lets_one_chip_reply_at_a_time(struct kunit *test)
{
	struct fixture *f = test->priv;

	add_second_chip(f);
	start_holding(f, &f->wire, BIT(0) | BIT(1));
	KUNIT_EXPECT_EQ(test, f->second.bytes, 0);
	f->selected = BIT(1);
	start_holding(f, &f->second, BIT(1) | BIT(2));
	KUNIT_EXPECT_EQ(test, WIRE(f, READ_KEYS), 0x108);
	f->selected = BIT(0);
	KUNIT_EXPECT_EQ(test, WIRE(f, READ_KEYS), 0x009);

	f->selected = BIT(0) | BIT(1);
	WIRE(f, 0x40);
	expect_violation(test, NULL);
	KUNIT_EXPECT_EQ(test, WIRE(f, READ_KEYS), 0x008);
	expect_violation(test, "2 chips reply at once");
	KUNIT_EXPECT_EQ(test, f->violations.count, 1);
}

static void bus_is_slow_to_rise_after_another_chips_reply(struct kunit *test)
{
	struct fixture *f = test->priv;

	add_second_chip(f);
	start_holding(f, &f->wire, 0);
	PHRASE(f, READ_KEYS);
	drive_at(f, f->now + MS, EMU_STB, EMU_HIGH);
	KUNIT_EXPECT_FALSE(test, emu_wire_sample(&f->second, f->now + 299));
	KUNIT_EXPECT_TRUE(test, emu_wire_sample(&f->second, f->now + 300));
}

static void wire_reads_low_until_dio_has_risen(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->wire.undefined = EMU_UNDEFINED_1;
	f->wire.rise_ns = f->delay[CLK_LOW];
	f->delay[SETUP] = f->delay[CLK_LOW];
	KUNIT_EXPECT_EQ(test, WIRE(f, 0x42, GET), 0xf6);
	KUNIT_EXPECT_EQ(test, f->wire.min_sample_ns, f->wire.rise_ns);

	/* Bits 1 and 4 follow a 0. */
	f->wire.rise_ns++;
	KUNIT_EXPECT_EQ(test, WIRE(f, 0x42, GET), 0xe4);
}

static void wire_logs_whole_strobes(struct kunit *test)
{
	struct fixture *f = test->priv;
	char *text = kunit_kzalloc(test, 4 * EMU_LOG_TOKENS, GFP_KERNEL);
	struct emu_edge trace[2];
	int i;

	KUNIT_ASSERT_NOT_NULL(test, text);
	f->wire.trace = trace;
	f->wire.trace_size = ARRAY_SIZE(trace);

	WIRE(f, 0x40, END, 0xc2, 0x5a);
	KUNIT_EXPECT_EQ(test, emu_log_format(&f->wire.log, text, 9), -E2BIG);
	KUNIT_EXPECT_EQ(test, emu_log_format(&f->wire.log, text, 10), 9);
	KUNIT_EXPECT_STREQ(test, text, "40\nc2 5a\n");
	KUNIT_EXPECT_EQ(test, f->wire.trace_len, 2);
	KUNIT_EXPECT_EQ(test, trace[0].line, EMU_STB);

	for (i = 0; i < EMU_LOG_TOKENS / 2; i++)
		WIRE(f, 0xc0, 0x01);
	emu_log_format(&f->wire.log, text, 4 * EMU_LOG_TOKENS);
	KUNIT_EXPECT_TRUE(test, strstarts(text, "c0 01\n"));
}

static void pins_fail_on_demand_and_object_to_misuse(struct kunit *test)
{
	struct emu_wire_dev *emu = kunit_kzalloc(test, sizeof(*emu), GFP_KERNEL);
	struct gpio_desc *dio;

	KUNIT_ASSERT_NOT_NULL(test, emu);
	KUNIT_ASSERT_EQ(test, emu_wire_dev_add(emu, EMU_ET6218R, NULL, "model-test", false), 0);

	dio = gpiochip_request_own_desc(&emu->pins.gc, EMU_DIO, "dio", GPIO_ACTIVE_HIGH, GPIOD_IN);
	if (IS_ERR(dio)) {
		KUNIT_FAIL(test, "no DIO: %pe", dio);
		goto remove;
	}

	emu->pins.fail_in = 2;
	KUNIT_EXPECT_EQ(test, gpiod_get_value(dio), 1);
	KUNIT_EXPECT_EQ(test, gpiod_direction_output(dio, 0), -EIO);
	KUNIT_EXPECT_EQ(test, emu->wire.edges, 0);
	KUNIT_EXPECT_EQ(test, gpiod_direction_output(dio, 0), 0);
	KUNIT_EXPECT_EQ(test, gpiod_get_value(dio), 0);
	KUNIT_EXPECT_EQ(test, emu->host.violations.count, 0);

	local_irq_disable();
	gpiod_set_value(dio, 1);
	local_irq_enable();
	KUNIT_EXPECT_EQ(test, emu->host.violations.count, 1);

	emu->host.suspended = true;
	gpiod_set_value(dio, 0);
	KUNIT_EXPECT_EQ(test, emu->host.violations.count, 2);

	gpiochip_free_own_desc(dio);
remove:
	emu_wire_dev_remove(emu);
}

static struct kunit_case model_cases[] = {
	KUNIT_CASE_PARAM(et614x_enforces_rule, i2c_rule_gen_params),
	KUNIT_CASE(et614x_shows_scanned_cells_until_reset),
	KUNIT_CASE(et614x_forgets_only_if_forgetful),
	KUNIT_CASE(et614x_peak_is_the_hosts_doing),
	KUNIT_CASE(et614x_takes_peaks_after_every_byte),
	KUNIT_CASE(et614x_may_ignore_the_bus_after_a_reset),
	KUNIT_CASE(et614x_may_be_deaf_after_a_reset),
	KUNIT_CASE(et614x_may_reset_before_it_acknowledges),
	KUNIT_CASE(et614x_may_be_slow_to_power_on),
	KUNIT_CASE(et614x_may_be_blind_in_shutdown),
	KUNIT_CASE(et614x_may_be_write_only),
	KUNIT_CASE(et614x_may_have_a_writable_id),
	KUNIT_CASE(et614x_may_glitch_on_control_writes),
	KUNIT_CASE(et614x_may_be_transposed),
	KUNIT_CASE(et614x_keeps_its_registers_while_mute),
	KUNIT_CASE_PARAM(wire_enforces_rule, wire_rule_gen_params),
	KUNIT_CASE_PARAM(wire_enforces_minimum, minimum_gen_params),
	KUNIT_CASE(an_excuse_covers_one_rule),
	KUNIT_CASE(wire_maps_ram_by_mode),
	KUNIT_CASE(wire_reports_each_key_once_scanning),
	KUNIT_CASE(wire_sees_a_pulse_only_if_it_spans_a_latch),
	KUNIT_CASE(wire_may_scan_only_while_lit),
	KUNIT_CASE(wire_may_blank_on_the_same_mode),
	KUNIT_CASE(wire_may_need_whole_reads),
	KUNIT_CASE(wire_may_set_the_spare_keys),
	KUNIT_CASE(wire_may_send_the_highest_bit_first),
	KUNIT_CASE(wire_may_latch_slowly),
	KUNIT_CASE(wire_bounces_on_top_of_held_keys),
	KUNIT_CASE(bus_lets_one_chip_reply_at_a_time),
	KUNIT_CASE(bus_is_slow_to_rise_after_another_chips_reply),
	KUNIT_CASE(wire_reads_low_until_dio_has_risen),
	KUNIT_CASE(wire_logs_whole_strobes),
	KUNIT_CASE(pins_fail_on_demand_and_object_to_misuse),
	{ }
};

static struct kunit_suite model_suite = {
	.name = "etek_model_chips",
	.init = fixture_init,
	.test_cases = model_cases,
};

kunit_test_suite(model_suite);

MODULE_AUTHOR("The etek-leds project");
MODULE_DESCRIPTION("KUnit tests of the ETEK chip models");
MODULE_LICENSE("GPL");
