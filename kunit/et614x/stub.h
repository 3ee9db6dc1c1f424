/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A regmap stub with a clock and faults, and chip models beneath it. The driver
 * probes as it does on a board, and is handed the stub in place of I2C.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#ifndef ET614X_KUNIT_STUB_H
#define ET614X_KUNIT_STUB_H

#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/regmap.h>
#include <linux/wait.h>

#include "helpers.h"
#include "models/models.h"

#define STUB_CHIPS	2

/* The cells of an ET6144, as a chip whose state is not known gets them. */
#define ALL_CELLS	"10+19 23+25 3c+25 55+25 6e+25 87+25 "

/**
 * struct et614x_traffic - what went over the bus
 * @log: "00?4" for a read of 4 registers, "00=d8" for a short write and "10+72"
 *	for a long one. "B" comes before a transfer to 0x33, and "!" after one
 *	that failed.
 * @transfers: their number
 * @clocks: their length on an I2C bus
 * @longest_clocks: the length of the longest
 * @first: when the first began
 */
struct et614x_traffic {
	char log[512];
	unsigned int transfers;
	unsigned int clocks;
	unsigned int longest_clocks;
	ktime_t first;
};

enum et614x_stub_bus { STUB_I2C, STUB_32_BYTES, STUB_SINGLE_BYTES };

struct et614x_stub_chip {
	struct et614x_stub *stub;
	struct emu_et614x model;
	struct regmap *regmap;
};

/**
 * struct et614x_stub - the state of a test
 * @part: the name to probe
 * @chips: the chips at 0x32 and 0x33
 * @picture: what et614x_stub_show() sends
 * @panel: the driver's panel, or NULL if it is not bound
 * @fail_in: this transfer from now is the first to fail; 0 for none
 * @fail_count: so many in a row fail
 * @fail_bytes: a write that fails still delivers so many bytes
 * @bus: how long a write the bus says that it takes
 * @refuse_above: the limit that it has without saying so, or 0
 * @refuse_all: writes give -EINVAL, whatever their length
 * @foreign: every register reads as 0x23, which is no ET614x's ID
 * @too_early: the transfers that came while a chip was starting or resetting
 * @violations: the rules that were broken
 * @lock: guards the chips and @traffic against the driver's workers
 * @wait: is woken by each transfer
 * @traffic: the traffic since et614x_stub_take()
 * @taken: what that returned
 * @adapter: carries the clients, but no transfer
 * @node: the description
 * @client: the device, or NULL
 */
struct et614x_stub {
	const char *part;
	struct et614x_stub_chip chips[STUB_CHIPS];
	struct etek_picture picture;
	struct etek_panel *panel;

	unsigned int fail_in;
	unsigned int fail_count;
	unsigned int fail_bytes;
	enum et614x_stub_bus bus;
	unsigned int refuse_above;
	bool refuse_all;
	bool foreign;

	unsigned int too_early;
	struct emu_violations violations;
	struct mutex lock;		/* guards chips and traffic */
	wait_queue_head_t wait;
	struct et614x_traffic traffic;
	struct et614x_traffic taken;

	struct i2c_adapter adapter;
	struct software_node node;
	struct i2c_client *client;
};

extern const struct property_entry et614x_stub_two_chips[];

int et614x_stub_init(struct kunit *test);
void et614x_stub_exit(struct kunit *test);
void et614x_stub_fit(struct et614x_stub *stub, enum emu_et614x_type type);
void et614x_stub_power_on(struct et614x_stub *stub);
bool et614x_stub_try_probe(struct kunit *test, const struct property_entry *properties);
struct et614x_stub *et614x_stub_probe(struct kunit *test, const struct property_entry *properties);
void et614x_stub_remove(struct et614x_stub *stub);
void et614x_stub_fail(struct et614x_stub *stub, unsigned int transfer, unsigned int count);
const struct et614x_traffic *et614x_stub_take(struct et614x_stub *stub);
const struct et614x_traffic *et614x_stub_wait(struct kunit *test);
const struct et614x_traffic *et614x_stub_show(struct kunit *test);
void et614x_stub_expect_picture(struct kunit *test);

#endif
