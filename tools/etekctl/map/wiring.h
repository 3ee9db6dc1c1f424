/* SPDX-License-Identifier: GPL-2.0-only */
/* The record of a panel's wiring, which is filled in from the user's answers. */

#ifndef ETEKCTL_WIRING_H
#define ETEKCTL_WIRING_H

#include <stdbool.h>

#include "base/types.h"
#include "panel/digits.h"
#include "panel/panel.h"

/* The geometry of a matrix, and the orders in which wiring can run through it. */

#define MAX_SUBPIXELS	1024
#define NO_SUBPIXEL	(-1)
#define RGB_CHANNELS	3

/* A subpixel is one channel of one pixel, numbered as the bytes of the file "pixels" are. */
struct matrix {
	int width;
	int height;
	int channels;		/* 0 if the panel is no matrix */
};

/* From 0 at the top left. */
struct point {
	int x;
	int y;
};

struct box {
	int x;
	int y;
	int width;
	int height;
};

/* An order is any sum of these; 0 is reading order. */
enum { FROM_RIGHT = 1, FROM_BOTTOM = 2, BY_COLUMNS = 4, SERPENTINE = 8, ORDERS = 16 };

/* Runs through a box, one tile after another. */
struct route {
	struct box box;
	int tile_width;
	int tile_height;
	int tile_order;
	int order;		/* within each tile */
};

int matrix_subpixels(const struct matrix *matrix);
int matrix_subpixel(const struct matrix *matrix, struct point point, int channel);
struct point matrix_point(const struct matrix *matrix, int subpixel);
bool box_holds(struct box box, struct point point);
struct point route_point(const struct route *route, int step);

/* What the driver and the device tree say about a panel's chips, whatever its wiring is. */

#define CURRENT_LIMIT	"led-max-microamp"
#define BUDGET_LIMIT	"etekmicro,total-max-microamp"

enum bus { BUS_IS_GPIO, BUS_IS_I2C, BUS_IS_SPI };

struct setup {
	enum bus bus;
	bool has_levels;	/* its cells are not just on or off */
	int chips;
	int grids;		/* of each chip */
	int cells;		/* of each chip */
	u32 max_brightness;
	u32 microamp;		/* of a segment at that brightness, if it has levels */
	u32 budget;		/* in microamperes, or 0 if it has none */
	u8 caps[MAX_CELLS];	/* the max-brightness of each cell, or CELL_FULL */
	bool has_caps;
};

void setup_read(struct setup *setup, const struct panel *panel);
bool setup_can_light_all(const struct setup *setup);
bool setup_is_field(const char *name);
bool setup_is_any_view(const char *name);
bool setup_has_inner_limit(const char *node, const char *limit);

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

#endif
