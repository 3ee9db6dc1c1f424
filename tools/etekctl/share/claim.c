// SPDX-License-Identifier: GPL-2.0-only
/* Locks a panel, either for this process alone or to share it with other runs of etekctl. */

#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/process.h"
#include "base/sysfs.h"
#include "base/util.h"
#include "claim.h"
#include "locks.h"

#define STOP_CLOCK	"systemctl stop etekctl-clock"

static int find_user(const struct panel *panel)
{
	return lock_find(panel, TOPIC(TOPIC_USERS), TOPIC(TOPIC_USERS + 1));
}

/* Names the run @pid, or if that is 0, any other that has the panel. */
const char *panel_busy_message(const struct panel *panel, int pid)
{
	const char *name;

	pid = pid ?: find_user(panel);
	name = pid ? process_name(pid) : "it does not say which";

	return formatted("another etekctl is using %s: %s; end it%s", panel->name, name,
			 strstr(name, "etekctl clock") ? ", or run '" STOP_CLOCK "'" : "");
}

static void become_user(const struct panel *panel)
{
	lock_take(panel, TOPIC(TOPIC_USERS) + getpid(), getpid());
}

/* A field has locks of its own, so that it is shared apart from its panel. */
static void open_for_locks(struct panel *panel)
{
	panel->frame_fd = sysfs_open(panel->dir, lock_file(panel), O_WRONLY);
}

/* Opens the frame for writing, and keeps other runs of this program away, unless one is there. */
bool panel_try_claim(struct panel *panel)
{
	open_for_locks(panel);
	if (!lock_take(panel, TOPIC(TOPIC_ALONE), getpid()))
		return false;

	if (find_user(panel)) {
		lock_drop(panel, TOPIC(TOPIC_ALONE), TOPIC(TOPIC_ALONE + 1));
		return false;
	}
	become_user(panel);

	return true;
}

void panel_claim(struct panel *panel)
{
	if (!panel_try_claim(panel))
		errx(EXIT_FAILURE, "%s", panel_busy_message(panel, 0));
}

/* The same, but lets in others that share. */
void panel_share(struct panel *panel)
{
	int pid;

	/* Each kind of run shows itself before it looks, so that one of two sees the other. */
	open_for_locks(panel);
	become_user(panel);
	pid = lock_find(panel, TOPIC(TOPIC_ALONE), TOPIC(TOPIC_ALONE + 1));
	if (pid)
		errx(EXIT_FAILURE, "%s", panel_busy_message(panel, pid));
}
