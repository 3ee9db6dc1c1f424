# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # etek-overlay sets $source, $work and their kin
# Functions that compile and check an overlay, mostly by running the Python program "helper".

# helper STEP ARGUMENT...: it says itself why it fails.
helper() { "$DATADIR/etek-overlay/helper" "$source" "$@" || exit 1; }

# Writes $work/flat.dts to compile, and $work/kept.dtso, which says the same.
preprocess() {
	local headers=${DT_INCLUDE:-} examples=$DATADIR/overlays/source
	[ -n "$headers" ] ||
		headers=$(ask "$DATADIR/find-dt-include" "/lib/modules/$running_release/build" || true)
	helper flatten -I "$examples" -I "$examples/armbian" ${headers:+-I "$headers"} \
		"$work/flat.dts" "$work/kept.dtso"
}

# Only a Raspberry Pi's firmware takes an overlay's parameters.
parameters_option() { [ "$family" != raspberrypi ] || [ -n "$why_merge" ] || echo --parameters; }

# apply TREE [--merge]: writes $work/overlay.dtbo, and the tree with it to $work/merged.dtb.
apply() {
	local option
	option=$(parameters_option)
	helper apply ${2:+"$2"} ${option:+"$option"} ${original:+--original="$original"} \
		"$boards" "$work/flat.dts" "$1" "$work"/{overlay.dtbo,portable.dtbo,merged.dtb}
}

# check_panels TREE [--inherited]: the option says that the tree was made from the running one.
check_panels() {
	local option
	option=$(parameters_option)
	helper check ${2:+"$2"} ${option:+"$option"} --linux="$linux" "$work/overlay.dtbo" "$1" "$running"
}

has_node() { ask quietly fdtget -p "$1" "$2" >/dev/null; }
has_labels() { has_node "$1" /__symbols__; }

# applies TREE RESULT
applies() { ask quietly fdtoverlay -i "$1" -o "$2" "$work/portable.dtbo" >/dev/null; }

# add_title OVERLAY: for the menu of Radxa's rsetup, which shows "null" without one.
add_title() {
	! has_node "$1" /metadata || return 0
	fdtput -pts "$1" /metadata title "LED panel $name"
	fdtput -ts "$1" /metadata description "Compiled by etek-overlay from $KEPT_SOURCES/$name.dtso."
}
