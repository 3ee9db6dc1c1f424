/* SPDX-License-Identifier: GPL-2.0-only */
/* How the driver spreads plain text over digits. */

#ifndef ETEKCTL_PLACES_H
#define ETEKCTL_PLACES_H

#include "panel/digits.h"

#define NO_INDENT	(-1)

int places_count(const struct digits *digits, const char *text);
int places_indent(const struct digits *digits, const char *text);
int places_right_indent(const struct digits *digits, const char *text);
bool places_stand(const struct digits *digits, const char *text);
bool places_fit(const struct digits *digits, const char *text);
char *places_scroll(const struct digits *digits, const char *text, int steps, bool repeat);
bool places_is_scrolled(const char *message);

#endif
