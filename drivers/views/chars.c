// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns text, as programs and editors write it, into the plain characters that digits show.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/visibility.h>
#include <linux/array_size.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/limits.h>
#include <linux/nls.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "text.h"

#define UTF8_MARK	"\xef\xbb\xbf"
#define UTF16_LE_MARK	"\xff\xfe"
#define UTF16_BE_MARK	"\xfe\xff"
#define UTF32_LE_MARK	"\xff\xfe\0\0"
#define UTF32_MARK_SIZE	4
/* A UTF-16 unit takes at most this many bytes of UTF-8. */
#define UTF8_PER_UNIT	3

#define FIRST_ACCENTED	0xc0
#define FULL_WIDTH_BANG	0xff01
#define FULL_WIDTH_TILDE 0xff5e

/* U+00C0 to U+00FF without their accents; a question mark has no plain form. */
static const char etek_unaccented[] =
	"AAAAAA?CEEEEIIII?NOOOOO?OUUUUY??aaaaaa?ceeeeiiii?nooooo?ouuuuy?y";

/* Each range shows as no character, one or two. */
static const struct etek_equivalent {
	u16 first;
	u16 last;
	u8 plain[2];
} etek_equivalents[] = {
	{ 0x0096, 0x0097, { '-' } },			/* the dashes of Windows-1252 */
	{ 0x00a0, 0x00a0, { ' ' } },			/* no-break space */
	{ 0x00ad, 0x00ad, { '-' } },			/* soft hyphen */
	{ 0x00b0, 0x00b0, { ETEK_CHAR_DEGREE } },
	{ 0x00ba, 0x00ba, { ETEK_CHAR_DEGREE } },	/* masculine ordinal */
	{ 0x02d7, 0x02d7, { '-' } },			/* modifier minus */
	{ 0x02da, 0x02da, { ETEK_CHAR_DEGREE } },	/* ring above */
	{ 0x0300, 0x036f },				/* combining accents */
	{ 0x061c, 0x061c },				/* Arabic letter mark */
	{ 0x2000, 0x200a, { ' ' } },			/* spaces of other widths */
	{ 0x200b, 0x200f },				/* zero-width and direction marks */
	{ 0x2010, 0x2015, { '-' } },			/* hyphens and dashes */
	{ 0x2028, 0x2029, { ' ' } },			/* line ends */
	{ 0x202a, 0x202e },				/* direction marks */
	{ 0x202f, 0x202f, { ' ' } },			/* narrow no-break space */
	{ 0x2060, 0x2069 },				/* word joiner, direction marks */
	{ 0x207b, 0x207b, { '-' } },			/* superscript minus */
	{ 0x2103, 0x2103, { ETEK_CHAR_DEGREE, 'C' } },
	{ 0x2109, 0x2109, { ETEK_CHAR_DEGREE, 'F' } },
	{ 0x2212, 0x2212, { '-' } },			/* minus sign */
	{ 0x2236, 0x2236, { ':' } },			/* ratio */
	{ 0x2796, 0x2796, { '-' } },			/* heavy minus */
	{ 0x3000, 0x3000, { ' ' } },			/* full-width space */
	{ 0xfe00, 0xfe0f },				/* variation selectors */
	{ 0xfe63, 0xfe63, { '-' } },			/* small hyphen-minus */
	{ 0xfeff, 0xfeff },				/* a byte-order mark within the text */
};

static const struct etek_equivalent *etek_find_equivalent(unicode_t character)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(etek_equivalents); i++) {
		if (character >= etek_equivalents[i].first && character <= etek_equivalents[i].last)
			return &etek_equivalents[i];
	}

	return NULL;
}

static u8 etek_plain_letter(unicode_t character)
{
	if (character >= FULL_WIDTH_BANG && character <= FULL_WIDTH_TILDE)
		return character - FULL_WIDTH_BANG + '!';

	if (character >= FIRST_ACCENTED && character <= U8_MAX &&
	    etek_unaccented[character - FIRST_ACCENTED] != '?')
		return etek_unaccented[character - FIRST_ACCENTED];

	return ETEK_CHAR_UNKNOWN;
}

/**
 * etek_chars_next() - read the next plain character
 * @chars: the place in the text, which moves on
 *
 * Return: ASCII, %ETEK_CHAR_DEGREE or %ETEK_CHAR_UNKNOWN, or -ENODATA at the end.
 */
