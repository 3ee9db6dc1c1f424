# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Tests etekctl text, and the options of etekctl clock, on panels with digits.

# shellcheck source=tests/etekctl/common.sh
. "$TESTS/etekctl/common.sh"

arguments() {
	start et6218r et6218r
	etekctl text -5.2
	reads -5.2_
	etekctl text -.5 -p et6218r
	reads -.5__
	etekctl text -- --
	reads --__
	etekctl text "$(printf '\342\210\2225\302\260C\r')"
	reads -5oC
	etekctl text 12345678
	sleep 1.2
	reads 3456
	etekctl text ''
	reads ____
	refuses '--color is for a matrix, and et6218r has digits' etekctl text --color red 1
	refuses 'their speed is the file scroll_step_ms' etekctl clock --speed 5
	refuses 'more than 1024 bytes' etekctl text "$(printf '%01025d' 0)"
	refuses 'more than 1024 bytes, once its signs' etekctl text "$(printf '%01022d£' 0)"
	etekctl text "$(printf '%01021d£' 0)"
	is "$(tr -d 0 <"$panel/message")" GBP
}
check 'text: an argument, also one that starts with a minus sign' arguments

lines_as_they_come() {
	start et6218r et6218r
	{
		printf 12
		sleep 0.2
		reads ____
		printf 34
		sleep 0.2
		printf '\n'
		sleep 0.2
		reads 1234
		printf '56\r'
		sleep 0.2
		reads 56__
		printf '\n78'
		touch /tmp/all-seen
	} | etekctl text
	exists /tmp/all-seen
	reads 78__
}
check 'text: joins writes into lines, and shows each at once' lines_as_they_come

# In each, the text is -5°C.
saved_forms() {
	start et6218r et6218r
	for form in '-5\302\260C' '-5\302\260C\r\n' '-5\302\260C\r' '\357\273\277-5\302\260C\r\n' \
		'\357\273\277\n-5\302\260C \t\n\n \r\n' '\2265\260C\r\n\032' '-5\302\260C\0' \
		'\377\376\022\0425\0\260\0C\0\r\0\n\0' '\376\377\042\022\0\065\041\003\0\n' \
		'\377\376\n\001\n\0-\0\065\0\003\041'; do
		put message 8888
		# shellcheck disable=SC2059 # the form has escapes
		printf -- "$form" | etekctl text
		is "$form $(reading)" "$form -5oC"
	done
}
check 'text: UTF-16, Latin-1, byte-order marks and line ends' saved_forms

bad_lines() {
	start et6218r et6218r
	put message 8888
	printf '1\0002\000\n\000' | refuses 'line 1 is not shown: it has a NUL' etekctl text
	printf '\377\3761\0002' | refuses 'middle of a UTF-16 character' etekctl text
	reads 8888
	printf '1\r\n\033[1m2\r\n3\r\n' | refuses 'line 2 is not shown: it has a control' etekctl text
	reads 3___
	printf '%01025d\n4\n' 0 | refuses 'line 1 is not shown: it has more than 1024' etekctl text
	reads 4___
	printf '5\n%01022d£\n' 0 | refuses 'line 2 is not shown: it has more than 1024' etekctl text
	reads 5___
}
check 'text: names a bad line, and goes on' bad_lines

# shellcheck disable=SC1112 # curly quotes are what is converted
converting() {
	start et6218r et6218r
	for pair in '10⁻³ 10^-3' '2²5 2^2_5' 'PM₂.₅ PM2.5' '10₂ 10_2' 'Straße Strasse' 'ŒĲșŋ OEIJsn' \
		'“5’ "5'\' '♥ <3' '🙂 :-)'; do
		etekctl text "${pair% *}"
		holds "$panel/message" "$(echo "${pair#* }" | tr _ ' ')"
	done
	etekctl text '+5°C'
	reads _5oC

	# All of Latin-1's letters and of Latin Extended-A
	awk 'BEGIN { for (c = 192; c < 384; c++) printf "%c%c", 192 + c / 64, 128 + c % 64 }' |
		etekctl text 2>/tmp/out
	holds /tmp/out ''
	is "$(tr -d 'A-Za-z/' <"$panel/message")" ''

	printf 'Мир\nМ1\360\237\232\200\n' | etekctl text --once 2>/tmp/out
	is "$(grep -o "U+[0-9A-F]* '[^']*'" /tmp/out | xargs)" 'U+041C М U+0438 и U+0440 р U+1F680 🚀'
	printf '\377\3761\0\075\330\200\336' | etekctl text 2>/tmp/out
	has /tmp/out U+1F680
	reads 1,__
}
check 'text: equivalents, and a mark and one warning for each character without' converting

# Twenty digits, of which the driver is asked about sixteen characters at a time.
tree twenty et6144 "$(digits "$(for n in $(seq 0 19); do
	printf 'digit@%x { reg = <%d>; segments = <%s>; };' "$n" "$n" \
		"$(for cell in $(seq $((7 * n)) $((7 * n + 6))); do
			echo $((cell / 12)) $((cell % 12))
		done | xargs)"
