# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# The stress test. It writes, presses keys, injects faults, suspends and unbinds all at once, so
# that checkers such as KASAN and lockdep can find bugs.

# Rebinds of each panel.
ROUNDS=25
[ "${THOROUGH:-}" != 1 ] || ROUNDS=100

# Times that each device beneath a panel is taken away.
LOSSES=$((ROUNDS / 8))

# SEED ROUNDS [AWAY BACK]: the two commands of a round, which by default unbinds the panel.
survives() {
	local driver
	driver=$(realpath "$device/driver")
	# shellcheck disable=SC2086 # a list of folders
	stress "$panel" "$socket" "$driver" "${device##*/}" "$1" "$2" \
		"${3:-echo ${device##*/} >$driver/unbind && [ ! -e $panel ]}" "${4:-:}" \
		${chips:-$chip}
	at_least "$(state suspends "$socket")" $(($2 / 25))

	board fail 0
	board gpio-fail 0
	chip mute 0
	for led in '' ::power :rgb:status; do echo none >"$panel$led/trigger"; done
	put ::mute/brightness 0
	put ::minutes/message ''
	put scroll_step_ms 0
	put refresh_ms 1000
	put brightness 8
	[ ! -e "$panel/dimmer" ] || put dimmer 255
	draw_pattern 2>/dev/null || true
	sleep 2
	shows_pattern
}

one_chip() {
	start "$1" "$1"
	survives "$2" "$3"
}

two_chips_one_failing() {
	start_two "two-$1" "$1"
	survives "$2" $ROUNDS
}

second_address_unbound() {
	local dummy=/sys/bus/i2c/drivers/dummy second
	start_two two-et6144 et6144
	second=$(echo "${device##*/}" | sed 's/32$/33/')
	# The panel stays, and is rebound only to give the address a driver again.
	survives 6 $LOSSES "echo $second >$dummy/unbind && sleep 0.3 && [ -e $panel ]" \
		"echo ${device##*/} >$device/driver/unbind"
}

# CHIP BUS: the panel goes too, as the controller's child.
controller_removed() {
	start "$1" "$1"
	survives 7 $LOSSES "echo remove $2 >$socket/ctl && [ ! -e $panel ]" "echo plug >$socket/ctl"
}

# CHIP NODE: with a device link to that node's device, which unbinds the panel first.
start_linked() {
	start "linked-$1" "$1"
	supplier=socket-linked-$1:$2
	link="link ${device##*/} $supplier"
	board "$link"
}

supplier_unbound() {
	local driver
	start_linked "$1" "$2"
	driver=$(realpath "/sys/bus/platform/devices/$supplier/driver")
	survives 8 $LOSSES "echo $supplier >$driver/unbind && [ ! -e $panel ]" \
		"echo $supplier >$driver/bind"
}

regulator_removed() {
	start_linked et6144 regulator
	survives 10 $LOSSES "echo remove devices >$socket/ctl && [ ! -e $panel ]" \
		"echo plug >$socket/ctl && echo $link >$socket/ctl"
}

# With no device link, nothing unbinds the panel, and its lines lead nowhere.
gpio_chip_removed() {
	start et6218r et6218r
	survives 9 $LOSSES "echo remove gpio >$socket/ctl && sleep 0.3 && [ -e $panel ]" \
		"echo ${device##*/} >$device/driver/unbind && echo plug >$socket/ctl"
}

for name in et6144 et6218r; do
	body="vdd-supply = <&vdd>; $COVERED $(pixels 3 1 0 0 0 1 1 2 2 3 255 255 3 0)"
	[ $name = et6144 ] || body="$BUTTONS $body"
	tree $name $name "$body"
	tree two-$name $name "$(two_chips $name) $body"
	tree linked-$name $name "$body }; &panel { vdd-supply = <&fixed>; };
		&gpio { compatible = \"etek-test,gpio\"; };
		&{/} { fixed: regulator { compatible = \"regulator-fixed\"; regulator-name = \"fixed\"; };"
done
if [ "$VARIANT" = spi ]; then
	check 'et6218r: writers, keys, faults, suspends and rebinds' one_chip et6218r 5 $ROUNDS
	check 'et6218r: its controller is removed' controller_removed et6218r spi
else
	check 'et6144: writers, triggers, faults, suspends and rebinds' one_chip et6144 1 $ROUNDS
	check 'et6218r: the same, with keys' one_chip et6218r 2 $ROUNDS
	check 'two et6144, one of them failing' two_chips_one_failing et6144 3
	check 'two et6218r, one of them failing' two_chips_one_failing et6218r 4
	check 'two et6144: the second address is unbound' second_address_unbound
	check 'et6144: its adapter is removed' controller_removed et6144 i2c
	check 'et6144: its regulator is unbound' supplier_unbound et6144 regulator
	check 'et6144: its regulator is removed' regulator_removed
	check 'et6218r: its GPIO chip is unbound' supplier_unbound et6218r gpio
	check 'et6218r: its GPIO chip is removed' gpio_chip_removed
fi
