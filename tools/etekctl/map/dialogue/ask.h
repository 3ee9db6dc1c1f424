/* SPDX-License-Identifier: GPL-2.0-only */
/* Asks one question, and records its answer. */

#ifndef ETEKCTL_ASK_H
#define ETEKCTL_ASK_H

#include "map/inference/planner.h"

enum outcome { ANSWERED, REPEAT, UNDO, FINISHED };

/* Changes @planner only if the outcome is ANSWERED. */
enum outcome ask_question(struct planner *planner, const struct question *question, int keys_fd);

#endif
