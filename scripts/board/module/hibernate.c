// SPDX-License-Identifier: GPL-2.0-only
/* The last step of hibernation, for the drivers in one socket. The board has no swap. */

#include <linux/device.h>
#include <linux/pm.h>

#include "board.h"

static int call_driver(struct device *dev, bool restore)
{
	int (*callback)(struct device *dev) = NULL;
	int ret;

	device_lock(dev);
	if (dev->driver && dev->driver->pm)
		callback = restore ? dev->driver->pm->restore : dev->driver->pm->poweroff;
	ret = callback ? callback(dev) : 0;
	device_unlock(dev);

	return ret;
}

static int power_off_tree(struct device *dev, void *unused)
{
	return device_for_each_child_reverse(dev, NULL, power_off_tree) ?: call_driver(dev, false);
}

static int restore_tree(struct device *dev, void *unused)
{
	return call_driver(dev, true) ?: device_for_each_child(dev, NULL, restore_tree);
}

int emu_socket_hibernate(struct emu_socket *socket)
{
	return device_for_each_child_reverse(socket->dev, NULL, power_off_tree);
}

/* What the kernel does when the machine fails to power off */
int emu_socket_restore(struct emu_socket *socket)
{
	return device_for_each_child(socket->dev, NULL, restore_tree);
}
