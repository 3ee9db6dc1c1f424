// SPDX-License-Identifier: GPL-2.0-only
/* set-date 'YYYY-MM-DD hh:mm:ss': sets the time in UTC. A 32-bit busybox cannot go past 2038. */

#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#define _FILE_OFFSET_BITS	64
#define _TIME_BITS		64

#include <err.h>
#include <time.h>

int main(int argc, char **argv)
{
	struct timespec now = { 0 };
	struct tm date = { 0 };

	if (argc != 2 || !strptime(argv[1], "%F %T", &date))
		errx(2, "usage: set-date 'YYYY-MM-DD hh:mm:ss'");

	now.tv_sec = timegm(&date);
	if (clock_settime(CLOCK_REALTIME, &now))
		err(1, "cannot set the time");

	return 0;
}
