// SPDX-License-Identifier: GPL-2.0-only
/* A socket's debugfs files. README.md describes them. */

#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/debugfs.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/limits.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/seq_file.h>
#include <linux/spi/spi.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include "board.h"

static int ctl_fit(void *socket, const struct emu_args *args)
{
	return emu_slot_add(socket, args);
}

static int find_component(const char *name)
{
	static const char *const names[] = {
		[EMU_COMPONENT_VDD] = "vdd",
		[EMU_COMPONENT_GPIO] = "gpio",
		[EMU_COMPONENT_DEVICES] = "devices",
		[EMU_COMPONENT_I2C] = "i2c",
		[EMU_COMPONENT_SPI] = "spi",
	};

	return match_string(names, ARRAY_SIZE(names), name);
}

static int ctl_plug(void *socket, const struct emu_args *args)
{
	unsigned long mask = 0;
	unsigned int i;

	for (i = 0; i < args->count; i++) {
		int id = find_component(args->word[i]);

		if (id < 0)
			return id;
		mask |= BIT(id);
	}

	return emu_socket_plug(socket, mask ?: BIT(EMU_COMPONENTS) - 1);
}

static int ctl_remove(void *socket, const struct emu_args *args)
{
	int id = find_component(args->word[0]);

	if (id < 0)
		return id;

	return emu_socket_remove(socket, id);
}

static int ctl_link(void *socket, const struct emu_args *args)
{
	return emu_link_devices(args->word[0], args->word[1]);
}

static int ctl_unplug(void *socket, const struct emu_args *args)
{
	emu_socket_unplug(socket);
	return 0;
}

static int ctl_overlay(void *socket, const struct emu_args *args)
{
	if (!IS_ENABLED(CONFIG_OF_OVERLAY))
		return -EOPNOTSUPP;
	if (!strcmp(args->word[0], "-r"))
		return emu_overlay_remove(socket);

	return emu_overlay_apply(socket, args->word[0]);
}

static int ctl_software_node(void *socket, const struct emu_args *args)
{
	return emu_swnode_add(socket, args->n[0]);
}

static int ctl_adapter(void *context, const struct emu_args *args)
{
	static const char *const names[] = {
		[EMU_I2C] = "i2c",
		[EMU_SMBUS_BLOCK] = "smbus-block",
		[EMU_SMBUS_BYTE] = "smbus-byte",
		[EMU_SMBUS_QUICK] = "smbus-quick",
		[EMU_SHORT] = "short",
		[EMU_REFUSING] = "refusing",
	};
	int kind = match_string(names, ARRAY_SIZE(names), args->word[0]);
	bool limited = kind == EMU_SHORT || kind == EMU_REFUSING;
	struct emu_socket *socket = context;

	if (kind < 0 || test_bit(EMU_COMPONENT_I2C, &socket->plugged))
		return -EINVAL;
	if (limited ? !args->n[1] || args->n[1] > U16_MAX : args->count > 1)
		return -EINVAL;

	socket->settings.adapter = kind;
	socket->settings.max_write_len = args->n[1];
	return 0;
}

static int ctl_gpio(void *context, const struct emu_args *args)
{
	static const char *const names[] = { "fast", "sleeping" };
	int sleeping = match_string(names, ARRAY_SIZE(names), args->word[0]);
	struct emu_socket *socket = context;

	if (sleeping < 0 || test_bit(EMU_COMPONENT_GPIO, &socket->plugged))
		return -EINVAL;

	socket->settings.sleeping_gpio = sleeping;
	return 0;
}

static int ctl_spi(void *context, const struct emu_args *args)
{
	static const char *const names[] = {
		[EMU_BCM2835] = "bcm2835",
		[EMU_ROCKCHIP] = "rockchip",
		[EMU_SUN6I] = "sun6i",
		[EMU_SPI_GPIO] = "spi-gpio",
	};
	int kind = match_string(names, ARRAY_SIZE(names), args->word[0]);
	struct emu_socket *socket = context;

	if (kind < 0 || test_bit(EMU_COMPONENT_SPI, &socket->plugged))
		return -EINVAL;

	socket->settings.spi = (struct emu_spi_config){ kind, args->n[1] };
	return 0;
}

