/* SPDX-License-Identifier: GPL-2.0-only */
/* The texts of --help. Each list of commands ends with NULL. */

#ifndef ETEKCTL_HELP_H
#define ETEKCTL_HELP_H

#include <stdio.h>

#include "command.h"

void help_for_program(FILE *stream, const struct command * const *commands);
void help_for_command(const struct command *command);

#endif
