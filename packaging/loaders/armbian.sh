# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # see find_platform
# Support for Armbian's boot scripts, and for the similar ones of DietPi and Orange Pi.

# A few of ophub's scripts take the value as a path from /boot, and not from /boot/dtb.
# shellcheck disable=SC2016 # U-Boot's variables
if [ -f /boot/boot.scr ] && ask grep -qE '\$\{prefix\}/?\$\{fdtfile\}' /boot/boot.scr; then
	tree_value() { echo "${1#/boot}"; }
	tree_file() { echo "/boot$(realpath -ms "/$1")"; }
else
	# Allwinner's script drops "allwinner/" from the value, and looks in that folder first. If the
	# tree is not reached from there, it also stops looking there for the kernel's overlays.
	tree_value() {
		local value
		value=$(realpath -ms --relative-to=/boot/dtb "$1")
		case $value in ../*) [ ! -d /boot/dtb/allwinner ] || value=allwinner/../$value ;; esac
		echo "$value"
	}
	tree_file() {
		local file
		file=$(realpath -ms "/boot/dtb/allwinner/$1")
		if [ -f "$file" ]; then echo "$file"; else realpath -ms "/boot/dtb/$1"; fi
	}
fi

overlay_entry() { basename "$1" .dtbo; }
overlay_files() { echo "$overlay_prefixes$1.dtbo"; }

place="the end of $config"
tree_line=fdtfile=%s
tree=$(setting fdtfile)
overlay_line=user_overlays=%s
overlays=$(setting user_overlays)
overlay_prefixes=/boot/overlay-user/
by_name=yes
# They run "fdt resize 65536", but the scripts of a few boards know nothing of overlays.
if [ ! -f /boot/boot.scr ] || ask grep -q user_overlays /boot/boot.scr; then
	room=65536
fi
