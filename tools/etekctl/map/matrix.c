// SPDX-License-Identifier: GPL-2.0-only
/* Converts between subpixels, points and the steps of a route. */

#include <stdbool.h>

#include "wiring.h"

int matrix_subpixels(const struct matrix *matrix)
{
	return matrix->width * matrix->height * matrix->channels;
}

int matrix_subpixel(const struct matrix *matrix, struct point point, int channel)
{
	return (point.y * matrix->width + point.x) * matrix->channels + channel;
}

struct point matrix_point(const struct matrix *matrix, int subpixel)
{
	int pixel = subpixel / matrix->channels;

	return (struct point) { pixel % matrix->width, pixel / matrix->width };
}

bool box_holds(struct box box, struct point point)
{
	return point.x >= box.x && point.x < box.x + box.width &&
	       point.y >= box.y && point.y < box.y + box.height;
}

static struct point walk(int order, int width, int height, int step)
{
	int length = order & BY_COLUMNS ? height : width;
	int line = step / length, along = step % length;
	struct point point;

	if (order & SERPENTINE && line % 2)
		along = length - 1 - along;

	point = order & BY_COLUMNS ? (struct point) { line, along } :
				     (struct point) { along, line };
	if (order & FROM_RIGHT)
		point.x = width - 1 - point.x;
	if (order & FROM_BOTTOM)
		point.y = height - 1 - point.y;

	return point;
}

struct point route_point(const struct route *route, int step)
{
	int width = route->tile_width, height = route->tile_height;
	struct point within = walk(route->order, width, height, step % (width * height));
	struct point tile = walk(route->tile_order, route->box.width / width,
				 route->box.height / height, step / (width * height));

	return (struct point) {
		route->box.x + tile.x * width + within.x,
		route->box.y + tile.y * height + within.y,
	};
}
