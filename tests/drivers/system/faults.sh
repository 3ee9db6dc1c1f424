# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Noise, brown-outs and bus errors.

tree limited et6144 'led-max-microamp = <15000>; etekmicro,pwm-clock-hz = <2000000>;'

# SOCKET CHIP
recovers_alone() {
	start "$1" "$2"
	draw_pattern
	regs=$(cat "$chip/regs")
	for fault in power-cycle 'scramble 1' 1 2 3 4 5 6; do
		case $fault in ?) chip scramble-control "$fault" ;; *) chip "$fault" ;; esac
		sleep 2
		shows_pattern
		holds "$chip/regs" "$regs"
	done
	[ "$1" != limited ] || states peak_microamp=15000
}

refresh_never_blanks() {
	start "$1" "$1"
	draw_pattern
	put refresh_ms 100
	changed=$(state changed_ns)
	board clear
	sleep 2
	at_least "$(state writes)" 60
	states blanks=0
	at_most "$(state changed_ns)" "$changed"
}

for name in $CHIPS; do
	check "$name is back within 2 s of a power cycle or noise" recovers_alone "$name" "$name"
	check "$name: a refresh does not show" refresh_never_blanks "$name"
done
check 'the current limit holds during recovery' recovers_alone limited et6144

writes_do_not_put_off_the_refresh() {
	start et6144 et6144
	draw_pattern
	chip power-cycle
	for n in $(seq 19); do
		sleep 0.1
		poke "$panel/frame" 0 "$n"
	done
	shows_pattern
}
check 'steady writes do not put the refresh off' writes_do_not_put_off_the_refresh

forgetful_chip() {
	start limited et6144
	chip forgetful 1
	draw_pattern
	put brightness 0
	settle
	put brightness 4
	settle
	shows_pattern
	states peak_microamp=15000 clock_hz=2000000 grids=12
}
check 'a chip that forgets its registers in shutdown' forgetful_chip

no_garbage_after_brown_out() {
	start et1616 et1616
	put refresh_ms 0
	draw_pattern
	chip power-cycle
	sleep 0.3
	put brightness 2
	settle
	shows_pattern
}
check 'a brightness write after a brown-out shows no garbage' no_garbage_after_brown_out

# BYTES: how much of the failing transfer arrives.
failed_updates() {
	start limited et6144
	quiet
	for n in 1 2 3; do
		board fail $n "$1"
		refuses 'Input/output error' poke "$panel/frame" 0 "1$n":9 00:60 "2$n":9 00:60 "3$n":6
		is "$(cells_of "$panel/frame" | wc -w)" 24
		poke "$panel/frame" 0 "1$n"
		shows_frame
	done
	states blanks=0
	logged 3 'cannot reach the chip'
	logged 3 'the chip is back'
}

failed_wakes() {
	start limited et6144
	draw_pattern
	put refresh_ms 0
	for n in $(seq 20); do
		put brightness 0
		settle
		board fail "$n" "$1"
		put brightness 4
		sleep 1.2
		shows_pattern
		[ "$(state fail_armed "$socket")" = 0 ] || break
	done
	at_least "$n" 4
	board fail 1 "$1"
	put brightness 0
	sleep 1.2
	states on=0 peak_microamp=15000
}

failed_probes() {
	start limited et6144
	for n in $(seq 20); do
		echo "${device##*/}" >/sys/bus/i2c/drivers/et614x/unbind 2>/dev/null || true
		board fail "$n" "$1"
		if echo "${device##*/}" >/sys/bus/i2c/drivers/et614x/bind; then
			[ "$(state fail_armed "$socket")" = 0 ] || break
			# Only the reset code may go unacknowledged.
			grep failed "$socket/log" | tail -n 1 | grep -qE '^32 w( 00( d8)?)? failed'
			draw_pattern "$n"
			shows_pattern
		else
			states on=0
			is "$(ls /sys/class/leds)" ''
		fi
	done
	at_least "$n" 6
	at_least "$(state fail_armed "$socket")" 1
	board fail 0
	draw_pattern
	shows_pattern
	states peak_microamp=15000
}

# The driver sees the same error, however many bytes have arrived.
# shellcheck disable=SC2086 # $how may be no word
for bytes in 0 3 999; do
	[ $bytes = 3 ] && how='' || how=as_a_repeat
	check "each transfer of an update fails in turn after $bytes bytes" $how failed_updates $bytes
	check "each transfer of waking fails in turn after $bytes bytes" $how failed_wakes $bytes
	check "each transfer of probe fails in turn after $bytes bytes" $how failed_probes $bytes
done

tree mixed-et6144 et6144 "$MIXED"
dead_bus() {
	start mixed-et6144 et6144
	put ::power/trigger heartbeat
	board dead 1
	refuses 'timed out' draw_pattern
	put message 12345
	sleep 30
	put ::power/trigger none
	put scroll_step_ms 0
	board dead 0
	sleep 2
	shows_pattern
	is "$(driver_log | cut -d: -f1)" 'cannot reach the chip
the chip is back'
}
check 'a dead bus logs once when it dies and once when it returns' dead_bus

