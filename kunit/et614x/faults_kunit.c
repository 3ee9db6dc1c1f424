// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests how the ET614x driver handles bus errors. Each transfer of probe, update and shutdown
 * is made to fail in turn.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/test.h>
#include <linux/device.h>
#include <linux/string.h>

#include "stub.h"

static void expect_dark(struct kunit *test)
{
	struct et614x_stub *stub = test->priv;
	unsigned int i;

	for (i = 0; i < STUB_CHIPS; i++)
		KUNIT_EXPECT_FALSE_MSG(test, stub->chips[i].model.chip.showing, "chip %u after %s",
				       i, stub->traffic.log);
}

/* A write that fails may have reached the chip or not. */
static const struct loss {
	const char *name;
	unsigned int bytes;
} losses[] = {
	{ "nothing arrives", 0 },
	{ "one byte arrives", 1 },
};

KUNIT_ARRAY_PARAM_DESC(loss, losses, name);

static void fail_transfer(struct kunit *test, unsigned int transfer)
{
	const struct loss *loss = test->param_value;
	struct et614x_stub *stub = test->priv;

	stub->fail_bytes = loss->bytes;
	et614x_stub_fail(stub, transfer, 1);
}

static void error_at_each_transfer_of_probe(struct kunit *test)
{
	struct et614x_stub *stub = et614x_stub_probe(test, et614x_stub_two_chips);
	unsigned int n, transfers = stub->taken.transfers;
	bool bound;

	/* For each chip: the ID, a reset, a read, three settings, the cells and the current. */
	KUNIT_ASSERT_EQ(test, transfers, 2 * 13);

	for (n = 1; n <= transfers; n++) {
		et614x_stub_remove(stub);
		fail_transfer(test, n);
		bound = et614x_stub_try_probe(test, et614x_stub_two_chips);

		/* A reset that seems to fail is no error, if the chip then reads as reset. */
		KUNIT_EXPECT_EQ_MSG(test, bound, n == 2 || n == 4, "%s", stub->traffic.log);
		if (bound)
			et614x_stub_expect_picture(test);
		else
			expect_dark(test);
	}
}

static void lit_chip_that_cannot_be_reset_fails_the_probe(struct kunit *test)
{
	struct et614x_stub *stub = test->priv;

	emu_et614x_bootloader(&stub->chips->model, 1, 12, ktime_get_ns());
	et614x_stub_fail(stub, 2, 1);
	KUNIT_EXPECT_FALSE(test, et614x_stub_try_probe(test, NULL));
	KUNIT_EXPECT_STREQ(test, et614x_stub_take(stub)->log, "02?1 00=d8! 00?4 ");
}

static bool still_booting(void)
{
	return true;
}

/* Returns the traffic of the first flush. */
static const struct et614x_traffic *probe_at_boot(struct kunit *test)
{
	kunit_activate_static_stub(test, etek_system_is_booting, still_booting);
	KUNIT_ASSERT_TRUE(test, et614x_stub_try_probe(test, NULL));

	return et614x_stub_wait(test);
}

static void at_boot_the_first_flush_detects(struct kunit *test)
{
	KUNIT_EXPECT_TRUE(test, strstarts(probe_at_boot(test)->log, "02?1 00=d8 "));
	et614x_stub_expect_picture(test);
}

static void at_boot_a_chip_that_is_not_found_gets_no_write(struct kunit *test)
{
	struct et614x_stub *stub = test->priv;

	et614x_stub_fail(stub, 1, 1);
	KUNIT_EXPECT_EQ(test, probe_at_boot(test)->transfers, 1);

	KUNIT_EXPECT_LT(test, etek_test_show(stub->panel, &stub->picture), 0);
	KUNIT_EXPECT_FALSE(test, delayed_work_pending(&stub->panel->refresh_work));
	et614x_stub_remove(stub);
	KUNIT_EXPECT_EQ(test, et614x_stub_take(stub)->transfers, 0);
}

