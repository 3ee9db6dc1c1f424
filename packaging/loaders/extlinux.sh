# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # see find_platform
# U-Boot's extlinux.conf.

# extlinux_value KEYWORD_REGEX: in the entry that boots by default.
extlinux_value() {
	lines_of "$marker" | awk -v wanted="^($1)\$" '
		{ key = tolower($1); $1 = ""; text = substr($0, 2) }
		key == "default" { chosen = text }
		key == "label" { entry = text; if (first == "") first = entry; known[entry] }
		key == "menu" && tolower($2) == "default" { chosen = entry }
		key ~ wanted && !(entry in value) { value[entry] = text }
		END { print value[chosen in known ? chosen : first] }'
}

# extlinux_file PATH: the file that U-Boot means.
extlinux_file() {
	case $1 in
	'') ;;
	/*) realpath -ms "$partition$1" ;;
	*) realpath -ms "${marker%/*}/$1" ;;
	esac
}

tree_value() { echo "$loader_boot${1#/boot}"; }
tree_file() { extlinux_file "$1"; }
overlay_entry() { tree_value "$1"; }
overlay_files() { extlinux_file "$1"; }

# How the entry spells /boot, and where U-Boot's root is mounted.
kernel=$(extlinux_value 'kernel|linux')
case $kernel in
/boot/*) loader_boot=/boot ;;
/*)
	loader_boot=
	[ ! -e "$kernel" ] || [ -e "/boot$kernel" ] || loader_boot=/boot
	;;
*) loader_boot=.. ;;
esac
partition=/boot
[ "$loader_boot" != /boot ] || partition=

place="the default entry of $config"
tree_line='fdt %s'
tree=$(extlinux_value 'fdt|devicetree')
tree_folders=$(extlinux_value 'fdtdir|devicetreedir')
tree_folders=$(extlinux_file "$tree_folders")
overlay_line='fdtoverlays %s'
overlays=$(extlinux_value fdtoverlays)
overlay_prefixes=/boot/overlay-user/
# U-Boot applies overlays only to a tree that the entry loads, and adds this much for each.
[ -z "$tree$tree_folders" ] || room=8192
# After one fails, it goes on with a ruined tree.
survives_bad_overlay=
