// SPDX-License-Identifier: GPL-2.0-only
/* Finds the panels, and reads and writes their frames. */

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/quote.h"
#include "base/sysfs.h"
#include "base/util.h"
#include "base/wait.h"
#include "devtree.h"
#include "panel.h"

#define LEDS_CLASS	"/sys/class/leds"
#define AWAIT_POLL_MS	2000
/* The probe adds the files of a panel one after the other. */
#define PROBE_MS	500

/* The device's uevent has the compatibles even where the device tree is hidden. */
static const char *chip_name(const struct panel *panel)
{
	char *rest = sysfs_read(panel->device, "uevent", NULL);
	const char *name = NULL;

	while (rest) {
		char *value = strsep(&rest, "\n");
		const char *key = strsep(&value, "=");

		if (after_prefix(key, "OF_COMPATIBLE_") && after_prefix(value, "etekmicro,"))
			return last_part(value, ',');
		if (streq(key, "OF_COMPATIBLE_0"))
			name = value;
		/* Without a node, it reads i2c:et6144 or spi:et6218r. */
		if (streq(key, "MODALIAS") && !name)
			name = last_part(value, ':');
	}

	return name ?: "chip";
}

/* The LEDs are the panel's siblings: their names alone could be another's. */
static char **find_leds(const struct panel *panel)
{
	char **leds = sysfs_list(join(panel->device, "/", "leds"));
	int count = 0;

	for (char **name = leds; *name; name++) {
		if (!streq(*name, last_part(panel->dir, '/')))
			leds[count++] = join(LEDS_CLASS, "/", *name);
	}
	leds[count] = NULL;

	return leds;
}

static bool read_panel(struct panel *panel, const char *name)
{
	char *dir = join(LEDS_CLASS, "/", name);

	if (!sysfs_exists(dir, "frame") || !sysfs_exists(dir, "num_grids"))
		return false;

	*panel = (struct panel) {
		.name = printable(name),
		.dir = dir,
		.device = sysfs_resolve(dir, "device"),
		.node = sysfs_resolve(dir, "device/of_node"),
		.node_is_hidden = dt_is_hidden_behind(join(dir, "/", "device/of_node")),
		.grids = sysfs_read_number(dir, "num_grids"),
		.segments = sysfs_read_number(dir, "num_segments"),
		.digits = sysfs_read_number_or(dir, "num_chars", 0),
		.has_pixels = sysfs_exists(dir, "pixels"),
		.has_levels = sysfs_exists(dir, "dimmer"),
		.frame_fd = -1,
	};
	panel->cells = panel->grids * panel->segments;
	if (!panel->device || panel->cells < 1 || panel->cells > MAX_CELLS)
		return false;

	panel->chip = printable(chip_name(panel));
	panel->leds = find_leds(panel);

	return true;
}

static noreturn void ask_for_name(const struct panel *panels, int count)
{
	for (int i = 0; i < count; i++)
		fprintf(stderr, "  -p %-16s %s at %s\n", for_shell(panels[i].name), panels[i].chip,
			last_part(panels[i].device, '/'));
	exit(EXIT_FAILURE);
}

int panels_list(struct panel **panels)
{
	int count = 0;

	*panels = NULL;
	for (char **led = sysfs_list(LEDS_CLASS); *led; led++) {
		*panels = allocated(realloc(*panels, (count + 1) * sizeof(**panels)));
		count += read_panel(&(*panels)[count], *led);
	}

	return count;
}

/* Turns a label into the name that its panel has, which is how the kernel names a folder. */
char *panel_name_for(const char *label)
{
	char *name = printable(label);

	for (char *slash = name; (slash = strchr(slash, '/'));)
		*slash = '!';

	return name;
}

