# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# A part of check.sh: reading an ET614x back.

tree busy et6144 "led-max-microamp = <15000>; $(digits "$(for n in 0 1 2 3; do
	digit $n $n 0 1 2 3 4 5 6
done)") $(leds "$(led 11 11 'function = "power";')")"

# In the order of the output: + is confirmed, - is not, and ? is not seen.
verdicts() {
	sed -n 's/^  Confirmed: 0x.*/+/p; s/^  Not confirmed: 0x.*/-/p; s/^  Not seen: 0x.*/?/p' \
		/tmp/out | tr -d '\n'
}

settings() {
	cat "$panel/brightness" "$panel/dimmer" "$panel/refresh_ms" "$chip/regs"
	cells_of "$panel/frame" "$chip/lit"
}

# start_lit READING...
start_lit() {
	local reading
	prepare "$here" et6144
	for reading; do chip "$reading"; done
	board plug
	case $* in *blind*) modprobe et614x force=1 ;; *) modprobe et614x ;; esac
	find_panel
	draw_pattern
	put brightness 3
	put dimmer 99
	before=$(settings)
}

is_as_before() {
	is "$(settings)" "$before"
	states on=1
	at_most "$(state peak_microamp)" 15000
}

# reads_as VERDICTS WORDS READING...: the first that is not confirmed has those words.
reads_as() {
	local wanted="$1" words="$2"
	shift 2
	start_lit "$@"
	is_well
	is "$(verdicts)" "$wanted"
	grep -m1 '^  Not [a-z]*: 0x32' /tmp/out | grep -qF "$words"
	is_as_before
}

reading() { try "reads back a chip with ${3:-the usual readings}" busy reads_as "$@"; }
reading '++++++++?' 'after power-on'
reading '++-+++++?' 'read in shutdown' 'blind-shutdown 1'
reading '+?+-++++?' 'turns the display off' 'write-only 1'
reading '++++-+++?' 'ID bits' 'writable-id 1'
reading '+++++-++?' 'survive shutdown' 'forgetful 1'
reading '++++++-+?' 'is acknowledged' 'reset-nak 1'
reading '-??-?????' 'while the chip is awake' 'blind 1'
reading '+-?+?????' 'turns the display off' 'no-reset 1'
try 'reads back a chip with all that the driver allows for' busy reads_as '+?-----+?' \
	'turns the display off' 'blind-shutdown 1' 'write-only 1' 'writable-id 1' 'forgetful 1' \
	'reset-nak 1' 'reset-time 2000 ignore' 'power-on-time 100' 'control-glitch 1' 'transposed 1'

reset_times() {
	start_lit
	for way in deaf ignore; do
		chip reset-time 2000 $way
		is_well
		is "$(verdicts)" '++++++++?'
		chip reset-time 4000 $way
		is_well
		says 'Not confirmed: 0x32: 3 ms are enough'
	done
	is_as_before
}
try 'tells whether 3 ms are enough for a reset' busy reset_times

without_i2c_dev() {
	start_lit
	rmmod i2c-dev
	trap 'modprobe i2c-dev' EXIT
	is_well
	says "Not seen: the inferred readings; run 'sudo modprobe i2c-dev' first"
}
try 'asks for i2c-dev' busy without_i2c_dev

beside_clock() {
	start_lit
	etekctl clock &
	sleep 0.2
	board clear
	is_well
	says "the inferred readings; another etekctl is using et6144: process $!, 'etekctl clock'"
	states blanks=0
	kill $!
	wait $! || is $? 143
}
try 'leaves a panel to a running clock' busy beside_clock

# Each round meets the refresh, the scrolling and the trigger at another moment.
beside_driver() {
	start_lit
	put refresh_ms 100
	put scroll_step_ms 20
	put message 'HELLO 2026'
	put ::power/trigger timer
	put ::power/delay_on 3
	put ::power/delay_off 3
	for round in $(seq $((THOROUGH ? 50 : 4))); do
		usleep $((round * 2000 % 100000))
		is_well
		is "$(verdicts)" '++++++++?'
	done
	holds "$panel/message" 'HELLO 2026'
	holds "$panel::power/delay_on" 3
	states on=1 microamp=13750
}
try 'keeps clear of the refresh, of scrolling and of triggers' busy beside_driver

# once_dark COMMAND...: runs it while check, which is $!, has the panel dark.
once_dark() {
	local brightness=1 tries=0
	etekctl check >/tmp/out &
	until [ "$brightness" = 0 ]; do
		at_most $((tries += 1)) 100
		usleep 2000
		read -r brightness <"$panel/brightness"
	done
	"$@"
}
end_it() { kill $!; }

interrupted() {
	start_lit
	once_dark end_it
	wait $! || is $? 143
	lacks /tmp/out 'All is well'
	is_as_before

	board clear
	ctrl-c 20 etekctl check >/tmp/out
	states blanks=1
	lacks /tmp/out 'All is well'
	is_as_before

	once_dark put brightness 2
	wait $!
	says 'All is well' 'another program set the brightness meanwhile'
	states on=1 microamp=12500

	put brightness 3
	once_dark suspend_system
	wait $!
	says 'All is well' 'the system slept meanwhile'
	is_as_before
}
try 'signals, another writer and a suspend, while it has the chip' busy interrupted
