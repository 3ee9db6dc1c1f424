// SPDX-License-Identifier: GPL-2.0-only
/*
 * The keys of the ET6218R, as one debounced, polled input device for all chips.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/visibility.h>
#include <linux/bitmap.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/input.h>
#include <linux/ktime.h>
#include <linux/property.h>
#include <linux/string.h>

#include "et1616.h"

#define ET1616_DEFAULT_POLL_MS		20
/* On a slow bus, polling as often as that would take over 3% of a CPU. */
#define ET1616_SLOW_POLL_MS		40
#define ET1616_MAX_POLL_MS		10000
/* One scan, at the chip's slowest clock. */
#define ET1616_SCAN_MS			10
/* Longer than that, so that two reads see two scans. */
#define ET1616_DEFAULT_DEBOUNCE_MS	(ET1616_SCAN_MS + 1)
#define ET1616_MAX_DEBOUNCE_MS		1000
#define ET1616_DEBOUNCE_SLACK_US	200

/**
 * struct et1616_chip_keys - what is known of one chip's keys
 * @down: the keys that were reported as down, with KS1 in bit 0
 * @error: why the keys cannot be read, or 0
 * @error_logged: see etek_fault_needs_logging()
 */
struct et1616_chip_keys {
	unsigned long down;
	int error;
	bool error_logged;
};

/**
 * struct et1616_keys - a panel's keys
 * @et1616: the panel
 * @input: their device
 * @debounce_ms: the time between the two reads that must agree
 * @keymap: the key code of each scan code
 * @chips: the keys of each chip
 */
struct et1616_keys {
	struct et1616 *et1616;
	struct input_dev *input;
	u32 debounce_ms;
	unsigned short keymap[ET1616_MAX_CODES];
	struct et1616_chip_keys chips[ETEK_MAX_CHIPS];
};

static void et1616_keys_report(struct et1616_keys *keys, unsigned int chip, unsigned long down)
{
	unsigned long changed = down ^ keys->chips[chip].down;
	unsigned int column;

	for_each_set_bit(column, &changed, ET1616_CODES_PER_CHIP) {
		unsigned int scan_code = chip * ET1616_CODES_PER_CHIP + column;

		input_event(keys->input, EV_MSC, MSC_SCAN, scan_code);
		input_report_key(keys->input, keys->keymap[scan_code], down & BIT(column));
		input_sync(keys->input);
	}
	keys->chips[chip].down = down;
}

/*
 * The input core releases all keys at suspend, and drops events while the device
 * is inhibited. If it thinks that a key is up, clear our bit too, so that a held
 * key is reported again.
 */
static void et1616_keys_follow_core(struct et1616_keys *keys, unsigned int chip)
{
	unsigned long *down = &keys->chips[chip].down;
	unsigned int column;

	for_each_set_bit(column, down, ET1616_CODES_PER_CHIP) {
		unsigned int code = keys->keymap[chip * ET1616_CODES_PER_CHIP + column];

		if (code != KEY_RESERVED && !test_bit(code, keys->input->key))
			__clear_bit(column, down);
	}
}

/* Until it has scanned with its display on, a chip may return the keys of long ago. */
static int et1616_keys_read_chip(struct et1616_chip *chip)
{
	if (ktime_ms_delta(ktime_get(), chip->on_since) < ET1616_SCAN_MS)
		return -EAGAIN;

	return et1616_read_keys(chip);
}

/* Fills @results with each chip's keys or error. Returns false if the chips are off. */
static bool et1616_keys_read(struct et1616_keys *keys, int *results)
{
	struct etek_panel *panel = &keys->et1616->panel;
	unsigned int chip;

	if (!etek_panel_claim_bus(panel))
		return false;
	for (chip = 0; chip < panel->num_chips; chip++)
		results[chip] = et1616_keys_read_chip(&keys->et1616->chips[chip]);
	etek_panel_release_bus(panel);

	return true;
}

static void et1616_keys_set_error(struct et1616_keys *keys, unsigned int chip, int error)
{
	struct etek_panel *panel = &keys->et1616->panel;

	/* A chip that answers again has most likely been without power. */
	if (!error && keys->chips[chip].error)
		etek_panel_refresh(panel);
	keys->chips[chip].error = error;

	if (!etek_fault_needs_logging(panel, &keys->chips[chip].error_logged, error))
		return;

	if (error)
		dev_err(panel->dev,
			"cannot read the keys of %s: %pe; check the supply and the wiring\n",
			etek_chip_name(panel, chip), ERR_PTR(error));
	else
		dev_info(panel->dev, "the keys are back on %s\n", etek_chip_name(panel, chip));
}

/* A key, or an error, counts only if both reads agree on it. */
static void et1616_keys_debounce(struct et1616_keys *keys, unsigned int chip, int first, int second)
{
	unsigned long bouncing = first ^ second;

	if (first < 0 && first != -EAGAIN && second == first) {
		et1616_keys_set_error(keys, chip, first);
		et1616_keys_report(keys, chip, 0);
	} else if (first >= 0 && second >= 0) {
		et1616_keys_set_error(keys, chip, 0);
		et1616_keys_report(keys, chip,
				   (keys->chips[chip].down & bouncing) | (second & ~bouncing));
	}
}

