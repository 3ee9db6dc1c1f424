/* SPDX-License-Identifier: GPL-2.0-only */
/* How a command describes itself: its options, its help and its work. */

#ifndef ETEKCTL_COMMAND_H
#define ETEKCTL_COMMAND_H

#include "types.h"

#define MAX_COMMAND_OPTIONS	12

/* Exactly one of @flag, @text, @number and @parse takes it. */
struct command_option {
	const char *name;
	const char *value;	/* its name in the help; NULL for a flag */
	const char *help;

	bool *flag;
	const char **text;
	double *number;
	double least, most;
	bool whole;
	void (*parse)(const char *value);
};

struct command {
	const char *name;
	const char *operand;	/* its name in the help, if it may have one */
	const char *summary;
	const char *example;
	/* Ends with NULL. Commands may share an option. */
	const struct command_option *options[MAX_COMMAND_OPTIONS + 1];
	/* Either is NULL if the command line does not give it. */
	void (*run)(const char *panel_name, const char *operand);
};

#endif
