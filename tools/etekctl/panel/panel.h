/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel, as /sys/class/leds shows it. */

#ifndef ETEKCTL_PANEL_H
#define ETEKCTL_PANEL_H

#include <stddef.h>

#include "base/types.h"

/* Two ET6144s: 24 grids of 12 segments. */
#define MAX_CELLS	288
#define CELL_FULL	255

/* A field is described as a panel that has digits alone. */
struct panel {
	const char *name;	/* fit to print */
	const char *dir;
	const char *whole_dir;	/* as @dir, or for a field that of its panel */
	const char *chip;
	const char *device;	/* the first chip's folder in /sys/devices */
	const char *node;	/* its folder in the device tree, or NULL */
	bool node_is_hidden;	/* it has one, but @node is NULL */
	const char *digits_node;	/* the parent of its digits' nodes, or NULL */
	char **leds;		/* the folders of its LEDs, then NULL */
	struct panel *fields;
	int num_fields;
	bool is_field;
	int grids;		/* of all its chips */
	int segments;
	int cells;
	int digits;
	bool has_pixels;
	bool has_levels;	/* between off and on, and so a dimmer */
	int frame_fd;		/* once claimed or shared; a field has its message here */
	bool failing;		/* the last panel_draw() did not reach the chip */
};

const char *device_chip_name(const char *device);
char *led_trigger(const char *dir);
int panels_list(struct panel **panels);
char *panel_name_for(const char *label);
int panels_find(const char *name, struct panel **panels);
struct panel *field_called(const char *name);
void panel_need_own_display(const struct panel *panel);
struct panel *panel_choose(const char *name);
struct panel *panel_choose_among(struct panel *panels, int count);
bool panel_is_there(const char *label);
void panel_await(const char *label);
u32 panel_budget(const struct panel *panel);
void panel_read_frame(const struct panel *panel, u8 *frame);
void panel_read_visible(const struct panel *panel, u8 *frame);
void panel_write_frame(const struct panel *panel, const u8 *frame);
void panel_draw(struct panel *panel, int fd, const char *file, const void *data, size_t size);
bool panel_may_scroll(const struct panel *panel);
void panel_warn_if_dark(const struct panel *panel);

#endif
