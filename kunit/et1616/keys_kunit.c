// SPDX-License-Identifier: GPL-2.0-only
/*
 * The debouncing of keys, on a bus that answers each read from a script. The
 * cases call the poll themselves, so that nothing depends on when a worker runs.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/device.h>
#include <kunit/static_stub.h>
#include <kunit/test-bug.h>
#include <kunit/test.h>
#include <linux/delay.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/sched.h>
#include <linux/sprintf.h>
#include <linux/string.h>

#include "rig.h"

struct script {
	int answers[2];		/* to the next reads: keys with KS1 in bit 0, or an error */
	unsigned int reads;
	ktime_t read_at[2];
	ktime_t lit_at;		/* when the display was last turned on */
	unsigned int modes;	/* mode commands, each of which begins a full update */
};

struct fixture {
	struct et1616_bus bus;
	struct script chips[RIG_CHIPS];
	struct device *dev;
	struct et1616 *et1616;
	struct input_handler handler;
	struct input_handle handle;
	char events[64];	/* "2+" for a press of BTN_2, "2-" for its release */
	char taken[64];
};

static int script_write(struct et1616_bus *bus, unsigned int chip, u8 command, const u8 *data,
			unsigned int len)
{
	struct script *script = &container_of(bus, struct fixture, bus)->chips[chip];

	if (command == 0x00)
		script->modes++;
	if ((command & 0xf8) == 0x88)
		script->lit_at = ktime_get();

	return 0;
}

static int script_read(struct et1616_bus *bus, unsigned int chip, u8 command, u8 mask, u8 *data,
		       unsigned int len)
{
	struct script *script = &container_of(bus, struct fixture, bus)->chips[chip];
	unsigned int i, turn = min(script->reads, 1U);
	int keys = script->answers[turn];

	script->read_at[turn] = ktime_get();
	script->reads++;
	if (keys < 0)
		return keys;

	for (i = 0; i < len; i++, keys >>= 2)
		data[i] = (keys & 1 ? 0x01 : 0) | (keys & 2 ? 0x08 : 0);

	return 0;
}

static void log_event(struct input_handle *handle, unsigned int type, unsigned int code, int value)
{
	struct fixture *f = container_of(handle, struct fixture, handle);
	size_t used = strlen(f->events);

	if (type == EV_KEY)
		scnprintf(f->events + used, sizeof(f->events) - used, "%u%c ", code - BTN_0,
			  value ? '+' : '-');
}

static int connect_ours(struct input_handler *handler, struct input_dev *input,
			const struct input_device_id *id)
{
	struct fixture *f = container_of(handler, struct fixture, handler);

	if (input->dev.parent != f->dev)
		return -ENODEV;

	f->handle = (struct input_handle) { .dev = input, .handler = handler, .name = "test" };

	return input_register_handle(&f->handle);
}

static void disconnect_ours(struct input_handle *handle)
{
	if (handle->open)
		input_close_device(handle);
	input_unregister_handle(handle);
}

static const struct et1616_variant *always_et6218r(struct device *dev)
{
	return et1616_rig_variant(kunit_get_current_test(), "et6218r");
}

KUNIT_DEFINE_ACTION_WRAPPER(remove_handler, input_unregister_handler, struct input_handler *);

static int keys_init(struct kunit *test)
{
	static const struct et1616_bus_ops ops = { .write = script_write, .read = script_read };
	static const struct input_device_id ids[] = {
		{ .flags = INPUT_DEVICE_ID_MATCH_EVBIT, .evbit = { BIT_MASK(EV_KEY) } },
		{ }
	};
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, f);
	f->bus.ops = &ops;
	f->bus.num_chips = 1;
	f->dev = kunit_device_register(test, "et1616_keys");
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, f->dev);

	f->handler.name = "et1616_keys";
	f->handler.event = log_event;
	f->handler.connect = connect_ours;
	f->handler.disconnect = disconnect_ours;
	f->handler.id_table = ids;
	KUNIT_ASSERT_EQ(test, input_register_handler(&f->handler), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_handler, &f->handler), 0);

	kunit_activate_static_stub(test, et1616_get_variant, always_et6218r);
	test->priv = f;

	return 0;
}

