# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # see find_platform
# An extlinux.conf that u-boot-update writes, on Debian and Radxa OS.

# shellcheck source=packaging/loaders/extlinux.sh
. "$DATADIR/loaders/extlinux.sh"

# Later ones override earlier ones.
menu_files=(/etc/default/u-boot /usr/share/u-boot-menu/conf.d/*.conf /etc/u-boot-menu/conf.d/*.conf)

# menu_setting NAME
menu_setting() {
	# shellcheck disable=SC2016 # for that shell
	sh -c 'for file; do [ ! -e "$file" ] || . "$file"; done; eval echo "\$$0"' "$1" "${menu_files[@]}"
}

config_rows() {
	local file
	for file in "${menu_files[@]}"; do rows_of "$file"; done
}

# u-boot-update passes an absolute path on as it is, which is wrong if /boot is
# a partition. A relative one starts at each kernel's folder of trees.
tree_value() {
	case $partition:$1 in
	:/boot/*) echo "$1" ;;
	*) realpath -ms --relative-to="$kernels_trees" "$1" ;;
	esac
}
tree_file() { case $1 in /*) echo "$1" ;; *) realpath -ms "$kernels_trees/$1" ;; esac; }

overlay_entry() { echo "${1##*/}"; }
overlay_files() { echo "$overlay_prefixes$1"; }

in_folder() {
	local files=("$overlay_prefixes"*.dtbo)
	echo "${files[@]##*/}"
}

# advise_list ENTRIES_TO_DROP [ENTRY]: with no list, u-boot-update enables the whole folder.
# That is the better way, as a list switches off the overlay menu of Radxa's rsetup.
advise_list() {
	local others
	[ -n "$listed" ] || return 0
	others=$(list "$listed" "$1")
	if [ "$others" = "$(list "$(in_folder)" "$1")" ]; then
		advise_edit "$overlay_line" "$listed" ''
	elif [ -n "$others${2:-}" ]; then
		advise_edit "$overlay_line" "$listed" "$(list "$others ${2:-}")"
	fi
}

# A stored list may name the overlay in etek/.
advise_overlay_on() {
	advise_list "$1 etek/$1" "$1"
	[ -n "$listed" ] || printf '\nu-boot-update enables it, and there is no line to add.\n'
}

advise_overlays_off() {
	for entry in $1; do
		advise_line Run: "sudo rm $(quoted "$overlay_prefixes$entry")"
	done
	advise_list "$1"
}

kernels_trees=$(menu_setting U_BOOT_FDT_DIR)
syncs_trees=$(menu_setting U_BOOT_SYNC_DTBS)
[ "$partition:$syncs_trees" != /boot:true ] || : "${kernels_trees:=/dtbs/}"
kernels_trees=$partition${kernels_trees:-/usr/lib/linux-image-}$running_release
if [ -d "$kernels_trees" ]; then tree_folders=$kernels_trees; else kernels_trees=$partition/; fi

place=$config
tree_line='U_BOOT_FDT="%s"'
tree=$(menu_setting U_BOOT_FDT)
overlay_line='U_BOOT_FDT_OVERLAYS="%s"'
folder=$(menu_setting U_BOOT_FDT_OVERLAYS_DIR)
overlay_prefixes=$(extlinux_file "/${folder:-boot/dtbo}")/
listed=$(menu_setting U_BOOT_FDT_OVERLAYS)
overlays=${listed:-$(in_folder)} overlays_as_written=''
# It prefers a folder for one kernel, which the next would not have.
[ ! -d "$partition/${folder:-boot/dtbo}$running_release" ] || room=0
