// SPDX-License-Identifier: GPL-2.0-only
/* Gathers what the steps find, and prints it. */

#include <stdio.h>
#include <string.h>

#include "base/quote.h"
#include "base/util.h"
#include "check.h"

bool blame(struct subject *subject, const char *cause, const char *cure)
{
	subject->cause = cause;
	subject->cure = cure;

	return true;
}

static const char *paragraph(const char *heading, const char *text)
{
	char *rest = allocated(strdup(text));
	const char *lines = formatted("  %s: %s\n", heading, printable(strsep(&rest, "\n")));

	while (rest)
		lines = formatted("%s      %s\n", lines, printable(strsep(&rest, "\n")));

	return lines;
}

void note(struct subject *subject, const char *heading, const char *text)
{
	subject->notes = join(subject->notes, "", paragraph(heading, text));
}

void not_seen(struct subject *subject, const char *what)
{
	note(subject, "Not seen", what);
}

void print_verdict(const struct subject *subject)
{
	if (subject->cause)
		printf("%s%s", paragraph("Cause", subject->cause),
		       paragraph("Cure", subject->cure));
	else
		puts("  All is well.");
	printf("%s\n", subject->notes);
}
