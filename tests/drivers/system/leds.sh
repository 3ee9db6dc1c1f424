# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Single and multicolor LEDs.

# CHIP MAX_BRIGHTNESS
leds_work() {
	start "mixed-$1" "$1"
	base=$((3 * $(cat "$panel/num_segments")))
	holds "$panel::power/max_brightness" "$2"
	put ::power/brightness "$2"
	settle
	lit "$base=255"

	holds "$panel:rgb:status/multi_index" 'red green blue'
	holds "$panel:rgb:status/multi_intensity" "$2 $2 $2"
	put :rgb:status/brightness "$2"
	settle
	lit "$base=255 $((base + 1))=255 $((base + 2))=255 $((base + 3))=255"
	put :rgb:status/multi_intensity '256 0 0'
	settle
	lit "$base=255 $((base + 1))=255"
	put :rgb:status/multi_intensity '0 0 16843010'
	settle
	lit "$base=255 $((base + 3))=255"

	# The last write to a cell wins, and every view shows it.
	shows_frame
	poke "$panel/frame" $base 00
	holds "$panel::power/brightness" 0
	put ::power/brightness "$2"
	settle
	lit "$base=255 $((base + 3))=255"

	put :rgb:status/brightness 0
	put ::power/trigger timer
	put ::power/delay_on 50
	put ::power/delay_off 50
	board clear
	sleep 1
	at_least "$(state lightings)" 7
}
for name in $CHIPS; do
	tree "mixed-$name" "$name" "$MIXED"
	if is_i2c "$name"; then max=255; else max=1; fi
	check "$name: LED, RGB LED, intensity above the maximum, trigger" leds_work "$name" $max
done

colors_scale() {
	start mixed-et6144 et6144
	put ::power/brightness 7
	put :rgb:status/multi_intensity '255 100 0'
	put :rgb:status/brightness 51
	settle
	lit '36=7 37=51 38=20'
}
check 'PWM levels, and colours scaled by brightness' colors_scale

tree named et6144 "label = \"display\"; $(leds "
	$(led 0 0 'function = "colon"; default-state = "on";')
	$(led 0 1 'color = <LED_COLOR_ID_RED>; function = "disk"; function-enumerator = <2>;')
	$(led 0 2 'label = "old:name"; linux,default-trigger = "default-on";')
	$(led 0 3 'function = "gone"; status = "disabled";')
	$(led 0 4 'function = "dim"; default-state = "on"; max-brightness = <90>;')
	$(led 0 5 'function = "half"; default-state = "on"; default-brightness = <128>;')
	$(led 11 10)
	$(multi_led 1 0 "color = <LED_COLOR_ID_MULTI>; function = \"lamp\"; default-state = \"on\";
		$(led 1 0 'color = <LED_COLOR_ID_WHITE>;')
		$(led 1 1 'color = <LED_COLOR_ID_BLUE>;')
		$(led 1 2 'color = <LED_COLOR_ID_GREEN>; status = "disabled";')
		$(led 1 3 'color = <LED_COLOR_ID_RED>;')")")"
common_properties() {
	start named et6144
	is "$(cd /sys/class/leds && echo display:*)" "display::colon display::dim display::half \
display::led-11-10 display:multicolor:lamp display:old:name display:red:disk-2"
	lit '0=255 2=255 4=90 5=128 12=255 13=255 15=255'
	holds "$panel:multicolor:lamp/multi_index" 'red blue white'
	put :multicolor:lamp/multi_intensity '1 2 3'
	put ::dim/brightness 255
	settle
	lit '0=255 2=255 4=90 5=128 12=3 13=2 15=1'
}
check 'names, defaults, caps, disabled nodes and the order of colours' common_properties

forty_eight_pixels() {
	start et6144-rgb et6144
	set -- "$panel":rgb:*
	is $# 48
	put :rgb:indicator-47/multi_intensity '1 2 3'
	put :rgb:indicator-47/brightness 255
	put :rgb:indicator-5/multi_intensity '0 9 0'
	put :rgb:indicator-5/brightness 255
	settle
	lit '16=9 141=1 142=2 143=3'
}
check 'the overlay of 48 RGB LEDs' forty_eight_pixels

