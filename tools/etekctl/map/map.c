// SPDX-License-Identifier: GPL-2.0-only
/* etekctl map */

#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/quote.h"
#include "base/sysfs.h"
#include "base/types.h"
#include "base/util.h"
#include "commands/commands.h"
#include "map.h"
#include "panel/chips.h"
#include "panel/devtree.h"
#include "panel/panel.h"
#include "share/borrow.h"

/* More than any overlay takes. */
#define ROOM_BYTES	(128 * 1024)

/* Before the first question, so that no answer is given in vain. */
static void check_file(const char *path)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_EXCL, 0600), error = errno;

	if (fd >= 0) {
		error = posix_fallocate(fd, 0, ROOM_BYTES);
		close(fd);
		unlink(path);
	}

	if (error == EEXIST)
		errx(EXIT_FAILURE, "%s exists; remove it, or name another: etekctl map FILE", path);
	if (error)
		errx(EXIT_FAILURE, "cannot create %s: %s; name another: etekctl map FILE", path,
		     strerror(error));
}

static void print_introduction(const struct panel *panel, const struct setup *setup, bool has_keys)
{
	const struct chip *chip = chip_called(panel->chip);
	u32 rotation;

	if (setup->chips == 1)
		printf("Mapping %s, an %s.", panel->name, panel->chip);
	else
		printf("Mapping %s, %d %s chips.", panel->name, setup->chips, panel->chip);
	puts(" At any question, undo takes back the last answer.");

	if (panel->node && dt_read_cell(panel->node, "rotation", &rotation) && rotation)
		puts("Answer as you see it mounted: the new overlay then needs no rotation.");
	for (int i = 0; i < panel->num_fields; i++)
		printf("The new overlay will lack the field %s, as map finds no fields.\n",
		       panel->fields[i].name);
	if (setup->has_caps || setup->budget)
		puts("The current is limited, so a light may be faint: shade it.");
	if (!chip || chip->on_i2c)
		return;

	if (setup->grids < chip->max_grids)
		printf("If a part stays dark now, boot with 'etekmicro,num-grids = <%d>' first.\n",
		       chip->max_grids);
	if (chip->keys && !has_keys)
		puts("Keys cannot be mapped: without a linux,keymap there is no input device.\n"
		     "If the panel has keys, boot with any keymap first, as in et6218r.dtso.");
}

static struct wiring find_wiring(const struct panel *panel, const struct setup *setup, int keys_fd)
{
	struct planner planner = {
		.wiring = { .panel = panel, .setup = setup },
		.keys_done = keys_fd < 0,
	};
	struct planner *history = NULL;
	struct question question;
	int answers = 0;

	for (;;) {
		history = allocated(realloc(history, (answers + 1) * sizeof(*history)));
		history[answers] = planner;
		planner_next_question(&planner, &question);

		switch (ask_question(&planner, &question, keys_fd)) {
		case ANSWERED:
			answers++;
			break;
		case UNDO:
			if (answers)
				planner = history[--answers];
			else
				puts("There is nothing to undo.");
			break;
		case REPEAT:
			break;
		case FINISHED:
			free(history);
			return planner.wiring;
		}
	}
}

static void save(const char *path, const struct wiring *wiring)
{
	FILE *file = fopen(path, "wx");
	int error = errno;

	if (file) {
		overlay_write(file, wiring);
		if (!(ferror(file) | fclose(file)))
			return;
		error = errno;
		unlink(path);
	}

	overlay_write(stdout, wiring);
	fflush(stdout);
	errx(EXIT_FAILURE, "cannot write %s: %s; the overlay is printed above", path,
	     strerror(error));
}

/* Returns a path like @path that etek-overlay takes: its name goes into a boot line. */
static char *fit_to_install(const char *path)
{
	bool has_ending = ends_with(path, ".dtso") || ends_with(path, ".dts");
	char *fit = join(path, "", has_ending ? "" : ".dtso");
	char *name = (char *)last_part(fit, '/');

	for (char *sign = name; *sign; sign++) {
		if (!isalnum((u8)*sign) && !strchr(sign == name ? "_+-" : "_+-.", *sign))
			*sign = '_';
	}

	return fit;
}

static const char *as_operand(const char *path)
{
	return for_shell(join(*path == '-' ? "./" : "", "", path));
}

static void print_next_steps(const char *path, const struct wiring *wiring)
{
	const char *fit = fit_to_install(path);

	printf("\nWrote %s.\n", path);
	overlay_print_changes(wiring);

	puts("Install it, and use the line that this prints in place of the present overlay's:");
	if (!streq(fit, path))
		printf("  mv -i %s %s\n", as_operand(path), as_operand(fit));
	printf("  sudo etek-overlay %s\n", as_operand(fit));
}

static void run_map(const char *panel_name, const char *file)
{
	struct panel *panel = panel_choose(panel_name);
	const char *path = file ?: fit_to_install(join(panel->name, "-", "mapped"));
	struct wiring wiring;
	struct setup setup;
	int keys_fd;

	if (panel->node_is_hidden)
		errx(EXIT_FAILURE, "cannot write an overlay for %s: " DT_HIDDEN, panel->name);
	if (!overlay_parent(panel))
		errx(EXIT_FAILURE, "the bus of %s is not in a device tree, %s", panel->name,
		     "so no overlay can describe it; draw on it with 'etekctl play'");

	setup_read(&setup, panel);
	if (!setup_can_light_all(&setup))
		errx(EXIT_FAILURE, "the budget is too low to light all cells of %s, %s",
		     panel->name, "even faintly; raise budget_microamp, or " BUDGET_LIMIT);

	borrow_panel(panel);
	check_file(path);
	keys_fd = keys_open(panel);

	print_introduction(panel, &setup, keys_fd >= 0);
	wiring = find_wiring(panel, &setup, keys_fd);
	save(path, &wiring);
	print_next_steps(path, &wiring);
}

const struct command map_command = {
	.name = "map",
	.operand = "FILE",
	.summary = "find the wiring by asking, and write it as an overlay",
	.example = "etekctl map my-panel.dtso    # the default is NAME-mapped.dtso",
	.run = run_map,
};
