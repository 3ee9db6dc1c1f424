// SPDX-License-Identifier: GPL-2.0-only
/*
 * random-walk [-s SEED] [-i MICROAMP] [-b BUDGET] [-c CELL=CAP]... PANEL SOCKET CHIP...
 *
 * Takes random steps on a panel that is wired as "mixed" or "covered" in trees.sh, and
 * has a vdd-supply and the limits that the options give. Whatever the steps are:
 *
 * - a chip that has been healthy for 2 s shows the picture of a reference that
 *   is no more than an array, under the covers that are on, whatever the other
 *   chip does;
 * - after no byte is a chip over its current or its budget, or a cell over its cap;
 * - the supply is on while the panel runs.
 */

#include <err.h>
#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "files.h"

#define DIGITS		3
#define ICON_GRID	3
#define STEPS		300
#define SETTLE_US	50000
#define RECOVER_NS	2000000000LL
#define FLAKY_US	400000

static const char *panel, *socket;
static char **chips;
static unsigned int num_chips, dimmer = 255;
/* The one of several chips that is cut off from the bus, or that fails now and then, if any. */
static const char *muted, *flaky;
static unsigned int max_microamp = 30000, budget;
static unsigned char caps[MAX_CELLS];
static unsigned int segments, cells, brightness;
static unsigned char reference[MAX_CELLS];
static bool pwm, faulted;
static char field[128], mute[128];
static unsigned int field_level = 255, mute_level;
static char field_text[DIGITS];
static int step;

static void set(unsigned int cell, unsigned int level)
{
	reference[cell] = level && !pwm ? 255 : level;
}

static void write_frame(unsigned int offset, const unsigned char *data, unsigned int size)
{
	ssize_t ret = try_write(panel, "frame", offset, data, size);

	if (ret != size &&
	    !(faulted && (ret == -EIO || ret == -ENXIO)) && !(muted && ret == -ENXIO))
		errx(1, "in step %d, writing %u bytes gave %zd", step, size, ret);

	for (unsigned int i = 0; i < size; i++)
		set(offset + i, data[i]);
}

static void step_frame(void)
{
	unsigned int offset = pick(2) ? pick(cells) : 0, size = 1 + pick(cells - offset);
	unsigned char data[MAX_CELLS];

	for (unsigned int i = 0; i < size; i++)
		data[i] = pick(2) ? reference[offset + i] : pick(2) * pick(256);

	write_frame(offset, data, size);
}

static void step_led(void)
{
	unsigned int level = pick(pwm ? 256 : 2);
	char led[128];

	snprintf(led, sizeof(led), "%s::power", panel);
	print_to(led, "brightness", "%u", level);
	set(ICON_GRID * segments, level);
}

static void step_color(void)
{
	unsigned int max = pwm ? 255 : 1, on = pick(2), rgb[3];
	char led[128];

	for (unsigned int i = 0; i < 3; i++) {
		rgb[i] = pick(max + 1);
		set(ICON_GRID * segments + 1 + i, on * rgb[i]);
	}

	snprintf(led, sizeof(led), "%s:rgb:status", panel);
	print_to(led, "multi_intensity", "%u %u %u\n", rgb[0], rgb[1], rgb[2]);
	print_to(led, "brightness", "%u", on * max);
}

/* Of digit @n of a text of numerals. */
static bool has_bar(const char *text, unsigned int n, unsigned int bar)
{
	static const char * const shapes[] = {
		"abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg",
	};

	return n < strlen(text) && strchr(shapes[text[n] - '0'], 'a' + bar);
}

static void pick_text(char *text, unsigned int most)
{
	for (unsigned int length = pick(most + 1); length; length--)
		*text++ = '0' + pick(9);
	*text = '\0';
}

static void step_text(void)
{
	char text[DIGITS + 1];

	pick_text(text, DIGITS);
	for (unsigned int n = 0; n < DIGITS; n++) {
		for (unsigned int bar = 0; bar < 7; bar++)
			set(n * segments + bar, has_bar(text, n, bar) ? 255 : 0);
	}

	print_to(panel, "message", "%s\n", text);
}

static void step_cover(void)
{
	unsigned int level = pick(2) * pick(pwm ? 256 : 2);

	if (access(field, F_OK))
		return;

	switch (pick(4)) {
	case 0:
		print_to(mute, "brightness", "%u", level);
		mute_level = pwm ? level : 255 * level;
		break;
	case 1:
		print_to(field, "brightness", "%u", level);
		field_level = pwm ? level : 255 * level;
		break;
	default:
		pick_text(field_text, DIGITS - 1);
		print_to(field, "message", "%s\n", field_text);
	}
}

