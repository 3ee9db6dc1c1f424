/* SPDX-License-Identifier: GPL-2.0-only */
/* What the command line asks for. */

#ifndef ETEKCTL_OPTIONS_H
#define ETEKCTL_OPTIONS_H

#include "types.h"

/* rules.mk takes it from dkms.conf. */
#ifndef ETEKCTL_VERSION
#define ETEKCTL_VERSION	"(unknown version)"
#endif

#define MAX_OPERANDS	3

struct options {
	const char *panel;	/* NULL: the only one */
	const char *file;
	const char *text;	/* NULL: standard input */
	const char *format;
	const char *font;	/* NULL: the built-in one */
	double fps;
	double gamma;		/* 0: none */
	double hold;		/* seconds */
	double speed;		/* 0: not given */
	int size;		/* 0: not given */
	int threshold;		/* 0: none */
	u32 color;		/* 0xrrggbb; 0: not given */
	bool watch;
	bool twelve_hour;
	bool steady;
	bool once;

	/* The command, its operand, and the first that is too many. */
	const char *operands[MAX_OPERANDS];
	bool given[128];	/* by the option's letter */
};

void options_parse(struct options *options, int argc, char **argv);
void options_allow(const struct options *options, const char *letters);

#endif
