// SPDX-License-Identifier: GPL-2.0-only
/* Names the keys and their pins, and reads them through evdev. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/input.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/util.h"
#include "map.h"
#include "panel/panel.h"

#define KEY(name)	{ #name, KEY_##name }

static const struct {
	const char *name;
	int code;
} keys[] = {
	KEY(UP), KEY(DOWN), KEY(LEFT), KEY(RIGHT), KEY(ENTER), KEY(OK), KEY(SELECT), KEY(ESC),
	KEY(BACK), KEY(EXIT), KEY(CANCEL), KEY(MENU), KEY(HOME), KEY(SETUP), KEY(INFO),
	KEY(HELP), KEY(MODE), KEY(POWER), KEY(SLEEP), KEY(WAKEUP), KEY(RESTART), KEY(VOLUMEUP),
	KEY(VOLUMEDOWN), KEY(MUTE), KEY(CHANNELUP), KEY(CHANNELDOWN), KEY(BRIGHTNESSUP),
	KEY(BRIGHTNESSDOWN), KEY(PLAY), KEY(PAUSE), KEY(PLAYPAUSE), KEY(STOP), KEY(RECORD),
	KEY(REWIND), KEY(FASTFORWARD), KEY(NEXT), KEY(PREVIOUS), KEY(NEXTSONG),
	KEY(PREVIOUSSONG), KEY(EJECTCD), KEY(PAGEUP), KEY(PAGEDOWN), KEY(SPACE), KEY(TAB),
	KEY(BACKSPACE), KEY(DELETE), KEY(MINUS), KEY(KPPLUS), KEY(KPMINUS), KEY(TIME), KEY(TV),
	KEY(RADIO), KEY(AUX), KEY(WLAN), KEY(BLUETOOTH), KEY(RED), KEY(GREEN), KEY(YELLOW),
	KEY(BLUE), KEY(PROG1), KEY(PROG2), KEY(PROG3), KEY(PROG4), KEY(F1), KEY(F2), KEY(F3),
	KEY(F4), KEY(F5), KEY(F6), KEY(F7), KEY(F8), KEY(F9), KEY(F10), KEY(F11), KEY(F12),
	KEY(0), KEY(1), KEY(2), KEY(3), KEY(4), KEY(5), KEY(6), KEY(7), KEY(8), KEY(9),
};

/* Takes "up", "key_up" or "0x67", in lower case. Returns 0 for anything else. */
int key_code(const char *name)
{
	unsigned long code;
	char *end;

	for (int i = 0; i < ARRAY_SIZE(keys); i++) {
		if (!strcasecmp(after_prefix(name, "key_") ?: name, keys[i].name))
			return keys[i].code;
	}

	code = strtoul(name, &end, after_prefix(name, "0x") ? 16 : 10);

	return !*end && code <= KEY_MAX ? code : 0;
}

/* Without KEY_, or NULL. */
const char *key_name(int code)
{
	for (int i = 0; i < ARRAY_SIZE(keys); i++) {
		if (keys[i].code == code)
			return keys[i].name;
	}

	return NULL;
}

/* Such as "KS3", or "KS3 of chip 2". The next call overwrites it. */
const char *key_pin(const struct wiring *wiring, int key)
{
	static char pin[32];

	snprintf(pin, sizeof(pin), wiring->setup->chips > 1 ? "KS%d of chip %d" : "KS%d",
		 key % CHIP_KEYS + 1, key / CHIP_KEYS + 1);

	return pin;
}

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
