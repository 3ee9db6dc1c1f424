// SPDX-License-Identifier: GPL-2.0-only
/*
 * ETEK ET1616 and ET6218R: LED matrix controllers on three wires, from GPIOs or SPI.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/visibility.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/input.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "et1616.h"

/**
 * et1616_probe() - do the part of probing that both transports share
 * @dev: the device
 * @bus: its transport, which must last until @dev is unbound
 *
 * Return: 0 or a negative error.
 */
int et1616_probe(struct device *dev, struct et1616_bus *bus)
{
	u32 grids = ET1616_MIN_GRIDS;
	struct et1616 *et1616;
	int ret;

	et1616 = devm_kzalloc(dev, sizeof(*et1616), GFP_KERNEL);
	if (!et1616)
		return -ENOMEM;

	et1616->panel.dev = dev;
	et1616->bus = bus;
	et1616->variant = et1616_get_variant(dev);
	if (!et1616->variant)
		return -ENODEV;

	ret = etek_read_range(dev, dev_fwnode(dev), "etekmicro,num-grids", ET1616_MIN_GRIDS,
			      et1616->variant->max_grids, &grids);
	if (ret)
		return ret;
	et1616_init_panel(et1616, grids);

	ret = devm_et1616_keys_parse(et1616);
	if (ret)
		return ret;

	ret = devm_etek_panel_register(&et1616->panel);
	if (ret)
		return ret;

	if (!et1616->input)
		return 0;

	/* Last, because polling can begin at once. */
	ret = input_register_device(et1616->input);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the keys\n");

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(et1616_probe);

static int __init et1616_init(void)
{
	int ret;

	ret = platform_driver_register(&et1616_platform_driver);
	if (ret)
		return ret;

	if (!IS_ENABLED(CONFIG_SPI_MASTER))
		return 0;

	ret = spi_register_driver(&et1616_spi_driver);
	if (ret)
		platform_driver_unregister(&et1616_platform_driver);

	return ret;
}
module_init(et1616_init);

static void __exit et1616_exit(void)
{
	if (IS_ENABLED(CONFIG_SPI_MASTER))
		spi_unregister_driver(&et1616_spi_driver);
	platform_driver_unregister(&et1616_platform_driver);
}
module_exit(et1616_exit);

MODULE_ALIAS("et6218r");
MODULE_AUTHOR("The etek-leds project");
MODULE_DESCRIPTION("ETEK ET1616 and ET6218R LED matrix and key driver");
MODULE_LICENSE("GPL");
MODULE_VERSION(ETEK_RELEASE);
MODULE_IMPORT_NS("ETEK_PANEL");
