// SPDX-License-Identifier: GPL-2.0-only
/* Prints each line of its input as etekctl would spell it for digits. */

#include <stdio.h>
#include <stdlib.h>

#include "render/plain.h"

int main(void)
{
	char line[64];

	while (scanf(" %63[^\n]", line) == 1) {
		char *plain = plain_text(line, NULL);

		puts(plain);
		free(plain);
	}

	return 0;
}
