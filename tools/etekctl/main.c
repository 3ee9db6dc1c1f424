// SPDX-License-Identifier: GPL-2.0-only
/* etekctl: runs the command that its command line names. */

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/util.h"
#include "base/wait.h"
#include "commands/commands.h"

static const struct command {
	const char *name;
	void (*run)(const struct options *options);
	const char *options;	/* their letters in options.c */
	enum { NO_OPERAND, FILE_OPERAND, TEXT_OPERAND } operand;
} commands[] = {
	{ "list", command_list, "p", NO_OPERAND },
	{ "check", command_check, "p", NO_OPERAND },
	{ "show", command_show, "pw", NO_OPERAND },
	{ "test", command_test, "p", NO_OPERAND },
	{ "map", command_map, "p", FILE_OPERAND },
	{ "play", command_play, "pfgt", NO_OPERAND },
	{ "text", command_text, "pocnzs", TEXT_OPERAND },
	{ "clock", command_clock, "pTFSHcnzs", NO_OPERAND },
};

static const struct command *find_command(const char *name)
{
	for (int i = 0; i < ARRAY_SIZE(commands); i++) {
		if (streq(commands[i].name, name))
			return &commands[i];
	}
	errx(EXIT_USAGE, "there is no command '%s'; see 'etekctl --help'", name);
}

int main(int argc, char **argv)
{
	const struct command *command;
	const char * const *operand;
	struct options options;

	options_parse(&options, argc, argv);
	operand = options.operands;
	command = find_command(*operand++);
	options_allow(&options, command->options);

	if (command->operand == FILE_OPERAND)
		options.file = *operand++;
	if (command->operand == TEXT_OPERAND)
		options.text = *operand++;
	if (*operand)
		errx(EXIT_USAGE, "%s does not expect '%s'; %s", command->name, *operand,
		     options.text ? "put the whole text in quotes" : "see 'etekctl --help'");

	catch_signals();
	command->run(&options);
	if ((fflush(stdout) || ferror(stdout)) && errno != EPIPE)
		err(EXIT_FAILURE, "cannot write to standard output");

	return EXIT_SUCCESS;
}
