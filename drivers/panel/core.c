// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the chips showing the wanted picture.
 *
 * Probe, resume, error recovery and the periodic refresh all work the same way:
 * they forget what the chips hold, so that the next flush sends everything.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/visibility.h>
#include <linux/bitmap.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/preempt.h>
#include <linux/ratelimit.h>
#include <linux/sched.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/timer.h>
#include <linux/workqueue.h>

#include "internal.h"

#define ETEK_DEFAULT_REFRESH_MS	1000
#define ETEK_RETRY_MS		1000
#define ETEK_IDLE_FLUSH_MS	50
#define ETEK_LAST_TRIES		3
#define ETEK_FAULT_INTERVAL	(60 * HZ)
#define ETEK_FAULT_BURST	5

static int etek_update_in_budget(struct etek_panel *panel, unsigned int chip,
				 const struct etek_picture *next, const struct etek_picture *shown)
{
	struct etek_picture step;
	int ret;

	if (!etek_budget_step(panel, chip, next, shown, &step))
		return panel->ops->update(panel, chip, next, shown);

	ret = panel->ops->update(panel, chip, &step, shown);
	if (ret)
		return ret;

	return panel->ops->update(panel, chip, next, &step);
}

/* Chooses the operation that takes @chip from what it shows to @next. */
static int etek_chip_send(struct etek_panel *panel, unsigned int chip,
			  const struct etek_picture *next)
{
	bool valid = test_bit(chip, &panel->valid);
	const struct etek_picture *shown = NULL;

	if (!valid)
		etek_power_wait(panel);
	else if (panel->shown.brightness)
		shown = &panel->shown;
	else if (!next->brightness)
		return 0;

	if (!next->brightness)
		return panel->ops->display_off(panel, chip);
	if (panel->budget_microamp)
		return etek_update_in_budget(panel, chip, next, shown);

	return panel->ops->update(panel, chip, next, shown);
}

/* Notes what @chip holds, now that sending @next has ended with @error. */
static void etek_chip_record(struct etek_panel *panel, unsigned int chip,
			     const struct etek_picture *next, int error)
{
	const u8 *sent = etek_chip_cells(panel, chip, next);
	unsigned int i, count = etek_cells_per_chip(panel);
	u8 *shown = &panel->shown.cells[chip * count];

	if (!error) {
		__set_bit(chip, &panel->valid);
		memcpy(shown, sent, count);
		return;
	}

	/* A cell may now have either level. The budget needs the least that it can have. */
	__clear_bit(chip, &panel->valid);
	for (i = 0; i < count; i++)
		shown[i] = min(shown[i], sent[i]);
}

static void etek_chip_log(struct etek_panel *panel, unsigned int chip, int error)
{
	if (!etek_fault_needs_logging(panel, &panel->chip_fault_logged[chip], error))
		return;

	if (error)
		dev_err(panel->dev, "cannot reach %s: %pe\n", etek_chip_name(panel, chip),
			ERR_PTR(error));
	else
		dev_info(panel->dev, "%s is back\n", etek_chip_name(panel, chip));
}

/**
 * etek_panel_detect() - look for the chips, if they can be detected and that is not yet done
 * @panel: a panel whose supply is on
 *
 * Context: Sleeps. Once the panel runs, the caller holds its lock.
 * Return: 0, or an error whose cause has been logged. Later calls return the same.
 */
int etek_panel_detect(struct etek_panel *panel)
{
	unsigned int chip;

	if (panel->detect_done || !panel->ops->detect)
		return panel->detect_error;

	etek_power_wait(panel);

	for (chip = 0; chip < panel->num_chips && !panel->detect_error; chip++)
		panel->detect_error = panel->ops->detect(panel, chip);
	panel->detect_done = true;

	return panel->detect_error;
}

/* Sends each chip what it lacks of @next, even if another chip fails. */
static int etek_panel_update(struct etek_panel *panel, const struct etek_picture *next)
{
	int ret, last_error = 0;
	unsigned int chip;

	/* The supply is off here only if resume could not switch it on. */
	if (!panel->powered) {
		ret = etek_power_on(panel);
		if (ret)
			return ret;
	}

	ret = etek_panel_detect(panel);
	if (ret)
		return ret;

	for (chip = 0; chip < panel->num_chips; chip++) {
		ret = etek_chip_send(panel, chip, next);
		etek_chip_record(panel, chip, next, ret);
		etek_chip_log(panel, chip, ret);
		if (ret)
			last_error = ret;
	}
	panel->shown.brightness = next->brightness;

	return last_error;
}

static void etek_panel_get_next(struct etek_panel *panel, struct etek_picture *picture)
{
	etek_panel_get_visible(panel, picture);
	etek_limit_levels(panel, picture);
}

/* Returns the time to the next refresh or retry, or 0 if there is to be none. */
static unsigned int etek_panel_refresh_delay_ms(const struct etek_panel *panel)
{
	unsigned int ms = panel->shown.brightness ? panel->refresh_ms : 0;

	if (panel->failing)
		return min_not_zero(ms, (unsigned int)ETEK_RETRY_MS);

	return ms;
}

