// SPDX-License-Identifier: GPL-2.0-only
/* measure WHAT ARGUMENTS...: measures the drivers. All but pairs print nanoseconds. */

#include <err.h>
#include <fcntl.h>
#include <linux/input.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "files.h"

#define WRITES		20
#define PRESSES		400
#define CELLS		144
#define PATTERNS	9

static long long timed_write(int fd, const void *data, size_t size)
{
	long long start = now_ns();

	if (write(fd, data, size) != (ssize_t)size)
		err(1, "write");

	return now_ns() - start;
}

static int compare(const void *a, const void *b)
{
	return *(const long long *)a - *(const long long *)b;
}

static long long median(long long *values, size_t count)
{
	qsort(values, count, sizeof(*values), compare);

	return values[count / 2];
}

/*
 * PANEL [LEVEL]: the median write() that changes every cell. Stripes toggle DIO
 * the most. At the default level, they are within an ET6144's budget.
 */
static long long frames(char **args)
{
	size_t cells = read_number(args[0], "num_grids") * read_number(args[0], "num_segments");
	int fd = open_in(args[0], "frame", O_WRONLY);
	int level = args[1] ? atoi(args[1]) : 128;
	unsigned char frame[MAX_CELLS];
	long long times[WRITES];

	for (size_t n = 0; n <= WRITES; n++) {
		for (size_t i = 0; i < cells; i++)
			frame[i] = (i + n) % 2 * level;
		lseek(fd, 0, SEEK_SET);
		/* The first time is overwritten: its frame follows an unknown one. */
		times[n % WRITES] = timed_write(fd, frame, cells);
	}

	return median(times, WRITES);
}

static unsigned char pattern_level(unsigned int pattern, unsigned int cell)
{
	switch (pattern) {
	case 0:
		return 255;
	case 1:		/* halves */
		return cell < CELLS / 2 ? 255 : 0;
	case 2:		/* a checkerboard */
		return (cell + cell / 12) % 2 * 255;
	case 3:		/* stripes, across the grids and along them */
		return cell % 2 * 255;
	case 4:
		return cell / 3 % 2 * 255;
	case 5:
		return cell / 12 % 2 * 255;
	case 6:		/* a ramp */
		return cell * 255 / (CELLS - 1);
	case 7:
		return pick(2) * 255;
	default:
		return pick(256);
	}
}

static void write_picture(int fd, const unsigned char *picture)
{
	if (pwrite(fd, picture, CELLS, 0) != CELLS)
		err(1, "write");
}

/* PANEL SOCKET: an ET6144's most clocks for a frame, over all pairs of patterns and inverses. */
static long long pairs(char **args)
{
	unsigned char pictures[2 * PATTERNS][CELLS];
	int fd = open_in(args[0], "frame", O_WRONLY);
	long long worst = 0, clocks;

	for (size_t n = 0; n < PATTERNS; n++) {
		for (size_t i = 0; i < CELLS; i++) {
			pictures[n][i] = pattern_level(n, i);
			pictures[PATTERNS + n][i] = 255 - pictures[n][i];
		}
	}

	for (size_t a = 0; a < ARRAY_SIZE(pictures); a++) {
		for (size_t b = 0; b < ARRAY_SIZE(pictures); b++) {
			write_picture(fd, pictures[a]);
			clocks = model_state(args[1], "clocks");
			write_picture(fd, pictures[b]);
			clocks = model_state(args[1], "clocks") - clocks;
			if (clocks > worst)
				worst = clocks;
		}
	}

	return worst;
}

/* DEVICE: as frames, for spidev, with the bytes of such a frame on an ET6218R. */
static long long spi(char **args)
{
	static const unsigned char stripes[2][9] = {
		{ 0xc0, 0x2a, 0x20, 0x2a, 0x20, 0x2a, 0x20, 0x2a, 0x20 },
		{ 0xc0, 0x55, 0x00, 0x55, 0x00, 0x55, 0x00, 0x55, 0x00 },
	};
	int fd = open_in("", args[0], O_WRONLY);
	long long times[WRITES];

	for (size_t n = 0; n < WRITES; n++)
		times[n] = timed_write(fd, stripes[n % 2], sizeof(stripes[0]));

	return median(times, WRITES);
}

/* CHIP LED...: with the files open, from the first write until the chip last changes. */
static long long leds(char **args)
{
	int fds[MAX_CELLS], count;
	long long start;

	for (count = 0; count < MAX_CELLS && args[1 + count]; count++)
		fds[count] = open_in(args[1 + count], "brightness", O_WRONLY);

	start = now_ns();
	for (int i = 0; i < count; i++)
		timed_write(fds[i], "200", 3);
	usleep(100000);

	return model_state(args[0], "changed_ns") - start;
}

static long long await_key(int fd)
{
	struct input_event event;

	do {
		if (read(fd, &event, sizeof(event)) != sizeof(event))
			err(1, "read");
	} while (event.type != EV_KEY);

	return now_ns();
}

/* CHIP DEVICE: the worst time from a press to the reader's wake-up, over all phases. */
static long long latency(char **args)
{
	int fd = open_in("", args[1], O_RDONLY);
	long long worst = 0, pressed, taken;

	for (int n = 0; n < PRESSES; n++) {
		usleep(30000 + 53 * n);
		pressed = now_ns();
		print_to(args[0], "ctl", "keys 1");
		taken = await_key(fd) - pressed;
		if (taken > worst)
			worst = taken;
		print_to(args[0], "ctl", "keys 0");
		await_key(fd);
	}

	return worst;
}

/*
 * MILLISECONDS: the time of a fixed loop that takes about so long, and grows by whatever else uses
 * the CPU. The emulator counts a NOP as an instruction, but spends no time on it.
 */
static long long spin(char **args)
{
	enum { NOPS_IN_TURN = 200 };	/* as the pragma expands no macro */
	long long start = now_ns();

	for (long turns = atol(args[0]) * (1000000 / NOPS_IN_TURN); turns; turns--) {
#pragma GCC unroll NOPS_IN_TURN
		for (int i = 0; i < NOPS_IN_TURN; i++)
			asm volatile("nop");
	}

	return now_ns() - start;
}

int main(int argc, char **argv)
{
	static const struct {
		const char *name;
		int least_args;
		long long (*run)(char **args);
	} kinds[] = {
		{ "frames", 1, frames }, { "spi", 1, spi }, { "leds", 2, leds },
		{ "latency", 2, latency }, { "spin", 1, spin }, { "pairs", 2, pairs },
	};

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		if (argc >= 2 + kinds[i].least_args && !strcmp(argv[1], kinds[i].name))
			return printf("%lld\n", kinds[i].run(&argv[2])) < 0;
	}

	errx(2, "usage: measure frames|spi|leds|latency|spin|pairs ARGUMENTS...");
}
