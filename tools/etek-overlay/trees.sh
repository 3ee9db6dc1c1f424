# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154 # etek-overlay and find_platform set the rest
# The running device tree, the file that it came from, and the tree that an overlay makes of it.

# header_word FILE OFFSET
header_word() { od -An -tu4 --endian=big -j"$2" -N4 "$1"; }
# Without any padding, which U-Boot drops: off_dt_strings plus size_dt_strings.
tree_size() { echo $(($(header_word "$1" 12) + $(header_word "$1" 32))); }

# read_running_tree FILE
read_running_tree() {
	[ -f "$RUNNING_TREE/compatible" ] ||
		die "this machine did not boot with a device tree." \
			"To check an overlay for a board: etek-overlay --check --tree BOARD.dtb $source"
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

# as_running PROPERTY: of the files named on standard input, those whose root has the same value.
as_running() {
	value=$(fdtget -d '' "$running" / "$1")
	while read -r file; do
		[ "$(fdtget "$file" / "$1" 2>/dev/null)" != "$value" ] || is_ours "$file" || echo "$file"
	done
}

# search FOLDER: print the board's tree, if exactly one file there can be it.
search() {
	board=$(head -zn 1 "$RUNNING_TREE/compatible" | tr -d '\0')
	found=$(find -H "$1" -maxdepth 3 -type f -name '*.dtb' -exec grep -lF "$board" {} + 2>/dev/null |
		as_running compatible)
	[ "$(echo "$found" | wc -l)" = 1 ] || found=$(echo "$found" | as_running model)
	[ "$(echo "$found" | wc -l)" != 1 ] || echo "$found"
}

# Sets $original to the board's tree as its vendor made it, or to nothing.
find_original() {
	if [ -n "$original" ]; then
		board_is "${board%% *}" ||
			die "$original is for $board, but this board is $(fdtget "$running" / compatible)"
		original=$(realpath -s "$original")
	else
		original=$selected
	fi
	! is_ours "$original" || original=$(original_of "$original")

	for folder in $tree_folders /boot/dtb "/boot/dtbs/$(uname -r)" \
		"/usr/lib/linux-image-$(uname -r)"; do
		[ ! -f "$original" ] || return 0
		original=$(search "$folder")
	done
}

need_original() {
	[ -n "$original" ] ||
		die "cannot tell which .dtb file this board boots with. Name it with --tree."
}
