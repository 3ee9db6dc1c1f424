# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The host reads a suite with these definitions, to list its checks and to write out the overlays
# that it declares. harness.sh has the guest's.

check() { printf '%s\n' "${check_prefix:-}$1"; }
reported_by_others() { check "$1"; }
at_exit() { check "$1"; }
finally() { :; }

# With the variant spi, a three-wire chip moves from its GPIO lines to the socket's controller.
to_bus() {
	if [ "$VARIANT" != spi ]; then
		cat
		return
	fi
	sed -e 's|^&{/} {|\&spi0 { #address-cells = <1>; #size-cells = <0>;|' \
		-e 's/clk-gpios = [^;]*;/reg = <0>; spi-3wire; spi-max-frequency = <1000000>;/' \
		-e 's/\(dio\|stb\)-gpios = [^;]*;//' -e 's/clock-frequency =/spi-max-frequency =/'
}

if [ "$VARIANT" = spi ]; then
	for overlay in et1616 et6218r et6218r-clock et6218r-front-panel; do
		sed "s|#include \"|&$SHIPPED/|" "$SHIPPED/$overlay.dtso" | to_bus >$overlay.dtso
	done
fi

# overlay NAME: a socket with the overlay on standard input.
overlay() {
	if [ -n "${check_prefix:-}" ] && [ -e "$1.dtso" ]; then
		echo "${check_prefix}another suite of this boot has a socket $1" >&2
		exit 1
	fi
	{
		printf '/dts-v1/;\n/plugin/;\n'
		printf '#include <dt-bindings/%s.h>\n' gpio/gpio input/input leds/common
		to_bus
	} >"$1.dtso"
}

# tree NAME CHIP BODY: a socket with one chip, wired as in the shipped overlays.
# Properties in BODY replace the defaults.
tree() {
	if is_i2c "$2"; then
		overlay "$1" <<-EOF
			&i2c1 {
				#address-cells = <1>; #size-cells = <0>;
				panel: led-controller@32 { compatible = "etekmicro,$2"; reg = <0x32>; };
			};
			&panel { $3 };
		EOF
	else
		overlay "$1" <<-EOF
			&{/} {
				panel: led-controller {
					compatible = "etekmicro,$2";
					clk-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
					dio-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
					stb-gpios = <&gpio 22 GPIO_ACTIVE_LOW>;
				};
			};
			&panel { $3 };
		EOF
	fi
}
