// SPDX-License-Identifier: GPL-2.0-only
/* Replaces the characters that a panel cannot show by their plain equivalents. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "base/util.h"
#include "plain.h"
#include "spellings.h"

/* What the generated spellings lack, or have in a form that suits a small panel less. */
static const struct equivalent equivalents[] = {
	/* As the driver shows them */
	{ 0x0096, 0x0097, "-", ON_LINE },	/* the dashes of Windows */
	{ 0x00ba, 0x00ba, "°", ON_LINE },
	{ 0x02d7, 0x02d7, "-", ON_LINE },
	{ 0x02da, 0x02da, "°", ON_LINE },
	{ FIRST_ACCENT, LAST_ACCENT, "", ON_LINE },
	{ 0x061c, 0x061c, "", ON_LINE },
	{ 0x200b, 0x200f, "", ON_LINE },	/* zero-width and direction marks */
	{ 0x2014, 0x2014, "-", ON_LINE },
	{ 0x2028, 0x2029, " ", ON_LINE },
	{ 0x202a, 0x202e, "", ON_LINE },
	{ 0x2060, 0x2069, "", ON_LINE },
	{ 0x2103, 0x2103, "°C", ON_LINE },
	{ 0x2109, 0x2109, "°F", ON_LINE },
	{ 0x2796, 0x2796, "-", ON_LINE },
	{ 0xfe00, 0xfe0f, "", ON_LINE },	/* variation selectors */
	{ 0xfeff, 0xfeff, "", ON_LINE },	/* the byte-order mark */

	/* Letters, and quotation marks that would read as arrows or commas */
	{ 0x00de, 0x00de, "Th", ON_LINE },
	{ 0x0138, 0x0138, "k", ON_LINE },
	{ 0x0149, 0x0149, "n", ON_LINE },
	{ 0x00ab, 0x00ab, "\"", ON_LINE },
	{ 0x00bb, 0x00bb, "\"", ON_LINE },
	{ 0x201a, 0x201a, "'", ON_LINE },
	{ 0x201e, 0x201e, "\"", ON_LINE },

	/* Figures that must not join those beside them */
	{ 0x00b2, 0x00b3, "23", RAISED },
	{ 0x00b9, 0x00b9, "1", RAISED },
	{ 0x2070, 0x2071, "0i", RAISED },
	{ 0x2074, 0x207f, "456789+-=()n", RAISED },
	{ 0x2080, 0x208e, "0123456789+-=()", LOWERED },
	{ 0x00bc, 0x00bc, " 1/4", FRACTION },
	{ 0x00bd, 0x00bd, " 1/2", FRACTION },
	{ 0x00be, 0x00be, " 3/4", FRACTION },
};

static const struct equivalent unknown = { 0, LAST_CHARACTER, PLAIN_MARK, ON_LINE };

static int compare(const void *key, const void *entry)
{
	const struct equivalent *equivalent = entry;
	u32 character = *(const u32 *)key;

	return (character > equivalent->last) - (character < equivalent->first);
}

/* Returns NULL for a character that shows as it is. */
static const struct equivalent *find(u32 character, const struct font *font)
{
	bool shown = font_has(font, character);

	if (shown && isascii(character))
		return NULL;

	for (int i = 0; i < ARRAY_SIZE(equivalents); i++) {
		const struct equivalent *equivalent = &equivalents[i];

		/* Some fonts have a picture for what should be invisible. */
		if (character >= equivalent->first && character <= equivalent->last &&
		    (!shown || (!*equivalent->plain && equivalent->first != FIRST_ACCENT)))
			return equivalent;
	}

	if (shown)
		return NULL;

	return bsearch(&character, spellings, num_spellings, sizeof(*spellings), compare) ?:
	       &unknown;
}

/* Fills @piece, which is all zeros, with what find() has returned for the character. */
static void spell(char *piece, u32 character, const struct equivalent *equivalent)
{
	if (!equivalent)
		utf8_put(piece, character);
	else if (strlen(equivalent->plain) == equivalent->last - equivalent->first + 1)
		*piece = equivalent->plain[character - equivalent->first];
	else
		strcpy(piece, equivalent->plain);
}

/* Returns UTF-8 that @font, or digits if that is NULL, can show. The caller frees it. */
char *plain_text(const char *text, const struct font *font)
{
	char *plain = allocated(malloc(MOST_LETTERS * strlen(text) + 1)), *end = plain;
	enum level before = ON_LINE;

	while (*text) {
		u32 character = utf8_next(&text);
		const struct equivalent *equivalent = find(character, font);
		enum level level = equivalent ? equivalent->level : ON_LINE;
		char piece[MOST_LETTERS + 1] = "";

		spell(piece, character, equivalent);
		if (!*piece)
			continue;

		if (level != before && level == RAISED)
			*end++ = '^';
		else if (level != before && isdigit((u8)*piece) && end > plain &&
			 isdigit((u8)end[-1]))
			*end++ = ' ';
		end = stpcpy(end, piece);
		before = level;
	}
	*end = '\0';

	return plain;
}

bool plain_is_unknown(u32 character, const struct font *font)
{
	return find(character, font) == &unknown;
}

bool plain_is_blank(const char *text)
{
	/* It is asked of each line of a flood. */
	if (*text > ' ' && isascii(*text))
		return false;

	while (*text) {
		u32 character = utf8_next(&text);
		char piece[MOST_LETTERS + 1] = "";

		spell(piece, character, find(character, NULL));
		if (piece[strspn(piece, " ")])
			return false;
	}

	return true;
}
