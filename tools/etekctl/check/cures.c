// SPDX-License-Identifier: GPL-2.0-only
/* A table of the drivers' error messages, with advice on how to fix each fault. */

#include <string.h>

#include "base/util.h"
#include "check.h"

#define BUS_CURE	"check the supply, the pull-ups and the cable, or slow the bus down"
#define OTHER_CHIP	"%#x: another chip is at this address: ID is %lu, must be %d. " \
			"The module parameter force=1 skips this check, " \
			"but would overwrite another chip's registers, such as an RTC's time"

/*
 * A row is found by the whole format with which a driver logs the fault. The tests hold
 * each of the drivers' formats against the rows, and cause the fault of each row.
 */
static const struct {
	const char *format, *cure;
} cures[] = {
	{ "%#x: no answer; check the supply, the wiring and the ADDR pin",
	  "find the chip with i2cdetect;\n"
	  "if it is at 0x33, add addr=0x33 to the overlay's line" },
	{ OTHER_CHIP,
	  "it is often an RTC, and was not written to: tie ADDR to VDD,\n"
	  "and use 0x33. Only if the ID is 0 and you are sure of the chip,\n"
	  "put 'options et614x force=1' in /etc/modprobe.d/et614x.conf" },
	{ "%#x: another device has this address",
	  "another node has the second address in reg: remove one" },
	{ "%#x: cannot reset the chip", BUS_CURE },
	{ "cannot reach %s: %pe", BUS_CURE },
	{ "cannot read the keys of %s: %pe; check the supply and the wiring",
	  "DIO stays high: check the supply and the three lines,\n"
	  "and that a level shifter on DIO works both ways;\n"
	  "then suspect the inferred readings in hardware.md" },
	{ "cannot use this I2C adapter",
	  "it lacks even SMBus byte transfers: use another, or i2c-gpio" },
	{ "cannot enable vdd-supply: %pe",
	  "point the property at a working regulator, or remove it" },
	{ "the SPI controller cannot go below %u Hz, but at most %u is allowed; three -gpios work",
	  "raise spi-max-frequency to that, if it is at most 1250000,\n"
	  "or else use three -gpios" },
	{ "the controller refuses the mode or the chip select delay; try cs-gpios",
	  "name the chip select's pin in the controller's cs-gpios,\n"
	  "and take it out of its pin group" },
	{ "%s-gpios must name a free GPIO line",
	  "add the property, or find the line's other user\n"
	  "in /sys/kernel/debug/gpio" },
	{ "%pfwP: %s must go: only a whole ET614x has one",
	  "only an ET614x limits the current, for all LEDs at once:\n"
	  "put it in that chip's own node" },
	{ "%pfwP: cell <%u %u> is outside grids 0 to %u, segments 0 to %u",
	  "count from 0, grid first; an ET6218R needs etekmicro,num-grids = <5>\n"
	  "for grid 4, and then has no segment 7" },
	{ "%pfwP: reg must number the digits 0 to %u, each once",
	  "number the enabled digits from 0, with no gap and no repeat" },
	{ "%pfwP: segments must be 7, 8, 14 or 15 <grid segment> pairs",
	  "list one pair for each segment, and at most one point" },
	{ "%pfwP: digits must be all 7-segment or all 14-segment",
	  "keep one kind as digits, and drive the others through frame" },
	{ "%pfwP: has %u digits, must have 1 to %d",
	  "give it a node digit@N for each, or divide a long row into fields" },
	{ "%pfwP: cell <%u %u> must have only one cover, but another field or LED covers it",
	  "take the cell out of one of them, or remove etekmicro,covers" },
	{ "%pfwP: has %u channels, must have 1 to %d",
	  "give a multi-led one child for each colour" },
	{ "linux,keymap must be 1 to %u keys in %s, columns 0 to %u, with codes up to %d",
	  "use MATRIX_KEY(chip, column, code), counting both from 0" },
	{ "linux,keymap must go: the %s has no keys",
	  "remove it, or correct the compatible" },
	{ "%pfwP: cannot register the LED: %pe",
	  "most often an LED's whole name is over 63 bytes:\n"
	  "shorten its label or function" },
};

/* Returns the text after a conversion such as %#x, %lu or %pfwP, which starts at @format. */
static const char *after_conversion(const char *format)
{
	format += 1 + strspn(format + 1, "#l");

	return format + (*format == 'p' ? strspn(format, "pefwP") : 1);
}

/* Whether printing @format could give @text, from its first letter to its last. */
static bool is_instance(const char *format, const char *text)
{
	for (; *format != '%'; format++, text++) {
		if (*format != *text)
			return false;
		if (!*format)
			return true;
	}

	while (*text) {
		if (is_instance(after_conversion(format), ++text))
			return true;
	}

	return false;
}

/* @message is a driver's own part of a line of the log. */
const char *cure_for_message(const char *message)
{
	/* dev_err_probe() starts with the error's name. */
	if (after_prefix(message, "error -") && strstr(message, ": "))
		message = strstr(message, ": ") + strlen(": ");

	for (int i = 0; i < ARRAY_SIZE(cures); i++) {
		if (is_instance(cures[i].format, message))
			return cures[i].cure;
	}

	return "correct what the line names; device-tree.md has the rules";
}
