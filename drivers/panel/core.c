// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the chips showing the wanted picture.
 *
 * Probe, resume, error recovery and the periodic refresh all work the same way:
 * they forget what the chips hold, so that the next flush sends everything.
 */

#include <linux/bitmap.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/devm-helpers.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/ratelimit.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#include "internal.h"

#define ETEK_DEFAULT_REFRESH_MS	1000
#define ETEK_RETRY_MS		1000
#define ETEK_LAST_TRIES		3
#define ETEK_FAULT_INTERVAL	(60 * HZ)
#define ETEK_FAULT_BURST	5

static int etek_update_in_budget(struct etek_panel *panel, unsigned int chip,
				 const struct etek_picture *next, const struct etek_picture *shown)
{
	struct etek_picture step;

	etek_budget_step(panel, chip, next, shown, &step);

	return panel->ops->update(panel, chip, &step, shown) ?:
	       panel->ops->update(panel, chip, next, &step);
}

static int etek_chip_update(struct etek_panel *panel, unsigned int chip,
			    const struct etek_picture *next)
{
	unsigned int i, count = etek_cells_per_chip(panel), first = chip * count;
	bool valid = test_bit(chip, &panel->valid);
	bool lit = valid && panel->shown.brightness;
	int ret = 0;

	if (!valid)
		etek_power_wait(panel);

	if (next->brightness && panel->budget_microamp)
		ret = etek_update_in_budget(panel, chip, next, lit ? &panel->shown : NULL);
	else if (next->brightness)
		ret = panel->ops->update(panel, chip, next, lit ? &panel->shown : NULL);
	else if (lit || !valid)
		ret = panel->ops->display_off(panel, chip);

	/* After an error a cell may have either level; shown keeps the least that it can have. */
	__assign_bit(chip, &panel->valid, !ret);
	if (!ret)
		memcpy(&panel->shown.cells[first], &next->cells[first], count);
	for (i = first; ret && i < first + count; i++)
		panel->shown.cells[i] = min(panel->shown.cells[i], next->cells[i]);

	if (!etek_fault_needs_logging(panel, &panel->chip_fault_logged[chip], ret))
		return ret;

	if (ret)
		dev_err(panel->dev, "cannot reach %s: %pe\n", etek_chip_name(panel, chip),
			ERR_PTR(ret));
	else
		dev_info(panel->dev, "%s is back\n", etek_chip_name(panel, chip));

	return ret;
}

/* Sends each chip what it lacks of @next, even if another chip fails. */
static int etek_panel_update(struct etek_panel *panel, const struct etek_picture *next)
{
	unsigned int chip;
	int ret;

	/* The supply is off here only if resume could not switch it on. */
	ret = panel->powered ? 0 : etek_power_on(panel);
	if (ret)
		return ret;

	for (chip = 0; chip < panel->num_chips; chip++)
		ret = etek_chip_update(panel, chip, next) ?: ret;
	panel->shown.brightness = next->brightness;

	return ret;
}

static void etek_panel_get_wanted(struct etek_panel *panel, struct etek_picture *picture)
{
	spin_lock_irq(&panel->wanted_lock);
	*picture = panel->wanted;
	spin_unlock_irq(&panel->wanted_lock);

	etek_limit_levels(panel, picture);
}

/* A refresh that is queued can only come sooner, so neither writes nor faults put it off. */
static void etek_panel_schedule_refresh(struct etek_panel *panel)
{
	unsigned int ms = panel->shown.brightness ? panel->refresh_ms : 0;
	bool pending = delayed_work_pending(&panel->refresh_work);
	unsigned long delay;

	if (panel->failing)
		ms = min_not_zero(ms, (unsigned int)ETEK_RETRY_MS);
	delay = ms ? msecs_to_jiffies(ms) : 0;

	if (!delay || !panel->running) {
		if (pending)
			cancel_delayed_work(&panel->refresh_work);
	} else if (!pending || time_before(jiffies + delay, panel->refresh_due)) {
		panel->refresh_due = jiffies + delay;
		mod_delayed_work(system_power_efficient_wq, &panel->refresh_work, delay);
	}
}

int etek_panel_flush(struct etek_panel *panel)
{
	struct etek_picture next;
	int ret;

	lockdep_assert_held(&panel->lock);
	if (!panel->running)
		return -ESHUTDOWN;

	etek_panel_get_wanted(panel, &next);
	etek_views_pause(panel, !next.brightness);
	if (!next.brightness && panel->keep_display_on)
		next = (struct etek_picture) { .brightness = 1 };

	ret = etek_panel_update(panel, &next);
	panel->failing = ret;
	etek_panel_schedule_refresh(panel);

	return ret;
}

/* Has @set put @levels into the wanted cells, and returns once the chips show them. */
int etek_panel_write(struct etek_panel *panel, unsigned int offset, const u8 *levels,
		     unsigned int count, etek_set_cells_fn set)
{
	int ret;

	mutex_lock(&panel->lock);
	spin_lock_irq(&panel->wanted_lock);
	set(panel, offset, levels, count);
	spin_unlock_irq(&panel->wanted_lock);
	ret = etek_panel_flush(panel);
	mutex_unlock(&panel->lock);

	return ret;
}

static void etek_panel_flush_work(struct work_struct *work)
{
	struct etek_panel *panel = container_of(work, struct etek_panel, flush_work);

	/* Wait without the lock, or the rest of probe would have to wait too. */
	etek_power_wait(panel);

	mutex_lock(&panel->lock);
	etek_panel_flush(panel);
	mutex_unlock(&panel->lock);
}

