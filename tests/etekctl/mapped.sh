# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# The second boot, with the overlays that mapping.sh wrote in place of the first ones.

# shellcheck source=tests/etekctl/case.sh
. "$TESTS/etekctl/case.sh"

# expect_lit CELLS: only notes it, and what the chips show; one comparison of all is cheaper.
expect_lit() {
	echo "$1" >>/tmp/expected
	# shellcheck disable=SC2086 # a list of files
	cat $lit_files >>/tmp/seen
}

# A line of the difference is a step, in the form of cells_of.
all_was_lit_as_expected() {
	exists /tmp/seen
	hexdump -v -e "$cells/1 \"%u \" \"\n\"" /tmp/seen | awk '{
		gap = ""
		for (i = 1; i <= NF; i++)
			if ($i) { printf "%s%d=%d", gap, i - 1, $i; gap = " " }
		print ""
	}' | diff /tmp/expected -
}

# FOLDER
works() {
	local text led intensity lit picture number mask model events='' lit_files=''
	fit_case "$1"
	plug
	is "$(driver_log)" ''
	rm -f /tmp/expected /tmp/seen
	for model in $models; do lit_files="$lit_files $model/lit"; done

	while read -r text lit; do
		put message "$text"
		expect_lit "$lit"
	done <"$1/texts"
	[ ! -s "$1/texts" ] || put message ''

	while IFS=, read -r led intensity lit; do
		[ -z "$intensity" ] || put "$led/multi_intensity" "$intensity"
		put "$led/brightness" 255
		settle
		expect_lit "$lit"
		put "$led/brightness" 0
	done <"$1/leds"
	is "$(find /sys/class/leds -name '*:*' | wc -l)" "$(cut -d , -f 1 "$1/leds" | sort -u | wc -l)"

	while read -r picture lit; do
		cat "$1/$picture" >"$panel/pixels"
		expect_lit "$lit"
	done <"$1/pictures"
	all_was_lit_as_expected
	[ ! -s "$1/pictures" ] ||
		is "$(cat "$panel/width")x$(cat "$panel/height")" "$(cut -d ' ' -f 2 "$1/kind")"

	[ -s "$1/presses" ] || return 0
	watch_keys
	while read -r number mask text; do
		chip=$(echo "$models" | cut -d ' ' -f "$number")
		hold "$mask"
		hold 0
		events="${events:+$events }$text=1 $text=0"
	done <"$1/presses"
	is "$(key_events)" "$events"
}
for name in $CASES; do
	check "$name: text, pixels, icons and keys come out right" works "/cases/$name"
done
