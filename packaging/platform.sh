# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # shared with the loaders, and the scripts that read this
# Which board this is, and how it boots. $DATADIR is this file's folder.

PATH=$PATH:/usr/sbin:/sbin
RUNNING_TREE=/sys/firmware/devicetree/base

# shellcheck source=packaging/advice.sh
. "$DATADIR/advice.sh"

# board_is COMPATIBLE...: whether the running board is any of these.
board_is() {
	for compatible; do
		grep -qszxF "$compatible" $RUNNING_TREE/compatible && return
		# In an overlay, this one stands for every Raspberry Pi.
		[ "$compatible" = brcm,bcm2835 ] && grep -qsz '^raspberrypi,' $RUNNING_TREE/compatible &&
			return
	done
	return 1
}

# Sets $marker, $loader, $config and $update from this board's row of the table.
find_row() {
	while read -r marker text loader config update; do
		case $marker in /*) ;; *) continue ;; esac
		[ "${config:--}" != - ] || config=$marker
		[ -e "$marker" ] || continue
		[ "$text" = - ] || grep -q "$text" "$marker" || continue
		[ -n "$update" ] && ! command -v "${update%% *}" >/dev/null || return 0
	done <"$DATADIR/platforms"
}

# Between a tree and its value in $tree_line.
tree_value() { echo "$1"; }
tree_file() { echo "$1"; }

# Reads the board's loader, which may replace those two, the defaults below, and the advise_
# functions. One that applies overlays defines the like for an entry in $overlay_line:
# overlay_entry FILE, and overlay_files ENTRY, as there may be several copies.
find_platform() {
	find_row
	boot=/boot          # the boot loader's folder
	place=$config       # where a new line goes
	tree_line=          # the format of the line that selects a tree
	tree=               # its value now
	tree_folders=       # where else the board's tree may be
	overlay_line=       # the format of the line that enables overlays
	overlays=           # its entries now
	overlay_prefixes=   # what goes before NAME.dtbo, for each copy of an overlay
	by_name=            # "yes" if an entry is just the overlay's name
	family=armbian      # the shipped overlays that suit it; these do for any U-Boot
	room=0              # the bytes by which an overlay may grow the tree
	survives_bad_overlay=yes
	caveat=             # what else must be done before the reboot
	# shellcheck source=/dev/null
	. "$DATADIR/loaders/$loader.sh"
	selected=${tree:+$(tree_file "$tree")}
}

# setting NAME: its last value in $config.
setting() { grep -s "^$1=" "$config" | tr -d '\r' | tail -n 1 | cut -d= -f2-; }

# put_file FROM TO: a full disk or a power cut must not leave half a file for the next boot.
put_file() {
	mkdir -p "${2%/*}" && cp "$1" "$2.new" && sync "$2.new" && mv "$2.new" "$2" && return
	rm -f "$2.new"
	return 1
}
