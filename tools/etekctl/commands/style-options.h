/* SPDX-License-Identifier: GPL-2.0-only */
/* The options that text and clock share: how text looks on a matrix. */

#ifndef ETEKCTL_STYLE_OPTIONS_H
#define ETEKCTL_STYLE_OPTIONS_H

#include "base/command.h"
#include "render/display.h"

extern const struct command_option color_option, font_option, size_option, speed_option;

const struct style *style_from_options(void);

#endif
