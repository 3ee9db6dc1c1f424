# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Covers, fields, digits that lack bars, and what stays lit in suspend.

# bars GRID LEVEL SEGMENT...: adds those cells to $expected.
bars() {
	local segments grid="$1" level="$2" segment
	read -r segments <"$panel/num_segments"
	shift 2
	for segment; do expected="${expected:+$expected }$((grid * segments + segment))=$level"; done
}

# The chips show what bars has named, and so does the file "visible".
shows() {
	settle
	lit "$expected"
	is "$(cells_of "$panel/visible")" "$expected"
	expected=
}

ONE='1 2'
SEVEN='0 1 2'
DASH=6

# shellcheck disable=SC2086 # lists of segments
field_covers_digits() {
	start "covered-$1" "$1"
	holds "$panel::minutes/num_chars" 2
	put message 111
	put ::minutes/message 7
	bars 0 255 $ONE && bars 1 255 $SEVEN && shows

	put message 777
	put ::minutes/brightness 0
	bars 0 255 $SEVEN && shows
	holds "$panel::minutes/message" 7
	bars 0 255 $SEVEN && bars 1 255 $SEVEN && bars 2 255 $SEVEN
	is "$(cells_of "$panel/frame")" "$expected"
	put ::minutes/message ''
	shows
	is "$(driver_log)" ''
}

led_covers_a_colour() {
	start "covered-$1" "$1"
	put ::mute/brightness 1
	poke "$panel/frame" 0 "00:$cells"
	bars 3 "$2" 1 && shows
	holds "$panel::mute/brightness" 1

	put :rgb:status/brightness 255
	bars 3 "$2" 1 && bars 3 255 2 3 && shows
	put ::mute/brightness 0
	bars 3 255 1 2 3 && shows
	holds "$panel::mute/brightness" 0
	refuses 'Permission denied' poke "$panel/visible" 0 00
}

sends_only_its_own() {
	start "covered-$1" "$1"
	put message 888
	put ::minutes/message 11
	put ::mute/brightness 1
	quiet
	put message 812
	put :rgb:status/multi_intensity '1 0 0'
	put :rgb:status/brightness 1
	settle
	states writes=0
	put ::minutes/message 17
	states writes=1
}

# shellcheck disable=SC2086 # lists of segments
blinks_while_the_text_runs_on() {
	start "covered-$1" "$1"
	put scroll_step_ms 30
	put message 11111111111111111111111111111111
	put ::minutes/message 77
	put ::minutes/trigger timer
	put ::minutes/delay_on 200
	put ::minutes/delay_off 200
	settle
	while read -r level <"$panel::minutes/brightness" && [ "$level" = 0 ]; do pause 0.02; done
	put scroll_step_ms 0
	bars 0 255 $ONE && bars 1 255 $SEVEN && bars 2 255 $SEVEN && shows
	pause 0.2
	bars 0 255 $ONE && shows

	put ::minutes/delay_on 5
	put ::minutes/delay_off 5
	put ::minutes/scroll_step_ms 5
	put ::minutes/message 12345
	pause 0.1
	rebind states lit_cells=0
}

# shellcheck disable=SC2086 # lists of segments
turns_with_the_panel() {
	start "covered-$1" "$1"
	put ::minutes/message 7
	put rotation 180
	bars 2 255 3 4 5 && shows
}

# shellcheck disable=SC2086 # lists of segments
spans_two_chips() {
	start_two "across-$1" "$1"
	put ::across/message 17
	bars 3 255 $ONE && bars "$2" 255 $SEVEN && shows
}

# shellcheck disable=SC2086 # lists of segments
outlasts_a_failing_bus() {
	start "covered-$1" "$1"
	quiet
	if is_i2c "$1"; then
		board fail 1
	else
		# After a read of the keys, the next write must turn DIO round, and that can fail.
		watch_keys
		killall evtest
		settle
		board gpio-fail 1
	fi
	put ::minutes/message 71
	sleep 1.2
	is "$(state fail_armed "$socket")" 0
	bars 1 255 $SEVEN && bars 2 255 $ONE && shows
}

for name in et6144 et6218r; do
	if is_i2c $name; then faintest=1 second=12 keys=; else faintest=255 second=4 keys=$BUTTONS; fi
	tree "covered-$name" $name "$keys $COVERED"
	tree "across-$name" $name "$(two_chips $name) $(field across '' 3 $second)"
	check "$name: a field hides the digits beneath it, and gives them back" \
		field_covers_digits $name
	check "$name: so does an LED that covers" led_covers_a_colour $name $faintest
	check "$name: a field sends only its own cells, and a write beneath it nothing" \
		sends_only_its_own $name
	check "$name: a field blinks, and is unbound meanwhile" blinks_while_the_text_runs_on $name
	check "$name: a field turns with the panel" turns_with_the_panel $name
	check "$name: a field spans two chips" spans_two_chips $name $second
	check "$name: a field's text outlasts a failing bus" outlasts_a_failing_bus $name
done

