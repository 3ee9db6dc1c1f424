# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# What is particular to I2C: adapters, addresses, registers and clock counts.

i2c_tools_see_the_chip() {
	prepare "$1" "$1"
	board plug
	bus=$(state bus "$socket")
	i2cdetect -y -r "$bus" | grep -q '^30: -- -- 32 -- '
	load_by_modalias
	find_panel
	i2cdetect -y -r "$bus" | grep -q '^30: -- -- UU -- '
	poke "$panel/frame" 0 01 02 03
	poke "$panel/frame" 12 c0
	i2cdump -f -y -r 0x00-0x03 "$bus" 0x32 b | grep -q "^00: 01 $2 64 1f "
	i2cdump -f -y -r 0x10-0x1f "$bus" 0x32 b |
		grep -q '^10: 01 02 03 00 00 00 00 00 00 00 00 00 c0 00 '
	unload
	i2cdetect -y -r "$bus" | grep -q '^30: -- -- 32 -- '
}
check 'et6142 under i2cdetect and i2cdump' i2c_tools_see_the_chip et6142 18
check 'et6143 under i2cdetect and i2cdump' i2c_tools_see_the_chip et6143 28
check 'et6144 under i2cdetect and i2cdump' i2c_tools_see_the_chip et6144 30

tree tuned et6144 'etekmicro,num-grids = <8>; led-max-microamp = <21000>;
	etekmicro,pwm-clock-hz = <4000000>; etekmicro,line-feed-cycles = <12>;
	etekmicro,segment-blanking = "medium"; etekmicro,grid-blanking = "strong";'
every_field_is_reachable() {
	start tuned et6144
	is "$cells" 96
	holds "$panel/max_brightness" 8
	states grids=8 microamp=20000 peak_microamp=20000 clock_hz=4000000 line_feed=12 \
		segment_blanking=medium grid_blanking=strong
}
check 'every register field follows the device tree' every_field_is_reachable

# ADAPTER TRANSFERS [LEARNT_LIMIT]
works_on_adapter() {
	start et6144 et6144 "adapter $1"
	quiet
	poke "$panel/frame" 0 80:144
	is "$(state transfers "$socket")" "$2"
	draw_pattern
	shows_pattern
	chip power-cycle
	put refresh_ms 100
	sleep 0.2
	put refresh_ms 0
	shows_pattern
	is "$(driver_log | tail -n 1)" \
		"${3:+the I2C adapter refused a long write; now sending at most $3 cells at once}"
}
check 'plain I2C' works_on_adapter i2c 1
check 'SMBus with I2C blocks' works_on_adapter smbus-block 5
check 'SMBus with single bytes' works_on_adapter smbus-byte 144
check 'a write limit of 17 bytes' works_on_adapter 'short 17' 9
check 'a write limit of 2 bytes' works_on_adapter 'short 2' 144
check 'an undeclared limit of 61 bytes' works_on_adapter 'refusing 61' 4 36
check 'an undeclared limit of 2 bytes' works_on_adapter 'refusing 2' 144 1

overlay two <<EOF
&i2c1 {
	#address-cells = <1>; #size-cells = <0>;
	led-controller@32 { compatible = "etekmicro,et6144"; reg = <0x32>; $MIXED };
	led-controller@33 { compatible = "etekmicro,et6144"; reg = <0x33>; $MIXED };
};
EOF
two_on_one_bus() {
	prepare two et6144 0x33
	start two et6144
	set -- "${device%32}33"/leds/*/frame
	second=${1%/frame}
	poke "$panel/frame" 0 11
	poke "$second/frame" 1 22
	echo 33 >"$second::power/brightness"
	settle
	lit 0=17
	is "$(cells_of "$socket/0x33/lit")" '1=34 36=33'
}
check 'two chips on one bus, with the same name' two_on_one_bus

overlay empty <<EOF
&i2c1 { status = "okay"; };
EOF
by_name_alone() {
	prepare empty et6143
	board plug
	adapter=/sys/bus/i2c/devices/i2c-$(state bus "$socket")
	echo et6143 0x32 >"$adapter/new_device"
	plug
	is "$panel $cells" '/sys/class/leds/et6143 120'
	draw_pattern
	shows_pattern
	echo 0x32 >"$adapter/delete_device"
	states on=0
}
check 'new_device works with no device tree' by_name_alone

# CHIP ADDRESS MESSAGE
finds_no_chip() {
	prepare et6144 "$1" "$2"
	board plug
	load_by_modalias
	logged 1 "$3"
	is "$(driver_log | wc -l)" 1
	is "$(ls /sys/class/leds)" ''
	is "$(grep -v ' r ' "$socket/log" | grep -c ' w .. ')" 0
}
check 'a chip at the other address: probe fails and says why' \
	finds_no_chip et6144 0x33 'no answer; check the supply, the wiring and the ADDR pin'
check 'an RTC at the address is not written to' \
	finds_no_chip rtc 0x32 'another chip is at this address'

# costs CLOCKS COMMAND...
costs() {
	local clocks="$1"
	shift
	board clear
	"$@"
	is "$(state clocks "$socket")" "$clocks"
}

fewest_clocks() {
	start et6144 et6144
	quiet
	costs 1316 poke "$panel/frame" 0 01:144
	costs 0 poke "$panel/frame" 0 01:144
	costs 58 poke "$panel/frame" 0 02 01:142 02
	costs 47 poke "$panel/frame" 0 03 01 03
	costs 58 poke "$panel/frame" 0 04 01 03 01 04
	costs 1316 poke "$panel/frame" 0 00:72 ff:72
	# In one transfer, both halves would be lit for a moment, which is over the budget.
	costs 1336 poke "$panel/frame" 0 ff:72 00:72
	put budget_microamp 600000
	costs 1316 poke "$panel/frame" 0 00:72 ff:72
	costs 1316 poke "$panel/frame" 0 ff:72 00:72
	shows_frame
}
check 'a frame costs the fewest clocks' fewest_clocks

idle_traffic() {
	start et6144 et6144
	draw_pattern
	board clear
	sleep 10
	# 0.5% of 400 kHz.
	at_most "$(state clocks "$socket")" 20000
	at_least "$(state clocks "$socket")" $((9 * 1316))
	at_most "$(state longest_clocks "$socket")" 250
	put brightness 0
	settle
	costs 0 sleep 5
	put brightness 1
	quiet
	costs 0 sleep 5
}
check 'idle: under 0.5% of the bus in short transfers, none when dark or not refreshing' idle_traffic

by_software_node() {
	prepare empty et6144
	board plug
	board software-node 0x32
	plug
	# More often than the nodes have references to lose.
	for _ in 1 2 3 4 5 6; do rebind; done
	is "$panel" /sys/class/leds/et6144
	put ::power/brightness 9
	settle
	lit 14=9
	states microamp=20000
	unload
	exists /sys/kernel/software_nodes/led-controller/leds/led@1,2
	board unplug
	absent /sys/kernel/software_nodes/led-controller
}
check 'software nodes describe a chip, and outlast its rebinding' by_software_node
