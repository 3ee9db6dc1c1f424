// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds out why the driver has not bound to a device, although it is loaded and the probe is
 * not deferred.
 */

#include <string.h>
#include <syslog.h>

#include "base/sysfs.h"
#include "base/util.h"
#include "check.h"

/*
 * A failed probe logs one error, as a rule through dev_err_probe(). The driver
 * core adds a line of its own, but not for ENXIO. Any other last word of the
 * driver's means that a later probe went well.
 */
static const struct record *find_failure(const struct subject *subject)
{
	const char *older_words = formatted("%s: probe of %s failed", subject->module,
					    last_part(subject->device, '/'));
	const struct record *cores = NULL;

	for (const struct record *record = log_newest(); record; record = record->older) {
		const char *message = log_message(record, subject);

		if (after_prefix(record->text, older_words) ||
		    (message && after_prefix(message, "probe with driver"))) {
			if (cores)
				break;
			cores = record;
		} else if (message && record->level != LOG_WARNING) {
			return after_prefix(message, "error -") ||
			       (cores && record->level == LOG_ERR) ? record : cores;
		}
	}

	return cores;
}

/* At boot, the driver looks for its chips after the probe, and stays bound if that fails. */
bool check_detection(struct subject *subject)
{
	const struct record *failure = find_failure(subject);
	const char *message = failure ? log_message(failure, subject) : NULL;
	const char *name = last_part(subject->device, '/');

	if (!message || !after_prefix(message, "error -"))
		return false;

	return blame(subject, join("the driver did not find its chip", ":\n", failure->text),
		     formatted("%s;\nthen reboot, or write %s to unbind and to bind,\n"
			       "in /sys/bus/%s/drivers/%s", cure_for_message(message), name,
			       subject->bus, subject->module));
}

bool check_probe(struct subject *subject)
{
	const struct record *failure;
	const char *again, *cause, *cure;

	if (subject->panel)
		return false;
	if (driver_of(subject->device))
		return blame(subject, "the probe has not ended", "run this again in a moment");

	again = formatted("probe again:\necho %s | sudo tee /sys/bus/%s/drivers/%s/bind",
			  last_part(subject->device, '/'), subject->bus, subject->module);
	failure = find_failure(subject);
	if (!failure) {
		log_note_gap(subject);
		return blame(subject, log_gap() ? "the probe failed, or the device was unbound" :
						  "the device was unbound, or never probed", again);
	}

	/* A probe that succeeds logs nothing. It removes this file, for good. */
	cause = sysfs_exists(subject->device, "waiting_for_supplier") ? "the probe failed" :
		"the device was unbound, or else this probe was its last";
	cure = cure_for_message(log_message(failure, subject) ?: "");

	return blame(subject, join(cause, ":\n", failure->text),
		     formatted("%s;\nthen reboot, or %s", cure, again));
}
