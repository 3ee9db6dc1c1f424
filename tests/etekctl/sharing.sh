# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Several runs of etekctl on one panel, and a bus that fails under them.

# shellcheck source=tests/etekctl/common.sh
. "$TESTS/etekctl/common.sh"

ended() { [ ! -e "/proc/$1" ] || grep -q ') Z' "/proc/$1/stat" || fail "$1 still runs"; }

counting() { for n in 1 2 3 4 5 6 7 8; do echo "88888 0.$n"; sleep 1; done; }

stream_on_digits() {
	start et6218r et6218r
	counting | sample "$chip" segments 100 etekctl text >/tmp/samples
	is "$(decode </tmp/samples | sed 's/[1-7]/n/' | uniq | head -n 8 | xargs)" \
		'8888 888_ 88_0. 8_0.n _0.n_ 0.n__ n___ ___8'
	holds "$panel/message" '88888 0.8'
}
check 'digits: lines that change scroll on, and the driver gets the last' stream_on_digits

# The minus passes the left edge only if the scroll goes on for three seconds.
minus_lines() { for n in 1 2 3 4 5; do $1 "IIIIIIIII$n-"; sleep 1; done; }
anew() { etekctl text "$1" & }
in_one_run() { minus_lines echo | etekctl text; }
in_new_runs() { minus_lines anew; }

# COMMAND
scrolls_on() {
	start et6144-16x9 et6144
	"$1" &
	sleep 0.2
	sample "$chip" lit_cells 20 sleep 4.5 >/tmp/samples
	killall etekctl
	wait
	# A minus, with nothing above or below it, in the first three columns
	at_least "$(awk '$66 && $67 && $68 && !$18 && !$19 && !$98 && !$99' /tmp/samples | wc -l)" 1
	is "$(awk '!$1' /tmp/samples | wc -l) dark" '0 dark'
	sleep 0.1
	is_dark
}
check 'matrix: lines that change scroll on' scrolls_on in_one_run
check 'matrix: a new run scrolls on, without a flicker' scrolls_on in_new_runs

five_once() {
	for n in 1 2 3 4 5; do
		etekctl text --once $n &
		sleep 0.13
	done
	wait
}

order_of_arrival() {
	start et6218r et6218r
	five_once &
	sample "$chip" segments 50 sleep 10.5 >/tmp/samples
	is "$(decode </tmp/samples | grep -v ____ | uniq | xargs)" '1___ 2___ 3___ 4___ 5___'
}
check '--once: in order of arrival' order_of_arrival

resuming() {
	start et6144-16x9 et6144
	etekctl text --speed 2 $WIDE &
	sleep 1.2
	is "$(middle)" '##..#..###..#..#'
	etekctl text --once 21 &
	sleep 1.9
	draws_21
	sleep 0.3
	is "$(middle)" '#..#..###..#..##'
	killall etekctl
	wait
	is_dark
}
check '--once: text that scrolls on a matrix goes on from where it was' resuming

resuming_digits() {
	start et6218r et6218r
	etekctl text -123456
	etekctl text --once 7
	reads -123
	etekctl text 21
	etekctl text --once 7
	reads ____
}
check '--once: text that scrolls on digits returns, and text that stood does not' resuming_digits

stopped() {
	start et6144-16x9 et6144
	etekctl text --speed 1 $WIDE &
	first=$!
	sleep 0.3
	kill -STOP $first
	etekctl text 21 2>/tmp/out &
	sleep 2.5
	holds /tmp/out ''
	sleep 5
	holds /tmp/out "etekctl: waiting for process $first, 'etekctl text --speed 1 $WIDE', which \
has matrix and seems to be stopped; continue or end it"
	kill -CONT $first
	wait
	draws_21

	etekctl text --once --speed 4 $WIDE &
	sleep 0.1
	etekctl text 21 2>/tmp/out
	holds /tmp/out ''
}
check 'a run that is stopped is named, and one that is only slow is not' stopped

ctrl_z() {
	start et6144-16x9 et6144
	job etekctl text 'Load -125.5 kW' &
	first=$!
	sleep 2.3
	kill -TSTP $first
	sleep 0.1
	is_dark
	kill -CONT $first
	sleep 0.2
	at_least "$(state lit_cells)" 9

	kill -STOP $first
	etekctl text 1 2>/tmp/out &
	sleep 1
	etekctl text 21 &
	sleep 1
	has /tmp/out 'seems to be stopped'
	kill -CONT $first
	wait
	draws_21
}
check 'Ctrl-Z leaves no part of a text, and text that gives up waiting says why' ctrl_z

piped_digits() {
	start et6218r et6218r
	{ echo 123456; sleep 0.7; put message 77; sleep 1; reading >/tmp/out; } | etekctl text
	holds /tmp/out 77__

	{ echo -123456; sleep 2; } | etekctl text &
	sleep 1.2
	kill $!
	wait
	holds "$panel/message" -123456

	etekctl text --once 7 &
	sleep 0.5
	put message 99
	wait
	reads ____

	put scroll_step_ms 0
	{ echo 123456; sleep 1.2; reading >/tmp/out; } | etekctl text
	holds /tmp/out 1234
}
check 'digits: piped text yields to echo, outlasts its run, and stops if told to' piped_digits

