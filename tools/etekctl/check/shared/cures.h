/* SPDX-License-Identifier: GPL-2.0-only */
/* What to do about the drivers' errors. */

#ifndef ETEKCTL_CURES_H
#define ETEKCTL_CURES_H

const char *cure_for_message(const char *message);

#endif
