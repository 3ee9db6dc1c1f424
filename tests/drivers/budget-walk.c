// SPDX-License-Identifier: GPL-2.0-only
/*
 * budget-walk SEED MICROAMP BUDGET PANEL SOCKET CHIP...
 *
 * Takes random steps on an ET614x panel of any description that has the LED
 * "power": pictures, triggers, settings and faults. Whatever the steps are:
 *
 * - after no byte is a chip over MICROAMP, or over the budget, which starts as BUDGET;
 * - a lower brightness gives each lit cell less light, and a lower dimmer gives none more.
 */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "files.h"

#define STEPS		80
#define SETTLE_US	50000
#define RECOVER_US	2000000
#define FADE_STEPS	5
#define LEAST_BUDGET	1000

static const char *panel, *socket;
static char **chips, led[128];
static unsigned int num_chips, cells, max_brightness, max_microamp, first_budget, budget;
static int step;

static void check_peaks(void)
{
	for (unsigned int i = 0; i < num_chips; i++) {
		long long average = model_state(chips[i], "peak_average_microamp");
		long long current = model_state(chips[i], "peak_microamp");

		if (average > budget)
			errx(1, "by step %d, chip %u drew %lld uA of %u", step, i, average, budget);
		if (current > max_microamp)
			errx(1, "by step %d, chip %u was set to %lld uA", step, i, current);
	}
}

/* White in part, so that one picture's load lies where the other's does not. */
static void step_frame(void)
{
	unsigned int start = pick(cells), length = pick(2) ? cells : pick(cells), kind = pick(3);
	unsigned char frame[MAX_CELLS] = {};

	for (unsigned int i = 0; i < length; i++)
		frame[(start + i) % cells] = kind ? 255 : pick(2) ? pick(256) : pick(4);

	/* A fault may be waiting for it. */
	try_write(panel, "frame", 0, frame, cells);
}

static void step_trigger(void)
{
	static const char * const triggers[] = { "timer", "heartbeat", "none" };

	print_to(pick(3) ? led : panel, "trigger", "%s", triggers[pick(ARRAY_SIZE(triggers))]);
	usleep(pick(600000));
}

static void step_brightness(void)
{
	print_to(panel, "brightness", "%u", pick(2) ? max_brightness : pick(max_brightness + 1));
}

static void step_dimmer(void)
{
	print_to(panel, "dimmer", "%u", pick(3) ? 255 : 1 + pick(255));
}

static void step_fault(void)
{
	if (pick(4))
		print_to(socket, "ctl", "fail %u %u", 1 + pick(3), pick(150));
	else
		print_to(chips[pick(num_chips)], "ctl", "power-cycle");
}

/* Leaves healthy chips that show a still picture at full brightness. */
static void calm_down(void)
{
	print_to(socket, "ctl", "fail 0");
	print_to(led, "trigger", "none");
	print_to(panel, "trigger", "none");
	print_to(panel, "brightness", "%u", max_brightness);
	print_to(panel, "dimmer", "255");
	usleep(RECOVER_US);
}

static void step_budget(void)
{
	calm_down();
	check_peaks();

	budget = pick(2) ? first_budget : LEAST_BUDGET + pick(first_budget - LEAST_BUDGET + 1);
	print_to(panel, "budget_microamp", "%u", budget);
	print_to(socket, "ctl", "clear");
}

/* For each cell, its level times the current. */
static void read_light(long long *light)
{
	unsigned int size = cells / num_chips;
	unsigned char levels[MAX_CELLS];

	usleep(SETTLE_US);
	for (unsigned int chip = 0; chip < num_chips; chip++) {
		long long microamp = model_state(chips[chip], "microamp");

		read_bytes(chips[chip], "lit", levels, size);
		for (unsigned int i = 0; i < size; i++)
			light[chip * size + i] = levels[i] * microamp;
	}
}

/* Lowers @file from @value to 1. Each lit cell must lose at least @loss in each step. */
static void fade(const char *file, unsigned int value, int loss)
{
	unsigned int stride = 1 + 2 * value / FADE_STEPS;
	long long before[MAX_CELLS], after[MAX_CELLS];

	read_light(before);
	while (value > 1) {
		unsigned int down = 1 + pick(stride);

		value = value > down ? value - down : 1;
		print_to(panel, file, "%u", value);
		read_light(after);

		for (unsigned int i = 0; i < cells; i++) {
			if (after[i] && after[i] > before[i] - loss)
				errx(1, "in step %d, %s %u takes cell %u from %lld to %lld",
				     step, file, value, i, before[i], after[i]);
			before[i] = after[i];
		}
	}
}

static void step_fade(void)
{
	calm_down();
	if (pick(2))
		fade("brightness", max_brightness, 1);
	else
		fade("dimmer", 255, 0);
}

int main(int argc, char **argv)
{
	static void (* const steps[])(void) = {
		step_frame, step_frame, step_frame, step_frame, step_frame, step_frame,
		step_trigger, step_brightness, step_dimmer, step_fault, step_fault, step_fault,
		step_budget, step_fade,
	};

	if (argc < 7)
		errx(2, "usage: budget-walk SEED MICROAMP BUDGET PANEL SOCKET CHIP...");

	srandom(atoi(argv[1]));
	max_microamp = atoi(argv[2]);
	first_budget = atoi(argv[3]);
	budget = first_budget;
	panel = argv[4];
	socket = argv[5];
	chips = &argv[6];
	num_chips = argc - 6;
	snprintf(led, sizeof(led), "%s::power", panel);
	cells = read_number(panel, "num_segments") * read_number(panel, "num_grids");
	max_brightness = read_number(panel, "max_brightness");

	for (step = 1; step <= STEPS; step++) {
		steps[pick(ARRAY_SIZE(steps))]();
		check_peaks();
	}
	calm_down();
	check_peaks();

	return 0;
}
