// SPDX-License-Identifier: GPL-2.0-only
/*
 * ETEK ET6142, ET6143 and ET6144: I2C LED matrix controllers with 8-bit PWM.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/array_size.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/log2.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/regmap.h>
#include <linux/units.h>

#include "et614x.h"

#define ET614X_ADDR_LOW		0x32
#define ET614X_ADDR_HIGH	0x33
#define ET614X_DEFAULT_MICROAMP	30000
/* With one grid an LED never rests. This keeps it under 20 mA, even at the chip's +10%. */
#define ET614X_ONE_GRID_MICROAMP	17500
/* The datasheets give no time for the power-on reset, so this is generous. */
#define ET614X_POWER_ON_MS	100

static bool force;
module_param(force, bool, 0444);
MODULE_PARM_DESC(force, "Skip the check of the chip ID, at the risk of writing to another chip");

/**
 * struct et614x_variant - a kind of chip; all have one ID, so only the compatible tells them apart
 * @name: in lower case
 * @max_grids: the most grids that it can scan
 * @max_clock_hz: its fastest PWM clock
 * @budget_microamp: the average current that its weakest package can take
 */
struct et614x_variant {
	const char *name;
	u32 max_grids;
	u32 max_clock_hz;
	u32 budget_microamp;
};

static const struct et614x_variant et6142 = {
	.name = "et6142",
	.max_grids = 6,
	.max_clock_hz = 8 * HZ_PER_MHZ,
	.budget_microamp = 110000,	/* SSOP24 */
};

static const struct et614x_variant et6143 = {
	.name = "et6143",
	.max_grids = 10,
	.max_clock_hz = 1 * HZ_PER_MHZ,
	.budget_microamp = 175000,	/* SOP28 */
};

static const struct et614x_variant et6144 = {
	.name = "et6144",
	.max_grids = 12,
	.max_clock_hz = 8 * HZ_PER_MHZ,
	.budget_microamp = 145000,	/* LQFP32 */
};

static int et614x_parse_blanking(struct device *dev, const char *property, bool has_medium,
				 enum et614x_blanking *blanking)
{
	static const char * const names[] = {
		[ET614X_BLANKING_OFF] = "off",
		[ET614X_BLANKING_WEAK] = "weak",
		[ET614X_BLANKING_MEDIUM] = "medium",
		[ET614X_BLANKING_STRONG] = "strong",
	};
	int index;

	if (!device_property_present(dev, property))
		return 0;

	index = device_property_match_property_string(dev, property, names, ARRAY_SIZE(names));
	if (index < 0 || (index == ET614X_BLANKING_MEDIUM && !has_medium))
		return dev_err_probe(dev, -EINVAL, "%s must be \"off\", \"weak\"%s or \"strong\"\n",
				     property, has_medium ? ", \"medium\"" : "");

	*blanking = index;

	return 0;
}

static int et614x_parse_clock(struct et614x *et614x, const struct et614x_variant *variant)
{
	struct device *dev = et614x->panel.dev;
	int ret;

	et614x->clock_hz = HZ_PER_MHZ;
	ret = etek_read_range(dev, dev_fwnode(dev), "etekmicro,pwm-clock-hz", HZ_PER_MHZ,
			      variant->max_clock_hz, &et614x->clock_hz);
	if (ret)
		return ret;
	if (et614x->clock_hz % HZ_PER_MHZ || !is_power_of_2(et614x->clock_hz / HZ_PER_MHZ))
		return dev_err_probe(dev, -EINVAL,
				     "etekmicro,pwm-clock-hz is %u, must be 1, 2, 4 or 8 million\n",
				     et614x->clock_hz);

	return 0;
}

static int et614x_parse_line_feed(struct et614x *et614x)
{
	struct device *dev = et614x->panel.dev;
	int ret;

	et614x->line_feed_cycles = 4;
	ret = etek_read_range(dev, dev_fwnode(dev), "etekmicro,line-feed-cycles", 4, 16,
			      &et614x->line_feed_cycles);
	if (ret)
		return ret;
	if (et614x->line_feed_cycles % 4)
		return dev_err_probe(dev, -EINVAL,
				     "etekmicro,line-feed-cycles is %u, must be 4, 8, 12 or 16\n",
				     et614x->line_feed_cycles);

	return 0;
}

static int et614x_parse(struct et614x *et614x, const struct et614x_variant *variant)
{
	u32 microamp = ET614X_DEFAULT_MICROAMP;
	struct etek_panel *panel = &et614x->panel;
	struct device *dev = panel->dev;
	int ret;

	panel->grids_per_chip = variant->max_grids;
	ret = etek_read_range(dev, dev_fwnode(dev), "etekmicro,num-grids", 1, variant->max_grids,
			      &panel->grids_per_chip);
	if (ret)
		return ret;

	ret = etek_read_range(dev, dev_fwnode(dev), "led-max-microamp", ET614X_MIN_MICROAMP,
			      ET614X_MAX_MICROAMP, &microamp);
	if (ret)
		return ret;
	panel->max_brightness = et614x_brightness_for(microamp);
	if (panel->grids_per_chip == 1 && !device_property_present(dev, "led-max-microamp"))
		panel->safe_brightness = et614x_brightness_for(ET614X_ONE_GRID_MICROAMP);

	et614x->segment_blanking = ET614X_BLANKING_WEAK;
	ret = et614x_parse_blanking(dev, "etekmicro,segment-blanking", true,
				    &et614x->segment_blanking);
	if (ret)
		return ret;

	et614x->grid_blanking = ET614X_BLANKING_OFF;
	ret = et614x_parse_blanking(dev, "etekmicro,grid-blanking", false, &et614x->grid_blanking);
	if (ret)
		return ret;

	ret = et614x_parse_clock(et614x, variant);
	if (ret)
		return ret;

	return et614x_parse_line_feed(et614x);
}

