/* SPDX-License-Identifier: GPL-2.0-only */
/* Small things that every part needs. */

#ifndef ETEKCTL_UTIL_H
#define ETEKCTL_UTIL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#define ARRAY_SIZE(array)	((int)(sizeof(array) / sizeof((array)[0])))
#define EXIT_USAGE		2

/* As asprintf(), but it returns the text. */
#define formatted(...) \
	({ char *_text; (char *)allocated(asprintf(&_text, __VA_ARGS__) < 0 ? NULL : _text); })

void *allocated(void *memory);
char *join(const char *first, const char *between, const char *second);
bool streq(const char *a, const char *b);
const char *after_prefix(const char *text, const char *prefix);
bool ends_with(const char *text, const char *suffix);
const char *last_part(const char *path, char separator);
const char *plural(long long count);

#endif
