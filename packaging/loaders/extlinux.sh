# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # see find_platform
# U-Boot's extlinux.conf.

# The file that holds the entry that boots by default, and then the lines of it that count.
entry_lines=$(awk -f "$DATADIR/loaders/extlinux.awk" "$marker")
entry_file=${entry_lines%%$'\n'*}
entry_lines=${entry_lines#"$entry_file"}

# extlinux_line KEYWORD_REGEX: the entry's last such line.
extlinux_line() {
	awk -v wanted="^($1)\$" 'tolower($1) ~ wanted { found = $0 } END { print found }' <<<"$entry_lines"
}

# extlinux_value KEYWORD_REGEX
extlinux_value() { extlinux_line "$1" | awk '{ $1 = ""; print substr($0, 2) }'; }

config_rows() { rows_at "$entry_file (entry $entry_name)" <<<"$entry_lines"; }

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

entry_name=$(extlinux_value label)
# A line that U-Boot does not expect ends the entry, so a new line is safest at its start.
place="$entry_file, right below the line 'label $entry_name'"
tree_line='fdt %s'
tree=$(extlinux_value 'fdt|devicetree')
tree_folders=$(extlinux_value 'fdtdir|devicetreedir')
tree_folders=$(extlinux_file "$tree_folders")
overlay_line='fdtoverlays %s'
overlays=$(extlinux_value 'fdtoverlays|devicetree-overlay')
overlays_as_written=$(extlinux_line 'fdtoverlays|devicetree-overlay')
# U-Boot takes only one such line, so one that is there keeps its keyword, and grows.
[[ ! $overlays_as_written =~ ^[[:blank:]]*[[:alpha:]-]+ ]] || overlay_line="${BASH_REMATCH[0]} %s"
overlay_prefixes=/boot/overlay-user/
# U-Boot applies overlays only to a tree that the entry loads, and adds this much for each.
[ -z "$tree$tree_folders" ] || room=8192
# After one fails, it goes on with a ruined tree.
survives_bad_overlay=
