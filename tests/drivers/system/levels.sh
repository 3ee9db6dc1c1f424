# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Caps, the dimmer and the budget: what is written is read back, and less is shown.

tree capped et6144 "$(digits "$(digit 0 1 0 1 2 3 4 5 6)") $(pixels 2 1 0 0 0 1) $(leds "
	$(led 0 0 'function = "dim"; max-brightness = <90>;')
	$(led 1 1 'function = "segment"; max-brightness = <20>;')
	$(multi_led 0 1 "color = <LED_COLOR_ID_RGB>; function = \"x\"; max-brightness = <200>;
		$(led 0 1 'color = <LED_COLOR_ID_RED>; max-brightness = <50>;')
		$(led 0 2 'color = <LED_COLOR_ID_GREEN>; max-brightness = <250>;')")")"
caps_hold_for_every_view() {
	start capped et6144
	put :rgb:x/brightness 200
	settle
	lit '1=50 2=200'
	poke "$panel/frame" 0 ff ff ff ff
	lit '0=90 1=50 2=200 3=255'
	is "$(cells_of "$panel/frame")" '0=255 1=255 2=255 3=255'
	poke "$panel/pixels" 0 5b 31
	put message 1
	lit '0=90 1=49 2=200 3=255 13=20 14=255'
}
check 'max-brightness of an LED or a channel holds for every view' caps_hold_for_every_view

dimmer() {
	start capped et6144
	holds "$panel/dimmer" 255
	poke "$panel/frame" 0 ff 00 01 ff
	put dimmer 51
	lit '0=18 2=1 3=51'
	put dimmer 1
	lit '0=1 2=1 3=1'
	for value in 0 256 -1 dim ''; do refuses 'Invalid argument' put dimmer "$value"; done
	holds "$panel/dimmer" 1
	is "$(cells_of "$panel/frame")" '0=255 2=1 3=255'
	put dimmer 255
	lit '0=90 2=1 3=255'
}
check 'the dimmer scales every cell, and keeps lit ones lit' dimmer

# The distinct levels that the chip shows.
levels() { hexdump -v -e '1/1 "%u\n"' "${1:-$chip}/lit" | sort -un | xargs; }

tree budget et6144 'etekmicro,total-max-microamp = <90000>; retain-state-shutdown;'
budget() {
	start budget et6144
	poke "$panel/frame" 0 ff:36
	is "$(levels)" '0 255'
	poke "$panel/frame" 0 ff:144
	is "$(levels)" 63
	is "$(cells_of "$panel/frame" | grep -o =255 | wc -l)" 144
	put brightness 4
	settle
	is "$(levels)" 63
	states microamp=15000
	put dimmer 100
	is "$(levels)" 25
	chip power-cycle
	sleep 2
	is "$(levels)" 25
	unload
	is "$(levels)" 25
}
check 'a picture over the budget is scaled down, and then dimmed' budget

faint_cells() {
	start et6144 et6144
	poke "$panel/frame" 0 01 02 00 ff:141
	is "$(levels)" '0 1 104'
	states lit_cells=143
}
check 'the budget keeps faint cells lit' faint_cells

tree colours et6144 "$(pixels 2 3 0 0 0 1 0 2 0 3 255 255 0 5) $(leds "$(rgb 1 0 'function = "x";')")"
dim_colours() {
	start colours et6144
	poke "$panel/pixels" 0 ff 0a 0a 03 00 28
	put :rgb:x/multi_intensity '100 90 10'
	put :rgb:x/brightness 255
	poke "$panel/frame" 24 ff 0a
	put dimmer 1
	lit '0=1 5=1 12=1 13=1 24=1 25=1'
	put dimmer 26
	lit '0=26 1=1 2=1 5=4 12=10 13=9 14=1 24=26 25=1'
}
check 'the dimmer keeps only the strong channels of a pixel or a colour LED lit' dim_colours

faint_colour_in_a_bright_picture() {
	start et6144-rgb et6144
	poke "$panel/pixels" 0 03 01 01 ff:141
	put dimmer 1
	states lit_cells=142
}
check 'it judges them before the budget has made them equal' faint_colour_in_a_bright_picture

tree shared et6144 "etekmicro,total-max-microamp = <180000>; $(two_chips et6144)"
budget_of_each_chip() {
	start_two shared et6144
	poke "$panel/frame" 0 ff:72 00:72 ff:72 00:72
	is "$(levels "$socket/0x32") $(levels)" '0 255 0 255'
	poke "$panel/frame" 0 c8:1 00:143 ff:144
	is "$(levels "$socket/0x32") $(levels)" '0 100 127'
}
check 'the budget is for each chip, and both are scaled alike' budget_of_each_chip

within() { at_most "$(state peak_average_microamp)" "$1"; }
upper_half() { poke "$panel/frame" 0 ff:72 00:72; }
lower_half() { poke "$panel/frame" 0 00:72 ff:72; }