static int ctl_spi_write(void *socket, const struct emu_args *args)
{
	static const u8 byte = 0x5a;
	struct device *dev;
	int ret;

	if (!IS_ENABLED(CONFIG_SPI_MASTER))
		return -EOPNOTSUPP;

	dev = bus_find_device_by_name(&spi_bus_type, NULL, args->word[0]);
	if (!dev)
		return -EINVAL;

	ret = spi_write_then_read(to_spi_device(dev), &byte, 1, NULL, 0);
	put_device(dev);

	return ret;
}

static int ctl_supply(void *context, const struct emu_args *args)
{
	struct emu_socket *socket = context;

	if (strcmp(args->word[0], "switched") || test_bit(EMU_COMPONENT_VDD, &socket->plugged))
		return -EINVAL;

	socket->settings.switched_supply = true;
	emu_supply_update(socket, ktime_get_ns());
	return 0;
}

static int ctl_fail(void *context, const struct emu_args *args)
{
	struct emu_socket *socket = context;

	socket->host.faults.fail_in = args->n[0];
	socket->host.faults.fail_bytes = args->n[1];
	socket->host.faults.fail_address = args->n[2];
	return 0;
}

static int ctl_supply_fail(void *context, const struct emu_args *args)
{
	struct emu_socket *socket = context;

	socket->vdd.enable_failures = args->n[0];
	return 0;
}

static int ctl_supply_stuck(void *context, const struct emu_args *args)
{
	static const char *const names[] = { "vdd", "vin" };
	int upstream = match_string(names, ARRAY_SIZE(names), args->word[1]);
	struct emu_socket *socket = context;

	if (upstream < 0)
		return upstream;

	(upstream ? &socket->vin : &socket->vdd)->disable_failures = args->n[0];
	return 0;
}

static int ctl_gpio_fail(void *context, const struct emu_args *args)
{
	struct emu_socket *socket = context;

	socket->pins.fail_in = args->n[0];
	return 0;
}

static int ctl_suspend_hold(void *context, const struct emu_args *args)
{
	struct emu_socket *socket = context;
	bool cut = args->count > 1;

	if (cut && strcmp(args->word[1], "cut"))
		return -EINVAL;

	socket->settings.hold_ms = args->n[0];
	socket->settings.cut = cut;
	return 0;
}

static int ctl_hibernate(void *socket, const struct emu_args *args)
{
	return emu_socket_hibernate(socket);
}

static int ctl_restore(void *socket, const struct emu_args *args)
{
	return emu_socket_restore(socket);
}

static int ctl_clear(void *context, const struct emu_args *args)
{
	struct emu_socket *socket = context;
	unsigned int i;

	socket->host.transfers = 0;
	socket->clocks = 0;
	socket->longest_clocks = 0;
	socket->suspends = 0;
	socket->suspended_lit = 0;
	socket->suspended_vdd = false;
	socket->suspended_driving = false;
	socket->pins.irqs_off = 0;
	socket->log.head = 0;
	for (i = 0; i < socket->num_slots; i++)
		socket->slots[i].chip->ops->clear(socket->slots[i].chip);

	return 0;
}

static int ctl_excuse(void *context, const struct emu_args *args)
{
	int rule = match_string(emu_rule_names, EMU_RULES, args->word[0]);
	struct emu_socket *socket = context;

	if (rule < 0)
		return rule;

	socket->host.violations.excused = BIT(rule);
	return 0;
}

static const struct emu_command commands[] = {
	{ "fit", "wnNN", ctl_fit, .sleeps = true },
	{ "plug", "WWWWW", ctl_plug, .sleeps = true },
	{ "remove", "w", ctl_remove, .sleeps = true },
	{ "link", "ww", ctl_link, .sleeps = true },
	{ "unplug", "", ctl_unplug, .sleeps = true },
	{ "overlay", "w", ctl_overlay, .sleeps = true },
	{ "software-node", "n", ctl_software_node, .sleeps = true },
	{ "adapter", "wN", ctl_adapter },
	{ "gpio", "w", ctl_gpio },
	{ "spi", "wN", ctl_spi },
	{ "spi-write", "w", ctl_spi_write, .sleeps = true },
	{ "supply", "w", ctl_supply },
	{ "fail", "nNN", ctl_fail },
	EMU_FLAG("dead", struct emu_socket, host.faults.dead),
	{ "gpio-fail", "n", ctl_gpio_fail },
	EMU_FLAG("spi-no-delays", struct emu_socket, settings.spi.refuses_delays),
	{ "supply-fail", "n", ctl_supply_fail },
	{ "supply-stuck", "nw", ctl_supply_stuck },
	{ "suspend-hold", "nW", ctl_suspend_hold },
	{ "hibernate", "", ctl_hibernate, .sleeps = true },
	{ "restore", "", ctl_restore, .sleeps = true },
	{ "clear", "", ctl_clear },
	{ "excuse", "w", ctl_excuse },
	{ }
};

