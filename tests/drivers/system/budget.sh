# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# The limits of an ET614x that is told nothing, the file budget_microamp, and random descriptions.

white() { poke "$panel/frame" 0 "ff:$cells"; }

# uses BUDGET: the chips have used it, but for rounding, and have not passed it.
uses() {
	local model
	for model in ${chips:-$chip}; do
		at_most "$(state peak_average_microamp "$model")" "$1"
		at_least "$(state peak_average_microamp "$model")" $(($1 - 2400))
	done
}

white_is_safe() {
	white
	holds "$panel/budget_microamp" "$(state package_microamp)"
	uses "$(state package_microamp)"
	is "$(driver_log)" ''
}

shipped() {
	case $1 in
	et6144-24x12) start_two "$1" et6144 ;;
	*) start "$1" "${1%%-*}" ;;
	esac
	white_is_safe
}
for name in $ARMBIAN_OVERLAYS; do
	is_i2c "${name%%-*}" || continue
	overlay "$name" <<-EOF
		#define OVERLAY "$SHIPPED/armbian/$name.dtso"
		#include "$TESTS/overlays/armbian-socket.dtsi"
	EOF
done
for name in $OVERLAYS $ARMBIAN_OVERLAYS; do
	is_i2c "${name%%-*}" || continue
	check "a white frame keeps the default budget: $name" shipped "$name"
done

overlay empty <<EOF
&i2c1 { status = "okay"; };
EOF
by_name_alone() {
	prepare empty "$1"
	board plug
	echo "$1 0x32" >"/sys/bus/i2c/devices/i2c-$(state bus "$socket")/new_device"
	plug
	white_is_safe
}
for name in $I2C_CHIPS; do
	check "a white frame keeps the default budget: $name from new_device" by_name_alone "$name"
done

setting_it() {
	start et6144 et6144
	is "$(stat -c %a "$panel/budget_microamp")" 644
	white
	for value in 0 999 600001 4294967296 -1 145mA ''; do
		refuses 'Invalid argument' put budget_microamp "$value"
	done
	holds "$panel/budget_microamp" 145000
	put budget_microamp 600000
	shows_frame
	put budget_microamp 36000
	board clear
	sleep 1.2
	uses 36000
	put budget_microamp 1000
	states lit_cells=102
}
check 'budget_microamp sets the budget, at once' setting_it

# SOCKET BUDGET
described() {
	start "$1" et6144
	white
	uses "$2"
	refuses 'Invalid argument' put budget_microamp $(($2 + 1))
	put budget_microamp 1000
	put budget_microamp "$2"
}
tree qfn et6144 'etekmicro,total-max-microamp = <290000>;'
check "a described budget replaces the default, and is the file's highest" described qfn 290000
tree in-a-view et6144 'leds { etekmicro,total-max-microamp = <185000>; };'
check "so does one in a view's node" described in-a-view 185000

no_file_without_pwm() {
	start et6218r et6218r
	absent "$panel/budget_microamp"
}
check 'a three-wire chip has no budget_microamp' no_file_without_pwm

# SOCKET MICROAMP [WARNING]...
one_grid() {
	start "$1" et6144
	put brightness 32
	settle
	poke "$panel/frame" 0 ff
	states peak_microamp="$2"
	shift 2
	for warning; do logged 1 "$warning"; done
	is "$(driver_log | wc -l)" $#
}
ONE_GRID='etekmicro,num-grids = <1>;'
tree one-grid et6144 "$ONE_GRID"
check 'one grid gets 17.5 mA' one_grid one-grid 17500
tree one-strong-grid et6144 "$ONE_GRID led-max-microamp = <30000>;"
check 'unless led-max-microamp says otherwise' one_grid one-strong-grid 30000
tree one-grid-of-leds et6144 "$ONE_GRID leds { led-max-microamp = <25000>; };"
check "also in a view's node" one_grid one-grid-of-leds 25000 "belongs in the chip's node"
tree one-bright-grid et6144 "$ONE_GRID max-brightness = <16>; default-brightness = <10>;"
check 'one grid with a higher brightness still probes' one_grid one-bright-grid 17500 \
	'max-brightness is lowered to 6' 'default-brightness is lowered to 6'

# The host and the guest must roll alike, so the dice are the shell's arithmetic.
# roll CHOICES: sets $rolled, from 0.
roll() {
	dice=$(((dice * 1103515245 + 12345) % 2147483648))
	rolled=$((dice / 65536 % $1))
}

one_in() {
	roll "$1"
	[ $rolled = 0 ]
}

# describe SEED: sets $kind, $starter, $body, and the $microamp and $budget that must hold.
describe() {
	local grids inner=''
	dice=$(($1 * 7919))
	kind=et614$((2 + $1 % 3))
	case $kind in et6142) grids=6 ;; et6143) grids=10 ;; et6144) grids=12 ;; esac
	if one_in 4; then
		grids=1
	elif one_in 2; then
		roll $grids
		grids=$((rolled + 1))
	fi
	body="etekmicro,num-grids = <$grids>;"

	starter=start
	if one_in 3; then starter=start_two body="$body $(two_chips $kind)"; fi

	microamp=30000
	[ "$grids" != 1 ] || microamp=17500
	if one_in 2; then
		roll 32
		microamp=$((11250 + 1250 * rolled))
		body="$body led-max-microamp = <$microamp>;"
	fi

	# Without one, the chip has its default.
	budget=
	if one_in 3; then
		roll 300
		budget=$((1000 + rolled * rolled * 3))
		body="$body etekmicro,total-max-microamp = <$budget>;"
	elif one_in 3; then
		roll 300
		budget=$((1000 + rolled * 1000))
		inner="etekmicro,total-max-microamp = <$budget>;"
	fi

	roll 255
	body="$body $(pixels 1 3 0 4 0 5 0 6) $(leds "$inner $(rgb 0 1)
		$(led 0 0 "function = \"power\"; max-brightness = <$((rolled + 1))>;")")"
}

# SEED
walk() {
	describe "$1"
	$starter "random-$1" "$kind"
	budget=${budget:-$(state package_microamp)}
	holds "$panel/budget_microamp" "$budget"
	# shellcheck disable=SC2086 # a list of folders
	budget-walk "$1" "$microamp" "$budget" "$panel" "$socket" ${chips:-$chip}
}
for seed in $(seq 12); do
	describe "$seed"
	tree "random-$seed" "$kind" "$body"
	check "random description $seed keeps its limits through random steps" walk "$seed"
done