static void draw(struct et614x_stub *stub, u8 brightness, u8 level)
{
	stub->picture.brightness = brightness;
	stub->picture.cells[0] = level;
	stub->picture.cells[1] = level;
	stub->picture.cells[143] = level;
}

static const struct update {
	const char *name;
	u8 brightness_before;
	u8 brightness_after;
	unsigned int transfers;
} updates[] = {
	{ "cells", 8, 8, 2 },
	{ "dimmer", 8, 4, 3 },
	{ "brighter", 4, 8, 3 },
	/* For the budget's sake, cells rise only after all have been written. */
	{ "from dark", 0, 8, 13 },
};

static void error_at_each_transfer_of_an_update(struct kunit *test)
{
	struct et614x_stub *stub = et614x_stub_probe(test, NULL);
	const struct update *update;
	const char *log;
	unsigned int n;

	for (update = updates; update < updates + ARRAY_SIZE(updates); update++) {
		for (n = 1; n <= update->transfers; n++) {
			draw(stub, update->brightness_before, 1);
			et614x_stub_show(test);

			/* The error ends the update, and the writer hears of it. */
			draw(stub, update->brightness_after, 2);
			fail_transfer(test, n);
			KUNIT_ASSERT_EQ_MSG(test, etek_test_show(stub->panel, &stub->picture), -EIO,
					    "%s, transfer %u", update->name, n);
			KUNIT_EXPECT_EQ(test, et614x_stub_take(stub)->transfers, n);

			/* The next trusts nothing, and the one after that has nothing to send. */
			log = et614x_stub_show(test)->log;
			KUNIT_EXPECT_TRUE_MSG(test, strstarts(log, "00?4 "), "%s", log);
			KUNIT_EXPECT_TRUE_MSG(test, strstr(log, ALL_CELLS), "%s", log);
			et614x_stub_expect_picture(test);
			KUNIT_EXPECT_STREQ(test, et614x_stub_show(test)->log, "");
		}

		/* That was each of its transfers. */
		draw(stub, update->brightness_before, 1);
		et614x_stub_show(test);
		draw(stub, update->brightness_after, 2);
		KUNIT_EXPECT_EQ(test, et614x_stub_show(test)->transfers, update->transfers);
	}
}

static void budget_holds_through_an_error_at_each_transfer(struct kunit *test)
{
	static const struct property_entry budget =
		PROPERTY_ENTRY_U32("etekmicro,total-max-microamp", 180000);
	struct et614x_stub *stub = et614x_stub_probe(test, PROPERTIES(budget));
	unsigned int n;

	for (n = 1; n <= 2; n++) {
		memset(&stub->picture.cells[0], 0, 72);
		memset(&stub->picture.cells[72], 255, 72);
		et614x_stub_show(test);

		memset(&stub->picture.cells[0], 255, 72);
		memset(&stub->picture.cells[72], 0, 72);
		fail_transfer(test, n);
		KUNIT_ASSERT_EQ(test, etek_test_show(stub->panel, &stub->picture), -EIO);
		et614x_stub_show(test);
		et614x_stub_expect_picture(test);
	}
	KUNIT_EXPECT_EQ(test, stub->chips->model.peak_average_microamp, 180000);
}

static void one_chip_failing_does_not_hold_up_the_other(struct kunit *test)
{
	struct et614x_stub *stub = et614x_stub_probe(test, et614x_stub_two_chips);

	stub->picture.cells[0] = 1;
	stub->picture.cells[144] = 2;
	et614x_stub_fail(stub, 1, 1);
	KUNIT_EXPECT_EQ(test, etek_test_show(stub->panel, &stub->picture), -EIO);
	KUNIT_EXPECT_STREQ(test, et614x_stub_take(stub)->log, "10=01! B10=02 ");
	KUNIT_EXPECT_STREQ(test, et614x_stub_show(test)->log, "00?4 " ALL_CELLS "10=01 ");
	et614x_stub_expect_picture(test);
}

