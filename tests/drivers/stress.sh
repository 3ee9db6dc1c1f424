# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Everything at once, for the kernel's checkers to watch.

# Rebinds of each panel.
ROUNDS=25
[ "${THOROUGH:-}" != 1 ] || ROUNDS=100

# SEED ROUNDS
survives() {
	# shellcheck disable=SC2086 # a list of folders
	stress "$panel" "$socket" "$(realpath "$device/driver")" "${device##*/}" "$1" "$2" \
		${chips:-$chip}
	at_least "$(state suspends "$socket")" $(($2 / 25))

	board fail 0
	board gpio-fail 0
	chip mute 0
	for led in '' ::power :rgb:status; do echo none >"$panel$led/trigger"; done
	put scroll_step_ms 0
	put refresh_ms 1000
	put brightness 8
	[ ! -e "$panel/dimmer" ] || put dimmer 255
	draw_pattern 2>/dev/null || true
	sleep 2
	shows_pattern
}

one_chip() {
	start "$1" "$1"
	survives "$2" "$3"
}

two_chips_one_failing() {
	start_two "two-$1" "$1"
	survives "$2" $ROUNDS
}

for name in et6144 et6218r; do
	body="vdd-supply = <&vdd>; $MIXED $(pixels 3 1 0 0 0 1 1 2 2 3 255 255 3 0)"
	[ $name = et6144 ] || body="$BUTTONS $body"
	tree $name $name "$body"
	tree two-$name $name "$(two_chips $name) $body"
done
if [ "$VARIANT" = spi ]; then
	check 'et6218r: writers, keys, faults, suspends and rebinds' one_chip et6218r 5 $ROUNDS
else
	check 'et6144: writers, triggers, faults, suspends and rebinds' one_chip et6144 1 $ROUNDS
	check 'et6218r: the same, with keys' one_chip et6218r 2 $ROUNDS
	check 'two et6144, one of them failing' two_chips_one_failing et6144 3
	check 'two et6218r, one of them failing' two_chips_one_failing et6218r 4
fi
