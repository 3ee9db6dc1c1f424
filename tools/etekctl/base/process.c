// SPDX-License-Identifier: GPL-2.0-only
/* Reads another process's command line and state from /proc. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "process.h"
#include "quote.h"
#include "sysfs.h"
#include "util.h"

static char *read_process(int pid, const char *file, size_t *size)
{
	char dir[sizeof("/proc/-2147483648")];

	snprintf(dir, sizeof(dir), "/proc/%d", pid);

	return sysfs_try_read(dir, file, size);
}

/* As in: process 123, 'etekctl play'. One in a container has another ID here. */
char *process_name(int pid)
{
	size_t size;
	char *words = read_process(pid, "cmdline", &size), *name;
	bool known = words && strstr(words, "etekctl");
	const char *program = known ? last_part(words, '/') : "";
	char *command;

	for (size_t i = 0; known && i + 1 < size; i++)
		words[i] = words[i] ?: ' ';
	command = printable(program);
	name = formatted(known ? "process %d, '%s'" : "process %d", pid, command);
	free(command);
	free(words);

	return name;
}

/* False if it is stopped, or hidden from us. */
bool process_is_running(int pid)
{
	char *stat = read_process(pid, "stat", NULL);
	bool running = stat && !strchr("Tt", last_part(stat, ')')[1]);

	free(stat);

	return running;
}
