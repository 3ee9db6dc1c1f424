/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Tests whether a real ET614x behaves as we assume where its datasheet is unclear.
 * Documentation/hardware.md lists these assumptions as "inferred readings".
 */

#ifndef ETEKCTL_READINGS_H
#define ETEKCTL_READINGS_H

#include "check/shared/subjects.h"

enum reading {
	READS_AWAKE,
	RESET_DARKENS,
	READS_IN_SHUTDOWN,
	CONTROLS_READ_BACK,
	ID_IGNORES_WRITES,
	SURVIVES_SHUTDOWN,
	RESET_ACKNOWLEDGED,
	RESET_TIME,
	POWER_ON_TIME,
	NUM_READINGS
};

struct et614x {
	int fd;				/* of its bus */
	unsigned int address;
	/* Returns why the chip must now be left alone, or NULL. */
	const char *(*disturbance)(const struct panel *panel);
	const struct panel *panel;

	s64 began_ns, ended_ns;		/* of the last transfer */
	const char *stopped;		/* why no more is tried */
	enum { NOT_SEEN, CONFIRMED, NOT_CONFIRMED } verdicts[NUM_READINGS];
	const char *why_not_seen[NUM_READINGS];
};

void readings_try_lit(struct et614x *chip);
void readings_try_dark(struct et614x *chip);
void readings_note(const struct et614x *chip, struct subject *subject);

#endif
