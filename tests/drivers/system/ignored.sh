# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Tests that the driver warns of each property that it ignores, and that the panel still works.

is_named() {
	start "$1" "$2"
	is "$(driver_log | sed 's/ is ignored: ..*//' | sort | xargs)" "$3"
	draw_pattern
	shows_pattern
}

# ignored NAME CHIP BODY NODE PROPERTIES
ignored() {
	tree "$1" "$2" "$3"
	check "$1" is_named "$1" "$2" "$(for property in $5; do echo "$4: $property"; done | sort | xargs)"
}

# The properties, each with a value.
each() { for property; do printf '%s = <1>; ' "$property"; done; }
channel() { leds "$(multi_led 0 0 "color = <LED_COLOR_ID_RGB>; $(led 0 1 "color = <1>; $1")")"; }

anywhere='active-low inactive-high-impedance led-sources panic-indicator flash-max-microamp
	flash-max-timeout-us gpios'
on_led="$anywhere default-intensity"
on_panel="$anywhere color function function-enumerator default-state default-intensity rotation
	etekmicro,default-message etekmicro,covers"
on_channel="$anywhere default-brightness default-state function function-enumerator label
	led-pattern linux,default-trigger retain-state-shutdown trigger-sources retain-state-suspended
	etekmicro,covers"
on_keys='keypad,num-rows keypad,num-columns linux,code linux,input-type power-off-time-sec
	reset-time-sec settling-time-us wakeup-source linux,keycodes'
settings='autorepeat debounce-delay-ms poll-interval'

# shellcheck disable=SC2086 # lists of words
{
	ignored on-panel et6144 "$(each $on_panel)" led-controller@32 "$on_panel"
	ignored on-led et6144 "$(leds "$(led 0 0 "$(each $on_led)")")" led@0,0 "$on_led"
	ignored on-field et6144 "$(field a "$(each $on_led etekmicro,covers)" 0)" digits-a \
		"$on_led etekmicro,covers"
	ignored on-channel et6144 "$(channel "$(each $on_channel)")" led@0,1 "$on_channel"
	ignored on-keys et6218r "$BUTTONS $(each $on_keys)" led-controller "$on_keys"
	ignored no-keys et6218r "$(each $settings)" led-controller "$settings"
}
ignored panic-and-keep et1616 \
	"$(leds "$(led 0 0 'linux,default-trigger = "panic"; default-state = "keep";')")" \
	led@0,0 'default-state linux,default-trigger'
ignored out-of-range et1616 "$(channel 'max-brightness = <255>; default-intensity = <2>;')" \
	led@0,1 'default-intensity max-brightness'
ignored bad-codes et6218r 'linux,keycodes = <768>;' led-controller linux,keycodes
ignored et1616-codes et1616 'linux,keycodes = <1>;' led-controller linux,keycodes
ignored nothing et6144 "active-high; $(leds "$(led 0 0 'active-high; default-state = "off";')")" '' ''
