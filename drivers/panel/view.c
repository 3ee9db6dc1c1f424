// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the list of a panel's views, which are its interfaces to user space, and tells them of
 * events such as a pause or a rotation.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/errno.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/mutex.h>

#include "internal.h"

/**
 * etek_view_add() - add a view to a panel, during probe
 * @panel: the panel
 * @view: the view, which must last until the panel is unbound
 * @ops: what the core may tell it
 */
void etek_view_add(struct etek_panel *panel, struct etek_view *view,
		   const struct etek_view_ops *ops)
{
	view->ops = ops;
	list_add_tail(&view->list, &panel->views);
	panel->rotation_step = max(panel->rotation_step, ops->rotation_step);
}

/**
 * etek_view_find() - find a view by its kind
 * @panel: the panel
 * @ops: the operations that the view was added with
 *
 * Context: Any, as the list does not change after probe.
 * Return: the first such view, or NULL.
 */
struct etek_view *etek_view_find(struct etek_panel *panel, const struct etek_view_ops *ops)
{
	struct etek_view *view;

	list_for_each_entry(view, &panel->views, list) {
		if (view->ops == ops)
			return view;
	}

	return NULL;
}

/**
 * etek_views_register_devices() - let the views register their own devices
 * @panel: a panel whose LED device exists
 *
 * Context: The caller holds the panel's lock.
 * Return: 0, or an error whose cause has been logged.
 */
int etek_views_register_devices(struct etek_panel *panel)
{
	struct etek_view *view;
	int ret;

	list_for_each_entry(view, &panel->views, list) {
		if (!view->ops->register_device)
			continue;

		ret = view->ops->register_device(view);
		if (ret)
			return ret;
	}

	return 0;
}

/**
 * etek_views_pause() - tell the views whether anything can be seen, if that has changed
 * @panel: the panel
 * @pause: the panel is dark or stopped
 *
 * Context: The caller holds the panel's lock.
 */
void etek_views_pause(struct etek_panel *panel, bool pause)
{
	struct etek_view *view;

	if (pause == panel->paused)
		return;

	panel->paused = pause;
	list_for_each_entry(view, &panel->views, list) {
		if (view->ops->pause)
			view->ops->pause(view, pause);
	}
}

/**
 * etek_views_rotate() - set the panel's rotation, and tell the views
 * @panel: a panel that has a view that can turn
 * @degrees: the angle by which it is mounted counter-clockwise
 *
 * Context: Sleeps. Takes the panel's lock.
 * Return: 0, or -EINVAL if a view cannot turn by @degrees.
 */
int etek_views_rotate(struct etek_panel *panel, u32 degrees)
{
	struct etek_view *view;

	if (!etek_rotation_is_valid(panel, degrees))
		return -EINVAL;

	mutex_lock(&panel->lock);
	WRITE_ONCE(panel->rotation, degrees);
	list_for_each_entry(view, &panel->views, list) {
		if (view->ops->rotate)
			view->ops->rotate(view);
	}
	mutex_unlock(&panel->lock);

	return 0;
}

/**
 * etek_views_find_weak_channels() - find the cells that add little to their colour
 * @panel: the panel
 * @picture: the levels to judge
 * @weak: a bitmap of cells, in which those are set
 *
 * Context: The caller holds the panel's lock.
 */
void etek_views_find_weak_channels(const struct etek_panel *panel,
				   const struct etek_picture *picture, unsigned long *weak)
{
	struct etek_view *view;

	list_for_each_entry(view, &panel->views, list) {
		if (view->ops->find_weak_channels)
			view->ops->find_weak_channels(view, picture, weak);
	}
}

/**
 * etek_views_find_retained() - find the cells that views keep lit when the panel stops
 * @panel: the panel
 * @stop: why it stops
 * @cells: a bitmap of cells, in which those are set
 *
 * Context: The caller holds the panel's lock.
 */
void etek_views_find_retained(const struct etek_panel *panel, enum etek_stop stop,
			      unsigned long *cells)
{
	struct etek_view *view;

	list_for_each_entry(view, &panel->views, list) {
		if (view->ops->find_retained)
			view->ops->find_retained(view, stop, cells);
	}
}
