// SPDX-License-Identifier: GPL-2.0-only
/* Prints the text of --help. The completion for bash parses this output. */

#include <ctype.h>
#include <stdio.h>

#include "help.h"
#include "util.h"

#define ROW	"  %-18s %s\n"

static void print_common_options(FILE *stream)
{
	fprintf(stream, ROW, "-p, --panel NAME", "the panel to use, if there are several");
	fprintf(stream, ROW, "-h, --help", "this text; 'man etekctl' has more");
}

static char *with_operand(const struct command *command, const char *between)
{
	if (!command->operand)
		return join(command->name, between, "");

	return formatted("%s%s [%s]", command->name, between, command->operand);
}

void help_for_program(FILE *stream, const struct command * const *commands)
{
	fputs("Usage: etekctl [-p NAME] COMMAND [OPTION]...\n"
	      "Test, map and draw on a panel that an ETEK LED controller drives.\n\n", stream);
	for (; *commands; commands++)
		fprintf(stream, ROW, with_operand(*commands, ""), (*commands)->summary);

	fputc('\n', stream);
	print_common_options(stream);
	fprintf(stream, ROW, "--version", "the version");
	fputs("\n'etekctl COMMAND --help' lists the options of a command.\n", stream);
}

void help_for_command(const struct command *command)
{
	printf("Usage: etekctl %s\n", with_operand(command, " [OPTION]..."));
	printf("%c%s.\n\n", toupper(*command->summary), command->summary + 1);

	for (int i = 0; command->options[i]; i++) {
		const struct command_option *option = command->options[i];

		printf(ROW, formatted("--%s %s", option->name, option->value ?: ""), option->help);
	}
	print_common_options(stdout);
	printf("\nExample:\n  %s\n", command->example);
}