static const u32 buttons[] = { BTN_0, BTN_1, BTN_2, BTN_3, BTN_4, BTN_5, BTN_6, BTN_7 };

/* KS1 to KS7 are BTN_0 to BTN_6. */
#define SEVEN_KEYS	PROPERTY_ENTRY_U32_ARRAY_LEN("linux,keycodes", buttons, 7)

static int try_probe(struct kunit *test, const struct property_entry *properties)
{
	struct fixture *f = test->priv;

	KUNIT_ASSERT_EQ(test, device_create_managed_software_node(f->dev, properties, NULL), 0);

	return et1616_probe(f->dev, &f->bus);
}

static struct fixture *probe_keys(struct kunit *test, const struct property_entry *properties)
{
	struct fixture *f = test->priv;

	KUNIT_ASSERT_EQ(test, try_probe(test, properties), 0);
	f->et1616 = container_of(dev_get_drvdata(f->dev), struct et1616, panel);
	flush_work(&f->et1616->panel.flush_work);
	KUNIT_ASSERT_EQ(test, etek_test_store(&f->et1616->panel, "refresh_ms", "0"), 0);

	return f;
}

/* Opens the keys, with the input core's own polling off. */
static struct fixture *open_keys(struct kunit *test, const struct property_entry *properties)
{
	struct fixture *f = probe_keys(test, properties);

	KUNIT_ASSERT_NOT_NULL(test, f->et1616->input);
	input_set_poll_interval(f->et1616->input, 0);
	KUNIT_ASSERT_EQ(test, input_open_device(&f->handle), 0);
	flush_work(&f->et1616->panel.flush_work);

	return f;
}

static const char *take_events(struct fixture *f)
{
	strscpy(f->taken, f->events);
	f->events[0] = '\0';

	return f->taken;
}

/* Returns the events of a poll in which the first chip gives these two answers. */
static const char *poll_with(struct fixture *f, int first, int second)
{
	f->chips[0].answers[0] = first;
	f->chips[0].answers[1] = second;
	f->chips[0].reads = 0;
	f->chips[1].reads = 0;
	et1616_keys_poll(f->et1616->input);

	return take_events(f);
}

static s64 us_between_reads(const struct fixture *f)
{
	return ktime_us_delta(f->chips->read_at[1], f->chips->read_at[0]);
}

static void change_needs_two_reads_11_ms_apart(struct kunit *test)
{
	struct fixture *f = open_keys(test, PROPERTIES(SEVEN_KEYS));

	KUNIT_EXPECT_STREQ(test, poll_with(f, 0x41, 0x41), "0+ 6+ ");
	KUNIT_EXPECT_EQ(test, f->chips->reads, 2);
	KUNIT_EXPECT_GE(test, us_between_reads(f), 11000);

	KUNIT_EXPECT_STREQ(test, poll_with(f, 0x40, 0x40), "0- ");
	KUNIT_EXPECT_EQ(test, f->chips->reads, 2);
	KUNIT_EXPECT_GE(test, us_between_reads(f), 11000);
}

static void no_change_needs_one_read(struct kunit *test)
{
	struct fixture *f = open_keys(test, PROPERTIES(SEVEN_KEYS));

	KUNIT_EXPECT_STREQ(test, poll_with(f, 0, 0), "");
	KUNIT_EXPECT_EQ(test, f->chips->reads, 1);
	poll_with(f, 1, 1);
	KUNIT_EXPECT_STREQ(test, poll_with(f, 1, 1), "");
	KUNIT_EXPECT_EQ(test, f->chips->reads, 1);
}

static void glitch_is_no_event(struct kunit *test)
{
	struct fixture *f = open_keys(test, PROPERTIES(SEVEN_KEYS));

	KUNIT_EXPECT_STREQ(test, poll_with(f, 1, 0), "");
	KUNIT_EXPECT_STREQ(test, poll_with(f, 1, 1), "0+ ");
	KUNIT_EXPECT_STREQ(test, poll_with(f, 0, 1), "");
}

