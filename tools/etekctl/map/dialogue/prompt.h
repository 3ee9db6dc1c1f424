/* SPDX-License-Identifier: GPL-2.0-only */
/* Lights and prints a question. One that is animated returns when there is an answer to read. */

#ifndef ETEKCTL_PROMPT_H
#define ETEKCTL_PROMPT_H

#include <stdbool.h>

#include "map/inference/planner.h"
#include "map/wiring.h"

void prompt_panel_type(const struct wiring *wiring);
void prompt_group(const struct wiring *wiring, const bool *group);
void prompt_cell(const struct wiring *wiring, int index);
void prompt_guess(const struct wiring *known, const struct question *question);
void print_findings(const struct wiring *wiring);
void prompt_write(const struct wiring *wiring);

#endif
