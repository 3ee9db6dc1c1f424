# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# The installed rule under Debian's udev. Only udev loads the drivers here.

# udev must load all of them.
# shellcheck disable=SC2034 # for the harness
UNLOADED_AFTER_CHECK='et614x et1616 etek_panel'

start_udev() {
	mkdir -p /etc /run
	printf '%s\n' root:x:0:0::/:/bin/sh member:x:1000:1000::/:/bin/sh \
		other:x:1001:1001::/:/bin/sh >/etc/passwd
	printf '%s\n' root:x:0: member:x:1000: other:x:1001: etek-leds:x:900:member >/etc/group
	pidof systemd-udevd >/dev/null || /lib/systemd/systemd-udevd --daemon
}

# hotplug SOCKET CHIP: with no event after the devices' own "add".
hotplug() {
	start_udev
	absent /sys/module/etek_panel
	prepare "$1" "$2"
	board plug
	udevadm settle
	find_panel
	udevadm settle
}

# as USER TEXT FILE
as() { su "$1" -c "echo '$2' >'$3'"; }

# writable USER FOLDER: the files there that the user can open for writing.
writable() {
	# shellcheck disable=SC2016 # for the user's shell
	su "$1" -c 'cd "$0" && for file in *; do
		if [ -f "$file" ] && (: >>"$file") 2>/dev/null; then echo "$file"; fi
	done' "$2" | xargs
}

only_the_group_writes() {
	local dimmer=
	[ "$1" != et6144 ] || dimmer='dimmer '
	hotplug "mixed-$1" "$1"
	is "$(writable member "$panel")" \
		"brightness ${dimmer}frame map_seg7 message refresh_ms rotation scroll_step_ms trigger"
	is "$(writable member "$panel::power")" 'brightness trigger'
	is "$(writable member "$panel:rgb:status")" 'brightness multi_intensity trigger'
	for led in "$panel" "$panel::power" "$panel:rgb:status"; do
		is "$(writable other "$led")" ''
	done
	is "$(writable member "$device")" ''

	refuses 'Permission denied' as other 8 "$panel/message"
	lit ''
	as member 1 "$panel/message"
	lit '1=255 2=255'
	su member -c "poke $panel/frame 0 ff"
	lit '0=255 1=255 2=255'
}
for name in et6144 et6218r; do
	tree "mixed-$name" "$name" "$MIXED"
	check "$name: udev loads the driver, and only the group may write" only_the_group_writes $name
done

pixels() {
	hotplug et6144-16x9 et6144
	is "$(writable member "$panel")" 'brightness dimmer frame pixels refresh_ms rotation trigger'
	is "$(writable other "$panel")" ''
}
check 'the group may write pixels' pixels

files_of_triggers() {
	hotplug mixed-et6144 et6144
	# As Documentation/install.md has it.
	timeout 10 su member -c "cd $panel
		echo timer >trigger
		until [ -w delay_on ]; do sleep 0.1; done
		echo 100 >delay_on"
	holds "$panel/delay_on" 100
	refuses 'Permission denied' as other 80 "$panel/delay_on"
}
check 'files that a trigger adds later' files_of_triggers

tree spaced et1616 'label = "front panel";'
space_in_the_label() {
	start_udev
	prepare spaced et1616
	board plug
	udevadm settle
	as member 1 '/sys/class/leds/front panel/brightness'
	holds '/sys/class/leds/front panel/brightness' 1
}
check 'a label with a space' space_in_the_label

# shellcheck disable=SC2016 # it is no command
tree quoted et1616 'label = "Bo\047s \042$(id)";'
quotes_in_the_label() {
	start_udev
	prepare quoted et1616
	board plug
	udevadm settle
	is "$(stat -c '%G %a' /sys/class/leds/Bo*/brightness)" 'etek-leds 664'
}
check 'a label with quotes' quotes_in_the_label

overlay neighbour <<EOF
&{/} {
	lamps { compatible = "gpio-leds"; led { label = "et6144::lamp"; gpios = <&gpio 4 0>; }; };
};
&i2c1 {
	#address-cells = <1>; #size-cells = <0>;
	led-controller@32 { compatible = "etekmicro,et6144"; reg = <0x32>; };
};
EOF
other_drivers() {
	hotplug neighbour et6144
	echo timer >"$panel::lamp/trigger"
	udevadm settle
	is "$(writable member "$panel::lamp")" ''
	is "$(writable member "$panel")" 'brightness dimmer frame refresh_ms trigger'
}
check "another driver's LED stays root's, even with a name like ours" other_drivers

grant_and_revoke() {
	hotplug mixed-et6144 et6144
	/access revoke
	is "$(writable member "$panel")$(writable member "$panel::power")" ''
	/access grant
	udevadm settle
	as member 1 "$panel/message"
	as member 1 "$panel::power/brightness"
}
check 'removal and install take effect on a panel that is already there' grant_and_revoke

on_spi() {
	start_udev
	prepare et6218r-spi et6218r
	board plug
	udevadm settle
	panel=/sys/class/leds/et6218r
	exists /sys/bus/spi/drivers/et1616/spi*/leds/et6218r
	as member 1 "$panel/message"
	/access revoke
	is "$(writable member "$panel")" ''
	/access grant
	udevadm settle
	as member 2 "$panel/message"
	holds "$panel/message" 2
}
check 'the rule, removal and install reach a panel on SPI' on_spi
