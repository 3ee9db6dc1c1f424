// SPDX-License-Identifier: GPL-2.0-only
/* A socket's regulator, the one that feeds it, and the power that the chips get. */

#include <linux/atomic.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>
#include <linux/spinlock.h>

#include "board.h"

/* Bring the chips into line with the supply. The host is locked. */
void emu_supply_update(struct emu_socket *socket, s64 now)
{
	bool supplied = socket->vin.on && socket->vdd.on;
	bool on = !socket->cut_off && (supplied || !socket->settings.switched_supply);
	unsigned int i;

	for (i = 0; i < socket->num_slots; i++) {
		struct emu_chip *chip = socket->slots[i].chip;

		if (chip->powered != on)
			chip->ops->power(chip, on, now);
	}
}

static int emu_supply_switch(struct emu_regulator *regulator, bool on)
{
	unsigned int *failures = on ? &regulator->enable_failures : &regulator->disable_failures;
	struct emu_socket *socket = regulator->socket;
	unsigned long flags;
	int ret = 0;

	raw_spin_lock_irqsave(&socket->host.lock, flags);
	if (*failures) {
		--*failures;
		ret = -EIO;
	} else {
		regulator->on = on;
		regulator->switched_ns = ktime_get_ns();
		emu_supply_update(socket, regulator->switched_ns);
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
	struct emu_regulator *regulator = rdev_get_drvdata(rdev);

	return READ_ONCE(regulator->on);
}

static const struct regulator_ops emu_supply_ops = {
	.enable = emu_supply_enable,
	.disable = emu_supply_disable,
	.is_enabled = emu_supply_is_enabled,
};

static int emu_regulator_add(struct emu_socket *socket, struct emu_regulator *regulator,
			     const char *node_name, const char *supply_name)
{
	static const struct regulator_init_data switchable = {
		.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
	};
	static atomic_t count;
	struct regulator_config config = {
		.dev = socket->dev,
		.driver_data = regulator,
		.init_data = node_name ? NULL : &switchable,
	};
	struct regulator_dev *rdev;

	/* The core finds a supply by its name, and an earlier regulator may linger. */
	snprintf(regulator->name, sizeof(regulator->name), "%s%u", node_name ?: "vin",
		 atomic_inc_return(&count));
	regulator->socket = socket;
	regulator->desc = (struct regulator_desc){
		.name = regulator->name,
		.supply_name = supply_name,
		.of_match = node_name,
		.type = REGULATOR_VOLTAGE,
		.owner = THIS_MODULE,
		.ops = &emu_supply_ops,
	};

	rdev = regulator_register(socket->dev, &regulator->desc, &config);
	if (IS_ERR(rdev))
		return PTR_ERR(rdev);

	regulator->rdev = rdev;
	return 0;
}

static void emu_regulator_remove(struct emu_regulator *regulator)
{
	regulator_unregister(regulator->rdev);
	regulator->rdev = NULL;
	emu_supply_switch(regulator, false);
}

int emu_supply_add(struct emu_socket *socket)
{
	int ret;

	ret = emu_regulator_add(socket, &socket->vin, NULL, NULL);
	if (ret)
		return ret;

	ret = emu_regulator_add(socket, &socket->vdd, "vdd", socket->vin.name);
	if (ret)
		emu_regulator_remove(&socket->vin);

	return ret;
}

/* No failure is armed. */
void emu_supply_remove(struct emu_socket *socket)
{
	struct regulator_dev *vdd = socket->vdd.rdev, *vin = socket->vin.rdev;

	/* The core never drops vdd's use of a vin that once failed to switch off. */
	while (!vdd->use_count && vin->use_count && !regulator_disable(vdd->supply))
		;

	emu_regulator_remove(&socket->vdd);
	emu_regulator_remove(&socket->vin);
}
