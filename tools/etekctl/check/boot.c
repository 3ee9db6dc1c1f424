// SPDX-License-Identifier: GPL-2.0-only
/* Looks for our overlays in the boot configuration, when the device tree has no ETEK node. */

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/sysfs.h"
#include "base/util.h"
#include "check.h"
#include "panel/devtree.h"

#define KEPT_SOURCES	"/var/lib/etek-leds/sources"
#define NO_NODE		"the running device tree has no node of ours"
#define MAX_INCLUDES	4
#define BLANKS		" \t"

/* rules.mk makes the rows from packaging/platforms. */
static const struct platform {
	const char *file, *text, *config, *command;
} platforms[] = {
	ETEKCTL_PLATFORMS
};

/* A leading ^ stands for the start of a line. */
static bool holds(const char *file, const char *text)
{
	size_t size = 0;
	const char *data = sysfs_try_read("", file, &size) ?: "";

	if (*text == '^' && after_prefix(data, text + 1))
		return true;
	if (*text == '^')
		text = join("\n", "", text + 1);

	return !*text || memmem(data, size, text, strlen(text));
}

static bool is_installed(const char *command)
{
	char *path = join(getenv("PATH") ?: "/usr/bin", ":", "/usr/sbin:/sbin");
	const char *program = allocated(strndup(command, strcspn(command, " ")));

	while (path) {
		if (sysfs_exists(strsep(&path, ":"), program))
			return true;
	}

	return false;
}

static const struct platform *find_platform(void)
{
	for (const struct platform *row = platforms; row < platforms + ARRAY_SIZE(platforms);
	     row++) {
		if (sysfs_exists("", row->file) && holds(row->file, row->text) &&
		    (!*row->command || is_installed(row->command)))
			return row;
	}

	return NULL;
}

/* Only lines that name trees or overlays: others hold UUIDs and network addresses. */
static bool is_ours(const char *line)
{
	static const char * const keys[] = {
		"dtoverlay", "device_tree", "overlays", "user_overlays", "fdtfile", "fdt",
		"fdtoverlays", "devicetree", "devicetree-overlay", "U_BOOT_FDT",
		"U_BOOT_FDT_OVERLAYS", NULL
	};
	const char *start = line + strspn(line, "#" BLANKS), * const *key = keys;
	const char *word = formatted("%.*s", (int)strcspn(start, "=" BLANKS), start);

	while (*key && strcasecmp(*key, word))
		key++;
	if (!*key)
		return false;

	for (char **source = sysfs_list(KEPT_SOURCES); *source; source++) {
		if (ends_with(*source, ".dtso"))
			*strrchr(*source, '.') = '\0';
		if (**source != '.' && strstr(line, *source))
			return true;
	}

	return names_a_chip(line) || strstr(line, "etek");
}

/* Returns how many of our lines are not comments. */
static int note_lines(struct subject *nothing, const char *file, int depth)
{
	char *rest = sysfs_try_read("", file, NULL);
	int count = 0;

	if (!rest && errno == EACCES)
		not_seen(nothing, formatted("%s, which needs root", file));

	for (int number = 1; rest; number++) {
		char *line = strsep(&rest, "\n");
		const char *included;

		line += strspn(line, BLANKS);
		line[strcspn(line, "\r")] = '\0';
		included = after_prefix(line, "include ");
		if (included && depth < MAX_INCLUDES) {
			int folder = last_part(file, '/') - file;

			count += note_lines(nothing, formatted("%.*s%s", folder, file, included),
					    depth + 1);
		} else if (is_ours(line)) {
			note(nothing, formatted("%s:%d", file, number), line);
			count += *line != '#';
		}
	}

	return count;
}

void check_boot_config(struct subject *nothing)
{
	const struct platform *row = find_platform();
	const char *config, *cure, *reboot;
	int lines;

	if (dt_is_hidden_behind("/proc/device-tree")) {
		blame(nothing, "no driver has a panel, and its node cannot be looked for",
		      "run this on the board itself, because " DT_HIDDEN);
		return;
	}
	if (!sysfs_is_dir(DT_ROOT, ".")) {
		blame(nothing, "this machine has no device tree, and no I2C device of ours",
		      "add an ET614x by name:\n"
		      "echo et6144 0x32 | sudo tee /sys/bus/i2c/devices/i2c-N/new_device");
		return;
	}
	if (!row) {
		blame(nothing, NO_NODE,
		      "this boot loader is unknown;\n"
		      "have it load a tree from 'sudo etek-overlay FILE.dtso'");
		return;
	}

	config = *row->config ? row->config : row->file;
	lines = note_lines(nothing, row->file, 0) +
		(*row->config ? note_lines(nothing, config, 0) : 0);
	cure = "add what 'sudo make install' or 'sudo etek-overlay FILE.dtso' prints";
	if (lines)
		cure = "see that the line is in the section or entry that boots,\n"
		       "and that the file that it names exists and is for this board";
	reboot = *row->command ? formatted("run 'sudo %s', and reboot", row->command) : "reboot";
	blame(nothing, join(NO_NODE, ";\nit is set up in ", config),
	      join(cure, ";\nthen ", reboot));
}
