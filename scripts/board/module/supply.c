// SPDX-License-Identifier: GPL-2.0-only
/* A socket's regulator, and the power that its chips get. */

#include <linux/err.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/regulator/driver.h>
#include <linux/spinlock.h>

#include "board.h"

/* Bring the chips into line with the supply. The host is locked. */
void emu_supply_update(struct emu_socket *socket, s64 now)
{
	bool on = !socket->cut_off && (socket->vdd || !socket->settings.switched_supply);
	unsigned int i;

	for (i = 0; i < socket->num_slots; i++) {
		struct emu_chip *chip = socket->slots[i].chip;

		if (chip->powered != on)
			chip->ops->power(chip, on, now);
	}
}

static int emu_supply_switch(struct emu_socket *socket, bool on)
{
	unsigned long flags;
	int ret = 0;

	raw_spin_lock_irqsave(&socket->host.lock, flags);
	if (on && socket->settings.supply_failures) {
		socket->settings.supply_failures--;
		ret = -EIO;
	} else {
		socket->vdd = on;
		emu_supply_update(socket, ktime_get_ns());
	}
	raw_spin_unlock_irqrestore(&socket->host.lock, flags);

	return ret;
}

static int emu_supply_enable(struct regulator_dev *rdev)
{
	return emu_supply_switch(rdev_get_drvdata(rdev), true);
}

static int emu_supply_disable(struct regulator_dev *rdev)
{
	return emu_supply_switch(rdev_get_drvdata(rdev), false);
}

static int emu_supply_is_enabled(struct regulator_dev *rdev)
{
	struct emu_socket *socket = rdev_get_drvdata(rdev);

	return READ_ONCE(socket->vdd);
}

static const struct regulator_ops emu_supply_ops = {
	.enable = emu_supply_enable,
	.disable = emu_supply_disable,
	.is_enabled = emu_supply_is_enabled,
};

static const struct regulator_desc emu_supply_desc = {
	.of_match = "vdd",
	.type = REGULATOR_VOLTAGE,
	.owner = THIS_MODULE,
	.ops = &emu_supply_ops,
};

int emu_supply_add(struct emu_socket *socket)
{
	struct regulator_config config = { .dev = socket->dev, .driver_data = socket };

	/* The last regulator may linger, and with it a debugfs folder of its name. */
	snprintf(socket->supply_name, sizeof(socket->supply_name), "vdd%u", socket->supplies++);
	socket->supply_desc = emu_supply_desc;
	socket->supply_desc.name = socket->supply_name;

	socket->regulator = regulator_register(socket->dev, &socket->supply_desc, &config);

	return PTR_ERR_OR_ZERO(socket->regulator);
}

void emu_supply_remove(struct emu_socket *socket)
{
	regulator_unregister(socket->regulator);
	emu_supply_switch(socket, false);
}
