// SPDX-License-Identifier: GPL-2.0-only
/* etekctl: runs the command that its command line names. */

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/arguments.h"
#include "base/wait.h"
#include "commands/commands.h"

/* In the order of the help */
static const struct command * const commands[] = {
	&list_command, &check_command, &show_command, &test_command, &map_command,
	&play_command, &text_command, &clock_command, NULL
};

int main(int argc, char **argv)
{
	struct arguments arguments = arguments_parse(commands, argc, argv);

	catch_signals();
	arguments.command->run(arguments.panel_name, arguments.operand);
	if ((fflush(stdout) || ferror(stdout)) && errno != EPIPE)
		err(EXIT_FAILURE, "cannot write to standard output");

	return EXIT_SUCCESS;
}
