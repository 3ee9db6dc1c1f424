// SPDX-License-Identifier: GPL-2.0-only
/* The parser behind the ctl files. */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kstrtox.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "board.h"

static bool match_syntax(const char *syntax, struct emu_args *args)
{
	unsigned int i;

	if (args->count > strlen(syntax) || islower(syntax[args->count]))
		return false;

	for (i = 0; i < args->count; i++) {
		char kind = tolower(syntax[i]);

		if (kind != 'w' && kstrtou32(args->word[i], 0, &args->n[i]))
			return false;
		if (kind == 'b' && args->n[i] > 1)
			return false;
	}

	return true;
}

static const struct emu_command *find(const struct emu_command *command, const char *name)
{
	for (; command->name; command++)
		if (!strcmp(command->name, name))
			return command;

	return command->more ? find(command->more, name) : NULL;
}

static int run(const struct emu_command *commands, void *context, struct emu_host *host,
	       int argc, char **argv)
{
	struct emu_args args = { .count = argc - 1, .word = argv + 1 };
	const struct emu_command *command = find(commands, argv[0]);
	unsigned long flags;
	int ret = 0;

	if (!command || !match_syntax(command->syntax, &args))
		return -EINVAL;

	if (command->sleeps)
		return command->run(context, &args);

	raw_spin_lock_irqsave(&host->lock, flags);
	if (command->run)
		ret = command->run(context, &args);
	else
		*(bool *)(context + command->flag) = args.n[0];
	raw_spin_unlock_irqrestore(&host->lock, flags);

	return ret;
}

/* Fill @line, of EMU_LINE_SIZE, with what was written to a ctl file. */
int emu_command_copy(char *line, const char __user *buf, size_t count)
{
	if (count >= EMU_LINE_SIZE)
		return -EINVAL;
	if (copy_from_user(line, buf, count))
		return -EFAULT;
	line[count] = '\0';

	return 0;
}

/* Run the one command in @line. */
int emu_command_run(const struct emu_command *commands, void *context, struct emu_host *host,
		    const char *line)
{
	char **argv;
	int argc, ret;

	argv = argv_split(GFP_KERNEL, line, &argc);
	if (!argv)
		return -ENOMEM;

	ret = argc ? run(commands, context, host, argc, argv) : -EINVAL;
	argv_free(argv);

	return ret;
}