static unsigned int visible(unsigned int cell)
{
	unsigned int grid = cell / segments, segment = cell % segments;

	if (mute_level && grid == ICON_GRID && segment == 1)
		return mute_level;
	if (*field_text && grid >= 1 && grid < DIGITS && segment < 7)
		return has_bar(field_text, grid - 1, segment) ? field_level : 0;

	return reference[cell];
}

static void step_brightness(void)
{
	brightness = pick(4) ? 1 + pick(8) : 0;
	print_to(panel, "brightness", "%u", brightness);
}

static void step_dimmer(void)
{
	if (!pwm)
		return;

	dimmer = pick(2) ? 255 : 1 + pick(255);
	print_to(panel, "dimmer", "%u", dimmer);
}

static void step_sicken(void)
{
	if (muted) {
		print_to(muted, "ctl", "mute 0");
		muted = NULL;
		faulted = true;
		/* A three-wire chip that missed the command to go dark cannot say so. */
		if (!brightness)
			print_to(panel, "brightness", "%u", brightness = 1);
	} else if (flaky) {
		flaky = NULL;
		faulted = true;
	} else if (num_chips > 1 && pwm && pick(2)) {
		flaky = chips[pick(num_chips)];
	} else if (num_chips > 1) {
		muted = chips[pick(num_chips)];
		print_to(muted, "ctl", "mute 1");
	}
}

static void step_fault(void)
{
	const char *chip = chips[pick(num_chips)];

	faulted = true;
	switch (pick(4)) {
	case 0:
		print_to(chip, "ctl", "power-cycle");
		break;
	case 1:
		print_to(chip, "ctl", "scramble %u", pick(1000));
		break;
	case 2:
		/* Nothing looks after a dark panel. */
		if (brightness)
			print_to(chip, "ctl", "scramble-control %u", pick(1000));
		break;
	default:
		print_to(socket, "ctl", "fail %u %u", 1 + pick(4), pick(2) ? pick(20) : pick(150));
	}
}

static void step_suspend(void)
{
	static const char * const faults[] = { "fail %u", "stuck %u vdd", "stuck %u vin" };
	char command[32];

	/* Each takes as much CPU as many other steps. */
	if (pick(4))
		return;

	snprintf(command, sizeof(command), "supply-%s", faults[pick(ARRAY_SIZE(faults))]);
	print_to(socket, "ctl", command, !!pick(4));
	suspend_system();
	print_to(socket, "ctl", command, 0);
	faulted = true;
}

/* Makes one transfer to the flaky chip fail, and the next succeed. */
static void upset_flaky_chip(void)
{
	unsigned int cell = flaky == chips[0] ? 0 : cells - 1;

	/* A chip's folder is named after its address. */
	print_to(socket, "ctl", "fail 1 %u %s", pick(3), strrchr(flaky, '/') + 1);
	for (unsigned int i = 0; i < 2; i++)
		write_frame(cell, &(unsigned char){ reference[cell] ^ 0x80 }, 1);
}

static void recover(void)
{
	long long end, left_us;

	print_to(socket, "ctl", "fail 0");
	end = now_ns() + RECOVER_NS;
	while ((left_us = (end - now_ns()) / 1000) > 0) {
		if (flaky && left_us > FLAKY_US) {
			upset_flaky_chip();
			left_us = FLAKY_US;
		}
		usleep(left_us);
	}

	print_to(socket, "ctl", "fail 0");
	faulted = false;
}

static unsigned int microamp(void)
{
	return 10000 + 1250 * brightness;
}

/* Returns what the budget leaves of @levels, which get the caps. */
static double fit_budget(unsigned char *levels)
{
	unsigned int size = cells / num_chips;
	double scale = 1;

	for (unsigned int chip = 0; chip < num_chips; chip++) {
		double average = 0;

		for (unsigned int i = chip * size; i < (chip + 1) * size; i++) {
			levels[i] = visible(i) < caps[i] ? visible(i) : caps[i];
			average += max_microamp * levels[i] / 255.0 / (size / segments);
		}
		if (budget && average * scale > budget)
			scale = budget / average;
	}

	return scale;
}

/* The least that the dimmer leaves of a cell. */
static unsigned int least_level(const unsigned char *levels, unsigned int cell)
{
	unsigned int red = ICON_GRID * segments + 1;

	for (unsigned int other = red; cell >= red && cell < red + 3 && other < red + 3; other++) {
		if (levels[other] >= 2 * levels[cell] && dimmer < 255)
			return 0;
	}

	return !!levels[cell];
}

