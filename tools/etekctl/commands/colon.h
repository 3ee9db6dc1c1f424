/* SPDX-License-Identifier: GPL-2.0-only */
/* The colon of a time, which may be LEDs, the points of digits, or pixels. */

#ifndef ETEKCTL_COLON_H
#define ETEKCTL_COLON_H

#include "render/display.h"

void colon_borrow_leds(const struct display *display);
void colon_set_leds(const struct display *display, bool lit);
void colon_give_way(const struct display *display);
s64 colon_show_time(struct display *display, char *time, bool lit);
s64 colon_show_text(struct display *display, const char *text, s64 until_ns);

#endif
