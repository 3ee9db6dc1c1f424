/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Helpers for the suites of all three modules. They show a picture on a registered panel, and
 * write to its sysfs files.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#ifndef ETEK_KUNIT_HELPERS_H
#define ETEK_KUNIT_HELPERS_H

#include <kunit/static_stub.h>
#include <kunit/test.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/property.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "panel/internal.h"

/* A description, as a list of properties that lasts until the end of its block. */
#define PROPERTIES(...)	((const struct property_entry[]) { __VA_ARGS__, { } })

/* The longest that a test waits for what a worker is to do. A busy host is no failure. */
#define PATIENCE	(10 * HZ)

static inline bool etek_test_after_boot(void)
{
	return false;
}

/* A suite that is built in runs during the boot, when a probe does not wait for its chips. */
static inline void etek_test_pose_as_booted(struct kunit *test)
{
	kunit_activate_static_stub(test, etek_system_is_booting, etek_test_after_boot);
}

/* Makes @picture the wanted one, and returns the result of sending it. */
static inline int etek_test_show(struct etek_panel *panel, const struct etek_picture *picture)
{
	spin_lock_irq(&panel->wanted_lock);
	panel->wanted.brightness = picture->brightness;
	spin_unlock_irq(&panel->wanted_lock);

	return etek_panel_write(panel, 0, picture->cells, etek_panel_num_cells(panel),
				etek_panel_set_cells);
}

/* Writes @text to one of the panel's sysfs files. Returns 0 or the error. */
static inline int etek_test_store(struct etek_panel *panel, const char *name, const char *text)
{
	const struct attribute_group **group;
	struct device_attribute *file;
	unsigned int i;
	ssize_t ret;

	for (group = panel->groups; *group; group++) {
		for (i = 0; (*group)->attrs[i]; i++) {
			file = container_of((*group)->attrs[i], struct device_attribute, attr);
			if (strcmp(file->attr.name, name))
				continue;

			ret = file->store(panel->cdev.dev, file, text, strlen(text));
			return ret < 0 ? ret : 0;
		}
	}

	return -ENOENT;
}

#endif
