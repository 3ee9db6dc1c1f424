# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# The keys of the ET6218R, seen through evtest.

tree buttons et6218r "$BUTTONS"
start_watching() {
	start "${1:-buttons}" et6218r
	watch_keys
}

shipped_keys() {
	start_watching et6218r
	hold 4
	hold 0
	is "$(key_events)" 'KEY_F3=1 KEY_F3=0'
	is "$(grep -c '(MSC_SCAN), value 02$' /tmp/events)" 2
}
check 'a press and a release, with their scan code' shipped_keys

# CHIP COMMAND
each_key_is_itself() {
	start_watching
	chip "$@"
	expected=
	for key in 0 1 2 3 4 5 6; do
		hold $((1 << key))
		hold 0
		expected="$expected BTN_$key=1 BTN_$key=0"
	done
	is " $(key_events)" "$expected"
}
check 'each key, with DIO taking 1.5 us to rise' each_key_is_itself rise 1500
check 'each key, with undefined bits reading 1' each_key_is_itself undefined 1
check 'each key, with undefined bits reading 0' each_key_is_itself undefined 0

all_keys_together() {
	start_watching
	chip undefined 1
	hold 127
	is "$(key_events)" 'BTN_0=1 BTN_1=1 BTN_2=1 BTN_3=1 BTN_4=1 BTN_5=1 BTN_6=1'
	is "$(driver_log)" ''
}
check 'all seven keys together' all_keys_together

# pulses MASK MICROSECONDS COUNT [GAP_MICROSECONDS]: at ever different phases of the poll.
pulses() {
	local ms
	for n in $(seq "$3"); do
		chip pulse "$1" "$2"
		ms=$((($2 + ${4:-60000} + 700 * n) / 1000))
		pause $((ms / 1000)).$((ms / 100 % 10))$((ms / 10 % 10))$((ms % 10))
	done
}

# LATCH_MS GLITCH_MICROSECONDS
glitches_and_short_presses() {
	start_watching
	chip latch "$1"
	pulses 1 "$2" 40
	is "$(key_events)" ''
	hold 1
	pulses 1 "$2" 40
	hold 0
	is "$(key_events)" 'BTN_0=1 BTN_0=0'
	pulses 2 50000 40
	is "$(key_events)" "BTN_0=1 BTN_0=0 $(yes 'BTN_1=1 BTN_1=0' | head -n 40 | xargs)"
}
check 'a 5 ms glitch gives no event, and a 50 ms press is never lost' \
	glitches_and_short_presses 6 5000
check "nor does a glitch of one scan at the chip's slowest clock" \
	glitches_and_short_presses 10 9500

# KS2 is down for the second of the two reads that see KS1 change, and for no other.
one_bounces_while_another_changes() {
	start_watching
	chip latch 1
	for mask in 1 0 1 0; do
		bounce "$chip" $mask 2
		sleep 0.06
	done
	is "$(key_events)" 'BTN_0=1 BTN_0=0 BTN_0=1 BTN_0=0'
}
check 'a key that bounces while another changes gives no event' one_bounces_while_another_changes

no_answer() {
	start_watching
	draw_pattern
	put refresh_ms 0
	hold 8
	chip mute 1
	sleep 5
	is "$(key_events)" 'BTN_3=1 BTN_3=0'
	is "$(driver_log | wc -l)" 1
	logged 1 'cannot read the keys'
	chip scramble 3
	chip mute 0
	sleep 0.1
	is "$(key_events)" 'BTN_3=1 BTN_3=0 BTN_3=1'
	logged 1 'the keys are back'
	shows_pattern
}
check 'a chip that does not answer releases its key, with one log line' no_answer

gpio_errors() {
	start_watching
	hold 1
	for n in $(seq 10); do
		board gpio-fail "$n"
		sleep 0.06
	done
	# On SPI, the last fault may be yet to come, and a poll that fails puts the release off.
	hold 0 0.2
	is "$(key_events)" 'BTN_0=1 BTN_0=0'
}
check 'a GPIO call or transfer that fails once gives no event' gpio_errors

tree dark et6218r "default-brightness = <0>; etekmicro,num-grids = <5>; $BUTTONS"
keys_in_the_dark() {
	start_watching dark
	hold 1
	hold 0
	chip power-cycle
	sleep 2
	hold 2
	is "$(key_events)" 'BTN_0=1 BTN_0=0 BTN_1=1'
	states lightings=0
	killall evtest
	settle
	states on=0
}
check 'keys work on a panel that starts dark' keys_in_the_dark

tree seldom et6218r "default-brightness = <0>; poll-interval = <500>; debounce-delay-ms = <0>;
	$BUTTONS"
unseen_brown_out() {
	start_watching seldom
	chip power-cycle
	sleep 2
	board clear
	chip keys 1
	sleep 5
	is "$(key_events)" BTN_0=1
	is "$(driver_log)" ''
	at_least "$(state key_reads)" 9
	# The commands around the sleep take time too, in which one more read may fall.
	at_most "$(state key_reads)" 11
}
check 'poll-interval; a brown-out between polls does not end the scan' unseen_brown_out

