# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Tests etekctl with fields, covers, digits that lack bars, --right, and a colon that is an LED.

# shellcheck source=tests/etekctl/common.sh
. "$TESTS/etekctl/common.sh"

start_washer() {
	start et6142-washer et6142
	put ::start/trigger none
}

listing() {
	start_washer
	etekctl list >/tmp/out
	has /tmp/out '  field   washer::minutes, 2 digits of 7 segments'
	has /tmp/out '  field   washer::temperature, 2 digits of 7 segments'
	has /tmp/out '  LEDs    4'
	refuses "'washer::minutes' is a field, which only text and clock take" \
		etekctl -p washer::minutes test
}
check 'list names the fields, and other commands say what a field is' listing

own_queues() {
	start_washer
	clock_from '2026-03-01 12:34:00' -p washer --steady
	etekctl text -p washer::temperature 40
	sleep 1
	reads 12.3440
	etekctl clock -p washer::minutes --format %d &
	sleep 0.3
	reads 12.0140
	refuses 'another etekctl is using washer::minutes' etekctl clock -p washer::minutes --format %m
	stop_clock
	refuses 'another etekctl is using washer::minutes' etekctl test
	kill $!
	wait $! || is $? 143
	holds "$panel::minutes/message" ''
}
check 'text and clock queue for a field alone' own_queues

beside_play() {
	start_washer
	put ::fault/brightness 255
	head -c 600 /dev/zero | etekctl play &
	sleep 0.3
	etekctl text -p washer::temperature --right 7
	reads _-.--_7
	cells_of "$chip/lit" | grep -q 68=255
	wait $!
}
check 'play hides no cover, and leaves the fields to others' beside_play

tree only-fields et1616 "$(field left '' 0 1) $(field right 'default-state = "off";' 2 3)"
only_fields() {
	start only-fields et1616
	refuses '-p et1616::right' etekctl text 1
	refuses 'has its digits in fields' etekctl clock
	etekctl text -p et1616::right 1 2>/tmp/out
	has /tmp/out 'raise /sys/class/leds/et1616::right/brightness'
	put rotation 180
	etekctl text -p et1616::left --right 1
	lit '4=255 5=255'
}
check 'a panel that has only fields asks for one' only_fields

showing() {
	start_washer
	put message ''
	put ::temperature/message 1
	put ::fault/brightness 255
	etekctl show >/tmp/out
	is "$(sed -n '/^washer::temperature:$/,+2p' /tmp/out | tr -d ' \n')" 'washer::temperature:|'
	is "$(tail -n 1 /tmp/out)" ' . . . . .##'
}
check 'show draws what the covers show' showing

covers_lifted() {
	start_washer
	put message 1:11
	put ::minutes/message 77
	put ::fault/brightness 200
	put ::standby/brightness 100
	poke "$panel/pixels" 5 09
	settle
	before="$(cells_of "$chip/lit" "$panel/frame")"
	stop_after 1300 etekctl test
	sleep 1.2
	states lit_cells=12
	wait $! || true
	settle
	is "$(cells_of "$chip/lit" "$panel/frame")" "$before"
	holds "$panel::fault/brightness" 200
}
check 'test lifts the covers, and puts them back' covers_lifted

tree capped-field et6142 "$(field heat 'max-brightness = <20>;' 4)"
mapping_over_fields() {
	start capped-field et6142
	put ::heat/message 1
	printf '0\ndone\nyes\n' | etekctl map /tmp/fields.dtso >/tmp/out
	is "$(sed '/How many digits/q' /tmp/out | grep -c 'will lack the field et6142::heat')" 1
	is "$(grep -c 'max-brightness = <20>' /tmp/fields.dtso)" 7
	holds "$panel::heat/message" 1
}
check 'map says that it drops a field, and keeps its cap' mapping_over_fields

# TEXT READING
right() {
	etekctl text --right "$1"
	reads "$2"
}

to_the_right() {
	start et6218r et6218r
	right 7 ___7
	right 4.5 __4.5
	right .5 ___.5
	right -1.25 -1.25
	right '' ____
	put rotation 180
	etekctl text --right 8.
	holds "$panel/message" '  8.'
	put rotation 0
	etekctl text --right 123456
	holds "$panel/message" 123456
}
check '--right counts the points' to_the_right

right_on_a_clock() {
	start et6218r-clock et6218r
	right 4.5 _4.5_
	right 45 __45
}
check '--right stops at the only point' right_on_a_clock

NO='0xff 0xff'
tree half-digit et1616 "rotation = <180>;
	$(digits "digit@0 { reg = <0>; segments = <$NO 0 1 0 2 $NO $NO $NO $NO>; };
	$(digit 1 1 0 1 2 3 4 5 6) $(digit 2 2 0 1 2 3 4 5 6)")"
right_with_missing_bars() {
	start half-digit et1616
	right 8 _8__
}
check '--right stops before a digit that lacks the bars' right_with_missing_bars

right_on_a_matrix() {
	start et6144-16x9 et6144
	etekctl text --right 1
	draws 16 ..............#. .............##. ..............#. ..............#. \
		..............#. .............###
}
check '--right on a matrix' right_on_a_matrix

tree led-colon et6218r "etekmicro,num-grids = <5>;
	$(digits "$(for n in 0 1 2 3; do digit $n $n 0 1 2 3 4 5 6; done)")
	$(leds "$(led 4 0 'function = "colon";')")"
# TEXT READING: the colon is bar a of a fifth digit, which reads as <1>.
with_colon() {
	etekctl text "$1"
	settle
	reads "$2"
}

led_colon() {
	start led-colon et6218r
	with_colon 3:25 '_325<1>'
	with_colon 12:34 '1234<1>'
	with_colon 120:5 1205_
	with_colon :30 '__30<1>'
	with_colon 1:205 1205_
	with_colon 21 21___
	with_colon 1:23 '_123<1>'
	with_colon 12:34:56 1234_
	with_colon 12:34 '1234<1>'
	etekctl text --once 3:25
	settle
	reads _____

	put ::colon/trigger default-on
	with_colon 21 '21__<1>'
	grep -qF '[default-on]' "$panel::colon/trigger"
}
check 'text lights a colon that is an LED, and darkens it' led_colon

colon_beside_a_clock() {
	start led-colon et6218r
	clock_from '2026-03-01 12:34:00' --steady --hold 3
	etekctl text 3:25
	sleep 1
	reads '_325<1>'
	put message 21
	sleep 0.2
	reads 21___
	sleep 3
	reads '1234<1>'
	etekctl text 3:25
	sleep 0.6
	stop_clock
	settle
	reads '_325<1>'
}
check "a clock that gives way leaves the text's colon lit" colon_beside_a_clock
