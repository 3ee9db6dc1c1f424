/* SPDX-License-Identifier: GPL-2.0-only */
/* The steps of etekctl check. Each looks for one kind of fault that can keep a panel dark. */

#ifndef ETEKCTL_STEPS_H
#define ETEKCTL_STEPS_H

#include "check/shared/subjects.h"

/* Each returns true if it has blamed something, and counts on those above it to have passed. */
bool check_node(struct subject *subject);
bool check_module(struct subject *subject);
bool check_suppliers(struct subject *subject);
bool check_probe(struct subject *subject);
bool check_panel(struct subject *subject);
bool check_spi_controller(struct subject *subject);

void check_boot_config(struct subject *nothing);

/* A part of check_panel() */
void read_back(struct subject *subject, bool triggered);

#endif
