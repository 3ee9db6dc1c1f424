/* SPDX-License-Identifier: GPL-2.0-only */
/* sysfs and debugfs files, for the programs that run on the emulated board. */

#ifndef GUEST_FILES_H
#define GUEST_FILES_H

#include <stddef.h>
#include <stdlib.h>
#include <sys/types.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define MAX_CELLS 288

/* These return a negative errno. */
ssize_t try_read(const char *dir, const char *name, void *data, size_t size);
ssize_t try_write(const char *dir, const char *name, off_t offset, const void *data, size_t size);
ssize_t try_print(const char *dir, const char *name, const char *format, ...);

/* These end the program on an error. */
int open_in(const char *dir, const char *name, int flags);
size_t read_bytes(const char *dir, const char *name, void *data, size_t size);
long read_number(const char *dir, const char *name);
void print_to(const char *dir, const char *name, const char *format, ...);
long long model_state(const char *dir, const char *key);

long long now_ns(void);
/* To idle, for about two seconds */
void suspend_system(void);

static inline unsigned int pick(unsigned int choices)
{
	return random() % choices;
}

#endif
