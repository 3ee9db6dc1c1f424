/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeps other people's text from acting on a terminal or a shell. */

#ifndef ETEKCTL_QUOTE_H
#define ETEKCTL_QUOTE_H

char *printable(const char *text);
const char *for_shell(const char *word);

#endif
