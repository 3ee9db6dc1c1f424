# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # shared with platform.sh, and the scripts that read this
# Says where etek-overlay keeps the files that it writes. Each file records its origin in device
# tree properties, called marks, which the functions here write and read.

STATE=/var/lib/etek-leds
KEPT_SOURCES=$STATE/sources
SPARE_OVERLAYS=$STATE/spares

# Nothing else manages this folder. Kernel updates empty those that hold the board's own trees.
tree_home() { echo "$boot/etek-leds"; }

# mark FILE NAME VALUE, has_mark FILE NAME, and mark_of FILE NAME, which prints nothing if it is
# missing. All files have the first mark, but a stored one may lack any of the others.
#
#   base      the board's own tree, from which the next merge starts again
#   kernel    the release that was running
#   source    the kept source
#   file      where a merged tree was written
#   replaces  the value that selected the board's own tree before any merge; it may be empty
#   line      the whole line that the user had then; it may be empty
mark() { fdtput -ts "$1" / "etek-overlay,$2" "$3"; }
has_mark() { [ -f "$1" ] && ask quietly fdtget "$1" / "etek-overlay,$2" >/dev/null; }
mark_of() { fdtget -ts -d '' "$1" / "etek-overlay,$2"; }
is_ours() { has_mark "$1" base; }

# original_of MERGED_TREE: where each kernel has its own folder, in the running one's.
original_of() {
	local recorded present
	recorded=$(mark_of "$1" base)
	present=$(sed -E "s,[0-9]+\.[0-9]+[^/]*/,$running_release/," <<<"$recorded")
	if [ -f "$present" ]; then echo "$present"; else echo "$recorded"; fi
}

# Whether the line names a merged tree that has been deleted since.
selects_lost_copy() {
	[ ! -f "$selected" ] &&
		[[ $tree == *etek-leds/* || -e $RUNNING_TREE/etek-overlay,base ]]
}

# find_way_back ORIGINAL: sets $put_back_line to the line with which the board boots its own
# tree, and $put_back to the value in it, if that is known to name a file.
find_way_back() {
	local file
	if has_mark "$selected" replaces; then
		put_back=$(mark_of "$selected" replaces)
		put_back_line=$(mark_of "$selected" line)
		file=$(tree_file "$put_back")
		# The mark names no file if a kernel update has moved the tree, or if it is wrong.
		[ -z "$put_back" ] || [ -f "$file" ] || put_back=$(tree_value "$1") put_back_line=''
	elif is_ours "$selected" || { [ -n "$tree" ] && selects_lost_copy; }; then
		put_back=$(tree_value "$1") put_back_line=''
	else
		put_back=$tree put_back_line=$tree_as_written
		[ -f "$selected" ] || put_back=''
	fi
	[ -n "$put_back_line" ] || put_back_line=$(line "$tree_line" "$put_back")
}
