/* SPDX-License-Identifier: GPL-2.0-only */
/* Which cell is which part of which digit. */

#ifndef ETEKCTL_DIGITS_H
#define ETEKCTL_DIGITS_H

#include "panel.h"
#include "views/layout.h"

#define MAX_DIGITS	ETEK_MAX_DIGITS
#define MAX_SEGMENTS	14
#define MAP_CHARACTERS	128
#define NO_CELL		(-1)

/* A digit's parts are its segments and then, at index @segments, its point. */
struct digits {
	int count;
	int segments;
	bool all_have_points;	/* once read */
	u16 glyphs[MAP_CHARACTERS];	/* as seen, and only if a bar is missing */
	s16 cell[MAX_DIGITS][MAX_SEGMENTS + 1];
};

void digits_init(struct digits *digits, int count, int segments);
void digits_assume(struct digits *digits, const struct panel *panel, bool have_points);
void digits_read(struct digits *digits, const struct panel *panel);
void digits_read_as_seen(struct digits *digits, const struct panel *panel);
bool digits_have_point(const struct digits *digits, int digit);
u16 digits_missing_bars(const struct digits *digits, int digit);
const char *digits_part_name(const struct digits *digits, int part);
int digits_known_segments(const struct digits *digits, int digit);
bool digits_complete(const struct digits *digits);
void digits_draw(const struct digits *digits, const u8 *frame);
void digits_draw_legend(const struct digits *digits, const char * const *captions);

#endif
