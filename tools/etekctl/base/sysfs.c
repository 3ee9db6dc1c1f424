// SPDX-License-Identifier: GPL-2.0-only
/* Reads and writes sysfs, and explains what went wrong. */

#include <dirent.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "quote.h"
#include "sysfs.h"
#include "util.h"

#define READ_CHUNK	4096

static int try_open(const char *dir, const char *name, int flags)
{
	char *path = join(dir, "/", name);
	int fd = open(path, flags | O_CLOEXEC);

	free(path);

	return fd;
}

static bool can_open(const char *dir, const char *name, int flags)
{
	int fd = try_open(dir, name, O_PATH | flags);

	return fd >= 0 && !close(fd);
}

bool sysfs_exists(const char *dir, const char *name)
{
	return can_open(dir, name, 0);
}

bool sysfs_is_dir(const char *dir, const char *name)
{
	return can_open(dir, name, O_DIRECTORY);
}

/* A panel's label may start with a point. */
static int is_child(const struct dirent *entry)
{
	return !streq(entry->d_name, ".") && !streq(entry->d_name, "..");
}

static int is_child_dir(const struct dirent *entry)
{
	return is_child(entry) && entry->d_type == DT_DIR;
}

static char **list(const char *dir, int (*wanted)(const struct dirent *entry))
{
	struct dirent **entries = NULL;
	int count = scandir(dir, &entries, wanted, versionsort);
	char **names = allocated(calloc(count < 0 ? 1 : count + 1, sizeof(*names)));

	for (int i = 0; i < count; i++) {
		names[i] = allocated(strdup(entries[i]->d_name));
		free(entries[i]);
	}
	free(entries);

	return names;
}

char **sysfs_list(const char *dir)
{
	return list(dir, is_child);
}

char **sysfs_list_dirs(const char *dir)
{
	return list(dir, is_child_dir);
}

char *sysfs_resolve(const char *dir, const char *name)
{
	char *path = join(dir, "/", name);
	char *resolved = realpath(path, NULL);

	free(path);

	return resolved;
}

char *sysfs_try_read(const char *dir, const char *name, size_t *size)
{
	int fd = try_open(dir, name, O_RDONLY);
	char *data = NULL;
	size_t total = 0;
	ssize_t count;

	if (fd < 0)
		return NULL;

	do {
		data = allocated(realloc(data, total + READ_CHUNK));
		count = read(fd, data + total, READ_CHUNK);
		if (count > 0)
			total += count;
	} while (count > 0);
	close(fd);

	if (count < 0) {
		free(data);
		return NULL;
	}

	data[total] = '\0';
	if (size)
		*size = total;

	return data;
}

bool sysfs_try_write(const char *dir, const char *name, const void *data, size_t size)
{
	int fd = try_open(dir, name, O_WRONLY);
	ssize_t count;

	if (fd < 0)
		return false;

	count = write(fd, data, size);
	close(fd);

	return count >= 0;
}

static const char *cure_for(int error)
{
	switch (error) {
	case EACCES:
	case EPERM:
		return "; run as root, or join the group etek-leds and log in again";
	case EROFS:
		return "; give a container -v /sys/devices:/sys/devices:rw";
	case ENODEV:
	case ENOENT:
	case ESHUTDOWN:
		return "; the panel has gone, and dmesg may say why";
	case EIO:
	case ENXIO:
	case EREMOTEIO:
	case ETIMEDOUT:
		return "; the chip does not answer, so check its supply and wiring";
	default:
		return "";
	}
}

/* Prints what failed, the error in errno, and its cure if one is known. */
void sysfs_warn(const char *verb, const char *dir, const char *name)
{
	int error = errno;

	warnx("cannot %s %s/%s: %s%s", verb, printable(dir), name, strerror(error),
	      cure_for(error));
}

noreturn void sysfs_fail(const char *verb, const char *dir, const char *name)
{
	sysfs_warn(verb, dir, name);
	exit(EXIT_FAILURE);
}

int sysfs_open(const char *dir, const char *name, int flags)
{
	int fd = try_open(dir, name, flags);

	if (fd < 0)
		sysfs_fail(flags == O_RDONLY ? "read" : "write", dir, name);

	return fd;
}

char *sysfs_read(const char *dir, const char *name, size_t *size)
{
	char *data = sysfs_try_read(dir, name, size);

	if (!data)
		sysfs_fail("read", dir, name);

	return data;
}

void sysfs_read_exactly(const char *dir, const char *name, void *data, size_t size)
{
	int fd = sysfs_open(dir, name, O_RDONLY);

	if (read(fd, data, size) != (ssize_t)size)
		sysfs_fail("read", dir, name);
	close(fd);
}

int sysfs_read_number(const char *dir, const char *name)
{
	char *text = sysfs_read(dir, name, NULL);
	int number = atoi(text);

	free(text);

	return number;
}

int sysfs_read_number_or(const char *dir, const char *name, int if_missing)
{
	return sysfs_exists(dir, name) ? sysfs_read_number(dir, name) : if_missing;
}

void sysfs_write(const char *dir, const char *name, const char *text)
{
	if (!sysfs_try_write(dir, name, text, strlen(text)))
		sysfs_fail("write", dir, name);
}

void sysfs_write_number(const char *dir, const char *name, int number)
{
	char text[sizeof("-2147483648")];

	snprintf(text, sizeof(text), "%d", number);
	sysfs_write(dir, name, text);
}
