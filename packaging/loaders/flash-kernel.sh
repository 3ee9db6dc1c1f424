# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # see find_platform
# flash-kernel, which prefers a tree in its own folder to the kernel's of the same name.

advise_tree() {
	advise_line Run: "sudo cp $1 $marker/${1##*/}"
	printf "\nTo return to the board's own tree, delete that second file.\n"
}
advise_tree_off() { advise_line Run: "sudo rm $tree"; }

tree=$(grep -ls etek-overlay, "$marker"/*.dtb | head -n 1)
