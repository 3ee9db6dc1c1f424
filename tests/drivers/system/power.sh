# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Supplies, suspend, unloading and deferred probing.

not_on_spi() { not_with spi 'on SPI, the supply must be always on'; }

# CHIP SOCKET SUPPLY_COMMAND SUSPEND_OPTION
sleeps_and_wakes() {
	[ -z "$3" ] || not_on_spi
	start "$2" "$1" "$3"
	put scroll_step_ms 20
	put message 0123456789
	put ::power/trigger heartbeat
	put :rgb:status/trigger timer
	put :rgb:status/delay_on 10
	put :rgb:status/delay_off 10
	put brightness 3
	# The model counts any traffic in this time as a broken rule.
	board suspend-hold 500 "$4"
	suspend_system
	is "$(state suspends "$socket")" 1
	is "$(state suspended_lit "$socket")" 0
	is "$(state suspended_vdd "$socket")" 0
	[ "$VARIANT" = spi ] || is "$(state suspended_driving "$socket")" 0
	put ::power/trigger none
	put :rgb:status/trigger default-on
	put refresh_ms 0
	sleep 0.3
	put scroll_step_ms 0
	settle
	shows_frame
	at_least "$(state lit_cells)" 3
	if is_i2c "$1"; then states microamp=13750; else states duty=4; fi
	is "$(driver_log)" ''
}

unload_drops_the_supply() {
	not_on_spi
	start "supplied-$1" "$1" 'supply switched'
	draw_pattern
	shows_pattern
	unload
	states powered=0
	supply_is_released
	is "$(state vin_users "$socket")" 0
}

for name in $CHIPS; do
	keys=
	[ "$name" != et6218r ] || keys=$(keymap KEY_POWER)
	tree "supplied-$name" "$name" "vdd-supply = <&vdd>; $keys $MIXED"
	check "$name: suspend drops its regulator, resume restores all" \
		sleeps_and_wakes "$name" "supplied-$name" 'supply switched' ''
done
for name in et6144 et6218r; do
	tree "plain-$name" $name "$MIXED"
	check "$name: suspend with the power left on" sleeps_and_wakes $name "plain-$name" '' ''
	check "$name: suspend with the power cut behind our back" \
		sleeps_and_wakes $name "plain-$name" '' cut
	check "$name: unloading drops the supply" unload_drops_the_supply $name
done

# BYTES: how much of the failing transfer arrives.
failed_suspends() {
	start plain-et6144 et6144
	draw_pattern
	put refresh_ms 0
	for n in $(seq 20); do
		board fail "$n" "$1"
		suspend_system
		is "$(state suspended_lit "$socket")" 0
		sleep 1.2
		shows_pattern
		[ "$(state fail_armed "$socket")" = 0 ] || break
	done
	at_least "$n" 6
	board fail 0
}
check 'each transfer of suspend and resume fails in turn after 0 bytes' failed_suspends 0
check 'each transfer of suspend and resume fails in turn after 999 bytes' \
	as_a_repeat failed_suspends 999

suspends_on_a_dead_bus() {
	start supplied-et6144 et6144 'supply switched'
	draw_pattern
	board dead 1
	suspend_system
	is "$(state suspended_vdd "$socket")" 0
	board dead 0
	sleep 2
	shows_pattern
}
check 'a dead bus does not keep the system awake' suspends_on_a_dead_bus

regulator_fails_at_resume() {
	not_on_spi
	start "supplied-$1" "$1" 'supply switched'
	[ "$1" != et6218r ] || watch_keys
	board supply-fail 4
	suspend_system
	put message 123
	states powered=0
	sleep 3
	at_least "$(state lit_cells)" 12
	shows_frame
	is "$(driver_log)" 'cannot enable vdd-supply: -EIO
vdd-supply is back'
	[ "$1" = et6218r ] || return 0
	hold 1
	is "$(key_events)" KEY_POWER=1
}

