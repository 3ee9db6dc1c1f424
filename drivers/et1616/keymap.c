// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads which code each key has. matrix_keypad_build_keymap() is not used: it
 * does not check the codes, and many boards' kernels are built without it.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/property.h>

#include "et1616.h"

static void et1616_warn_each(struct device *dev, const char * const *names, const char *reason)
{
	for (; *names; names++)
		etek_warn_ignored(dev, dev_fwnode(dev), *names, reason);
}

/* Reads linux,keymap if @matrix, else linux,keycodes. Returns false if it is missing or bad. */
static bool et1616_read_keymap(struct et1616 *et1616, bool matrix, unsigned short *keymap)
{
	const char *name = matrix ? "linux,keymap" : "linux,keycodes";
	int i, count = device_property_count_u32(et1616->panel.dev, name);
	unsigned int num_keys = et1616->variant->num_keys;
	u32 entries[ET1616_MAX_CODES];

	if (count < 1 || count > et1616->panel.num_chips * num_keys ||
	    device_property_read_u32_array(et1616->panel.dev, name, entries, count))
		return false;

	for (i = 0; i < count; i++) {
		unsigned int chip = matrix ? KEY_ROW(entries[i]) : i / num_keys;
		unsigned int column = matrix ? KEY_COL(entries[i]) : i % num_keys;
		unsigned int code = matrix ? KEY_VAL(entries[i]) : entries[i];

		if (chip >= et1616->panel.num_chips || column >= num_keys || code > KEY_MAX)
			return false;
		keymap[chip * ET1616_CODES_PER_CHIP + column] = code;
	}

	return true;
}

static int et1616_parse_matrix(struct et1616 *et1616, unsigned short *keymap)
{
	unsigned int num_keys = et1616->variant->num_keys;
	unsigned int chips = et1616->panel.num_chips;
	struct device *dev = et1616->panel.dev;

	if (!num_keys)
		return dev_err_probe(dev, -EINVAL, "linux,keymap must go: the %s has no keys\n",
				     et1616->variant->name);

	if (!et1616_read_keymap(et1616, true, keymap))
		return dev_err_probe(dev, -EINVAL,
				     "linux,keymap must be 1 to %u keys in %s, columns 0 to %u, with codes up to %d\n",
				     chips * num_keys,
				     chips > 1 ? "a row for each chip" : "row 0",
				     num_keys - 1, KEY_MAX);

	etek_warn_ignored(dev, dev_fwnode(dev), "linux,keycodes", "linux,keymap is used");

	return 0;
}

/* Returns whether there are good codes. Bad ones draw only a warning. */
static bool et1616_parse_keycodes(struct et1616 *et1616, unsigned short *keymap)
{
	struct device *dev = et1616->panel.dev;

	if (et1616_read_keymap(et1616, false, keymap))
		return true;

	etek_warn_ignored(dev, dev_fwnode(dev), "linux,keycodes",
			  "it must be 1 to 7 key codes for each ET6218R");

	return false;
}

/**
 * et1616_parse_keymap() - read which code each key has
 * @et1616: the panel
 * @keymap: receives the key code of each scan code
 * @found: receives whether the panel is to have keys
 *
 * Return: 0, or an error whose cause has been logged.
 */
int et1616_parse_keymap(struct et1616 *et1616, unsigned short *keymap, bool *found)
{
	static const char * const unsupported[] = {
		"keypad,num-columns", "keypad,num-rows", "linux,code", "linux,input-type",
		"power-off-time-sec", "reset-time-sec", "settling-time-us", "wakeup-source", NULL
	};
	static const char * const settings[] = {
		"autorepeat", "debounce-delay-ms", "poll-interval", NULL
	};
	struct device *dev = et1616->panel.dev;
	int ret;

	if (device_property_present(dev, "linux,keymap")) {
		ret = et1616_parse_matrix(et1616, keymap);
		if (ret)
			return ret;
		*found = true;
	} else {
		*found = et1616_parse_keycodes(et1616, keymap);
	}

	et1616_warn_each(dev, unsupported, "these keys have no such setting");

	if (!*found) {
		et1616_warn_each(dev, settings, "there are no keys");
	} else if (et1616->bus->cannot_read) {
		dev_warn(dev, "no keys: %s\n", et1616->bus->cannot_read);
		*found = false;
	}

	return 0;
}
