// SPDX-License-Identifier: GPL-2.0-only
/* etekctl list */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/quote.h"
#include "base/util.h"
#include "commands.h"
#include "panel/digits.h"
#include "panel/picture.h"

/* Is @next the name of @led, with the number at its end one higher? */
static bool follows(const char *led, const char *next)
{
	size_t stem = strlen(led);
	char *end;

	while (stem && isdigit((u8)led[stem - 1]))
		stem--;

	return led[stem] && !strncmp(led, next, stem) && isdigit((u8)next[stem]) &&
	       strtoul(next + stem, &end, 10) == strtoul(led + stem, NULL, 10) + 1 && !*end;
}

static void list_leds(char **leds)
{
	int count = 0, last;

	while (leds[count])
		count++;
	printf("  LEDs    %d\n", count);

	for (int first = 0; first < count; first = last + 1) {
		last = first;
		while (last + 1 < count && follows(leds[last], leds[last + 1]))
			last++;

		printf("          %s", printable(last_part(leds[first], '/')));
		if (last > first)
			printf(" to %s", printable(last_part(leds[last], '/')));
		putchar('\n');
	}
}

static void describe(const struct panel *panel)
{
	struct picture picture;
	struct digits digits;

	digits_read(&digits, panel);
	picture_init(&picture, panel);

	printf("%s: %s at %s\n", panel->name, panel->chip, last_part(panel->device, '/'));
	printf("  size    %dx%d (segments x grids), %d bytes a frame\n", panel->segments,
	       panel->grids, panel->cells);
	if (panel->has_pixels)
		printf("  pixels  %dx%d %s, %d bytes a picture\n", picture.width, picture.height,
		       picture_format(&picture), picture.size);
	if (panel->digits)
		printf("  digits  %d of %d segments\n", panel->digits, digits.segments);
	else
		puts("  digits  0");
	for (int i = 0; i < panel->num_fields; i++) {
		const struct panel *field = &panel->fields[i];

		digits_read(&digits, field);
		printf("  field   %s, %d digit%s of %d segments\n", field->name, field->digits,
		       plural(field->digits), digits.segments);
	}
	list_leds(panel->leds);
}

static void run_list(const char *panel_name, const char *operand)
{
	struct panel *panels;
	int count = panels_find(panel_name, &panels);

	for (int i = 0; i < count; i++)
		describe(&panels[i]);
}

const struct command list_command = {
	.name = "list",
	.summary = "list each panel with its chip, size, digits, fields and LEDs",
	.example = "etekctl list",
	.run = run_list,
};
