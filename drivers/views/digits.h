/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A row of digits that shows text, for the panel and for its fields.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#ifndef ETEK_DIGITS_H
#define ETEK_DIGITS_H

#include <linux/limits.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "../panel/internal.h"
#include "text.h"

#define ETEK_DIGIT_POINT	14
#define ETEK_DIGIT_CELLS	(ETEK_DIGIT_POINT + 1)
#define ETEK_DIGIT_HOLE		U16_MAX

/**
 * struct etek_digit - one digit
 * @glyph: what it shows
 * @cells: the cell of each bar, and at %ETEK_DIGIT_POINT that of the point; or
 *	%ETEK_DIGIT_HOLE for what it lacks
 */
struct etek_digit {
	u16 glyph;
	u16 cells[ETEK_DIGIT_CELLS];
};

/**
 * struct etek_digits - a row of digits
 * @view: its place in the panel
 * @panel: the panel
 * @cdev: the LED device that has its files
 * @scroll_work: takes one step
 * @step_due: when the next step comes unless the panel is paused, in jiffies
 * @step_left: the jiffies until then, as of the last change
 * @scroll_step_ms: the time between steps; 0 stops the text
 * @covers: it hides what lies in its cells while it has a text
 * @has_text: the message was not empty when it was last drawn
 * @level: the level of the lit bars
 * @text: the message and its layout
 * @digit: each digit, from the left
 *
 * The panel's wanted_lock guards @has_text, @level and the glyphs, as a trigger
 * sets the level in an interrupt. The panel's lock guards the rest.
 */
struct etek_digits {
	struct etek_view view;
	struct etek_panel *panel;
	struct led_classdev *cdev;
	struct delayed_work scroll_work;
	unsigned long step_due;
	unsigned long step_left;
	unsigned int scroll_step_ms;
	bool covers;
	bool has_text;
	u8 level;
	struct etek_text text;
	struct etek_digit digit[];
};

/* digits.c */
extern const struct attribute_group etek_digits_group;
int devm_etek_digits_add(struct etek_digits *digits, struct led_classdev *cdev, u8 level);
struct etek_digits *etek_digits_find(struct etek_panel *panel, const struct led_classdev *cdev);
void etek_digits_set_level(struct etek_digits *digits, u8 level);

/* digits-node.c */
struct etek_digits *devm_etek_digits_parse(struct etek_panel *panel, struct fwnode_handle *node,
					   unsigned long *claimed);
int etek_digits_parse_message(struct etek_digits *digits, const struct fwnode_handle *node);

#endif
