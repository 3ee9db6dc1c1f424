# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Helper functions for the tests of etek-overlay. "says" and "refuses" save its output in ./said.
# They also print it, for a failure to show.

# says LINE ARGUMENT...
says() {
	text=$1
	shift
	etek-overlay "$@" >said
	cat said
	grep -qxF -- "    $text" said
}

# refuses TEXT ARGUMENT...: and says nothing that a shell or Python lets slip.
refuses() {
	text=$1
	shift
	boot_state >before
	if etek-overlay "$@" >said 2>&1; then cat said; false; fi
	cat said
	grep -qF -- "$text" said
	if grep -E ': line [0-9]+: |^Traceback|failed with status' said; then false; fi
	boot_state | diff before -
}

# Edits the boot files as the last advice said.
follow() { /usr/bin/python3 -B "$TESTS/follow.py" <said; }

# warns TEXT ARGUMENT...: but installs.
warns() {
	text=$1
	shift
	etek-overlay "$@" >said 2>warned || { cat warned; false; }
	cat warned
	grep -qF -- "$text" warned
}

overlay() { file=$1; shift; put "$file" '/dts-v1/;' '/plugin/;' "$@"; }

# wired_to FILE CONTROLLER [PROPERTIES]
wired_to() {
	overlay "$1" '#include <dt-bindings/gpio/gpio.h>' '&{/} {' 'panel: chip {' \
		'compatible = "etekmicro,et6218r";' \
		"clk-gpios = <$2 17 GPIO_ACTIVE_HIGH>;" "dio-gpios = <$2 27 GPIO_ACTIVE_HIGH>;" \
		"stb-gpios = <$2 22 GPIO_ACTIVE_LOW>;" "${3:-}" '};' '};'
}

is_wired() {
	is "$(fdtget "$1" /chip stb-gpios)" \
		"$(fdtget "$1" /soc/pins phandle) 22 1"
	dtc -q -o /dev/null "$1"
}

pi() {
	put /boot/firmware/config.txt "$@"
	make_tree /boot/firmware/pi.dtb -@
	boot_with /boot/firmware/pi.dtb
}

armbian() {
	put /boot/armbianEnv.txt fdtfile=vendor/board.dtb
	make_tree /boot/dtb/vendor/board.dtb "$@"
	boot_with /boot/dtb/vendor/board.dtb
}

extlinux() {
	put /boot/extlinux/extlinux.conf "$@"
	touch /boot/Image
	make_tree /boot/dtb/vendor/board.dtb -@
	boot_with /boot/dtb/vendor/board.dtb
}

tv_box() {
	put /boot/uEnv.txt LINUX=/zImage FDT=/dtb/vendor/board.dtb
	make_tree /boot/dtb/vendor/board.dtb
	boot_with /boot/dtb/vendor/board.dtb
}

u_boot_menu() {
	touch /boot/vmlinuz-6.12.0-test
	put /etc/default/u-boot U_BOOT_ROOT=root=/dev/x U_BOOT_FDT_DIR=/dtbs/ "$@"
	make_tree /boot/dtbs/6.12.0-test/vendor/board.dtb -@
	boot_with /boot/dtbs/6.12.0-test/vendor/board.dtb
	platform_script u-boot-update
}

flash_kernel() {
	KERNEL=$(uname -r)
	set_up_flash_kernel
	touch "/boot/vmlinuz-$KERNEL"
	make_tree "/usr/lib/linux-image-$KERNEL/allwinner/board.dtb" -@
	# Only flash-kernel's choice tells the two apart.
	make_tree "/usr/lib/linux-image-$KERNEL/allwinner/twin.dtb" -@
	platform_script flash-kernel
	boot_with /boot/dtb
}

# merged_by_1_2 FILE BASE VALUE_TO_PUT_BACK: with that release's marks, and a property "earlier".
merged_by_1_2() {
	install -D "$2" "$1"
	fdtput -ts "$1" / earlier yes
	fdtput -ts "$1" / etek-overlay,base "$2"
	fdtput -ts "$1" / etek-overlay,kernel "$(uname -r)"
	fdtput -ts "$1" / etek-overlay,source /var/lib/etek-leds/sources/mine.dtso
	fdtput -ts "$1" / etek-overlay,file "$1"
	fdtput -ts "$1" / etek-overlay,replaces "$3"
}

# installed_whole SOURCE INSTALLED [CPP OPTION]...: it is what plain cpp and dtc make of the
# source, but for our marks.
installed_whole() {
	plain=$1
	cp "$2" unmarked.dtbo
	shift 2
	cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp -I /usr/src/linux-headers-test/include \
		"$@" -o plain.dts "$plain"
	dtc -q -@ -i "$(dirname "$plain")" -O dtb -o plain.dtbo plain.dts
	fdtput -d unmarked.dtbo / etek-overlay,base etek-overlay,kernel etek-overlay,source
	for blob in plain unmarked; do dtc -q -I dtb -O dts -o $blob.seen $blob.dtbo; done
	diff plain.seen unmarked.seen
}
