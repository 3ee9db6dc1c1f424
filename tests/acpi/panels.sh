# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034,SC2154 # $panel, $chip and their kin are shared with the helpers
# The two panels of Documentation/panels.asl.

# appears PANEL DEVICE: loads the driver as udev would.
appears() {
	modprobe "$(cat "$2/modalias")"
	sleep 0.3
	panel=/sys/class/leds/$1
	is "$(driver_log)" ''
}

start_display() {
	prepare I2C1 et6144
	board plug i2c
	appears et6144 /sys/bus/i2c/devices/i2c-PRP0001:*
}

front_device() { dirname "$(grep -l et6218r /sys/bus/platform/devices/*/modalias)"; }

start_front() {
	prepare GPO0 et6218r
	board plug gpio
	appears front "$(front_device)"
}

views() {
	start_display
	lit '1=255 2=255 12=255 13=255 14=255'
	put message ''
	put ::speed/message 1
	put ::power/brightness 9
	poke "$panel/pixels" 0 01 02 03
	lit '25=255 26=255 36=9 48=3 49=2 50=1'
}
check 'digits, a field, an LED and pixels on I2C' views

keys() {
	start_front
	put message 7
	lit '0=255 1=255 2=255'
	evtest "/dev/input/$(basename "$panel"/device/input/input*/event*)" >/tmp/events 2>&1 &
	sleep 0.1
	hold 2
	hold 0
	is "$(key_events)" 'KEY_DOWN=1 KEY_DOWN=0'
}
check 'a digit and keys on GPIO lines' keys

tool() {
	start_display
	etekctl list >/tmp/out
	grep -q '^et6144: et6144 at i2c-PRP0001' /tmp/out
	grep -q '^  field   et6144::speed, 1 digit ' /tmp/out
	etekctl text --right 1
	etekctl text -p et6144::speed 1
	lit '13=255 14=255 25=255 26=255'
	poke "$panel/pixels" 0 ff
	etekctl show 2>/tmp/warning >/tmp/out
	grep -q 'no device tree describes them' /tmp/warning
	is "$(sed -n 2p /tmp/out)" '## . .'
	grep -q '^grid  2  \. ## ##' /tmp/out
	etekctl check -p et6144 | grep -q 'All is well'
	refuses 'not in a device tree' etekctl map
}
check 'etekctl names the chip, and draws on it' tool

no_driver() {
	refuses 'the module et1616 is not loaded' etekctl check
	start_front
	etekctl list | grep -q '^front: et6218r at PRP0001'
}
check 'etekctl check finds a chip that lacks its driver' no_driver
