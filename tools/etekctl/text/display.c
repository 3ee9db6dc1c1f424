// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shows and scrolls text. The driver can scroll digits, but it neither tells
 * when a round ends nor goes on with text that changes, as a time does. So
 * here each step is a write, on digits too.
 */

#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "banner.h"
#include "display.h"
#include "font.h"
#include "places.h"
#include "plain.h"
#include "sysfs.h"
#include "util.h"
#include "wait.h"

#define DEFAULT_COLOR		0xffffff
#define DEFAULT_SPEED		15
#define DEFAULT_STEP_MS		500
#define MATRIX_REST_NS		(500 * NS_PER_MS)
#define PASS_STANDING_MS	2000
#define GAP_COLUMNS		8

/* Another program may turn the panel at any time. */
static void read_shape(struct display *display)
{
	const struct panel *panel = display->panel;

	if (!display->is_matrix) {
		digits_read_as_seen(&display->digits, panel);
		display->step_ns = NS_PER_MS *
			((u32)sysfs_read_number(panel->dir, "scroll_step_ms") ?: DEFAULT_STEP_MS);
		return;
	}

	picture_init(&display->picture, panel);
	if (display->picture.height < LEAST_ROWS)
		errx(EXIT_FAILURE, "text needs %d rows, but %s has %d", LEAST_ROWS,
		     panel->name, display->picture.height);
}

void display_init(struct display *display, struct panel *panel, const struct options *options)
{
	bool asks_for_matrix = options->color || options->speed || options->font;

	if (asks_for_matrix && panel->digits && !panel->has_pixels)
		errx(EXIT_USAGE, "--%s is for a matrix, and %s has digits%s",
		     options->color ? "color" : "speed", panel->name,
		     options->color ? "" : "; their speed is the file scroll_step_ms");

	*display = (struct display) {
		.panel = panel,
		.is_matrix = !panel->digits || asks_for_matrix,
		.color = options->color ?: DEFAULT_COLOR,
		.step_ns = NS_PER_SECOND / (options->speed ?: DEFAULT_SPEED),
		.start_ns = now_ns(),
		.fd = -1,
	};
	read_shape(display);
	font_init(&display->font, options->font, options->size);
	display->file = display->is_matrix ? display->picture.file : "message";
}

static void write_file(struct display *display, const void *data, size_t size)
{
	if (display->fd < 0)
		display->fd = sysfs_open(display->panel->dir, display->file, O_WRONLY);
	panel_draw(display->panel, display->fd, display->file, data, size);
}

/* To a clock that holds text, closing the file marks a text as new, and not a step. */
void display_close(struct display *display)
{
	if (display->fd >= 0)
		close(display->fd);
	display->fd = -1;
}

/* Leaves any scrolling to the driver. */
void display_write_message(struct display *display, const char *text)
{
	free(display->message);
	display->message = join(text, "", "\n");
	write_file(display, display->message, strlen(display->message));
}

/* The functions below take text in this form. The caller frees it. */
char *display_convert(const struct display *display, const char *text)
{
	const struct font *font = display->is_matrix ? &display->font : NULL;

	plain_warn(text, font);

	return plain_text(text, font);
}

static struct banner display_banner(struct display *display, const char *text)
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

/* Returns the steps until the text has left, or 0 if it fits. */
static int count_steps(struct display *display, const char *text)
{
	const struct digits *digits = &display->digits;
	struct banner banner;
	int steps;

	read_shape(display);
	if (!display->is_matrix)
		return places_fit(digits, text) ? 0 : places_count(digits, text);

	banner = display_banner(display, text);
	steps = banner_fits(&banner, &display->picture) ? 0 : banner_width(&banner);

	return steps;
}

static void draw_matrix(struct display *display, const char *text, int step, int round)
{
	struct banner banner = display_banner(display, text);
	struct picture *picture = &display->picture;

	memset(picture->levels, 0, picture->size);
	if (banner_fits(&banner, picture))
		banner_draw_centered(&banner, picture);
	else
		banner_draw(&banner, picture, -step);
	if (round)
		banner_draw(&banner, picture, round - step);

	write_file(display, picture->levels, picture->size);
}

static void draw_digits(struct display *display, const char *text, int step, int round)
{
	char *message = places_scroll(&display->digits, text, step, round);

	display_write_message(display, message);
	free(message);
}

/* Draws the text moved left by @step, and again after @round steps unless that is 0. */
static void draw(struct display *display, const char *text, int step, int round)
{
	(display->is_matrix ? draw_matrix : draw_digits)(display, text, step, round);
}

static void draw_standing(struct display *display, const char *text)
{
	if (display->is_matrix)
		draw_matrix(display, text, 0, 0);
	else
		display_write_message(display, text);
}

/* A matrix rests at first, or its first letter would be gone before it is read. */
static s64 step_due_ns(const struct display *display, s64 step)
{
	return display->start_ns + (display->is_matrix ? MATRIX_REST_NS : 0) +
	       step * display->step_ns;
}

bool display_fits(struct display *display, const char *text)
{
	return !count_steps(display, text);
}

/* Draws the text as far as it has scrolled by now. Returns when to call again. */
s64 display_show(struct display *display, const char *text)
{
	int steps = count_steps(display, text);
	int round = steps + (display->is_matrix ? GAP_COLUMNS : strlen(GAP));
	s64 step = MAX(now_ns() - step_due_ns(display, 0), 0) / display->step_ns;

	if (!steps) {
		draw_standing(display, text);
		return FOREVER;
	}

	draw(display, text, step % round, round);

	return step_due_ns(display, step + 1);
}

/* Returns once the text has scrolled off, or has stood long enough to be read. */
void display_pass(struct display *display, const char *text)
{
	int steps = count_steps(display, text);

	if (!steps) {
		draw_standing(display, text);
		sleep_ms(PASS_STANDING_MS);
	}

	display->start_ns = now_ns();
	for (int step = 0; step < steps; step++) {
		draw(display, text, step, 0);
		sleep_until(step_due_ns(display, step + 1));
	}
}

/* Is the display neither blank nor as we left it? */
bool display_has_foreign_text(const struct display *display)
{
	static const u8 dark[MAX_PICTURE];
	struct picture picture;
	char *message;
	bool foreign;

	if (display->is_matrix) {
		picture_read(&picture, display->panel);
		return memcmp(picture.levels, dark, picture.size) &&
		       memcmp(picture.levels, display->picture.levels, picture.size);
	}

	message = sysfs_read(display->panel->dir, "message", NULL);
	foreign = message[strspn(message, " \r\n")] && !streq(message, display->message ?: "");
	free(message);

	return foreign;
}
