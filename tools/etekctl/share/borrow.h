/* SPDX-License-Identifier: GPL-2.0-only */
/* Saves the state of a panel, an LED or a sysfs file, and restores it when the program exits. */

#ifndef ETEKCTL_BORROW_H
#define ETEKCTL_BORROW_H

#include "panel/panel.h"

void borrow_file(const char *dir, const char *name);
void borrow_led(const char *dir);
void borrow_panel(struct panel *panel);

#endif
