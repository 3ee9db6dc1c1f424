# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034,SC2154 # $panel, $chip and their kin are shared with the helpers
# Measures the boot of a kernel that has the drivers built in. With $PANELS empty, it has no chip.

figure() { echo "figure - $1 - $2" >/dev/console; }

# supplied NAME OVERLAY [PROPERTIES [OF THE SOCKET]]: a shipped overlay, with a supply to switch on.
supplied() {
	overlay "$1" <<-EOF
		#include "$SHIPPED/$2.dtso"
		&panel { vdd-supply = <&vdd>; ${3:-} };
		&{/} { ${4:-} };
	EOF
}

at_boot() { [ -z "$PANELS" ] || echo "etek-test,at-boot = \"fit $1\", \"supply switched\", \"plug\";"; }

supplied display et6142-washer '' "$(at_boot 'et6142 0x32')"
supplied clock et6144 '' "$(at_boot 'rtc 0x32')"
supplied front et6218r-front-panel 'etekmicro,default-message = "boot";' \
	"$(at_boot 'et6218r 17 27 22')"

boot_times() {
	holds /proc/modules ''
	figure init_us "$(sed -n 's/^\[ *\([0-9]*\)\.\([0-9]*\)\] Run \/init.*/\1\2/p' /tmp/boot-log)"
}
if [ -z "$PANELS" ]; then
	check 'a boot without chips' boot_times
	return
fi

# SOCKET CHIP LIT_CELLS
shows_boot_text() {
	socket=/sys/kernel/debug/board/$1
	chip=$socket/$2
	echo "$socket" >>/tmp/sockets
	find_panel
	states lightings=1
	figure "$1_ns" $(($(state lit_ns) - $(state vdd_switched_ns "$socket")))
	[ ! -e "$panel::start" ] || put ::start/trigger none
	settle
	states lit_cells="$3"
}

leaves_another_chip_alone() {
	socket=/sys/kernel/debug/board/clock
	echo "$socket" >>/tmp/sockets
	refuses 'Invalid argument' poke /sys/class/leds/et6144/frame 0 ff
	dmesg | cat /tmp/boot-log - | grep -E '\] et(614x|1616) ' >/tmp/said
	is "$(grep -c 'another chip is at this address' /tmp/said) of $(wc -l </tmp/said)" '1 of 1'
	refuses 'tie ADDR to VDD' etekctl check -p et6144
}

# All panels came with the boot, and a check must leave none behind.
both_show_their_boot_text() {
	boot_times
	shows_boot_text display 0x32 6
	shows_boot_text front wire 17
	leaves_another_chip_alone
}
check 'both families show their boot text, with no module' both_show_their_boot_text

# SOCKET CHIP PARTS REASON: the other parts come late.
defers() {
	prepare "$1" "$2"
	board supply switched
	board plug "$3"
	sleep 0.3
	is "$(ls /sys/class/leds)" ''
	grep -q "$4" /sys/kernel/debug/devices_deferred
	board plug
	find_panel
	at_least "$(state lit_cells)" 6
	is "$(driver_log)" ''
}
check 'a late supply only defers an ET614x' defers display et6142 i2c vdd-supply
check 'and a three-wire chip' defers front et6218r 'gpio devices' vdd-supply
check 'so do late GPIO lines' defers front et6218r 'vdd devices' stb-gpios

late_bus() {
	prepare display et6142
	board plug vdd
	sleep 0.3
	board plug i2c
	find_panel
	at_least "$(state lit_cells)" 6
}
check 'a panel comes with its late I2C bus' late_bus
