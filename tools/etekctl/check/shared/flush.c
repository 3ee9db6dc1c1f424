// SPDX-License-Identifier: GPL-2.0-only
/* Tells whether the chips take a write, without changing the picture. */

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "base/util.h"
#include "flush.h"

#define FLUSH_TRIES	3

/*
 * Writes one cell with the level that it has. A healthy chip is sent nothing, and
 * the write returns once the chips are up to date. Returns 0 or an errno value.
 */
int flush_panel(const struct panel *panel)
{
	int fd = open(join(panel->dir, "/", "frame"), O_RDWR | O_CLOEXEC);
	int error = errno;
	u8 level;

	if (fd < 0)
		return error;

	for (int i = 0; i < FLUSH_TRIES; i++) {
		error = pread(fd, &level, 1, 0) == 1 && pwrite(fd, &level, 1, 0) == 1 ? 0 : errno;
		if (!error)
			break;
	}
	close(fd);

	return error;
}
