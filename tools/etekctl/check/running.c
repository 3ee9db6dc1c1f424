// SPDX-License-Identifier: GPL-2.0-only
/*
 * Checks a panel whose driver is bound: that its chips answer, that it is lit, and that the user
 * may write to it.
 */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/sysfs.h"
#include "base/util.h"
#include "base/wait.h"
#include "check.h"

/* A few polls at the usual interval. */
#define KEYS_WAIT_MS	100

/* A fault's line names its part between @start and a colon. */
struct fault {
	const char *start;
	const char *end_before, *end_after;	/* around the part, in the line that ends it */
};

static const struct fault chip_fault = { "cannot reach ", "", " is back" };
static const struct fault supply_fault = { "cannot enable ", "", " is back" };
static const struct fault keys_fault = { "cannot read the keys of ", "the keys are back on ", "" };

/* Returns the newest line of such a fault that no later line ends, or NULL. */
static const struct record *find_fault(const struct subject *subject, const struct fault *fault)
{
	const char *new_keys = join(after_prefix(subject->device, "/sys"), "/", "input/input");
	const char *later = "";

	for (const struct record *record = log_newest(); record; record = record->older) {
		const char *message = log_message(record, subject), *part;

		/* The input core logs this at each probe, after which no older fault counts. */
		if (after_prefix(record->text, "input: ") && strstr(record->text, new_keys))
			break;
		if (!message)
			continue;

		part = after_prefix(message, fault->start);
		if (part && !strstr(later, formatted("\n%s%.*s%s\n", fault->end_before,
						     (int)strcspn(part, ":"), part,
						     fault->end_after)))
			return record;
		if (strstr(message, " back"))
			later = formatted("%s\n%s\n", later, message);
	}

	return NULL;
}

static bool blame_fault(struct subject *subject, const char *line, const char *message)
{
	return blame(subject, join("a fault lasts", ":\n", line), cure_for_message(message));
}

static bool blame_record(struct subject *subject, const struct record *record)
{
	return blame_fault(subject, record->text, log_message(record, subject));
}

/* The log alone cannot tell: it shows no end of a fault that unbinding ended. */
static bool check_chips(struct subject *subject)
{
	int error = flush_panel(subject->panel);
	const struct record *record;
	const char *guess;

	if (!error)
		return false;

	record = find_fault(subject, &supply_fault) ?: find_fault(subject, &chip_fault);
	if (record)
		return blame_record(subject, record);
	if (check_detection(subject))
		return true;

	log_note_gap(subject);
	guess = join("cannot reach the panel", ": ", strerror(error));

	return blame_fault(subject, guess, guess);
}

/* The driver reads the keys, and logs a fault or its end, only while they are open. */
static bool check_keys(struct subject *subject)
{
	const char *inputs = join(subject->device, "/", "input"), *event = NULL;
	const char *input = *sysfs_list(inputs);
	const struct record *record;
	int fd;

	if (!input)
		return false;

	for (char **name = sysfs_list(join(inputs, "/", input)); *name; name++) {
		if (after_prefix(*name, "event"))
			event = join("/dev/input", "/", *name);
	}
	if (!event) {
		not_seen(subject, "whether the keys answer; run 'sudo modprobe evdev' first");
		return false;
	}

	fd = open(event, O_RDONLY | O_CLOEXEC);
	if (fd < 0) {
		not_seen(subject, formatted("whether the keys answer (%s: %s)", event,
					    strerror(errno)));
		return false;
	}
	sleep_ms(KEYS_WAIT_MS);
	close(fd);

	record = find_fault(subject, &keys_fault);
	if (!record)
		log_note_gap(subject);

	return record && blame_record(subject, record);
}

static bool blame_access(struct subject *subject, const char *frame)
{
	struct stat status;
	bool has_group = !stat(frame, &status) && status.st_gid && status.st_mode & 0020;

	return blame(subject, join("you may not write to", " ", frame),
		     has_group ? "run 'sudo usermod -aG etek-leds $USER', and log in again" :
				 "use root; or install the udev rule for the group etek-leds,\n"
				 "with 'sudo make install', and join that");
}

static void note_what_to_look_at(struct subject *subject)
{
	u8 frame[MAX_CELLS], any = 0;

	panel_read_visible(subject->panel, frame);
	for (int i = 0; i < subject->panel->cells; i++)
		any |= frame[i];
	if (!any)
		note(subject, "Note", "nothing is drawn on it; 'etekctl test' lights every cell");

	if (!streq(subject->bus, "i2c"))
		not_seen(subject, "whether writes arrive, as this chip acknowledges none.\n"
			 "If it stays dark, check that STB is GPIO_ACTIVE_LOW,\n"
			 "that CLK and DIO are not swapped, and the logic levels");
}

bool check_panel(struct subject *subject)
{
	const char *dir = subject->panel->dir, *frame = join(dir, "/", "frame");
	const char *triggers = text_of(dir, "trigger");
	bool triggered = *triggers && !strstr(triggers, "[none]");
	int denial = eaccess(frame, W_OK) ? errno : 0;
	bool writable = !denial;

	/* First, as it makes the driver notice a chip that has gone since the last refresh. */
	if (streq(subject->bus, "i2c"))
		read_back(subject, triggered);

	if (!writable)
		not_seen(subject, denial == EROFS ? "whether a fault lasts, which needs a write" :
			 "whether a fault lasts, which needs root or the group");
	if ((writable && check_chips(subject)) || check_keys(subject))
		return true;

	/* A trigger that blinks leaves it at 0 half of the time. */
	if (!triggered && !sysfs_read_number(dir, "brightness"))
		return blame(subject, formatted("the panel is dark: %s/brightness is 0", dir),
			     formatted("write 1 to %s there", text_of(dir, "max_brightness")));
	if (denial == EROFS)
		return blame(subject, formatted("%s is on a read-only mount", frame),
			     "mount /sys for writing; give a container\n"
			     "-v /sys/devices:/sys/devices:rw");
	if (!writable)
		return blame_access(subject, frame);

	note_what_to_look_at(subject);

	return false;
}
