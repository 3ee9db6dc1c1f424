/* SPDX-License-Identifier: GPL-2.0-only */
/* Where text goes: a panel's digits, or its matrix. */

#ifndef ETEKCTL_DISPLAY_H
#define ETEKCTL_DISPLAY_H

#include "banner.h"
#include "lines.h"
#include "panel/digits.h"

/* From display_show(), in place of a time */
#define PASSED		0

/* How text looks on a matrix. What is not given is 0. */
struct style {
	u32 color;		/* 0xrrggbb */
	const char *font;
	double size;
	double speed;
};

struct display {
	struct panel *panel;
	bool is_matrix;
	const char *file;
	bool stands_right;	/* text that fits does */
	bool hide_colons;	/* on a matrix; they keep their room */
	struct digits digits;
	int rotation;		/* for which they were read */
	bool is_stopped;	/* the driver is told not to scroll */
	struct font font;
	u32 color;
	int fd;

	s64 step_ns;
	s64 start_ns;		/* of this round of scrolling; 0: it has not begun */
	s64 due_ns;		/* of its next step */
	bool start_was_shown;

	/* What was written last. */
	char *message;
	struct picture picture;
};

bool display_wants_matrix(const struct panel *panel, const struct style *style);
void display_init(struct display *display, struct panel *panel, const struct style *style);
char *display_convert(const struct display *display, const char *text);
bool display_fits(struct display *display, const char *text);
s64 display_show(struct display *display, const char *text, s64 until_ns);
void display_write_message(struct display *display, const char *text);
struct banner display_banner(struct display *display, const char *text);
void display_write_picture(struct display *display);

#endif
