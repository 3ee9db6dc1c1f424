// SPDX-License-Identifier: GPL-2.0-only
/* read-lock FILE SECONDS: holds each kind of lock that someone who may only read it can take. */

#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	struct flock whole = { .l_type = F_RDLCK };
	int fd;

	if (argc != 3)
		errx(2, "usage: read-lock FILE SECONDS");

	fd = open(argv[1], O_RDONLY);
	if (fd < 0 || fcntl(fd, F_SETLK, &whole) || flock(fd, LOCK_EX | LOCK_NB))
		err(1, "%s", argv[1]);

	return sleep(atoi(argv[2]));
}