flaky_bus() {
	start et6144 et6144
	quiet
	for n in $(seq 50); do
		board fail 1
		refuses 'Input/output error' poke "$panel/frame" 0 "$n"
		poke "$panel/frame" 0 ff
	done
	logged 5 'cannot reach the chip'
	logged 5 'the chip is back'
	# A fault that lasts is not kept out of the log for good.
	board dead 1
	refuses 'timed out' poke "$panel/frame" 0 00
	sleep 62
	logged 1 'cannot reach the chip: -ETIMEDOUT'
	board dead 0
}
check 'fifty short faults give ten lines' flaky_bus

tree buttons et6218r "$BUTTONS"
gpio_error() {
	start buttons et6218r
	watch_keys
	killall evtest
	quiet
	board gpio-fail 1
	refuses 'Input/output error' draw_pattern
	sleep 1.2
	shows_pattern
}
check 'an error on the lines reaches the writer, and is made good' gpio_error

# walk SOCKET CHIP START SEED [OPTION...]
walk() {
	# SPI lines stay high, so there the chip keeps its power.
	case $VARIANT in spi) $3 "$1" "$2" ;; *) $3 "$1" "$2" 'supply switched' ;; esac
	shift 3
	# shellcheck disable=SC2086 # a list of folders
	random-walk -s "$@" "$panel" "$socket" ${chips:-$chip}
	unload
	supply_is_released
}

# walks NAME CHIP START SEED BODY [OPTION...]
walks() {
	tree "$1" "$2" "vdd-supply = <&vdd>; $5"
	walk="$1 $2 $3 $4"
	shift 5
	# shellcheck disable=SC2086 # lists of words
	check "${walk%% *} keeps its promises through random steps and faults" $how walk $walk "$@"
}

capped() { led "$1" "$2" "max-brightness = <$3>;"; }
limits='led-max-microamp = <20000>; etekmicro,total-max-microamp = <40000>;'

how=as_a_repeat
walks one-et6142 et6142 start 1 "$MIXED" -b 110000
walks one-et1616 et1616 start 1 "$MIXED"
walks one-limited-et6143 et6143 start 2 "$limits $(mixed "$(capped 4 0 90)")" \
	-i 20000 -b 40000 -c 48=90
walks one-limited-et6144 et6144 start 3 "$limits $(covered "$(capped 4 0 90)")" \
	-i 20000 -b 40000 -c 48=90
walks both-et6142 et6142 start_two 4 "$(two_chips et6142) $MIXED" -b 110000
how=
walks one-et6218r et6218r start 1 "$COVERED"
walks both-et1616 et1616 start_two 2 "$(two_chips et1616) $COVERED"
walks both-limited-et6144 et6144 start_two 5 \
	"$(two_chips et6144) $limits $(covered "$(capped 4 0 90) $(capped 12 5 20)")" \
	-i 20000 -b 40000 -c 48=90 -c 149=20

# CHIP FAILING HEALTHY: the models' folders.
one_of_two_fails() {
	start_two "two-$1" "$1"
	draw_pattern
	echo mute 1 >"$socket/$2/ctl"
	echo power-cycle >"$socket/$2/ctl"
	put message 12345
	put refresh_ms 100
	for n in 1 2 3; do
		poke "$panel/frame" 0 ff:"$cells" 2>/dev/null || true
		is "$(state lit_cells "$socket/$3")" $((cells / 2))
		poke "$panel/frame" 0 00:"$cells" 2>/dev/null || true
		is "$(state lit_cells "$socket/$3")" 0
	done
	put message ''
	draw_pattern 2>/dev/null || true
	sleep 3
	echo mute 0 >"$socket/$2/ctl"
	sleep 1.2
	shows_pattern
	is "$(state blanks "$socket/$3")" 0
	is "$(driver_log)" "${4:+cannot reach $4: -ENXIO
$4 is back}"
}

for name in et6144 et1616; do
	tree "two-$name" $name "$(two_chips $name) $MIXED"
done
check 'the first of two et6144 fails' one_of_two_fails et6144 0x32 0x33 'the first chip'
check 'the second of two et6144 fails' one_of_two_fails et6144 0x33 0x32 'the second chip'
check 'the first of two et1616 fails' one_of_two_fails et1616 wire wire1

# DARK FLAKY CELL: the chips' addresses, and a cell of the flaky one.
heals_beside_a_flaky_chip() {
	start_two two-et6144 et6144
	draw_pattern
	echo power-cycle >"$socket/$1/ctl"
	for n in 1 2 3 4; do
		board fail 1 0 "$2"
		poke "$panel/frame" "$3" "1$n" 2>/dev/null || true
		poke "$panel/frame" "$3" "2$n"
		sleep 0.48
	done
	shows_pattern
}
check 'the first of two et6144 heals while the second is flaky' \
	heals_beside_a_flaky_chip 0x32 0x33 144
check 'the second heals while the first is flaky' heals_beside_a_flaky_chip 0x33 0x32 0
