// SPDX-License-Identifier: GPL-2.0-only
/*
 * The layout of text. Glyphs have segment a in bit 0 and the point in bit 15.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <kunit/test.h>
#include <linux/bitops.h>
#include <linux/ctype.h>
#include <linux/nls.h>
#include <linux/prandom.h>
#include <linux/string.h>

#include "views/text.h"

#define ASCII	128
#define WIDTH	4
#define DOT	0x8000

/* Which of the four digits have a point */
#define ALL	0xf
#define NONE	0x0
#define CLOCK	0x2

/* The default map's glyphs for '.' and ',', and for '-' */
#define STOP	0x10
#define MINUS	0x40

struct layout {
	const char *name;
	const char *bytes;
	size_t len;
	u32 points;
	bool scrolls;
	u16 glyphs[WIDTH];
};

#define FITS(name, points, bytes, ...) \
	{ name, bytes, sizeof(bytes) - 1, points, false, { __VA_ARGS__ } }
#define SCROLLS(name, points, bytes, ...) \
	{ name, bytes, sizeof(bytes) - 1, points, true, { __VA_ARGS__ } }

static const struct layout layouts[] = {
	FITS("empty", ALL, "", 0),
	FITS("only a line end", ALL, "\r\n", 0),
	FITS("only a byte-order mark", ALL, "\xef\xbb\xbf", 0),
	FITS("padded", ALL, "1", 0x06),
	FITS("full stop", ALL, "12.34", 0x06, 0x5b | DOT, 0x4f, 0x66),
	FITS("comma", ALL, "12,34", 0x06, 0x5b | DOT, 0x4f, 0x66),
	FITS("colon", ALL, "12:34\n", 0x06, 0x5b | DOT, 0x4f, 0x66),
	FITS("every point", ALL, "8.8.8.8.", 0x7f | DOT, 0x7f | DOT, 0x7f | DOT, 0x7f | DOT),
	FITS("from Windows", ALL, "\357\273\2771234\r\n", 0x06, 0x5b, 0x4f, 0x66),
	FITS("two line ends", ALL, "1\n\n", 0x06),
	FITS("leading point", ALL, ".5", DOT, 0x6d),
	FITS("points in a row", ALL, "1..:", 0x06 | DOT, DOT, DOT),
	FITS("point after a space", ALL, "1 .", 0x06, DOT),
	FITS("UTF-8 degree", ALL, "21\302\260C", 0x5b, 0x06, 0x63, 0x39),
	FITS("Latin-1 degree", ALL, "21\260C", 0x5b, 0x06, 0x63, 0x39),
	FITS("0xb0 inside another character", ALL, "\320\2601", 0, 0x06),
	FITS("a plus is no minus", ALL, "+5\260C", 0, 0x6d, 0x63, 0x39),
	FITS("capitals that would be figures", ALL, "BDQY", 0x7c, 0x5e, 0x67, 0x6e),
	FITS("more that would be", ALL, "Gg$&", 0x3d, 0x3d),
	FITS("lower case", ALL, "bcdo", 0x7c, 0x58, 0x5e, 0x5c),
	FITS("three and four bytes", ALL, "\342\202\254\360\237\230\200.1", 0, DOT, 0x06),
	FITS("Latin-1 letter", ALL, "\3511", 0x79, 0x06),
	FITS("NUL", ALL, "1\0001", 0x06, 0, 0x06),
	FITS("lead byte before ASCII", ALL, "\3421.", 0x77, 0x06 | DOT),
	FITS("lead byte at the end", ALL, "1\303", 0x06, 0x77),
	FITS("overlong digit", ALL, "\300\2611", 0x77, 0, 0x06),
	SCROLLS("too long to fit", ALL, "12345", 0x06, 0x5b, 0x4f, 0x66),
	FITS("blanks at the end", ALL, "1234 \t\r\n\n\0\302\240\r", 0x06, 0x5b, 0x4f, 0x66),
	SCROLLS("an unknown character is no blank", ALL, "1234\342\202\254",
		0x06, 0x5b, 0x4f, 0x66),
	FITS("UTF-16, little-endian", ALL, "\377\376\022\0421\0.\0\r\0\n\0", MINUS, 0x06 | DOT),
	FITS("UTF-16, big-endian, with a NUL", ALL, "\376\377\0001\0\0\0001", 0x06, 0, 0x06),
	FITS("UTF-16 and a shell's line end", ALL, "\377\3761\0\n", 0x06),
	FITS("no points: a stop", NONE, "0.5", 0x3f, STOP, 0x6d),
	FITS("no points: a comma first", NONE, ",5", STOP, 0x6d),
	FITS("no points: colons", NONE, ":12::34", 0x06, 0x5b, 0x4f, 0x66),
	SCROLLS("no points: the stop needs room", NONE, "12.34", 0x06, 0x5b, STOP, 0x4f),
	FITS("clock: moved right", CLOCK, "9:05 ", 0, 0x6f | DOT, 0x3f, 0x6d),
	FITS("clock: not moved without a mark", CLOCK, "905", 0x6f, 0x3f, 0x6d),
	FITS("clock: no room to move", CLOCK, "9:055", 0x6f, 0x3f, 0x6d, 0x6d),
	FITS("clock: one mark of two on the point", CLOCK, "12.3.", 0x06, 0x5b | DOT, 0x4f, STOP),
	SCROLLS("clock: the stop is past the point", CLOCK, " 21.5", 0, 0x5b, 0x06, STOP),
	SCROLLS("clock: a scrolling stop", CLOCK, "12.345", 0x06, 0x5b, STOP, 0x4f),
	SCROLLS("clock: a scrolling colon", CLOCK, "12:345", 0x06, 0x5b | DOT, 0x4f, 0x66),
};

