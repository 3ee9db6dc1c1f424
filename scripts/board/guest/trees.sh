# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034 # the suites use the variables
# Functions that print device tree source for the tests' panels. Both the host and the guest read
# this file.

is_i2c() { case " $I2C_CHIPS " in *" $1 "*) ;; *) false ;; esac; }

# block PAGE LANGUAGE NUMBER: an example in the manual.
block() {
	awk -v fence="$2" -v wanted="$3" '
		$1 == "```" { inside = 0 }
		inside { print substr($0, indent) }
		$1 == "```" fence && ++seen == wanted { inside = 1; indent = index($0, "`") }
	' "$MANUAL/$1"
}

digits() { echo "digits { #address-cells = <1>; #size-cells = <0>; $* };"; }
leds() { echo "leds { #address-cells = <2>; #size-cells = <0>; $* };"; }

# digit POSITION GRID SEGMENT...
digit() {
	printf 'digit@%x { reg = <%d>; segments = <' "$1" "$1"
	digit_grid=$2
	shift 2
	for digit_segment; do printf '%d %d ' "$digit_grid" "$digit_segment"; done
	printf '>; };'
}

# led GRID SEGMENT [BODY]
led() { printf 'led@%x,%x { reg = <%d %d>; %s };' "$1" "$2" "$1" "$2" "${3:-}"; }

# multi_led GRID SEGMENT BODY
multi_led() {
	printf 'multi-'
	led "$1" "$2" "#address-cells = <2>; #size-cells = <0>; $3"
}

# rgb GRID SEGMENT [PROPERTIES]
rgb() {
	multi_led "$1" "$2" "color = <LED_COLOR_ID_RGB>; ${3:-}
		$(led "$1" "$2" 'color = <LED_COLOR_ID_RED>;')
		$(led "$1" $(($2 + 1)) 'color = <LED_COLOR_ID_GREEN>;')
		$(led "$1" $(($2 + 2)) 'color = <LED_COLOR_ID_BLUE>;')"
}

# keymap CODE...: from KS1 on.
keymap() {
	keymap_column=0
	printf 'linux,keymap = <'
	for keymap_code; do
		printf 'MATRIX_KEY(0, %d, %s) ' $keymap_column "$keymap_code"
		keymap_column=$((keymap_column + 1))
	done
	printf '>;'
}

# pixels WIDTH CHANNELS GRID SEGMENT...
pixels() {
	printf 'pixels { etekmicro,width = <%d>; etekmicro,channels = <%d>; ' "$1" "$2"
	shift 2
	printf 'etekmicro,cells = <%s>; };' "$*"
}

# two_chips CHIP
two_chips() {
	if is_i2c "$1"; then
		echo 'reg = <0x32>, <0x33>;'
	else
		echo 'stb-gpios = <&gpio 22 GPIO_ACTIVE_LOW>, <&gpio 23 GPIO_ACTIVE_LOW>;'
	fi
}

# spi_gpio DEVICES: a bit-banged bus on the chip's three lines, with room for a neighbour.
spi_gpio() {
	echo "&{/} { spi-gpio {
		compatible = \"spi-gpio\"; #address-cells = <1>; #size-cells = <0>;
		sck-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>; mosi-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
		cs-gpios = <&gpio 22 GPIO_ACTIVE_LOW>, <&gpio 23 GPIO_ACTIVE_LOW>;
		num-chipselects = <2>; $*
	}; };"
}

# neighbour [PROPERTIES]: another device on the SPI bus, by default in mode 0.
neighbour() {
	echo "neighbour@1 { compatible = \"etek-test,neighbour\"; reg = <1>;
		spi-max-frequency = <1000000>; $* };"
}

# The console opens any device with ordinary keys, but none with buttons alone.
BUTTONS=$(keymap BTN_0 BTN_1 BTN_2 BTN_3 BTN_4 BTN_5 BTN_6)

# mixed [MORE LEDS]: fits every chip. Three digits, then an LED and an RGB LED on grid 3.
mixed() {
	digits "$(for n in 0 1 2; do digit $n $n 0 1 2 3 4 5 6; done)"
	leds "$(led 3 0 'function = "power";') $(rgb 3 1 'function = "status";') ${1:-}"
}
MIXED=$(mixed '')

# As many LEDs as an AW20108 has, named so that they sort by cell.
leds_108() {
	leds "$(for n in $(seq 0 107); do
		led $((n / 12)) $((n % 12)) "function = \"$((100 + n))\";"
	done)"
}

# field NAME PROPERTIES GRID...: a digit of seven bars on each grid.
field() {
	printf 'digits-%s { #address-cells = <1>; #size-cells = <0>; %s ' "$1" "$2"
	shift 2
	field_position=0
	for field_grid; do
		digit $field_position "$field_grid" 0 1 2 3 4 5 6
		field_position=$((field_position + 1))
	done
	printf '};'
}

# covered [MORE LEDS]: as mixed, with a field over the last two digits, and a cover over the red.
covered() {
	mixed "$(led 3 1 'function = "mute"; etekmicro,covers;') ${1:-}"
	field minutes '' 1 2
}
COVERED=$(covered '')
