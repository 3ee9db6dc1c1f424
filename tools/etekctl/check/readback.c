// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests whether a real ET614x behaves as we assume where its datasheet is unclear.
 * Documentation/hardware.md lists these assumptions as "inferred readings".
 */

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/sysfs.h"
#include "base/util.h"
#include "base/wait.h"
#include "check.h"
#include "panel/devtree.h"
#include "share/claim.h"

enum reading {
	READS_AWAKE,
	RESET_DARKENS,
	READS_IN_SHUTDOWN,
	CONTROLS_READ_BACK,
	ID_IGNORES_WRITES,
	SURVIVES_SHUTDOWN,
	RESET_ACKNOWLEDGED,
	RESET_TIME,
	POWER_ON_TIME,
	NUM_READINGS
};

struct et614x {
	int fd;				/* of its bus */
	unsigned int address;
	/* Returns why the chip must now be left alone, or NULL. */
	const char *(*disturbance)(const struct panel *panel);
	const struct panel *panel;

	s64 began_ns, ended_ns;		/* of the last transfer */
	const char *stopped;		/* why no more is tried */
	enum { NOT_SEEN, CONFIRMED, NOT_CONFIRMED } verdicts[NUM_READINGS];
	const char *why_not_seen[NUM_READINGS];
};

/* Tests our assumptions about the datasheet on one ET614x. No test turns the display on. */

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
static void readings_try_lit(struct et614x *chip)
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
static void readings_try_dark(struct et614x *chip)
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

static void readings_note(const struct et614x *chip, struct subject *subject)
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

/* Tells whether the chips take a write, without changing the picture. */

#define FLUSH_TRIES	3

/*
 * Writes one cell with the level that it has. A healthy chip is sent nothing, and
 * the write returns once the chips are up to date. Returns 0 or an errno value.
 */
int flush_panel(const struct panel *panel)
{
	int fd = open(join(panel->dir, "/", "frame"), O_RDWR | O_CLOEXEC);
	int error = errno;
	u8 level;

	if (fd < 0)
		return error;

	for (int i = 0; i < FLUSH_TRIES; i++) {
		error = pread(fd, &level, 1, 0) == 1 && pwrite(fd, &level, 1, 0) == 1 ? 0 : errno;
		if (!error)
			break;
	}
	close(fd);

	return error;
}

/*
 * Borrows an ET614x from its driver for a moment, for the tests above.
 *
 * It does so by setting the brightness to 0. The driver then resets the chip and stays off the
 * bus: it neither draws nor refreshes. When the brightness rises again, the driver sets the
 * chip up from whatever state it is in.
 */

#define MAX_CHIPS	2
#define SUSPENDS	"/sys/power/suspend_stats"
/* For a refresh that had begun, and for a chip that is slow to reset. */
#define SETTLE_US	20000

static int expected_brightness, suspends;

static int count_suspends(void)
{
	return atoi(text_of(SUSPENDS, "success")) + atoi(text_of(SUSPENDS, "fail"));
}

/* Only these make the driver use the bus meanwhile. Asked before each transfer. */
static const char *disturbance(const struct panel *panel)
{
	const char *brightness = text_of(panel->dir, "brightness");

	if (!*brightness)
		return "the driver has let go of the chip";
	if (atoi(brightness) != expected_brightness)
		return "another program set the brightness meanwhile";

	return count_suspends() == suspends ? NULL : "the system slept meanwhile";
}

/* Returns why the chips may not have followed, or NULL. */
static const char *set_brightness(const struct panel *panel, int brightness)
{
	const char *text = formatted("%d", brightness);
	int error;

	if (!sysfs_try_write(panel->dir, "brightness", text, strlen(text)))
		return join("the brightness cannot be set", ": ", strerror(errno));

	expected_brightness = brightness;
	error = flush_panel(panel);
	usleep(SETTLE_US);
	error = error ?: flush_panel(panel);

	return error ? join("a transfer failed", ": ", strerror(error)) : NULL;
}

static void try_readings(struct et614x *chips, int count, int brightness)
{
	const struct panel *panel = chips->panel;
	const char *problem;

	expected_brightness = brightness;
	suspends = count_suspends();
	for (int i = 0; i < count; i++)
		readings_try_lit(&chips[i]);

	problem = disturbance(panel) ?: set_brightness(panel, 0);
	for (int i = 0; i < count; i++) {
		chips[i].stopped = chips[i].stopped ?: problem;
		readings_try_dark(&chips[i]);
	}

	/* What another program has set meanwhile stays. */
	if (!expected_brightness && streq(text_of(panel->dir, "brightness"), "0"))
		set_brightness(panel, brightness);
}

/* Returns how many there are. A second chip's address is only in the node. */
static int add_second_chip(const struct subject *subject, struct et614x *chips)
{
	size_t size = 0;
	const char *reg = subject->node ? sysfs_try_read(subject->node, "reg", &size) : NULL;

	if (size != MAX_CHIPS * DT_CELL_SIZE)
		return 1;

	chips[1] = chips[0];
	chips[1].address = dt_cell(reg, 1);

	return MAX_CHIPS;
}

/* Returns why not, or NULL. */
static const char *try_read_back(struct subject *subject, bool triggered)
{
	struct et614x chips[MAX_CHIPS] = {
		{ .disturbance = disturbance, .panel = subject->panel },
	};
	int bus, count, brightness;
	sigset_t all, usual;

	if (geteuid())
		return "that needs root";
	/* ACPI names its devices otherwise. */
	if (sscanf(last_part(subject->device, '/'), "%d-%x", &bus, &chips->address) != 2)
		return "the device's name does not give its address";
	if (triggered)
		return "the panel has a trigger; write none to that file first";
	if (eaccess(join(subject->panel->dir, "/", "frame"), W_OK))
		return "the panel cannot be written to";
	if (!panel_try_claim(subject->panel))
		return panel_busy_message(subject->panel, 0);
	brightness = sysfs_read_number(subject->panel->dir, "brightness");
	if (!brightness)
		return "the panel is dark";
	if (flush_panel(subject->panel))
		return "the driver has a fault";

	chips->fd = open(formatted("/dev/i2c-%d", bus), O_RDWR | O_CLOEXEC);
	if (chips->fd < 0)
		return errno == ENOENT ? "run 'sudo modprobe i2c-dev' first" :
					 formatted("/dev/i2c-%d: %s", bus, strerror(errno));
	count = add_second_chip(subject, chips);

	/* Not even Ctrl-Z may leave the panel dark. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &usual);
	try_readings(chips, count, brightness);
	sigprocmask(SIG_SETMASK, &usual, NULL);
	close(chips->fd);

	for (int i = 0; i < count; i++)
		readings_note(&chips[i], subject);
	not_seen(subject, "the readings that need eyes; hardware.md lists them");

	return NULL;
}

void read_back(struct subject *subject, bool triggered)
{
	const char *why_not = try_read_back(subject, triggered);

	if (why_not)
		not_seen(subject, join("the inferred readings", "; ", why_not));
}