static void etek_panel_schedule_refresh(struct etek_panel *panel)
{
	unsigned int ms = etek_panel_refresh_delay_ms(panel);
	bool pending = delayed_work_pending(&panel->refresh_work);
	unsigned long delay;

	if (!ms) {
		if (pending)
			cancel_delayed_work(&panel->refresh_work);
		return;
	}

	/* A queued refresh can only come sooner, so neither writes nor faults put it off. */
	delay = msecs_to_jiffies(ms);
	if (pending && !time_before(jiffies + delay, panel->refresh_due))
		return;

	panel->refresh_due = jiffies + delay;
	mod_delayed_work(system_power_efficient_wq, &panel->refresh_work, delay);
}

/**
 * etek_panel_flush() - make the chips show the wanted picture
 * @panel: the panel
 *
 * A failure is logged and tried again later, so a caller may ignore it.
 *
 * Context: Sleeps. The caller holds the panel's lock.
 * Return: 0, -ESHUTDOWN if the panel is not running, or the error of the supply
 * or the bus.
 */
int etek_panel_flush(struct etek_panel *panel)
{
	struct etek_picture next;
	int ret;

	lockdep_assert_held(&panel->lock);
	if (!panel->running)
		return -ESHUTDOWN;

	etek_panel_get_next(panel, &next);
	etek_views_pause(panel, !next.brightness);
	if (!next.brightness && panel->keep_display_on)
		next = (struct etek_picture) { .brightness = 1 };

	ret = etek_panel_update(panel, &next);
	panel->failing = ret && !panel->detect_error;
	etek_panel_schedule_refresh(panel);

	return ret;
}

/**
 * etek_panel_write() - set cells, and return once the chips show them
 * @panel: the panel
 * @offset: passed to @set
 * @levels: passed to @set
 * @count: passed to @set
 * @set: puts @levels into the wanted cells
 *
 * Context: Sleeps. Takes the panel's lock.
 * Return: as etek_panel_flush().
 */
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
EXPORT_SYMBOL_IF_KUNIT(etek_panel_write);

static void etek_panel_flush_work(struct work_struct *work)
{
	struct etek_panel *panel = container_of(work, struct etek_panel, flush_work);

	/* Wait without the lock, or the rest of probe would have to wait too. */
	etek_power_wait(panel);

	mutex_lock(&panel->lock);
	etek_panel_flush(panel);
	mutex_unlock(&panel->lock);
}

/*
 * The worker has high priority, so that its first transfer starts while a
 * program is still writing to further LEDs.
 */
static void etek_panel_queue_flush(struct etek_panel *panel)
{
	queue_work(system_highpri_wq, &panel->flush_work);
}

static void etek_panel_idle_timer(struct timer_list *timer)
{
	etek_panel_queue_flush(container_of(timer, struct etek_panel, idle_timer));
}

/**
 * etek_panel_schedule_flush() - have the wanted picture sent in the background
 * @panel: the panel
 *
 * The CPU triggers fire each time that a CPU goes idle. Waking the worker then
 * would end the idling and fire them again, for ever. So a change that the idle
 * loop makes waits until the CPU is awake for some other reason.
 *
 * Context: Any.
 */
void etek_panel_schedule_flush(struct etek_panel *panel)
{
	if (in_task() && is_idle_task(current))
		timer_reduce(&panel->idle_timer, jiffies + msecs_to_jiffies(ETEK_IDLE_FLUSH_MS));
	else
		etek_panel_queue_flush(panel);
}

/**
 * etek_panel_refresh() - write everything again, for chips that may have lost their state
 * @panel: the panel
 *
 * Context: Sleeps. Takes the panel's lock, so the bus must not be claimed.
 */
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

/**
 * etek_panel_keep_display_on() - show brightness 0 as a blank picture
 * @panel: the panel
 * @enable: false to let brightness 0 turn the display off again
 *
 * This is for chips whose other job, such as scanning keys, may stop while their
 * display is off. The blank picture is sent in the background, and refreshed like
 * any other.
 *
 * Context: Sleeps. Takes the panel's lock, so the bus must not be claimed.
 */
void etek_panel_keep_display_on(struct etek_panel *panel, bool enable)
{
	mutex_lock(&panel->lock);
	panel->keep_display_on = enable;
	mutex_unlock(&panel->lock);

	etek_panel_schedule_flush(panel);
}
EXPORT_SYMBOL_NS_GPL(etek_panel_keep_display_on, "ETEK_PANEL");

/**
 * etek_panel_claim_bus() - keep flushes off the bus, for a transfer of the driver's own
 * @panel: the panel
 *
 * Context: Sleeps. Holds the panel's lock on success.
 * Return: true if the caller has the bus until etek_panel_release_bus(), or false
 * if the chips are off or still starting.
 */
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

/**
 * etek_panel_release_bus() - let flushes use the bus again
 * @panel: a panel whose bus the caller has claimed
 *
 * Context: Releases the panel's lock.
 */
