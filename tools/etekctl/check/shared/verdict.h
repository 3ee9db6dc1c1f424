/* SPDX-License-Identifier: GPL-2.0-only */
/* The cause and the cure of a fault, and the notes beside them. */

#ifndef ETEKCTL_VERDICT_H
#define ETEKCTL_VERDICT_H

#include "subjects.h"

bool blame(struct subject *subject, const char *cause, const char *cure);
void note(struct subject *subject, const char *heading, const char *text);
void not_seen(struct subject *subject, const char *what);
void print_verdict(const struct subject *subject);

#endif
