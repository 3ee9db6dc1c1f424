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
const char *device_chip_name(const char *device)
{
	char *rest = sysfs_try_read(device, "uevent", NULL);
	const char *name = NULL;

	while (rest) {
		char *value = strsep(&rest, "\n");
		const char *key = strsep(&value, "=");

		if (after_prefix(key, "OF_COMPATIBLE_") && after_prefix(value, "etekmicro,"))
			return last_part(value, ',');
		if (streq(key, "OF_COMPATIBLE_0"))
			name = value;
		if (!streq(key, "MODALIAS") || name)
			continue;

		/* With ACPI it has each compatible after a C. Otherwise it reads i2c:et6144. */
		value = strstr(value, "Cetekmicro,") ?: value;
		if (after_prefix(value, "Cetekmicro,")) {
			value++;
			return last_part(strsep(&value, "C"), ',');
		}
		name = last_part(value, ':');
	}

	return name ?: "chip";
}

/* The name of the trigger that drives an LED device, for the caller to free; or NULL. */
char *led_trigger(const char *dir)
{
	char *all = sysfs_try_read(dir, "trigger", NULL), *active = all, *name = NULL;

	strsep(&active, "[");
	active = strsep(&active, "]");
	if (active && !streq(active, "none"))
		name = allocated(strdup(active));
	free(all);

	return name;
}

/* An LED device has no link to its node, but its uevent names it. */
static const char *node_of_led(const char *dir)
{
	for (char *rest = sysfs_try_read(dir, "uevent", NULL); rest;) {
		const char *path = after_prefix(strsep(&rest, "\n"), "OF_FULLNAME=");

		if (path)
			return join(DT_ROOT, "", path);
	}

	return NULL;
}

static struct panel read_field(const struct panel *panel, const char *name)
{
	static char *no_led;
	struct panel field = *panel;

	field.name = printable(name);
	field.dir = join(LEDS_CLASS, "/", name);
	field.digits_node = panel->node ? node_of_led(field.dir) : NULL;
	field.leds = &no_led;
	field.num_fields = 0;
	field.is_field = true;
	field.digits = sysfs_read_number(field.dir, "num_chars");
	field.has_pixels = false;

	return field;
}

/* The LEDs and the fields are the panel's siblings: their names alone could be another's. */
static void find_leds_and_fields(struct panel *panel)
{
	char **names = sysfs_list(join(panel->device, "/", "leds"));
	int count = 0;

	panel->leds = names;
	for (char **name = names; *name; name++) {
		char *dir = join(LEDS_CLASS, "/", *name);

		if (streq(dir, panel->dir))
			continue;
		if (!sysfs_exists(dir, "num_chars")) {
			panel->leds[count++] = dir;
			continue;
		}

		panel->fields = allocated(realloc(panel->fields,
						  (panel->num_fields + 1) * sizeof(*panel)));
		panel->fields[panel->num_fields] = read_field(panel, *name);
		panel->num_fields++;
	}
	panel->leds[count] = NULL;
}

static bool read_panel(struct panel *panel, const char *name)
{
	char *dir = join(LEDS_CLASS, "/", name);

	if (!sysfs_exists(dir, "frame") || !sysfs_exists(dir, "num_grids"))
		return false;

	*panel = (struct panel) {
		.name = printable(name),
		.dir = dir,
		.whole_dir = dir,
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

	panel->chip = printable(device_chip_name(panel->device));
	panel->digits_node = panel->node ? join(panel->node, "/", "digits") : NULL;
	find_leds_and_fields(panel);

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

static struct panel *find_field(struct panel *panels, int count, const char *name)
{
	for (struct panel *panel = panels; panel < panels + count; panel++) {
		for (int i = 0; i < panel->num_fields; i++) {
			if (streq(panel->fields[i].name, name))
				return &panel->fields[i];
		}
	}

	return NULL;
}

/* Returns NULL if there is no such field, or if @name is NULL. */
struct panel *field_called(const char *name)
{
	struct panel *panels;
	int count;

	if (!name)
		return NULL;

	count = panels_list(&panels);

	return find_field(panels, count, panel_name_for(name));
}

/* On a panel that has nothing but fields to show text, the user must name one. */
void panel_need_own_display(const struct panel *panel)
{
	if (panel->digits || panel->has_pixels || !panel->num_fields)
		return;

	warnx("%s has its digits in fields; choose one with -p NAME:", panel->name);
	ask_for_name(panel->fields, panel->num_fields);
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
	if (find_field(found, count, name))
		warnx("'%s' is a field, which only text and clock take; %s", name,
		      "choose a panel with -p NAME:");
	else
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
	bool is_panel = sysfs_exists(dir, "num_grids"), has_digits = sysfs_exists(dir, "num_chars");
	bool awaited;

	if (name)
		awaited = (is_panel || has_digits) && streq(its_name, name);
	else
		awaited = is_panel && (has_digits || sysfs_exists(dir, "pixels"));
	free(its_name);
	free(dir);

	return awaited;
}

/*
 * Whether a panel or a field has this @label, or if that is NULL, a panel has digits or pixels.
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

/* Between an upgrade and the reboot, the loaded driver may be one that has no covers. */
void panel_read_visible(const struct panel *panel, u8 *frame)
{
	sysfs_read_exactly(panel->dir, sysfs_exists(panel->dir, "visible") ? "visible" : "frame",
			   frame, panel->cells);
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

static void warn_of_darkness(const char *name, const char *dir)
{
	warnx("%s is dark; to see it, raise %s/brightness", name, printable(dir));
}

void panel_warn_if_dark(const struct panel *panel)
{
	if (!sysfs_read_number(panel->whole_dir, "brightness"))
		warn_of_darkness(panel->name, panel->whole_dir);
	/* A field that blinks is at 0 half of the time. */
	if (panel->is_field && !sysfs_read_number(panel->dir, "brightness") &&
	    !led_trigger(panel->dir))
		warn_of_darkness(panel->name, panel->dir);
}
