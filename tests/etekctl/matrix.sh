# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# The commands on panels that have pixels, a dimmer or a budget.

# shellcheck source=tests/etekctl/common.sh
. "$TESTS/etekctl/common.sh"

listing() {
	start et6144-rgb et6144
	is "$(etekctl list | sed 1,2d)" '  pixels  4x12 rgb24, 144 bytes a picture
  digits  0
  LEDs    48
          pixels:rgb:indicator-0 to pixels:rgb:indicator-47'
	put rotation 90
	etekctl list >/tmp/out
	has /tmp/out '12x4 rgb24'
	refuses 'text needs 5 rows, but pixels has 4' etekctl text 1

	put rotation 0
	put budget_microamp 600000
	head -c 144 /dev/urandom >/tmp/frames
	etekctl play </tmp/frames
	cmp /tmp/frames "$chip/lit"
}
check 'the RGB overlay: list, and play takes frames' listing

tree runs et6144 "$(leds "$(for n in 1 2 3 5 9 10; do
	led 0 $n "function = \"disk\"; function-enumerator = <$n>;"
done) $(led 1 0 'function = "lan"; function-enumerator = <11>;')")"
runs() {
	start runs et6144
	is "$(etekctl list | sed '1,4d; s/et6144:://g' | tr -s ' \n' ' ')" \
		' disk-1 to disk-3 disk-5 disk-9 to disk-10 lan-11 '
}
check 'list: runs of LEDs end at gaps and other names' runs

tree snake et6144 "$(pixels 3 1 2 1 0 12 -1 14)"
snake() {
	start snake et6144
	printf '\377\200\001\100\011\000' | etekctl play
	lit '0=1 1=128 2=255 12=64'
	is "$(etekctl show | sed 1d)" '##**--
++ . .'
	put rotation 90
	put dimmer 9
	printf '\377\0\0\0\0\200' | etekctl play
	is "$(etekctl show | sed 's/brightness [0-9]* of [0-9]*//')" 'et6144: , dimmer 9 of 255, rotation 90
## .
 . .
 .**'
	printf 1234567 | refuses 'has 1 byte, but a frame of et6144 has 6: 2x3, gray' etekctl play
}
check 'play and show: any wiring, a hole and a rotation' snake

# shellcheck disable=SC2046 # a list of cells
tree color et6144 "$(pixels 8 3 $(seq 0 143))"
colors() {
	start color et6144
	{ printf '\377\0\0\0\143\377\100\100\0'; head -c 135 /dev/zero; } | etekctl play
	is "$(etekctl show | sed -n 2p)" 'RRBByy . . . . .'
	ctrl-c 300 etekctl show --watch >/tmp/out
	has /tmp/out "$(printf '\033[38;2;255;0;0m##\033[m\033[40m\033[38;2;0;99;255m##\033[m')"
	NO_COLOR=1 ctrl-c 300 etekctl show --watch >/tmp/out
	has /tmp/out RRBByy

	etekctl text --color '#102030' .
	lit '129=16 130=32 131=48'
	etekctl text --color Cyan .
	lit '130=255 131=255'
	etekctl text g
	is "$(etekctl show | sed '1d; s/ \././g; s/WW/#/g' | xargs)" \
		'........ ...###.. ..#..#.. ...###.. .....#.. ..###...'
}
check 'show and text in colour, and a descender in 6 rows' colors

standing() {
	start et6144-16x9 et6144
	etekctl text 21
	draws_21
	etekctl text 12:34
	draws_12_34
	etekctl text --color 402000 .
	lit 103=64
	etekctl text 21
	cp "$chip/lit" /tmp/upright
	put rotation 180
	etekctl text 21
	is "$(drawing | tr -d '\n')" "$(hexdump -v -e '1/1 "%u\n"' /tmp/upright | tac |
		sed 's/255/#/; s/0/./' | tr -d '\n')"
	etekctl text ''
	is_dark
}
check 'text: stands in the middle, also upside down' standing

# looks TEXT: a checksum of its picture.
looks() {
	# shellcheck disable=SC2059 # the text has escapes
	printf -- "$1" | etekctl text
	md5sum <"$chip/lit"
}

