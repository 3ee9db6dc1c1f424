/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of etekctl check share. The command runs once, so it frees nothing. */

#ifndef ETEKCTL_CHECK_H
#define ETEKCTL_CHECK_H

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

struct subject *subjects_find(void);
bool names_a_chip(const char *text);
const char *device_among(const char *folder, const char *node);
const char *device_of_node(const char *node);
const char *driver_of(const char *device);
const char *text_of(const char *dir, const char *name);

/* The cause and the cure of a fault, and the notes beside them. */

bool blame(struct subject *subject, const char *cause, const char *cure);
void note(struct subject *subject, const char *heading, const char *text);
void not_seen(struct subject *subject, const char *what);
void print_verdict(const struct subject *subject);

/* The kernel's log. */

struct record {
	const struct record *older;
	int level;		/* as in syslog.h */
	s64 time_us;		/* since boot */
	const char *text;
};

const struct record *log_newest(void);
const char *log_gap(void);
void log_note_gap(struct subject *subject);
const char *log_message(const struct record *record, const struct subject *subject);

/* What to do about the drivers' errors. */

const char *cure_for_message(const char *message);

/* Makes the driver send any pending changes to its chips, and returns the error if that fails. */

int flush_panel(const struct panel *panel);

/* The steps of etekctl check. Each looks for one kind of fault that can keep a panel dark. */

/* Each returns true if it has blamed something, and counts on those above it to have passed. */
bool check_node(struct subject *subject);
bool check_module(struct subject *subject);
bool check_suppliers(struct subject *subject);
bool check_probe(struct subject *subject);
bool check_panel(struct subject *subject);
bool check_spi_controller(struct subject *subject);

void check_boot_config(struct subject *nothing);

/* Parts of check_panel() */
bool check_detection(struct subject *subject);
void read_back(struct subject *subject, bool triggered);

#endif
