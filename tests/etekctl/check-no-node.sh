# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # the helpers set $panel, $chip and their kin
# Tests etekctl check on a board whose device tree has no ETEK panel. conftest.py builds that tree
# by replacing the shipped overlays with empty ones.

# shellcheck source=tests/etekctl/check-common.sh
. "$TESTS/etekctl/check-common.sh"

NO_NODE='the running device tree has no node of ours'
SECRETS='root=UUID=5ec2e7 ip=192.0.2.7 et614x.force=1'

# The maker's USB-C controller.
overlay typec <<EOF
&i2c1 { #address-cells = <1>; #size-cells = <0>;
	typec@4e { compatible = "etekmicro,et7304"; reg = <0x4e>; }; };
EOF

# boots_by FILE LINE...
boots_by() {
	local file="$1"
	shift
	[ ! -d /boot ] || umount /boot
	mkdir -p /boot
	mount -t tmpfs none /boot
	mkdir -p "${file%/*}"
	printf '%b\n' "$@" >"$file"
}

unknown_loader() {
	exists /sys/firmware/devicetree/base/socket-typec/i2c/typec@4e
	names "$NO_NODE" 'this boot loader is unknown'
	lacks /tmp/out et7304
	ends_with 1 -p front
	says "$NO_NODE"
	refuses "'sudo etekctl check'" etekctl list
}
check 'no node, but another part of the maker' unknown_loader

raspberry_pi() {
	boots_by /boot/firmware/config.txt 'dtoverlay=vc4-kms-v3d' '[0x5ec2e7]' '#dtoverlay=et6143'
	names 'set up in /boot/firmware/config.txt' 'add what'
	says '/boot/firmware/config.txt:3: #dtoverlay=et6143'

	echo 'include more.txt' >>/boot/firmware/config.txt
	printf 'include more.txt\r\ndtoverlay=et6144,addr=0x33\r\n' >/boot/firmware/more.txt
	names 'set up in /boot/firmware/config.txt' 'is for this board; then reboot'
	grep -qx '  /boot/firmware/more.txt:2: dtoverlay=et6144,addr=0x33' /tmp/out
	lacks /tmp/out vc4
	lacks /tmp/out 5ec2e7

	chmod 600 /boot/firmware/config.txt
	without_root
	names "$NO_NODE" ''
	says 'Not seen: /boot/firmware/config.txt, which needs root'
}
check "a Raspberry Pi's lines" raspberry_pi

generated_file() {
	boots_by /boot/extlinux/extlinux.conf '# by u-boot-update' "\tappend $SECRETS" \
		'\tfdtoverlays /boot/dtbo/front-mapped.dtbo'
	names 'set up in /boot/extlinux/extlinux.conf' 'add what'

	mkdir -p /var/lib/etek-leds/sources
	touch /usr/sbin/u-boot-update /var/lib/etek-leds/sources/front-mapped.dtso
	names 'set up in /etc/default/u-boot' "run 'sudo u-boot-update', and reboot"
	says 'extlinux.conf:3: fdtoverlays /boot/dtbo/front-mapped.dtbo'
	lacks /tmp/out 5ec2e7
}
check "a file that a command writes, and an overlay of the user's" generated_file

every_line() {
	boots_by /boot/uEnv.txt "APPEND=$SECRETS" 'ethaddr=02:5e:c2:e7:00:01' \
		'loadfdt=tftp 192.0.2.7:et6144.dtb' "$(cat /boot-lines)"
	hostname secret-host
	names 'set up in /boot/uEnv.txt' ''
	at_least "$(wc -l </boot-lines)" 9
	is "$(sed -n 's|^  /boot/uEnv.txt:[0-9]*: ||p' /tmp/out)" "$(cat /boot-lines)"
	for secret in 5ec2e7 192.0.2.7 02:5e secret-host; do lacks /tmp/out $secret; done
}
check "each loader's lines are shown, and no address" every_line

# As on a PC with a USB adapter.
named_device() {
	prepare typec et6143
	board plug
	mount -t tmpfs none /sys/firmware
	mount -t tmpfs none /proc
	names 'no device tree' new_device
	umount /proc /sys/firmware

	echo et6143 0x32 >"/sys/bus/i2c/devices/i2c-$(state bus "$socket")/new_device"
	names 'the module et614x is not loaded' 'modprobe et614x'
	modprobe et614x
	is_well -p et6143
	says 'et6143: et6143 at 0-0032' 'Confirmed: 0x32: a soft reset'
}
check 'a device that was added by its name' named_device