done)")"
equivalents_like_driver() {
	start twenty et6144
	put brightness 0
	like-driver >/tmp/out
	at_least "$(cut -d ' ' -f 1 /tmp/out)" 300
}
check "the table has each of the driver's equivalents" equivalents_like_driver

a_flood() {
	start et6218r et6218r
	quiet
	seq 30000 | tail -c 100000 | etekctl text
	holds "$panel/message" 30000
	at_most "$(state writes)" 200

	head -c 300000 /dev/urandom | etekctl text 2>/tmp/out || true
	is "$(grep -c 'is not shown' /tmp/out)" 10
	is "$(grep -c 'further ones are only counted' /tmp/out)" 1
	has /tmp/out 'lines that were not shown: '
}
check 'text: of a flood of lines, only some are drawn, and the last' a_flood

# SOCKET CHIP TEXT READINGS
once() {
	start "$1" "$2"
	put scroll_step_ms 200
	put message 8
	reads_during "$4" etekctl text --once "$3"
	sleep 0.5
	reads ____
	holds "$panel/scroll_step_ms" 200
}
check '--once: digits with points' once et6218r et6218r 12.34:56 \
	'12.34. 2.34.5 34.56 4.56_ 56__ 6___ ____'
check '--once: a point takes a place, also at the end' once et6218r-clock et6218r 7821.5 \
	'7821 821, 21,5 1,5_ ,5__ 5___ ____'
check '--once: text that fits stands' once et6218r-clock et6218r 9:05 '_9.05 ____'
check '--once: it fits with its dot on the colon' once et6218r-clock et6218r 21.50 '21.50 ____'

queue() {
	start et1616 et1616
	put scroll_step_ms 100
	begun=$(now_ms)
	printf '11111111\n22\n' | etekctl text --once
	at_least $(($(now_ms) - begun)) 2800
	at_most $(($(now_ms) - begun)) 2900

	etekctl text --once 11111 &
	sleep 0.1
	etekctl text 2
	wait $!
	reads 2___

	stop_after 300 etekctl text --once 123456789
	wait $!
	reads ____
}
check '--once: lines and programs wait their turn, and Ctrl-C clears' queue

# start_clock SOCKET UTC OPTION...
start_clock() {
	start "$1" et6218r
	shift
	clock_from "$@"
}

# blinks LIT DARK
blinks() {
	reads "$1"
	sleep 0.5
	reads "$2"
	stop_clock
}

formats() {
	local socket="$1" lit="$2" dark="$3"
	shift 3
	start_clock "$socket" '2030-12-24 09:05:00' "$@"
	blinks "$lit" "$dark"
}
check 'clock --steady' formats et6218r-clock 09.05 09.05 --steady
check 'clock --format: a dot does not blink' formats et6218r 24.12 24.12 --format %d.%m
check 'clock --format: 9:05 stays in place' formats et6218r-clock _9.05 _905 --format %-H:%M

eight_digits() {
	start_several et1616-8digits et1616 22 23
	clock_from '2030-12-24 21:05:33'
	holds "$panel/message" 21-05-33
	reads 5-33
	sleep 0.5
	reads 5-33
	stop_clock
}
check 'clock: dashes on eight digits without points' eight_digits

# SOCKET CHIP
manuals_format() {
	start "$1" "$2"
	# shellcheck disable=SC2016 # the manual's backquotes
	clock_from '2030-12-21 09:05:00' \
		--format "$(sed -n '/^| `--format/s/.*such as `\([^`]*\)`.*/\1/p' "$MANUAL/etekctl.md")"
	blinks 21__ 21__
}
check "clock --format: the manual's example, where the point is a colon" manuals_format \
	et6218r-clock et6218r
check "clock --format: the manual's example, without points" manuals_format et1616 et1616

format_with_led() {
	start_clock et6218r-front-panel '2030-12-24 09:05:00' --format %-H:%M --steady
	sleep 0.5
	holds "$panel/message" ' 905'
	holds "$panel::colon/brightness" 1
	stop_clock
	clock_from '2030-12-24 09:05:00' --format %Y --steady
	holds "$panel/message" 2030
	holds "$panel::colon/brightness" 0
	stop_clock
	refuses 'what --format gives is empty' etekctl clock --format ''
	refuses 'what --format gives is empty' etekctl clock --format %n
}
check 'clock --format: the colon LED lights only for a colon' format_with_led

# The clock starts 0.2 s into a second, so that no step of the scroll meets a change of the time.
long_format() {
	start et6218r et6218r
	zone UTC
	set_time '2030-12-24 09:05:00'
	etekctl clock --format %Y%m%S &
	clock=$!
	sleep 0.2
	reads_during '2030 0301 3012 0120 1203 203_ 204_ 04__ 4___ 5___ ___2 __20 _203 2030' sleep 5.6
	stop_clock
}
check 'clock --format: scrolls on while the time changes' long_format

