# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Maps each wiring of wirings.py and matrices.py, and hands the host the overlay.

# shellcheck source=tests/etekctl/case.sh
. "$TESTS/etekctl/case.sh"
# shellcheck source=tests/etekctl/common.sh
. "$TESTS/etekctl/common.sh"

# FOLDER
maps() {
	local name="${1##*/}"
	fit_case "$1"
	board plug
	if [ "$name" = new-device ]; then
		modprobe et614x
		cat "$1/chips" >"/sys/bus/i2c/devices/i2c-$(state bus "$socket")/new_device"
	fi
	load_by_modalias
	find_panel

	# All that could get in the way.
	if [ -e "$panel/message" ]; then
		put scroll_step_ms 100
		put message 88888888
		put ::old/trigger timer
		put brightness 0
	else
		put trigger heartbeat
	fi
	[ ! -e "$panel/dimmer" ] || put dimmer 1

	user "$models" "$1" etekctl map "/tmp/$name.dtso" >/tmp/dialogue ||
		fail "$(tail -n 60 /tmp/dialogue)"
	echo "mapped $name $(tail -n 1 /tmp/dialogue) $(base64 -w0 "/tmp/$name.dtso")" >>/tmp/mapped
}
for name in $CASES; do
	check "$name: map runs to its end" maps "/cases/$name"
done

# LINE...: runs map, and leaves what it printed in /tmp/out.
map_with() {
	rm -f /tmp/map.dtso
	printf '%s\n' "$@" | etekctl map /tmp/map.dtso >/tmp/out
}

says() {
	local text
	for text; do has /tmp/out "$text"; done
}

typing_places() {
	start et6142 et6142
	map_with 'matrix 3x1' '1 1' '3 1' 'done' yes
	has /tmp/map.dtso '<0 0>, <0xff 0xff>, <1 1>;'
	says 'Found 2 of the 3 LEDs of the 3x1 matrix'
	cp /tmp/map.dtso /tmp/tidy.dtso

	map_with 3x1 matrix 'matrix 0x4' 'matrix 33x32' 'rgb 19x18' 'matrix 16x9' undo 'MATRIX 3 x 1' \
		1 1a '1 1 red' '4 1' '0 1' '1 -2' '' -3,1 '1 1' '1 1' '3 1' undo undo undo undo \
		' 1, 1' '-1 -1' 'done' yes
	cmp /tmp/tidy.dtso /tmp/map.dtso
	says 'put matrix or rgb before' 'Give the columns and then the rows' 'at most 1024 pixels' \
		'at most 341 pixels' '144 LEDs for 72 cells' 'Give the column and then the row' \
		'no column 4' 'no column 0' 'no row -2' 'please count again'

	map_with 'rgb 1x1' '1 1' red '1 1 white' '1 1 B' '1 1 b' '1 1 blue' '1 1 blue' 'done' yes
	says 'red, green or blue, as in' "'1 1 blue' is already at grid 0, segment 0"
	has /tmp/map.dtso '<0xff 0xff>, <0xff 0xff>, <0 0>;'
}
check 'map takes untidy sizes and places, and explains bad ones' typing_places

keeping_cool() {
	start et6144 et6144
	sleep 1 | etekctl map /tmp/cool.dtso >/tmp/out 2>&1 &
	sleep 0.5
	states lit_cells=144
	at_most "$(cells_of "$chip/lit" | tr ' ' '\n' | awk -F = '{ sum += $2 } END { print sum }')" \
		$((144 * 255 / 4))
	wait
}
check 'map lights all cells with a quarter of the current' keeping_cool

starved() {
	start starved et6144
	refuses 'the budget is too low' map_with 0 'done' yes
	start et6143 et6143
	put budget_microamp 1000
	refuses 'raise budget_microamp' etekctl -p et6143 map /tmp/starved.dtso
}
check 'map refuses a budget that would leave cells dark' starved

ending() {
	start et6142 et6142
	map_with 0 'done' yes
	is "$(tail -n 1 /tmp/out)" '  sudo etek-overlay /tmp/map.dtso'
	printf '0\ndone\nyes\n' | etekctl map "/tmp/it's mine" >/tmp/out
	says "mv -i '/tmp/it'\\''s mine' /tmp/it_s_mine.dtso" 'etek-overlay /tmp/it_s_mine.dtso'

	mkdir /tmp/full
	mount -t tmpfs -o size=4k none /tmp/full
	echo x >/tmp/full/filler
	etekctl map /tmp/full/map.dtso >/tmp/out 2>&1 </dev/null || true
	is "$(ls /tmp/full)" filler
	umount /tmp/full
	holds /tmp/out 'etekctl: cannot create /tmp/full/map.dtso: No space left on device; name another: etekctl map FILE'
}
check 'map names the next command, and sees a full disk before it asks' ending

finally cat /tmp/mapped
