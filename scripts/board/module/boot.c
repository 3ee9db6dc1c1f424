// SPDX-License-Identifier: GPL-2.0-only
/* Runs the commands in a socket's node, as no shell comes before drivers that are built in. */

#include <linux/device.h>
#include <linux/property.h>

#include "board.h"

#define BOOT_PROPERTY	"etek-test,at-boot"
#define MAX_COMMANDS	8

int emu_socket_boot(struct device *dev, void *unused)
{
	const char *commands[MAX_COMMANDS];
	int count, i, ret;

	count = device_property_read_string_array(dev, BOOT_PROPERTY, commands, MAX_COMMANDS);
	for (i = 0; i < count; i++) {
		ret = emu_socket_command(dev_get_drvdata(dev), commands[i]);
		if (ret)
			return dev_err_probe(dev, ret, "cannot run '%s'\n", commands[i]);
	}

	return 0;
}
