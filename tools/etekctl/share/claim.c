// SPDX-License-Identifier: GPL-2.0-only
/* Locks a panel, either for this process alone or to share it with other runs of etekctl. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/process.h"
#include "base/sysfs.h"
#include "base/util.h"
#include "claim.h"
#include "locks.h"

#define STOP_CLOCK	"systemctl stop etekctl-clock"

/* Names the run @pid, or if that is 0, any other that has the panel. */
const char *panel_busy_message(const struct panel *panel, int pid)
{
	const char *name;

	pid = pid ?: lock_find(panel, TOPIC(TOPIC_USERS), TOPIC(TOPIC_USERS + 1));
	name = pid ? process_name(pid) : "it does not say which";

	return formatted("another etekctl is using %s: %s; end it%s", panel->name, name,
			 strstr(name, "etekctl clock") ? ", or run '" STOP_CLOCK "'" : "");
}

static bool lock_frame(struct panel *panel, int kind)
{
	panel->frame_fd = sysfs_open(panel->dir, "frame", O_WRONLY);
	if (flock(panel->frame_fd, kind | LOCK_NB) && errno == EWOULDBLOCK)
		return false;

	lock_take(panel, TOPIC(TOPIC_USERS) + getpid(), getpid());

	return true;
}

/* Opens the frame for writing, and keeps other runs of this program away, unless one is there. */
bool panel_try_claim(struct panel *panel)
{
	return lock_frame(panel, LOCK_EX);
}

void panel_claim(struct panel *panel)
{
	if (!panel_try_claim(panel))
		errx(EXIT_FAILURE, "%s", panel_busy_message(panel, 0));
}

/* The same, but lets in others that share. */
void panel_share(struct panel *panel)
{
	if (!lock_frame(panel, LOCK_SH))
		errx(EXIT_FAILURE, "%s", panel_busy_message(panel, 0));
}
