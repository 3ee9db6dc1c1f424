// SPDX-License-Identifier: GPL-2.0-only
/*
 * cell-currents PANEL CHIP...
 *
 * Prints the most that each cell can draw, as its level times the current: first
 * when it is lit alone, and then in a white frame. The panel must be at full brightness.
 */

#include <err.h>
#include <stdio.h>
#include <string.h>

#include "files.h"

static const char *panel;
static char **chips;
static unsigned int cells, chip_cells;

static void show(const unsigned char *frame)
{
	if (try_write(panel, "frame", 0, frame, cells) != cells)
		errx(1, "cannot write the frame");
}

/* Of @count cells from @first on, which are on one chip. */
static void print_draws(unsigned int first, unsigned int count)
{
	const char *chip = chips[first / chip_cells];
	long long microamp = model_state(chip, "microamp");
	unsigned char lit[MAX_CELLS];

	read_bytes(chip, "lit", lit, chip_cells);
	for (unsigned int i = first; i < first + count; i++)
		printf(" %lld", lit[i % chip_cells] * microamp);
}

int main(int argc, char **argv)
{
	unsigned char frame[MAX_CELLS] = {};

	if (argc < 3)
		errx(2, "usage: cell-currents PANEL CHIP...");

	panel = argv[1];
	chips = &argv[2];
	cells = read_number(panel, "num_segments") * read_number(panel, "num_grids");
	chip_cells = cells / (argc - 2);

	for (unsigned int cell = 0; cell < cells; cell++) {
		frame[cell] = 255;
		show(frame);
		print_draws(cell, 1);
		frame[cell] = 0;
	}

	show(memset(frame, 255, cells));
	for (unsigned int first = 0; first < cells; first += chip_cells)
		print_draws(first, chip_cells);

	return putchar('\n') < 0;
}
