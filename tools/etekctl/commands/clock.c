// SPDX-License-Identifier: GPL-2.0-only
/* etekctl clock */

#include <ctype.h>
#include <err.h>
#include <locale.h>
#include <stdlib.h>
#include <sys/param.h>
#include <unistd.h>

#include "base/sysfs.h"
#include "base/util.h"
#include "base/wait.h"
#include "colon.h"
#include "commands.h"
#include "render/stack.h"
#include "share/claim.h"
#include "share/foreign.h"
#include "share/hold.h"
#include "share/turn.h"
#include "style-options.h"

#define HALF_SECOND_NS	(NS_PER_SECOND / 2)
#define MINUTE_DIGITS	4
#define SECOND_DIGITS	6
#define DAY_SECONDS	86400
/* The start of 2020. A board whose time was never set counts from 1970, or its RTC's own start. */
#define PLAUSIBLE_SINCE	1577836800

static bool twelve_hour, steady, awaits_panel;
static const char *given_format;
static double hold_seconds;

static struct display display;
static struct hold hold;
static const char *awaited_name;
static bool is_set_up;
/* What the clock covers, from its first turn on. */
static struct contents covered;
static bool has_drawn;

static const char *usual_format(void)
{
	const struct panel *panel = display.panel;
	int digits = display.is_matrix ? MINUTE_DIGITS : panel->digits;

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
	problem = line_tidy(text, length);
	if (problem || !*text)
		errx(EXIT_USAGE, "what --format gives %s", problem ?: "is empty or too long");

	return text;
}

/* Keeps the colons and blanks, so that the dashes stand where the time will. */
static void dash_out(char *time)
{
	for (; *time; time++) {
		if (isalnum((u8)*time))
			*time = '-';
	}
}

/* Returns when to draw again. */
static s64 draw(const char *format)
{
	struct timespec now;
	s64 next_ns, step_ns;
	char *time;

	/* No state is kept and sleeps are monotonic, so the time may jump at will. */
	clock_gettime(CLOCK_REALTIME, &now);
	next_ns = now_ns() + HALF_SECOND_NS - now.tv_nsec % HALF_SECOND_NS;
	time = display_convert(&display, format_time(format, now.tv_sec));
	if (now.tv_sec < PLAUSIBLE_SINCE)
		dash_out(time);

	if (!has_drawn)
		covered = foreign_read(&display);
	has_drawn = true;

	if (!stack_show_time(&display, time, now.tv_sec)) {
		step_ns = colon_show_time(&display, time, steady || now.tv_nsec < HALF_SECOND_NS);
		next_ns = MIN(next_ns, step_ns);
	}
	hold_ignore_own_write(&hold);
	free(time);

	return next_ns;
}

/* Text that is being held is newer than what the clock covered, and stays. */
static void uncover(void)
{
	if (!has_drawn)
		return;

	if (hold_until(&hold))
		colon_give_way(&display);
	else
		foreign_restore(&display, &covered);
}

static bool can_show_clock(const struct panel *panel, const struct style *style)
{
	if (display_wants_matrix(panel, style))
		return sysfs_read_number_or(panel->dir, "height", 0) >= LEAST_ROWS;

	return given_format || panel->digits >= MINUTE_DIGITS;
}

/* If no panel can show a clock, all stay in the choice, so that the one chosen can say why. */
static struct panel *choose_panel(const char *name, const struct style *style)
{
	struct panel *panels;
	int count = panels_find(name, &panels), able = 0;

	for (int i = 0; i < count; i++) {
		if (can_show_clock(&panels[i], style))
			panels[able++] = panels[i];
	}

	return panel_choose_among(panels, able ?: count);
}

/*
 * The service restarts the clock after any status but EXIT_USAGE. If the clock cannot be set up
 * although its panel is there, a restart would only fail again.
 */
static void fail_for_good(void)
{
	if (!is_set_up && panel_is_there(awaited_name))
		_exit(EXIT_USAGE);
}

static void run_clock(const char *panel_name, const char *operand)
{
	const struct style *style = style_from_options();
	struct panel *panel;
	const char *format;
	s64 next_ns;

	if (given_format && twelve_hour)
		errx(EXIT_USAGE, "--format replaces --12-hour; its %%l is the hour from 1 to 12");

	if (awaits_panel) {
		awaited_name = panel_name;
		panel_await(awaited_name);
		atexit(fail_for_good);
	}
	panel = field_called(panel_name) ?: choose_panel(panel_name, style);
	panel_need_own_display(panel);
	if (!panel->digits && !panel->has_pixels)
		errx(EXIT_FAILURE, "%s has no digits or pixels in its overlay; %s", panel->name,
		     "'etekctl map' writes one that describes them");

	setlocale(LC_TIME, "");
	display_init(&display, panel, style);
	format = given_format ?: usual_format();
	format_time(format, time(NULL));
	is_set_up = true;

	panel_share(panel);
	turn_init(&display, ROLE_CLOCK, uncover);
	if (!notice_post(NOTICE_HOLD, NO_HOLD + hold_seconds * NS_PER_SECOND))
		errx(EXIT_FAILURE, "%s", panel_busy_message(panel, turn_find(ROLE_CLOCK)));
	panel_warn_if_dark(panel);
	colon_borrow_leds(&display);
	hold_init(&hold, &display, hold_seconds);
	turn_join();

	for (;;) {
		if (!turn_begin()) {
			sleep_until(now_ns() + TURN_POLL_NS);
			continue;
		}

		next_ns = hold_until(&hold);
		if (next_ns)
			colon_give_way(&display);
		else
			next_ns = draw(format);
		turn_end();
		hold_wait(&hold, MIN(next_ns, now_ns() + HALF_SECOND_NS));
	}
}

static const struct command_option twelve_hour_option = {
	.name = "12-hour",
	.help = "with hours from 1 to 12",
	.flag = &twelve_hour,
};

static const struct command_option format_option = {
	.name = "format",
	.value = "FORMAT",
	.help = "as strftime formats it, such as %d for the day",
	.text = &given_format,
};

static const struct command_option steady_option = {
	.name = "steady",
	.help = "with a colon that does not blink",
	.flag = &steady,
};

static const struct command_option hold_option = {
	.name = "hold",
	.value = "SECONDS",
	.help = "leave other programs' text for so long",
	.number = &hold_seconds,
	.most = DAY_SECONDS,
};

static const struct command_option await_option = {
	.name = "await",
	.help = "wait for the panel to appear, as the service does",
	.flag = &awaits_panel,
};

const struct command clock_command = {
	.name = "clock",
	.summary = "show the time until Ctrl-C",
	.example = "etekctl clock --12-hour --hold 3",
	.options = {
		&twelve_hour_option, &format_option, &steady_option, &hold_option, &await_option,
		&color_option, &font_option, &size_option, &speed_option
	},
	.run = run_clock,
};
