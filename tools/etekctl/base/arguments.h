/* SPDX-License-Identifier: GPL-2.0-only */
/* What the command line asks for. */

#ifndef ETEKCTL_ARGUMENTS_H
#define ETEKCTL_ARGUMENTS_H

#include "command.h"

struct arguments {
	const struct command *command;
	const char *panel_name;	/* NULL: the only one */
	const char *operand;	/* NULL: none */
};

struct arguments arguments_parse(const struct command * const *commands, int argc, char **argv);

#endif
