# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Text on digits. Expected bytes have segment a in bit 0 unless the wiring says otherwise.

# shows FORMAT REGS: printf's FORMAT as the message, and the chip's RAM after it.
shows() {
	# shellcheck disable=SC2059 # the escapes are the point
	printf "$1" >"$panel/message"
	is "$1: $(cat "$chip/regs")" "$1: $2"
}

# GRID: the lit segment lines of an ET614x, as a number in hex.
grid_bits() {
	hexdump -v -e '12/1 "%u " "\n"' "$chip/lit" | awk -v grids="$1" 'NR <= grids {
		bits = 0
		for (i = 12; i; i--) bits = bits * 2 + ($i == 255)
		printf "%s%03x", (NR > 1 ? " " : ""), bits }'
}

as_people_type() {
	start et6218r et6218r
	holds "$panel/num_chars" 4
	holds "$panel/scroll_step_ms" 500
	holds "$panel/message" ''
	absent "$panel/map_seg14"
	shows '8888\n' '7f 00 7f 00 7f 00 7f 00 00 00'
	shows '1\n' '06 00 00 00 00 00 00 00 00 00'
	for text in '12.34' '12:34\n' '12,34\r\n' '\357\273\27712:34\r\n'; do
		shows "$text" '06 00 5b 20 4f 00 66 00 00 00'
	done
	holds "$panel/message" 12:34
	sleep 2
	holds "$chip/regs" '06 00 5b 20 4f 00 66 00 00 00'
	shows '21\302\260C' '5b 00 06 00 63 00 39 00 00 00'
	shows '\n' '00 00 00 00 00 00 00 00 00 00'
	shows '21\260C' '5b 00 06 00 63 00 39 00 00 00'
	shows 'boot' '7c 00 5c 00 5c 00 78 00 00 00'
	shows '1\342\202\2541' '06 00 00 00 06 00 00 00 00 00'
	shows '1\3511' '06 00 79 00 06 00 00 00 00 00'
	shows '1\3421\303' '06 00 77 00 06 00 77 00 00 00'
	shows '.5' '00 20 6d 00 00 00 00 00 00 00'
	shows '1...' '06 20 00 20 00 20 00 00 00 00'
	poke "$panel/message" 0 31 00 31
	holds "$chip/regs" '06 00 00 00 06 00 00 00 00 00'
	is "$(xxd -p "$panel/message")" 3100310a
}
check 'text as people type it' as_people_type

too_long() {
	start et1616 et1616
	put message 12
	refuses 'Invalid argument' poke "$panel/message" 0 38:1025
	holds "$panel/message" 12
	holds "$chip/regs" '06 5b 00 00'
	poke "$panel/message" 0 38:1024 0a
	is "$(wc -c <"$panel/message")" 1025
}
check 'more than 1024 bytes is refused, and the old text stays' too_long

# SOCKET CHIP TEXT REGS
wired() {
	start "$1" "$2"
	shows "$3" "$4"
}
check 'straight, without points' wired et1616 et1616 12:34 '06 5b 4f 66'
check 'the clock overlay' wired et6218r-clock et6218r 12:34 '06 00 5b 20 4f 00 66 00 00 00'
check 'the TV box' wired et6218r-front-panel et6218r 12:34 '06 00 5b 00 4f 00 27 00 00 00'

tree reversed et1616 "$(digits "$(for n in 2 0 3 1; do digit $n $((3 - n)) 0 1 2 3 4 5 6; done)
	digit@4 { reg = <4>; status = \"disabled\"; };")"
check 'right to left, nodes in any order' wired reversed et1616 1234 '66 4f 5b 06'

tree scrambled et6218r "$(digits "$(digit 0 2 7 6 5 4 3 2 1 0) $(digit 1 0 0 2 4 6 1 3 5 7)")"
check 'scrambled, with points' wired scrambled et6218r 7.4. '3c 20 00 00 61 20 00 00 00 00'

transposed=$(for n in 0 1 2 3; do
	echo "digit@$n { reg = <$n>; segments = <0 $n 1 $n 2 $n 3 $n 4 $n 5 $n 6 $n 7 $n>; };"
done)
tree transposed et6143 "$(digits "$transposed")"
transposed_digits() {
	start transposed et6143
	put message 12.34
	is "$(grid_bits 8)" '006 00f 00d 006 002 008 00e 002'
}
check 'transposed, on an ET6143' transposed_digits

