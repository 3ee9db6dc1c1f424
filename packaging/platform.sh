# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # shared with the loaders, and the scripts that read this
# Functions that identify the board and its boot loader, and read its boot configuration. The caller
# must set $DATADIR to this file's folder.

PATH=$PATH:/usr/sbin:/sbin
RUNNING_TREE=/sys/firmware/devicetree/base

# shellcheck source=packaging/strict.sh
. "$DATADIR/strict.sh"
# shellcheck source=packaging/advice.sh
. "$DATADIR/advice.sh"

running_release=$(uname -r)
running_compatibles=()
[ ! -f $RUNNING_TREE/compatible ] || mapfile -d '' running_compatibles <$RUNNING_TREE/compatible

# board_is COMPATIBLE...: whether the running board is any of these.
board_is() {
	local wanted present
	for wanted; do
		for present in "${running_compatibles[@]}"; do
			# In an overlay, the second stands for every Raspberry Pi.
			case $wanted/$present in
			"$wanted/$wanted" | brcm,bcm2835/raspberrypi,*) return 0 ;;
			esac
		done
	done
	return 1
}

# Sets $marker, $loader, $config and $update from this board's row of the table.
find_row() {
	local text
	while read -r marker text loader config update; do
		case $marker in /*) ;; *) continue ;; esac
		[ "${config:--}" != - ] || config=$marker
		[ -e "$marker" ] || continue
		[ "$text" = - ] || ask grep -q "$text" "$marker" || continue
		[ -n "$update" ] && ! command -v "${update%% *}" >/dev/null || return 0
	done <"$DATADIR/platforms"
}

# Between a tree and its value in $tree_line.
tree_value() { echo "$1"; }
tree_file() { echo "$1"; }

# rows_at PLACE: puts the place and a tab before each line of its input.
rows_at() { place=$1 awk '{ print ENVIRON["place"] "\t" $0 }'; }

# rows_of FILE
rows_of() { lines_of "$1" | rows_at "$1"; }

# A row for each line that the boot loader reads: where the line stands, a tab, and the line.
config_rows() { rows_of "$config"; }

# Reads the board's loader, which may replace tree_value, tree_file, config_rows, the defaults below,
# and the advise_ functions. One that applies overlays defines the like for an entry in
# $overlay_line: overlay_entry FILE, and overlay_files ENTRY, as there may be several copies.
find_platform() {
	find_row
	boot=/boot          # the boot loader's folder
	place=$config       # where a new line goes
	tree_line=          # the format of the line that selects a tree
	tree=               # its value now
	tree_folders=       # where else the board's tree may be
	tree_name=          # the name of its file, if that is known
	obstacle=           # why no merged tree can be used
	overlay_line=       # the format of the line that enables overlays
	overlays=           # its entries now
	overlays_as_written= # that line in the user's own spelling, if the loader knows it
	overlay_prefixes=   # what goes before NAME.dtbo, for each copy of an overlay
	backup_prefixes=    # the same, where the system itself moves such copies
	by_name=            # "yes" if an entry is just the overlay's name
	family=armbian      # the shipped overlays that suit it; these do for any U-Boot
	room=0              # the bytes by which an overlay may grow the tree
	survives_bad_overlay=yes
	caveat=             # what else must be done before the reboot
	# shellcheck source=/dev/null
	. "$DATADIR/loaders/$loader.sh"
	selected=${tree:+$(tree_file "$tree")}
	tree_as_written=$(line_with_tree)
}

# lines_of FILE: without carriage returns and NULs; nothing if there is no such file.
lines_of() { [ ! -f "$1" ] || tr -d '\r\0' <"$1"; }

# setting NAME: its last value in $config.
setting() {
	lines_of "$config" | awk -v start="$1=" '
		index($0, start) == 1 { value = substr($0, length(start) + 1) }
		END { print value }'
}

# The line that selects $tree, in the user's own spelling.
line_with_tree() {
	local text candidate found
	[ -n "$tree_line" ] && [ -n "$tree" ] || return 0
	text=$(config_rows)
	found=$(line "$tree_line" "$tree")
	while IFS= read -r candidate; do
		candidate=${candidate#*$'\t'}
		[[ ! $candidate =~ ^[[:space:]]*[[:alpha:]_]+[=[:space:]]+[\"\']?"$tree"([\"\'[:space:]]|$) ]] ||
			found=$candidate
	done <<<"$text"
	printf '%s\n' "$found"
}

# place_of LINE: the file that holds it, with its section or entry if it has such.
place_of() {
	local text row found=$config
	text=$(config_rows)
	while IFS= read -r row; do
		[[ ! ${row#*$'\t'} =~ ^[[:space:]]*"$1"([[:space:]]|$) ]] || found=${row%%$'\t'*}
	done <<<"$text"
	printf '%s\n' "$found"
}

# put_files [FROM TO]...: replaces no file until all are written, so a full disk changes nothing.
# Each is renamed into place, so a power cut leaves no half file for the next boot.
put_files() {
	local begun=() made=() to folder
	while [ $# != 0 ]; do
		begun+=("$2")
		folder=${2%/*}
		while [ ! -e "$folder" ]; do
			made+=("$folder")
			folder=${folder%/*}
		done
		if ! { mkdir -p "${2%/*}" && cat "$1" >"$2.new" && sync "$2.new"; }; then
			take_back "$2"
		fi
		shift 2
	done
	for to in "${begun[@]}"; do
		mv "$to.new" "$to"
	done
}

# take_back FILE: ends put_files, which could not write that file.
take_back() {
	local folder
	rm -f "${begun[@]/%/.new}"
	for folder in "${made[@]}"; do
		[ ! -d "$folder" ] || find "$folder" -depth -type d -empty -delete
	done
	echo "${0##*/}: could not write $1, so no file was changed" >&2
	exit 1
}

# is_same FILE OTHER: the other may be missing.
is_same() { [ -f "$2" ] && ask cmp -s "$1" "$2"; }
