/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that the models need on older kernels.
 *
 * Copyright (C) 2026 The etek-leds project
 */
#ifndef ETEK_MODELS_COMPAT_H
#define ETEK_MODELS_COMPAT_H

#include <linux/version.h>

#if LINUX_VERSION_MAJOR == 6 && LINUX_VERSION_PATCHLEVEL < 17
/*
 * gpio_chip.set returned void. The macro renames the definition in pins.c, and
 * puts before it a wrapper with the old name, which the gpio_chip is given.
 */
#define emu_pins_set(...)					\
	emu_pins_set_rv(__VA_ARGS__);				\
	static void emu_pins_set(__VA_ARGS__)			\
	{							\
		emu_pins_set_rv(gc, offset, value);		\
	}							\
	static int emu_pins_set_rv(__VA_ARGS__)
#endif

#endif
