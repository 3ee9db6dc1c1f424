# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# What is particular to the three-wire bus. The model times every edge of every check.

tree five et6218r 'etekmicro,num-grids = <5>;'
five_grids() {
	start five et6218r
	holds "$panel/num_segments" 7
	poke "$panel/frame" 6 01 01
	poke "$panel/frame" 34 01
	holds "$chip/regs" '40 00 01 00 00 00 00 00 40 00'
	draw_pattern
	shows_pattern
}
check 'et6218r with five grids' five_grids

# SOCKET MIN_PERIOD_NS [BOARD COMMAND] [SECONDS TO HOLD A KEY]
bus_works() {
	start "$1" et6218r "${3:-}"
	chip rise 1500
	draw_pattern
	shows_pattern
	watch_keys
	hold 65 "${4:-}"
	hold 0 "${4:-}"
	is "$(key_events)" 'BTN_0=1 BTN_6=1 BTN_0=0 BTN_6=0'
	at_least "$(state min_period_ns)" "$2"
	at_least "$(state min_sample_ns)" 2000
	is "$(state irqs_off "$socket")" 0
}
tree default et6218r "$BUTTONS"
tree fastest et6218r "clock-frequency = <1250000>; $BUTTONS"
tree slowest et6218r "clock-frequency = <10000>; $BUTTONS"
tree open-drain et6218r "dio-gpios = <&gpio 27 GPIO_OPEN_DRAIN>; $BUTTONS"
check 'at the default 1 MHz' bus_works default 1000
check 'at 1.25 MHz' bus_works fastest 800
check 'at 10 kHz' bus_works slowest 100000 '' 0.1
if [ "$VARIANT" != spi ]; then
	check 'with DIO open-drain and a weak pull-up' bus_works open-drain 1000
	check 'on a GPIO controller that sleeps' bus_works default 1000 'gpio sleeping'
fi

# sends LINES COMMAND...: one line of bytes for each strobe.
sends() {
	local lines="$1"
	shift
	board clear
	"$@"
	is "$(tr '\n' , <"$chip/log")" "$lines"
}

et6218r_fewest_bytes() {
	start et6218r-clock et6218r
	quiet
	sends 'c0 7f 20 7f 20 7f 20 7f 20,' poke "$panel/frame" 0 01:32
	sends '' poke "$panel/frame" 0 ff:32
	sends 'c0 7e 20 7e,' poke "$panel/frame" 0 00 01:7 00
	put message 1234
	sends 'c6 6d,' put message 1235
	sends '' sleep 3
}
check 'et6218r sends the fewest bytes' et6218r_fewest_bytes

et1616_fewest_bytes() {
	start et1616 et1616
	quiet
	sends 'c0 06,c2 5b,c4 4f,c6 66,' put message 1234
	sends 'c6 6d,' put message 1235
}
check 'et1616 sends one address and one byte for a digit' et1616_fewest_bytes

write_command_follows_key_read() {
	start default et6218r
	watch_keys
	killall evtest
	quiet
	sends '40,c0 01,' poke "$panel/frame" 0 01
}
check 'the write command is sent again after a key read' write_command_follows_key_read

other_name() {
	modprobe et6218r
	exists /sys/module/et1616
}
check 'modprobe et6218r loads et1616' other_name

power_on_wait_holds_nothing_up() {
	start et6218r et6218r
	rebind board clear
	# Probe is over before the first command, and a writer waits for the chip.
	states bytes=0
	poke /sys/class/leds/et6218r/frame 0 01
	lit 0=255
}
check 'the 200 ms power-on wait does not hold up the probe' power_on_wait_holds_nothing_up
