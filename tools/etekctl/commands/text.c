// SPDX-License-Identifier: GPL-2.0-only
/* etekctl text */

#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "base/sysfs.h"
#include "base/util.h"
#include "base/wait.h"
#include "colon.h"
#include "commands.h"
#include "render/plain.h"
#include "share/claim.h"
#include "share/foreign.h"
#include "share/turn.h"
#include "style-options.h"

#define ONCE_STANDS_NS	(2 * NS_PER_SECOND)

static struct display display;
static struct lines lines;
static bool once, right;

/* The text that waits or is on its way. Once it stands, it needs us no more. */
static struct {
	char *text;		/* NULL: none */
	s64 since_ns;		/* its first turn; 0: none yet */
	s64 due_ns;
	struct contents covered;
} current;

/* Returns whether another program has written to the digits since we did. */
static bool note_foreign_text(void)
{
	struct contents found = display.is_matrix ? (struct contents) {} : foreign_read(&display);

	if (!found.data)
		return false;

	/* Text that the driver scrolls has no run of ours that would bring it back. */
	if (!once || !foreign_steps(&display, &found)) {
		free(found.data);
		found.data = NULL;
	}
	free(current.covered.data);
	current.covered = found;

	return true;
}

/* Half a text may read as another. */
static void clear(void)
{
	note_foreign_text();
	foreign_restore(&display, &current.covered);
	colon_set_leds(&display, false);
}

static bool driver_can_scroll(void)
{
	return !once && !display.is_matrix;
}

/* Any text that stays may be left to the driver, so it must fit that. */
static const char *judge_for_driver(const char *text)
{
	char *plain = plain_text(text, NULL);
	bool fits = strlen(plain) <= MAX_TEXT;

	free(plain);

	return fits ? NULL : TOO_LONG ", once its signs are spelt out";
}

/* When a signal or an error ends or stops the program */
static void abandon(void)
{
	if (!driver_can_scroll()) {
		clear();
		return;
	}

	free(display.message);
	display.message = join(current.text, "", "\n");
	sysfs_try_write(display.panel->dir, display.file, display.message, strlen(display.message));
	colon_set_leds(&display, false);
}

static void finish(bool clears)
{
	turn_leave(clears ? clear : NULL);
	free(current.text);
	free(current.covered.data);
	memset(&current, 0, sizeof(current));
	display.start_ns = 0;
}

/* Text that replaces scrolling text, ours or another run's, goes on from the same place. */
static void start(const char *text)
{
	s64 start_ns = once ? 0 : notice_read(NOTICE_START);

	if (start_ns) {
		display.start_ns = start_ns;
		display.due_ns = now_ns();
	}
	free(current.text);
	current.text = display_convert(&display, text);
	current.since_ns = 0;
	current.due_ns = 0;
	display.start_was_shown = false;
	turn_join();
}

static s64 draw_once(void)
{
	s64 due_ns = colon_show_text(&display, current.text, 0);

	if (due_ns != FOREVER)
		return due_ns;
	due_ns = current.since_ns + ONCE_STANDS_NS;

	return now_ns() < due_ns ? due_ns : PASSED;
}

static s64 draw_to_stay(void)
{
	s64 hold_ns = notice_read(NOTICE_HOLD), due_ns;
	static bool warned;

	/* The last text is the driver's to scroll, so that the program can end. */
	if (driver_can_scroll() && !display_fits(&display, current.text) &&
	    (lines.ended || display.is_stopped)) {
		display_write_message(&display, current.text);
		colon_set_leds(&display, false);
		return FOREVER;
	}

	due_ns = colon_show_text(&display, current.text,
				 hold_ns ? current.since_ns + hold_ns : FOREVER);
	if (due_ns != FOREVER) {
		notice_post(NOTICE_START, display.start_ns);
	} else if (hold_ns == NO_HOLD && *current.text && !warned) {
		warnx("the clock on %s will replace the text at once; %s", display.panel->name,
		      "start it with --hold SECONDS, or use --once");
		warned = true;
	}

	return due_ns;
}

/* Returns as display_show() does. */
static s64 draw(void)
{
	/* Text that another program writes to the panel replaces ours, as a later run would. */
	if (note_foreign_text() && current.since_ns && !once)
		return FOREVER;

	current.since_ns = current.since_ns ?: now_ns();

	return once ? draw_once() : draw_to_stay();
}

/* Returns when to call again. */
static s64 draw_if_due(void)
{
	if (turn_is_replaced()) {
		finish(true);
		return FOREVER;
	}

	if (!turn_begin()) {
		current.due_ns = 0;
		return now_ns() + TURN_POLL_NS;
	}

	if (now_ns() >= current.due_ns)
		current.due_ns = draw();
	if (current.due_ns == FOREVER || current.due_ns == PASSED) {
		finish(current.due_ns == PASSED);
		return FOREVER;
	}
	turn_end();

	return MIN(current.due_ns, now_ns() + TURN_POLL_NS);
}

static void refuse_argument(const char *problem)
{
	if (problem)
		errx(EXIT_USAGE, "the text %s", problem);
}

static const char *tidy_argument(const char *argument)
{
	char *text = allocated(strdup(argument));

	refuse_argument(line_tidy(text, strlen(text)));

	return text;
}

static void run_text(const char *panel_name, const char *operand)
{
	const struct style *style = style_from_options();
	const char *text = operand ? tidy_argument(operand) : NULL;
	struct panel *panel = field_called(panel_name) ?: panel_choose(panel_name);

	panel_need_own_display(panel);
	lines.ended = text;
	display_init(&display, panel, style);
	display.stands_right = right;
	lines.judge = driver_can_scroll() ? judge_for_driver : NULL;
	if (text && lines.judge)
		refuse_argument(lines.judge(text));
	/* If text were wrongly taken to fit, it would be cleared too soon, or moved too far. */
	if ((once || right) && !panel->node)
		digits_assume(&display.digits, panel, false);
	panel_share(panel);
	turn_init(&display, once ? ROLE_ONCE : ROLE_TEXT, abandon);

	panel_warn_if_dark(panel);
	if (!panel->digits && !panel->has_pixels)
		warnx("%s has no digits or pixels in its overlay, so grids are taken as rows; %s",
		      panel->name, "if that looks wrong, run 'etekctl map'");

	while (text || current.text || !lines.ended) {
		s64 next_ns;

		if (text)
			start(text);
		next_ns = current.text ? draw_if_due() : FOREVER;

		text = NULL;
		if (current.text && (once || lines.ended))
			sleep_until(next_ns);
		else
			text = lines_next(&lines, next_ns, !once);
	}

	if (lines.refused)
		errx(EXIT_FAILURE, "lines that were not shown: %lld", (long long)lines.refused);
	if (panel->failing)
		exit(EXIT_FAILURE);
}

static const struct command_option once_option = {
	.name = "once",
	.help = "pass it through once, and clear the panel",
	.flag = &once,
};

static const struct command_option right_option = {
	.name = "right",
	.help = "put text that fits at the right",
	.flag = &right,
};

const struct command text_command = {
	.name = "text",
	.operand = "TEXT",
	.summary = "show TEXT, or each line of standard input as it comes",
	.example = "etekctl text --once 'Backup done'",
	.options = {
		&once_option, &right_option, &color_option, &font_option, &size_option,
		&speed_option
	},
	.run = run_text,
};
