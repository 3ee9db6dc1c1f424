// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests which panels a chip driver may register, and a panel's timers. The chip driver is a
 * stub.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/device.h>
#include <kunit/test.h>
#include <linux/delay.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/leds.h>
#include <linux/sched.h>
#include <linux/timer.h>
#include <linux/wait.h>

#include "helpers.h"

struct fixture {
	struct etek_panel panel;
	wait_queue_head_t wait;
	unsigned int updates;
	ktime_t updated;
};

static int count_update(struct etek_panel *panel, unsigned int chip,
			const struct etek_picture *next, const struct etek_picture *shown)
{
	struct fixture *f = container_of(panel, struct fixture, panel);

	f->updated = ktime_get();
	WRITE_ONCE(f->updates, f->updates + 1);
	wake_up(&f->wait);

	return 0;
}

static int succeed(struct etek_panel *panel, unsigned int chip)
{
	return 0;
}

/* One chip of 4 by 8 cells, not yet registered. */
static int probe_init(struct kunit *test)
{
	static const struct etek_panel_ops ops = {
		.detect = succeed,
		.update = count_update,
		.display_off = succeed,
	};
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, f);
	init_waitqueue_head(&f->wait);
	f->panel.dev = kunit_device_register(test, "etek_probe");
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, f->panel.dev);
	f->panel.name = "etek_probe";
	f->panel.ops = &ops;
	f->panel.num_chips = 1;
	f->panel.grids_per_chip = 4;
	f->panel.num_segments = 8;
	f->panel.max_brightness = 8;
	test->priv = f;
	etek_test_pose_as_booted(test);

	return 0;
}

static struct fixture *register_quietly(struct kunit *test)
{
	struct fixture *f = test->priv;

	KUNIT_ASSERT_EQ(test, devm_etek_panel_register(&f->panel), 0);
	KUNIT_ASSERT_EQ(test, etek_test_store(&f->panel, "refresh_ms", "0"), 0);
	f->updates = 0;

	return f;
}

static const struct size {
	const char *name;
	unsigned int chips;
	unsigned int grids;
	unsigned int segments;
	int result;
} sizes[] = {
	{ "the most chips", 4, 6, 12, 0 },
	{ "the most cells on a chip", 2, 12, 12, 0 },
	{ "no chip", 0, 4, 8, -EINVAL },
	{ "no cell", 1, 0, 8, -EINVAL },
	{ "one chip too many", 5, 1, 1, -EINVAL },
	{ "one cell too many on a chip", 1, 5, 29, -EINVAL },
	{ "too many cells in all", 3, 1, 97, -EINVAL },
	{ "a count of cells that wraps round", 1, 0x80000001, 2, -EINVAL },
};

KUNIT_ARRAY_PARAM_DESC(size, sizes, name);

static void geometry_must_fit_the_arrays(struct kunit *test)
{
	const struct size *size = test->param_value;
	struct fixture *f = test->priv;

	f->panel.num_chips = size->chips;
	f->panel.grids_per_chip = size->grids;
	f->panel.num_segments = size->segments;
	KUNIT_EXPECT_EQ(test, devm_etek_panel_register(&f->panel), size->result);
	KUNIT_EXPECT_EQ(test, f->updates, size->result ? 0 : size->chips);
}

static void one_group_of_files_too_many_is_refused(struct kunit *test)
{
	static const struct attribute_group another_view;
	struct fixture *f = test->priv;
	unsigned int i;

	/* That leaves room for the frame's files, but not for the panel's own. */
	for (i = 0; i < ETEK_MAX_GROUPS - 1; i++)
		f->panel.groups[i] = &another_view;

	KUNIT_EXPECT_EQ(test, devm_etek_panel_register(&f->panel), -ENOSPC);
	KUNIT_EXPECT_NULL(test, f->panel.groups[ETEK_MAX_GROUPS]);
}