# CHIP REGULATOR
disable_fails() {
	not_on_spi
	start "supplied-$1" "$1" 'supply switched'
	draw_pattern
	board supply-stuck 1 "$2"
	suspend_system
	is "$(state fail_armed "$socket")" 0
	sleep 2
	shows_pattern
	suspend_system
	is "$(state suspended_vdd "$socket")" 0
	sleep 0.3
	shows_pattern
	unload
	supply_is_released
}

# REGULATOR
last_disable_fails() {
	start supplied-et6144 et6144 'supply switched'
	board supply-stuck 1 "$1"
	unload
	is "$(state fail_armed "$socket")" 0
	supply_is_released
}

for regulator in vdd vin; do
	for name in et6144 et6218r; do
		check "$name: $regulator fails to switch off at suspend" disable_fails $name $regulator
	done
	check "$regulator fails to switch off at unloading" last_disable_fails $regulator
done

# CHIP SOCKET LIT_CELLS
hibernates() {
	start "$2" "$1"
	put message 1
	board hibernate
	states lit_cells="$3"
	board restore
	sleep 0.3
	states lit_cells=2
}

for name in et6144 et6218r; do
	check "$name: a regulator error at resume heals" regulator_fails_at_resume $name
done
for name in et6144 et1616; do
	check "$name: hibernation's power-off darkens" hibernates $name "supplied-$name" 0
	check "$name: or retains" hibernates $name "retained-$name" 2
done

# The models count a line that is high while the chip has no power as a broken rule.
overlay shared-rail <<EOF
&vdd { regulator-always-on; };
&{/} {
	led-controller {
		compatible = "etekmicro,et6218r";
		clk-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
		dio-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
		stb-gpios = <&gpio 22 GPIO_ACTIVE_LOW>;
		vdd-supply = <&vdd>;
	};
};
EOF
rail_drops_later() {
	start shared-rail et6218r
	draw_pattern
	board suspend-hold 500 cut
	suspend_system
	is "$(state suspended_vdd "$socket")" 1
	sleep 0.3
	shows_pattern
}
check 'the rail outlasts our suspend, and its other user drops it' rail_drops_later

probe_fails() {
	not_on_spi
	prepare supplied-et6218r et6218r
	board supply switched
	board supply-fail 1
	board plug
	load_by_modalias
	sleep 0.3
	logged 1 'cannot enable vdd-supply'
	is "$(ls /sys/class/leds)" ''
	states powered=0
}
check 'a failed probe leaves no line high' probe_fails

# CHIP PARTS: those that are there from the start.
probe_waits() {
	not_on_spi
	prepare "supplied-$1" "$1"
	board supply switched
	board plug "$2"
	load_by_modalias
	sleep 0.3
	is "$(ls /sys/class/leds)" ''
	grep -q "$3" /sys/kernel/debug/devices_deferred
	plug
	draw_pattern
	shows_pattern
	is "$(driver_log)" ''
}
check 'et6144 waits for its regulator' probe_waits et6144 i2c 'cannot get vdd-supply'
check 'et1616 waits for its regulator' probe_waits et1616 'gpio devices' 'cannot get vdd-supply'
check 'et6218r waits for its GPIO lines' probe_waits et6218r 'vdd devices' stb-gpios

stays_lit_when_unloaded() {
	start "retained-$1" "$1"
	put message 1
	put ::power/brightness 255
	unload
	states lit_cells=3
}
for name in et6144 et1616; do
	tree "retained-$name" $name "retain-state-shutdown; $MIXED"
	check "$name: retain-state-shutdown outlasts rmmod" stays_lit_when_unloaded $name
done

tree one-retained et6144 "vdd-supply = <&vdd>; $(leds "$(led 0 0 'function = "a";')
	$(led 0 1 'function = "b"; retain-state-shutdown;') $(rgb 1 0 'retain-state-shutdown;')")"
one_led_stays_lit() {
	start one-retained et6144
	poke "$panel/frame" 0 07:144
	suspend_system
	is "$(state suspended_lit "$socket")" 0
	sleep 0.3
	unload
	lit '1=7 12=7 13=7 14=7'
}
check "an LED's own retain-state-shutdown keeps it alone lit" one_led_stays_lit
