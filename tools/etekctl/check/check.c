// SPDX-License-Identifier: GPL-2.0-only
/*
 * etekctl check: finds out why a panel is dark. For each panel, it runs the steps of check.h
 * until one finds a fault. It ends with what a bug report needs.
 */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "base/quote.h"
#include "base/sysfs.h"
#include "base/util.h"
#include "base/version.h"
#include "base/wait.h"
#include "check.h"
#include "commands/commands.h"
#include "panel/devtree.h"

/*
 * Prints the versions, nodes and log lines that a bug report needs. It leaves out what could
 * identify the machine, such as serial numbers.
 */

#define MAX_LOG_LINES	30
#define US_PER_SECOND	1000000

static void print_versions(void)
{
	static const char * const modules[] = { "etek_panel", "et614x", "et1616" };
	char *system = strstr(sysfs_try_read("/etc", "os-release", NULL) ?: "", "PRETTY_NAME=");
	const char *model = text_of(DT_ROOT, "model");
	struct utsname kernel;

	uname(&kernel);
	printf("  etekctl %s, Linux %s on %s\n", ETEKCTL_VERSION, kernel.release, kernel.machine);
	if (strsep(&system, "="))
		printf("  System: %s\n", strsep(&system, "\n"));
	printf("  Board: %s\n",
	       printable(*model ? model : text_of("/sys/class/dmi/id", "product_name")));

	for (char **name = sysfs_list_dirs("/var/lib/dkms/etek-leds"); *name; name++)
		printf("  DKMS: etek-leds %s\n", *name);
	for (int i = 0; i < ARRAY_SIZE(modules); i++) {
		const char *version = text_of(join("/sys/module", "/", modules[i]), "version");

		if (*version)
			printf("  Loaded: %s %s\n", modules[i], version);
	}
	if (streq(text_of("/sys/module/et614x/parameters", "force"), "Y"))
		puts("  et614x has force=1");
}

static void print_value(const char *data, size_t size)
{
	if (dt_holds_strings(data, size)) {
		for (size_t at = 0; at < size; at += strlen(data + at) + 1)
			printf("%s\"%s\"", at ? ", " : " = ", printable(data + at));
	} else if (size % DT_CELL_SIZE) {
		printf(" = (%zu bytes)", size);
	} else {
		for (size_t i = 0; i < size / DT_CELL_SIZE; i++)
			printf("%s%#x", i ? " " : " = <", dt_cell(data, i));
		putchar('>');
	}
}

/* The children, which can be hundreds of LEDs, are only named. */
static void print_node(const char *node)
{
	printf("  %s {\n", printable(dt_path(node)));
	for (char **name = sysfs_list(node); *name; name++) {
		size_t size = 0;
		const char *data = sysfs_try_read(node, *name, &size);

		if (streq(*name, "name") || strstr(*name, "serial") || strstr(*name, "mac-addr"))
			continue;

		printf("    %s%s", printable(*name), sysfs_is_dir(node, *name) ? " { ... }" : "");
		if (size)
			print_value(data, size);
		puts(";");
	}
	puts("  };");
}

static void print_log(const struct record *record, int lines)
{
	while (record && !after_prefix(record->text, "et614x") &&
	       !after_prefix(record->text, "et1616") && !after_prefix(record->text, "etek_panel"))
		record = record->older;

	if (record && !lines) {
		puts("  (older lines are left out)");
	} else if (record) {
		print_log(record->older, lines - 1);
		printf("  [%lld.%06lld] %s\n", record->time_us / US_PER_SECOND,
		       record->time_us % US_PER_SECOND, record->text);
	}
}

static void print_report(const struct subject *subjects)
{
	puts("For a bug report, copy all of the above, and this:");
	print_versions();
	for (; subjects; subjects = subjects->next) {
		if (subjects->node)
			print_node(subjects->node);
	}
	if (log_gap())
		printf("  Not seen: %s\n", log_gap());
	print_log(log_newest(), MAX_LOG_LINES);
}

static bool is_well(struct subject *subject)
{
	bool blamed = check_node(subject) || check_module(subject) || check_suppliers(subject) ||
		      check_probe(subject) || check_panel(subject) || check_spi_controller(subject);

	/* Ctrl-C takes effect here, where the panel is as it was. */
	sleep_ms(0);

	if (subject->device && dt_is_hidden_behind(join(subject->device, "/", "of_node")))
		not_seen(subject, "its node, and any panel that failed to start:\n" DT_HIDDEN);

	printf("%s: %s", subject->name, printable(subject->compatible));
	if (subject->device)
		printf(" at %s", last_part(subject->device, '/'));
	if (subject->node)
		printf(", node %s", printable(dt_path(subject->node)));
	putchar('\n');
	print_verdict(subject);

	return !blamed;
}

/* Several may have one name, as long as at most one is running. */
static struct subject *keep_named(struct subject *subjects, const char *name)
{
	struct subject *chosen = NULL, **end = &chosen;
	const char *others = "";

	for (; subjects; subjects = subjects->next) {
		if (streq(subjects->name, name)) {
			*end = subjects;
			end = &subjects->next;
		} else {
			others = join(others, "\n  -p ", for_shell(subjects->name));
		}
	}
	*end = NULL;
	if (!chosen && *others)
		errx(EXIT_FAILURE, "no panel is called '%s'; choose one with -p NAME:%s", name,
		     others);

	return chosen;
}

static void run_check(const char *panel_name, const char *operand)
{
	struct subject *subjects = subjects_find(), nothing = { .notes = "" };
	bool well = subjects;

	if (panel_name)
		subjects = keep_named(subjects, panel_name_for(panel_name));

	for (struct subject *subject = subjects; subject; subject = subject->next)
		well &= is_well(subject);
	if (!subjects) {
		check_boot_config(&nothing);
		puts("There is no panel.");
		print_verdict(&nothing);
	}
	print_report(subjects);

	if (!well)
		exit(EXIT_FAILURE);
}

const struct command check_command = {
	.name = "check",
	.summary = "say why a panel is dark, and what a bug report needs",
	.example = "sudo etekctl check",
	.run = run_check,
};
