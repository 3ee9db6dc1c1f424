// SPDX-License-Identifier: GPL-2.0-only
/* Reads the command line. */

#include <err.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "options.h"
#include "util.h"

#define DEFAULT_FPS	25
#define DAY_SECONDS	86400

/* The leading '-' hands us operands as option 1. The digits catch text such as -5.2. */
#define SHORT_OPTIONS	"-hp:0::1::2::3::4::5::6::7::8::9::.::"
#define OPERAND		1

static const char help[] =
	"Usage: etekctl [-p NAME] COMMAND [OPTION]...\n"
	"Test, map and draw on a panel that an ETEK LED controller drives.\n"
	"\n"
	"  list               each panel with its chip, size, digits, pixels and LEDs\n"
	"  check              say why a panel is dark, and what a bug report needs\n"
	"  show               draw the panel in the terminal\n"
	"    --watch          and follow it until Ctrl-C\n"
	"  test               light all, each grid and each segment, ramp the\n"
	"                     brightness, then restore the picture\n"
	"  map [FILE]         find the wiring by asking what lights, and write it\n"
	"                     as an overlay; FILE is NAME-mapped.dtso by default\n"
	"  play               show raw pictures from standard input\n"
	"    --fps N          pictures a second, 0.01 to 1000; 25 by default\n"
	"    --gamma G        raise levels to this power, 0.1 to 10; try 2.2\n"
	"    --threshold N    light levels from N up fully and no others, 1 to 255\n"
	"  text [TEXT]        show TEXT, or each line of standard input as it comes\n"
	"    --once           pass it through once, and clear the panel\n"
	"  clock              show the time until Ctrl-C\n"
	"    --12-hour        with hours from 1 to 12\n"
	"    --format FORMAT  as strftime formats it, such as %d for the day\n"
	"    --steady         with a colon that does not blink\n"
	"    --hold SECONDS   leave other programs' text for so long\n"
	"  text and clock, on a matrix:\n"
	"    --color COLOR    a name such as red, or RRGGBB in hex\n"
	"    --font FILE      a BDF, PCF, OTB or TrueType font\n"
	"    --size N         its height in pixels; by default, what fits\n"
	"    --speed N        columns a second, 1 to 200; 15 by default\n"
	"\n"
	"  -p, --panel NAME   the panel to use, if there are several\n"
	"  -h, --help         this text; 'man etekctl' has more\n"
	"      --version      the version\n";

static const struct option long_options[] = {
	{ "panel", required_argument, NULL, 'p' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ "watch", no_argument, NULL, 'w' },
	{ "fps", required_argument, NULL, 'f' },
	{ "gamma", required_argument, NULL, 'g' },
	{ "threshold", required_argument, NULL, 't' },
	{ "once", no_argument, NULL, 'o' },
	{ "12-hour", no_argument, NULL, 'T' },
	{ "format", required_argument, NULL, 'F' },
	{ "steady", no_argument, NULL, 'S' },
	{ "hold", required_argument, NULL, 'H' },
	{ "color", required_argument, NULL, 'c' },
	{ "font", required_argument, NULL, 'n' },
	{ "size", required_argument, NULL, 'z' },
	{ "speed", required_argument, NULL, 's' },
	{ }
};

static double parse_number(const char *option, double least, double most, bool whole)
{
	char *end;
	double number = strtod(optarg, &end);

	if (*end || end == optarg || !(number >= least && number <= most) ||
	    (whole && number != (int)number))
		errx(EXIT_USAGE, "--%s is '%s', must be a %snumber from %g to %g", option, optarg,
		     whole ? "whole " : "", least, most);

	return number;
}

static u32 parse_color(void)
{
	static const struct {
		const char *name;
		u32 color;
	} names[] = {
		{ "red", 0xff0000 }, { "orange", 0xff4000 }, { "yellow", 0xffff00 },
		{ "green", 0x00ff00 }, { "cyan", 0x00ffff }, { "blue", 0x0000ff },
		{ "magenta", 0xff00ff }, { "white", 0xffffff },
	};
	const char *hex = after_prefix(optarg, "#") ?: optarg;
	u32 color = strtoul(hex, NULL, 16);

	for (int i = 0; i < ARRAY_SIZE(names); i++) {
		if (!strcasecmp(optarg, names[i].name))
			return names[i].color;
	}
	if (strspn(hex, "0123456789abcdefABCDEF") != 6 || hex[6] || !color)
		errx(EXIT_USAGE, "--color is '%s', must be %s, or RRGGBB in hex and not black",
		     optarg, "red, orange, yellow, green, cyan, blue, magenta, white");

	return color;
}

static void add_operand(struct options *options, const char *operand)
{
	for (int i = 0; i < MAX_OPERANDS; i++) {
		if (!options->operands[i]) {
			options->operands[i] = operand;
			return;
		}
	}
}

static void parse_option(struct options *options, int letter, const char *word)
{
	switch (letter) {
	case OPERAND:
	case '0' ... '9':
	case '.':
		add_operand(options, word);
		break;
	case 'p':
		options->panel = optarg;
		break;
	case 'w':
		options->watch = true;
		break;
	case 'f':
		options->fps = parse_number("fps", 0.01, 1000, false);
		break;
	case 'g':
		options->gamma = parse_number("gamma", 0.1, 10, false);
		break;
	case 't':
		options->threshold = parse_number("threshold", 1, 255, true);
		break;
	case 'o':
		options->once = true;
		break;
	case 'T':
		options->twelve_hour = true;
		break;
	case 'F':
		options->format = optarg;
		break;
	case 'S':
		options->steady = true;
		break;
	case 'H':
		options->hold = parse_number("hold", 0, DAY_SECONDS, false);
		break;
	case 'c':
		options->color = parse_color();
		break;
	case 'n':
		options->font = optarg;
		break;
	case 'z':
		options->size = parse_number("size", 5, 255, true);
		break;
	case 's':
		options->speed = parse_number("speed", 1, 200, false);
		break;
	case 'V':
		puts("etekctl " ETEKCTL_VERSION);
		exit(EXIT_SUCCESS);
	case 'h':
		fputs(help, stdout);
		exit(EXIT_SUCCESS);
	default:
		errx(EXIT_USAGE, "see 'etekctl --help'; text that starts with '-' goes after '--'");
	}
}

/* Returns only if a command is named. */
void options_parse(struct options *options, int argc, char **argv)
{
	int letter;

	*options = (struct options) { .fps = DEFAULT_FPS };
	while ((letter = getopt_long(argc, argv, SHORT_OPTIONS, long_options, NULL)) != -1) {
		parse_option(options, letter, argv[optind - 1]);
		options->given[letter] = true;
	}
	while (optind < argc)
		add_operand(options, argv[optind++]);

	if (!options->operands[0]) {
		fputs(help, stderr);
		exit(EXIT_USAGE);
	}
	if (options->format && options->twelve_hour)
		errx(EXIT_USAGE, "--format replaces --12-hour; its %%l is the hour from 1 to 12");
	if (options->size && !options->font)
		errx(EXIT_USAGE, "--size needs --font; the built-in font fits itself to the panel");
}

/* Ends the program if an option was given that is not among @letters. */
void options_allow(const struct options *options, const char *letters)
{
	for (const struct option *option = long_options; option->name; option++) {
		if (options->given[option->val] && !strchr(letters, option->val))
			errx(EXIT_USAGE, "%s takes no --%s; see 'etekctl --help'",
			     options->operands[0], option->name);
	}
}
