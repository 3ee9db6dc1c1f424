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
	board excuse high-unpowered
	unload
	logged 2 'vdd-supply should be always on'
	at_least "$(state violations)" 1
}
check 'a switched supply draws a warning, and stays on in suspend' supply_stays_on

# SOCKET MESSAGE [BOARD COMMAND]
is_refused() {
	prepare "$1" et6218r
	[ -z "${3:-}" ] || board "$3"
	board plug
	load_by_modalias
	logged 1 "$2"
	is "$(ls /sys/class/leds)" ''
}
on_spi slow 'spi-max-frequency = <9999>;'
check 'too low a speed' is_refused slow 'spi-max-frequency is 9999, must be at least 10000'

# The neighbour leaves CLK at the level that our mode does not idle at.
shares_the_bus() {
	quiet
	for n in 0 1 2; do
		neighbour_writes
		poke "$panel/frame" $n ff
	done
	lit '0=255 1=255 2=255'
	[ -n "$(keys_device)" ] || return 0
	watch_keys
	neighbour_writes
	hold 65
	is "$(key_events)" 'BTN_0=1 BTN_6=1'
}

# SOCKET CONTROLLER
beside_a_neighbour() {
	start "$1" et6218r "spi $2"
	shares_the_bus
	is "$(driver_log)" ''
}
on_spi beside-mode-0 "spi-3wire; $BUTTONS" "&spi0 { $(neighbour) };"
on_spi beside-mode-3 '' "&spi0 { $(neighbour 'spi-cpol; spi-cpha;') };"
for controller in bcm2835 spi-gpio; do
	check "$controller's order of edges, with keys and a neighbour in mode 0" \
		beside_a_neighbour beside-mode-0 $controller
done
for controller in rockchip spi-gpio sun6i; do
	check "$controller's order of edges, with a neighbour in mode 3" \
		beside_a_neighbour beside-mode-3 $controller
done

spi_gpio "$(neighbour) display@0 { compatible = \"etekmicro,et6218r\"; reg = <0>;
	spi-3wire; spi-lsb-first; spi-max-frequency = <500000>; $BUTTONS };" | overlay bit-banged
on_spi_gpio() {
	modprobe spi-gpio
	start bit-banged et6218r 'gpio sleeping'
	shares_the_bus
	is "$(driver_log | wc -l)" 1
	logged 1 'spi-gpio has no delays'
}
check 'spi-gpio itself, on slow lines and beside a neighbour, draws one warning' on_spi_gpio

on_spi three-wire "spi-3wire; $BUTTONS"
too_fast_to_write() {
	is_refused three-wire 'cannot go below' 'spi bcm2835 1250001'
	logged 1 1250001
}
check "a controller that cannot write slowly enough" too_fast_to_write

too_fast_to_read() {
	start three-wire et6218r 'spi bcm2835 250001'
	draw_pattern
	shows_pattern
	is "$(keys_device)" ''
	is "$(driver_log | sed 's/^no keys: .*cannot go below.*250001.*/named/')" named
}
check "a controller that cannot read slowly enough" too_fast_to_read

just_slow_enough() {
	start three-wire et6218r 'spi bcm2835 250000'
	watch_keys
	hold 1
	is "$(key_events)" BTN_0=1
	is "$(driver_log)" ''
}
check "a controller that just can" just_slow_enough

# SOCKET WARNINGS
chip_select() {
	start "$1" et6218r
	draw_pattern
	shows_pattern
	logged "$2" cs-gpios
	is "$(driver_log | wc -l)" "$2"
}
for compatible in snps,dw-apb-ssi amlogic,meson-gx-spicc amlogic,meson-axg-spicc \
	amlogic,meson-g12a-spicc; do
	on_spi "${compatible#*,}" '' "&spi0 { compatible = \"etek-test,soc\", \"$compatible\"; };"
	check "the native chip select of $compatible draws a warning" chip_select "${compatible#*,}" 1
done
on_spi gpio-select '' '&spi0 { compatible = "snps,dw-apb-ssi"; cs-gpios = <&gpio 22 1>; };'
check 'a GPIO chip select draws none' chip_select gpio-select 0
