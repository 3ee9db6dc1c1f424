// SPDX-License-Identifier: GPL-2.0-only
/* etekctl text */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "display.h"
#include "sysfs.h"
#include "turn.h"
#include "util.h"
#include "wait.h"

static struct display display;
/* The text that is on its way over the panel, for which we keep the turn; or NULL. */
static char *moving;

static void set_moving(const char *text)
{
	free(moving);
	moving = text ? allocated(strdup(text)) : NULL;
}

/* Also runs at exit, and so must not end the program: half a text may read as another. */
static void clear_moving(void)
{
	static const u8 dark[MAX_PICTURE];

	if (!moving)
		return;

	set_moving(NULL);
	display_close(&display);
	if (display.is_matrix)
		sysfs_try_write(display.panel->dir, display.file, dark, display.picture.size);
	else
		sysfs_try_write(display.panel->dir, display.file, "\n", 1);
}

static void end_turn(void)
{
	clear_moving();
	flag_drop(&display, FLAG_TURN);
}

static void pass(const char *text)
{
	turn_wait(&display);
	set_moving(text);
	display_pass(&display, text);
	end_turn();
}

/* Keeps the turn only if a step is due. */
static s64 go_on_at(s64 next_ns)
{
	if (next_ns == FOREVER) {
		set_moving(NULL);
		end_turn();
	}

	return next_ns;
}

static bool give_way(void)
{
	if (!moving || !flag_is_anothers(&display, FLAG_WAITING))
		return false;

	end_turn();
	sleep_ms(2 * TURN_POLL_MS);

	return true;
}

/* This and step() return when the next step is due. */
static s64 show(const char *text)
{
	s64 next_ns = FOREVER;

	give_way();
	turn_wait(&display);
	/* As in the driver, the same text again does not start anew. */
	if (!moving || !streq(moving, text))
		display.start_ns = now_ns();

	if (display.is_matrix)
		next_ns = display_show(&display, text);
	else
		display_write_message(&display, text);
	display_close(&display);
	set_moving(text);

	return go_on_at(next_ns);
}

static s64 step(void)
{
	return give_way() ? FOREVER : go_on_at(display_show(&display, moving));
}

static const char *tidy_argument(const char *argument)
{
	char *text = allocated(strdup(argument));
	const char *problem = line_tidy(text, strlen(text));

	if (problem)
		errx(EXIT_USAGE, "the text %s", problem);

	return text;
}

static void warn_of_surprises(const struct panel *panel, bool once)
{
	panel_warn_if_dark(panel);
	if (!panel->digits && !panel->has_pixels)
		warnx("%s has no digits or pixels in its overlay, so grids are taken as rows; %s",
		      panel->name, "if that looks wrong, run 'etekctl map'");
	if (!once && flag_is_anothers(&display, FLAG_CLOCK) &&
	    !flag_is_anothers(&display, FLAG_HOLD))
		warnx("the clock on %s will replace the text at once; %s", panel->name,
		      "start it with --hold SECONDS, or use --once");
}

void command_text(const struct options *options)
{
	const char *text = options->text ? tidy_argument(options->text) : NULL;
	struct panel *panel = panel_choose(options->panel);
	typeof(lines_next) *next_line = options->once ? lines_next : lines_latest;
	struct lines lines = { .ended = text };
	s64 next_ns = FOREVER;

	display_init(&display, panel, options);
	panel_share(panel);
	warn_of_surprises(panel, options->once);
	atexit(clear_moving);

	for (; text || moving || !lines.ended; text = next_line(&lines, next_ns)) {
		char *plain = text ? display_convert(&display, text) : NULL;

		if (text && options->once) {
			pass(plain);
		} else if (text) {
			next_ns = show(plain);
		} else if (moving) {
			sleep_until(next_ns);
			next_ns = step();
		}
		free(plain);
	}

	if (lines.refused_any || panel->failing)
		exit(EXIT_FAILURE);
}
