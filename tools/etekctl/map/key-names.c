// SPDX-License-Identifier: GPL-2.0-only
/* Converts between key codes and names such as UP, and names the chip's pin for each key. */

#include <linux/input.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "base/util.h"
#include "key-names.h"
#include "wiring.h"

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
