/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of etekctl check share. It runs once, so it frees nothing. */

#ifndef ETEKCTL_CHECK_H
#define ETEKCTL_CHECK_H

#include "base/util.h"
#include "panel/panel.h"

/* A node or a device that is meant to be a panel. A member that it lacks is NULL. */
struct subject {
	struct subject *next;
	const char *name;	/* of its panel, as it is or would be */
	const char *node;
	const char *compatible;
	const char *chip;	/* the nearest to the compatible */
	const char *module;	/* also the name of the driver */
	bool misspelt;
	const char *device;
	const char *bus;	/* of the device: i2c, spi or platform */
	struct panel *panel;

	const char *cause;
	const char *cure;
	const char *notes;	/* whole lines, or "" */
};

/* subjects.c */
struct subject *subjects_find(void);
bool names_a_chip(const char *text);
const char *device_among(const char *folder, const char *node);
const char *device_of_node(const char *node);
const char *driver_of(const char *device);
const char *text_of(const char *dir, const char *name);

/* check.c */
bool blame(struct subject *subject, const char *cause, const char *cure);
void note(struct subject *subject, const char *heading, const char *text);
void not_seen(struct subject *subject, const char *what);

/* Each returns true if it has blamed something, and counts on those above it to have passed. */
bool check_node(struct subject *subject);
bool check_module(struct subject *subject);
bool check_suppliers(struct subject *subject);
bool check_probe(struct subject *subject);
bool check_panel(struct subject *subject);

void check_boot_config(struct subject *nothing);
const char *cure_for_message(const char *message);
int flush_panel(const struct panel *panel);
void read_back(struct subject *subject, bool triggered);
void print_report(const struct subject *subjects);

#endif
