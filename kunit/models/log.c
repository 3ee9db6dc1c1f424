// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns a log of bus traffic into text. The models log tokens, because that is faster.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/errno.h>
#include <linux/export.h>
#include <linux/string.h>

#include "models.h"

static const char *emu_log_word(u16 token, char *hex)
{
	static const char digits[] = "0123456789abcdef";

	switch (token) {
	case EMU_LOG_WRITE:
		return "w";
	case EMU_LOG_READ:
		return "r";
	case EMU_LOG_FAILED:
		return "failed";
	case EMU_LOG_END:
		return "\n";
	default:
		hex[0] = digits[token / 16];
		hex[1] = digits[token % 16];
		hex[2] = '\0';
		return hex;
	}
}

/**
 * emu_log_format() - write a log as text, a line for each transfer or strobe
 * @log: the log
 * @buf: takes the text and a terminating NUL
 * @size: size of @buf
 *
 * Return: the length of the text, or -E2BIG.
 */
ssize_t emu_log_format(const struct emu_log *log, char *buf, size_t size)
{
	unsigned long pos = 0, end = log->head;
	size_t len = 0;

	if (!size)
		return -E2BIG;

	/* Leave out a line that is partly overwritten, and one still being sent. */
	if (end > EMU_LOG_TOKENS) {
		pos = end - EMU_LOG_TOKENS;
		while (pos < end && log->tokens[pos++ % EMU_LOG_TOKENS] != EMU_LOG_END)
			;
	}
	while (end > pos && log->tokens[(end - 1) % EMU_LOG_TOKENS] != EMU_LOG_END)
		end--;

	buf[0] = '\0';
	for (; pos < end; pos++) {
		u16 token = log->tokens[pos % EMU_LOG_TOKENS];
		char hex[3];
		ssize_t ret;

		if (token != EMU_LOG_END && len && buf[len - 1] != '\n')
			buf[len++] = ' ';

		ret = strscpy(buf + len, emu_log_word(token, hex), size - len);
		if (ret < 0)
			return ret;
		len += ret;
	}

	return len;
}
EXPORT_SYMBOL_GPL(emu_log_format);