holder() {
	start et6144-16x9 et6144
	etekctl play --fps 3 </dev/zero &
	sleep 0.1
	refuses "using matrix: process $!, 'etekctl play --fps 3'; end it" etekctl text 1
	etekctl clock 2>/tmp/out || lacks /tmp/out systemctl
	kill $!
	wait
	etekctl text $WIDE &
	sleep 0.1
	refuses "process $!, 'etekctl text $WIDE'" etekctl test
	clock_from '2030-01-01 12:34:00'
	refuses "process $clock, 'etekctl clock'; end it, or run 'systemctl stop" etekctl clock
	stop_clock
}
check 'the run that has the panel is named' holder

escaped_holder() {
	start et6144-16x9 et6144
	etekctl text "$(printf '%s\302\233' $WIDE)" 2>/dev/null &
	sleep 0.2
	refuses "'etekctl text $WIDE\\x9b'" etekctl test
	kill $!
	wait
}
check "the other run's text cannot command the terminal" escaped_holder

reader() {
	start et6144-16x9 et6144
	read-lock "$panel/frame" 60 &
	reader=$!
	sleep 0.1
	etekctl text 21 2>/tmp/out
	draws_21
	holds /tmp/out "etekctl: another program has a read lock on the frame of matrix, so runs of \
etekctl cannot take turns"
	head -c 144 /dev/zero | etekctl play 2>/tmp/out
	is_dark
	clock_from '2030-01-01 12:34:00' --steady 2>/tmp/out
	draws_12_34
	stop_clock
	is_dark
	kill $reader
	wait
}
check 'someone who may only read the frame cannot stop the drawing' reader

no_fragment() {
	start et6144-16x9 et6144
	etekctl text 'Load -125.5 kW' &
	text=$!
	sleep 2
	clock_from '2030-01-01 12:34:00'
	ended $text
	draws_12_34
	stop_clock
	is_dark

	etekctl text --once 'Load -125.5 kW' &
	sleep 2
	clock_from '2030-01-01 12:34:00' --steady
	sleep 3
	draws_12_34
	stop_clock
	is_dark
}
check 'a clock puts back no part of a text' no_fragment

# COMMAND...: writes the text.
whole_under_clock() {
	start et6218r et6218r
	clock_from '2030-01-01 12:34:00' --hold 1 --steady
	"$@"
	sample "$chip" segments 50 sleep 3.7 >/tmp/samples
	is "$(decode </tmp/samples | uniq | grep -v '^___' | xargs)" \
		'-123 1234 2345 3456 456_ 56__ 6___ 12.34'
	stop_clock
}
check 'clock --hold: long text passes in full' whole_under_clock etekctl text -123456
check 'clock --hold: so does an echo' whole_under_clock put message -123456

held_text_stays() {
	start et6218r et6218r
	put message 7
	clock_from '2030-01-01 12:34:00' --hold 9
	etekctl text 21
	stop_clock
	reads 21__
}
check 'clock --hold: newer text outlasts the clock' held_text_stays

# COMMAND...
failing_bus() {
	start et6144-16x9 et6144
	put refresh_ms 0
	date -u -s '2030-01-01 12:34:00' >/dev/null
	"$@" </dev/urandom 2>/tmp/out &
	for _ in 1 2 3; do
		sleep 0.6
		board fail 1
	done
	sleep 0.6
	board dead 1
	sleep 1
	board dead 0
	is "$(state fail_armed "$socket")" 0
	at_least "$(sample "$chip" on 100 sleep 1.2 | sort -u | wc -l)" 2
	is "$(wc -l </tmp/out)" 1
	has /tmp/out 'the chip does not answer'

	unload
	if wait $!; then fail 'no error'; fi
	has /tmp/out 'the panel has gone'
}
check 'clock outlasts a failing bus, but not its panel' failing_bus etekctl clock
check 'text outlasts a failing bus, but not its panel' failing_bus etekctl text $WIDE
check 'play outlasts a failing bus, but not its panel' failing_bus etekctl play

other_error() {
	start et6144-16x9 et6144
	mount --bind /dev/full "$panel/pixels"
	head -c 144 /dev/zero | etekctl play 2>/tmp/out || true
	umount "$panel/pixels"
	holds /tmp/out "etekctl: cannot write $panel/pixels: No space left on device"
}
check 'a write that fails for another cause does not blame the chip' other_error

steady_memory() {
	start et6218r et6218r
	clock_from '2030-01-01 12:34:00' --hold 1
	sleep 2
	before=$(grep VmData "/proc/$clock/status")
	sleep 30
	is "$(grep VmData "/proc/$clock/status")" "$before"
	stop_clock
}
check "a clock's memory does not grow" steady_memory

# SOCKET CHIP KIND SEED
at_random() {
	start "$1" "$2"
	put refresh_ms 0
	if [ "$3" = digits ]; then
		put scroll_step_ms 100
		# shellcheck disable=SC2046 # a list of bytes
		poke "$panel/map_seg7" 0 00:33 $(awk 'BEGIN { for (i = 33; i < 128; i++) printf "%x ", i }')
	fi
	crowd "$chip" "$4" "$3" >/tmp/out || { tail -n 25 /tmp/out; killall -9 etekctl; false; }
	at_least "$(sed -n 's/ checks$//p' /tmp/out)" 500
}
for seed in $(seq "$([ "${THOROUGH:-}" = 1 ] && echo 8 || echo 1)"); do
	check "a random crowd on a matrix, seed $seed" at_random et6144-16x9 et6144 matrix "$seed"
	check "a random crowd on digits, seed $seed" at_random et1616 et1616 digits "$seed"
done
