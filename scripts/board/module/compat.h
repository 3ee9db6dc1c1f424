/* SPDX-License-Identifier: GPL-2.0-only */
/* All that the board needs on older kernels. */
#ifndef ETEK_BOARD_COMPAT_H
#define ETEK_BOARD_COMPAT_H

#include <linux/of.h>
#include <linux/version.h>

#if LINUX_VERSION_MAJOR == 6 && LINUX_VERSION_PATCHLEVEL < 6
#define of_overlay_fdt_apply(fdt, size, id, base) of_overlay_fdt_apply(fdt, size, id)
#endif

#endif
