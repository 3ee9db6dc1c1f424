// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chips that the driver knows, and all that differs between them.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/static_stub.h>
#include <kunit/visibility.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "et1616.h"

static const struct et1616_variant et1616_variant = {
	.name = "et1616",
	.max_grids = 4,
	.lines = 11,
	.ram_size = 4,
	.byte_per_grid = true,
	.power_on_ms = 200,
};

static const struct et1616_variant et6218r_variant = {
	.name = "et6218r",
	.max_grids = 5,
	.lines = 12,
	.ram_size = 10,
	/* Its datasheet gives no time, so this is the ET1616's. */
	.power_on_ms = 200,
	.num_keys = 7,
	/* The fifth has no key, but the datasheet does not say that a read may stop before it. */
	.key_bytes = 5,
	.keys_name = "et6218r keys",
};

const struct of_device_id et1616_of_ids[] = {
	{ .compatible = "etekmicro,et1616", .data = &et1616_variant },
	{ .compatible = "etekmicro,et6218r", .data = &et6218r_variant },
	{ }
};
MODULE_DEVICE_TABLE(of, et1616_of_ids);
EXPORT_SYMBOL_IF_KUNIT(et1616_of_ids);

#if IS_ENABLED(CONFIG_SPI_MASTER)
/* The SPI core names these, not the compatibles, when it asks for a module. */
const struct spi_device_id et1616_spi_ids[] = {
	{ .name = "et1616" },
	{ .name = "et6218r" },
	{ }
};
MODULE_DEVICE_TABLE(spi, et1616_spi_ids);
#endif

/**
 * et1616_get_variant() - find out which chip a device is
 * @dev: the device
 *
 * Return: the chip that its compatible names, or NULL.
 */
const struct et1616_variant *et1616_get_variant(struct device *dev)
{
	KUNIT_STATIC_STUB_REDIRECT(et1616_get_variant, dev);

	return device_get_match_data(dev);
}
EXPORT_SYMBOL_IF_KUNIT(et1616_get_variant);
