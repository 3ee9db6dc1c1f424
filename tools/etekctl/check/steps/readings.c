// SPDX-License-Identifier: GPL-2.0-only
/* Tests our assumptions about the datasheet on one ET614x. No test turns the display on. */

#include <errno.h>
#include <linux/i2c.h>
#include <linux/i2c-dev.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/util.h"
#include "base/wait.h"
#include "check/shared/verdict.h"
#include "readings.h"

#define POWER			0
#define   SHUTDOWN		0x00
#define   AWAKE			0x01
#define   RESET			0xd8
#define BLANKING		2
#define   ID_MASK		0xf0
#define   ID			0x60
#define   ID_AND_DEFAULT	0x64
#define   OTHER_BLANKING	0x08
#define OUTPUT			3
#define   DISPLAY_ON		0x01

/* What the driver allows for a soft reset, and what we do. */
#define DRIVER_RESET_NS		(3 * NS_PER_MS)
#define PATIENCE_NS		(50 * NS_PER_MS)
#define RESET_TRIALS		12

#define EITHER_WAY		"the driver works either way"

static const struct {
	const char *reading, *if_wrong;
} readings[] = {
	[READS_AWAKE] = { "register 2 can be read while the chip is awake",
			  "if it blinks each second, write 0 to refresh_ms" },
	[RESET_DARKENS] = { "a soft reset turns the display off", "it stays lit at brightness 0" },
	[READS_IN_SHUTDOWN] = { "registers can be read in shutdown", "the probe needs force=1" },
	[CONTROLS_READ_BACK] = { "the control bits read back", EITHER_WAY },
	[ID_IGNORES_WRITES] = { "the ID bits ignore writes", EITHER_WAY },
	[SURVIVES_SHUTDOWN] = { "registers survive shutdown", EITHER_WAY },
	[RESET_ACKNOWLEDGED] = { "the reset code is acknowledged", EITHER_WAY },
	[RESET_TIME] = { "3 ms are enough after a soft reset", "the driver must wait longer" },
	[POWER_ON_TIME] = { "100 ms are enough after power-on", "" },
};

/* Every adapter that the driver can use has these transfers. Returns the byte, or -1. */
static int transfer(struct et614x *chip, u8 direction, u8 reg, u8 value)
{
	union i2c_smbus_data data = { .byte = value };
	struct i2c_smbus_ioctl_data request = { direction, reg, I2C_SMBUS_BYTE_DATA, &data };
	int result;

	chip->stopped = chip->stopped ?: chip->disturbance(chip->panel);
	if (chip->stopped)
		return -1;

	/* Without force, i2c-dev refuses an address that a driver has. */
	result = ioctl(chip->fd, I2C_SLAVE_FORCE, chip->address);
	chip->began_ns = now_ns();
	result = result ?: ioctl(chip->fd, I2C_SMBUS, &request);
	chip->ended_ns = now_ns();

	return result ? -1 : data.byte;
}

static int must(struct et614x *chip, int result)
{
	if (result < 0 && !chip->stopped)
		chip->stopped = join("a transfer failed", ": ", strerror(errno));

	return result;
}

static int get(struct et614x *chip, u8 reg)
{
	return must(chip, transfer(chip, I2C_SMBUS_READ, reg, 0));
}

static void set(struct et614x *chip, u8 reg, u8 value)
{
	must(chip, transfer(chip, I2C_SMBUS_WRITE, reg, value));
}

static void judge(struct et614x *chip, enum reading reading, bool holds)
{
	chip->stopped = chip->stopped ?: chip->disturbance(chip->panel);
	if (!chip->stopped)
		chip->verdicts[reading] = holds ? CONFIRMED : NOT_CONFIRMED;
}

/* Only reads, while the driver has the display on. */
void readings_try_lit(struct et614x *chip)
{
	judge(chip, READS_AWAKE, (get(chip, BLANKING) & ID_MASK) == ID);
	judge(chip, CONTROLS_READ_BACK, get(chip, POWER) & AWAKE && get(chip, OUTPUT) & DISPLAY_ON);

	/* With force=1, the driver may have been given some other chip. */
	if (chip->verdicts[READS_AWAKE] == NOT_CONFIRMED)
		chip->stopped = "a chip that does not show its ID is not written to";
}

