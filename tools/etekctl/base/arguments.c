// SPDX-License-Identifier: GPL-2.0-only
/*
 * Parses the command line. An option may come before its command, so the options of all
 * commands are parsed as one list. Those that the chosen command does not take are refused
 * afterwards.
 */

#include <err.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>

#include "arguments.h"
#include "help.h"
#include "util.h"
#include "version.h"

/* The leading '-' hands us operands as option 1. The digits catch text such as -5.2. */
#define SHORT_OPTIONS	"-hp:0::1::2::3::4::5::6::7::8::9::.::"
#define OPERAND		1
/* getopt_long() returns this for the first of the commands' options, and counts on. */
#define FIRST_OPTION	256
#define MAX_OPTIONS	64
/* The command, its operand, and the first that is too many */
#define MAX_WORDS	3

static const struct option common_options[] = {
	{ "panel", required_argument, NULL, 'p' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
};

struct parser {
	const struct command * const *commands;
	const struct command_option *options[MAX_OPTIONS];
	bool given[MAX_OPTIONS];
	int num_options;
	struct option names[MAX_OPTIONS + ARRAY_SIZE(common_options) + 1];
	int num_names;
	const char *words[MAX_WORDS];
	const char *panel_name;
};

static void add_option(struct parser *parser, const struct command_option *option)
{
	struct option name = {
		.name = option->name,
		.has_arg = option->value ? required_argument : no_argument,
		.val = FIRST_OPTION + parser->num_options,
	};

	for (int i = 0; i < parser->num_options; i++) {
		if (parser->options[i] == option)
			return;
	}
	if (parser->num_options == MAX_OPTIONS)
		errx(EXIT_FAILURE, "the commands have more than %d options", MAX_OPTIONS);

	parser->options[parser->num_options++] = option;
	parser->names[parser->num_names++] = name;
}

static void list_options(struct parser *parser)
{
	for (int i = 0; i < ARRAY_SIZE(common_options); i++)
		parser->names[parser->num_names++] = common_options[i];

	for (const struct command * const *command = parser->commands; *command; command++) {
		for (int i = 0; (*command)->options[i]; i++)
			add_option(parser, (*command)->options[i]);
	}
}

/* Returns NULL unless the first word so far is a command. */
static const struct command *find_command(const struct parser *parser)
{
	for (const struct command * const *command = parser->commands; *command; command++) {
		if (streq((*command)->name, parser->words[0] ?: ""))
			return *command;
	}

	return NULL;
}

static void add_word(struct parser *parser, const char *word)
{
	for (int i = 0; i < MAX_WORDS; i++) {
		if (!parser->words[i]) {
			parser->words[i] = word;
			return;
		}
	}
}

static double parse_number(const struct command_option *option, const char *value)
{
	char *end;
	double number = strtod(value, &end);

	if (*end || end == value || !(number >= option->least && number <= option->most) ||
	    (option->whole && number != (int)number))
		errx(EXIT_USAGE, "--%s is '%s', must be a %snumber from %g to %g", option->name,
		     value, option->whole ? "whole " : "", option->least, option->most);

	return number;
}

static void take_option(const struct command_option *option, const char *value)
{
	if (option->flag)
		*option->flag = true;
	else if (option->text)
		*option->text = value;
	else if (option->number)
		*option->number = parse_number(option, value);
	else
		option->parse(value);
}

static void take(struct parser *parser, int found, const char *word)
{
	const struct command *command = find_command(parser);

	switch (found) {
	case OPERAND:
	case '0' ... '9':
	case '.':
		add_word(parser, word);
		break;
	case 'p':
		parser->panel_name = optarg;
		break;
	case 'V':
		puts("etekctl " ETEKCTL_VERSION);
		exit(EXIT_SUCCESS);
	case 'h':
		if (command)
			help_for_command(command);
		else
			help_for_program(stdout, parser->commands);
		exit(EXIT_SUCCESS);
	case FIRST_OPTION ... FIRST_OPTION + MAX_OPTIONS - 1:
		parser->given[found - FIRST_OPTION] = true;
		take_option(parser->options[found - FIRST_OPTION], optarg);
		break;
	default:
		errx(EXIT_USAGE, "see 'etekctl %s--help'; %s",
		     command ? join(command->name, " ", "") : "",
		     "text that starts with '-' goes after '--'");
	}
}

static bool has_option(const struct command *command, const struct command_option *option)
{
	for (int i = 0; command->options[i]; i++) {
		if (command->options[i] == option)
			return true;
	}

	return false;
}

static void refuse_extra_arguments(const struct parser *parser, const struct command *command)
{
	const char *extra = parser->words[command->operand ? 2 : 1];

	for (int i = 0; i < parser->num_options; i++) {
		if (parser->given[i] && !has_option(command, parser->options[i]))
			errx(EXIT_USAGE, "%s takes no --%s; see 'etekctl %s --help'", command->name,
			     parser->options[i]->name, command->name);
	}

	if (extra && command->operand)
		errx(EXIT_USAGE, "%s does not expect '%s'; put the whole %s in quotes",
		     command->name, extra, command->operand);
	if (extra)
		errx(EXIT_USAGE, "%s does not expect '%s'; see 'etekctl %s --help'", command->name,
		     extra, command->name);
}

/* Sets each option's variable. Returns only if a command is to be run. */
struct arguments arguments_parse(const struct command * const *commands, int argc, char **argv)
{
	struct parser parser = { .commands = commands };
	const struct command *command;
	int found;

	list_options(&parser);
	while ((found = getopt_long(argc, argv, SHORT_OPTIONS, parser.names, NULL)) != -1)
		take(&parser, found, argv[optind - 1]);
	while (optind < argc)
		add_word(&parser, argv[optind++]);

	if (!parser.words[0]) {
		help_for_program(stderr, commands);
		exit(EXIT_USAGE);
	}
	command = find_command(&parser);
	if (!command)
		errx(EXIT_USAGE, "there is no command '%s'; see 'etekctl --help'", parser.words[0]);
	refuse_extra_arguments(&parser, command);

	return (struct arguments) {
		.command = command, .panel_name = parser.panel_name, .operand = parser.words[1],
	};
}
