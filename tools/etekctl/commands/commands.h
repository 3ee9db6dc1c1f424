/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands, each in the file of its name. check and map have folders of their own. */

#ifndef ETEKCTL_COMMANDS_H
#define ETEKCTL_COMMANDS_H

#include "base/command.h"

extern const struct command list_command;
extern const struct command check_command;
extern const struct command show_command;
extern const struct command test_command;
extern const struct command map_command;
extern const struct command play_command;
extern const struct command text_command;
extern const struct command clock_command;

#endif