tree straight et6144 "$(digits "$(for n in 0 1; do digit $n $n 0 1 2 3 4 5 6 7; done)")"
pwm_digits() {
	start straight et6144
	put message 4.2
	is "$(grid_bits 2)" '0e6 05b'
}
check 'straight, on an ET6144' pwm_digits

tree starburst et6142 "$(digits "$(for n in 0 1; do
	echo "digit@$n { reg = <$n>; segments = <$(seq -s " " 0 11 | sed "s/[0-9]*/$((2 * n)) &/g")
		$((2 * n + 1)) 0 $((2 * n + 1)) 1 $((2 * n + 1)) 2>; };"
done)")"
fourteen_segments() {
	start starburst et6142
	absent "$panel/map_seg7"
	is "$(wc -c <"$panel/map_seg14")" 256
	put message 'X.°'
	is "$(grid_bits 4)" 'd00 006 0e3 000'
}
check '14 segments and a point, on an ET6142' fourteen_segments

character_map() {
	start et1616 et1616
	cat "$panel/map_seg7" >/tmp/map
	is "$(wc -c </tmp/map)" 128
	put message 77
	poke /tmp/map 55 27
	cat /tmp/map >"$panel/map_seg7"
	holds "$chip/regs" '27 27 00 00'
	refuses 'Invalid argument' poke "$panel/map_seg7" 0 00:127
	cmp /tmp/map "$panel/map_seg7"
}
check 'the character map can be replaced' character_map

plus_sign() {
	start et1616 et1616
	shows '+5\260C' '00 6d 63 39'
	cat "$panel/map_seg7" >/tmp/map
	is "$(xxd -p -s 43 -l 1 /tmp/map)" 00
	poke /tmp/map 43 46
	cat /tmp/map >"$panel/map_seg7"
	holds "$chip/regs" '46 6d 63 39'
}
check "a plus is blank, unless the kernel's glyph is written back" plus_sign

# The distinct states of the RAM over some polls, with the blank odd bytes of 4 grids.
states_over() {
	for _ in $(seq "$1"); do
		cut -c-23 "$chip/regs"
		sleep 0.1
	done | uniq
}

scrolling() {
	start et6218r et6218r
	put scroll_step_ms 300
	put message 12.345
	is "$(states_over 30 | head -n 9)" "06 00 5b 20 4f 00 66 00
5b 20 4f 00 66 00 6d 00
4f 00 66 00 6d 00 00 00
66 00 6d 00 00 00 00 00
6d 00 00 00 00 00 00 00
00 00 00 00 00 00 06 00
00 00 00 00 06 00 5b 20
00 00 06 00 5b 20 4f 00
06 00 5b 20 4f 00 66 00"
	put scroll_step_ms 0
	is "$(states_over 10 | wc -l)" 1
	refuses 'Invalid argument' put scroll_step_ms fast
	put scroll_step_ms 200
	at_least "$(states_over 10 | wc -l)" 4
}
check 'scrolling keeps points, leaves a gap, stops and starts' scrolling

# A timer that redrew the text would undo the write to the frame.
no_timer_while_text_fits() {
	start et1616 et1616
	put message 123456
	put message 1234
	poke "$panel/frame" 0 00:7
	sleep 3
	holds "$chip/regs" '00 5b 4f 66'
}
check 'text that fits is drawn once' no_timer_while_text_fits

views_keep_apart() {
	start et6218r-front-panel et6218r
	put ::colon/brightness 1
	poke "$panel/frame" 28 01
	put message 88888888
	sleep 2
	shows 1 '06 00 00 00 00 00 00 00 11 00'
	put ::colon/brightness 0
	poke "$panel/frame" 28 00
	holds "$chip/regs" '06 00 00 00 00 00 00 00 00 00'
}
check 'text, icons and the frame leave each other alone' views_keep_apart

# The digits of the first four grids as a person reads them; _ is a blank.
reading() {
	hexdump -v -e "$(cat "$panel/num_segments")/1 \"%u \" \"\n\"" "$chip/lit" | awk 'BEGIN {
		split("0=_ 63=0 6=1 91=2 79=3 102=4 109=5 125=6 7=7 39=7 127=8 111=9 64=- 16=. " \
		      "99=° 57=C 113=F 55=M 119=A 80=r", pairs)
		for (i in pairs) { split(pairs[i], pair, "="); shape[pair[1]] = pair[2] } }
		NR <= 4 {
			bits = 0
			for (i = 7; i; i--) bits = bits * 2 + !!$i
			printf "%s%s", bits in shape ? shape[bits] : "?" bits, $8 ? "*" : "" }'
}