/* Returns whether @result, the keys or the error that a read gave, differs from what is known. */
static bool et1616_keys_changed(const struct et1616_chip_keys *known, int result)
{
	if (result == -EAGAIN)
		return false;
	if (known->error)
		return result != known->error;

	return result != (int)known->down;
}

VISIBLE_IF_KUNIT void et1616_keys_poll(struct input_dev *input)
{
	struct et1616_keys *keys = input_get_drvdata(input);
	unsigned int chip, chips = keys->et1616->panel.num_chips;
	unsigned long us = keys->debounce_ms * USEC_PER_MSEC;
	int first[ETEK_MAX_CHIPS], second[ETEK_MAX_CHIPS];
	bool changed = false;

	if (!et1616_keys_read(keys, first))
		return;

	for (chip = 0; chip < chips; chip++) {
		et1616_keys_follow_core(keys, chip);
		if (et1616_keys_changed(&keys->chips[chip], first[chip]))
			changed = true;
		second[chip] = first[chip];
	}

	if (changed && us) {
		usleep_range(us, us + ET1616_DEBOUNCE_SLACK_US);
		if (!et1616_keys_read(keys, second))
			return;
	}

	for (chip = 0; chip < chips; chip++)
		et1616_keys_debounce(keys, chip, first[chip], second[chip]);
}
EXPORT_SYMBOL_IF_KUNIT(et1616_keys_poll);

/*
 * A chip may scan only while its display is on, and a box in standby must still
 * see its power key. The wait lets the first poll find the keys that are held.
 */
static int et1616_keys_open(struct input_dev *input)
{
	struct et1616_keys *keys = input_get_drvdata(input);

	etek_panel_keep_display_on(&keys->et1616->panel, true);
	msleep(2 * ET1616_SCAN_MS);

	return 0;
}

static void et1616_keys_close(struct input_dev *input)
{
	struct et1616_keys *keys = input_get_drvdata(input);
	unsigned int chip;

	etek_panel_keep_display_on(&keys->et1616->panel, false);
	for (chip = 0; chip < keys->et1616->panel.num_chips; chip++)
		et1616_keys_report(keys, chip, 0);
}

static void et1616_keys_init_input(struct et1616_keys *keys)
{
	struct etek_panel *panel = &keys->et1616->panel;
	struct input_dev *input = keys->input;
	unsigned int i;

	input->name = keys->et1616->variant->keys_name;
	input->phys = dev_name(panel->dev);
	input->id.bustype = BUS_HOST;
	input->open = et1616_keys_open;
	input->close = et1616_keys_close;
	input->keycode = keys->keymap;
	input->keycodesize = sizeof(keys->keymap[0]);
	input->keycodemax = panel->num_chips * ET1616_CODES_PER_CHIP;

	for (i = 0; i < input->keycodemax; i++)
		input_set_capability(input, EV_KEY, keys->keymap[i]);
	input_set_capability(input, EV_MSC, MSC_SCAN);
	if (device_property_read_bool(panel->dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);
	input_set_drvdata(input, keys);
}

static int et1616_keys_init_polling(struct et1616_keys *keys)
{
	u32 poll_ms = keys->et1616->bus->is_slow ? ET1616_SLOW_POLL_MS : ET1616_DEFAULT_POLL_MS;
	struct device *dev = keys->et1616->panel.dev;
	int ret;

	keys->debounce_ms = ET1616_DEFAULT_DEBOUNCE_MS;
	ret = etek_read_range(dev, dev_fwnode(dev), "debounce-delay-ms", 0,
			      ET1616_MAX_DEBOUNCE_MS, &keys->debounce_ms);
	if (ret)
		return ret;

	ret = etek_read_range(dev, dev_fwnode(dev), "poll-interval", 1, ET1616_MAX_POLL_MS,
			      &poll_ms);
	if (ret)
		return ret;

	ret = input_setup_polling(keys->input, et1616_keys_poll);
	if (ret)
		return ret;

	input_set_poll_interval(keys->input, poll_ms);
	input_set_max_poll_interval(keys->input, ET1616_MAX_POLL_MS);

	return 0;
}

/**
 * devm_et1616_keys_parse() - make an input device, if the description has keys
 * @et1616: the panel, whose input member receives the device
 *
 * The caller registers the device, once the panel runs.
 *
 * Return: 0, or an error whose cause has been logged.
 */
int devm_et1616_keys_parse(struct et1616 *et1616)
{
	unsigned short keymap[ET1616_MAX_CODES] = {};
	struct device *dev = et1616->panel.dev;
	struct et1616_keys *keys;
	bool found;
	int ret;

	ret = et1616_parse_keymap(et1616, keymap, &found);
	if (ret)
		return ret;
	if (!found)
		return 0;

	keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	if (!keys)
		return -ENOMEM;

	keys->input = devm_input_allocate_device(dev);
	if (!keys->input)
		return -ENOMEM;

	keys->et1616 = et1616;
	memcpy(keys->keymap, keymap, sizeof(keymap));

	ret = et1616_keys_init_polling(keys);
	if (ret)
		return ret;

	et1616_keys_init_input(keys);
	et1616->input = keys->input;

	return 0;
}
