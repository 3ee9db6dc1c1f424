# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034,SC2154 # $panel, $chip and their kin are shared with the helpers
# Each config.txt parameter reaches the chip. conftest.py makes the
# sockets; those named all-* have the SAMPLES of boards.py.

# shellcheck source=tests/overlays/keys.sh
. "$TESTS/overlays/keys.sh"

# prepare_moved SOCKET CHIP STB...: three-wire chips with CLK and DIO on 5 and 6.
prepare_moved() {
	local kind="$2" stb
	socket=/sys/kernel/debug/board/$1
	shift 2
	for stb; do board fit "$kind" 5 6 "$stb"; done
	chip=$socket/wire
	echo "$socket" >>/tmp/sockets
}

# prepare_wide SOCKET: $chip is the left chip.
prepare_wide() {
	prepare "$1" et6144 0x33
	fit "$1" et6144 0x32
}

# plug_as PANEL: it probes in silence.
plug_as() {
	board plug
	load_by_modalias
	sleep 0.25
	panel=/sys/class/leds/$1
	node=$panel/device/of_node
	is "$(driver_log)" ''
	cells=$(stat -c %s "$panel/frame")
}

# all_lit: what the eye sees on every chip in the socket, in the frame's order.
all_lit() {
	cat "$socket"/*/lit >/tmp/lit
	cells_of /tmp/lit
}

shows_a_frame() {
	draw_pattern
	is "$(all_lit)" "$(cells_of "$panel/frame")"
	at_least "$(all_lit | wc -w)" $((cells / 2))
}

# number PROPERTY: of the panel's node.
number() { echo $((0x$(hexdump -ve '1/1 "%02x"' "$node/$1"))); }

repeats() { [ $((0x$(cat "$panel"/device/input/input*/capabilities/ev) >> 20 & 1)) = 1 ]; }

address_and_grids() {
	prepare addr-grids et6144 0x33
	plug_as et6144
	shows_a_frame
	is "$(basename "$(readlink "$node")")" led-controller@33
	states grids=8 microamp=30000
}
check 'et6144,addr=0x33,grids=8' address_and_grids

every_i2c_parameter() {
	is "$(number led-max-microamp)" 20000
	states line_feed=12 segment_blanking=medium grid_blanking=strong
	case $1 in
	et6142-washer)
		holds "$panel/message" 1234
		put ::start/trigger none
		put ::temperature/message ''
		;;
	et6144-*)
		holds "$panel/rotation" 180
		poke "$panel/pixels" 0 07
		# Upside down, the first pixel is the last; an RGB one starts with red.
		is "$(all_lit)" "$((cells - $(cat "$panel/channels")))=7"
		;;
	esac
	shows_a_frame
	# At max_brightness, a white picture would draw 12 x 18.75 mA, and the budget is 100.
	poke "$panel/frame" 0 "ff:$cells"
	is "$(all_lit | tr ' ' '\n' | sed 's/.*=//' | uniq)" $((255 * 100 / 225))
}

# OVERLAY RAM: if it has digits, the last chip shows the start of the message, upside down.
every_three_wire_parameter() {
	if [ -n "$2" ]; then
		holds "$panel/message" 1234
		holds "$panel/rotation" 180
		is "$(cat "$socket"/wire*/regs | tail -n 1)" "$2"
	fi
	shows_a_frame
	at_least "$(state min_period_ns)" 10000
	[ "$1" = et6218r-spi ] || is "$(basename "$(readlink "$node")")" second-panel
	case $1 in
	et6218r | et6218r-front-panel | et6218r-spi)
		is "$(press_each_key)" 'BTN_1 BTN_2 BTN_3 BTN_4 BTN_5 BTN_6 BTN_7'
		holds "$panel"/device/input/input*/poll 10
		is "$(number debounce-delay-ms)" 0
		repeats
		;;
	esac
}

