# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Trees written for a release work unchanged: the overlays that each one shipped.

# shellcheck source=tests/overlays/keys.sh
. "$TESTS/overlays/keys.sh"

# starts_as PANEL CELLS [PLACE...]: the overlay $name probes in silence and shows a frame.
starts_as() {
	local expected="$1 $2"
	shift 2
	start_several "$release-$name" "${name%%-*}" "${@:-}"
	is "$(driver_log)" ''
	is "${panel##*/} $cells" "$expected"
	draw_pattern
	shows_pattern
	poke "$panel/frame" 0 "00:$cells"
	lit ''
}

# shows_pixels SIZE OFFSET LIT: two bytes of the picture, from that offset.
shows_pixels() {
	is "$(cat "$panel/width" "$panel/height" "$panel/channels" | xargs)" "$1"
	poke "$panel/pixels" "$2" 01 02
	lit "$3"
}

# shows_text TEXT RAM: of all chips.
shows_text() {
	put message "$1"
	is "$(cat "$socket"/wire*/regs | xargs)" "$2"
}

rgb_leds() {
	set -- "$panel":rgb:indicator-*
	is $# 48
	put :rgb:indicator-46/multi_intensity '10 20 30'
	put :rgb:indicator-46/brightness 255
	settle
	lit '138=10 139=20 140=30'
}

digits_and_keys() {
	starts_as et6218r 32
	is "$(basename "$(readlink "$device/subsystem")")" "$1"
	shows_text 1.234 '06 20 5b 00 4f 00 66 00 00 00'
	is "$(press_each_key)" 'KEY_F1 KEY_F2 KEY_F3 KEY_F4 KEY_F5 KEY_F6 KEY_F7'
}

front_panel() {
	starts_as front 35
	put ::colon/brightness 1
	put ::wlan/brightness 1
	settle
	shows_text 12:34 '06 00 5b 00 4f 00 27 00 50 00'
	is "$(press_each_key)" 'KEY_UP KEY_DOWN KEY_LEFT KEY_RIGHT KEY_ENTER KEY_BACK KEY_MENU'
}

# works RELEASE OVERLAY
works() {
	local release="$1" name="$2"
	case $name in
	et6142) starts_as et6142 72 ;;
	et6143) starts_as et6143 120 ;;
	et6144 | et6144-*-zero3*) starts_as et6144 144 ;;
	et6144-16x9)
		starts_as matrix 144
		shows_pixels '16 9 1' 31 '31=1 32=2'
		;;
	et6144-24x12)
		starts_as wide 288 0x32 0x33
		# Both sides of the seam, in the third row.
		shows_pixels '24 12 1' 59 '35=1 168=2'
		;;
	et6144-rgb)
		starts_as pixels 144
		rgb_leds
		[ "$release" = 1.0 ] || shows_pixels '4 12 3' 13 '13=1 14=2 138=10 139=20 140=30'
		;;
	et1616)
		starts_as et1616 28
		shows_text 1234 '06 5b 4f 66'
		;;
	et1616-8digits)
		starts_as et1616 56 22 23
		shows_text 12345678 '06 5b 4f 66 6d 7d 07 7f'
		;;
	et6218r-clock)
		starts_as display 32
		shows_text 12:34 '06 00 5b 20 4f 00 66 00 00 00'
		;;
	et6218r | et6218r-*-zero3) digits_and_keys platform ;;
	et6218r-spi) digits_and_keys spi ;;
	et6218r-front-panel) front_panel ;;
	*) fail "nothing is expected of $name" ;;
	esac
}

# Each is a path below the host's folder $RELEASED_FOLDER, and starts with its release.
for path in $RELEASED; do
	release=${path%%/*}
	source=$RELEASED_FOLDER/$path
	name=${source##*/}
	name=${name%.dtso}
	case $source in
	*/armbian/"$name".dtso) included=$TESTS/overlays/armbian-socket.dtsi ;;
	*) included=$source ;;
	esac
	overlay "$release-$name" <<-EOF
		#define OVERLAY "$source"
		#include "$included"
	EOF
	check "$name of release $release" works "$release" "$name"
done
