/* SPDX-License-Identifier: GPL-2.0-only */
/* Where text goes: a panel's digits, or its matrix. */

#ifndef ETEKCTL_DISPLAY_H
#define ETEKCTL_DISPLAY_H

#include "digits.h"
#include "font.h"
#include "lines.h"
#include "options.h"
#include "picture.h"

struct display {
	struct panel *panel;
	bool is_matrix;
	const char *file;
	bool hide_colons;	/* on a matrix; they keep their room */
	s64 start_ns;		/* of the scrolling */

	struct digits digits;
	struct font font;
	u32 color;
	s64 step_ns;
	int fd;
	/* What was written last. */
	char *message;
	struct picture picture;
};

void display_init(struct display *display, struct panel *panel, const struct options *options);
char *display_convert(const struct display *display, const char *text);
bool display_fits(struct display *display, const char *text);
s64 display_show(struct display *display, const char *text);
void display_pass(struct display *display, const char *text);
void display_write_message(struct display *display, const char *text);
void display_close(struct display *display);
bool display_has_foreign_text(const struct display *display);

#endif
