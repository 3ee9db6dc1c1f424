// SPDX-License-Identifier: GPL-2.0-only
/*
 * Passes numbers between runs of etekctl, as byte-range locks on the file "frame". A lock's
 * start (its "place") says what it is about, and its length is the number. Such locks need no
 * file of their own, are open to anyone who may draw, and vanish when their holder dies, even
 * by SIGKILL.
 *
 * Only write locks count, as anyone can take a read lock. A run that meets one draws without
 * its own lock.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>

#include "base/sysfs.h"
#include "locks.h"

/* Room for any process ID. A place that is alone in its topic takes larger numbers. */
#define NUMBER_BITS	22

const char *lock_file(const struct panel *panel)
{
	return panel->is_field ? "message" : "frame";
}

static struct flock range(short type, s64 from, s64 to)
{
	return (struct flock) {
		.l_type = type, .l_start = from << NUMBER_BITS, .l_len = (to - from) << NUMBER_BITS,
	};
}

/* Returns the type of a lock that keeps @wanted from being taken as @type, or F_UNLCK. */
static short obstacle(const struct panel *panel, struct flock wanted, short type)
{
	wanted.l_type = type;
	if (fcntl(panel->frame_fd, F_OFD_GETLK, &wanted))
		sysfs_fail("lock", panel->dir, lock_file(panel));

	return wanted.l_type;
}

static void warn_of_reader(const struct panel *panel)
{
	static bool warned;

	if (!warned)
		warnx("another program has a read lock on the %s of %s, %s", lock_file(panel),
		      panel->name, "so runs of etekctl cannot take turns");
	warned = true;
}

/* @number is positive. Returns false if another run has the place. */
bool lock_take(const struct panel *panel, s64 place, s64 number)
{
	struct flock lock = { .l_type = F_WRLCK, .l_start = place << NUMBER_BITS, .l_len = number };

	while (fcntl(panel->frame_fd, F_OFD_SETLK, &lock)) {
		if (errno != EAGAIN)
			sysfs_fail("lock", panel->dir, lock_file(panel));
		if (obstacle(panel, lock, F_RDLCK) == F_WRLCK)
			return false;
		if (obstacle(panel, lock, F_WRLCK) == F_RDLCK) {
			warn_of_reader(panel);
			break;
		}
	}

	return true;
}

void lock_drop(const struct panel *panel, s64 from, s64 to)
{
	struct flock lock = range(F_UNLCK, from, to);

	if (from < to)
		fcntl(panel->frame_fd, F_OFD_SETLK, &lock);
}

/* Returns the number in the first of these places that another run has, or 0. */
s64 lock_find(const struct panel *panel, s64 from, s64 to)
{
	/* Only write locks stand in the way of a read lock. */
	struct flock lock = range(F_RDLCK, from, to);

	if (from >= to || fcntl(panel->frame_fd, F_OFD_GETLK, &lock) || lock.l_type == F_UNLCK)
		return 0;

	/* The kernel reports any lock in the range. */
	return lock_find(panel, from, lock.l_start >> NUMBER_BITS) ?: lock.l_len;
}
