// SPDX-License-Identifier: GPL-2.0-only
/* Prints etekctl check's cure for each argument, which is a driver's message. */

#include <stdio.h>

#include "check/check.h"

int main(int argc, char **argv)
{
	for (int i = 1; i < argc; i++)
		printf("%s\f", cure_for_message(argv[i]));

	return 0;
}
