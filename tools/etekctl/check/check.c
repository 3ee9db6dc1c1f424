// SPDX-License-Identifier: GPL-2.0-only
/*
 * etekctl check: finds out why a panel is dark. For each panel, it runs the steps in steps/
 * until one finds a fault.
 */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/quote.h"
#include "base/util.h"
#include "base/wait.h"
#include "check/shared/verdict.h"
#include "check/steps/steps.h"
#include "commands/commands.h"
#include "panel/devtree.h"
#include "report.h"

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