KUNIT_ARRAY_PARAM_DESC(layout, layouts, name);

static void init(struct etek_text *text, unsigned int segments)
{
	memset(text, 0, sizeof(*text));
	text->layout.width = WIDTH;
	text->points = ALL;
	etek_text_init(text, segments);
}

static int text_init(struct kunit *test)
{
	test->priv = kunit_kmalloc(test, sizeof(struct etek_text), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, test->priv);
	init(test->priv, 7);

	return 0;
}

static int set(struct etek_text *text, const char *bytes, size_t len)
{
	bool changed;
	int ret = etek_chars_store(text, bytes, len, &changed);

	etek_text_lay_out(text);

	return ret;
}

static void expect_window(struct kunit *test, const u16 *expected)
{
	u16 glyphs[WIDTH];

	etek_text_render(test->priv, glyphs);
	KUNIT_EXPECT_MEMEQ(test, glyphs, expected, sizeof(glyphs));
}

static void text_is_laid_out(struct kunit *test)
{
	const struct layout *layout = test->param_value;
	struct etek_text *text = test->priv;

	/* Nothing of an earlier text may remain, not even bytes past the end. */
	set(text, "8\260\260.8.8.8.8", 12);
	etek_text_step(text);

	text->points = layout->points;
	KUNIT_ASSERT_EQ(test, set(text, layout->bytes, layout->len), 0);
	KUNIT_EXPECT_EQ(test, text->layout.scrolls, layout->scrolls);
	expect_window(test, layout->glyphs);
}

static void only_six_letters_look_like_figures(struct kunit *test)
{
	/* A 1 on the left of the digit, and a minus that shares it with a 1 on either side */
	static const u8 other_numbers[] = { 0x30, 0x30 | MINUS, 0x06 | MINUS };
	struct etek_text *text = test->priv;
	char found[ASCII + 1] = "", *end = found;
	const char *figure;
	unsigned int c;

	for (c = 0; c < ASCII; c++) {
		u8 glyph = etek_text_glyph(text, c);
		bool number = memchr(other_numbers, glyph, sizeof(other_numbers));

		for (figure = "-0123456789"; *figure; figure++)
			number |= c != *figure && glyph == etek_text_glyph(text, *figure);
		if (number && !isdigit(c))
			*end++ = c;
	}
	KUNIT_EXPECT_STREQ(test, found, "IOSZsz");
}

static void fourteen_segments_use_their_own_map(struct kunit *test)
{
	init(test->priv, 14);
	set(test->priv, "X.-\260", 4);
	expect_window(test, (u16[WIDTH]) { 0x2d00 | DOT, 0x00c0, 0x00e3 });
}

static void reserved_map_bits_light_nothing(struct kunit *test)
{
	struct etek_text *text = test->priv;

	init(text, 14);
	memset(&text->map, 0xff, sizeof(text->map));
	set(text, "A", 1);
	expect_window(test, (u16[WIDTH]) { 0x3fff });
}