/* A device that was added by its name has no reg property. */
static int et614x_parse_addresses(struct et614x *et614x, struct i2c_client *client)
{
	struct device *dev = &client->dev;
	int count = max(device_property_count_u32(dev, "reg"), 1);
	u32 reg[ET614X_MAX_CHIPS] = { client->addr };
	int i;

	if (count > 1 && (count > ET614X_MAX_CHIPS ||
			  device_property_read_u32_array(dev, "reg", reg, count) ||
			  reg[0] == reg[1]))
		return dev_err_probe(dev, -EINVAL, "reg must be %#x, %#x, or both for two chips\n",
				     ET614X_ADDR_LOW, ET614X_ADDR_HIGH);

	for (i = 0; i < count; i++) {
		if (reg[i] != ET614X_ADDR_LOW && reg[i] != ET614X_ADDR_HIGH)
			return dev_err_probe(dev, -EINVAL, "reg is %#x, must be %#x or %#x\n",
					     reg[i], ET614X_ADDR_LOW, ET614X_ADDR_HIGH);
		et614x->chips[i].address = reg[i];
	}
	et614x->panel.num_chips = count;

	return 0;
}

static void et614x_free_regmap(void *regmap)
{
	regmap_exit(regmap);
}

/* @client is that of the first chip; a second gets one of its own. */
static int et614x_add_chip(struct et614x *et614x, struct i2c_client *client, unsigned int index)
{
	u32 address = et614x->chips[index].address;
	struct device *dev = &client->dev;
	struct regmap *regmap;
	int ret;

	if (index) {
		client = devm_i2c_new_dummy_device(dev, client->adapter, address);
		if (IS_ERR(client))
			return dev_err_probe(dev, PTR_ERR(client),
					     "%#x: another device has this address\n", address);
	}

	regmap = et614x_create_regmap(et614x, client);
	if (IS_ERR(regmap))
		return dev_err_probe(dev, PTR_ERR(regmap), "cannot use this I2C adapter\n");

	/* A second chip's client can be unbound on its own, so the regmap goes with the first. */
	ret = devm_add_action_or_reset(dev, et614x_free_regmap, regmap);
	if (ret)
		return ret;

	et614x_init_chip(et614x, index, regmap);

	return 0;
}

static int et614x_probe(struct i2c_client *client)
{
	const struct et614x_variant *variant = i2c_get_match_data(client);
	struct et614x *et614x;
	unsigned int i;
	int ret;

	if (!variant)
		return -ENODEV;

	et614x = devm_kzalloc(&client->dev, sizeof(*et614x), GFP_KERNEL);
	if (!et614x)
		return -ENOMEM;

	et614x->force = force;
	et614x->panel.dev = &client->dev;
	et614x->panel.name = variant->name;
	et614x->panel.num_segments = ET614X_SEGMENTS;
	et614x->panel.power_on_ms = ET614X_POWER_ON_MS;
	et614x->panel.budget_microamp = variant->budget_microamp;
	et614x->panel.has_pwm = true;

	ret = et614x_parse_addresses(et614x, client);
	if (ret)
		return ret;

	ret = et614x_parse(et614x, variant);
	if (ret)
		return ret;

	for (i = 0; i < et614x->panel.num_chips; i++) {
		ret = et614x_add_chip(et614x, client, i);
		if (ret)
			return ret;
	}

	return devm_etek_panel_register(&et614x->panel);
}

static void et614x_shutdown(struct i2c_client *client)
{
	etek_panel_shutdown(i2c_get_clientdata(client));
}

static const struct i2c_device_id et614x_i2c_ids[] = {
	{ .name = "et6142", .driver_data = (kernel_ulong_t)&et6142 },
	{ .name = "et6143", .driver_data = (kernel_ulong_t)&et6143 },
	{ .name = "et6144", .driver_data = (kernel_ulong_t)&et6144 },
	{ }
};
MODULE_DEVICE_TABLE(i2c, et614x_i2c_ids);

static const struct of_device_id et614x_of_ids[] = {
	{ .compatible = "etekmicro,et6142", .data = &et6142 },
	{ .compatible = "etekmicro,et6143", .data = &et6143 },
	{ .compatible = "etekmicro,et6144", .data = &et6144 },
	{ }
};
MODULE_DEVICE_TABLE(of, et614x_of_ids);

static struct i2c_driver et614x_driver = {
	.driver = {
		.name = "et614x",
		.of_match_table = et614x_of_ids,
		.pm = pm_sleep_ptr(&etek_panel_pm_ops),
	},
	.probe = et614x_probe,
	.shutdown = et614x_shutdown,
	.id_table = et614x_i2c_ids,
};
module_i2c_driver(et614x_driver);

MODULE_AUTHOR("The etek-leds project");
MODULE_DESCRIPTION("ETEK ET6142, ET6143 and ET6144 LED matrix driver");
MODULE_LICENSE("GPL");
MODULE_VERSION(ETEK_RELEASE);
MODULE_IMPORT_NS("ETEK_PANEL");
