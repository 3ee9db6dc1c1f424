// SPDX-License-Identifier: GPL-2.0-only
/* Reads the keys through evdev. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/input.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/util.h"
#include "keys.h"
#include "map/wiring.h"
#include "panel/panel.h"

/* A scan code is the row, which is the chip, times this, plus the column. */
#define SCAN_CODES_PER_ROW	8

/* Returns -1 if the panel has no input device. */
int keys_open(const struct panel *panel)
{
	char *path;
	glob_t found;
	int fd;

	if (glob(join(panel->device, "/", "input/input*/event*"), 0, NULL, &found))
		return -1;

	path = join("/dev/input", "/", last_part(found.gl_pathv[0], '/'));
	globfree(&found);

	fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0 && errno == EACCES)
		errx(EXIT_FAILURE, "no permission to read the keys at %s; %s", path,
		     "run as root, or join the group input and log in again");
	if (fd < 0)
		err(EXIT_FAILURE, "cannot open the keys at %s", path);

	/* Or a key would type into our own prompt, or switch the machine off. */
	if (ioctl(fd, EVIOCGRAB, 1))
		err(EXIT_FAILURE, "stop the program that holds the keys at %s", path);

	return fd;
}

/* Returns the next key that has moved, or NO_KEY. Does not wait. */
int keys_read(int fd)
{
	struct input_event event;

	/* A key that the keymap lacks sends its scan code and nothing else. */
	while (read(fd, &event, sizeof(event)) > 0) {
		int chip = event.value / SCAN_CODES_PER_ROW;
		int column = event.value % SCAN_CODES_PER_ROW;

		if (event.type == EV_MSC && event.code == MSC_SCAN && event.value >= 0 &&
		    chip < MAX_KEYS / CHIP_KEYS && column < CHIP_KEYS)
			return chip * CHIP_KEYS + column;
	}
	if (errno != EAGAIN)
		err(EXIT_FAILURE, "cannot read the keys");

	return NO_KEY;
}
