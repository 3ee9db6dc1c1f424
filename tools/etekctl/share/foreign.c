// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads and restores what another program has put on the display. This code also runs at exit,
 * so it never ends the program.
 */

#include <stdlib.h>
#include <string.h>

#include "base/sysfs.h"
#include "base/util.h"
#include "foreign.h"
#include "render/places.h"
#include "render/plain.h"

static const u8 dark[MAX_PICTURE];

static bool is_foreign(const struct display *display, const char *data, size_t size)
{
	if (display->is_matrix)
		return memcmp(data, dark, size) && memcmp(data, display->picture.levels, size);

	return strspn(data, " \r\n") < size && strcmp(data, display->message ?: "") &&
	       !places_is_scrolled(data);
}

/* Gives nothing for a blank, for our own last write, and for a step of text that scrolled. */
struct contents foreign_read(const struct display *display)
{
	struct contents contents;

	contents.data = sysfs_try_read(display->panel->dir, display->file, &contents.size);
	if (contents.data && is_foreign(display, contents.data, contents.size))
		return contents;

	free(contents.data);

	return (struct contents) {};
}

/* Returns the steps in which the driver scrolls it by, or 0 if it stands. */
int foreign_steps(const struct display *display, const struct contents *contents)
{
	char *line, *text;
	int steps;

	if (display->is_matrix || !contents->data)
		return 0;

	line = allocated(strndup(contents->data, contents->size - strlen("\n")));
	/* The driver shows a tab as a blank. */
	for (char *tab = line; (tab = strchr(tab, '\t'));)
		*tab = ' ';
	text = plain_text(line, NULL);
	free(line);
	steps = places_fit(&display->digits, text) ? 0 : places_count(&display->digits, text);
	free(text);

	return steps;
}

/* For nothing, it clears the display. */
void foreign_restore(const struct display *display, const struct contents *contents)
{
	const char *dir = display->panel->dir;

	if (contents->data)
		sysfs_try_write(dir, display->file, contents->data, contents->size);
	else if (display->is_matrix)
		sysfs_try_write(dir, display->file, dark, display->picture.size);
	else
		sysfs_try_write(dir, display->file, "\n", 1);
}
