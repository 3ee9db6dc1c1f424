# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034,SC2154 # the helpers set $panel, $chip and their kin
# Tests panels that are made of several chips. faults.sh tests the failure of one of the chips.

tree two et6144 "vdd-supply = <&vdd>; $(two_chips et6144) $(digits "$(digit 0 23 0 1 2 3 4 5 6)")
	$(leds "$(led 23 11 'function = "last";')") $(pixels 2 1 11 11 12 0)"
two_matrices() {
	start_two two et6144
	is "$cells $(cat "$panel/num_grids")" '288 24'
	put message 1
	put ::last/brightness 9
	poke "$panel/pixels" 0 01 02
	lit '143=1 144=2 277=255 278=255 287=9'
	quiet
	poke "$panel/frame" 0 03:288
	# Among the readings is an adapter that needs shorter writes.
	[ -n "$VARIANT" ] || is "$(state clocks "$socket")" $((2 * 1316))
	board clear
	poke "$panel/frame" 200 04
	is "$(state clocks "$socket")" 29
	put brightness 3
	suspend_system
	is "$(state suspended_lit "$socket")" 0
	sleep 0.3
	shows_frame
	for chip in $chips; do states microamp=13750; done
	unload
	for chip in $chips; do states on=0; done
}
check 'two et6144 have one frame, one text and one brightness' two_matrices

second_address_unbound() {
	start_two two et6144
	echo "${device##*/}" | sed 's/32$/33/' >/sys/bus/i2c/drivers/dummy/unbind
	for chip in $chips; do chip scramble 1; done
	draw_pattern
	sleep 1.2
	shows_pattern
	is "$(driver_log)" ''
}
check 'both chips go on when the second address is unbound' second_address_unbound

tree swapped et6142 'reg = <0x33>, <0x32>; etekmicro,num-grids = <2>;'
order_of_reg() {
	start_several swapped et6142 0x33 0x32
	is "$cells" 48
	poke "$panel/frame" 23 01 02
	lit '23=1 24=2'
}
check 'grids follow the order of reg' order_of_reg

# CHIP ADDRESS MESSAGE
second_is_not_ours() {
	not_with all-readings 'with force=1, the driver takes any chip'
	prepare two et6144
	prepare two "$1" "$2"
	board plug
	load_by_modalias
	logged 1 "$3"
	is "$(ls /sys/class/leds)" ''
	states writes=0
}
check 'a missing second chip fails the probe' second_is_not_ours et6144 0x34 '0x33: no answer'
check 'an RTC as the second chip is not written to' second_is_not_ours rtc 0x33 '0x33: another chip'

overlay taken <<EOF
&i2c1 {
	#address-cells = <1>; #size-cells = <0>;
	led-controller@32 { compatible = "etekmicro,et6144"; $(two_chips et6144) };
	other@33 { compatible = "etek-test,other"; reg = <0x33>; };
};
EOF
address_taken() {
	prepare taken et6144
	board plug
	load_by_modalias
	logged 1 '0x33: another device has this address'
}
check 'a second address that another node has' address_taken

eight_digits() {
	start_two et1616-8digits et1616
	holds "$panel/num_chars" 8
	put message 12345678
	is "$(cat "$socket/wire/regs" "$socket/wire1/regs" | xargs)" '06 5b 4f 66 6d 7d 07 7f'
}
check 'two et1616 show eight digits' eight_digits

tree four et6218r "vdd-supply = <&vdd>; etekmicro,num-grids = <5>;
	stb-gpios = <&gpio 22 1>, <&gpio 23 1>, <&gpio 24 1>, <&gpio 25 1>;
	linux,keymap = <MATRIX_KEY(0, 0, BTN_0) MATRIX_KEY(1, 0, BTN_1) MATRIX_KEY(3, 6, BTN_3)>;"
four_keypads() {
	start_several four et6218r 22 23 24 25
	is "$cells $(cat "$panel/num_grids")" '140 20'
	draw_pattern
	shows_pattern
	watch_keys
	hold 64
	chip=$socket/wire1
	hold 1
	is "$(key_events)" 'BTN_3=1 BTN_1=1'
	grep -q '(MSC_SCAN), value 1e$' /tmp/events
	chip mute 1
	chip=$socket/wire
	hold 1
	is "$(key_events | tr ' ' '\n' | sort | xargs)" 'BTN_0=1 BTN_1=0 BTN_1=1 BTN_3=1'
	logged 1 'cannot read the keys of the second chip'
	echo mute 0 >"$socket/wire1/ctl"
	board suspend-hold 100 cut
	suspend_system
	sleep 0.3
	shows_pattern
}
check 'four et6218r have one input device, whose row is the chip' four_keypads

tree codes et6218r "$(two_chips et6218r) linux,keycodes = <0 0 0 0 0 0 BTN_0 BTN_1>;"
codes_run_on() {
	start_two codes et6218r
	watch_keys
	hold 1
	is "$(key_events)" BTN_1=1
}
check 'linux,keycodes runs on to the next chip' codes_run_on
