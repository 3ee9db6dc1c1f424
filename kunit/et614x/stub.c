// SPDX-License-Identifier: GPL-2.0-only
/*
 * A regmap stub that connects the ET614x driver to chip models in place of I2C. Its power-on
 * and reset times come from the hardware page of the manual.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/static_stub.h>
#include <kunit/test.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/sprintf.h>
#include <linux/string.h>

#include "et614x/et614x.h"
#include "stub.h"

#define FIRST_ADDRESS	0x32
#define POWER_ON_NS	(100 * NSEC_PER_MSEC)
#define RESET_NS	(3 * NSEC_PER_MSEC)
/* Eight bits and the acknowledge. A start or a stop takes one clock. */
#define BYTE_CLOCKS	9
#define WRITE_CLOCKS	(1 + 2 * BYTE_CLOCKS + 1)
#define READ_CLOCKS	(WRITE_CLOCKS + 1 + BYTE_CLOCKS)

static const u32 both_addresses[] = { 0x32, 0x33 };

const struct property_entry et614x_stub_two_chips[] = {
	PROPERTY_ENTRY_U32_ARRAY("reg", both_addresses),
	{ }
};

/* Returns the error that the transfer is to end with, after at most @len bytes; or 0. */
static int begin_transfer(struct et614x_stub_chip *chip, ktime_t now, size_t *len)
{
	struct et614x_stub *stub = chip->stub;

	if (emu_et614x_start(&chip->model, now)) {
		stub->too_early += !chip->model.mute;
		*len = 0;
		return -ENXIO;
	}

	if (stub->fail_in > 1) {
		stub->fail_in--;
	} else if (stub->fail_in && stub->fail_count) {
		stub->fail_count--;
		*len = min_t(size_t, *len, stub->fail_bytes);
		return -EIO;
	}

	return 0;
}

static void record(struct et614x_stub_chip *chip, ktime_t now, unsigned int clocks,
		   const char *text, int error)
{
	struct et614x_traffic *traffic = &chip->stub->traffic;
	size_t used = strlen(traffic->log);

	scnprintf(traffic->log + used, sizeof(traffic->log) - used, "%s%s%s ",
		  chip == chip->stub->chips ? "" : "B", text, error ? "!" : "");
	if (!traffic->transfers)
		traffic->first = now;
	traffic->transfers++;
	traffic->clocks += clocks;
	traffic->longest_clocks = max(traffic->longest_clocks, clocks);
	wake_up(&chip->stub->wait);
}

static int stub_write(void *context, const void *data, size_t count)
{
	struct et614x_stub_chip *chip = context;
	size_t len = count - 1, delivered = len;
	struct et614x_stub *stub = chip->stub;
	ktime_t now = ktime_get();
	const u8 *bytes = data;
	char text[16];
	int ret;

	if (stub->refuse_all || (stub->refuse_above && len > stub->refuse_above))
		return -EINVAL;

	if (len > 4)
		scnprintf(text, sizeof(text), "%02x+%zu", bytes[0], len);
	else
		scnprintf(text, sizeof(text), "%02x=%*phN", bytes[0], (int)len, &bytes[1]);

	mutex_lock(&stub->lock);
	ret = begin_transfer(chip, now, &delivered);
	if (emu_et614x_write(&chip->model, bytes[0], &bytes[1], delivered, now))
		ret = -EIO;
	record(chip, now, WRITE_CLOCKS + BYTE_CLOCKS * len, text, ret);
	mutex_unlock(&stub->lock);

	return ret;
}

static int stub_read(void *context, const void *reg, size_t reg_size, void *data, size_t len)
{
	struct et614x_stub_chip *chip = context;
	struct et614x_stub *stub = chip->stub;
	const u8 *first = reg;
	ktime_t now = ktime_get();
	size_t delivered = len;
	char text[16];
	int ret;

	scnprintf(text, sizeof(text), "%02x?%zu", *first, len);

	mutex_lock(&stub->lock);
	ret = begin_transfer(chip, now, &delivered);
	emu_et614x_read(&chip->model, *first, data, delivered);
	if (stub->foreign)
		memset(data, 0x23, len);
	record(chip, now, READ_CLOCKS + BYTE_CLOCKS * len, text, ret);
	mutex_unlock(&stub->lock);

	return ret;
}

