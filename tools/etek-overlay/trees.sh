# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # etek-overlay and find_platform set the rest
# Functions that read the running device tree, and find the board's original .dtb file.

# Without any padding, which U-Boot drops: off_dt_strings plus size_dt_strings.
tree_size() {
	local text header
	text=$(od -An -tu4 --endian=big -w36 -N36 "$1")
	read -ra header <<<"$text"
	echo $((header[3] + header[8]))
}

# read_running_tree FILE
read_running_tree() {
	[ -f "$RUNNING_TREE/compatible" ] ||
		die "this machine did not boot with a device tree." \
			"To check an overlay for a board: etek-overlay --check --tree BOARD.dtb $(quoted "$source")"
	# Vendors' trees often have faults that dtc would refuse.
	dtc -qqq -f -I fs -O dtb -o "$1" "$RUNNING_TREE" 2>"$work/dtc.log" ||
		die "cannot read $RUNNING_TREE:" "$(cat "$work/dtc.log")"
}

# Sets $boards to the compatibles by which an overlay may name this board.
read_boards() {
	boards=$(fdtget "$running" / compatible)
	# In an overlay, this one stands for every Raspberry Pi.
	case " $boards" in *" raspberrypi,"*) boards="$boards brcm,bcm2835" ;; esac
}

# Keeps those of $candidates whose root has the running tree's value of a property.
keep_as_running() {
	local wanted file value alike=()
	wanted=$(fdtget -d '' "$running" / "$1")
	for file in "${candidates[@]}"; do
		value=$(ask quietly fdtget "$file" / "$1" || true)
		[ "$value" != "$wanted" ] || is_ours "$file" || alike+=("$file")
	done
	candidates=("${alike[@]}")
}

# search FOLDER: print the board's tree, if exactly one file there can be it.
search() {
	local file files=() found candidates
	for file in "$1"/{,*/,*/*/}*.dtb; do
		[ -L "$file" ] || [ "${file##*/}" != "${tree_name:-${file##*/}}" ] || files+=("$file")
	done
	[ ${#files[@]} != 0 ] || return 0
	found=$(ask grep -lF "${running_compatibles[0]}" "${files[@]}" || true)
	[ -n "$found" ] || return 0

	mapfile -t candidates <<<"$found"
	keep_as_running compatible
	[ ${#candidates[@]} = 1 ] || keep_as_running model
	[ ${#candidates[@]} != 1 ] || echo "${candidates[0]}"
}

# Replaces $original, a merged tree, with the one that it was made from. If that file has been
# overwritten, or is an earlier kernel's, it only tells the name to search for.
go_back_to_base() {
	local made_for
	made_for=$(mark_of "$original" kernel)
	original=$(original_of "$original")
	tree_name=${original##*/}
	if is_ours "$original" ||
		[[ -n $made_for && $made_for != "$running_release" && $original == *"$made_for"/* ]]; then
		original=''
	fi
}

# Sets $original to the board's tree as its vendor made it, or to nothing.
find_original() {
	local folder
	if [ -n "$original" ]; then
		board_is "${board%% *}" ||
			die "$original is for $board, but this board is ${running_compatibles[*]}"
		original=$(realpath -s "$original")
	else
		original=$selected
	fi
	! is_ours "$original" || go_back_to_base

	for folder in $tree_folders /boot/dtb "/boot/dtbs/$running_release" \
		"/usr/lib/linux-image-$running_release" "/usr/lib/modules/$running_release/dtb"; do
		[ ! -f "$original" ] || return 0
		original=$(search "$folder")
	done
}

need_original() {
	[ -n "$original" ] ||
		die "cannot tell which .dtb file this board boots with. Name it with --tree."
}
