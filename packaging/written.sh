# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # shared with platform.sh, and the scripts that read this
# The files that etek-overlay writes: where they are, and what they say of themselves.

STATE=/var/lib/etek-leds
KEPT_SOURCES=$STATE/sources
SPARE_OVERLAYS=$STATE/spares

# Nothing else manages this folder. Kernel updates empty those that hold the board's own trees.
tree_home() { echo "$boot/etek-leds"; }

# mark FILE NAME VALUE, and mark_of FILE NAME. All files have the first; release 1.1's no other.
#
#   base      the board's own tree, from which the next merge starts again
#   kernel    the release that was running
#   source    the kept source
#   file      where a merged tree was written
#   replaces  the value that selected a tree before any merged one did; it may be empty
mark() { fdtput -ts "$1" / "etek-overlay,$2" "$3"; }
mark_of() { fdtget -ts "$1" / "etek-overlay,$2" 2>/dev/null; }
is_ours() { mark_of "$1" base >/dev/null; }

# original_of MERGED_TREE: where each kernel has its own folder, in the running one's.
original_of() {
	recorded=$(mark_of "$1" base)
	present=$(echo "$recorded" | sed -E "s,[0-9]+\.[0-9]+[^/]*/,$(uname -r)/,")
	if [ -f "$present" ]; then echo "$present"; else echo "$recorded"; fi
}

# value_to_put_back ORIGINAL: the one with which the board boots its own tree.
value_to_put_back() {
	value=$tree
	! is_ours "$selected" || value=$(mark_of "$selected" replaces) || value=$(tree_value "$1")
	[ -z "$value" ] || [ -f "$(tree_file "$value")" ] || value=$(tree_value "$1")
	echo "$value"
}

# Where a file alone enables an overlay, one that is gone was meant to go, and needs no spare.
keep_spare_overlays() {
	[ -n "$by_name" ] || return 0
	for prefix in $overlay_prefixes; do
		grep -lsF etek-overlay,base "$prefix"*.dtbo | while read -r copy; do
			spare=$SPARE_OVERLAYS/${copy#"$prefix"}
			cmp -s "$copy" "$spare" || put_file "$copy" "$spare"
		done
	done
}