static int stub_write_register(void *context, unsigned int reg, unsigned int value)
{
	const u8 bytes[] = { reg, value };

	return stub_write(context, bytes, sizeof(bytes));
}

static int stub_read_register(void *context, unsigned int reg, unsigned int *value)
{
	u8 address = reg, byte = 0;
	int ret;

	ret = stub_read(context, &address, 1, &byte, 1);
	*value = byte;

	return ret;
}

static void stub_forget_regmap(void *context)
{
	struct et614x_stub_chip *chip = context;

	chip->regmap = NULL;
}

static const struct regmap_bus buses[] = {
	[STUB_I2C] = { .write = stub_write, .read = stub_read, .free_context = stub_forget_regmap },
	[STUB_32_BYTES] = { .write = stub_write, .read = stub_read, .max_raw_write = 32 },
	[STUB_SINGLE_BYTES] = { .reg_write = stub_write_register, .reg_read = stub_read_register },
};

static struct regmap *stub_regmap(struct i2c_client *client, const struct regmap_config *config)
{
	struct et614x_stub *stub = i2c_get_adapdata(client->adapter);
	struct et614x_stub_chip *chip = &stub->chips[client->addr - FIRST_ADDRESS];

	chip->regmap = regmap_init(&client->dev, &buses[stub->bus], chip, config);

	return chip->regmap;
}

static u32 no_functionality(struct i2c_adapter *adapter)
{
	return 0;
}

/* Puts in chips that answer nothing while they start or reset. */
void et614x_stub_fit(struct et614x_stub *stub, enum emu_et614x_type type)
{
	struct et614x_stub_chip *chip;

	for (chip = stub->chips; chip < stub->chips + STUB_CHIPS; chip++) {
		chip->stub = stub;
		emu_et614x_init(&chip->model, type, &stub->violations);
		chip->model.power_on_time_ns = POWER_ON_NS;
		chip->model.reset_time_ns = RESET_NS;
		chip->model.reset_deaf = true;
	}
	stub->part = stub->chips[0].model.chip.name;
}

void et614x_stub_power_on(struct et614x_stub *stub)
{
	struct et614x_stub_chip *chip;

	for (chip = stub->chips; chip < stub->chips + STUB_CHIPS; chip++)
		chip->model.chip.ops->power(&chip->model.chip, true, ktime_get_ns());
}

void et614x_stub_remove(struct et614x_stub *stub)
{
	i2c_unregister_device(stub->client);
	stub->client = NULL;
	stub->panel = NULL;
}

/* Returns whether the driver has bound. It replaces any earlier device. */
bool et614x_stub_try_probe(struct kunit *test, const struct property_entry *properties)
{
	struct et614x_stub *stub = test->priv;
	struct i2c_board_info info = { .addr = FIRST_ADDRESS, .swnode = &stub->node };
	struct i2c_client *client;

	et614x_stub_remove(stub);
	et614x_stub_take(stub);

	strscpy(info.type, stub->part);

	/* The node outlives the caller's list. */
	property_entries_free(stub->node.properties);
	stub->node.properties = NULL;
	properties = property_entries_dup(properties);
	KUNIT_ASSERT_FALSE(test, IS_ERR(properties));
	stub->node.properties = properties;

	client = i2c_new_client_device(&stub->adapter, &info);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, client);

	stub->client = client;
	stub->panel = i2c_get_clientdata(client);
	if (stub->panel)
		stub->picture = stub->panel->wanted;

	return stub->panel;
}

/* Leaves a panel whose refresh is off, so that all traffic is the test's own. */
struct et614x_stub *et614x_stub_probe(struct kunit *test, const struct property_entry *properties)
{
	struct et614x_stub *stub = test->priv;

