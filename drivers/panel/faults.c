// SPDX-License-Identifier: GPL-2.0-only
/* Keeps the log of faults short. */

#include <linux/export.h>
#include <linux/ratelimit.h>

#include "panel.h"

/*
 * Returns whether to log @error, or the recovery if that is 0; @logged keeps the
 * state. A flaky bus has faults without end, so only a few a minute are logged.
 * One that was held back and lasts is logged at a later attempt.
 */
bool etek_fault_needs_logging(struct etek_panel *panel, bool *logged, int error)
{
	if (*logged == !!error || (error && !__ratelimit(&panel->fault_limit)))
		return false;

	*logged = error;

	return true;
}
EXPORT_SYMBOL_NS_GPL(etek_fault_needs_logging, "ETEK_PANEL");

const char *etek_chip_name(const struct etek_panel *panel, unsigned int chip)
{
	static const char * const names[ETEK_MAX_CHIPS] = {
		"the first chip", "the second chip", "the third chip", "the fourth chip",
	};

	return panel->num_chips > 1 ? names[chip] : "the chip";
}
EXPORT_SYMBOL_NS_GPL(etek_chip_name, "ETEK_PANEL");
