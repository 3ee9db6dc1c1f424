/* SPDX-License-Identifier: GPL-2.0-only */
/* What the user types. */

#ifndef ETEKCTL_ANSWER_H
#define ETEKCTL_ANSWER_H

#include <stdbool.h>

#include "base/types.h"
#include "map/wiring.h"

bool answer_wait(int other_fd, s64 deadline_ns);
const char *answer_read(void);
bool answer_is(const char *answer, const char *word);

/* These say what is wrong with an answer before they return false. */
bool answer_parse_yes_no(const char *answer, bool *yes);
bool answer_parse_digits(const char *answer, struct wiring *wiring);
bool answer_parse_cell(const char *answer, const struct wiring *wiring, struct cell *cell);
bool answer_check_unused(const struct wiring *wiring, const char *answer, int taken_by);

#endif
