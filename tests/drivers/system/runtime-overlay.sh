# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Shipped overlays applied and removed on the live tree, as a Raspberry Pi's
# dtoverlay and dtoverlay -r do.

# An empty socket. It is merged last, so the board's labels still point into it.
overlay live <<EOF
/ { };
EOF

# dtoverlay NAME: sets $panel and $cells. A three-wire panel is a child of the
# root, where find_panel does not look.
dtoverlay() {
	board overlay "/overlays/$1.dtbo"
	sleep 0.5
	set -- /sys/class/leds/*/frame
	exists "$1"
	panel=${1%/frame}
	# shellcheck disable=SC2034 # for the helpers
	cells=$(stat -c %s "$1")
}

# The kernel names any node that is still referred to when its overlay goes.
remove_overlay() {
	board overlay -r
	is "$(ls /sys/class/leds)" ''
	is "$(ls /sys/class/input)" "$inputs"
	states lit_cells=0
	is "$(dmesg | grep -E 'OF: .*(ERROR|rror)|refcount')" ''
}

# CHIP MODULE
plug_bare_board() {
	prepare live "$1"
	board plug
	modprobe "$2"
	inputs=$(ls /sys/class/input)
}

# OVERLAY CHIP MODULE COMMAND: COMMAND leaves the panel busy.
comes_and_goes() {
	plug_bare_board "$2" "$3"
	for round in 1 2; do
		dtoverlay "$1"
		draw_pattern $round
		shows_pattern
		$4
		sleep 0.1
		remove_overlay
	done
	is "$(driver_log)" ''
}

blink_the_panel() { put trigger heartbeat; }

blink_an_led() {
	put :rgb:indicator-47/multi_intensity '255 0 9'
	put :rgb:indicator-47/trigger timer
	put :rgb:indicator-47/delay_on 10
	put :rgb:indicator-47/delay_off 10
}

scroll_and_watch_keys() {
	put scroll_step_ms 20
	put message 0123456789
	evtest "/dev/input/$(basename "$panel"/device/input/input*/event*)" >/tmp/events 2>&1 &
	sleep 0.1
	hold 1
	hold 0
	is "$(key_events | wc -w)" 2
}

# The nodes' names and properties are freed with the overlay, whatever is still open.
removed_while_open() {
	plug_bare_board et6218r et1616
	dtoverlay et6218r
	exec 3<>"$panel/frame" 4<"/dev/input/$(basename "$panel"/device/input/input*/event*)"
	remove_overlay
	refuses 'No such device' dd of=/dev/null bs=24 count=1 <&3
	refuses 'No such device' dd of=/dev/null bs=24 count=1 <&4
	exec 3<&- 4<&-
}

no_chip_there() {
	prepare live rtc 0x68
	board plug
	modprobe et614x
	inputs=$(ls /sys/class/input)
	board overlay /overlays/et6144-rgb.dtbo
	sleep 0.5
	exists "/sys/bus/i2c/devices/$(state bus "$socket")-0032"
	is "$(ls /sys/class/leds)" ''
	remove_overlay
}

# Only kernels with CONFIG_OF_OVERLAY are given this folder.
with_overlays() {
	[ -d /overlays ] || skip 'the kernel lacks CONFIG_OF_OVERLAY'
	"$@"
}
check 'et6144 comes and goes' with_overlays comes_and_goes et6144 et6144 et614x blink_the_panel
check 'et6144-rgb comes and goes' with_overlays comes_and_goes et6144-rgb et6144 et614x blink_an_led
check 'et6218r comes and goes' \
	with_overlays comes_and_goes et6218r et6218r et1616 scroll_and_watch_keys
check 'et6218r is removed while its files are open' with_overlays removed_while_open
check 'an overlay whose probe has failed is removed' with_overlays no_chip_there
