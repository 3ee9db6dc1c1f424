# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Tests that command lines which an earlier release of etekctl accepted still give the same exit
# status, output and picture.

# shellcheck source=tests/etekctl/common.sh
. "$TESTS/etekctl/common.sh"

# "brief" stops a command that would run on, and keeps the picture that it had then.
ANY_PANEL="
etekctl list
etekctl -p \${panel##*/} list
etekctl list --panel=\${panel##*/}
etekctl list -p absent
etekctl show
brief etekctl show --watch
brief etekctl test
etekctl play </tmp/frames
etekctl play --fps 100 </tmp/frames
etekctl --fps 100 play </tmp/frames
etekctl play --gamma 2.2 --threshold 128 </tmp/frames
etekctl play --gamma=0.5 --threshold 9 --fps 50 </tmp/frames
head -c 7 /tmp/frames | etekctl play
etekctl play </tmp/longer
etekctl text 12
etekctl text -5
etekctl text -.5
etekctl text -- -A
etekctl text ''
etekctl text 1.5
etekctl text 5°
etekctl text 8 --once
echo 42 | etekctl text
printf '1\\r\\n2\\r\\n' | etekctl text --once
etekctl text ä1
etekctl text ±1
etekctl text ﬁ
etekctl text 日
brief etekctl clock
brief etekctl clock --steady
brief etekctl clock --12-hour --steady
brief etekctl clock --format %H
brief etekctl clock --hold 3
echo done | etekctl map /tmp/mapped.dtso >/dev/null"
MATRIX="
etekctl text --color red 12
etekctl text --color=404040 --speed 30 12
brief etekctl clock --color blue --steady"

# RELEASE PANEL LINE: says why today's result is another on purpose, or fails.
correction() {
	case $1/$2/$3 in
	*/*/*'</tmp/longer') echo 'a file that is no whole number of pictures lights nothing' ;;
	1.0/et6144-16x9/*list* | 1.0/et6144-16x9/*show | 1.0/et6144-16x9/*clock)
		echo 'release 1.0 knew no pixels'
		;;
	1.1/*/*日) echo 'what cannot be shown is marked, and not left blank or like a 7' ;;
	1.1/et6218r-clock/*±1 | 1.1/et6218r-clock/*ﬁ) echo 'release 1.1 spelt nothing out on digits' ;;
	1.2/*/*±1 | 1.2/*/*ﬁ) echo 'release 1.2 could not spell it' ;;
	*) false ;;
	esac
}

brief() {
	local status=0
	"$@" >/dev/null &
	sleep 0.3
	echo "showed $(cells_of "$panel/frame")"
	kill $! || true
	wait $! || status=$?
	return $status
}

# FOLDER LINE: with the etekctl in that folder, from the same picture and time.
outcome() {
	local status=0
	[ ! -e "$panel/message" ] || put message ''
	head -c "$cells" /dev/zero >"$panel/frame"
	poke "$panel/frame" 1 ff
	rm -f /tmp/mapped.dtso
	date -u -s '2030-01-01 13:07:00' >/dev/null
	(PATH=$1:$PATH && eval "$2") 2>/dev/null || status=$?
	echo "status $status, frame $(cells_of "$panel/frame")"
}

# RELEASE SOCKET CHIP LINES
compare() {
	local line old new number=0 compared=0 differs=''
	start "$2" "$3"
	zone UTC
	awk -v n=$((2 * cells)) 'BEGIN { while (n--) printf "%c", 1 + n * 7 % 255 }' >/tmp/frames
	cat /tmp/frames /tmp/frames | head -c $((2 * cells + 5)) >/tmp/longer
	while read -r line <&3; do
		[ -n "$line" ] || continue
		number=$((number + 1))
		old=$(outcome "/releases/$1" "$line")
		# That release had no such command or option.
		case $old in *'status 2,'*) continue ;; esac
		# Today's is the same for each release.
		[ -e "/tmp/today-$2-$number" ] || outcome /usr/local/bin "$line" >"/tmp/today-$2-$number"
		new=$(cat "/tmp/today-$2-$number")
		compared=$((compared + 1))
		[ "$old" = "$new" ] || correction "$1" "$2" "$line" >/dev/null ||
			differs="$differs$(printf '\n%s\n  was %.300s\n  is  %.300s' "$line" "$old" "$new")"
	done 3<<-EOF
		$4
	EOF
	at_least "$compared" 12
	[ -z "$differs" ] || fail "$differs"
}

for release in $RELEASES; do
	check "as release $release, on digits" compare "$release" et6218r-clock et6218r "$ANY_PANEL"
	check "as release $release, on a matrix" \
		compare "$release" et6144-16x9 et6144 "$ANY_PANEL$MATRIX"
done