tree many et6144 "$(leds_108)"
writes_share_transfers() {
	start many et6144
	put budget_microamp 600000
	quiet
	measure leds "$chip" "$panel"::*
	states lit_cells=108
	at_most "$(state clocks "$socket")" "$1"
}
check '108 LED writes in a row share their transfers' \
	without_sanitizers 'the writer is slower than the bus' writes_share_transfers 1240

tree twice et1616 "$(digits "$(digit 0 0 0 1 2 3 4 5 6)") $(leds "$(led 0 1 'function = "x";')")"
cell_named_twice() {
	start twice et1616
	is "$(driver_log)" 'led@0,1: cell <0 1> is named twice'
	put message 1
	holds "$panel::x/brightness" 1
	put ::x/brightness 0
	settle
	lit 2=255
}
check 'a cell named twice draws a warning, and the last write wins' cell_named_twice

tree tinted et6144 "$(leds "$(multi_led 0 0 "color = <LED_COLOR_ID_RGB>; function = \"x\";
	default-state = \"on\";
	$(led 0 0 'color = <LED_COLOR_ID_RED>; default-intensity = <40>;')
	$(led 0 1 'color = <LED_COLOR_ID_GREEN>; default-intensity = <0>;')
	$(led 0 2 'color = <LED_COLOR_ID_BLUE>;')")")"
default_intensity() {
	start tinted et6144
	holds "$panel:rgb:x/multi_intensity" '40 0 255'
	lit '0=40 2=255'
}
check "a channel's default-intensity" default_intensity

intensity_file() {
	start mixed-et6144 et6144
	put :rgb:status/multi_intensity '1 2 3'
	for value in '1 2' '1 2 3 4' '4 5 6 ' red ''; do
		refuses 'Invalid argument' put :rgb:status/multi_intensity "$value"
	done
	holds "$panel:rgb:status/multi_intensity" '1 2 3'
	lit ''
	put :rgb:status/trigger timer
	put :rgb:status/delay_on 50
	put :rgb:status/delay_off 50
	for n in $(seq 10); do
		put :rgb:status/multi_intensity "$n 0 0"
		sleep 0.03
	done
	board clear
	sleep 1
	at_least "$(state lightings)" 7
	# Whichever provides the files, the class is loaded exactly if the kernel has it.
	is "$(grep -c ^led_class_multicolor /proc/modules)" \
		"$(grep -c '/\?led-class-multicolor.ko:' "/lib/modules/$(uname -r)/modules.dep")"
}
check 'multi_intensity refuses bad values, and does not end a blink' intensity_file

# CHIP MAX_BRIGHTNESS
as_the_newest_class() {
	start "mixed-$1" "$1"
	rgb=$panel:rgb:status
	# The class has the file only from Linux 7.2, and older ones may parse differently.
	[ -e "$rgb/multi_max_intensity" ] || [ ! -d /sys/module/led_class_multicolor ] ||
		skip 'the multicolor class of this kernel has no multi_max_intensity'
	put :rgb:status/multi_intensity ' 010  256 0'
	for value in '0x1 1 1' '-1 1 1' '+1 1 1'; do
		refuses 'Invalid argument' put :rgb:status/multi_intensity "$value"
	done
	holds "$rgb/multi_intensity" "$(($2 < 10 ? $2 : 10)) $2 0"
	holds "$rgb/multi_max_intensity" "$2 $2 $2"
}
check 'et6144: multi_intensity is decimal, up to multi_max_intensity' as_the_newest_class et6144 255
check 'et1616: the same' as_the_newest_class et1616 1

overlay backlit <<EOF
&i2c1 {
	#address-cells = <1>; #size-cells = <0>;
	panel: led-controller@32 { compatible = "etekmicro,et6144"; reg = <0x32>; };
};
&{/} {
	backlight { compatible = "led-backlight"; leds = <&panel>; };
};
EOF
panel_is_a_backlight() {
	[ -e "/lib/modules/$(uname -r)/led_bl.ko" ] || skip 'the kernel lacks CONFIG_BACKLIGHT_LED'
	start backlit et6144
	is "$panel" /sys/class/leds/et6144
	modprobe led_bl
	echo 0 >"$(socket_files 'backlight/*/bl_power')"
	echo 8 >"$(socket_files 'backlight/*/brightness')"
	settle
	states microamp=20000
	rmmod led_bl
}
check 'led-backlight finds the panel' panel_is_a_backlight

