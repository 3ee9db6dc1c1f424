// SPDX-License-Identifier: GPL-2.0-only
/* Strings and memory. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util.h"

void *allocated(void *memory)
{
	if (!memory)
		errx(EXIT_FAILURE, "out of memory");

	return memory;
}

char *join(const char *first, const char *between, const char *second)
{
	return formatted("%s%s%s", first, between, second);
}

bool streq(const char *a, const char *b)
{
	return !strcmp(a, b);
}

/* Returns NULL unless @text starts with @prefix. */
const char *after_prefix(const char *text, const char *prefix)
{
	return strncmp(text, prefix, strlen(prefix)) ? NULL : text + strlen(prefix);
}

bool ends_with(const char *text, const char *suffix)
{
	size_t length = strlen(text);

	return length >= strlen(suffix) && streq(text + length - strlen(suffix), suffix);
}

const char *last_part(const char *path, char separator)
{
	const char *last = strrchr(path, separator);

	return last ? last + 1 : path;
}

const char *plural(long long count)
{
	return count == 1 ? "" : "s";
}