static void bouncing_key_does_not_hold_up_another(struct kunit *test)
{
	struct fixture *f = open_keys(test, PROPERTIES(SEVEN_KEYS));

	KUNIT_EXPECT_STREQ(test, poll_with(f, 0x03, 0x06), "1+ ");
}

static void debounce_may_be_longer(struct kunit *test)
{
	struct fixture *f;

	f = open_keys(test, PROPERTIES(SEVEN_KEYS, PROPERTY_ENTRY_U32("debounce-delay-ms", 30)));
	KUNIT_EXPECT_STREQ(test, poll_with(f, 1, 1), "0+ ");
	KUNIT_EXPECT_GE(test, us_between_reads(f), 30000);
}

static void debounce_may_be_off(struct kunit *test)
{
	struct fixture *f;

	f = open_keys(test, PROPERTIES(SEVEN_KEYS, PROPERTY_ENTRY_U32("debounce-delay-ms", 0)));
	KUNIT_EXPECT_STREQ(test, poll_with(f, 1, 0), "0+ ");
	KUNIT_EXPECT_EQ(test, f->chips->reads, 1);
}

static void lasting_error_releases_the_keys(struct kunit *test)
{
	struct fixture *f = open_keys(test, PROPERTIES(SEVEN_KEYS));

	poll_with(f, 1, 1);
	KUNIT_EXPECT_STREQ(test, poll_with(f, -EIO, 1), "");
	KUNIT_EXPECT_STREQ(test, poll_with(f, 0, -EIO), "");
	KUNIT_EXPECT_STREQ(test, poll_with(f, -EIO, -EIO), "0- ");
	KUNIT_EXPECT_STREQ(test, poll_with(f, -EIO, -EIO), "");
	KUNIT_EXPECT_EQ(test, f->chips->reads, 1);

	/* A chip that answers again may have lost its picture. */
	f->chips->modes = 0;
	KUNIT_EXPECT_STREQ(test, poll_with(f, 1, 1), "0+ ");
	KUNIT_EXPECT_EQ(test, f->chips->modes, 1);
}

static void held_key_is_reported_again_after_the_core_released_it(struct kunit *test)
{
	struct fixture *f = open_keys(test, PROPERTIES(SEVEN_KEYS));

	poll_with(f, 1, 1);
	input_reset_device(f->et1616->input);
	take_events(f);
	KUNIT_EXPECT_STREQ(test, poll_with(f, 1, 1), "0+ ");
}

static void second_chip_has_the_second_row(struct kunit *test)
{
	static const u32 keymap[] = { KEY(0, 1, BTN_1), KEY(1, 1, BTN_9) };
	struct fixture *f = test->priv;

	f->bus.num_chips = 2;
	open_keys(test, PROPERTIES(PROPERTY_ENTRY_U32_ARRAY("linux,keymap", keymap)));
	f->chips[1].answers[0] = 0x02;
	f->chips[1].answers[1] = 0x02;
	KUNIT_EXPECT_STREQ(test, poll_with(f, -EIO, -EIO), "9+ ");
	KUNIT_EXPECT_STREQ(test, poll_with(f, 0x02, 0x02), "1+ ");
}

static void opening_lights_a_dark_display_and_waits_two_scans(struct kunit *test)
{
	struct fixture *f;
	ktime_t start;

	f = probe_keys(test, PROPERTIES(SEVEN_KEYS, PROPERTY_ENTRY_U32("default-brightness", 0)));
	KUNIT_EXPECT_EQ(test, f->chips->lit_at, 0);

	/* Begin between two ticks. On one, a sleep is a whole tick longer than was asked. */
	schedule_timeout_uninterruptible(1);
	fsleep(jiffies_to_usecs(1) / 2);

	start = ktime_get();
	KUNIT_ASSERT_EQ(test, input_open_device(&f->handle), 0);
	KUNIT_EXPECT_GE(test, ktime_us_delta(ktime_get(), start), 20000);
	flush_work(&f->et1616->panel.flush_work);
	KUNIT_EXPECT_GE(test, f->chips->lit_at, start);
}