tree patterned et6144 'linux,default-trigger = "pattern"; led-pattern = <2 500 2 0 6 500 6 0>;'
panel_pattern() {
	start patterned et6144
	states microamp=12500
	sleep 0.5
	states microamp=17500
}
check "the panel's led-pattern" panel_pattern

switches_in_a_second() {
	local before
	before=$(sed -n 's/^ctxt //p' /proc/stat)
	sleep 1
	echo $(($(sed -n 's/^ctxt //p' /proc/stat) - before))
}

SECOND_CPU=/sys/devices/system/cpu/cpu1/online

# CHIP LED
idle_board_stays_idle() {
	local without
	modprobe etek-board-idle
	start "idle-$1" "$1"
	quiet
	put ::power/brightness 1
	without=$(switches_in_a_second)
	echo board-idle >"$panel$2/trigger"
	# The worker may run 20 times in that second, for two switches each.
	at_most "$(switches_in_a_second)" $((without + 40))
	# A lone CPU is awake while it runs the worker. A second one may just have gone idle.
	if [ -e "$SECOND_CPU" ]; then
		trap 'echo 1 >"$SECOND_CPU"' EXIT
		echo 0 >"$SECOND_CPU"
		sleep 0.1
	fi
	# The change is sent only at a tick that finds the CPU awake.
	awk 'BEGIN { for (n = 0; n < 100000; n++); }'
	lit "$(($(cat "$panel/num_segments") * 3))=255"
	rmmod etek-board-idle
}
tree idle-et6144 et6144 "$MIXED"
tree idle-et6218r et6218r "$MIXED"
check 'a trigger in the idle loop leaves the board idle' idle_board_stays_idle et6144 ::power
check 'and so does one on the whole panel' idle_board_stays_idle et6218r ''

multi() {
	multi_led "$1" 0 "color = <LED_COLOR_ID_MULTI>; $2 $(led "$1" 0 'color = <LED_COLOR_ID_RED>;')"
}
tree multi et6144 "color = <LED_COLOR_ID_MULTI>; $(leds "$(multi 0 '')
	$(multi 1 'function = "a"; linux,default-trigger = "timer";')
	$(multi 2 'function = "a"; function-enumerator = <2>;') $(multi 3 'label = "b";')
	$(led 4 0 'color = <LED_COLOR_ID_MULTI>; function = "c";') $(rgb 5 0)")"
multi_keeps_its_names() {
	modprobe ledtrig-timer
	start multi et6144
	is "$(cd /sys/class/leds && echo et6144:*)" "et6144:b et6144:multicolor: et6144:multicolor:a \
et6144:multicolor:a-2 et6144:multicolor:c et6144:rgb:"
	exists "$panel:multicolor:a/delay_on"
}
check 'LEDs of the colour MULTI have the names that the LED core gives' multi_keeps_its_names

# Some releases of 6.1 crash if led_compose_name() reads that colour. Here it may read only the RGB.
multi_is_not_read() {
	local tracing=/sys/kernel/tracing reads
	case $(uname -r) in 6.1.*) ;; *) skip 'only Linux 6.1 has the fault' ;; esac
	mount -t tracefs tracefs $tracing
	# shellcheck disable=SC2016 # $arg2 is the kernel's
	printf '%s\n' 'p:enter led_compose_name' 'r:leave led_compose_name' \
		'p:look fwnode_property_present name=+0($arg2):string' >$tracing/kprobe_events
	echo 1 >$tracing/events/kprobes/enable
	start multi et6144
	echo 0 >$tracing/events/kprobes/enable
	reads=$(sed -n '/ enter: /,/ leave: /p' $tracing/trace | grep -c 'name="color"')
	: >$tracing/kprobe_events
	umount $tracing
	is "$reads" 1
}
check 'the LED core of 6.1 never names an LED after the colour MULTI' multi_is_not_read
