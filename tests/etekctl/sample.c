// SPDX-License-Identifier: GPL-2.0-only
/*
 * sample MODEL KEY [MS COMMAND...]: prints a line with a value of a chip's state,
 * and then the level of each cell that it shows. With a command, does so every
 * MS until that has ended, and fails if it did; its output goes to stderr.
 */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "files.h"

static void print_sample(const char *model, const char *key)
{
	unsigned char lit[MAX_CELLS];
	size_t cells = read_bytes(model, "lit", lit, sizeof(lit));

	printf("%lld", model_state(model, key));
	for (size_t i = 0; i < cells; i++)
		printf(" %u", lit[i]);
	putchar('\n');
}

int main(int argc, char **argv)
{
	pid_t child, ended;
	int status;

	if (argc != 3 && argc < 5)
		errx(2, "usage: sample MODEL KEY [MS COMMAND...]");
	if (argc == 3) {
		print_sample(argv[1], argv[2]);
		return 0;
	}

	child = fork();
	if (child < 0)
		err(2, "fork");
	if (!child) {
		dup2(STDERR_FILENO, STDOUT_FILENO);
		execvp(argv[4], argv + 4);
		err(2, "%s", argv[4]);
	}

	do {
		usleep(atoi(argv[3]) * 1000);
		ended = waitpid(child, &status, WNOHANG);
		print_sample(argv[1], argv[2]);
	} while (!ended);

	return ended < 0 || status;
}
