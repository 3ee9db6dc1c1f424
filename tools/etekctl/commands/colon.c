// SPDX-License-Identifier: GPL-2.0-only
/* Shows a time with its colons on or off, so that the figures do not move when they blink. */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "base/sysfs.h"
#include "base/util.h"
#include "base/wait.h"
#include "colon.h"
#include "render/places.h"
#include "share/borrow.h"

/* Dots with a cell each are colon-1, colon-2 and so on. */
static bool is_colon(const struct display *display, const char *led)
{
	const char *rest = after_prefix(last_part(led, ':'), "colon");

	return !display->is_matrix && rest && (!*rest || *rest == '-' || *rest == '_');
}

static bool has_leds(const struct display *display)
{
	for (char **led = display->panel->leds; *led; led++) {
		if (is_colon(display, *led))
			return true;
	}

	return false;
}

void colon_borrow_leds(const struct display *display)
{
	for (char **led = display->panel->leds; *led; led++) {
		if (is_colon(display, *led))
			borrow_led(*led);
	}
}

void colon_set_leds(const struct display *display, bool lit)
{
	for (char **led = display->panel->leds; *led; led++) {
		if (is_colon(display, *led))
			sysfs_write_number(*led, "brightness",
					   lit ? sysfs_read_number(*led, "max_brightness") : 0);
	}
}

/* Without its colon, 9:05 would stand where it reads as 90:5. */
static int find_indent(const struct display *display, const char *time)
{
	if (!has_leds(display))
		return MAX(places_indent(&display->digits, time), 0);

	return strchr(time, ':') == time + 1 &&
	       places_count(&display->digits, time) < display->panel->digits;
}

/* With nothing to light for a colon, a dash parts the figures if there is room. */
static void replace_lost_colons(const struct display *display, char *time)
{
	char *dashed;

	if (has_leds(display) || places_indent(&display->digits, time) != NO_INDENT)
		return;

	dashed = allocated(strdup(time));
	for (char *colon = dashed; (colon = strchr(colon, ':'));)
		*colon = '-';
	if (places_fit(&display->digits, dashed))
		strcpy(time, dashed);
	free(dashed);
}

/* Returns as display_show() does. A time that scrolls does not blink. */
s64 colon_show_time(struct display *display, char *time, bool lit)
{
	bool stands = display_fits(display, time), keeps_colons = lit && !has_leds(display);
	char text[MAX_DIGITS + MAX_TEXT + 1] = "";
	s64 next_ns;
	int length;

	display->hide_colons = stands && !lit;
	if (display->is_matrix || !stands || strlen(time) > MAX_TEXT) {
		colon_set_leds(display, false);
		return display_show(display, time, FOREVER);
	}

	replace_lost_colons(display, time);
	length = find_indent(display, time);
	memset(text, ' ', length);
	for (const char *byte = time; *byte; byte++) {
		if (*byte != ':' || keeps_colons)
			text[length++] = *byte;
	}

	next_ns = display_show(display, text, FOREVER);
	colon_set_leds(display, lit && strchr(time, ':'));

	return next_ns;
}
