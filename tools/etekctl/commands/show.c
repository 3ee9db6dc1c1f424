// SPDX-License-Identifier: GPL-2.0-only
/*
 * etekctl show: draws the panel in the terminal.
 *
 * It changes no terminal mode, leaves the cursor visible and resets the colour after each
 * pixel. So the terminal stays usable whenever the program is stopped or killed.
 */

#include <ctype.h>
#include <err.h>
#include <langinfo.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "base/sysfs.h"
#include "base/util.h"
#include "base/wait.h"
#include "commands.h"
#include "panel/devtree.h"
#include "panel/digits.h"
#include "panel/picture.h"

#define WATCH_MS	40
#define UNLIT_GRAY	96
#define CLEAR_SCREEN	"\033[H\033[J"
/* On black, or white would not show on a light terminal. */
#define IN_COLOR	"\033[40m\033[38;2;%d;%d;%dm%s\033[m"

/* All that a drawing depends on. */
struct view {
	int brightness;
	int dimmer;
	int rotation;
	u8 frame[MAX_CELLS];	/* with its covers */
};

static bool watch;

static const char *shade(u8 level)
{
	static const char * const blocks[] = { "░░", "▒▒", "▓▓", "██" };
	static const char * const ascii[] = { "--", "++", "**", "##" };

	if (!level)
		return " .";

	return (streq(nl_langinfo(CODESET), "UTF-8") ? blocks : ascii)[level / 64];
}

static bool wants_color(void)
{
	return isatty(STDOUT_FILENO) && !*(getenv("NO_COLOR") ?: "") &&
	       !streq(getenv("TERM") ?: "", "dumb");
}

/* Without colour, an RGB pixel is the initial of its hue, in lower case if dim. */
static void draw_pixel(const u8 *levels, int channels, bool in_color)
{
	int red = levels[0], green = levels[channels / 2], blue = levels[channels - 1];
	int peak = MAX(red, MAX(green, blue));
	char hue = " BGCRMYW"[(2 * red > peak) << 2 | (2 * green > peak) << 1 | (2 * blue > peak)];

	if (peak <= CELL_FULL / 2)
		hue = tolower(hue);

	if (peak && in_color)
		printf(IN_COLOR, red, green, blue, shade(CELL_FULL));
	else if (in_color)
		printf(IN_COLOR, UNLIT_GRAY, UNLIT_GRAY, UNLIT_GRAY, shade(0));
	else if (peak && channels == RGB_CHANNELS)
		printf("%c%c", hue, hue);
	else
		fputs(shade(peak), stdout);
}

static void draw_pixels(const struct picture *picture)
{
	bool in_color = wants_color();

	for (int pixel = 0; pixel < picture->width * picture->height; pixel++) {
		draw_pixel(&picture->levels[pixel * picture->channels], picture->channels,
			   in_color);
		if ((pixel + 1) % picture->width == 0)
			putchar('\n');
	}
}

static void draw_frame(const struct panel *panel, const u8 *frame)
{
	fputs("segment", stdout);
	for (int segment = 0; segment < panel->segments; segment++)
		printf(" %2d", segment);

	for (int cell = 0; cell < panel->cells; cell++) {
		if (cell % panel->segments == 0)
			printf("\ngrid %2d", cell / panel->segments);
		printf(" %s", shade(frame[cell]));
	}
	putchar('\n');
}

static void draw_digits(const struct panel *panel, const u8 *frame)
{
	struct digits digits;

	digits_read_as_seen(&digits, panel);
	if (digits.count && panel->is_field)
		printf("%s:\n", panel->name);
	if (digits.count)
		digits_draw(&digits, frame);
}

static void draw(const struct panel *panel, const struct view *view)
{
	struct picture picture;

	printf("%s: brightness %d of %d%s", panel->name, view->brightness,
	       sysfs_read_number(panel->dir, "max_brightness"), view->brightness ? "" : " (dark)");
	if (view->dimmer != CELL_FULL)
		printf(", dimmer %d of %d", view->dimmer, CELL_FULL);
	if (view->rotation)
		printf(", rotation %d", view->rotation);
	putchar('\n');

	draw_digits(panel, view->frame);
	for (int i = 0; i < panel->num_fields; i++)
		draw_digits(&panel->fields[i], view->frame);

	if (panel->has_pixels) {
		bool has_covers = picture_read_visible(&picture, panel, view->frame);

		draw_pixels(&picture);
		if (has_covers)
			return;
		puts("Those are the pixels beneath the covers. With the covers, the cells are:");
	}
	draw_frame(panel, view->frame);
}

static void run_show(const char *panel_name, const char *operand)
{
	const struct panel *panel = panel_choose(panel_name);
	struct view view = {}, drawn = { .brightness = -1 };
	static char buffer[40 * MAX_PICTURE];

	if ((panel->digits || panel->num_fields) && !panel->node)
		warnx("cannot draw the digits, only their cells: %s",
		      panel->node_is_hidden ? DT_HIDDEN : "no device tree describes them");
	setlocale(LC_CTYPE, "");
	/* One write for each picture, or it would flicker. */
	setvbuf(stdout, buffer, _IOFBF, sizeof(buffer));

	for (;; sleep_ms(WATCH_MS)) {
		panel_read_visible(panel, view.frame);
		view.brightness = sysfs_read_number(panel->dir, "brightness");
		view.dimmer = sysfs_read_number_or(panel->dir, "dimmer", CELL_FULL);
		view.rotation = sysfs_read_number_or(panel->dir, "rotation", 0);
		if (!memcmp(&view, &drawn, sizeof(view)))
			continue;

		if (watch && isatty(STDOUT_FILENO))
			fputs(CLEAR_SCREEN, stdout);
		draw(panel, &view);
		if (!watch || fflush(stdout))
			return;

		drawn = view;
	}
}

static const struct command_option watch_option = {
	.name = "watch",
	.help = "follow it until Ctrl-C",
	.flag = &watch,
};

const struct command show_command = {
	.name = "show",
	.summary = "draw the panel in the terminal",
	.example = "etekctl show --watch",
	.options = { &watch_option },
	.run = run_show,
};
