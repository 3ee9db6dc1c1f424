// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes an ET614x from its driver for a moment. At brightness 0 the driver resets
 * the chip and then keeps off the bus, whatever is drawn: it has no refresh then.
 * When the brightness rises, it sets the chip up from any state.
 */

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "devtree.h"
#include "readings.h"
#include "sysfs.h"
#include "util.h"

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
	flush_panel(panel);
	usleep(SETTLE_US);
	error = flush_panel(panel);

	return error ? join("a transfer failed", ": ", strerror(error)) : NULL;
}

static void try_readings(struct et614x *chips, int count, int brightness)
{
	const struct panel *panel = chips->panel;
	const char *problem;

	expected_brightness = brightness;
	suspends = count_suspends();
	flush_panel(panel);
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

/* The device is called BUS-ADDRESS; the node's reg also has a second chip's address. */
static int find_chips(const struct subject *subject, int fd, struct et614x *chips)
{
	size_t size = 0;
	const char *reg = subject->node ? sysfs_try_read(subject->node, "reg", &size) : NULL;

	chips[0] = (struct et614x) {
		.fd = fd,
		.address = strtol(last_part(subject->device, '-'), NULL, 16),
		.disturbance = disturbance,
		.panel = subject->panel,
	};
	if (size != MAX_CHIPS * DT_CELL_SIZE)
		return 1;

	chips[1] = chips[0];
	chips[1].address = dt_cell(reg, 1);

	return MAX_CHIPS;
}

/* Returns why not, or NULL. */
static const char *try_read_back(struct subject *subject, bool triggered)
{
	const char *bus = formatted("/dev/i2c-%d", atoi(last_part(subject->device, '/')));
	struct et614x chips[MAX_CHIPS];
	int fd, count, brightness;
	sigset_t all, usual;

	if (geteuid())
		return "that needs root";
	if (triggered)
		return "the panel has a trigger; write none to that file first";
	if (eaccess(join(subject->panel->dir, "/", "frame"), W_OK))
		return "the panel cannot be written to";
	if (!panel_try_claim(subject->panel))
		return "another etekctl is using the panel:\n"
		       "end it, or run 'systemctl stop etekctl-clock'";
	brightness = sysfs_read_number(subject->panel->dir, "brightness");
	if (!brightness)
		return "the panel is dark";

	fd = open(bus, O_RDWR | O_CLOEXEC);
	if (fd < 0)
		return errno == ENOENT ? "run 'sudo modprobe i2c-dev' first" :
					 join(bus, ": ", strerror(errno));
	count = find_chips(subject, fd, chips);

	/* Not even Ctrl-Z may leave the panel dark. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &usual);
	try_readings(chips, count, brightness);
	sigprocmask(SIG_SETMASK, &usual, NULL);
	close(fd);

	for (int i = 0; i < count; i++)
		readings_note(&chips[i], subject);

	return NULL;
}

void read_back(struct subject *subject, bool triggered)
{
	const char *why_not = try_read_back(subject, triggered);

	if (why_not)
		not_seen(subject, join("the inferred readings", "; ", why_not));
}