static void check_picture(unsigned int chip)
{
	unsigned char levels[MAX_CELLS], lit[MAX_CELLS];
	unsigned int size = cells / num_chips;
	double scale = fit_budget(levels);
	/* The dimmer rounds to the nearest. The budget rounds down, and pays for faint cells. */
	double slack = scale < 1 ? 2.5 : 0.5;

	if (!brightness) {
		if (model_state(chips[chip], "lit_cells"))
			errx(1, "after step %d, chip %u of a dark panel is lit", step, chip);
		return;
	}

	if (read_bytes(chips[chip], "lit", lit, sizeof(lit)) != size)
		errx(1, "after step %d, chip %u scans the wrong grids", step, chip);

	for (unsigned int i = 0; i < size; i++) {
		unsigned int least = least_level(levels, chip * size + i);
		double wanted = scale * levels[chip * size + i] * dimmer / 255;

		if (wanted < least)
			wanted = least;
		if (lit[i] < wanted - slack || lit[i] > wanted + slack || lit[i] < least ||
		    (lit[i] && !wanted))
			errx(1, "after step %d, cell %u of chip %u shows %u, not %.1f",
			     step, i, chip, lit[i], wanted);
	}

	if (pwm && model_state(chips[chip], "microamp") != microamp())
		errx(1, "after step %d, the current of chip %u is wrong", step, chip);
}

static void check_peak(unsigned int chip, const char *key, unsigned int most)
{
	long long peak = model_state(chips[chip], key);

	if (most && peak > most)
		errx(1, "by step %d, chip %u had %s=%lld, over %u", step, chip, key, peak, most);
}

static void check_limits(unsigned int chip)
{
	unsigned int size = cells / num_chips;
	unsigned char peaks[MAX_CELLS];

	check_peak(chip, "peak_microamp", max_microamp);
	check_peak(chip, "peak_average_microamp", budget);

	read_bytes(chips[chip], "peaks", peaks, sizeof(peaks));
	for (unsigned int i = 0; i < size; i++) {
		if (peaks[i] > caps[chip * size + i])
			errx(1, "by step %d, cell %u of chip %u showed %u, over its cap",
			     step, i, chip, peaks[i]);
	}
}

static void check(void)
{
	unsigned char frame[MAX_CELLS];

	usleep(SETTLE_US);
	if (faulted)
		recover();

	if (!model_state(socket, "vdd") || model_state(socket, "vdd_users") != 1)
		errx(1, "after step %d, the panel does not hold its supply on", step);

	if (read_bytes(panel, "frame", frame, sizeof(frame)) != cells ||
	    memcmp(frame, reference, cells))
		errx(1, "after step %d, the frame differs from the reference", step);

	read_bytes(panel, "visible", frame, sizeof(frame));
	for (unsigned int i = 0; i < cells; i++) {
		if (frame[i] != visible(i))
			errx(1, "after step %d, cell %u of visible is %u", step, i, frame[i]);
	}

	for (unsigned int i = 0; i < num_chips; i++) {
		if (pwm)
			check_limits(i);
		if (chips[i] != muted && chips[i] != flaky)
			check_picture(i);
	}
}

static void parse_arguments(int argc, char **argv)
{
	unsigned int cell, cap;
	int option;

	memset(caps, 255, sizeof(caps));
	while ((option = getopt(argc, argv, "s:i:b:c:")) != -1) {
		if (option == 's')
			srandom(atoi(optarg));
		else if (option == 'i')
			max_microamp = atoi(optarg);
		else if (option == 'b')
			budget = atoi(optarg);
		else if (option == 'c' && sscanf(optarg, "%u=%u", &cell, &cap) == 2 &&
			 cell < MAX_CELLS)
			caps[cell] = cap;
		else
			break;
	}

	if (option != -1 || argc < optind + 3)
		errx(2, "usage: random-walk [OPTION]... PANEL SOCKET CHIP...");

	panel = argv[optind];
	socket = argv[optind + 1];
	chips = &argv[optind + 2];
	num_chips = argc - optind - 2;
}

int main(int argc, char **argv)
{
	static void (* const steps[])(void) = {
		step_frame, step_frame, step_led, step_color, step_text, step_cover, step_cover,
		step_brightness, step_dimmer, step_sicken, step_fault, step_suspend,
	};

	parse_arguments(argc, argv);
	segments = read_number(panel, "num_segments");
	cells = segments * read_number(panel, "num_grids");
	brightness = read_number(panel, "brightness");
	pwm = segments == 12;
	snprintf(field, sizeof(field), "%s::minutes", panel);
	snprintf(mute, sizeof(mute), "%s::mute", panel);

	for (step = 1; step <= STEPS; step++) {
		steps[pick(ARRAY_SIZE(steps))]();
		usleep(pick(2) * pick(3000));
		if (step == STEPS || !pick(4))
			check();
	}

	return 0;
}