glyphs() {
	start et6144-16x9 et6144
	awk 'BEGIN { for (code = 33; code <= 126; code++) printf "%c\n", code; print "°" }' |
		sample "$chip" on 600 etekctl text --once >/tmp/samples
	# A single sample may show a picture that is half sent.
	is "$(uniq -d /tmp/samples | sort -u | grep -c ' 255')" 95

	for pair in '−5.2 -5.2' '–5 -5' '\2265 -5' '－５．２ -5.2' '1∶2 1:2' '5℃ 5°C' '5℉ 5°F' '5º 5°' \
		'5˚ 5°' 'Mä Ma' 'M\344 Ma' 'a\314\210 a' '\342\200\216-5 -5' '日 _' '10⁴ 10^4' \
		'➖5 -5' 'Łź Lz'; do
		is "$pair $(looks "${pair% *}")" "$pair $(looks "${pair#* }")"
	done
}
check 'text: a glyph of its own for each character, and equivalents' glyphs

bare() {
	start et6142 et6142
	etekctl text 1.5 2>/tmp/out
	has /tmp/out 'so grids are taken as rows'
	draws 12 ..#....###.. .##....#.... ..#....##... ..#......#.. ..#......#.. .###.#.##...
}
check 'text: on a frame of 6 grids' bare

scrolling() {
	start et6144-16x9 et6144
	stop_after 4000 etekctl text --speed 10 $WIDE
	sleep 0.5
	is "$(middle)" '###..#..###..#..'
	sleep 0.25
	is "$(middle)" '#..#..###..#..##'
	sleep 1.5
	is "$(middle)" '##........###..#'
	wait $!
	is_dark

	begun=$(now_ms)
	etekctl text --once --speed 10 $WIDE
	at_least $(($(now_ms) - begun)) 2400
	at_most $(($(now_ms) - begun)) 2450
	is_dark
}
check 'text: scrolls round until Ctrl-C, or once' scrolling

taking_over() {
	start et6144-16x9 et6144
	etekctl text $WIDE &
	sleep 1
	etekctl text 21
	wait $!
	draws_21

	{
		for _ in 1 2 3; do
			echo $WIDE
			sleep 0.25
		done
		middle >/tmp/out
		echo 21
	} | etekctl text --speed 10
	holds /tmp/out '#..#..###..#..##'
	draws_21
}
check 'text: newer text takes over, and the same line scrolls on' taking_over

# start_clock OPTION...: at 12:34, over the text 21.
start_clock() {
	start et6144-16x9 et6144
	etekctl text 21
	clock_from '2030-01-01 12:34:00' "$@"
}

clock() {
	start_clock
	draws_12_34
	before=$(drawing)
	sleep 0.5
	is "$(drawing)" "$(echo "$before" | tr + .)"
	stop_clock
	draws_21
}
check 'clock: blinks, and restores the picture' clock

clock_without_time() {
	start et6144-16x9 et6144
	clock_from '1970-01-02 00:00:10' --steady
	before=$(drawing)
	at_most "$(drawing | grep -c '[#+]')" 3
	at_least "$(drawing | tr -cd '#' | wc -c)" 4
	sleep 2
	is "$(drawing)" "$before"
	stop_clock
}
check 'clock: dashes that stand still until the time is set' clock_without_time

long_clock() {
	start_clock --format "$WIDE%S" --speed 10
	sleep 1.05
	is "$(middle | cut -c1-12)" '.###..#..###'
	stop_clock
	draws_21
}
check 'clock: scrolls on while the time changes' long_clock

holding() {
	start_clock --hold 3 --steady
	etekctl text 21
	sleep 2.9
	draws_21
	sleep 0.2
	draws_12_34

	begun=$(now_ms)
	etekctl text $WIDE
	# Its second round ends after 0.5 s of rest and 19 + 8 + 19 columns.
	at_least $(($(now_ms) - begun)) 3550
	at_most $(($(now_ms) - begun)) 3650
	sleep 0.1
	draws_12_34

	etekctl text --once 21
	sleep 0.1
	draws_12_34

	printf '\377' >"$panel/pixels"
	sleep 2.9
	is "$(drawing | head -n 1)" '#...............'
	sleep 0.2
	draws_12_34
	stop_clock
	draws_21
}
check 'clock --hold: standing text, scrolling text, --once and a picture' holding

# shellcheck disable=SC2046 # a list of cells
tree both et6144 "$(digits "$(digit 0 11 0 1 2 3 4 5 6)") $(pixels 4 1 $(seq 0 23))"
both() {
	start both et6144
	etekctl text 1
	lit '133=255 134=255'
	etekctl text --color white .
	lit '21=255 133=255 134=255'

	clock_from '2030-01-01 07:00:00' --format %-H
	stop_after 1500 etekctl text --speed 1 $WIDE
	sleep 1.2
	is "$(drawing 4 | sed -n 4p)" '###.'
	holds "$panel/message" 7
	wait $!
	lacks /tmp/out clock
	stop_clock
}
check 'text: digits, unless an option asks for the matrix; each has its own turns' both

two_chips() {
	prepare et6144-24x12 et6144
	left=$chip
	fit et6144-24x12 et6144 0x33
	plug
	etekctl list >/tmp/out
	has /tmp/out '12x24 (segments x grids), 288 bytes'
	has /tmp/out '24x12 gray, 288 bytes'
	etekctl text -- --
	lit '72=255 73=255 74=255'
	chip=$left
	lit '80=255 81=255 82=255'
	etekctl test >/tmp/out
	has /tmp/out 'All cells: 288'
	has /tmp/out ' 22 23'
	lit '80=255 81=255 82=255'
}
check 'list, text and test on two chips' two_chips

tree budget et6144 'etekmicro,total-max-microamp = <60000>;'
tree unlimited et6144 'etekmicro,total-max-microamp = <600000>;'
# SOCKET: samples the chip's average current in microamperes every 0.1 s, into /tmp/drawn.
sample_test() {
	start "$1" et6144
	draw_pattern
	put dimmer 3
	before=$(cells_of "$chip/lit")
	sample "$chip" microamp 100 etekctl test >/tmp/samples 2>/tmp/out
	awk '{ sum = 0; for (i = 2; i <= NF; i++) sum += $i; printf "%d\n", $1 * sum / 255 / 12 }' \
		/tmp/samples >/tmp/drawn
	holds "$panel/dimmer" 3
	lit "$before"
	has /tmp/out 'Dimmer: 255 127 63 31 15 7 3 1'
}

within_budget() {
	sample_test budget
	has /tmp/out 'the budget of 60 mA a chip'
	at_most "$(sort -n /tmp/drawn | tail -n 1)" 60000
	at_least "$(head -n 1 /tmp/drawn)" 57000
}
check 'test: within the budget, and with the dimmer up' within_budget

brief() {
	sample_test unlimited
	at_least "$(head -n 1 /tmp/drawn)" 360000
	at_most "$(awk '$1 > 50000' /tmp/drawn | wc -l)" 10
}
check 'test: draws more than a line of cells for one second only' brief