static void too_long_keeps_the_old_text(struct kunit *test)
{
	char *bytes = kunit_kmalloc(test, 1026, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, bytes);
	memset(bytes, '8', 1026);
	set(test->priv, "1", 1);
	KUNIT_EXPECT_EQ(test, set(test->priv, bytes, 1025), -EINVAL);
	expect_window(test, (u16[WIDTH]) { 0x06 });

	memcpy(&bytes[1024], "\r\n", 2);
	KUNIT_EXPECT_EQ(test, set(test->priv, bytes, 1026), 0);
}

static void scrolling_carries_points_and_leaves_a_gap(struct kunit *test)
{
	static const u16 tape[] = {
		0x06, 0x5b | DOT, 0x4f, 0x66, 0x6d | DOT, 0, 0, 0,
		0x06, 0x5b | DOT, 0x4f, 0x66, 0x6d | DOT,
	};
	unsigned int step;

	set(test->priv, "12.345.", 7);
	for (step = 0; step + WIDTH <= ARRAY_SIZE(tape); step++) {
		expect_window(test, &tape[step]);
		etek_text_step(test->priv);
	}
}

static void equivalents_are_plain(struct kunit *test)
{
	static const char * const cases[][2] = {
		{ "−‐‑‒–—―\226\227", "---------" },
		{ "º˚℃℉", "\260\260\260C\260F" },
		{ "ÀÅÇËÏÑÖØÜÝ", "AACEINOOUY" },
		{ "àåçèìñòøùÿ", "aaceinoouy" },
		{ "Æ×ß÷\357\274\200｟‖", "\200\200\200\200\200\200\200" },
		{ "！－．１：～∶", "!-.1:~:" },
		{ "\342\200\216a\314\210\342\200\213\342\200\2521", "a1" },
		{ "1\342\201\240\342\201\251\357\273\277\342\200\217", "1" },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct etek_chars chars = { cases[i][0], strchr(cases[i][0], '\0') };
		char plain[16] = "", *end = plain;
		int c;

		while ((c = etek_chars_next(&chars)) >= 0)
			*end++ = c;
		KUNIT_EXPECT_STREQ(test, plain, cases[i][1]);
	}
}

static void each_stray_byte_is_latin_1(struct kunit *test)
{
	unsigned int byte;

	for (byte = ASCII; byte <= 0xff; byte++) {
		u8 stray[] = { byte, '1' }, utf8[2];
		struct etek_chars seen = { stray, stray + 2 }, expected = { utf8, utf8 + 2 };

		KUNIT_ASSERT_EQ(test, utf32_to_utf8(byte, utf8, 2), 2);
		KUNIT_EXPECT_EQ(test, etek_chars_next(&seen), etek_chars_next(&expected));
		KUNIT_EXPECT_EQ(test, etek_chars_next(&seen), '1');
	}
}

static void other_wide_encodings_are_refused(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, set(test->priv, "\377\3761\0002", 5), -EINVAL);
	KUNIT_EXPECT_EQ(test, set(test->priv, "1\0002\0", 4), -EINVAL);
	KUNIT_EXPECT_EQ(test, set(test->priv, "\0001\0002", 4), -EINVAL);
	KUNIT_EXPECT_EQ(test, set(test->priv, "\377\376\0\0001\0\0\0", 8), -EINVAL);
	KUNIT_EXPECT_EQ(test, set(test->priv, "\0\0\376\377\0\0\0001", 8), -EINVAL);
	KUNIT_EXPECT_EQ(test, set(test->priv, "1234\0\n", 6), 0);
}

static void upside_down_a_point_stays_between_its_digits(struct kunit *test)
{
	struct etek_text *text = test->priv;

	text->upside_down = true;
	set(text, "1.247", 5);
	expect_window(test, (u16[WIDTH]) { 0x38, 0x74, 0x5b | DOT, 0x30 });

	/* No point follows the last digit now. */
	set(text, "1247.", 5);
	KUNIT_EXPECT_TRUE(test, text->layout.scrolls);

	text->points = CLOCK;
	set(text, "1:47", 4);
	expect_window(test, (u16[WIDTH]) { 0x38, 0x74 | DOT, 0x30, 0 });
}

static void fourteen_segments_turn_too(struct kunit *test)
{
	struct etek_text *text = test->priv;
	static const u16 turned[] = {
		0x0008, 0x0010, 0x0020, 0x0001, 0x0002, 0x0004, 0x0080, 0x0040,
		0x2000, 0x1000, 0x0800, 0x0400, 0x0200, 0x0100,
	};
	unsigned int i;

	init(text, 14);
	text->upside_down = true;
	set(text, "A", 1);
	for (i = 0; i < ARRAY_SIZE(turned); i++) {
		text->map.seg14.table['A'] = cpu_to_be16(BIT(i));
		expect_window(test, (u16[WIDTH]) { 0, 0, 0, turned[i] });
	}
}

