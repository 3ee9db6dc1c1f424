# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Tests that the installed led-state script keeps Armbian's LED service from scrambling a panel, or
# from giving up when it reaches one.

service() { "${LED_STATE:-$TESTS/install/led-state-model.sh}" "$1"; }
forget() { /usr/local/share/etek-leds/led-state forget; }

# The board's own LED comes after the panel in the saved file.
OTHER=/sys/class/leds/zz:green:status
OWN_LED='}; &{/} { leds { compatible = "gpio-leds";
	led { label = "zz:green:status"; gpios = <&gpio 5 0>; }; };'
for name in et6144 et6218r; do
	tree "booting-$name" $name "etekmicro,default-message = \"123\";
		$(mixed "$(led 3 4 'label = "icon";')") $OWN_LED"
	tree "blank-$name" $name "$OWN_LED"
done

# SOCKET CHIP TEXT: boots, shows the text if it can, and saves. Sets $booted to the first picture.
shut_down() {
	mkdir -p /etc
	modprobe leds-gpio
	start "$1" "$2"
	booted=$(cells_of "$chip/lit")
	[ ! -e "$panel/message" ] || put message "$3"
	echo heartbeat >$OTHER/trigger
	service save
	unload
	echo none >$OTHER/trigger
}

boots_well() {
	service restore
	settle
	grep -qF '[heartbeat]' $OTHER/trigger || fail 'the other LED is not restored'
	at_least "$(cat "$panel/brightness")" 1
	lit "$booted"
}

# SOCKET CHIP TEXT: the file was saved before our upgrade, and the drivers load before the service.
drivers_first() {
	shut_down "$@"
	load_by_modalias
	find_panel
	forget
	if grep '^\[' /etc/armbian-leds.conf | grep -v zz:green; then false; fi
	boots_well
}

drivers_between() {
	shut_down "$@"
	forget
	load_by_modalias
	find_panel
	boots_well
}

unprotected() {
	shut_down "$@"
	load_by_modalias
	find_panel
	if (set -e; boots_well) >/tmp/out 2>&1 && [ ! -s /tmp/out ]; then fail 'nothing went wrong'; fi
}

for name in et6144 et6218r; do
	for case in "booting-$name $name 456" "blank-$name $name -"; do
		# shellcheck disable=SC2086 # a list of words
		{
			check "${case%% *}: without our script, the service goes wrong" unprotected $case
			check "${case%% *}: with it, all is restored" drivers_first $case
			check "${case%% *}: also if the drivers load late" drivers_between $case
		}
	done
done

# TEXT: a member of the group has written it.
posing_message() {
	export OLD_ARMBIAN=yes
	shut_down booting-et6144 et6144 "$(printf %b "$1")"
	grep -q planted /etc/armbian-leds.conf
	forget
	if grep -e planted -e et6144 /etc/armbian-leds.conf; then false; fi
}
for place in /srv/x $OTHER /sys/class/leds/zz:green:status/../../../../srv; do
	check "a message that poses as $place does not outlive forget" \
		posing_message "news\\n[$place]\\nfile=planted\\n\\n[$place]\\ntrigger=planted"
done

tree namesake et6144 'label = "zz";'" $OWN_LED"
namesake() {
	shut_down namesake et6144 -
	load_by_modalias
	find_panel
	forget
	is "$(grep '^\[' /etc/armbian-leds.conf)" "[$OTHER]"
}
check "another driver's LED stays, even if its name starts with the panel's" namesake

others_unchanged() {
	printf '# mine\n[/sys/class/leds/a]\ntrigger=mmc0\nbrightness=1\n\n' >/etc/armbian-leds.conf
	cp /etc/armbian-leds.conf /tmp/before
	forget
	cmp /tmp/before /etc/armbian-leds.conf
	rm /etc/armbian-leds.conf
	forget
	is "$(echo /etc/armbian-leds*)" '/etc/armbian-leds*'
}
check 'a file without a panel stays as it is, and none is made' others_unchanged
