// SPDX-License-Identifier: GPL-2.0-only
/* Tests the commands of a socket's debugfs file "ctl", on a socket that has no device tree. */

#include <kunit/device.h>
#include <kunit/test.h>
#include <linux/errno.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>
#include <linux/time64.h>

#include "board.h"

static void board(struct kunit *test, const char *line)
{
	KUNIT_ASSERT_EQ_MSG(test, emu_socket_command(test->priv, line), 0, "%s", line);
}

static void refused(struct kunit *test, const char *line)
{
	KUNIT_EXPECT_EQ_MSG(test, emu_socket_command(test->priv, line), -EINVAL, "%s", line);
}

KUNIT_DEFINE_ACTION_WRAPPER(remove_device, platform_device_unregister, struct platform_device *);
KUNIT_DEFINE_ACTION_WRAPPER(remove_driver, platform_driver_unregister, struct platform_driver *);

static int socket_init(struct kunit *test)
{
	static const struct property_entry no_properties[] = { { } };
	static const struct platform_device_info info = {
		.name = "etek-test-socket",
		.id = PLATFORM_DEVID_NONE,
		.properties = no_properties,
	};
	struct platform_device *pdev = platform_device_register_full(&info);

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, pdev);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_device, pdev), 0);
	test->priv = platform_get_drvdata(pdev);

	return test->priv ? 0 : -ENODEV;
}

/* Return: 1, or the error of writing @len bytes to 0x32, the first of them @reg. */
static int write_i2c(struct emu_socket *socket, u8 reg, u8 value, u16 len)
{
	u8 bytes[8] = { reg, value };
	struct i2c_msg msg = { .addr = 0x32, .buf = bytes, .len = len };

	return i2c_transfer(&socket->adapter, &msg, 1);
}

static void adapter_may_refuse_long_writes(struct kunit *test)
{
	struct emu_socket *socket = test->priv;

	board(test, "fit et6144 0x32");
	refused(test, "adapter refusing");
	board(test, "adapter refusing 4");
	board(test, "plug i2c");
	KUNIT_EXPECT_NULL(test, socket->adapter.quirks);
	KUNIT_EXPECT_EQ(test, write_i2c(socket, 0x10, 0, 5), -EINVAL);
	KUNIT_EXPECT_EQ(test, socket->clocks, 0);
	KUNIT_EXPECT_EQ(test, write_i2c(socket, 0x10, 0, 4), 1);
}

static void adapter_records_its_longest_transfer(struct kunit *test)
{
	struct emu_socket *socket = test->priv;

	board(test, "fit et6144 0x32");
	board(test, "plug i2c");
	write_i2c(socket, 0x10, 0, 4);
	write_i2c(socket, 0x10, 0, 2);
	KUNIT_EXPECT_EQ(test, socket->longest_clocks, 2 + 9 * 5);
	board(test, "clear");
	KUNIT_EXPECT_EQ(test, socket->longest_clocks, 0);
}

static void adapter_reports_what_a_chip_does_not_acknowledge(struct kunit *test)
{
	struct emu_socket *socket = test->priv;
	struct emu_slot *chip = &socket->slots[0];

	board(test, "fit et6144 0x32");
	board(test, "plug i2c");
	KUNIT_EXPECT_EQ(test, emu_slot_command(chip, "mute 1"), 0);
	KUNIT_EXPECT_EQ(test, write_i2c(socket, 0x00, 0xd8, 2), -ENXIO);
	KUNIT_EXPECT_EQ(test, emu_slot_command(chip, "mute 0"), 0);
	KUNIT_EXPECT_EQ(test, emu_slot_command(chip, "reset-nak 1"), 0);
	KUNIT_EXPECT_EQ(test, emu_slot_command(chip, "reset-time 60000000 deaf"), 0);
	KUNIT_EXPECT_EQ(test, write_i2c(socket, 0x00, 0xd8, 2), -EIO);
	KUNIT_EXPECT_EQ(test, write_i2c(socket, 0x00, 0x01, 2), -ENXIO);
}

static void adapter_may_fail_for_one_address(struct kunit *test)
{
	board(test, "fit et6144 0x32");
	board(test, "plug i2c");
	board(test, "fail 1 0 0x33");
	KUNIT_EXPECT_EQ(test, write_i2c(test->priv, 0x00, 0x01, 2), 1);
	board(test, "fail 1 0 0x32");
	KUNIT_EXPECT_EQ(test, write_i2c(test->priv, 0x00, 0x01, 2), -EIO);
}

static void supply_fails_on_demand(struct kunit *test)
{
	struct emu_socket *socket = test->priv;
	struct regulator_dev *vdd;

	board(test, "plug vdd");
	board(test, "supply-fail 2");
	/* With no device tree, the regulator core lets no consumer switch it. */
	vdd = socket->vdd.rdev;
	KUNIT_EXPECT_EQ(test, vdd->desc->ops->enable(vdd), -EIO);
	KUNIT_EXPECT_EQ(test, vdd->desc->ops->enable(vdd), -EIO);
	KUNIT_EXPECT_FALSE(test, socket->vdd.on);
	KUNIT_EXPECT_EQ(test, vdd->desc->ops->enable(vdd), 0);
	KUNIT_EXPECT_TRUE(test, socket->vdd.on);

	board(test, "supply-stuck 1 vdd");
	KUNIT_EXPECT_EQ(test, vdd->desc->ops->disable(vdd), -EIO);
	KUNIT_EXPECT_TRUE(test, socket->vdd.on);

	board(test, "supply-stuck 1 vin");
	KUNIT_ASSERT_NOT_NULL(test, vdd->supply);
	KUNIT_EXPECT_EQ(test, regulator_enable(vdd->supply), 0);
	KUNIT_EXPECT_EQ(test, regulator_disable(vdd->supply), -EIO);
	KUNIT_EXPECT_TRUE(test, socket->vin.on);
}

