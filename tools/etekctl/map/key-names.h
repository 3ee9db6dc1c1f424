/* SPDX-License-Identifier: GPL-2.0-only */
/* The names of key codes and of key pins. */

#ifndef ETEKCTL_KEY_NAMES_H
#define ETEKCTL_KEY_NAMES_H

#include "wiring.h"

int key_code(const char *name);
const char *key_name(int code);
const char *key_pin(const struct wiring *wiring, int key);

#endif