tree described et6144 "$(field plain 'etekmicro,default-message = "1";' 0)
	$(field off 'etekmicro,default-message = "1"; default-state = "off"; label = "mine";' 1)
	$(field dim 'etekmicro,default-message = "1"; default-brightness = <9>;
		max-brightness = <20>; color = <LED_COLOR_ID_RED>; function = "heat";' 2)
	$(field blinking 'linux,default-trigger = "timer";' 3)"
# shellcheck disable=SC2086 # lists of segments
properties() {
	start described et6144
	bars 0 255 $ONE && bars 2 9 $ONE && shows
	holds "$panel:mine/message" 1
	grep -qF '[timer]' "$panel::blinking/trigger"
	absent "$panel/message"

	# The cap holds for what lies beneath, too.
	put :red:heat/message ''
	put ::plain/brightness 3
	poke "$panel/frame" 24 ff
	lit '1=3 2=3 24=20'
	is "$(driver_log)" ''
}
check "a field has the properties of an LED, and needs no other digits" properties

# shellcheck disable=SC2086 # lists of segments
own_map_and_speed() {
	start covered-et6144 et6144
	poke "$panel::minutes/map_seg7" 0 40:128
	put message 1
	put ::minutes/scroll_step_ms 100
	put ::minutes/message 123
	pause 0.15
	put ::minutes/scroll_step_ms 0
	holds "$panel/scroll_step_ms" 500
	bars 0 255 $ONE && bars 1 255 $DASH && bars 2 255 $DASH && shows
	put ::minutes/scroll_step_ms 100
	pause 0.12
	put ::minutes/scroll_step_ms 0
	bars 0 255 $ONE && bars 1 255 $DASH && shows
}
check 'a field has a map and a speed of its own' own_map_and_speed

tree budgeted et6144 "etekmicro,total-max-microamp = <10000>; $COVERED"
within_the_budget() {
	start budgeted et6144
	put ::minutes/message 88
	put ::mute/brightness 255
	settle
	states lit_cells=15
	at_most "$(state peak_average_microamp)" 10000
}
check 'covers keep the budget' within_the_budget

NO='0xff 0xff'
tree half et1616 "$(digits "digit@0 { reg = <0>; segments = <$NO 0 1 0 2 $NO $NO $NO $NO $NO>; };
	$(digit 1 1 0 1 2 3 4 5 6) $(digit 2 2 0 1 2 3 4 5 6)")
	$(leds "$(led 0 0 'function = "icon"; default-state = "on";')")"
# TEXT RAM: an icon is lit on the first grid.
reads_as() {
	put message "$1"
	is "$1: $(cat "$chip/regs")" "$1: $2 00"
}
one_eight_eight() {
	start half et1616
	put scroll_step_ms 0
	reads_as 188 '07 7f 7f'
	reads_as 71 '01 07 06'
	reads_as 288 '01 40 40'
	reads_as HELLO '01 76 79'
	reads_as 71 '01 07 06'
	# With this map a 7 has only the bars b and c.
	poke "$panel/map_seg7" 0 06:128
	holds "$chip/regs" '07 06 00 00'
	is "$(driver_log)" ''
}
check 'a 188 display draws each character whole, or dashes' one_eight_eight

# SOCKET CHIP LIT SUPPLY [COMMANDS]: the number of lit cells in suspend, and whether the supply is on.
sleeps_with() {
	if [ "$VARIANT" = spi ]; then start "$1" "$2"; else start "$1" "$2" 'supply switched'; fi
	put message 111
	put ::power/brightness 1
	eval "${5:-}"
	settle
	before=$(cells_of "$chip/lit")
	# The model counts any traffic in this time as a broken rule.
	board suspend-hold 1500
	suspend_system
	is "$(state suspended_lit "$socket")" "$3"
	[ "$VARIANT" = spi ] || is "$(state suspended_vdd "$socket")" "$4"
	[ "$VARIANT" = spi ] || is "$(state suspended_driving "$socket")" 0
	sleep 0.3
	lit "$before"
	[ "$4" = 0 ] || states blanks=0
	unload
	states lit_cells=0
}

keep='retain-state-suspended;'
for name in et6144 et6218r; do
	tree "all-kept-$name" $name "$keep $([ "$VARIANT" = spi ] || echo 'vdd-supply = <&vdd>;') $MIXED"
	tree "some-kept-$name" $name "$([ "$VARIANT" = spi ] || echo 'vdd-supply = <&vdd>;')
		$(mixed "$(led 3 5 "function = \"standby\"; $keep")") $(field kept "$keep" 2)"
	check "$name: a panel stays lit in suspend" sleeps_with "all-kept-$name" $name 7 1
	check "$name: so do an LED and a field, alone" sleeps_with "some-kept-$name" $name 4 1 \
		'put ::standby/brightness 1; put ::kept/message 7'
done

tree covers-kept et6144 "vdd-supply = <&vdd>; $(field kept "$keep" 2)
	$(mixed "$(led 0 1 "function = \"mute\"; etekmicro,covers; $keep")")"
check 'a cover that is off keeps nothing lit' sleeps_with covers-kept et6144 0 0
check 'and one that is on keeps itself' sleeps_with covers-kept et6144 1 1 'put ::mute/brightness 9'

tree kept-beneath et6144 "vdd-supply = <&vdd>; $(field above '' 5)
	$(mixed "$(led 5 1 "function = \"standby\"; $keep")")"
check 'an LED beneath a cover does not keep that lit' \
	sleeps_with kept-beneath et6144 0 0 'put ::above/message 1'

busy_in_suspend() {
	start all-kept-et6144 et6144
	put scroll_step_ms 20
	put message 888888888888
	put ::power/trigger heartbeat
	board suspend-hold 1500
	suspend_system
	put ::power/trigger none
	put message 1
	sleep 0.3
	shows_frame
}
check 'blinking, scrolling and the refresh stop meanwhile' busy_in_suspend

tree field-outlasts et1616 "$(field kept 'retain-state-shutdown;' 2) $MIXED"
field_outlasts_unloading() {
	start field-outlasts et1616
	put message 888
	put ::kept/message 1
	unload
	lit '15=255 16=255'
}
check "a field's retain-state-shutdown keeps it alone lit" field_outlasts_unloading
