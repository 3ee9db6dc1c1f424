// SPDX-License-Identifier: GPL-2.0-only
/* etekctl test */

#include <stdio.h>

#include "base/sysfs.h"
#include "base/wait.h"
#include "commands.h"
#include "panel/panel.h"
#include "share/borrow.h"

#define ALL_ON_MS	1000
#define LINE_MS		400
#define RAMP_MS		2400
#define DIMMER_MS	150
#define ANY		(-1)

static void light(const struct panel *panel, int grid, int segment)
{
	u8 frame[MAX_CELLS] = {};

	for (int cell = 0; cell < panel->cells; cell++) {
		if ((grid == ANY || cell / panel->segments == grid) &&
		    (segment == ANY || cell % panel->segments == segment))
			frame[cell] = CELL_FULL;
	}
	panel_write_frame(panel, frame);
}

static void announce(int number, int ms)
{
	printf(" %d", number);
	fflush(stdout);
	sleep_ms(ms);
}

/* The driver enforces it; unexplained, its dimming would look like a weak supply. */
static void mention_budget(const struct panel *panel)
{
	u32 microamp = panel_budget(panel);

	if (microamp)
		printf("Steps that would exceed the budget of %g mA a chip are dimmed.\n",
		       microamp / 1000.0);
}

static void ramp(const struct panel *panel)
{
	int max_brightness = sysfs_read_number(panel->dir, "max_brightness");

	/* On an ET614x, the budget would dim all cells, and leave the dimmer few levels. */
	light(panel, ANY, panel->has_levels ? 0 : ANY);

	fputs(panel->has_levels ? "\nBrightness, on segment 0:" : "\nBrightness:", stdout);
	for (int brightness = 1; brightness <= max_brightness; brightness++) {
		sysfs_write_number(panel->dir, "brightness", brightness);
		announce(brightness, RAMP_MS / max_brightness);
	}
	if (!panel->has_levels)
		return;

	fputs("\nDimmer:", stdout);
	for (int dimmer = CELL_FULL; dimmer; dimmer /= 2) {
		sysfs_write_number(panel->dir, "dimmer", dimmer);
		announce(dimmer, DIMMER_MS);
	}
}

static void run_test(const char *panel_name, const char *operand)
{
	struct panel *panel = panel_choose(panel_name);

	borrow_panel(panel);
	mention_budget(panel);

	light(panel, ANY, ANY);
	fputs("All cells:", stdout);
	announce(panel->cells, ALL_ON_MS);

	fputs("\nGrid:", stdout);
	for (int grid = 0; grid < panel->grids; grid++) {
		light(panel, grid, ANY);
		announce(grid, LINE_MS);
	}

	fputs("\nSegment:", stdout);
	for (int segment = 0; segment < panel->segments; segment++) {
		light(panel, ANY, segment);
		announce(segment, LINE_MS);
	}

	ramp(panel);
	putchar('\n');
}

const struct command test_command = {
	.name = "test",
	.summary = "light all cells, each grid and each segment in turn",
	.example = "etekctl -p front test",
	.run = run_test,
};
