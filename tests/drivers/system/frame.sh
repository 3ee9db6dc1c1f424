# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# The frame and the panel's brightness, on each chip with its shipped overlay.

# CHIP GRIDS SEGMENTS MAX_BRIGHTNESS
comes_up_blank() {
	start "$1" "$1"
	is "$panel" "/sys/class/leds/$1"
	holds "$panel/num_grids" "$2"
	holds "$panel/num_segments" "$3"
	holds "$panel/max_brightness" "$4"
	holds "$panel/brightness" "$4"
	holds "$panel/refresh_ms" 1000
	is "$cells" $(($2 * $3))
	states on=1 grids="$2" segments="$3" lightings=0
	is "$(driver_log)" ''
	is "$(find "$panel/" -maxdepth 1 -type f -perm /022)" ''
}
check 'et6142 comes up blank' comes_up_blank et6142 6 12 16
check 'et6143 comes up blank' comes_up_blank et6143 10 12 16
check 'et6144 comes up blank' comes_up_blank et6144 12 12 16
check 'et1616 comes up blank' comes_up_blank et1616 4 7 8
check 'et6218r comes up blank' comes_up_blank et6218r 4 8 8

frame_reaches_the_chip() {
	local low=7
	start "$1" "$1"
	is_i2c "$1" || low=255
	poke "$panel/frame" 1 07 00 ff
	lit "1=$low 3=255"
	poke "$panel/frame" $((cells - 1)) ff
	lit "1=$low 3=255 $((cells - 1))=255"
	shows_frame
	is "$(dd if="$panel/frame" bs=1 skip=1 count=2 2>/dev/null | xxd -p)" \
		"$(printf %02x00 $low)"
	refuses 'File too large' poke "$panel/frame" "$cells" ff
	refuses 'wrote 1 of 2' poke "$panel/frame" $((cells - 1)) 00 00
	lit "1=$low 3=255"
	draw_pattern
	shows_pattern
	unload
	states on=0
}

# CHIP: a three-wire one.
any_value_lights() {
	local first
	start "$1" "$1"
	# Fifteen writes of 17 cells take the values 1 to 255.
	for first in $(seq 1 17 255); do
		poke "$panel/frame" 0 00:17
		# shellcheck disable=SC2046 # a list of bytes
		poke "$panel/frame" 0 $(printf '%x ' $(seq "$first" $((first + 16))))
		lit "$(seq -s '=255 ' 0 16)=255"
		shows_frame
	done
}
check 'et1616: any value but 0 lights a cell, and reads back as 255' any_value_lights et1616
check 'et6218r: the same' any_value_lights et6218r

dark_keeps_contents() {
	start "$1" "$1"
	# A console opens the ET6218R's keys, which keeps its display on but blank.
	case $1 in et6218r) dark=lit_cells=0 ;; *) dark=on=0 ;; esac
	poke "$panel/frame" 0 ff
	put brightness 0
	settle
	states "$dark"
	poke "$panel/frame" 2 ff
	states "$dark"
	put brightness 3
	settle
	lit '0=255 2=255'
}

boot_loader_leaves_no_trace() {
	prepare "$1" "$1"
	# The boot loader leaves five grids on an I2C chip, and all (0) on a three-wire one.
	if is_i2c "$1"; then chip bootloader 7 5; else chip bootloader 7 0; fi
	at_least "$(state lit_cells)" 1
	board clear
	plug
	states on=1 lit_cells=0 lightings=0
	draw_pattern
	shows_pattern
}

for name in $CHIPS; do
	check "$name: the frame reaches the chip, and rmmod darkens it" frame_reaches_the_chip "$name"
	check "$name: a dark panel keeps and takes contents" dark_keeps_contents "$name"
	check "$name: what a boot loader lit leaves no trace" boot_loader_leaves_no_trace "$name"
done

# CHIP KEY VALUE...: the model's KEY at brightness 1 and up.
brightness_steps() {
	local key="$2" level=0 value
	start "$1" "$1"
	shift 2
	for value; do
		level=$((level + 1))
		put brightness $level
		settle
		states "$key=$value" blanks=0
	done
}
check 'et1616 has eight duty steps' brightness_steps et1616 duty 1 2 4 10 11 12 13 14
check 'et6218r has eight duty steps' brightness_steps et6218r duty 1 2 4 10 11 12 13 14

tree fifty et6144 'led-max-microamp = <50000>;'
current_steps() {
	start fifty et6144
	board clear
	holds "$panel/max_brightness" 32
	states microamp=50000
	for step in 1=11250 2=12500 16=30000 31=48750 99=50000; do
		put brightness "${step%=*}"
		settle
		states microamp="${step#*=}" blanks=0
	done
	put brightness 0
	settle
	states awake=0
}
check 'et6144 brightness is the current, and 0 is shutdown' current_steps

tree capped et6218r 'max-brightness = <4>; default-brightness = <2>; label = "display";'
cap_and_default() {
	start capped et6218r
	is "$panel" /sys/class/leds/display
	holds "$panel/max_brightness" 4
	states duty=2
	put brightness 8
	settle
	states duty=10
}
check 'label, max-brightness and default-brightness' cap_and_default

starts_dark() {
	start "dark-$1" "$1"
	states on=0 lightings=0
	draw_pattern
	put brightness 1
	settle
	shows_pattern
}
for name in et6142 et1616; do
	tree "dark-$name" $name 'default-brightness = <0>;'
	check "$name can start dark" starts_dark $name
done

tree blinking et6143 'linux,default-trigger = "timer";'
panel_blinks() {
	start blinking et6143
	draw_pattern
	put delay_on 100
	put delay_off 100
	board clear
	sleep 2
	at_least "$(state lightings)" 8
	at_most "$(state lightings)" 11
}
check 'a trigger blinks the whole panel' panel_blinks

refresh_values() {
	start et6142 et6142
	put refresh_ms 100
	for value in 99 1 -1 soon ''; do
		refuses 'Invalid argument' put refresh_ms "$value"
	done
	holds "$panel/refresh_ms" 100
	absent "$panel/message"
	absent "$panel/map_seg7"
}
check 'refresh_ms refuses bad values; no digits, no text files' refresh_values
