// SPDX-License-Identifier: GPL-2.0-only
/* What to do about the drivers' errors, beyond what they say themselves. */

#include <string.h>

#include "base/util.h"
#include "cures.h"

#define BUS_CURE	"check the supply, the pull-ups and the cable, or slow the bus down"

/* The first row applies whose words are in the message. A test finds them in the drivers. */
static const struct {
	const char *words, *cure;
} cures[] = {
	{ "no answer",
	  "find the chip with i2cdetect;\n"
	  "if it is at 0x33, add addr=0x33 to the overlay's line" },
	{ "another chip is at this address",
	  "it is often an RTC, and was not written to: tie ADDR to VDD,\n"
	  "and use 0x33. Only if the ID is 0 and you are sure of the chip,\n"
	  "put 'options et614x force=1' in /etc/modprobe.d/et614x.conf" },
	{ "another device has this address",
	  "another node has the second address in reg: remove one" },
	{ "cannot reset the chip", BUS_CURE },
	{ "cannot reach", BUS_CURE },
	{ "cannot read the keys",
	  "DIO stays high: check the supply and the three lines,\n"
	  "and that a level shifter on DIO works both ways;\n"
	  "then suspect the inferred readings in hardware.md" },
	{ "cannot use this I2C adapter",
	  "it lacks even SMBus byte transfers: use another, or i2c-gpio" },
	{ "vdd-supply", "point the property at a working regulator, or remove it" },
	{ "the SPI controller cannot go below",
	  "raise spi-max-frequency to that, if it is at most 1250000,\n"
	  "or else use three -gpios" },
	{ "try cs-gpios",
	  "name the chip select's pin in the controller's cs-gpios,\n"
	  "and take it out of its pin group" },
	{ "must name a free GPIO line",
	  "add the property, or find the line's other user\n"
	  "in /sys/kernel/debug/gpio" },
	{ "only a whole ET614x has one",
	  "only an ET614x limits the current, for all LEDs at once:\n"
	  "put it in that chip's own node" },
	{ "is outside grids",
	  "count from 0, grid first; an ET6218R needs etekmicro,num-grids = <5>\n"
	  "for grid 4, and then has no segment 7" },
	{ "reg must number the digits",
	  "number the enabled digits from 0, with no gap and no repeat" },
	{ "segments must be 7", "list one pair for each segment, and at most one point" },
	{ "digits must be all", "keep one kind as digits, and drive the others through frame" },
	{ "digits, at most", "remove some" },
	{ "channels, must have", "give a multi-led one child for each colour" },
	{ "linux,keymap must be", "use MATRIX_KEY(chip, column, code), counting both from 0" },
	{ "linux,keymap must go", "remove it, or correct the compatible" },
	{ "cannot register",
	  "most often an LED's whole name is over 63 bytes:\n"
	  "shorten its label or function" },
};

const char *cure_for_message(const char *message)
{
	for (int i = 0; i < ARRAY_SIZE(cures); i++) {
		if (strstr(message, cures[i].words))
			return cures[i].cure;
	}

	return "correct what the line names; device-tree.md has the rules";
}
