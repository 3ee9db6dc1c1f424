# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# What is particular to SPI. The variant spi runs the other suites over it too.

# on_spi NAME BODY [MORE]: an ET6218R.
on_spi() {
	overlay "$1" <<-EOF
		${3:-}
		&spi0 {
			#address-cells = <1>; #size-cells = <0>;
			panel: led-controller@0 {
				compatible = "etekmicro,et6218r"; reg = <0>; spi-max-frequency = <1250000>;
			};
		};
		&panel { $2 };
	EOF
}

# SOCKET CONTROLLER LOG
shows_without_keys() {
	start "$1" et6218r "spi $2"
	draw_pattern
	shows_pattern
	is "$(keys_device)" ''
	is "$(driver_log)" "$3"
}
on_spi write-only "$BUTTONS"
on_spi lsb-first 'spi-lsb-first; spi-max-frequency = <50000000>;'
for controller in rockchip sun6i; do
	check "$controller drives the display, and the log says why there are no keys" \
		shows_without_keys write-only $controller \
		'no keys: this SPI controller cannot read on DIO; three -gpios can'
	check "$controller with spi-lsb-first and too high a speed" \
		shows_without_keys lsb-first $controller ''
done
check 'bcm2835 without spi-3wire' shows_without_keys write-only bcm2835 'no keys: keys need spi-3wire'

shipped_overlay() {
	start et6218r-spi et6218r
	chip rise 1500
	put message 12.34
	holds "$chip/regs" '06 00 5b 20 4f 00 66 00 00 00'
	watch_keys
	hold 65
	is "$(key_events)" 'KEY_F1=1 KEY_F7=1'
	is "$(driver_log)" ''
}
check 'the shipped overlay, with a weak pull-up' shipped_overlay

on_spi switched 'vdd-supply = <&vdd>;'
supply_stays_on() {
	start switched et6218r 'supply switched'
	logged 1 'vdd-supply should be always on'
	draw_pattern
	suspend_system
	is "$(state suspended_lit "$socket") $(state suspended_vdd "$socket")" '0 1'
	sleep 0.3
	shows_pattern
	# This is what the warning is about.
	unload
	logged 2 'vdd-supply should be always on'
	grep -q power "$socket/violations"
	board forgive
}
check 'a switched supply draws a warning, and stays on in suspend' supply_stays_on

# SOCKET MESSAGE
is_refused() {
	prepare "$1" et6218r
	board plug
	load_by_modalias
	logged 1 "$2"
	is "$(ls /sys/class/leds)" ''
}
on_spi slow 'spi-max-frequency = <9999>;'
check 'too low a speed' is_refused slow 'spi-max-frequency is 9999, must be at least 10000'

spi_gpio 'display@0 { compatible = "etekmicro,et6218r"; reg = <0>; label = "display";
	spi-3wire; spi-lsb-first; spi-max-frequency = <500000>; };' | overlay bit-banged
on_spi_gpio() {
	prepare bit-banged et6218r
	board plug
	modprobe -a spi-gpio et1616
	sleep 0.3
	poke /sys/class/leds/display/frame 0 01 00 01
	lit '0=255 2=255'
	sleep 3
	is "$(driver_log | wc -l)" 1
	logged 1 'spi-gpio has no delays'
	unload
	rmmod spi-gpio
	board forgive
}
check 'spi-gpio binds, with one warning' on_spi_gpio
