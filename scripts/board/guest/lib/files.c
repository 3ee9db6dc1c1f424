// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "files.h"

static int try_open(const char *dir, const char *name, int flags)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", dir, name);

	return open(path, flags);
}

static ssize_t finish(int fd, ssize_t result)
{
	if (result < 0)
		result = -errno;
	if (fd >= 0)
		close(fd);

	return result;
}

ssize_t try_read(const char *dir, const char *name, void *data, size_t size)
{
	int fd = try_open(dir, name, O_RDONLY);

	return finish(fd, fd < 0 ? fd : read(fd, data, size));
}

ssize_t try_write(const char *dir, const char *name, off_t offset, const void *data, size_t size)
{
	int fd = try_open(dir, name, O_WRONLY);

	if (fd < 0)
		return -errno;

	/* Control files cannot seek. */
	return finish(fd, offset ? pwrite(fd, data, size, offset) : write(fd, data, size));
}

static ssize_t try_vprint(const char *dir, const char *name, const char *format, va_list args)
{
	char text[256];

	vsnprintf(text, sizeof(text), format, args);

	return try_write(dir, name, 0, text, strlen(text));
}

ssize_t try_print(const char *dir, const char *name, const char *format, ...)
{
	va_list args;
	ssize_t ret;

	va_start(args, format);
	ret = try_vprint(dir, name, format, args);
	va_end(args);

	return ret;
}

static size_t must(ssize_t result, const char *dir, const char *name)
{
	if (result < 0)
		errx(1, "%s/%s: %s", dir, name, strerror(-result));

	return result;
}

int open_in(const char *dir, const char *name, int flags)
{
	int fd = try_open(dir, name, flags);

	return must(fd < 0 ? -errno : fd, dir, name);
}

size_t read_bytes(const char *dir, const char *name, void *data, size_t size)
{
	return must(try_read(dir, name, data, size), dir, name);
}

long read_number(const char *dir, const char *name)
{
	char text[32] = "";

	read_bytes(dir, name, text, sizeof(text) - 1);

	return strtol(text, NULL, 0);
}

void print_to(const char *dir, const char *name, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	must(try_vprint(dir, name, format, args), dir, name);
	va_end(args);
}

long long model_state(const char *dir, const char *key)
{
	char text[1024] = "\n", wanted[64];
	const char *line;

	read_bytes(dir, "state", text + 1, sizeof(text) - 2);
	snprintf(wanted, sizeof(wanted), "\n%s=", key);
	line = strstr(text, wanted);
	if (!line)
		errx(1, "no %s in %s/state", key, dir);

	return strtoll(line + strlen(wanted), NULL, 0);
}

long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

void suspend_system(void)
{
	print_to("/sys/class/rtc/rtc0", "wakealarm", "0");
	print_to("/sys/class/rtc/rtc0", "wakealarm", "+2");
	print_to("/sys/power", "state", "freeze");
}