static u8 random_byte(struct rnd_state *random)
{
	static const char awkward[] = "8888..,:\r\n\0\260\302\303\342\202\360\357\273\277";
	u32 value = prandom_u32_state(random);

	return value & 0x300 ? awkward[(value >> 10) % (sizeof(awkward) - 1)] : value;
}

/*
 * Whatever surrounds them, each point and each 8 is shown exactly once in a
 * round, and every step moves the whole window by one.
 */
static void random_bytes_lose_nothing(struct kunit *test)
{
	struct etek_text *text = test->priv;
	struct rnd_state random;
	unsigned int round, i;

	memset(&text->map, 0, sizeof(text->map));
	text->map.seg7.table['8'] = 0x7f;
	prandom_seed_state(&random, 1);

	for (round = 0; round < 1000; round++) {
		unsigned int len = prandom_u32_state(&random) % 40;
		u16 first[WIDTH], before[WIDTH], after[WIDTH];
		int points = 0, eights = 0;
		char bytes[40];

		for (i = 0; i < len; i++) {
			bytes[i] = random_byte(&random);
			points += !!memchr(".,:", bytes[i], 3);
			eights += bytes[i] == '8';
		}

		if (etek_looks_wide(bytes, len))
			continue;

		KUNIT_ASSERT_EQ(test, set(text, bytes, len), 0);
		etek_text_render(text, first);
		memcpy(after, first, sizeof(after));

		for (i = 0; !text->layout.scrolls && i < WIDTH; i++) {
			points -= !!(first[i] & DOT);
			eights -= (first[i] & ~DOT) == 0x7f;
		}

		for (i = 0; text->layout.scrolls && i < text->positions + 3; i++) {
			KUNIT_ASSERT_LE(test, text->positions, len);
			memcpy(before, after, sizeof(before));
			points -= !!(before[0] & DOT);
			eights -= (before[0] & ~DOT) == 0x7f;
			etek_text_step(text);
			etek_text_render(text, after);
			KUNIT_ASSERT_MEMEQ(test, &before[1], after, sizeof(u16) * (WIDTH - 1));
		}

		KUNIT_ASSERT_MEMEQ(test, after, first, sizeof(first));
		KUNIT_ASSERT_EQ_MSG(test, points, 0, "%*ph", len, bytes);
		KUNIT_ASSERT_EQ_MSG(test, eights, 0, "%*ph", len, bytes);
	}
}

/* Glyphs that look the same upside down, so that the reader below need not turn them */
#define LOOKS_8		0x7f
#define LOOKS_STOP	0x09
#define LOOKS_MINUS	0x40

/* Appends what a viewer sees at @position, and after it. */
static char *look(struct etek_text *text, unsigned int position, char *seen)
{
	int digit = text->upside_down ? text->layout.width - 1 - position : position;
	int point = digit - text->upside_down;
	u16 glyphs[ETEK_MAX_DIGITS];

	etek_text_render(text, glyphs);
	if (glyphs[digit] & ~DOT) {
		u16 segments = glyphs[digit] & ~DOT;

		*seen++ = segments == LOOKS_8 ? '8' : segments == LOOKS_MINUS ? '-' : '.';
	}
	if (point >= 0 && text->points & BIT(point) && glyphs[point] & DOT)
		*seen++ = '.';
	*seen = '\0';

	return seen;
}

/*
 * On any pattern of digits with and without points, either way up, a viewer
 * reads the same numerals, stops and minus signs in the same order.
 */
