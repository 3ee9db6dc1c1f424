// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writes a chip's changed bytes, grouped into the transfers that take the least bus time.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#include <linux/errno.h>
#include <linux/export.h>

#include "panel.h"

/*
 * Sets len[i] to the length of the transfer that would start at byte i, or to 0
 * if none is needed there.
 *
 * Sending a short run of unchanged bytes is cheaper than starting a new
 * transfer, but with a limit on the length no local rule finds the best split.
 * So plan from the last byte back to the first. total[i] is the least cost of
 * the changes from i on, plus byte_cost * i. Thanks to that second term, the
 * best end for any transfer is simply the one within max_len that has the
 * lowest total.
 */
static void etek_plan_transfers(const struct etek_writer *writer, const u8 *next, const u8 *shown,
				unsigned int count, u8 *len)
{
	u16 total[ETEK_MAX_CHIP_CELLS + 1];
	unsigned int end = count;
	unsigned int i, j;

	total[count] = writer->byte_cost * count;
	for (i = count; i--; ) {
		if (total[i + 1] <= total[end]) {
			end = i + 1;
		} else if (end - i > writer->max_len) {
			end = i + 1;
			for (j = end + 1; j <= i + writer->max_len; j++) {
				if (total[j] < total[end])
					end = j;
			}
		}

		if (shown && shown[i] == next[i]) {
			len[i] = 0;
			total[i] = total[i + 1] - writer->byte_cost;
		} else {
			len[i] = end - i;
			total[i] = total[end] + writer->transfer_cost;
		}
	}
}

/**
 * etek_write_changes() - write the bytes that have changed, in the cheapest transfers
 * @writer: how to write, and what that costs
 * @next: the bytes that the chip is to hold
 * @shown: the bytes that it holds, or NULL to write them all
 * @count: the number of bytes, at most %ETEK_MAX_CHIP_CELLS
 *
 * The transfers go out in rising order, and the first error ends them.
 *
 * Context: Any in which @writer can write.
 * Return: 0, -E2BIG if @count is too high, or the error of the transfer that failed.
 */
int etek_write_changes(const struct etek_writer *writer, const u8 *next, const u8 *shown,
		       unsigned int count)
{
	u8 len[ETEK_MAX_CHIP_CELLS];
	unsigned int i = 0;
	int ret;

	if (count > ETEK_MAX_CHIP_CELLS)
		return -E2BIG;

	etek_plan_transfers(writer, next, shown, count, len);

	while (i < count) {
		if (!len[i]) {
			i++;
			continue;
		}

		ret = writer->write(writer->context, i, &next[i], len[i]);
		if (ret)
			return ret;
		i += len[i];
	}

	return 0;
}
EXPORT_SYMBOL_NS_GPL(etek_write_changes, "ETEK_PANEL");
