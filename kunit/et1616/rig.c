// SPDX-License-Identifier: GPL-2.0-only
/*
 * The fixture of the three-wire suites, which connects the driver to chip models.
 *
 * In a test of the GPIO transport, the driver and the models share a fake clock. It advances
 * only when it is read, so a wait that is a nanosecond too short is caught however fast or slow
 * the host is.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/device.h>
#include <kunit/static_stub.h>
#include <kunit/test-bug.h>
#include <kunit/test.h>
#include <linux/gpio/machine.h>
#include <linux/gpio/property.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/string.h>

#include "rig.h"

#define NAME		"et1616_rig"
/* Longer than the two display frames after which a chip latches its keys. */
#define LATCH_NS	(7 * NSEC_PER_MSEC)

KUNIT_DEFINE_ACTION_WRAPPER(remove_node, software_node_unregister, const struct software_node *);
KUNIT_DEFINE_ACTION_WRAPPER(remove_pins, gpiochip_remove, struct gpio_chip *);
KUNIT_DEFINE_ACTION_WRAPPER(remove_device, platform_device_unregister, struct platform_device *);

static struct et1616_rig *current_rig(void)
{
	return kunit_get_current_test()->priv;
}

static const struct et1616_variant *rig_get_variant(struct device *dev)
{
	return current_rig()->variant;
}

static ktime_t driver_clock(void)
{
	struct et1616_rig *rig = current_rig();

	rig->now += rig->step_ns;

	return div_u64(rig->now, rig->tick_ns) * rig->tick_ns;
}

/* Most GPIO calls take no time, and hide nothing. Some are held up, as by an interrupt. */
static s64 model_clock(struct emu_pins *pins)
{
	struct et1616_rig *rig = container_of(pins, struct et1616_rig, pins);

	if (rig->stall_ns && prandom_u32_state(&rig->random) % 3 == 0)
		rig->now += prandom_u32_state(&rig->random) % rig->stall_ns;

	return rig->now;
}

const struct et1616_variant *et1616_rig_variant(struct kunit *test, const char *name)
{
	const struct of_device_id *id = et1616_of_ids;

	while (id->data && strcmp(id->compatible + strlen("etekmicro,"), name))
		id++;
	KUNIT_ASSERT_NOT_NULL(test, id->data);

	return id->data;
}

/* The chips were powered long ago, and nothing drives their lines yet. */
struct et1616_rig *et1616_rig_create(struct kunit *test, enum emu_wire_type type,
				     unsigned int chips)
{
	static const struct property_entry cells[] = { PROPERTY_ENTRY_U32("#gpio-cells", 2), { } };
	struct et1616_rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);
	struct fwnode_handle *node;
	unsigned int i;

	KUNIT_ASSERT_NOT_NULL(test, rig);
	test->priv = rig;
	rig->step_ns = 10;
	rig->tick_ns = 1;
	rig->picture.brightness = 8;
	prandom_seed_state(&rig->random, 1);

	raw_spin_lock_init(&rig->host.lock);
	emu_pins_init(&rig->pins, &rig->host);
	for (i = 0; i < chips; i++) {
		const u32 offsets[] = { EMU_CLK, EMU_DIO, EMU_STB + i };

		emu_wire_init(&rig->wires[i], type, &rig->host.violations);
		emu_pins_connect(&rig->pins, &rig->wires[i], offsets);
	}

	rig->controller = SOFTWARE_NODE(NAME, cells, NULL);
	KUNIT_ASSERT_EQ(test, software_node_register(&rig->controller), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_node, &rig->controller), 0);
	node = software_node_fwnode(&rig->controller);
	KUNIT_ASSERT_EQ(test, emu_pins_add(&rig->pins, NULL, node, NAME, false), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_pins, &rig->pins.gc), 0);

	rig->variant = et1616_rig_variant(test, rig->wires[0].chip.name);
	kunit_activate_static_stub(test, et1616_get_variant, rig_get_variant);

	return rig;
}

/* No case may break a rule of the datasheets. */
void et1616_rig_exit(struct kunit *test)
{
	struct et1616_rig *rig = test->priv;

	if (rig)
		KUNIT_EXPECT_STREQ(test, rig->host.violations.text[0], "");
}

