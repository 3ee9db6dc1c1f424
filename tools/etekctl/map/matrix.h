/* SPDX-License-Identifier: GPL-2.0-only */
/* The geometry of a matrix, and the orders in which wiring can run through it. */

#ifndef ETEKCTL_MATRIX_H
#define ETEKCTL_MATRIX_H

#include <stdbool.h>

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

#endif
