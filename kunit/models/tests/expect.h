/* SPDX-License-Identifier: GPL-2.0-only */
/* Copyright (C) 2026 The etek-leds project */
#ifndef ETEK_MODELS_EXPECT_H
#define ETEK_MODELS_EXPECT_H

#include <kunit/test.h>
#include <linux/string.h>

#include "../models.h"

/* The first broken rule mentions @text; with NULL, none is broken. */
static inline void expect_first(struct kunit *test, struct emu_violations *violations,
				const char *text)
{
	const char *first = violations->text[0];

	if (text)
		KUNIT_EXPECT_TRUE_MSG(test, strstr(first, text), "got '%s'", first);
	else
		KUNIT_EXPECT_EQ_MSG(test, violations->count, 0, "got '%s'", first);
}

#endif