static void idle_loop_does_not_wake_the_worker(struct kunit *test)
{
	struct fixture *f = register_quietly(test);
	unsigned long start = jiffies, expires;
	bool queued;

	/* Pose as the idle task, for too short a time for the scheduler to see it. */
	local_irq_disable();
	current->flags |= PF_IDLE;
	led_set_brightness(&f->panel.cdev, 1);
	current->flags &= ~PF_IDLE;
	queued = work_pending(&f->panel.flush_work);
	expires = f->panel.idle_timer.expires;
	local_irq_enable();

	KUNIT_EXPECT_FALSE(test, queued);
	KUNIT_EXPECT_TRUE(test, f->panel.idle_timer.flags & TIMER_DEFERRABLE);
	KUNIT_EXPECT_GE(test, jiffies_to_msecs(expires - start), 50);

	/* The change is not lost, once something else keeps the CPU awake. */
	while (!READ_ONCE(f->updates) && time_before(jiffies, start + PATIENCE)) {
		udelay(5);
		cond_resched();
	}
	flush_work(&f->panel.flush_work);
	KUNIT_EXPECT_EQ(test, f->panel.shown.brightness, 1);
}

KUNIT_DEFINE_ACTION_WRAPPER(remove_node, software_node_unregister, const struct software_node *);

static const struct software_node *add_node(struct kunit *test, const struct software_node *parent,
					    const char *name, const struct property_entry *props)
{
	struct software_node *node = kunit_kzalloc(test, sizeof(*node), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, node);
	*node = SOFTWARE_NODE(name, props, parent);
	KUNIT_ASSERT_EQ(test, software_node_register(node), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_node, node), 0);

	return node;
}

static void text_scrolls_a_step_each_half_second(struct kunit *test)
{
	static const u32 cells[] = { 0, 0, 0, 1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6 };
	static const struct property_entry digit[] = {
		PROPERTY_ENTRY_U32("reg", 0),
		PROPERTY_ENTRY_U32_ARRAY("segments", cells),
		{ }
	};
	struct fixture *f = test->priv;
	struct device *dev = f->panel.dev;
	const struct software_node *digits;
	ktime_t start;

	KUNIT_ASSERT_EQ(test, device_create_managed_software_node(dev, NULL, NULL), 0);
	digits = add_node(test, to_software_node(dev_fwnode(dev)), "digits", NULL);
	add_node(test, digits, "digit@0", digit);
	register_quietly(test);

	start = ktime_get();
	KUNIT_ASSERT_EQ(test, etek_test_store(&f->panel, "message", "12"), 0);
	KUNIT_ASSERT_TRUE(test, wait_event_timeout(f->wait, READ_ONCE(f->updates) > 1, PATIENCE));
	KUNIT_EXPECT_GE(test, ktime_ms_delta(f->updated, start), 490);
}

static bool new_fault_is_logged(struct etek_panel *panel)
{
	bool logged = false;

	return etek_fault_needs_logging(panel, &logged, -EIO);
}

static void five_faults_a_minute_are_logged(struct kunit *test)
{
	struct etek_panel *panel = &register_quietly(test)->panel;
	unsigned int i;

	for (i = 0; i < 5; i++)
		KUNIT_EXPECT_TRUE(test, new_fault_is_logged(panel));
	KUNIT_EXPECT_FALSE(test, new_fault_is_logged(panel));

	/* Moving the start of the minute back spares the test the wait. */
	panel->fault_limit.begin -= 50 * HZ;
	KUNIT_EXPECT_FALSE(test, new_fault_is_logged(panel));
	panel->fault_limit.begin -= 11 * HZ;
	KUNIT_EXPECT_TRUE(test, new_fault_is_logged(panel));
}

static struct kunit_case probe_cases[] = {
	KUNIT_CASE_PARAM(geometry_must_fit_the_arrays, size_gen_params),
	KUNIT_CASE(one_group_of_files_too_many_is_refused),
	KUNIT_CASE(idle_loop_does_not_wake_the_worker),
	KUNIT_CASE(text_scrolls_a_step_each_half_second),
	KUNIT_CASE(five_faults_a_minute_are_logged),
	{}
};

static struct kunit_suite probe_suite = {
	.name = "etek_probe",
	.init = probe_init,
	.test_cases = probe_cases,
};

kunit_test_suite(probe_suite);
