# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Tests that each chip lights up with the installed modules and overlays.

lights() {
	start "installed-$1" "$1"
	draw_pattern
	shows_pattern
}
for name in $CHIPS; do
	check "$name shows a frame" lights "$name"
done

as_in_the_readme() {
	start installed-et6218r et6218r
	echo 12.34 | tee /sys/class/leds/et6218r/message
	# The segments of 1, 2, 3 and 4, and the point.
	states lit_cells=$((2 + 5 + 5 + 4 + 1))
	watch_keys
	hold 1
	is "$(key_events)" KEY_F1=1
}
check "the README's overlay shows the README's text, and has its key" as_in_the_readme