# COMMAND...: writes 21.
holding() {
	start_clock et6218r-front-panel '2030-01-01 12:34:00' --hold 3 --steady
	"$@" 2>/tmp/out
	holds /tmp/out ''
	sleep 0.1
	holds "$panel::colon/brightness" 0
	sleep 1.9
	"$@"
	sleep 2.9
	holds "$panel/message" 21
	sleep 0.2
	holds "$panel/message" 1234
	holds "$panel::colon/brightness" 1

	"$@"
	etekctl text ''
	sleep 0.1
	holds "$panel/message" 1234
	refuses 'another etekctl is using front' etekctl clock
	refuses 'another etekctl is using front' etekctl test
	stop_clock
}
check 'clock --hold: echo' holding put message 21
check 'clock --hold: etekctl text' holding etekctl text 21

holding_open_file() {
	start_clock et6218r '2030-01-01 12:34:00' --hold 1.5 --steady
	exec 3>"$panel/message"
	sleep 2
	echo 21 >&3
	sleep 1.4
	reads 21__
	sleep 0.2
	reads 12.34
	stop_clock
}
check 'clock --hold: a program that keeps the file open' holding_open_file

without_hold() {
	start_clock et6218r '2030-01-01 12:34:00' --steady
	etekctl text 21 2>/tmp/out
	has /tmp/out 'will replace the text at once; start it with --hold'
	sleep 0.5
	reads 12.34
	etekctl text --once 21 &
	sleep 1.9
	reads 21__
	sleep 0.2
	reads 12.34
	stop_clock
}
check 'clock without --hold: text warns, and --once interrupts' without_hold

temperature() {
	start et6218r-clock et6218r
	zone UTC
	date -u -s '2030-01-01 12:34:00' >/dev/null
	echo 47312 >/tmp/temp
	sed -n '/^etekctl clock --hold/,/^while/{s|/sys/class/thermal/.*|/tmp/temp|;p}' \
		"$MANUAL/etekctl.md" >/tmp/recipe
	sh /tmp/recipe &
	sleep 17.7
	reads 47oC
	sleep 0.6
	reads 12.34
	kill $!
	killall etekctl
	sleep 0.1
}
check "the manual's temperature beside the clock" temperature

night() {
	start et6144-16x9 et6144
	zone UTC
	echo 'root:x:0:0::/:/bin/sh' >/etc/passwd
	mkdir -p /tmp/crontabs
	# shellcheck disable=SC2016 # the manual's backquotes
	sed -n '/^```crontab/,/^```$/{/^[^`]/p}' "$MANUAL/usage.md" >/tmp/crontabs/root
	for step in 21:59:58=10 03:09:58=10 06:59:58=255 14:29:58=255; do
		put dimmer 99
		date -u -s "2030-01-01 ${step%=*}" >/dev/null
		crond -f -c /tmp/crontabs &
		sleep 4
		kill $!
		holds "$panel/dimmer" "${step#*=}"
	done
}
check "the manual's dimming at night" night

upside_down() {
	start et6218r et6218r
	etekctl text 1.24
	etekctl show | sed -n 2,6p >/tmp/upright
	cp "$chip/lit" /tmp/lit
	put rotation 180
	if cmp -s /tmp/lit "$chip/lit"; then fail 'not turned'; fi
	etekctl show >/tmp/out
	has /tmp/out ', rotation 180'
	sed -n 2,6p /tmp/out | cmp - /tmp/upright
}
check 'show: digits that are upside down' upside_down

tree fourteen et6144 "$(digits "$(for n in 0 1 2 3; do
	printf 'digit@%d { reg = <%d>; segments = <%s>; };' $n $n \
		"$(for cell in $(seq $((15 * n)) $((15 * n + 14))); do
			echo $((cell / 12)) $((cell % 12))
		done | xargs)"
done)")"
fourteen_upside_down() {
	start fourteen et6144
	etekctl text 'K.NY4'
	etekctl show | sed -n 2,6p >/tmp/upright
	put rotation 180
	etekctl show | sed -n 2,6p | cmp - /tmp/upright
}
check 'show: 14 segments that are upside down' fourteen_upside_down

several_chips() {
	prepare et1616-8digits et1616
	first=$chip
	fit et1616-8digits et1616 23
	plug
	etekctl list >/tmp/out
	has /tmp/out '7x8 (segments x grids)'
	etekctl text 12345678
	reads 5678
	chip=$first
	reads 1234
}
check 'text on two chips' several_chips

on_spi() {
	start et6218r-spi et6218r
	etekctl list >/tmp/out
	has /tmp/out ': et6218r at spi'
	etekctl text 12.34
	reads 12.34
}
check 'list and text on SPI' on_spi
