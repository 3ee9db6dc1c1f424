// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shows a time that is too wide for its matrix, with the hours above the minutes. If there is
 * no room for that, it shows them in turn.
 */

#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "stack.h"

#define MAX_PARTS	3
#define MOST_GAP_ROWS	2

struct parts {
	int count;
	char text[MAX_PARTS][sizeof("00:")];
};

/* Returns false unless it is hours and minutes, and perhaps seconds. */
static bool split(const char *time, struct parts *parts)
{
	int length;

	for (parts->count = 0; parts->count < MAX_PARTS; time += length + 1) {
		if (sscanf(time, " %2[-0-9]%n", parts->text[parts->count++], &length) != 1)
			return false;
		if (time[length] != ':')
			return !time[length] && parts->count > 1;
	}

	return false;
}

/* The built-in font has lower figures for a stack that would otherwise lack gaps. */
static struct font *choose_font(struct display *display, int lines)
{
	static struct font low;

	if (display->font.path || lines * BUILTIN_ROWS - 1 <= display->picture.height)
		return &display->font;

	if (!low.ops)
		font_init(&low, NULL, 0);
	font_fit(&low, "", LEAST_ROWS);

	return &low;
}

static bool draw_stacked(struct display *display, const struct parts *parts)
{
	struct banner banner = display_banner(display, "");
	struct picture *picture = &display->picture;
	int spare, gap;

	banner.font = choose_font(display, parts->count);
	banner.rows = font_figure_rows(banner.font);
	spare = picture->height - parts->count * banner.rows;
	/* Lines that touch are told apart by their level. */
	if (spare < (display->panel->has_levels ? 0 : parts->count - 1))
		return false;

	gap = MIN(spare / (parts->count - 1), MOST_GAP_ROWS);
	banner.top = (spare - gap * (parts->count - 1)) / 2;
	for (int i = 0; i < parts->count; i++, banner.top += banner.rows + gap) {
		banner.text = parts->text[i];
		banner.dim = !gap && i % 2;
		banner_draw_centered(&banner, picture);
	}

	return true;
}

/*
 * A colon marks the hours, or if there is no room for one, a pause before them.
 * Each minute starts with them, so that no hour is read with another's minutes.
 */
static void draw_one(struct display *display, struct parts *parts, time_t seconds)
{
	struct banner banner = display_banner(display, strcat(parts->text[0], ":"));
	int phases = banner_fits(&banner, &display->picture) ? 2 : 3;

	if (phases == 3)
		*strchr(parts->text[0], ':') = '\0';
	banner.text = seconds % phases < 2 ? parts->text[seconds % phases] : "";
	banner_draw_centered(&banner, &display->picture);
}

/* Returns false, with nothing shown, for a time that fits in one line or must scroll. */
bool stack_show_time(struct display *display, const char *time, time_t seconds)
{
	struct parts parts;

	if (!display->is_matrix || !split(time, &parts))
		return false;

	do {
		if (display_fits(display, time))
			return false;
	} while (font_shrink_for_time(&display->font));

	for (int i = 0; i < parts.count; i++) {
		if (!display_fits(display, parts.text[i]))
			return false;
	}

	display->hide_colons = false;
	if (!draw_stacked(display, &parts)) {
		/* Minutes and seconds would look alike. */
		if (parts.count > 2)
			return false;
		draw_one(display, &parts, seconds);
	}
	display_write_picture(display);

	return true;
}
