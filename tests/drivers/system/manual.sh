# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# The manual's examples, taken from its own text.

# follow PAGE NUMBER: the commands of a console block must print what it shows.
follow() {
	block "$1" console "$2" >/tmp/block
	sed -n 's/^# //p' /tmp/block >/tmp/commands
	at_least "$(wc -l </tmp/commands)" 1
	# shellcheck source=/dev/null
	. /tmp/commands >/tmp/printed
	is "$(sed 's/ *$//' /tmp/printed)" "$(sed '/^# /d' /tmp/block)"
	settle
}

i2c_bring_up() {
	# Another adapter first, so that the chip is on bus 1.
	prepare et6142 rtc
	board plug i2c
	prepare et6144 et6144
	board plug
	follow bring-up.md 1
	plug
	follow bring-up.md 2
	lit 0=255
}
check 'bring-up on I2C' i2c_bring_up

wire_bring_up() {
	start et6218r et6218r
	follow bring-up.md 3
	states lit_cells=32
}
check 'bring-up on three wires' wire_bring_up

usage() {
	start et6218r-front-panel et6218r
	follow usage.md 1
	follow usage.md 2
	# Long enough for the text of the first example to take a step, if it still scrolled.
	sleep 0.6
	lit 10=255
	states duty=2
	: >/tmp/frames
	poke /tmp/frames 0 01:70 00:34 01
	follow usage.md 3
	lit 34=255
	refuses 'File too large' sh -c 'cat /tmp/frames >frame'
	poke "$panel/frame" 0 00:35
	follow usage.md 4
	cells_of "$chip/lit" | grep -q 32=255
}
check 'using a panel' usage

# What the eye sees on each grid of the washer, as a byte: bars a to g, and the colon.
washer_shows() {
	is "$(hexdump -v -e '12/1 "%u " "\n"' "$display/lit" | awk '{
		for (i = 8; i; i--) byte = 2 * (i < 8 ? byte : 0) + ($i > 0)
		printf "%s%02x", (NR > 1 ? " " : ""), byte }')" "$1"
}
level_of() { od -An -tu1 -j"$1" -N1 "$display/lit" | tr -d ' '; }

washer() {
	prepare et6218r-washer et6218r
	chip keys 1
	plug
	start et6142-washer et6142
	display=$chip
	washer_shows '01 c0 40 40 40 40'
	faint=$(level_of 0)
	sleep 0.5
	at_least "$(level_of 0)" $((faint + 50))

	follow appliance.md 1
	washer_shows '01 cf 5b 6d 66 3f'
	is "$(level_of 12) $(level_of 49)" '255 60'
	put message 13:25
	washer_shows '07 cf 5b 6d 66 3f'
	put message 23:25
	washer_shows '01 40 40 40 66 3f'

	follow appliance.md 2
	washer_shows '01 cf 00 00 66 3f'
	sleep 0.5
	washer_shows '01 cf 4f 3f 66 3f'
	follow appliance.md 3
	washer_shows '01 cf 5b 66 66 3f'

	follow appliance.md 4
	washer_shows '30 cf 5b 66 66 3f'
	is "$(level_of 20) $(level_of 32) $(level_of 56) $(level_of 68)" '255 64 0 255'

	echo +2 >/sys/class/rtc/rtc0/wakealarm
	follow appliance.md 5
	is "$(state suspended_lit "$socket")" 1
	follow appliance.md 6
}
check 'a washer' washer

block device-tree.md dts 1 | overlay four-digits
four_digits() {
	start four-digits et6218r
	follow device-tree.md 1
	holds "$chip/regs" '06 00 5b 00 4f 00 66 00 00 00'
}
check 'a four-digit panel, step by step' four_digits

block armbian.md dts 1 | overlay box
tv_box() {
	start box et6218r
	is "${panel##*/} $cells $(driver_log)" 'front 35 '
	draw_pattern
	shows_pattern
}
check "a TV box's first overlay" tv_box

tree small-picture et6144 "$(block device-tree.md dts 2)"
small_picture() {
	start small-picture et6144
	poke "$panel/pixels" 0 01 02 03 04 05 06
	lit '0=3 1=2 2=1 12=4 14=6'
}
check 'pixels with a hole' small_picture

block device-tree.md dts 4 | overlay tm16xx
moved_from_tm16xx() {
	start tm16xx et6218r
	follow device-tree.md 2
	holds "$chip/regs" '06 00 5b 00 4f 00 27 00 10 00'
}
check 'a board file moved over from tm16xx' moved_from_tm16xx

# The SPI form, with the digits and leds that the page leaves to the other.
{
	block device-tree.md dts 3 | sed '/digits and leds, as below/,$d'
	block device-tree.md dts 4 | sed -n '/digits {/,$p'
	echo '};'
} | overlay tm16xx-spi
left_on_spi_gpio() {
	prepare tm16xx-spi et6218r
	board gpio sleeping
	modprobe spi-gpio
	modprobe et1616
	board plug
	sleep 0.25
	follow device-tree.md 2
	holds "$chip/regs" '06 00 5b 00 4f 00 27 00 10 00'
	logged 1 'spi-gpio has no delays'
}
check 'a tm16xx board file left on spi-gpio, with lines slow enough for the chip' left_on_spi_gpio
