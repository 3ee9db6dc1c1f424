# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Hands the host what the cells of each case of test_limits.py can draw. If the case has answers,
# it also hands over what map prints and writes for them.

# FOLDER
measure_and_map() {
	local name="${1##*/}"
	# shellcheck disable=SC2046 # the chip, and its addresses
	start_several "$name" $(cat "$1/chips")
	put brightness 255
	settle
	# shellcheck disable=SC2086 # a list of folders
	cell-currents "$panel" $chips >/tmp/currents
	echo "currents $name$(cat /tmp/currents)" >>/tmp/results

	[ -e "$1/answers" ] || return 0
	etekctl map "/tmp/$name.dtso" <"$1/answers" >/tmp/said || fail "$(cat /tmp/said)"
	echo "said $name $(base64 -w0 /tmp/said)" >>/tmp/results
	echo "wrote $name $(base64 -w0 "/tmp/$name.dtso")" >>/tmp/results
}
for name in $CASES; do
	check "$name: the overlay gives a panel" measure_and_map "/limits/$name"
done

finally cat /tmp/results