/* Finds the panel called @name, or all if that is NULL. Returns at least 1. */
int panels_find(const char *name, struct panel **panels)
{
	struct panel *found;
	int count = panels_list(&found);

	if (!count)
		errx(EXIT_FAILURE, "no panel in %s; %s", LEDS_CLASS,
		     "load the chip's overlay, or let 'sudo etekctl check' say why");

	*panels = found;
	if (!name)
		return count;

	name = panel_name_for(name);
	for (; *panels < found + count; ++*panels) {
		if (streq((*panels)->name, name))
			return 1;
	}
	warnx("no panel is called '%s'; choose one with -p NAME:", name);
	ask_for_name(found, count);
}

/* Returns the only one, or asks the user to name one. */
struct panel *panel_choose_among(struct panel *panels, int count)
{
	if (count > 1) {
		warnx("there are %d panels; choose one with -p NAME:", count);
		ask_for_name(panels, count);
	}

	return panels;
}

struct panel *panel_choose(const char *name)
{
	struct panel *panels;
	int count = panels_find(name, &panels);

	return panel_choose_among(panels, count);
}

static bool is_awaited(const char *led, const char *name)
{
	char *dir = join(LEDS_CLASS, "/", led), *its_name = printable(led);
	bool awaited = sysfs_exists(dir, "num_grids");

	if (name)
		awaited &= streq(its_name, name);
	else
		awaited &= sysfs_exists(dir, "num_chars") || sysfs_exists(dir, "pixels");
	free(its_name);
	free(dir);

	return awaited;
}

/*
 * Whether there is a panel with this @label, or if that is NULL, one with digits or pixels.
 * Unlike panels_list(), this keeps no memory, and so can be asked without end.
 */
bool panel_is_there(const char *label)
{
	char *name = label ? panel_name_for(label) : NULL;
	char **leds = sysfs_list(LEDS_CLASS);
	bool there = false;

	for (char **led = leds; *led; led++) {
		there |= is_awaited(*led, name);
		free(*led);
	}
	free(leds);
	free(name);

	return there;
}

/* Returns once panel_is_there(). */
void panel_await(const char *label)
{
	if (panel_is_there(label))
		return;

	warnx("waiting for %s to appear in %s", label ?: "a panel with digits or pixels",
	      LEDS_CLASS);
	while (!panel_is_there(label))
		sleep_ms(AWAIT_POLL_MS);
	sleep_ms(PROBE_MS);
}

/* The most average current of each chip, in microamperes, or 0 if the chips have no budget. */
u32 panel_budget(const struct panel *panel)
{
	if (!sysfs_exists(panel->dir, "budget_microamp"))
		return 0;

	/* It may be too large for an int. */
	return strtoul(sysfs_read(panel->dir, "budget_microamp", NULL), NULL, 10);
}

void panel_read_frame(const struct panel *panel, u8 *frame)
{
	sysfs_read_exactly(panel->dir, "frame", frame, panel->cells);
}

void panel_write_frame(const struct panel *panel, const u8 *frame)
{
	if (pwrite(panel->frame_fd, frame, panel->cells, 0) != panel->cells)
		sysfs_fail("write", panel->dir, "frame");
}

/* For pictures that follow one another: a failed transfer is no reason to stop. */
void panel_draw(struct panel *panel, int fd, const char *file, const void *data, size_t size)
{
	static bool warned;

	panel->failing = pwrite(fd, data, size, 0) < 0;
	if (!panel->failing)
		return;
	if (errno == ENODEV)
		sysfs_fail("write", panel->dir, file);

	if (!warned)
		sysfs_warn("write", panel->dir, file);
	warned = true;
	panel->failing = pwrite(fd, data, size, 0) < 0;
}

/* Errs towards yes: points and UTF-8 take more bytes than positions. */
bool panel_may_scroll(const struct panel *panel)
{
	size_t size;

	if (!panel->digits)
		return false;

	free(sysfs_read(panel->dir, "message", &size));

	return size > panel->digits + strlen("\n") &&
	       sysfs_read_number(panel->dir, "scroll_step_ms");
}

void panel_warn_if_dark(const struct panel *panel)
{
	if (!sysfs_read_number(panel->dir, "brightness"))
		warnx("%s is dark; to see it, raise %s/brightness", panel->name,
		      printable(panel->dir));
}
