// SPDX-License-Identifier: GPL-2.0-only
/* Writes the overlay's nodes for digits, pixels and LEDs. */

#include <stdbool.h>
#include <stdio.h>

#include "base/types.h"
#include "base/util.h"
#include "map/matrix.h"
#include "map/wiring.h"
#include "nodes.h"
#include "panel/digits.h"
#include "panel/panel.h"

#define PAIRS_PER_LINE	8

void overlay_write_address_cells(FILE *out, const char *indent, int count)
{
	fprintf(out, "%s#address-cells = <%d>;\n%s#size-cells = <0>;\n", indent, count, indent);
}

static void write_digits(FILE *out, const struct wiring *wiring)
{
	const struct digits *digits = &wiring->digits;
	int width = wiring->panel->segments;

	fputs("\n\t\tdigits {\n", out);
	overlay_write_address_cells(out, "\t\t\t", 1);

	for (int digit = 0; digit < digits->count; digit++) {
		const s16 *cells = digits->cell[digit];

		fprintf(out, "\n\t\t\tdigit@%x {\n\t\t\t\treg = <%d>;\n\t\t\t\tsegments = ", digit,
			digit);
		for (int part = 0; part <= digits->segments && cells[part] != NO_CELL; part++) {
			if (part)
				fputs(part % PAIRS_PER_LINE ? ", " : ",\n\t\t\t\t\t   ", out);
			fprintf(out, "<%d %d>", cells[part] / width, cells[part] % width);
		}
		fputs(";\n\t\t\t};\n", out);
	}
	fputs("\t\t};\n", out);
}

/* Each row begins a line. */
static void write_pixels(FILE *out, const struct wiring *wiring)
{
	const struct matrix *matrix = &wiring->matrix;
	int row = matrix->width * matrix->channels, segments = wiring->panel->segments;
	int per_line = PAIRS_PER_LINE - PAIRS_PER_LINE % matrix->channels;

	fprintf(out, "\n\t\tpixels {\n\t\t\tetekmicro,width = <%d>;\n", matrix->width);
	fprintf(out, "\t\t\tetekmicro,channels = <%d>;\n\t\t\tetekmicro,cells =", matrix->channels);

	for (int subpixel = 0; subpixel < matrix_subpixels(matrix); subpixel++) {
		int index = wiring_find_subpixel(wiring, subpixel);

		fputs(subpixel ? "," : "", out);
		if (subpixel % row == 0)
			fprintf(out, "\n\t\t\t\t/* row %d */", subpixel / row + 1);
		fputs(subpixel % row % per_line ? " " : "\n\t\t\t\t", out);

		if (index == NO_CELL)
			fputs("<0xff 0xff>", out);
		else
			fprintf(out, "<%d %d>", index / segments, index % segments);
	}
	fputs(";\n\t\t};\n", out);
}

/* A cap protects what is wired to the cell, whatever the old overlay or the answers say of it. */
static bool is_capped(const struct wiring *wiring, int index)
{
	return wiring->setup->caps[index] < CELL_FULL;
}

static void close_led(FILE *out, const struct wiring *wiring, const char *indent, int index)
{
	if (is_capped(wiring, index))
		fprintf(out, "%s\tmax-brightness = <%d>;\n", indent, wiring->setup->caps[index]);
	fprintf(out, "%s};\n", indent);
}

static void open_led(FILE *out, const struct wiring *wiring, const char *indent, const char *kind,
		     int index)
{
	int grid = index / wiring->panel->segments, segment = index % wiring->panel->segments;

	fprintf(out, "\n%s%s@%x,%x {\n%s\treg = <%d %d>;\n", indent, kind, grid, segment, indent,
		grid, segment);
}

static void write_function(FILE *out, const char *function, int enumerator)
{
	fprintf(out, "\t\t\t\tfunction = \"%s\";\n", function);
	if (enumerator != NO_NUMBER)
		fprintf(out, "\t\t\t\tfunction-enumerator = <%d>;\n", enumerator);
}

static void write_icon(FILE *out, const struct wiring *wiring, int index)
{
	const char *name = wiring->cells[index].name;
	int same_name = 0, rank = 0;

	for (int other = 0; other < wiring->panel->cells; other++) {
		if (wiring->cells[other].role == ICON && streq(wiring->cells[other].name, name)) {
			same_name++;
			rank += other <= index;
		}
	}

	open_led(out, wiring, "\t\t\t", "led", index);
	write_function(out, name, same_name > 1 ? rank : NO_NUMBER);
	close_led(out, wiring, "\t\t\t", index);
}

/* Writes nothing unless @index is the LED's first channel. */
static void write_multi_led(FILE *out, const struct wiring *wiring, int index)
{
	const char *name = wiring->cells[index].name;
	int number = wiring_number(&wiring->cells[index]);
	int channels[COLORS];
	bool rgb;

	for (enum color color = 0; color < COLORS; color++) {
		channels[color] = wiring_find_channel(wiring, name, color);
		if (channels[color] != NO_CELL && channels[color] < index)
			return;
	}
	rgb = channels[RED] != NO_CELL && channels[GREEN] != NO_CELL && channels[BLUE] != NO_CELL;

	open_led(out, wiring, "\t\t\t", "multi-led", index);
	fprintf(out, "\t\t\t\tcolor = <%d>;\t/* %s */\n", rgb ? RGB : MULTI, rgb ? "RGB" : "multi");
	write_function(out, number == NO_NUMBER ? name : "indicator", number);
	overlay_write_address_cells(out, "\t\t\t\t", 2);

	for (enum color color = 0; color < COLORS; color++) {
		if (channels[color] == NO_CELL)
			continue;
		open_led(out, wiring, "\t\t\t\t", "led", channels[color]);
		fprintf(out, "\t\t\t\t\tcolor = <%d>;\t/* %s */\n", color, color_names[color]);
		close_led(out, wiring, "\t\t\t\t", channels[color]);
	}
	fputs("\t\t\t};\n", out);
}

static void write_leds(FILE *out, const struct wiring *wiring)
{
	fputs("\n\t\tleds {\n", out);
	overlay_write_address_cells(out, "\t\t\t", 2);

	for (int index = 0; index < wiring->panel->cells; index++) {
		if (wiring->cells[index].role == ICON) {
			write_icon(out, wiring, index);
		} else if (wiring->cells[index].role == CHANNEL) {
			write_multi_led(out, wiring, index);
		} else if (is_capped(wiring, index)) {
			open_led(out, wiring, "\t\t\t", "led", index);
			close_led(out, wiring, "\t\t\t", index);
		}
	}
	fputs("\t\t};\n", out);
}

void overlay_write_nodes(FILE *out, const struct wiring *wiring)
{
	if (wiring->digits.count)
		write_digits(out, wiring);
	if (wiring_count(wiring, PIXEL))
		write_pixels(out, wiring);

	for (int index = 0; index < wiring->panel->cells; index++) {
		if (wiring->cells[index].role == ICON || wiring->cells[index].role == CHANNEL ||
		    is_capped(wiring, index)) {
			write_leds(out, wiring);
			break;
		}
	}
}
