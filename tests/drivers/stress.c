// SPDX-License-Identifier: GPL-2.0-only
/*
 * stress PANEL SOCKET DRIVER DEVICE SEED ROUNDS AWAY BACK CHIP...
 *
 * A stress test for a panel that is wired as "mixed" in trees.sh. In each round, the shell
 * command AWAY removes the panel or a device that it depends on, and BACK brings that back. The
 * system is suspended now and then. Meanwhile, other processes use all of the panel's
 * interfaces.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "files.h"

#define ROUNDS_PER_SUSPEND	25

static const char *panel, *socket;
static char **chips;
static unsigned int num_chips;
static char power_led[128], rgb_led[128], mute_led[128], field[128];

static const char *any_led(void)
{
	static const char * const parts[] = { power_led, rgb_led, mute_led, field };

	return pick(4) ? parts[pick(ARRAY_SIZE(parts))] : panel;
}

static const char *any_chip(void)
{
	return chips[pick(num_chips)];
}

static const char *any_digits(void)
{
	return pick(2) ? panel : field;
}

static void write_random(const char *dir, const char *name, off_t offset, size_t size)
{
	unsigned char data[MAX_CELLS];

	for (size_t i = 0; i < size; i++)
		data[i] = random();
	try_write(dir, name, offset, data, size);
}

static void write_frame(void)
{
	write_random(panel, "frame", pick(2) * pick(MAX_CELLS), 1 + pick(MAX_CELLS));
	write_random(panel, "pixels", pick(2) * pick(6), 1 + pick(6));
}

static void write_text(void)
{
	write_random(any_digits(), "message", 0, 1 + pick(12));
	try_print(any_digits(), "scroll_step_ms", "%u", pick(10));
}

static void write_settings(void)
{
	char text[4096];

	write_random(any_digits(), "map_seg7", 0, 128);
	try_print(panel, "refresh_ms", "%u", 100 * pick(3));
	try_print(panel, "dimmer", "%u", pick(256));
	try_print(panel, "rotation", "%u", 90 * pick(4));
	try_read(panel, pick(2) ? "visible" : "message", text, sizeof(text));
}

static void write_leds(void)
{
	try_print(any_led(), "brightness", "%u", pick(4) * pick(100));
	try_print(rgb_led, "multi_intensity", "%u %u %u\n", pick(300), pick(300), pick(300));
}

static void set_triggers(void)
{
	const char *led = any_led();

	try_print(led, "trigger", "timer");
	try_print(led, "delay_on", "%u", 1 + pick(8));
	try_print(led, "delay_off", "%u", 1 + pick(8));
}

static void use_keys(void)
{
	static int fd = -1;
	char events[1024];
	glob_t devices;

	try_print(any_chip(), "ctl", "keys %u", pick(128));
	if (fd >= 0 && read(fd, events, sizeof(events)) >= 0 && pick(8))
		return;

	if (pick(4) || glob("/dev/input/event*", 0, NULL, &devices))
		return;
	close(fd);
	fd = open(devices.gl_pathv[0], O_RDONLY | O_NONBLOCK);
	globfree(&devices);
}

/* Each kind of chip refuses the faults that do not apply to it. */
static void inject_fault(void)
{
	usleep(pick(200000));
	switch (pick(6)) {
	case 0:
		try_print(any_chip(), "ctl", "power-cycle");
		break;
	case 1:
		try_print(any_chip(), "ctl", "scramble %u", pick(1000));
		break;
	case 2:
		try_print(socket, "ctl", "gpio-fail %u", 1 + pick(20));
		break;
	case 3:
		/* The last of several chips drops off the bus for a while. */
		if (num_chips > 1) {
			try_print(chips[num_chips - 1], "ctl", "mute 1");
			usleep(pick(100000));
			try_print(chips[num_chips - 1], "ctl", "mute 0");
		}
		break;
	default:
		try_print(socket, "ctl", "fail %u %u", 1 + pick(5), pick(30));
	}
}

static pid_t start_worker(void (*work)(void))
{
	unsigned int seed = random();
	pid_t pid = fork();

	if (pid < 0)
		err(1, "fork");
	if (pid)
		return pid;

	for (srandom(seed); ; usleep(pick(30000)))
		work();
}

static void run(const char *command)
{
	if (system(command))
		errx(1, "failed: %s", command);
}

/* If @command unbinds the panel, files that are open across it must fail, and do no harm. */
static void take_away(const char *command)
{
	int held[] = {
		open_in(panel, "frame", O_RDWR),
		open_in(panel, "message", O_RDWR),
		open_in(field, "message", O_RDWR),
		open_in(rgb_led, "brightness", O_RDWR),
	};

	usleep(pick(pick(4) ? 40000 : 400000));
	run(command);

	for (size_t i = 0; i < ARRAY_SIZE(held); i++) {
		if (access(panel, F_OK) && write(held[i], "1", 1) >= 0)
			errx(1, "a file of an unbound device took a write");
		close(held[i]);
	}
}

/* The device may be bound already, and an injected fault can fail its probe. */
static void bind_panel(const char *driver, const char *device)
{
	for (int tries = 0; tries <= 10; tries++) {
		ssize_t ret = try_print(driver, "bind", "%s", device);

		if (ret >= 0 || ret == -EBUSY)
			return;
	}

	errx(1, "cannot bind %s", device);
}

int main(int argc, char **argv)
{
	static void (* const jobs[])(void) = {
		write_frame, write_frame, write_text, write_settings, write_leds,
		set_triggers, use_keys, inject_fault,
	};
	pid_t workers[ARRAY_SIZE(jobs)];
	int status;

	if (argc < 10)
		errx(2, "usage: stress PANEL SOCKET DRIVER DEVICE SEED ROUNDS AWAY BACK CHIP...");

	panel = argv[1];
	socket = argv[2];
	chips = &argv[9];
	num_chips = argc - 9;
	snprintf(power_led, sizeof(power_led), "%s::power", panel);
	snprintf(rgb_led, sizeof(rgb_led), "%s:rgb:status", panel);
	snprintf(mute_led, sizeof(mute_led), "%s::mute", panel);
	snprintf(field, sizeof(field), "%s::minutes", panel);
	srandom(atoi(argv[5]));

	for (size_t i = 0; i < ARRAY_SIZE(jobs); i++)
		workers[i] = start_worker(jobs[i]);

	for (int round = 1; round <= atoi(argv[6]); round++) {
		take_away(argv[7]);
		run(argv[8]);
		bind_panel(argv[3], argv[4]);
		if (round % ROUNDS_PER_SUSPEND == 0) {
			usleep(300000);
			suspend_system();
		}
	}

	for (size_t i = 0; i < ARRAY_SIZE(jobs); i++) {
		kill(workers[i], SIGTERM);
		if (waitpid(workers[i], &status, 0) < 0 || WTERMSIG(status) != SIGTERM)
			errx(1, "worker %zu ended by itself", i);
	}

	return 0;
}
