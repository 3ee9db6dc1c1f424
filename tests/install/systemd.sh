# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# The installed files under Debian's systemd and udev. Nothing here loads a driver by hand.

# udev must load all of them.
# shellcheck disable=SC2034 # for the harness
UNLOADED_AFTER_CHECK='et614x et1616 etek_panel'

clock_said() { journalctl -q -o cat -t etekctl; }
restarts() { systemctl show -P NRestarts etekctl-clock; }

# hotplug SOCKET CHIP
hotplug() {
	prepare "$1" "$2"
	board plug
	udevadm settle
	find_panel
	udevadm settle
}

shows_time() {
	date -u -s "2030-01-01 $1:$2:00" >/dev/null
	sleep 9
	is "$(tr -d : <"$panel/message")" "$1$2"
}

without_panel() {
	sleep 30
	is "$(systemctl is-active etekctl-clock) $(restarts)" 'active 0'
	is "$(clock_said)" \
		'etekctl: waiting for a panel with digits or pixels to appear in /sys/class/leds'
	is "$(systemctl is-active time-sync.target)" inactive
}
check 'without a panel, the clock says one line and waits' without_panel

clock() {
	absent /sys/module/etek_panel
	hotplug et6218r-clock et6218r
	shows_time 12 34
	is "$(restarts)" 0

	unload
	sleep 20
	udevadm trigger --action=add "$device"
	udevadm settle
	find_panel
	shows_time 21 43
	is "$(restarts)" 1
	at_most "$(clock_said | wc -l)" 4
	systemctl stop etekctl-clock
}
check 'the modules load by themselves, and the clock starts and outlasts their reload' clock

two_panels() {
	hotplug et6218r-clock et6218r
	prepare et6144-16x9 et6144
	board plug
	udevadm settle
	sleep 1
	systemctl start etekctl-clock
	sleep 30
	is "$(systemctl show -P ActiveState etekctl-clock) $(restarts)" 'failed 0'
	is "$(clock_said | grep -c 'choose one with -p')" 1
}
check 'with two panels and no -p, the clock fails once' two_panels

group_writes() {
	hotplug et6144 et6144
	su member -c "/usr/local/bin/poke $panel/frame 0 ff"
	lit 0=255
}
check 'the group may write' group_writes

saved_panels() { grep -c '^\[/sys/class/leds/et6144' /etc/armbian-leds.conf || true; }

led_state() {
	hotplug et6144 et6144
	systemctl stop armbian-led-state
	is "$(saved_panels)" 0
	# As it was saved before our upgrade
	"$TESTS/install/led-state-model.sh" save
	is "$(saved_panels)" 1
	systemctl start armbian-led-state
	at_least "$(cat "$panel/brightness")" 1

	# Removal
	/usr/local/share/etek-leds/led-state until-reboot
	rm -r /usr/local/share/etek-leds /usr/local/lib/systemd/system/armbian-led-state.service.d
	systemctl daemon-reload
	systemctl stop armbian-led-state
	is "$(saved_panels)" 0
}
check "Armbian's service starts, and saves no panel, even after our removal" led_state

at_exit 'shutdown darkens the panel' 'board: et6218r-clock at shutdown: lit=0 vdd=0 violations=0'
go_down() {
	hotplug et6218r-clock et6218r
	put message 8888
	[ "$(state lit_cells)" = 28 ] || board unplug
	systemctl poweroff
}
finally go_down
