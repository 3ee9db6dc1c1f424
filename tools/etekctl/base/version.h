/* SPDX-License-Identifier: GPL-2.0-only */
/* The version number of etekctl. */

#ifndef ETEKCTL_VERSION_H
#define ETEKCTL_VERSION_H

/* rules.mk takes it from dkms.conf. */
#ifndef ETEKCTL_VERSION
#define ETEKCTL_VERSION	"(unknown version)"
#endif

#endif