int emu_socket_command(struct emu_socket *socket, const char *line)
{
	int ret;

	mutex_lock(&socket->ctl_lock);
	ret = emu_command_run(commands, socket, &socket->host, line);
	mutex_unlock(&socket->ctl_lock);

	return ret;
}
EXPORT_SYMBOL_GPL(emu_socket_command);

static ssize_t ctl_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	char line[EMU_LINE_SIZE];
	int ret;

	ret = emu_command_copy(line, buf, count) ?: emu_socket_command(file->private_data, line);

	return ret ? ret : (ssize_t)count;
}

static const struct file_operations ctl_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = ctl_write,
};

static u32 use_count(const struct emu_regulator *regulator)
{
	return regulator->rdev ? READ_ONCE(regulator->rdev->use_count) : 0;
}

static int state_show(struct seq_file *s, void *unused)
{
	struct emu_socket *socket = s->private;
	unsigned long flags;

	mutex_lock(&socket->ctl_lock);
	seq_printf(s, "vdd_users=%u\n", use_count(&socket->vdd));
	seq_printf(s, "vin_users=%u\n", use_count(&socket->vin));
	mutex_unlock(&socket->ctl_lock);

	raw_spin_lock_irqsave(&socket->host.lock, flags);
	seq_printf(s, "bus=%d\n", READ_ONCE(socket->bus));
	seq_printf(s, "vdd=%d\n", socket->vdd.on);
	seq_printf(s, "vdd_switched_ns=%lld\n", socket->vdd.switched_ns);
	seq_printf(s, "transfers=%llu\n", socket->host.transfers);
	seq_printf(s, "clocks=%llu\n", socket->clocks);
	seq_printf(s, "longest_clocks=%u\n", socket->longest_clocks);
	seq_printf(s, "fail_armed=%d\n", socket->host.faults.fail_in || socket->pins.fail_in ||
		   socket->vdd.enable_failures || socket->vdd.disable_failures ||
		   socket->vin.disable_failures);
	seq_printf(s, "suspended_lit=%u\n", socket->suspended_lit);
	seq_printf(s, "suspended_vdd=%d\n", socket->suspended_vdd);
	seq_printf(s, "suspended_driving=%d\n", socket->suspended_driving);
	seq_printf(s, "suspends=%u\n", socket->suspends);
	seq_printf(s, "irqs_off=%u\n", socket->pins.irqs_off);
	raw_spin_unlock_irqrestore(&socket->host.lock, flags);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(state);

static int violations_show(struct seq_file *s, void *unused)
{
	struct emu_socket *socket = s->private;
	struct emu_violations *violations = &socket->host.violations;
	unsigned long flags;
	unsigned int i;

	raw_spin_lock_irqsave(&socket->host.lock, flags);
	for (i = 0; i < violations->count && i < EMU_VIOLATIONS_KEPT; i++)
		seq_printf(s, "%s\n", violations->text[i]);
	if (i < violations->count)
		seq_printf(s, "and %u more\n", violations->count - i);
	raw_spin_unlock_irqrestore(&socket->host.lock, flags);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(violations);

static int log_show(struct seq_file *s, void *unused)
{
	struct emu_socket *socket = s->private;

	emu_log_print(s, &socket->host, &socket->log);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(log);

void emu_socket_add_files(struct emu_socket *socket)
{
	socket->ctl = debugfs_create_file("ctl", 0200, socket->dir, socket, &ctl_fops);
	debugfs_create_file("state", 0444, socket->dir, socket, &state_fops);
	debugfs_create_file("violations", 0444, socket->dir, socket, &violations_fops);
	debugfs_create_file("log", 0444, socket->dir, socket, &log_fops);
}
