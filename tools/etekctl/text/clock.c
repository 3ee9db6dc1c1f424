// SPDX-License-Identifier: GPL-2.0-only
/* etekctl clock */

#include <err.h>
#include <locale.h>
#include <stdlib.h>
#include <sys/param.h>

#include "borrow.h"
#include "colon.h"
#include "commands.h"
#include "hold.h"
#include "turn.h"
#include "util.h"
#include "wait.h"

#define HALF_SECOND_NS	(NS_PER_SECOND / 2)
#define MINUTE_DIGITS	4
#define SECOND_DIGITS	6

static const char *usual_format(const struct display *display, bool twelve_hour)
{
	const struct panel *panel = display->panel;
	int digits = display->is_matrix ? MINUTE_DIGITS : panel->digits;

	if (digits < MINUTE_DIGITS)
		errx(EXIT_FAILURE, "the time needs %d digits, but %s has %d; %s", MINUTE_DIGITS,
		     panel->name, digits, "if it has more, 'etekctl map' finds them");

	return join(twelve_hour ? "%_I" : "%H", ":%M", digits >= SECOND_DIGITS ? ":%S" : "");
}

/* The result is valid until the next call. */
static const char *format_time(const char *format, time_t seconds)
{
	static char text[MAX_TEXT + 1];
	const char *problem;
	struct tm local;
	int length;

	/* Reads /etc/localtime again if it has changed. */
	tzset();
	if (!localtime_r(&seconds, &local))
		err(EXIT_FAILURE, "cannot tell the local time");

	length = strftime(text, sizeof(text), format, &local);
	problem = length ? line_tidy(text, length) : "is empty or too long";
	if (problem)
		errx(EXIT_USAGE, "what --format gives %s", problem);

	return text;
}

void command_clock(const struct options *options)
{
	struct panel *panel = panel_choose(options->panel);
	struct display display;
	struct timespec now;
	const char *format;
	struct hold hold;
	s64 next_ns;

	if (!panel->digits && !panel->has_pixels)
		errx(EXIT_FAILURE, "%s has no digits or pixels in its overlay; %s", panel->name,
		     "'etekctl map' writes one that describes them");

	setlocale(LC_TIME, "");
	display_init(&display, panel, options);
	format = options->format ?: usual_format(&display, options->twelve_hour);

	panel_share(panel);
	if (!flag_take(&display, FLAG_CLOCK))
		panel_fail_busy(panel, 0);
	panel_warn_if_dark(panel);
	borrow_file(panel->dir, display.file);
	colon_borrow_leds(&display);
	hold_init(&hold, &display, options->hold);

	/* No state is kept and sleeps are monotonic, so the time may jump at will. */
	for (;; hold_wait(&hold, next_ns)) {
		clock_gettime(CLOCK_REALTIME, &now);
		next_ns = now_ns() + HALF_SECOND_NS - now.tv_nsec % HALF_SECOND_NS;

		if (hold_take_turn(&hold)) {
			bool lit = options->steady || now.tv_nsec < HALF_SECOND_NS;
			char *time = display_convert(&display, format_time(format, now.tv_sec));
			s64 step_ns = colon_show_time(&display, time, lit);

			free(time);
			hold_end_turn(&hold);
			next_ns = MIN(next_ns, step_ns);
		} else {
			colon_set_leds(&display, false);
		}
	}
}