static void socket_takes_four_chips_on_shared_lines(struct kunit *test)
{
	board(test, "fit et6218r 17 27 22");
	refused(test, "fit et6218r 17 27 22");
	refused(test, "fit et6218r 17 26 23");
	refused(test, "fit et6218r 27 17 23");
	board(test, "fit et6218r 17 27 23");
	board(test, "fit et6218r 17 27 24");
	board(test, "fit et6218r 17 27 25");
	refused(test, "fit et6218r 17 27 26");
}

static void chip_commands_take_their_units_and_refuse_nonsense(struct kunit *test)
{
	struct emu_socket *socket = test->priv;
	struct emu_slot *i2c = &socket->slots[0], *three_wire = &socket->slots[1];
	struct emu_wire *wire;

	board(test, "fit et6144 0x32");
	KUNIT_EXPECT_EQ(test, emu_slot_command(i2c, "reset-time 2000 asleep"), -EINVAL);
	KUNIT_EXPECT_EQ(test, emu_slot_command(i2c, "reset-time 2000 ignore"), 0);
	KUNIT_EXPECT_EQ(test, to_emu_et614x(i2c->chip)->reset_time_ns, 2 * NSEC_PER_MSEC);
	KUNIT_EXPECT_FALSE(test, to_emu_et614x(i2c->chip)->reset_deaf);
	KUNIT_EXPECT_EQ(test, emu_slot_command(i2c, "power-on-time 100"), 0);
	KUNIT_EXPECT_EQ(test, to_emu_et614x(i2c->chip)->power_on_time_ns, 100 * NSEC_PER_MSEC);

	board(test, "fit et6218r 17 27 22");
	wire = to_emu_wire(three_wire->chip);
	KUNIT_EXPECT_EQ(test, emu_slot_command(three_wire, "latch 0"), -EINVAL);
	KUNIT_EXPECT_EQ(test, emu_slot_command(three_wire, "bounce 1 0"), -EINVAL);
	KUNIT_EXPECT_EQ(test, emu_slot_command(three_wire, "msb-keys 2"), -EINVAL);
	KUNIT_EXPECT_EQ(test, emu_slot_command(three_wire, "latch 12"), 0);
	KUNIT_EXPECT_EQ(test, emu_slot_command(three_wire, "bounce 1 3000"), 0);
	KUNIT_EXPECT_EQ(test, emu_slot_command(three_wire, "keys-need-display 1"), 0);
	KUNIT_EXPECT_EQ(test, emu_slot_command(three_wire, "power-cycle"), 0);
	KUNIT_EXPECT_EQ(test, wire->latch_ns, 12 * NSEC_PER_MSEC);
	KUNIT_EXPECT_EQ(test, wire->keys.bounce_period_ns, 3 * NSEC_PER_MSEC);
	KUNIT_EXPECT_TRUE(test, wire->keys_need_display);
}

/* The ids of the devices whose callbacks ran, as decimal digits */
static unsigned int pm_calls;

static int note_pm_call(struct device *dev)
{
	pm_calls = 10 * pm_calls + to_platform_device(dev)->id;
	return 0;
}

static void hibernation_powers_off_children_first(struct kunit *test)
{
	static const struct dev_pm_ops pm = { .poweroff = note_pm_call, .restore = note_pm_call };
	static struct platform_driver driver = { .driver = { .name = "model-test", .pm = &pm } };
	struct device *parent = ((struct emu_socket *)test->priv)->dev;
	struct platform_device *pdev;
	int id;

	KUNIT_ASSERT_EQ(test, platform_driver_register(&driver), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_driver, &driver), 0);
	for (id = 1; id <= 2; id++, parent = &pdev->dev) {
		pdev = platform_device_register_data(parent, driver.driver.name, id, NULL, 0);
		KUNIT_ASSERT_NOT_ERR_OR_NULL(test, pdev);
		KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_device, pdev), 0);
	}

	pm_calls = 0;
	board(test, "hibernate");
	KUNIT_EXPECT_EQ(test, pm_calls, 21);
	board(test, "restore");
	KUNIT_EXPECT_EQ(test, pm_calls, 2112);
}

static struct kunit_case socket_cases[] = {
	KUNIT_CASE(adapter_may_refuse_long_writes),
	KUNIT_CASE(adapter_records_its_longest_transfer),
	KUNIT_CASE(adapter_reports_what_a_chip_does_not_acknowledge),
	KUNIT_CASE(adapter_may_fail_for_one_address),
	KUNIT_CASE(supply_fails_on_demand),
	KUNIT_CASE(socket_takes_four_chips_on_shared_lines),
	KUNIT_CASE(chip_commands_take_their_units_and_refuse_nonsense),
	KUNIT_CASE(hibernation_powers_off_children_first),
	{ }
};

static struct kunit_suite socket_suite = {
	.name = "etek_socket",
	.init = socket_init,
	.test_cases = socket_cases,
};

kunit_test_suite(socket_suite);

MODULE_DESCRIPTION("KUnit tests of the emulated board's sockets");
MODULE_LICENSE("GPL");
