/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The fixture of the three-wire suites: chip models on GPIO lines, and functions that connect
 * the driver to them.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#ifndef ET1616_KUNIT_RIG_H
#define ET1616_KUNIT_RIG_H

#include <linux/prandom.h>
#include <linux/property.h>

#include "et1616/et1616.h"
#include "helpers.h"
#include "models/models.h"

#define RIG_CHIPS	2

/**
 * struct et1616_rig - the state of a test
 * @host: collects the broken rules
 * @pins: the GPIO controller
 * @wires: the chips, which share CLK and DIO
 * @variant: what the driver is told that they are
 * @open_drain: the description says that DIO is open drain
 * @et1616: the driver's state
 * @picture: what the test sends
 * @now: the time, for a test that has its own clock
 * @step_ns: how far that clock moves each time that the driver reads it
 * @tick_ns: the driver sees it only in ticks of this length
 * @stall_ns: some GPIO calls take up to this long
 * @random: picks those calls
 * @controller: the description of @pins
 * @log: what et1616_rig_sent() returned
 */
struct et1616_rig {
	struct emu_host host;
	struct emu_pins pins;
	struct emu_wire wires[RIG_CHIPS];
	const struct et1616_variant *variant;
	bool open_drain;

	struct et1616 *et1616;
	struct etek_picture picture;

	u64 now;
	u32 step_ns;
	u32 tick_ns;
	u32 stall_ns;
	struct rnd_state random;

	struct software_node controller;
	char log[256];
};

const struct et1616_variant *et1616_rig_variant(struct kunit *test, const char *name);
struct et1616_rig *et1616_rig_create(struct kunit *test, enum emu_wire_type type,
				     unsigned int chips);
void et1616_rig_exit(struct kunit *test);
struct et1616_bus *et1616_rig_try_bitbang(struct kunit *test, u32 hz);
void et1616_rig_bitbang(struct kunit *test, u32 hz, unsigned int grids);
struct device *et1616_rig_probe_gpio(struct kunit *test);
void et1616_rig_attach(struct kunit *test, struct device *dev);
const char *et1616_rig_sent(struct et1616_rig *rig, unsigned int chip);
int et1616_rig_update(struct et1616_rig *rig, unsigned int chip, const struct etek_picture *shown);
int et1616_rig_read_keys(struct et1616_rig *rig, unsigned int chip, u8 held);

#endif