void etek_panel_release_bus(struct etek_panel *panel)
{
	mutex_unlock(&panel->lock);
}
EXPORT_SYMBOL_NS_GPL(etek_panel_release_bus, "ETEK_PANEL");

/* Sends the @retained cells, or darkness for NULL, and leaves the chips alone from then on. */
static void etek_panel_update_last(struct etek_panel *panel, const unsigned long *retained)
{
	struct etek_picture last = {};
	unsigned int i;

	if (retained) {
		etek_panel_get_next(panel, &last);
		for_each_clear_bit(i, retained, ETEK_MAX_CELLS)
			last.cells[i] = 0;
	}

	/* No refresh will follow, so a failed transfer is tried again at once. */
	for (i = 0; panel->powered && i < ETEK_LAST_TRIES; i++) {
		if (!etek_panel_update(panel, &last))
			break;
	}

	panel->running = false;
	cancel_delayed_work(&panel->refresh_work);
	etek_views_pause(panel, true);
}

static void etek_panel_stop(struct etek_panel *panel, enum etek_stop stop)
{
	DECLARE_BITMAP(retained, ETEK_MAX_CELLS) = {};
	bool retain;

	mutex_lock(&panel->lock);

	if (panel->retains & stop)
		bitmap_fill(retained, ETEK_MAX_CELLS);
	etek_views_find_retained(panel, stop, retained);
	retain = !bitmap_empty(retained, ETEK_MAX_CELLS);

	if (panel->running)
		etek_panel_update_last(panel, retain ? retained : NULL);
	if (!retain)
		etek_power_off(panel);
	else if (stop == ETEK_STOP_SUSPEND && panel->ops->lower_lines)
		panel->ops->lower_lines(panel);	/* The board may cut the power all the same. */

	mutex_unlock(&panel->lock);
}

/**
 * etek_panel_shutdown() - darken the panel, except what is to retain its state
 * @panel: the panel
 *
 * No transfer follows unless the panel is resumed. The supply is switched off
 * if no cell is retained.
 *
 * Context: Sleeps. Takes the panel's lock.
 */
void etek_panel_shutdown(struct etek_panel *panel)
{
	etek_panel_stop(panel, ETEK_STOP_SHUTDOWN);
}
EXPORT_SYMBOL_NS_GPL(etek_panel_shutdown, "ETEK_PANEL");

/* An unreachable chip is no reason to keep the system awake, so this never fails. */
static int etek_panel_suspend(struct device *dev)
{
	etek_panel_stop(dev_get_drvdata(dev), ETEK_STOP_SUSPEND);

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

/*
 * Darkens the panel for system sleep, except what is to retain its state, and
 * lights it afterwards. The device's driver data must be its panel, as
 * devm_etek_panel_register() leaves it.
 */
const struct dev_pm_ops etek_panel_pm_ops = {
	.suspend = pm_sleep_ptr(etek_panel_suspend),
	.resume = pm_sleep_ptr(etek_panel_resume),
	.freeze = pm_sleep_ptr(etek_panel_suspend),
	.thaw = pm_sleep_ptr(etek_panel_resume),
	.poweroff = pm_sleep_ptr(etek_panel_poweroff),
	.restore = pm_sleep_ptr(etek_panel_resume),
};
EXPORT_SYMBOL_NS_GPL(etek_panel_pm_ops, "ETEK_PANEL");

/**
 * etek_panel_start() - do the first flush
 * @panel: the panel
 *
 * If probe has detected the chips, it has waited for them to start, so it also
 * flushes, and fails on an error. Otherwise the worker waits and flushes, and
 * probe returns at once.
 *
 * Context: Sleeps. The caller holds the panel's lock.
 * Return: 0, or an error whose cause has been logged.
 */
int etek_panel_start(struct etek_panel *panel)
{
	int ret;

	panel->running = true;
	if (!panel->detect_done) {
		etek_panel_schedule_flush(panel);
		return 0;
	}

	/* A transfer that fails may still have lit something. */
	ret = etek_panel_flush(panel);
	if (ret)
		etek_panel_update_last(panel, NULL);

	return ret;
}

/* In this order, because each can start the next. */
static void etek_panel_cancel_work(void *data)
{
	struct etek_panel *panel = data;

	timer_delete_sync(&panel->idle_timer);
	cancel_work_sync(&panel->flush_work);
	cancel_delayed_work_sync(&panel->refresh_work);
}

/**
 * devm_etek_panel_init() - set up a panel's locks, workers and defaults
 * @panel: the panel
 *
 * Return: 0 or -ENOMEM.
 */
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
	if (ret)
		return ret;

	timer_setup(&panel->idle_timer, etek_panel_idle_timer, TIMER_DEFERRABLE);
	INIT_WORK(&panel->flush_work, etek_panel_flush_work);
	INIT_DELAYED_WORK(&panel->refresh_work, etek_panel_refresh_work);

	return devm_add_action_or_reset(panel->dev, etek_panel_cancel_work, panel);
}