# reads FORMAT TEXT: it shows as TEXT, with * for a lit point, and stands still.
reads() {
	# shellcheck disable=SC2059 # the escapes are the point
	printf -- "$1" >"$panel/message"
	is "$1: $(reading)" "$1: $2"
	sleep 0.6
	is "$1: $(reading)" "$1: $2"
}

# scrolls TEXT TAPE: what passes the first digit in one round.
scrolls() {
	put scroll_step_ms 0
	put message "$1"
	tape=
	while [ ${#tape} -lt 40 ]; do
		tape=$tape$(reading | sed 's/^\(°\|.\)\(\*\?\).*/\1\2/')
		case $tape in *___) break ;; esac
		put scroll_step_ms 100
		sleep 0.15
		put scroll_step_ms 0
	done
	is "$tape" "$2___"
}

dot_without_points() {
	start et1616 et1616
	reads '0.5' 0.5_
	reads '1,25\n' 1.25
	scrolls '4.2°C' '4.2°C'
	scrolls 10.0.0.7 10.0.0.7
}
check 'on digits without points, a dot takes a position' dot_without_points

clock_face() {
	start et6218r-clock et6218r
	reads '9:05\n' '_9*05'
	reads '21.5' '21*5_'
	scrolls ' 21.5' _21.5
}
check 'on a clock, text moves to the colon, or its dot takes a position' clock_face

equivalents() {
	start et6218r et6218r
	for minus in '\342\210\222' '\342\200\223' '\226' -; do reads "${minus}5°C" -5°C; done
	reads '21℃' 21°C
	reads '70℉' 70°F
	reads '21ºC' 21°C
	# On seven segments, z looks like 2.
	reads 'März' MAr2
	reads 'Ma\314\210rz' MAr2
	reads '１２：３４' '12*34'
	holds "$panel/message" '１２：３４'
}
check 'characters show as their plain equivalents' equivalents

endings_and_encodings() {
	start et6218r et6218r
	for ending in ' ' '\n\n' '\r' '\0' ' \t\r\n\r\n'; do reads "1234$ending" 1234; done
	reads '\377\3761\0002\0003\0004\000\r\000\n\000' 1234
	holds "$panel/message" 1234
	reads '\376\377\042\022\0005\000\260\000C' -5°C
}
check 'blanks at the end do not scroll, and UTF-16 is read' endings_and_encodings

rewritten_while_scrolling() {
	start et6218r et6218r
	seen=
	for n in $(seq 4); do
		put message 12345678
		seen="$seen $(reading)"
		sleep 1.1
	done
	is "$seen" ' 1234 3456 5678 78__'
	put message 12345679
	is "$(reading)" 1234
}
check 'writing the text that is scrolling does not restart it' rewritten_while_scrolling

rests_in_the_dark() {
	start et1616 et1616
	put message 12345678
	sleep 0.7
	put brightness 0
	sleep 2
	put brightness 8
	settle
	is "$(reading)" 2345
	sleep 0.4
	is "$(reading)" 3456

	put message 87654321
	put trigger timer
	put delay_on 100
	put delay_off 100
	sleep 2.5
	put trigger none
	put brightness 8
	settle
	is "$(reading)" 6543
}
check 'scrolling rests while the panel is dark, and moves on a blinking one' rests_in_the_dark

# sysfs cannot join writes. etekctl text takes such a stream.
line_end_on_its_own() {
	start et1616 et1616
	{ printf 1234; printf '\n'; } | etekctl text
	is "$(reading)" 1234
	reads '\n' ____
}
check 'a line end in a write of its own is an empty text' line_end_on_its_own

tree turned et6218r "rotation = <180>; etekmicro,default-message = \"1.247\";
	$(digits "$(for n in 0 1 2 3; do digit $n $n 0 1 2 3 4 5 6 7; done)")"
upside_down_from_boot() {
	start turned et6218r
	holds "$panel/rotation" 180
	holds "$panel/message" 1.247
	holds "$chip/regs" '38 00 74 00 5b 20 30 00 00 00'
	for value in 90 270 360 -180 up; do refuses 'Invalid argument' put rotation $value; done
	put rotation 0
	is "$(reading)" '1*247'
}
check 'a default message on a panel that is upside down' upside_down_from_boot
