// SPDX-License-Identifier: GPL-2.0-only
/*
 * The platform driver of a socket, which stands for a small board. A socket is idle until a
 * test plugs in its components, so one device tree serves every test without run-time overlays.
 */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/printk.h>
#include <linux/property.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include "board.h"

static struct dentry *emu_root;

static unsigned int emu_socket_lit(struct emu_socket *socket)
{
	unsigned int i, lit = 0;

	for (i = 0; i < socket->num_slots; i++)
		lit += socket->slots[i].chip->lit_cells;

	return lit;
}

static bool emu_socket_driving(struct emu_socket *socket)
{
	unsigned int line;

	for (line = 0; socket->spi.used && line < EMU_LINES; line++)
		if (socket->spi.drive[line] == EMU_HIGH)
			return true;

	return memchr(socket->pins.drive, EMU_HIGH, EMU_PINS);
}

/* The SPI controller is on the rail that is cut; the GPIO controller is not. */
static void emu_socket_cut(struct emu_socket *socket, bool cut)
{
	if (cut != socket->cut_off && emu_socket_has_spi(socket))
		emu_spi_cut(&socket->spi, cut);

	socket->cut_off = cut;
	emu_supply_update(socket, ktime_get_ns());
}

/* As the ancestor of all its devices, a socket suspends last and resumes first. */
static int emu_socket_suspend(struct device *dev)
{
	struct emu_socket *socket = dev_get_drvdata(dev);
	unsigned int hold_ms;
	unsigned long flags;

	raw_spin_lock_irqsave(&socket->host.lock, flags);
	socket->host.suspended = true;
	socket->suspends++;
	socket->suspended_lit = emu_socket_lit(socket);
	socket->suspended_vdd = socket->vdd.on;
	emu_socket_cut(socket, socket->settings.cut);
	socket->suspended_driving = emu_socket_driving(socket);
	hold_ms = socket->settings.hold_ms;
	raw_spin_unlock_irqrestore(&socket->host.lock, flags);

	/* Timers still run here, so work that a driver forgot to stop shows itself. */
	if (hold_ms)
		msleep(hold_ms);

	return 0;
}

static int emu_socket_resume(struct device *dev)
{
	struct emu_socket *socket = dev_get_drvdata(dev);
	unsigned long flags;

	raw_spin_lock_irqsave(&socket->host.lock, flags);
	socket->host.suspended = false;
	emu_socket_cut(socket, false);
	raw_spin_unlock_irqrestore(&socket->host.lock, flags);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(emu_socket_pm, emu_socket_suspend, emu_socket_resume);

/* Programs are gone by now, so the console is the only way to tell a test. */
static void emu_socket_shutdown(struct platform_device *pdev)
{
	struct emu_socket *socket = platform_get_drvdata(pdev);
	unsigned int lit, violations;
	unsigned long flags;
	bool vdd;

	if (!READ_ONCE(socket->plugged))
		return;

	raw_spin_lock_irqsave(&socket->host.lock, flags);
	lit = emu_socket_lit(socket);
	vdd = socket->vdd.on;
	violations = socket->host.violations.count;
	raw_spin_unlock_irqrestore(&socket->host.lock, flags);

	pr_emerg("board: %s at shutdown: lit=%u vdd=%d violations=%u\n",
		 socket->name, lit, vdd, violations);
	/* With PREEMPT_RT a thread prints that, and a reboot does not wait for it. */
	if (IS_ENABLED(CONFIG_PREEMPT_RT))
		msleep(100);
}

static void emu_socket_release(void *data)
{
	struct emu_socket *socket = data;

	/* This waits for a running command, and keeps out any more. */
	debugfs_remove(socket->ctl);
	emu_socket_unplug(socket);
	debugfs_remove(socket->dir);
	mutex_destroy(&socket->ctl_lock);
}

static int emu_socket_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct emu_socket *socket;

	socket = devm_kzalloc(dev, sizeof(*socket), GFP_KERNEL);
	if (!socket)
		return -ENOMEM;

	socket->dev = dev;
	socket->bus = -1;
	socket->name = fwnode_get_name(dev_fwnode(dev));
	socket->name += str_has_prefix(socket->name, "socket-");
	mutex_init(&socket->ctl_lock);
	raw_spin_lock_init(&socket->host.lock);
	emu_pins_init(&socket->pins, &socket->host);
	platform_set_drvdata(pdev, socket);

	socket->dir = debugfs_create_dir(socket->name, emu_root);
	emu_socket_add_files(socket);

	return devm_add_action_or_reset(dev, emu_socket_release, socket);
}

static const struct of_device_id emu_socket_of_match[] = {
	{ .compatible = "etek-test,socket" },
	{ }
};
MODULE_DEVICE_TABLE(of, emu_socket_of_match);

static struct platform_driver emu_socket_driver = {
	.driver = {
		.name = "etek-test-socket",
		.of_match_table = emu_socket_of_match,
		.pm = pm_sleep_ptr(&emu_socket_pm),
		.suppress_bind_attrs = true,
	},
	.probe = emu_socket_probe,
	.shutdown = emu_socket_shutdown,
};

static struct platform_driver *const emu_drivers[] = {
	&emu_dummy_driver,
	&emu_gpio_driver,
	&emu_socket_driver,
};

static int __init emu_board_init(void)
{
	int ret;

	emu_root = debugfs_create_dir("board", NULL);

	ret = platform_register_drivers(emu_drivers, ARRAY_SIZE(emu_drivers));
	if (ret)
		goto err_remove;

	ret = driver_for_each_device(&emu_socket_driver.driver, NULL, NULL, emu_socket_boot);
	if (ret)
		goto err_unregister;

	return 0;

err_unregister:
	platform_unregister_drivers(emu_drivers, ARRAY_SIZE(emu_drivers));
err_remove:
	debugfs_remove(emu_root);

	return ret;
}
module_init(emu_board_init);

static void __exit emu_board_exit(void)
{
	platform_unregister_drivers(emu_drivers, ARRAY_SIZE(emu_drivers));
	debugfs_remove(emu_root);
}
module_exit(emu_board_exit);

MODULE_DESCRIPTION("An emulated board for the models of the ETEK LED controllers");
MODULE_LICENSE("GPL");
