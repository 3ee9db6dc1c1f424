// SPDX-License-Identifier: GPL-2.0-only
/* job COMMAND...: runs it in a process group of its own, without which Ctrl-Z does not stop it. */

#include <err.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	if (argc < 2 || setpgid(0, 0))
		errx(2, "usage: job COMMAND...");

	execvp(argv[1], argv + 1);
	err(2, "%s", argv[1]);
}
