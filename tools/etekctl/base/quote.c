// SPDX-License-Identifier: GPL-2.0-only
/* Keeps other people's text, such as a label, from acting on a terminal or a shell. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "quote.h"
#include "utf8.h"
#include "util.h"

#define ESCAPE_SIZE	(sizeof("\\x00") - 1)

static bool is_control(u32 character)
{
	return character < ' ' || (character >= 0x7f && character < 0xa0);
}

/* Returns a copy, with the like of \x1b for each control character. */
char *printable(const char *text)
{
	char *copy = allocated(calloc(ESCAPE_SIZE * strlen(text) + 1, 1)), *end = copy;

	while (*text) {
		const char *start = text;
		u32 character = utf8_next(&text);

		if (is_control(character))
			end += sprintf(end, "\\x%02x", character);
		else
			end = mempcpy(end, start, text - start);
	}

	return copy;
}

/* Quoted if need be, so that a command with it can be pasted. */
const char *for_shell(const char *word)
{
	char *rest = allocated(strdup(word)), *quoted;
	bool is_plain = *word;

	for (; *word; word++)
		is_plain &= isalnum((u8)*word) || strchr("/._-+:", *word);
	if (is_plain)
		return rest;

	for (quoted = strsep(&rest, "'"); rest;)
		quoted = join(quoted, "'\\''", strsep(&rest, "'"));

	return join("'", quoted, "'");
}
