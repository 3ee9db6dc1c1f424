/* SPDX-License-Identifier: GPL-2.0-only */
/* What a bug report needs. */

#ifndef ETEKCTL_REPORT_H
#define ETEKCTL_REPORT_H

#include "check/shared/subjects.h"

void print_report(const struct subject *subjects);

#endif