	KUNIT_ASSERT_TRUE(test, et614x_stub_try_probe(test, properties));
	KUNIT_ASSERT_EQ(test, etek_test_store(stub->panel, "refresh_ms", "0"), 0);
	et614x_stub_take(stub);

	return stub;
}

/* From the @transfer-th from now, @count transfers fail. */
void et614x_stub_fail(struct et614x_stub *stub, unsigned int transfer, unsigned int count)
{
	stub->fail_in = transfer;
	stub->fail_count = count;
}

/* Returns the traffic since the last call. */
const struct et614x_traffic *et614x_stub_take(struct et614x_stub *stub)
{
	mutex_lock(&stub->lock);
	stub->taken = stub->traffic;
	memset(&stub->traffic, 0, sizeof(stub->traffic));
	mutex_unlock(&stub->lock);

	return &stub->taken;
}

/* Returns the traffic of the next flush that one of the driver's workers makes. */
const struct et614x_traffic *et614x_stub_wait(struct kunit *test)
{
	struct et614x_stub *stub = test->priv;

	wait_event_timeout(stub->wait, READ_ONCE(stub->traffic.transfers), PATIENCE);

	/* The flush holds this lock to its end. */
	mutex_lock(&stub->panel->lock);
	et614x_stub_take(stub);
	mutex_unlock(&stub->panel->lock);
	KUNIT_ASSERT_GT(test, stub->taken.transfers, 0);

	return &stub->taken;
}

/* Sends the stub's picture, which must succeed, and returns the traffic. */
const struct et614x_traffic *et614x_stub_show(struct kunit *test)
{
	struct et614x_stub *stub = test->priv;

	KUNIT_ASSERT_EQ(test, etek_test_show(stub->panel, &stub->picture), 0);

	return et614x_stub_take(stub);
}

/* Each chip of the panel shows its part of the stub's picture. */
void et614x_stub_expect_picture(struct kunit *test)
{
	struct et614x_stub *stub = test->priv;
	unsigned int i, cells = etek_cells_per_chip(stub->panel);

	for (i = 0; i < stub->panel->num_chips; i++) {
		struct emu_et614x *model = &stub->chips[i].model;

		KUNIT_EXPECT_TRUE(test, model->chip.showing);
		KUNIT_EXPECT_MEMEQ(test, model->pwm, &stub->picture.cells[i * cells], cells);
		KUNIT_EXPECT_EQ(test, emu_et614x_microamp(model),
				10000 + 1250 * stub->picture.brightness);
	}
}

/* An ET6144 at each address, powered long ago, and no device yet. */
int et614x_stub_init(struct kunit *test)
{
	static const struct i2c_algorithm algorithm = { .functionality = no_functionality };
	struct et614x_stub *stub = kunit_kzalloc(test, sizeof(*stub), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, stub);
	mutex_init(&stub->lock);
	init_waitqueue_head(&stub->wait);
	et614x_stub_fit(stub, EMU_ET6144);
	kunit_activate_static_stub(test, et614x_regmap_init, stub_regmap);
	etek_test_pose_as_booted(test);

	strscpy(stub->adapter.name, "et614x stub");
	stub->adapter.algo = &algorithm;
	i2c_set_adapdata(&stub->adapter, stub);
	KUNIT_ASSERT_EQ(test, i2c_add_adapter(&stub->adapter), 0);
	test->priv = stub;

	return 0;
}

/* No case may break a rule, or send to a chip that is not ready. */
void et614x_stub_exit(struct kunit *test)
{
	struct et614x_stub *stub = test->priv;

	if (!stub)
		return;

	et614x_stub_remove(stub);
	property_entries_free(stub->node.properties);
	i2c_del_adapter(&stub->adapter);
	KUNIT_EXPECT_STREQ(test, stub->violations.text[0], "");
	KUNIT_EXPECT_EQ(test, stub->too_early, 0);
}

MODULE_AUTHOR("The etek-leds project");
MODULE_DESCRIPTION("KUnit tests for the ET6142, ET6143 and ET6144 driver");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("ETEK_PANEL");
MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
