// SPDX-License-Identifier: GPL-2.0-only
/* etekctl play */

#include <err.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/sysfs.h"
#include "base/util.h"
#include "base/wait.h"
#include "commands.h"
#include "formats.h"
#include "panel/picture.h"
#include "share/claim.h"

static double fps = 25;
/* These two are 0 unless they are given. */
static double gamma_power, threshold;

static u8 convert(int level)
{
	if (gamma_power)
		level = lround(CELL_FULL * pow((double)level / CELL_FULL, gamma_power));
	if (threshold)
		level = level >= threshold ? CELL_FULL : 0;

	return level;
}

/* Returns fewer than @size bytes only at the end of the input. */
static int read_input(u8 *frame, int size)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	int total = 0, count;

	do {
		wait_for(&input, 1, FOREVER);
		count = read(STDIN_FILENO, frame + total, size - total);
		if (count < 0)
			err(EXIT_FAILURE, "cannot read standard input");
		total += count;
	} while (count && total < size);

	return total;
}

static void run_play(const char *panel_name, const char *operand)
{
	struct panel *panel = panel_choose(panel_name);
	s64 start_ns = 0, due_ns = 0, frames = 0;
	u8 converted[CELL_FULL + 1];
	struct picture picture;
	int fd, size;

	picture_init(&picture, panel);
	if (isatty(STDIN_FILENO))
		errx(EXIT_USAGE, "play needs frames of %d bytes on standard input; %s",
		     picture.size, "pipe them in, as 'man etekctl' shows");

	panel_claim(panel);
	fd = sysfs_open(panel->dir, picture.file, O_WRONLY);
	panel_warn_if_dark(panel);
	for (int level = 0; level <= CELL_FULL; level++)
		converted[level] = convert(level);

	size = read_input(picture.levels, picture.size);
	refuse_known_format(panel, &picture, size);
	refuse_odd_file(panel, &picture, size);

	for (; size == picture.size; size = read_input(picture.levels, picture.size)) {
		if (!frames && !panel->has_pixels && panel_may_scroll(panel))
			sysfs_write(panel->dir, "message", "\n");
		if (!frames || now_ns() - due_ns > STALL_NS) {
			start_ns = now_ns();
			frames = 0;
		}

		for (int i = 0; i < size; i++)
			picture.levels[i] = converted[picture.levels[i]];
		panel_draw(panel, fd, picture.file, picture.levels, size);

		/* Counted from the start, so that no error adds up. */
		due_ns = start_ns + ++frames * (NS_PER_SECOND / fps);
		sleep_until(due_ns);
	}

	if (size || !frames) {
		warn_of_size(frames ? "the last frame" : "the input", size, panel, &picture);
		exit(EXIT_FAILURE);
	}
	if (panel->failing)
		exit(EXIT_FAILURE);
}

static const struct command_option fps_option = {
	.name = "fps",
	.value = "N",
	.help = "pictures a second, 0.01 to 1000; 25 by default",
	.number = &fps,
	.least = 0.01,
	.most = 1000,
};

static const struct command_option gamma_option = {
	.name = "gamma",
	.value = "G",
	.help = "raise levels to this power, 0.1 to 10; try 2.2",
	.number = &gamma_power,
	.least = 0.1,
	.most = 10,
};

static const struct command_option threshold_option = {
	.name = "threshold",
	.value = "N",
	.help = "light levels from N up fully and no others, 1 to 255",
	.number = &threshold,
	.least = 1,
	.most = 255,
	.whole = true,
};

const struct command play_command = {
	.name = "play",
	.summary = "show raw pictures from standard input",
	.example = "convert x.png -background black -flatten -resize '12x12!' \\\n"
		   "      -grayscale Brightness -depth 8 gray:- | etekctl play",
	.options = { &fps_option, &gamma_option, &threshold_option },
	.run = run_play,
};
