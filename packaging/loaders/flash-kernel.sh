# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # see find_platform
# Support for boards that use flash-kernel. A device tree in flash-kernel's own folder overrides the
# kernel's tree of the same name.

advise_tree() {
	advise_line Run: "sudo cp $1 $marker/${1##*/}"
	printf "\nTo return to the board's own tree, delete that second file.\n"
}
advise_tree_off() { advise_line Run: "sudo rm $(quoted "$tree")"; }

# It overwrites the files in /boot/dtbs with our copy, so only these stay the vendor's.
tree_folders="/usr/lib/linux-image-$running_release /usr/lib/modules/$running_release/dtb"
if [ -L "/boot/dtb-$running_release" ]; then
	tree_name=$(readlink "/boot/dtb-$running_release")
	tree_name=${tree_name##*/}
fi

for file in "$marker"/*.dtb; do
	if ask grep -q etek-overlay, "$file"; then
		tree=$file
	elif [ "${file##*/}" = "$tree_name" ]; then
		obstacle="a merged tree would replace your own $file.
Move that file to another folder, and name it with --tree."
	fi
done
