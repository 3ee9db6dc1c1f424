// SPDX-License-Identifier: GPL-2.0-only
/* Splits a set of changed bytes into the cheapest transfers. */

#include <linux/export.h>

#include "panel.h"

/* Writes those of at most ETEK_MAX_CHIP_CELLS bytes that differ from @shown, or all if NULL. */
int etek_write_changes(const struct etek_writer *writer, const u8 *next, const u8 *shown,
		       unsigned int count)
{
	/*
	 * Sending a short run of unchanged bytes is cheaper than starting a new
	 * transfer, but with a limit on the length no local rule finds the best
	 * split. So plan from the last byte back to the first. len[i] is the
	 * length of the transfer that would start at i, or 0 if none is needed.
	 * total[i] is the least cost of the changes from i on, plus byte_cost * i.
	 * Thanks to that second term, the best end for any transfer is simply
	 * the one within max_len that has the lowest total.
	 */
	u16 total[ETEK_MAX_CHIP_CELLS + 1];
	u8 len[ETEK_MAX_CHIP_CELLS];
	unsigned int end = count;
	unsigned int i, j;
	int ret = 0;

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

	for (i = 0; !ret && i < count; i += len[i] ?: 1) {
		if (len[i])
			ret = writer->write(writer->context, i, &next[i], len[i]);
	}

	return ret;
}
EXPORT_SYMBOL_NS_GPL(etek_write_changes, "ETEK_PANEL");
