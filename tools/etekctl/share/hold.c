// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes the clock wait after another program writes to the display. It watches for writes with
 * inotify, which reports them even if the text is unchanged.
 */

#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/param.h>
#include <unistd.h>

#include "base/quote.h"
#include "base/util.h"
#include "base/wait.h"
#include "foreign.h"
#include "hold.h"
#include "render/places.h"

void hold_init(struct hold *hold, const struct display *display, double seconds)
{
	const char *path = join(display->panel->dir, "/", display->file);
	bool is_watched;

	*hold = (struct hold) {
		.display = display,
		.length_ns = seconds * NS_PER_SECOND,
		.watch_fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC),
	};
	is_watched = hold->watch_fd >= 0 &&
		     inotify_add_watch(hold->watch_fd, path, IN_MODIFY | IN_CLOSE_WRITE) >= 0;
	if (!is_watched && seconds)
		err(EXIT_FAILURE, "cannot watch %s for --hold", printable(path));
}

static void read_events(struct hold *hold, u32 foreign)
{
	struct inotify_event event;

	while (read(hold->watch_fd, &event, sizeof(event)) > 0) {
		if (event.mask & foreign)
			hold->written_ns = now_ns();
	}
}

/* Returns when the clock may draw again, or 0 if it may now. */
s64 hold_until(struct hold *hold)
{
	const struct display *display = hold->display;
	s64 length_ns = hold->length_ns, pass_ns;
	struct contents contents;

	read_events(hold, IN_MODIFY);
	if (!hold->written_ns)
		return 0;

	contents = foreign_read(display);
	pass_ns = foreign_steps(display, &contents) * display->step_ns;
	if (pass_ns)
		length_ns = pass_ns + roundup(MAX(length_ns - pass_ns, 0),
					      pass_ns + ETEK_TEXT_SCROLL_GAP * display->step_ns);
	if (!contents.data || now_ns() >= hold->written_ns + length_ns)
		hold->written_ns = 0;
	free(contents.data);

	return hold->written_ns ? hold->written_ns + length_ns : 0;
}

/* Another program's write may hide behind ours, but only that one closes the file. */
void hold_ignore_own_write(struct hold *hold)
{
	read_events(hold, IN_CLOSE_WRITE);
}

/* Returns before the deadline if another program writes. */
void hold_wait(const struct hold *hold, s64 deadline_ns)
{
	struct pollfd watch = { .fd = hold->watch_fd, .events = POLLIN };

	wait_for(&watch, 1, deadline_ns);
}