static void no_read_within_10_ms_of_display_on(struct kunit *test)
{
	struct fixture *f = probe_keys(test, PROPERTIES(SEVEN_KEYS));
	unsigned long deadline = jiffies + PATIENCE;

	do {
		poll_with(f, 0, 0);
		usleep_range(500, 600);
	} while (!f->chips->reads && time_before(jiffies, deadline));

	KUNIT_EXPECT_GE(test, ktime_us_delta(f->chips->read_at[0], f->chips->lit_at), 10000);
}

static void no_read_while_the_chips_are_off(struct kunit *test)
{
	struct fixture *f = open_keys(test, PROPERTIES(SEVEN_KEYS));

	etek_panel_shutdown(&f->et1616->panel);
	KUNIT_EXPECT_STREQ(test, poll_with(f, 1, 1), "");
	KUNIT_EXPECT_EQ(test, f->chips->reads, 0);
}

static const struct polling {
	const char *name;
	bool slow_bus;
	struct property_entry property;
	int ms;
} pollings[] = {
	{ "by default", false, { }, 20 },
	{ "on a slow bus", true, { }, 40 },
	{ "as asked", true, PROPERTY_ENTRY_U32("poll-interval", 1), 1 },
};

KUNIT_ARRAY_PARAM_DESC(polling, pollings, name);

static void poll_interval_suits_the_bus(struct kunit *test)
{
	const struct polling *polling = test->param_value;
	struct fixture *f = test->priv;

	f->bus.is_slow = polling->slow_bus;
	probe_keys(test, PROPERTIES(SEVEN_KEYS, polling->property));
	KUNIT_EXPECT_EQ(test, input_get_poll_interval(f->et1616->input), polling->ms);
}

static const struct mistake {
	const char *name;
	struct property_entry property;
} mistakes[] = {
	{ "a row without a chip", PROPERTY_ENTRY_U32("linux,keymap", KEY(1, 0, BTN_0)) },
	{ "an eighth column", PROPERTY_ENTRY_U32("linux,keymap", KEY(0, 7, BTN_0)) },
	{ "eight keys", PROPERTY_ENTRY_U32_ARRAY("linux,keymap", buttons) },
	{ "no time between polls", PROPERTY_ENTRY_U32("poll-interval", 0) },
	{ "a long debounce", PROPERTY_ENTRY_U32("debounce-delay-ms", 1001) },
	{ "three grids", PROPERTY_ENTRY_U32("etekmicro,num-grids", 3) },
};

KUNIT_ARRAY_PARAM_DESC(mistake, mistakes, name);

static void bad_description_is_refused(struct kunit *test)
{
	const struct mistake *mistake = test->param_value;

	KUNIT_EXPECT_EQ(test, try_probe(test, PROPERTIES(SEVEN_KEYS, mistake->property)), -EINVAL);
}

static struct kunit_case keys_cases[] = {
	KUNIT_CASE(change_needs_two_reads_11_ms_apart),
	KUNIT_CASE(no_change_needs_one_read),
	KUNIT_CASE(glitch_is_no_event),
	KUNIT_CASE(bouncing_key_does_not_hold_up_another),
	KUNIT_CASE(debounce_may_be_longer),
	KUNIT_CASE(debounce_may_be_off),
	KUNIT_CASE(lasting_error_releases_the_keys),
	KUNIT_CASE(held_key_is_reported_again_after_the_core_released_it),
	KUNIT_CASE(second_chip_has_the_second_row),
	KUNIT_CASE(opening_lights_a_dark_display_and_waits_two_scans),
	KUNIT_CASE(no_read_within_10_ms_of_display_on),
	KUNIT_CASE(no_read_while_the_chips_are_off),
	KUNIT_CASE_PARAM(poll_interval_suits_the_bus, polling_gen_params),
	KUNIT_CASE_PARAM(bad_description_is_refused, mistake_gen_params),
	{}
};

static struct kunit_suite keys_suite = {
	.name = "et1616_keys",
	.init = keys_init,
	.test_cases = keys_cases,
};

kunit_test_suite(keys_suite);
