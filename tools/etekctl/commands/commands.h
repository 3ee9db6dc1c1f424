/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands, each in the file of its name. */

#ifndef ETEKCTL_COMMANDS_H
#define ETEKCTL_COMMANDS_H

#include "base/options.h"

void command_list(const struct options *options);
void command_check(const struct options *options);
void command_show(const struct options *options);
void command_test(const struct options *options);
void command_map(const struct options *options);
void command_play(const struct options *options);
void command_text(const struct options *options);
void command_clock(const struct options *options);

#endif
