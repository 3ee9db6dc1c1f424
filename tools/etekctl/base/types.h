/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's names for integers, as in the drivers. */

#ifndef ETEKCTL_TYPES_H
#define ETEKCTL_TYPES_H

#include <linux/types.h>
#include <stdbool.h>
#include <stdint.h>

typedef __u8 u8;
typedef __s16 s16;
typedef __u16 u16;
typedef __u32 u32;
typedef __s64 s64;

#endif