/* The chip is ready once it takes a write, and register 2 has lost what we put there. */
static void try_reset(struct et614x *chip, s64 pause_ns)
{
	s64 earliest, latest, missed = 0, took;
	bool acknowledged, ready;

	set(chip, BLANKING, ID | OTHER_BLANKING);
	acknowledged = transfer(chip, I2C_SMBUS_WRITE, POWER, RESET) >= 0;
	earliest = chip->began_ns;
	latest = chip->ended_ns;
	if (pause_ns)
		usleep(pause_ns / 1000);

	/* A miss counts the least time that can have passed since the reset, a hit the most. */
	do {
		s64 least;

		ready = transfer(chip, I2C_SMBUS_WRITE, POWER, AWAKE) >= 0;
		least = chip->began_ns - latest;
		took = chip->ended_ns - earliest;
		ready = ready && transfer(chip, I2C_SMBUS_READ, BLANKING, 0) == ID_AND_DEFAULT;
		missed = ready ? missed : least;
	} while (!ready && !chip->stopped && missed < PATIENCE_NS);
	if (!ready) {
		chip->stopped = chip->stopped ?: "a soft reset did not restore register 2";
		return;
	}

	judge(chip, RESET_ACKNOWLEDGED, acknowledged);
	if (took <= DRIVER_RESET_NS || missed > DRIVER_RESET_NS)
		judge(chip, RESET_TIME, took <= DRIVER_RESET_NS);
}

/*
 * A slow machine looks at the chip so seldom that it can miss the time between
 * the end of the reset and the driver's limit. So each trial starts to look later.
 */
static void time_reset(struct et614x *chip)
{
	for (int trial = 0; trial < RESET_TRIALS; trial++) {
		try_reset(chip, trial * DRIVER_RESET_NS / RESET_TRIALS);
		if (chip->stopped || chip->verdicts[RESET_TIME] != NOT_SEEN)
			return;
	}

	chip->why_not_seen[RESET_TIME] = "too close to tell, or the machine is busy";
}

/* After the driver's soft reset. Leaves the chip in a state that the driver sets up anew. */
void readings_try_dark(struct et614x *chip)
{
	bool readable = chip->verdicts[CONTROLS_READ_BACK] == CONFIRMED;
	bool still_on = get(chip, OUTPUT) & DISPLAY_ON;

	if (!still_on) {
		judge(chip, READS_IN_SHUTDOWN, (get(chip, BLANKING) & ID_MASK) == ID);
		/* In shutdown it may read as 0, whatever it holds. */
		set(chip, POWER, AWAKE);
		still_on = get(chip, OUTPUT) & DISPLAY_ON;
	}
	if (readable)
		judge(chip, RESET_DARKENS, !still_on);
	else if (!chip->stopped)
		chip->why_not_seen[RESET_DARKENS] = "the control bits do not read back";
	if (still_on && !chip->stopped)
		chip->stopped = "the display stays on";

	set(chip, BLANKING, OTHER_BLANKING);
	judge(chip, ID_IGNORES_WRITES, (get(chip, BLANKING) & ID_MASK) == ID);

	set(chip, BLANKING, ID | OTHER_BLANKING);
	set(chip, POWER, SHUTDOWN);
	set(chip, POWER, AWAKE);
	judge(chip, SURVIVES_SHUTDOWN, get(chip, BLANKING) == (ID | OTHER_BLANKING));

	time_reset(chip);
}

void readings_note(const struct et614x *chip, struct subject *subject)
{
	for (int i = 0; i < NUM_READINGS; i++) {
		const char *text = formatted("%#x: %s", chip->address, readings[i].reading);
		const char *why = i == POWER_ON_TIME ? "that takes a power cut" :
						       chip->why_not_seen[i] ?: chip->stopped;

		if (chip->verdicts[i] == CONFIRMED)
			note(subject, "Confirmed", text);
		else if (chip->verdicts[i] == NOT_CONFIRMED)
			note(subject, "Not confirmed", join(text, "; ", readings[i].if_wrong));
		else
			not_seen(subject, join(text, "; ", why));
	}
}