/* Writes everything again, for chips that may have lost their state. */
void etek_panel_refresh(struct etek_panel *panel)
{
	mutex_lock(&panel->lock);
	panel->valid = 0;
	etek_panel_flush(panel);
	mutex_unlock(&panel->lock);
}
EXPORT_SYMBOL_NS_GPL(etek_panel_refresh, "ETEK_PANEL");

static void etek_panel_refresh_work(struct work_struct *work)
{
	etek_panel_refresh(container_of(work, struct etek_panel, refresh_work.work));
}

/*
 * For chips whose other job may stop while their display is off: brightness 0 is
 * then a blank picture, sent in the background and refreshed like any other.
 */
void etek_panel_keep_display_on(struct etek_panel *panel, bool enable)
{
	mutex_lock(&panel->lock);
	panel->keep_display_on = enable;
	mutex_unlock(&panel->lock);

	etek_panel_schedule_flush(panel);
}
EXPORT_SYMBOL_NS_GPL(etek_panel_keep_display_on, "ETEK_PANEL");

/* Keeps flushes off the bus until it is released. Fails if the chips are off or starting. */
bool etek_panel_claim_bus(struct etek_panel *panel)
{
	/* Check first without the lock: a writer holds it while the chips start. */
	if (!etek_power_is_ready(panel))
		return false;

	mutex_lock(&panel->lock);
	if (panel->running && panel->powered)
		return true;
	mutex_unlock(&panel->lock);

	return false;
}
EXPORT_SYMBOL_NS_GPL(etek_panel_claim_bus, "ETEK_PANEL");

void etek_panel_release_bus(struct etek_panel *panel)
{
	mutex_unlock(&panel->lock);
}
EXPORT_SYMBOL_NS_GPL(etek_panel_release_bus, "ETEK_PANEL");

/* Sends the retained cells, or darkness, and leaves the chips alone from then on. */
static void etek_panel_update_last(struct etek_panel *panel, bool retain)
{
	struct etek_picture last = {};
	unsigned int i;

	if (retain)
		etek_panel_get_wanted(panel, &last);
	for_each_clear_bit(i, panel->retained_cells, ETEK_MAX_CELLS)
		last.cells[i] = 0;

	/* No refresh will follow, so a failed transfer is tried again at once. */
	for (i = 0; panel->powered && i < ETEK_LAST_TRIES; i++) {
		if (!etek_panel_update(panel, &last))
			break;
	}

	panel->running = false;
	cancel_delayed_work(&panel->refresh_work);
	etek_views_pause(panel, true);
}

static void etek_panel_stop(struct etek_panel *panel, bool retain)
{
	mutex_lock(&panel->lock);
	if (panel->running)
		etek_panel_update_last(panel, retain);
	if (!retain)
		etek_power_off(panel);
	mutex_unlock(&panel->lock);
}

/* Darkens the panel, except what is to retain its state. */
void etek_panel_shutdown(struct etek_panel *panel)
{
	etek_panel_stop(panel, !bitmap_empty(panel->retained_cells, ETEK_MAX_CELLS));
}
EXPORT_SYMBOL_NS_GPL(etek_panel_shutdown, "ETEK_PANEL");

/* An unreachable chip is no reason to keep the system awake, so this never fails. */
static int etek_panel_suspend(struct device *dev)
{
	etek_panel_stop(dev_get_drvdata(dev), false);

	return 0;
}

static int etek_panel_poweroff(struct device *dev)
{
	etek_panel_shutdown(dev_get_drvdata(dev));

	return 0;
}

/* The flush retries a supply that fails here, as it does a transfer. */
static int etek_panel_resume(struct device *dev)
{
	struct etek_panel *panel = dev_get_drvdata(dev);

	mutex_lock(&panel->lock);
	etek_power_on(panel);
	panel->running = true;
	mutex_unlock(&panel->lock);

	etek_panel_schedule_flush(panel);

	return 0;
}

const struct dev_pm_ops etek_panel_pm_ops = {
	.suspend = pm_sleep_ptr(etek_panel_suspend),
	.resume = pm_sleep_ptr(etek_panel_resume),
	.freeze = pm_sleep_ptr(etek_panel_suspend),
	.thaw = pm_sleep_ptr(etek_panel_resume),
	.poweroff = pm_sleep_ptr(etek_panel_poweroff),
	.restore = pm_sleep_ptr(etek_panel_resume),
};
EXPORT_SYMBOL_NS_GPL(etek_panel_pm_ops, "ETEK_PANEL");

/*
 * The first flush. To detect a chip, probe has already waited for it to start,
 * so it also flushes, and fails on an error. For chips that cannot be detected,
 * the worker waits and flushes, and probe returns at once.
 */
int etek_panel_start(struct etek_panel *panel)
{
	int ret;

	panel->running = true;
	if (!panel->ops->detect) {
		etek_panel_schedule_flush(panel);
		return 0;
	}

	/* A transfer that fails may still have lit something. */
	ret = etek_panel_flush(panel);
	if (ret)
		etek_panel_update_last(panel, false);

	return ret;
}

int devm_etek_panel_init(struct etek_panel *panel)
{
	int ret;

	INIT_LIST_HEAD(&panel->views);
	spin_lock_init(&panel->wanted_lock);
	ratelimit_state_init(&panel->fault_limit, ETEK_FAULT_INTERVAL, ETEK_FAULT_BURST);
	panel->refresh_ms = ETEK_DEFAULT_REFRESH_MS;
	panel->dimmer = ETEK_CELL_FULL;
	panel->paused = true;

	ret = devm_mutex_init(panel->dev, &panel->lock);
	ret = ret ?: devm_delayed_work_autocancel(panel->dev, &panel->refresh_work,
						  etek_panel_refresh_work);

	return ret ?: devm_work_autocancel(panel->dev, &panel->flush_work, etek_panel_flush_work);
}
