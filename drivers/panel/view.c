// SPDX-License-Identifier: GPL-2.0-only
/* Tells the views that have registered what happens to their panel. */

#include <linux/errno.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/mutex.h>

#include "internal.h"

void etek_view_add(struct etek_panel *panel, struct etek_view *view,
		   const struct etek_view_ops *ops)
{
	view->ops = ops;
	list_add_tail(&view->list, &panel->views);
	panel->rotation_step = max(panel->rotation_step, ops->rotation_step);
}

struct etek_view *etek_view_find(struct etek_panel *panel, const struct etek_view_ops *ops)
{
	struct etek_view *view;

	list_for_each_entry(view, &panel->views, list) {
		if (view->ops == ops)
			return view;
	}

	return NULL;
}

int etek_views_register_devices(struct etek_panel *panel)
{
	struct etek_view *view;
	int ret = 0;

	list_for_each_entry(view, &panel->views, list) {
		if (!ret && view->ops->register_device)
			ret = view->ops->register_device(view);
	}

	return ret;
}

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
