// SPDX-License-Identifier: GPL-2.0-only
/* The chips' supply, and the time that they need to start. */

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

bool etek_power_is_ready(struct etek_panel *panel)
{
	return etek_supply_us_left(panel) < 0;
}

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
	if (event == REGULATOR_EVENT_DISABLE)
		container_of(notifier, struct etek_supply_watch, notifier)->disabled = true;

	return NOTIFY_OK;
}

/*
 * A regulator that fails to switch off still counts us as a user, but not if
 * the failure was further up its chain. Only its event tells the two apart.
 */
static void etek_supply_disable(struct etek_panel *panel)
{
	struct etek_supply_watch watch = { .notifier.notifier_call = etek_supply_event };

	if (!panel->vdd_enabled)
		return;

	regulator_register_notifier(panel->vdd, &watch.notifier);
	panel->vdd_enabled = regulator_disable(panel->vdd) && !watch.disabled;
	regulator_unregister_notifier(panel->vdd, &watch.notifier);
}

/* power_on_ms starts anew even without a regulator, as the board may have cut the power. */
int etek_power_on(struct etek_panel *panel)
{
	int ret = panel->vdd && !panel->vdd_enabled ? regulator_enable(panel->vdd) : 0;

	if (etek_fault_needs_logging(panel, &panel->vdd_fault_logged, ret)) {
		if (ret)
			dev_err(panel->dev, "cannot enable vdd-supply: %pe\n", ERR_PTR(ret));
		else
			dev_info(panel->dev, "vdd-supply is back\n");
	}
	if (ret)
		return ret;

	panel->vdd_enabled = panel->vdd;
	atomic64_set(&panel->ready_ns, ktime_add_ms(ktime_get(), panel->power_on_ms));
	panel->powered = true;
	panel->valid = 0;

	return 0;
}

/*
 * No input of a chip may be more than 0.5 V above its supply. The lines go low
 * even if the supply stays on for now: another user of the rail, or the board,
 * may switch it off at any time.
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

int devm_etek_supply_init(struct etek_panel *panel)
{
	struct device *dev = panel->dev;
	struct regulator *vdd;

	vdd = devm_regulator_get_optional(dev, "vdd");
	if (!IS_ERR(vdd))
		panel->vdd = vdd;
	else if (PTR_ERR(vdd) != -ENODEV)
		return dev_err_probe(dev, PTR_ERR(vdd), "cannot get vdd-supply\n");

	etek_supply_warn_if_off(panel);

	return etek_power_on(panel) ?: devm_add_action_or_reset(dev, etek_supply_release, panel);
}
