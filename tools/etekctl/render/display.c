// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shows and scrolls text on digits or a matrix. Each step of scrolling is written from here,
 * even on digits. The driver can scroll those, but it does not report the end of a round, and
 * cannot keep its position when the text changes, as a clock's does.
 */

#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "base/sysfs.h"
#include "base/util.h"
#include "base/wait.h"
#include "display.h"
#include "places.h"
#include "plain.h"
#include "warnings.h"

#define DEFAULT_COLOR		0xffffff
#define DEFAULT_SPEED		15
#define DEFAULT_STEP_MS		500
/* A matrix rests at first, or its first letter would be gone before it is read. */
#define MATRIX_REST_NS		(500 * NS_PER_MS)
#define GAP_COLUMNS		8

/* Another program may turn the panel at any time. */
static void read_shape(struct display *display)
{
	const struct panel *panel = display->panel;

	if (!display->is_matrix) {
		int rotation = sysfs_read_number_or(panel->whole_dir, "rotation", 0);
		u32 step_ms = sysfs_read_number(panel->dir, "scroll_step_ms");

		if (rotation != display->rotation && panel->node)
			digits_read_as_seen(&display->digits, panel);
		display->rotation = rotation;
		display->is_stopped = !step_ms;
		display->step_ns = NS_PER_MS * (step_ms ?: DEFAULT_STEP_MS);
		return;
	}

	picture_init(&display->picture, panel);
	if (display->picture.height < LEAST_ROWS)
		errx(EXIT_FAILURE, "text needs %d rows, but %s has %d", LEAST_ROWS, panel->name,
		     display->picture.height);
}

/* Returns the name of an option that only a matrix takes, or NULL if none was given. */
static const char *matrix_option(const struct style *style)
{
	return style->color ? "color" : style->font ? "font" : style->speed ? "speed" : NULL;
}

/* Whether text in this style would go to a matrix, and not to digits. */
bool display_wants_matrix(const struct panel *panel, const struct style *style)
{
	return !panel->digits || matrix_option(style);
}

void display_init(struct display *display, struct panel *panel, const struct style *style)
{
	const char *for_matrix = matrix_option(style);

	if (for_matrix && panel->digits && !panel->has_pixels)
		errx(EXIT_USAGE, "--%s is for a matrix, and %s has digits%s", for_matrix,
		     panel->name, style->speed ? "; their speed is the file scroll_step_ms" : "");

	*display = (struct display) {
		.panel = panel,
		.is_matrix = display_wants_matrix(panel, style),
		.rotation = -1,
		.color = style->color ?: DEFAULT_COLOR,
		.step_ns = NS_PER_SECOND / (style->speed ?: DEFAULT_SPEED),
	};
	/* Should the digits have no points after all, the driver scrolls what does not fit. */
	if (!panel->node)
		digits_assume(&display->digits, panel, true);
	read_shape(display);
	font_init(&display->font, style->font, style->size);
	/* A font that cannot fit is refused before any other text has given way. */
	if (display->is_matrix)
		font_fit(&display->font, "", display->picture.height);
	display->file = display->is_matrix ? display->picture.file : "message";
	display->fd = sysfs_open(panel->dir, display->file, O_WRONLY);
}

/* The functions below take text in this form. The caller frees it. */
char *display_convert(const struct display *display, const char *text)
{
	const struct font *font = display->is_matrix ? &display->font : NULL;

	warn_of_text(text, font);

	return plain_text(text, font);
}

/* Leaves any scrolling to the driver. */
void display_write_message(struct display *display, const char *text)
{
	free(display->message);
	display->message = join(text, "", "\n");
	panel_draw(display->panel, display->fd, display->file, display->message,
		   strlen(display->message));
}

void display_write_picture(struct display *display)
{
	panel_draw(display->panel, display->fd, display->file, display->picture.levels,
		   display->picture.size);
}

struct banner display_banner(struct display *display, const char *text)
{
	font_fit(&display->font, text, display->picture.height);

	return (struct banner) {
		.font = &display->font,
		.text = text,
		.color = display->color,
		.hide_colons = display->hide_colons,
		.rows = display->picture.height,
	};
}

/* Returns the steps until the text has left, or 0 if it fits. The picture is dark afterwards. */
static int count_steps(struct display *display, const char *text)
{
	const struct digits *digits = &display->digits;
	struct banner banner;

	read_shape(display);
	if (!display->is_matrix)
		return places_fit(digits, text) ? 0 : places_count(digits, text);

	banner = display_banner(display, text);

	return banner_fits(&banner, &display->picture) ? 0 : banner_width(&banner);
}

bool display_fits(struct display *display, const char *text)
{
	return !count_steps(display, text);
}

static void draw_standing(struct display *display, const char *text)
{
	if (display->is_matrix) {
		struct banner banner = display_banner(display, text);

		if (display->stands_right)
			banner_draw_right(&banner, &display->picture);
		else
			banner_draw_centered(&banner, &display->picture);
		display_write_picture(display);
	} else {
		const struct digits *digits = &display->digits;
		int blanks = display->stands_right ? places_right_indent(digits, text) : 0;
		char *message = formatted("%*s%s", blanks, "", text);

		display_write_message(display, message);
		free(message);
	}
}

/* Draws the text moved left by @step, and again after @round steps unless that is 0. */
static void draw_scrolled(struct display *display, const char *text, int step, int round)
{
	if (display->is_matrix) {
		struct banner banner = display_banner(display, text);

		banner_draw(&banner, &display->picture, -step);
		if (round)
			banner_draw(&banner, &display->picture, round - step);
		display_write_picture(display);
	} else {
		char *message = places_scroll(&display->digits, text, step, round);

		display_write_message(display, message);
		free(message);
	}
}

static bool is_last_round(const struct display *display, int steps, s64 until_ns)
{
	return display->start_was_shown && display->start_ns + steps * display->step_ns >= until_ns;
}

/*
 * Draws the text as far as it has scrolled by now, and returns when to call again:
 * FOREVER if it stands, and PASSED once it has gone by in full after @until_ns.
 */
s64 display_show(struct display *display, const char *text, s64 until_ns)
{
	int steps = count_steps(display, text);
	int round = steps + (display->is_matrix ? GAP_COLUMNS : ETEK_TEXT_SCROLL_GAP);
	s64 now = now_ns(), step;

	if (!steps) {
		display->start_ns = 0;
		draw_standing(display, text);
		return FOREVER;
	}

	/* After an interruption, it goes on from where it was. */
	if (!display->start_ns)
		display->start_ns = now + (display->is_matrix ? MATRIX_REST_NS : 0);
	else if (now - display->due_ns > STALL_NS)
		display->start_ns += now - display->due_ns;

	step = MAX(now - display->start_ns, 0) / display->step_ns;
	if (step >= steps && is_last_round(display, steps, until_ns))
		return PASSED;

	display->start_was_shown |= !step || step >= round;
	display->start_ns += (step - step % round) * display->step_ns;
	step %= round;
	draw_scrolled(display, text, step, is_last_round(display, steps, until_ns) ? 0 : round);
	display->due_ns = display->start_ns + (step + 1) * display->step_ns;

	return display->due_ns;
}