static void no_stop_or_minus_is_ever_lost(struct kunit *test)
{
	static const char * const pieces[][2] = {
		{ "8", "8" }, { "8", "8" }, { "8", "8" }, { "８", "8" }, { ".", "." },
		{ ",", "." }, { "．", "." }, { "-", "-" }, { "−", "-" }, { "–", "-" },
		{ "\226", "-" }, { " ", "" }, { "\342\200\213", "" }, { "\n", "" },
	};
	struct etek_text *text = test->priv;
	struct rnd_state random;
	unsigned int round, i;

	prandom_seed_state(&random, 2);
	for (round = 0; round < 5000; round++) {
		unsigned int width = 1 + prandom_u32_state(&random) % (round % 16 ? 6 : 32);
		char bytes[40] = "", expected[16] = "", seen[80] = "", *end = seen;

		init(text, 7);
		text->layout.width = width;
		memset(&text->map, 0, sizeof(text->map));
		text->map.seg7.table['8'] = LOOKS_8;
		text->map.seg7.table['.'] = LOOKS_STOP;
		text->map.seg7.table[','] = LOOKS_STOP;
		text->map.seg7.table['-'] = LOOKS_MINUS;
		text->upside_down = round & 2;
		text->points = GENMASK(width - 1, 0);
		if (round % 5)
			text->points &= prandom_u32_state(&random);

		for (i = prandom_u32_state(&random) % 10; i; i--) {
			unsigned int piece = prandom_u32_state(&random) % ARRAY_SIZE(pieces);

			strlcat(bytes, pieces[piece][0], sizeof(bytes));
			strlcat(expected, pieces[piece][1], sizeof(expected));
		}
		set(text, bytes, strlen(bytes));

		for (i = 0; !text->layout.scrolls && i < width; i++)
			end = look(text, i, end);
		for (i = 0; text->layout.scrolls && i < text->positions + 3; i++) {
			end = look(text, 0, end);
			etek_text_step(text);
		}
		KUNIT_ASSERT_STREQ_MSG(test, seen, expected, "round %u: %u digits, points %#x",
				       round, width, text->points);
	}
}

/* The first digit of a 188 display has only the bars b and c. */
static u16 missing_in_188[] = { 0x79, 0, 0 };

static void expect_on_188(struct kunit *test, const char *message, u16 left, u16 middle, u16 right)
{
	struct etek_text *text = test->priv;
	u16 glyphs[3], expected[] = { left, middle, right };

	text->layout.width = ARRAY_SIZE(glyphs);
	text->missing_bars = missing_in_188;
	set(text, message, strlen(message));
	etek_text_render(text, glyphs);
	KUNIT_EXPECT_MEMEQ_MSG(test, glyphs, expected, sizeof(glyphs), "%s", message);
}

static void text_finds_the_bars_that_it_needs(struct kunit *test)
{
	struct etek_text *text = test->priv;

	text->points = NONE;
	expect_on_188(test, "188", 0x06, 0x7f, 0x7f);
	expect_on_188(test, "71", 0, 0x07, 0x06);
	expect_on_188(test, "288", 0, MINUS, MINUS);
	expect_on_188(test, "-15", 0, MINUS, MINUS);
	expect_on_188(test, "HELLO", 0, 0x76, 0x79);

	/* The 1 would be whole further left, but there it has no point. */
	text->points = CLOCK;
	expect_on_188(test, "1.5", 0, 0x06 | DOT, 0x6d);

	/* Upside down, the half digit is on the right, and has the viewer's e and f. */
	text->points = NONE;
	text->upside_down = true;
	expect_on_188(test, "11", 0, 0x30, 0x30);
	expect_on_188(test, "111", 0, MINUS, MINUS);
}

/* Appends what a viewer reads at @position: a numeral, a minus, a stop, a blank, or else '?'. */
static char *read_numeral(struct etek_text *text, unsigned int position, char *seen)
{
	static const u8 shapes[] = {
		0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f, MINUS, STOP, 0,
	};
	int digit = text->upside_down ? text->layout.width - 1 - position : position;
	int point = digit - text->upside_down;
	u16 glyphs[ETEK_MAX_DIGITS];
	const u8 *shape;
	u8 bars;

	etek_text_render(text, glyphs);
	bars = glyphs[digit] & 0x7f & ~text->missing_bars[digit];
	if (text->upside_down)
		bars = (bars & MINUS) | (bars & 0x07) << 3 | (bars & 0x38) >> 3;

	shape = memchr(shapes, bars, sizeof(shapes));
	*seen++ = shape ? "0123456789-. "[shape - shapes] : '?';
	if (point >= 0 && text->points & BIT(point) && glyphs[point] & DOT)
		*seen++ = '.';
	*seen = '\0';

	return seen;
}

static void pick_number(struct rnd_state *random, char *number)
{
	unsigned int count = 1 + prandom_u32_state(random) % 5;
	unsigned int stop = prandom_u32_state(random) % (2 * count), i;

	if (prandom_u32_state(random) % 4 == 0)
		*number++ = '-';
	for (i = 0; i < count; i++) {
		if (i && i == stop)
			*number++ = '.';
		*number++ = "0123456789111"[prandom_u32_state(random) % 13];
	}
	*number = '\0';
}

