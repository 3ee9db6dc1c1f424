// SPDX-License-Identifier: GPL-2.0-only
/*
 * Helpers for logging faults: a rate limit, and the chips' names in messages.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/export.h>
#include <linux/ratelimit.h>

#include "panel.h"

/**
 * etek_fault_needs_logging() - decide whether a fault, or its end, is news
 * @panel: the panel, all of whose faults share one rate limit
 * @logged: whether the log says that this part has failed; updated here
 * @error: the result of the latest attempt
 *
 * A flaky bus has faults without end, so only a few a minute are logged. One
 * that was held back and lasts is logged at a later attempt.
 *
 * Context: Any. The caller keeps other users away from @logged.
 * Return: true if the caller is to log @error, or the recovery if that is 0.
 */
bool etek_fault_needs_logging(struct etek_panel *panel, bool *logged, int error)
{
	bool failed = error;

	if (*logged == failed)
		return false;
	if (failed && !__ratelimit(&panel->fault_limit))
		return false;

	*logged = failed;

	return true;
}
EXPORT_SYMBOL_NS_GPL(etek_fault_needs_logging, "ETEK_PANEL");

/**
 * etek_chip_name() - name a chip for the log
 * @panel: the panel
 * @chip: the chip's index
 *
 * Context: Any.
 * Return: "the chip", or words such as "the second chip" if there are several.
 */
const char *etek_chip_name(const struct etek_panel *panel, unsigned int chip)
{
	static const char * const names[ETEK_MAX_CHIPS] = {
		"the first chip", "the second chip", "the third chip", "the fourth chip",
	};

	return panel->num_chips > 1 ? names[chip] : "the chip";
}
EXPORT_SYMBOL_NS_GPL(etek_chip_name, "ETEK_PANEL");
