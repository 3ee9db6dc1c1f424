// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chips' supply, and the time that they need to start.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/atomic.h>
#include <linux/container_of.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/regulator/consumer.h>

#include "internal.h"

static s64 etek_supply_us_left(struct etek_panel *panel)
{
	return ktime_us_delta(atomic64_read(&panel->ready_ns), ktime_get());
}

/**
 * etek_power_is_ready() - tell whether the chips have had their time to start
 * @panel: the panel
 *
 * Context: Any.
 * Return: true once power_on_ms has passed since etek_power_on().
 */
bool etek_power_is_ready(struct etek_panel *panel)
{
	return etek_supply_us_left(panel) < 0;
}

/**
 * etek_power_wait() - wait until the chips have had their time to start
 * @panel: the panel
 *
 * Context: Sleeps, with or without the panel's lock.
 */
void etek_power_wait(struct etek_panel *panel)
{
	s64 left_us = etek_supply_us_left(panel);

	if (left_us >= 0)
		fsleep(left_us + 1);
}

struct etek_supply_watch {
	struct notifier_block notifier;
	bool disabled;
};

static int etek_supply_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct etek_supply_watch *watch;

	watch = container_of(notifier, struct etek_supply_watch, notifier);
	if (event == REGULATOR_EVENT_DISABLE)
		watch->disabled = true;

	return NOTIFY_OK;
}

/*
 * A regulator that fails to switch off still counts us as a user, but not if
 * the failure was further up its chain. Only its event tells the two apart.
 */
static void etek_supply_disable(struct etek_panel *panel)
{
	struct etek_supply_watch watch = { .notifier.notifier_call = etek_supply_event };
	int ret;

	if (!panel->vdd_enabled)
		return;

	regulator_register_notifier(panel->vdd, &watch.notifier);
	ret = regulator_disable(panel->vdd);
	regulator_unregister_notifier(panel->vdd, &watch.notifier);

	if (!ret || watch.disabled)
		panel->vdd_enabled = false;
}

static int etek_supply_enable(struct etek_panel *panel)
{
	int ret;

	if (!panel->vdd || panel->vdd_enabled)
		return 0;

	ret = regulator_enable(panel->vdd);
	if (ret)
		return ret;

	panel->vdd_enabled = true;

	return 0;
}

static void etek_supply_log(struct etek_panel *panel, int error)
{
	if (!etek_fault_needs_logging(panel, &panel->vdd_fault_logged, error))
		return;

	if (error)
		dev_err(panel->dev, "cannot enable vdd-supply: %pe\n", ERR_PTR(error));
	else
		dev_info(panel->dev, "vdd-supply is back\n");
}

/**
 * etek_power_on() - switch the supply on, and forget what the chips held
 * @panel: the panel
 *
 * This does not wait for the chips to start. Their time starts anew even
 * without a regulator, as the board may have cut the power.
 *
 * Context: Sleeps. After probe, the caller holds the panel's lock.
 * Return: 0, or the regulator's error.
 */
int etek_power_on(struct etek_panel *panel)
{
	int ret;

	ret = etek_supply_enable(panel);
	etek_supply_log(panel, ret);
	if (ret)
		return ret;

	atomic64_set(&panel->ready_ns, ktime_add_ms(ktime_get(), panel->power_on_ms));
	panel->powered = true;
	panel->valid = 0;

	return 0;
}

/**
 * etek_power_off() - lower the bus's lines, and switch the supply off if they are low
 * @panel: the panel
 *
 * No input of a chip may be more than 0.5 V above its supply. The lines go low
 * even if the supply stays on for now: another user of the rail, or the board,
 * may switch it off at any time.
 *
 * Context: Sleeps. The caller holds the panel's lock.
 */
void etek_power_off(struct etek_panel *panel)
{
	if (panel->ops->lower_lines)
		panel->ops->lower_lines(panel);
	if (!panel->lines_stay_high)
		etek_supply_disable(panel);
	panel->powered = false;
}

static void etek_supply_warn_if_off(struct etek_panel *panel)
{
	if (panel->vdd && panel->lines_stay_high && !regulator_is_enabled(panel->vdd))
		dev_warn(panel->dev,
			 "vdd-supply should be always on: this bus drives its lines high while it is off\n");
}

static void etek_supply_release(void *data)
{
	struct etek_panel *panel = data;

	mutex_lock(&panel->lock);
	etek_power_off(panel);
	etek_supply_disable(panel);
	mutex_unlock(&panel->lock);

	etek_supply_warn_if_off(panel);
}

/**
 * devm_etek_supply_init() - get the chips' optional supply, and switch it on until unbinding
 * @panel: the panel
 *
 * Return: 0, or an error whose cause has been logged.
 */
int devm_etek_supply_init(struct etek_panel *panel)
{
	struct device *dev = panel->dev;
	struct regulator *vdd;
	int ret;

	vdd = devm_regulator_get_optional(dev, "vdd");
	if (!IS_ERR(vdd))
		panel->vdd = vdd;
	else if (PTR_ERR(vdd) != -ENODEV)
		return dev_err_probe(dev, PTR_ERR(vdd), "cannot get vdd-supply\n");

	etek_supply_warn_if_off(panel);

	ret = etek_power_on(panel);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, etek_supply_release, panel);
}
