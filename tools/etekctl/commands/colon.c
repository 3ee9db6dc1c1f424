// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shows a time with its colons on or off, so that the figures do not move when they blink. Where
 * the colon is an LED, it lights that for other text too.
 */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "base/sysfs.h"
#include "base/util.h"
#include "base/wait.h"
#include "colon.h"
#include "render/places.h"
#include "share/borrow.h"

#define HOURS_AND_MINUTES	4
/* Ends a message for which the LEDs were lit. The driver shows nothing for it. */
#define LIT_MARK	"\t"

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

/* This also runs at exit, so it never ends the program. */
static void set_led(const char *led, bool lit)
{
	char *trigger = led_trigger(led);
	char *level = lit ? sysfs_try_read(led, "max_brightness", NULL) : NULL;
	const char *text = level ?: "0";

	if (!trigger && !sysfs_try_write(led, "brightness", text, strlen(text)) &&
	    sysfs_exists(led, "."))
		sysfs_warn("write", led, "brightness");
	free(level);
	free(trigger);
}

/* An LED that a trigger drives is left alone. */
void colon_set_leds(const struct display *display, bool lit)
{
	for (char **led = display->panel->leds; *led; led++) {
		if (is_colon(display, *led))
			set_led(*led, lit);
	}
}

/* For a clock that gives way to other text: the LEDs are lit if that text has lit them. */
void colon_give_way(const struct display *display)
{
	char *message;

	if (!has_leds(display))
		return;

	message = sysfs_try_read(display->panel->dir, display->file, NULL);
	colon_set_leds(display, message && ends_with(message, LIT_MARK "\n"));
	free(message);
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
	if (places_stand(&display->digits, dashed))
		strcpy(time, dashed);
	free(dashed);
}

/* Returns the time at its place, for the caller to free. */
static char *placed(const char *time, int indent, bool keeps_colons)
{
	char *text = formatted("%*s%s", indent, "", time), *end = text + indent;

	for (; *time; time++) {
		if (*time != ':' || keeps_colons)
			*end++ = *time;
	}
	*end = '\0';

	return text;
}

static bool stands_on_digits(struct display *display, const char *text)
{
	return !display->is_matrix && strlen(text) <= MAX_TEXT && display_fits(display, text);
}

/* Returns as display_show() does. A time that scrolls does not blink. */
s64 colon_show_time(struct display *display, char *time, bool lit)
{
	s64 next_ns;
	char *text;

	display->hide_colons = display_fits(display, time) && !lit;
	if (!stands_on_digits(display, time)) {
		colon_set_leds(display, false);
		return display_show(display, time, FOREVER);
	}

	replace_lost_colons(display, time);
	text = placed(time, find_indent(display, time), lit && !has_leds(display));
	next_ns = display_show(display, text, FOREVER);
	colon_set_leds(display, lit && strchr(time, ':'));
	free(text);

	return next_ns;
}

/*
 * Returns the text with its colon at the LEDs, for the caller to free; or NULL if it cannot stand
 * there. The LEDs are taken to follow the hours: two digits, or one on a short display.
 */
static char *at_leds(struct display *display, const char *text)
{
	int indent = display->panel->digits < HOURS_AND_MINUTES ? 1 : 2;
	char *hours, *figures;

	if (!has_leds(display) || !strchr(text, ':') || !stands_on_digits(display, text))
		return NULL;

	hours = allocated(strndup(text, strcspn(text, ":")));
	indent -= places_count(&display->digits, hours);
	free(hours);
	if (indent < 0)
		return NULL;

	figures = placed(text, indent, false);
	if (places_stand(&display->digits, figures))
		return figures;
	free(figures);

	return NULL;
}

/* As display_show(), but a colon in text that stands lights the LEDs, and decides its place. */
s64 colon_show_text(struct display *display, const char *text, s64 until_ns)
{
	char *figures = at_leds(display, text);
	s64 next_ns = FOREVER;

	if (figures) {
		char *message = join(figures, "", LIT_MARK);

		display->start_ns = 0;
		display_write_message(display, message);
		free(message);
	} else {
		next_ns = display_show(display, text, until_ns);
	}
	colon_set_leds(display, figures);
	free(figures);

	return next_ns;
}
