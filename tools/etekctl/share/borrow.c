// SPDX-License-Identifier: GPL-2.0-only
/* Saves the contents of sysfs files, and restores them at exit in reverse order. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/quote.h"
#include "base/sysfs.h"
#include "base/util.h"
#include "borrow.h"
#include "claim.h"

#define UDEV_TRIES	100
#define UDEV_PAUSE_US	20000

struct note {
	struct note *older;
	const char *dir;
	const char *name;
	char *data;
	size_t size;
	bool of_trigger;
};

static struct note *notes;

static bool still_holds(const struct note *note)
{
	char *data = sysfs_try_read(note->dir, note->name, NULL);

	return data && streq(data, note->data);
}

static bool write_back(const struct note *note)
{
	/* A trigger's files include some that cannot be written, or not as they read. */
	if (note->of_trigger && still_holds(note))
		return true;

	/* They are also new, and root's alone until udev has seen them. */
	for (int tries = 1; !sysfs_try_write(note->dir, note->name, note->data, note->size);
	     tries++) {
		if (!note->of_trigger || errno != EACCES || tries == UDEV_TRIES)
			return false;
		usleep(UDEV_PAUSE_US);
	}

	return true;
}

static void give_back(void)
{
	for (const struct note *note = notes; note; note = note->older) {
		if (!write_back(note) && sysfs_exists(note->dir, "."))
			warn("cannot restore %s/%s", printable(note->dir), note->name);
	}
}

static void keep(struct note note)
{
	if (!notes)
		atexit(give_back);

	note.older = notes;
	notes = allocated(malloc(sizeof(*notes)));
	*notes = note;
}

static struct note read_note(const char *dir, const char *name)
{
	struct note note = { .dir = dir, .name = name };

	/* What could not be written back must not be changed. */
	close(sysfs_open(dir, name, O_WRONLY));
	note.data = sysfs_read(dir, name, &note.size);

	return note;
}

void borrow_file(const char *dir, const char *name)
{
	keep(read_note(dir, name));
}

/* A trigger's settings, such as delay_on, are the files that go when it does. */
static void stop_trigger(const char *dir, char *trigger)
{
	struct note brightness = read_note(dir, "brightness");
	char **names = sysfs_list(dir);
	struct note *files = NULL;
	int count = 0;

	for (; *names; names++) {
		struct note file = { .dir = dir, .name = *names, .of_trigger = true };

		file.data = sysfs_try_read(dir, file.name, &file.size);
		files = allocated(realloc(files, (count + 1) * sizeof(*files)));
		if (file.data)
			files[count++] = file;
	}

	sysfs_write(dir, "trigger", "none");

	while (count--) {
		if (!sysfs_exists(dir, files[count].name))
			keep(files[count]);
	}
	free(files);

	keep((struct note) {
		.dir = dir, .name = "trigger", .data = trigger, .size = strlen(trigger)
	});
	/* Goes back first: a trigger blinks at the brightness that it finds. */
	keep(brightness);
}

/* Makes the LED's brightness ours alone to set. */
void borrow_led(const char *dir)
{
	char *trigger = led_trigger(dir);

	if (trigger)
		stop_trigger(dir, trigger);
	else
		borrow_file(dir, "brightness");
}

/* Nothing tells which LEDs are covers, so each that is lit goes dark. */
static void lift_covers(const struct panel *panel)
{
	for (char **led = panel->leds; *led; led++) {
		if (sysfs_read_number(*led, "brightness")) {
			borrow_file(*led, "brightness");
			sysfs_write_number(*led, "brightness", 0);
		}
	}

	for (int i = 0; i < panel->num_fields; i++) {
		borrow_file(panel->fields[i].dir, "message");
		sysfs_write(panel->fields[i].dir, "message", "\n");
	}
}

/* Leaves the panel lit, and showing nothing but the frames that we write. */
void borrow_panel(struct panel *panel)
{
	int brightness = sysfs_read_number(panel->dir, "brightness");

	panel_claim(panel);
	for (int i = 0; i < panel->num_fields; i++)
		panel_claim(&panel->fields[i]);

	if (panel_may_scroll(panel)) {
		borrow_file(panel->dir, "scroll_step_ms");
		sysfs_write(panel->dir, "scroll_step_ms", "0");
	}

	for (char **led = panel->leds; *led; led++) {
		if (led_trigger(*led))
			borrow_led(*led);
	}

	borrow_led(panel->dir);
	/* Before the LEDs that are no covers leave their mark in it. */
	borrow_file(panel->dir, "frame");
	lift_covers(panel);

	/* Turned down for the night, it would make lit cells look dead. */
	if (panel->has_levels) {
		borrow_file(panel->dir, "dimmer");
		sysfs_write_number(panel->dir, "dimmer", CELL_FULL);
	}

	sysfs_write_number(panel->dir, "brightness",
			   brightness ?: sysfs_read_number(panel->dir, "max_brightness"));
}
