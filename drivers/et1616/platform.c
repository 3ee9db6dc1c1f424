// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ET1616 and ET6218R as a platform device, on GPIO lines.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/err.h>
#include <linux/platform_device.h>
#include <linux/pm.h>

#include "et1616.h"

static int et1616_platform_probe(struct platform_device *pdev)
{
	struct et1616_bus *bus;

	bus = devm_et1616_bitbang_init(&pdev->dev);
	if (IS_ERR(bus))
		return PTR_ERR(bus);

	return et1616_probe(&pdev->dev, bus);
}

static void et1616_platform_shutdown(struct platform_device *pdev)
{
	etek_panel_shutdown(platform_get_drvdata(pdev));
}

struct platform_driver et1616_platform_driver = {
	.driver = {
		.name = "et1616",
		.of_match_table = et1616_of_ids,
		.pm = pm_sleep_ptr(&etek_panel_pm_ops),
	},
	.probe = et1616_platform_probe,
	.shutdown = et1616_platform_shutdown,
};