# OVERLAY STATES [RAM]
every_parameter() {
	case $1 in
	et6144-24x12) prepare_wide "all-$1" ;;
	et614*) prepare "all-$1" "${1%%-*}" 0x33 ;;
	et1616-8digits) prepare_moved "all-$1" et1616 13 19 ;;
	et6218r-spi) prepare "all-$1" et6218r ;;
	*) prepare_moved "all-$1" "${1%%-*}" 13 ;;
	esac
	plug_as sample
	holds "$panel/brightness" 3
	holds "$panel/max_brightness" 7
	exists "$node/retain-state-shutdown"
	case $1 in
	et614*) every_i2c_parameter "$1" ;;
	*) every_three_wire_parameter "$1" "$3" ;;
	esac
	# shellcheck disable=SC2086 # a list of words
	states $2
}
while IFS=: read -r name expected ram; do
	check "$name with every parameter" every_parameter "$name" "$expected" "$ram" </dev/null
done <<EOF
et6142:grids=5 clock_hz=4000000
et6142-washer:grids=6 clock_hz=4000000
et6143:grids=5
et6144:grids=5 clock_hz=4000000
et6144-16x9:grids=12 clock_hz=4000000
et6144-24x12:grids=12 clock_hz=4000000
et6144-rgb:grids=12 clock_hz=4000000
et1616:grids=4:74 79 5b 30
et1616-8digits:grids=4:74 79 5b 30
et6218r:grids=5:74 00 79 00 5b 00 30 00 00 00
et6218r-clock:grids=4:74 00 79 00 5b 00 30 00 00 00
et6218r-front-panel:grids=5:35 00 79 00 5b 00 30 00 00 00
et6218r-spi:grids=4:74 00 79 00 5b 00 30 00 00 00
et6218r-washer:grids=4
EOF

size() { cat "$panel/width" "$panel/height" "$panel/channels" | xargs; }

# in_frame_order OVERLAY PANEL SIZE
in_frame_order() {
	prepare "$1" et6144
	plug_as "$2"
	is "$(size)" "$3"
	shows_a_frame
	cmp "$panel/pixels" "$panel/frame"
}
check 'et6144-16x9: pixel n is cell n' in_frame_order et6144-16x9 matrix '16 9 1'
check 'et6144-rgb: the pixels are the frame' in_frame_order et6144-rgb pixels '4 12 3'

turned() {
	prepare turned et6144
	plug_as matrix
	is "$(size)" '9 16 1'
	# Mounted a quarter turn counter-clockwise, its top right corner is top left.
	poke "$panel/pixels" 0 07
	lit 15=7
}
check 'et6144-16x9,rotation=90' turned

halves() {
	prepare_wide et6144-24x12
	plug_as wide
	is "$(size)" '24 12 1'
	# Both sides of the seam, in the third row.
	poke "$panel/pixels" $((2 * 24 + 11)) 01 02
	lit 35=1
	is "$(cells_of "$socket/0x33/lit")" 24=2
}
check 'et6144-24x12: 0x32 is the left half, and a grid is a row' halves

eight_digits() {
	prepare et1616-8digits et1616 22
	fit et1616-8digits et1616 23
	plug_as et1616
	put message 12345678
	is "$(cat "$socket/wire/regs" "$socket/wire1/regs" | xargs)" '06 5b 4f 66 6d 7d 07 7f'
}
check 'et1616-8digits: GPIO 22 strobes the left four' eight_digits

# on_spi SOCKET
on_spi() {
	prepare "$1" et6218r
	plug_as et6218r
	is "$(basename "$(readlink "$panel/device/subsystem")")" spi
	put message 1.234
	holds "$chip/regs" '06 20 5b 00 4f 00 66 00 00 00'
}

spi_with_keys() {
	on_spi et6218r-spi
	is "$(press_each_key)" 'KEY_F1 KEY_F2 KEY_F3 KEY_F4 KEY_F5 KEY_F6 KEY_F7'
}
check 'et6218r-spi: the digits and keys of et6218r' spi_with_keys

spi_without_keys() {
	on_spi no-keys
	is "$(keys_device)" ''
	states key_reads=0
}
check 'et6218r-spi,no_keys only writes' spi_without_keys

one_key() {
	start one-key et6218r
	is "$(press_each_key)" 'KEY_F1 KEY_F2 KEY_POWER KEY_F4 KEY_F5 KEY_F6 KEY_F7'
	states grids=4
}
check 'key3 changes that key alone, and five_grids=off changes nothing' one_key

no_repeat() {
	start no-repeat et6218r
	exists "$(keys_device)"
	if repeats; then fail 'keys repeat'; fi
}
check 'autorepeat=off undoes the default' no_repeat
