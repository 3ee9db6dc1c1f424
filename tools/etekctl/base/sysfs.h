/* SPDX-License-Identifier: GPL-2.0-only */
/* Files and folders of sysfs. */

#ifndef ETEKCTL_SYSFS_H
#define ETEKCTL_SYSFS_H

#include <stdbool.h>
#include <stdnoreturn.h>
#include <sys/types.h>

/* Returns sorted names and then NULL; a missing folder is an empty one. */
char **sysfs_list(const char *dir);
char **sysfs_list_dirs(const char *dir);
bool sysfs_exists(const char *dir, const char *name);
bool sysfs_is_dir(const char *dir, const char *name);

/* These give NULL or false, and errno. What is read ends in an added NUL. */
char *sysfs_resolve(const char *dir, const char *name);
char *sysfs_try_read(const char *dir, const char *name, size_t *size);
bool sysfs_try_write(const char *dir, const char *name, const void *data, size_t size);

void sysfs_warn(const char *verb, const char *dir, const char *name);

/* These end the program on an error. */
noreturn void sysfs_fail(const char *verb, const char *dir, const char *name);
int sysfs_open(const char *dir, const char *name, int flags);
char *sysfs_read(const char *dir, const char *name, size_t *size);
void sysfs_read_exactly(const char *dir, const char *name, void *data, size_t size);
int sysfs_read_number(const char *dir, const char *name);
int sysfs_read_number_or(const char *dir, const char *name, int if_missing);
void sysfs_write(const char *dir, const char *name, const char *text);
void sysfs_write_number(const char *dir, const char *name, int number);

#endif
