// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decodes and encodes UTF-8. The C library does that only in a UTF-8 locale, which small
 * systems and services lack.
 */

#include "utf8.h"

/* Moves past a character. As in the driver, a byte that is not UTF-8 is Latin-1. */
u32 utf8_next(const char **text)
{
	static const u32 least[] = { 0, 0x80, 0x800, 0x10000 };
	const u8 *bytes = (const u8 *)(*text)++;
	int more = (*bytes >= 0xc0) + (*bytes >= 0xe0) + (*bytes >= 0xf0);
	u32 character = *bytes & 0x7f >> more;

	for (int i = 1; i <= more; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return *bytes;
		character = character << 6 | (bytes[i] & 0x3f);
	}
	if (!more || character < least[more] || character > LAST_CHARACTER ||
	    (character >= 0xd800 && character <= 0xdfff))
		return *bytes;

	*text += more;

	return character;
}

/* Returns the number of bytes. */
int utf8_put(char *bytes, u32 character)
{
	static const u8 lead[] = { 0, 0xc0, 0xe0, 0xf0 };
	int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

	for (int i = more; i; i--, character >>= 6)
		bytes[i] = 0x80 | (character & 0x3f);
	*bytes = lead[more] | character;

	return more + 1;
}