/* Returns the description of a device on the rig's lines. */
static const struct property_entry *describe_lines(struct kunit *test, u32 hz)
{
	struct et1616_rig *rig = test->priv;
	const struct software_node *gpio = &rig->controller;
	struct software_node_ref_args *lines;
	struct property_entry *properties;
	unsigned int i;

	lines = kunit_kcalloc(test, EMU_STB + RIG_CHIPS, sizeof(*lines), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, lines);
	lines[EMU_CLK] = SOFTWARE_NODE_REFERENCE(gpio, EMU_CLK, 0);
	lines[EMU_DIO] = SOFTWARE_NODE_REFERENCE(gpio, EMU_DIO,
						 rig->open_drain ? GPIO_OPEN_DRAIN : 0);
	for (i = EMU_STB; i < EMU_STB + RIG_CHIPS; i++)
		lines[i] = SOFTWARE_NODE_REFERENCE(gpio, i, GPIO_ACTIVE_LOW);

	properties = kunit_kcalloc(test, 5, sizeof(*properties), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, properties);
	properties[0] = PROPERTY_ENTRY_REF_ARRAY_LEN("clk-gpios", &lines[EMU_CLK], 1);
	properties[1] = PROPERTY_ENTRY_REF_ARRAY_LEN("dio-gpios", &lines[EMU_DIO], 1);
	properties[2] = PROPERTY_ENTRY_REF_ARRAY_LEN("stb-gpios", &lines[EMU_STB],
						     rig->pins.bus.count);
	if (hz)
		properties[3] = PROPERTY_ENTRY_U32("clock-frequency", hz);

	return properties;
}

/* The GPIO transport alone, on the test's own clock. With @hz 0, at its default speed. */
struct et1616_bus *et1616_rig_try_bitbang(struct kunit *test, u32 hz)
{
	const struct property_entry *properties = describe_lines(test, hz);
	struct device *dev = kunit_device_register(test, NAME);
	struct et1616_rig *rig = test->priv;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, dev);
	KUNIT_ASSERT_EQ(test, device_create_managed_software_node(dev, properties, NULL), 0);

	rig->pins.clock = model_clock;
	kunit_activate_static_stub(test, et1616_now, driver_clock);

	return devm_et1616_bitbang_init(dev);
}

/* The same with the commands on top. The panel is not registered, so no worker sends anything. */
void et1616_rig_bitbang(struct kunit *test, u32 hz, unsigned int grids)
{
	struct et1616_rig *rig = test->priv;

	rig->et1616 = kunit_kzalloc(test, sizeof(*rig->et1616), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, rig->et1616);
	rig->et1616->variant = rig->variant;
	rig->et1616->bus = et1616_rig_try_bitbang(test, hz);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, rig->et1616->bus);
	et1616_init_panel(rig->et1616, grids);
}

/* Finds the driver's state on a bound device, waits for its first picture, and ends its refresh. */
void et1616_rig_attach(struct kunit *test, struct device *dev)
{
	struct etek_panel *panel = dev_get_drvdata(dev);
	struct et1616_rig *rig = test->priv;

	KUNIT_ASSERT_NOT_NULL(test, panel);
	rig->et1616 = container_of(panel, struct et1616, panel);
	flush_work(&panel->flush_work);
	KUNIT_ASSERT_EQ(test, etek_test_store(panel, "refresh_ms", "0"), 0);
}

/* The whole driver on a platform device, on the kernel's clock. */
struct device *et1616_rig_probe_gpio(struct kunit *test)
{
	const struct platform_device_info info = {
		.name = "et1616",
		.id = PLATFORM_DEVID_NONE,
		.properties = describe_lines(test, 0),
	};
	struct platform_device *pdev = platform_device_register_full(&info);

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, pdev);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_device, pdev), 0);
	et1616_rig_attach(test, &pdev->dev);

	return &pdev->dev;
}

/* Returns the bytes that @chip got since the last call, with a comma after each strobe. */
const char *et1616_rig_sent(struct et1616_rig *rig, unsigned int chip)
{
	memset(rig->log, 0, sizeof(rig->log));
	emu_log_format(&rig->wires[chip].log, rig->log, sizeof(rig->log) - 1);
	emu_wire_clear(&rig->wires[chip]);

	return strreplace(rig->log, '\n', ',');
}

/* Sends the rig's picture to a chip of a panel that is not registered. */
int et1616_rig_update(struct et1616_rig *rig, unsigned int chip, const struct etek_picture *shown)
{
	struct etek_panel *panel = &rig->et1616->panel;

	return panel->ops->update(panel, chip, &rig->picture, shown);
}

/* Holds keys until the chip has latched them, by the test's own clock, and reads them. */
int et1616_rig_read_keys(struct et1616_rig *rig, unsigned int chip, u8 held)
{
	emu_wire_press(&rig->wires[chip], held, rig->now);
	rig->now += LATCH_NS;

	return et1616_read_keys(&rig->et1616->chips[chip]);
}

MODULE_AUTHOR("The etek-leds project");
MODULE_DESCRIPTION("KUnit tests for the ET1616 and ET6218R driver");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("ETEK_PANEL");
MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