polled_only_while_open() {
	start buttons et6218r
	sleep 1
	states key_reads=0
	watch_keys
	hold 1
	killall evtest
	settle
	chip keys 0
	put brightness 0
	settle
	board clear
	sleep 3
	states edges=0
	watch_keys
	evtest --query "$(keys_device)" EV_KEY BTN_0
	is "$(key_events)" ''
}
check 'nothing is polled while the device is closed' polled_only_while_open

held_while_uninhibited() {
	start_watching
	input=$(socket_files 'input/input*')
	echo 1 >"$input/inhibited"
	hold 4
	echo 0 >"$input/inhibited"
	sleep 0.1
	is "$(key_events)" BTN_2=1
	hold 0
	is "$(key_events)" 'BTN_2=1 BTN_2=0'
}
check 'a key held while the device is uninhibited is reported' held_while_uninhibited

poll_file() {
	start_watching
	input=$(socket_files 'input/input*')
	echo 200 >"$input/poll"
	board clear
	sleep 2
	at_least "$(state key_reads)" 9
	# The commands around the sleep take time too, in which one more read may fall.
	at_most "$(state key_reads)" 11
	echo 10000 >"$input/poll"
	refuses 'Invalid argument' sh -c "echo 10001 >$input/poll"
}
check 'the poll file takes a longer interval' poll_file

no_stale_key() {
	start_watching dark
	hold 1
	killall evtest
	settle
	chip keys 0
	sleep 1
	watch_keys
	evtest --query "$(keys_device)" EV_KEY BTN_0
	is "$(key_events)" ''
}
check 'a key let go while the device was closed is not seen afterwards' no_stale_key

tree codes et6218r 'linux,keycodes = <BTN_5 0 BTN_1>;'
key_codes() {
	start_watching codes
	hold 7
	is "$(key_events)" 'BTN_5=1 BTN_1=1'
	is "$(grep -c MSC_SCAN.,.value /tmp/events)" 3
}
check 'linux,keycodes lists the keys from KS1 on' key_codes

remapping() {
	start_watching
	remap "$(keys_device)" 5 116
	hold 32
	is "$(key_events)" KEY_POWER=1
}
check 'EVIOCSKEYCODE remaps a key' remapping

repeats() {
	start_watching et6218r-front-panel
	hold 1
	sleep 0.5
	key_events | grep -q '^KEY_UP=1 KEY_UP=2 KEY_UP=2'
}
check 'autorepeat' repeats

no_keymap() {
	start et6218r-clock et6218r
	is "$(keys_device)" ''
	states key_reads=0
}
check 'no keymap, no input device' no_keymap

released_by_suspend() {
	start_watching
	hold 3
	suspend_system
	chip keys 1
	sleep 0.5
	is "$(key_events)" 'BTN_0=1 BTN_1=1 BTN_0=0 BTN_1=0 BTN_0=1'
}
check 'suspend releases the keys; one still held is pressed again' released_by_suspend

tree eager et6218r "poll-interval = <1>; debounce-delay-ms = <0>; $BUTTONS"
let_go_during_suspend() {
	start_watching eager
	hold 1
	chip pulse 1 1000000
	chip keys 0
	suspend_system
	sleep 0.5
	is "$(key_events)" 'BTN_0=1 BTN_0=0'
}
check 'a key let go during suspend is not pressed again' let_go_during_suspend

# The manual's table of the shortest presses, with chips at their slowest clock.
# SOCKET POLL_MS MICROSECONDS GPIO STB...
shortest_press() {
	local name="$1" poll="$2" press="$3" gpio="$4" model
	not_with spi 'clock-frequency is for GPIO lines'
	not_with all-readings 'the display is on, so the plain suite has this case'
	shift 4
	prepare_several "$name" et6218r "$@"
	for model in $chips; do echo latch 10 >"$model/ctl"; done
	board gpio "$gpio"
	plug
	watch_keys
	sleep 0.3
	holds "$(socket_files 'input/input*')/poll" "$poll"
	chip=$socket/wire
	pulses 2 "$press" 30 "$press"
	is "$(key_events)" "$(yes 'BTN_1=1 BTN_1=0' | head -n 30 | xargs)"
}

# presses NAME HZ POLL_MS PRESS_MS GPIO STB...
presses() {
	name=$1 hz=$2 poll=$3 press=$4 gpio=$5
	shift 5
	tree "$name" et6218r "clock-frequency = <$hz>; $BUTTONS
		stb-gpios = <$(printf '&gpio %d GPIO_ACTIVE_LOW ' "$@")>;"
	check "$name: no press of $press ms is lost" without_sanitizers \
		'a slow read of the keys takes too long' \
		shortest_press "$name" "$poll" "${press}000" "$gpio" "$@"
}
presses four 1000000 20 50 fast 22 23 24 25
presses slow 25000 40 70 fast 22
presses slowest 10000 40 90 fast 22
presses four-slowest 10000 40 170 fast 22 23 24 25
presses expander 1000000 20 70 sleeping 22
presses four-on-expander 1000000 20 120 sleeping 22 23 24 25

released_by_unbind() {
	start_watching
	hold 1
	rebind
	chip keys 0
	sleep 0.3
	evtest --query "$(keys_device)" EV_KEY BTN_0
	grep -q 'No such device' /tmp/events
}
check 'unbinding with a key held leaves none down' released_by_unbind
