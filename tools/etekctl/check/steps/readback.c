// SPDX-License-Identifier: GPL-2.0-only
/*
 * Borrows an ET614x from its driver for a moment, for the tests in readings.c.
 *
 * It does so by setting the brightness to 0. The driver then resets the chip and stays off the
 * bus: it neither draws nor refreshes. When the brightness rises again, the driver sets the
 * chip up from whatever state it is in.
 */

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/sysfs.h"
#include "base/util.h"
#include "check/shared/flush.h"
#include "check/shared/verdict.h"
#include "panel/devtree.h"
#include "readings.h"
#include "share/claim.h"
#include "steps.h"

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
