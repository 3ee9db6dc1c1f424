// SPDX-License-Identifier: GPL-2.0-only
/* Reads --color, --font, --size and --speed. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "base/util.h"
#include "style-options.h"

static struct style style;

static void parse_color(const char *value)
{
	static const struct {
		const char *name;
		u32 color;
	} names[] = {
		{ "red", 0xff0000 }, { "orange", 0xff4000 }, { "yellow", 0xffff00 },
		{ "green", 0x00ff00 }, { "cyan", 0x00ffff }, { "blue", 0x0000ff },
		{ "magenta", 0xff00ff }, { "white", 0xffffff },
	};
	const char *hex = after_prefix(value, "#") ?: value;
	u32 color = strtoul(hex, NULL, 16);

	for (int i = 0; i < ARRAY_SIZE(names); i++) {
		if (!strcasecmp(value, names[i].name)) {
			style.color = names[i].color;
			return;
		}
	}
	if (strspn(hex, "0123456789abcdefABCDEF") != 6 || hex[6] || !color)
		errx(EXIT_USAGE, "--color is '%s', must be %s, or RRGGBB in hex and not black",
		     value, "red, orange, yellow, green, cyan, blue, magenta, white");

	style.color = color;
}

const struct style *style_from_options(void)
{
	if (style.size && !style.font)
		errx(EXIT_USAGE, "--size needs --font; the built-in font fits itself to the panel");

	return &style;
}

const struct command_option color_option = {
	.name = "color",
	.value = "COLOR",
	.help = "on a matrix: a name such as red, or RRGGBB in hex",
	.parse = parse_color,
};

const struct command_option font_option = {
	.name = "font",
	.value = "FILE",
	.help = "on a matrix: a BDF, PCF, OTB or TrueType font",
	.text = &style.font,
};

const struct command_option size_option = {
	.name = "size",
	.value = "N",
	.help = "that font's height in pixels; by default, what fits",
	.number = &style.size,
	.least = 5,
	.most = 255,
	.whole = true,
};

const struct command_option speed_option = {
	.name = "speed",
	.value = "N",
	.help = "on a matrix: columns a second, 1 to 200; 15 by default",
	.number = &style.speed,
	.least = 1,
	.most = 200,
};
