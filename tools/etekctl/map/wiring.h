/* SPDX-License-Identifier: GPL-2.0-only */
/* The record of a panel's wiring, which is filled in from the user's answers. */

#ifndef ETEKCTL_WIRING_H
#define ETEKCTL_WIRING_H

#include <stdbool.h>

#include "matrix.h"
#include "panel/digits.h"
#include "panel/panel.h"
#include "setup.h"

#define CHIP_KEYS	7
#define MAX_KEYS	(4 * CHIP_KEYS)
/* Leaves room for the panel's name within the 63 bytes of an LED's. */
#define MAX_NAME	20
#define MAX_NUMBER	999
#define NO_NUMBER	(-1)

enum role { UNKNOWN, NOTHING, DIGIT_PART, ICON, CHANNEL, PIXEL };

/* The values of LED_COLOR_ID_*. */
enum color { WHITE, RED, GREEN, BLUE, COLORS, MULTI = 8, RGB };

struct cell {
	enum role role;
	int digit;			/* DIGIT_PART */
	int part;
	enum color color;		/* CHANNEL */
	char name[MAX_NAME + 1];	/* ICON, CHANNEL */
	int subpixel;			/* PIXEL */
	bool confirmed;			/* PIXEL: as part of a guess */
	bool recounted;			/* its first answer is or was in doubt */
};

struct wiring {
	const struct panel *panel;
	const struct setup *setup;
	struct cell cells[MAX_CELLS];
	struct digits digits;
	struct matrix matrix;
	int keys[MAX_KEYS];		/* the code of each key, chip after chip, or 0 */
};

extern const char * const color_names[COLORS];

void wiring_set(struct wiring *wiring, int index, struct cell cell);
void wiring_set_part(struct wiring *wiring, int index, int digit, int part);
void wiring_set_pixel(struct wiring *wiring, int index, int subpixel);
bool wiring_is_unknown(const struct wiring *wiring, int index);
int wiring_count(const struct wiring *wiring, enum role role);
int wiring_count_keys(const struct wiring *wiring);
int wiring_find_channel(const struct wiring *wiring, const char *name, enum color color);
int wiring_find_subpixel(const struct wiring *wiring, int subpixel);
int wiring_count_holes(const struct wiring *wiring);
int wiring_count_confirmed(const struct wiring *wiring);
int wiring_number(const struct cell *cell);
bool wiring_fill_gaps(struct wiring *wiring);

#endif
