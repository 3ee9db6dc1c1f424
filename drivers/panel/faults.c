// SPDX-License-Identifier: GPL-2.0-only
/* Keeps the log of faults short. */

#include <linux/export.h>
#include <linux/ratelimit.h>

#include "panel.h"

/**
 * etek_fault_needs_logging() - decide whether to log a fault's start or end
 * @panel: the panel
 * @logged: the fault's start is in the log and its end is not; kept up to date
 * @error: the result of the latest attempt
 *
 * A flaky bus has faults without end, so only a few a minute are logged. One
 * that was held back and lasts is logged at a later attempt.
 *
 * Return: true if the caller should log @error, or the recovery if that is 0.
 */
bool etek_fault_needs_logging(struct etek_panel *panel, bool *logged, int error)
{
	if (*logged == !!error || (error && !__ratelimit(&panel->fault_limit)))
		return false;

	*logged = error;

	return true;
}
EXPORT_SYMBOL_NS_GPL(etek_fault_needs_logging, "ETEK_PANEL");

/**
 * etek_chip_name() - name a chip in a message
 * @panel: the panel
 * @chip: one of its chips
 *
 * Return: "the chip" if there is only one, else "the second chip" or the like.
 */
const char *etek_chip_name(const struct etek_panel *panel, unsigned int chip)
{
	static const char * const names[ETEK_MAX_CHIPS] = {
		"the first chip", "the second chip", "the third chip", "the fourth chip",
	};

	return panel->num_chips > 1 ? names[chip] : "the chip";
}
EXPORT_SYMBOL_NS_GPL(etek_chip_name, "ETEK_PANEL");