int etek_chars_next(struct etek_chars *chars)
{
	const struct etek_equivalent *equivalent;
	unicode_t character = chars->pending;
	int size;

	chars->pending = 0;
	if (character)
		return character;

	while (chars->next < chars->end) {
		size = utf8_to_utf32(chars->next, chars->end - chars->next, &character);
		if (size < 0) {
			/* A byte that is not UTF-8 is taken as Latin-1. */
			character = *chars->next;
			size = 1;
		}
		chars->next += size;

		if (character <= S8_MAX)
			return character;

		equivalent = etek_find_equivalent(character);
		if (!equivalent)
			return etek_plain_letter(character);

		chars->pending = equivalent->plain[1];
		if (equivalent->plain[0])
			return equivalent->plain[0];
	}

	return -ENODATA;
}
EXPORT_SYMBOL_IF_KUNIT(etek_chars_next);

static bool etek_skip_mark(const char **bytes, size_t *len, const char *mark)
{
	if (*len < strlen(mark) || memcmp(*bytes, mark, strlen(mark)))
		return false;

	*bytes += strlen(mark);
	*len -= strlen(mark);

	return true;
}

static int etek_store_utf8(struct etek_text *text, const char *bytes, size_t len, bool *changed)
{
	if (len && bytes[len - 1] == '\n') {
		len--;
		if (len && bytes[len - 1] == '\r')
			len--;
	}

	if (len > sizeof(text->bytes))
		return -EINVAL;

	*changed = len != text->len || memcmp(text->bytes, bytes, len);
	memcpy(text->bytes, bytes, len);
	text->len = len;

	return 0;
}

static int etek_store_utf16(struct etek_text *text, const char *bytes, size_t len,
			    enum utf16_endian endian, bool *changed)
{
	const wchar_t *units = (const wchar_t *)bytes;
	size_t count = len / sizeof(*units), size = count * UTF8_PER_UNIT;
	size_t start, end, used = 0;
	char *utf8;
	int ret;

	/* Half a unit is an error, unless it is the line end that a shell has added. */
	if (len % sizeof(*units) && bytes[len - 1] != '\n')
		return -EINVAL;

	utf8 = kzalloc(size, GFP_KERNEL);
	if (!utf8)
		return -ENOMEM;

	/* utf16s_to_utf8s() stops at a NUL, so convert from each NUL to the next. */
	for (start = 0; start < count; start = end + 1) {
		for (end = start; end < count && units[end]; end++)
			;
		used += utf16s_to_utf8s(&units[start], end - start, endian, &utf8[used],
					size - used);
		used += end < count;
	}

	ret = etek_store_utf8(text, utf8, used, changed);
	kfree(utf8);

	return ret;
}

/*
 * UTF-16 without its byte-order mark, and UTF-32, would show with blanks between
 * the numerals. They have an even length, a NUL in their last character, and
 * another before something visible.
 */
VISIBLE_IF_KUNIT bool etek_looks_wide(const char *bytes, size_t len)
{
	const u8 *next = memchr(bytes, '\0', len);

	if (len % 2 || !next || (bytes[len - 1] && bytes[len - 2]))
		return false;

	for (; next < (const u8 *)bytes + len; next++) {
		if (*next > ' ')
			return true;
	}

	return false;
}
EXPORT_SYMBOL_IF_KUNIT(etek_looks_wide);

/**
 * etek_chars_store() - keep a message as UTF-8, less a byte-order mark and one line end
 * @text: receives the message; an error leaves it as it was
 * @bytes: UTF-8, Latin-1, or UTF-16 with its byte-order mark
 * @len: the length of @bytes
 * @changed: receives whether the message differs from the last
 *
 * Context: May sleep.
 * Return: 0, -EINVAL if the message is too long or in another encoding, or -ENOMEM.
 */
int etek_chars_store(struct etek_text *text, const char *bytes, size_t len, bool *changed)
{
	if (len >= UTF32_MARK_SIZE && !memcmp(bytes, UTF32_LE_MARK, UTF32_MARK_SIZE))
		return -EINVAL;
	if (etek_skip_mark(&bytes, &len, UTF16_LE_MARK))
		return etek_store_utf16(text, bytes, len, UTF16_LITTLE_ENDIAN, changed);
	if (etek_skip_mark(&bytes, &len, UTF16_BE_MARK))
		return etek_store_utf16(text, bytes, len, UTF16_BIG_ENDIAN, changed);

	if (etek_looks_wide(bytes, len))
		return -EINVAL;

	etek_skip_mark(&bytes, &len, UTF8_MARK);

	return etek_store_utf8(text, bytes, len, changed);
}
EXPORT_SYMBOL_IF_KUNIT(etek_chars_store);