# Either half alone would take 180 mA.
tree halves et6144 'etekmicro,total-max-microamp = <145000>;'
budget_between_frames() {
	start halves et6144 "adapter $1"
	lower_half
	upper_half
	lower_half
	is "$(levels)" '0 205'
	within 145000
}
for adapter in i2c smbus-block smbus-byte; do
	check "no byte of a frame breaks the budget, on $adapter" budget_between_frames $adapter
done

budget_between_any_pictures() {
	start halves et6144
	quiet
	measure pairs "$panel" "$socket"
	within 145000
	at_least "$(state peak_average_microamp)" 144000
	states blanks=0
}
check 'nor does any of many pairs of pictures' budget_between_any_pictures

budget_with_errors() {
	start halves et6144
	for failure in '1 40' '1 100' '1 999' '2 0' '2 40' '2 999'; do
		lower_half
		board fail "$failure"
		upper_half 2>/dev/null || true
		board fail 0
		poke "$panel/frame" 0 00:36 ff:72 00:36
		is "$(levels)" '0 205'
	done
	within 145000
}
check 'nor does a transfer that is cut short, or the one after it' budget_with_errors

budget_with_brightness() {
	start halves et6144
	put refresh_ms 100
	poke "$panel/frame" 0 ff:144
	for fault in 'fail 0' 'fail 1 40' 'fail 2' brown-out; do
		for brightness in 1 16 0 16; do
			if [ "$fault" = brown-out ]; then chip power-cycle; else board "$fault"; fi
			put brightness $brightness
			sleep 1.2
		done
		is "$(levels)" 102
	done
	within 145000
}
check 'nor does a change of brightness, with errors or brown-outs' budget_with_brightness

# limits MICROAMP BUDGET [NODE]: the two properties, in the node if one is given.
limits() {
	limits="led-max-microamp = <$1>; etekmicro,total-max-microamp = <$2>;"
	if [ $# = 2 ]; then echo "$limits"; else echo "${3%%\{*}{ $limits ${3#*\{}"; fi
}
a_digit=$(digit 0 0 0 1 2 3 4 5 6)
some_digits=$(digits "$a_digit")
some_leds=$(leds "$(led 1 0)")
some_pixels=$(pixels 1 1 2 0)

# NODE...: each has one line for either property, and there is no other line.
names_the_nodes() {
	driver_log >/tmp/log
	for node; do
		is "$(grep -F "$node" /tmp/log | grep -oE '(led|etekmicro,total)-max-microamp' |
			sort -u | xargs)" 'etekmicro,total-max-microamp led-max-microamp'
	done
	is "$(wc -l </tmp/log)" $((2 * $#))
}

# SOCKET MICROAMP NODE...
lowest_limit_holds() {
	start "$1" et6144
	poke "$panel/frame" 0 ff:144
	states peak_microamp="$2"
	within 50000
	at_least "$(state peak_average_microamp)" 48000
	shift 2
	names_the_nodes "$@"
}

# misplaced NAME BODY MICROAMP NODE...: the lowest budget is 50 mA.
misplaced() {
	name=$1
	tree "$name" et6144 "$2"
	shift 2
	check "limits: $name" lowest_limit_holds "$name" "$@"
}
misplaced in-leds "$(limits 12500 50000 "$some_leds")" 12500 leds
misplaced in-digits "$(limits 12500 50000 "$some_digits")" 12500 digits
misplaced in-a-digit "$(digits "$(limits 12500 50000 "$a_digit")")" 12500 digit@0
misplaced in-pixels "$(limits 12500 50000 "$some_pixels")" 12500 pixels
misplaced lowest-of-three "$(limits 25000 90000) $(limits 15000 70000 "$some_leds")
	$(limits 20000 50000 "$some_pixels")" 15000 leds pixels
misplaced lowest-on-the-panel "$(limits 12500 50000) $(limits 20000 90000 "$some_leds")" 12500 leds
misplaced above-the-default "$(limits 40000 50000 "$some_leds")" 30000 leds
misplaced below-the-lowest-step "$(limits 5000 50000 "$some_leds")" 11250 leds

tree too-bright et6144 "max-brightness = <16>; default-brightness = <12>;
	$(limits 12500 50000 "$some_leds")"
limit_lowers_brightness() {
	start too-bright et6144
	holds "$panel/max_brightness" 2
	holds "$panel/brightness" 2
	put brightness 16
	draw_pattern
	states peak_microamp=12500
}
check "such a limit also lowers the panel's max-brightness" limit_lowers_brightness

tree three-wire et1616 "$(limits 12500 50000 "$some_leds") $(limits 12500 50000 "$some_pixels")
	$(limits 12500 50000 "$(digits "$(limits 12500 50000 "$a_digit")")")"
limits_on_three_wires() {
	start three-wire et1616
	draw_pattern
	shows_pattern
	names_the_nodes leds pixels digits digit@0
	logged 8 ignored
}
check 'limits in those nodes of a three-wire chip are named as ignored' limits_on_three_wires
