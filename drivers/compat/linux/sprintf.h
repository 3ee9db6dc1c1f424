/* SPDX-License-Identifier: GPL-2.0-only */
/* Split from kernel.h in Linux 6.6. */
#include <linux/kernel.h>
