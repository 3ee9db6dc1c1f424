// SPDX-License-Identifier: GPL-2.0-only
/* cells_of FILE...: prints "index=level" for each byte that is not 0, counted over all files. */

#include <err.h>
#include <stdio.h>

int main(int argc, char **argv)
{
	unsigned char levels[4096];
	const char *gap = "";
	size_t count = 0;

	if (argc < 2)
		errx(2, "usage: cells_of FILE...");

	for (int i = 1; i < argc; i++) {
		FILE *file = fopen(argv[i], "r");

		if (file)
			count += fread(levels + count, 1, sizeof(levels) - count, file);
		if (!file || ferror(file))
			err(1, "%s", argv[i]);
		fclose(file);
	}

	for (size_t i = 0; i < count; i++) {
		if (levels[i]) {
			printf("%s%zu=%u", gap, i, levels[i]);
			gap = " ";
		}
	}

	return 0;
}
