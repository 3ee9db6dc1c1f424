# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# In the sandbox, makes /boot and /sys/firmware look like those of a board.

TREE=/sys/firmware/devicetree/base

bare_board() {
	find /boot /sys/firmware -mindepth 1 -delete
	rm -rf /etc/armbian-release /etc/ophub-release /etc/flash-kernel /etc/default/u-boot \
		/var/lib/etek-leds /usr/lib/linux-image-* /run/commands/* installed \
		/lib/modules/* /var/lib/dkms/etek-leds
	mkdir /boot/firmware
}

# put FILE [LINE]...
put() {
	mkdir -p "$(dirname "$1")"
	file=$1
	shift
	printf '%s\n' "$@" >"$file"
}

# board_is COMPATIBLE...
board_is() {
	mkdir -p $TREE
	printf '%s\0' "$@" >$TREE/compatible
}

# make_tree FILE [DTC OPTION]...
make_tree() {
	mkdir -p "$(dirname "$1")"
	dtc -q -o "$@" "$TESTS/board.dts"
}

# command_is NAME SCRIPT: until the next bare_board.
command_is() {
	put "/run/commands/$1" '#!/bin/sh' "$2"
	chmod +x "/run/commands/$1"
}

# kernel_tree FILE: the tree that $KERNEL has for $BOARD.
kernel_tree() {
	make_tree "$1" -@
	# shellcheck disable=SC2086 # a list of words
	fdtput -ts "$1" / compatible $BOARD
	fdtput -ts "$1" / kernel "$KERNEL"
}

# other_overlay FILE
other_overlay() {
	mkdir -p "$(dirname "$1")"
	echo '/dts-v1/; /plugin/; &{/} { other; };' | dtc -q -O dtb -o "$1"
}

# platform_script COMMAND...: one that tells of its progress on standard error.
platform_script() { "$@" 2>&1; }

run_hook() {
	touch hook-ran
	[ ! -e installed ] || /etc/kernel/postinst.d/zz-etek-leds "$KERNEL" 2>hook-said
	# A hook has only standard error to speak on, so any line may be news or a fault.
	[ -e installed ] || return 0
	cat hook-said
	! grep -E ': line [0-9]+: |failed with status|could not' hook-said
}

# The real flash-kernel, for a board that its database does not have.
set_up_flash_kernel() {
	cp -R /usr/share/flash-kernel/etc/flash-kernel /etc
	put /etc/flash-kernel/machine 'Test board'
	put /etc/flash-kernel/db 'Machine: Test board' 'DTB-Id: allwinner/board.dtb' ''
}

# boot_with FILE [OVERLAY]: as the kernel would show that tree.
boot_with() {
	[ "$1" = booted.dtb ] || cp "$1" booted.dtb
	[ -z "${2:-}" ] || fdtoverlay -i booted.dtb -o booted.dtb "$2"
	/usr/bin/python3 -B "$TESTS/show_tree.py" booted.dtb
}

# Every file in /boot, with its checksum.
boot_state() { (find /boot && find /boot -type f -exec sha256sum {} +) | sort; }

# is SEEN EXPECTED
is() {
	[ "$1" != "$2" ] || return 0
	echo "expected '$2', got '$1'"
	return 1
}