static const char *shut_down(struct et614x_stub *stub)
{
	to_i2c_driver(stub->client->dev.driver)->shutdown(stub->client);

	return et614x_stub_take(stub)->log;
}

static void error_at_each_transfer_of_shutdown(struct kunit *test)
{
	/* The first transfer that fails, how many do, and all that is then sent. */
	static const struct {
		unsigned int first;
		unsigned int count;
		const char *log;
	} cases[] = {
		{ 1, 0, "00=d8 B00=d8 " },
		{ 1, 1, "00=d8! 00?4 B00=d8 00=d8 " },
		{ 2, 1, "00=d8 B00=d8! B00?4 B00=d8 " },
		{ 2, 2, "00=d8 B00=d8! B00?4! B00=d8 " },
		{ 2, 4, "00=d8 B00=d8! B00?4! B00=d8! B00?4! B00=d8 " },
	};
	struct et614x_stub *stub;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		stub = et614x_stub_probe(test, et614x_stub_two_chips);
		et614x_stub_fail(stub, cases[i].first, cases[i].count);
		KUNIT_EXPECT_STREQ(test, shut_down(stub), cases[i].log);
		expect_dark(test);

		KUNIT_EXPECT_EQ(test, etek_test_show(stub->panel, &stub->picture), -ESHUTDOWN);
		KUNIT_EXPECT_STREQ(test, et614x_stub_take(stub)->log, "");
	}
}

static void shutdown_gives_up_on_a_dead_chip(struct kunit *test)
{
	struct et614x_stub *stub = et614x_stub_probe(test, NULL);

	stub->chips->model.mute = true;
	KUNIT_EXPECT_STREQ(test, shut_down(stub), "00=d8! 00?4! 00=d8! 00?4! 00=d8! 00?4! ");
	KUNIT_EXPECT_FALSE(test, delayed_work_pending(&stub->panel->refresh_work));
}

static int find_second_chip(struct device *dev, void *found)
{
	struct i2c_client *client = i2c_verify_client(dev);

	if (client && client->addr == 0x33)
		*(struct device **)found = dev;

	return 0;
}

static void second_address_may_be_unbound(struct kunit *test)
{
	struct et614x_stub *stub = et614x_stub_probe(test, et614x_stub_two_chips);
	struct device *second = NULL;

	device_for_each_child(&stub->adapter.dev, &second, find_second_chip);
	KUNIT_ASSERT_NOT_NULL(test, second);
	device_release_driver(second);
	KUNIT_ASSERT_NOT_NULL_MSG(test, stub->chips[1].regmap, "the regmap was freed");

	memset(stub->picture.cells, 9, sizeof(stub->picture.cells));
	et614x_stub_show(test);
	et614x_stub_expect_picture(test);
}

static struct kunit_case faults_cases[] = {
	KUNIT_CASE_PARAM(error_at_each_transfer_of_probe, loss_gen_params),
	KUNIT_CASE(lit_chip_that_cannot_be_reset_fails_the_probe),
	KUNIT_CASE(at_boot_the_first_flush_detects),
	KUNIT_CASE(at_boot_a_chip_that_is_not_found_gets_no_write),
	KUNIT_CASE_PARAM(error_at_each_transfer_of_an_update, loss_gen_params),
	KUNIT_CASE_PARAM(budget_holds_through_an_error_at_each_transfer, loss_gen_params),
	KUNIT_CASE(one_chip_failing_does_not_hold_up_the_other),
	KUNIT_CASE_SLOW(error_at_each_transfer_of_shutdown),
	KUNIT_CASE(shutdown_gives_up_on_a_dead_chip),
	KUNIT_CASE(second_address_may_be_unbound),
	{}
};

static struct kunit_suite faults_suite = {
	.name = "et614x_faults",
	.init = et614x_stub_init,
	.exit = et614x_stub_exit,
	.test_cases = faults_cases,
};

kunit_test_suite(faults_suite);