/* Whether @seen is one round of @number and the gap, from wherever it begins. */
static bool is_rotation(const char *seen, const char *number)
{
	char twice[64];

	scnprintf(twice, sizeof(twice), "%s   %s   ", number, number);

	return strlen(seen) == strlen(number) + 3 && strstr(twice, seen);
}

/* Returns false for dashes. */
static bool expect_number_or_dashes(struct kunit *test, const char *number)
{
	struct etek_text *text = test->priv;
	char seen[32], *end = seen;
	unsigned int position;

	for (position = 0; position < text->layout.width; position++)
		end = read_numeral(text, position, end);
	if (!seen[strspn(seen, "- ")])
		return false;

	KUNIT_ASSERT_STREQ(test, strim(seen), number);

	return true;
}

static void expect_to_pass(struct kunit *test, const char *number)
{
	struct etek_text *text = test->priv;
	unsigned int position, step, last = text->layout.width - 1;

	for (position = 0; position <= last; position++) {
		char seen[32], *end = seen;

		for (step = 0; step < text->positions + 3; step++) {
			end = read_numeral(text, position, end);
			etek_text_step(text);
		}

		if (text->missing_bars[text->upside_down ? last - position : position])
			KUNIT_ASSERT_EQ_MSG(test, strspn(seen, " "), strlen(seen), "%s", seen);
		/* Upside down, no point follows the last digit. */
		else if (position < last || !text->upside_down)
			KUNIT_ASSERT_TRUE_MSG(test, is_rotation(seen, number), "%s", seen);
	}
}

/*
 * Whichever bars and points the digits lack, and either way up, a viewer reads the
 * number that was written, or nothing but dashes. A number that scrolls passes each
 * whole digit in full, and lights no other.
 */
static void no_number_reads_as_another(struct kunit *test)
{
	unsigned int round, i, stood = 0, scrolled = 0;
	struct etek_text *text = test->priv;
	struct rnd_state random;
	u16 missing[5];

	prandom_seed_state(&random, 3);
	for (round = 0; round < 2000; round++) {
		unsigned int width = 1 + prandom_u32_state(&random) % ARRAY_SIZE(missing);
		char number[8];

		for (i = 0; i < width; i++) {
			u16 kinds[] = { 0, 0, 0, 0x79, prandom_u32_state(&random) & 0x7f };

			missing[i] = kinds[prandom_u32_state(&random) % ARRAY_SIZE(kinds)];
		}
		text->layout.width = width;
		text->missing_bars = missing;
		text->upside_down = round & 1;
		text->points = GENMASK(width - 1, 0);
		if (round % 3)
			text->points &= prandom_u32_state(&random);
		pick_number(&random, number);
		set(text, number, strlen(number));

		if (text->layout.scrolls) {
			expect_to_pass(test, number);
			scrolled++;
		} else {
			stood += expect_number_or_dashes(test, number);
		}
	}

	/* Dashes alone would pass all of the above. */
	KUNIT_EXPECT_GT(test, stood, 300);
	KUNIT_EXPECT_GT(test, scrolled, 300);
}

static struct kunit_case text_cases[] = {
	KUNIT_CASE_PARAM(text_is_laid_out, layout_gen_params),
	KUNIT_CASE(only_six_letters_look_like_figures),
	KUNIT_CASE(fourteen_segments_use_their_own_map),
	KUNIT_CASE(reserved_map_bits_light_nothing),
	KUNIT_CASE(too_long_keeps_the_old_text),
	KUNIT_CASE(scrolling_carries_points_and_leaves_a_gap),
	KUNIT_CASE(equivalents_are_plain),
	KUNIT_CASE(each_stray_byte_is_latin_1),
	KUNIT_CASE(other_wide_encodings_are_refused),
	KUNIT_CASE(upside_down_a_point_stays_between_its_digits),
	KUNIT_CASE(fourteen_segments_turn_too),
	KUNIT_CASE(random_bytes_lose_nothing),
	KUNIT_CASE(no_stop_or_minus_is_ever_lost),
	KUNIT_CASE(text_finds_the_bars_that_it_needs),
	KUNIT_CASE(no_number_reads_as_another),
	{}
};

static struct kunit_suite text_suite = {
	.name = "etek_text",
	.init = text_init,
	.test_cases = text_cases,
};

kunit_test_suite(text_suite);
