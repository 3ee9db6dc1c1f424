// SPDX-License-Identifier: GPL-2.0-only
/*
 * Prints the versions, nodes and log lines that a bug report needs. It leaves out what could
 * identify the machine, such as serial numbers.
 */

#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>

#include "base/quote.h"
#include "base/sysfs.h"
#include "base/util.h"
#include "base/version.h"
#include "check/shared/log.h"
#include "panel/devtree.h"
#include "report.h"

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

void print_report(const struct subject *subjects)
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
