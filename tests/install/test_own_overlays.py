# SPDX-License-Identifier: GPL-2.0-only
"""Tests etek-overlay with a user's own overlays, on each kind of board."""

import pytest

from .setups import SETUP

CHECKS = {
    "a Raspberry Pi gets the overlay, and config.txt stays": """
        pi dtparam=audio=on
        says dtoverlay=mine mine.dtso
        tail -n 1 said | grep 'sudo etekctl check'
        is "$(cat /boot/firmware/config.txt)" dtparam=audio=on
        boot_with /boot/firmware/pi.dtb /boot/firmware/overlays/mine.dtbo
        is_wired booted.dtb""",
    "Fedora is told how to boot the firmware's tree": """
        pi
        mv /boot/firmware /boot/efi
        ln -s dtb-6.12.0 /boot/dtb
        says dtoverlay=mine mine.dtso
        grep FirmwareDT said""",
    "os_prefix and flash-kernel are honoured": """
        pi os_prefix=current/
        put /boot/firmware/current/overlays/README
        mkdir -p /etc/flash-kernel/dtbs
        says dtoverlay=mine mine.dtso
        cmp /boot/firmware/current/overlays/mine.dtbo \
            /etc/flash-kernel/dtbs/overlays/mine.dtbo
        says device_tree=/etek-leds/mine/pi.dtb --merge mine.dtso""",
    "a Raspberry Pi without labels gets a merged tree": """
        pi
        make_tree /boot/firmware/pi.dtb
        boot_with /boot/firmware/pi.dtb
        says device_tree=etek-leds/by-path/pi.dtb by-path.dtso
        is_wired /boot/firmware/etek-leds/by-path/pi.dtb""",
    "copies of our examples compile anywhere, with the user's includes": """
        pi
        board_is raspberrypi,4-model-b brcm,bcm2711
        examples=$DATA/overlays/source
        put 'my dir/more.dtsi' '#include "../et6218r-panel.dtsi"'
        cp $examples/et6218r-clock.dtso 'my dir/copy.dtso'
        says dtoverlay=copy 'my dir/copy.dtso'
        (cat mine.dtso; echo '#include "more.dtsi"') >'my dir/keys.dtso'
        says dtoverlay=keys 'my dir/keys.dtso'
        boot_with /boot/firmware/pi.dtb /boot/firmware/overlays/keys.dtbo
        test -s $TREE/chip/linux,keymap""",
    "only its own files are replaced": """
        pi
        says dtoverlay=mine mine.dtso
        wired_to mine.dtso '&gpio' 'label = "second";'
        says dtoverlay=mine mine.dtso
        grep -q second /boot/firmware/overlays/mine.dtbo
        echo firmware >/boot/firmware/overlays/mine.dtbo
        refuses 'another name' mine.dtso""",
    "Armbian gets the overlay, with a label for a path": """
        armbian -@
        says user_overlays=by-path by-path.dtso
        fdtget /boot/overlay-user/by-path.dtbo /__fixups__ gpio
        boot_with booted.dtb /boot/overlay-user/by-path.dtbo
        is_wired booted.dtb""",
    "a boot script that applies no overlays gets a merged tree": """
        armbian -@
        put /boot/boot.scr 'env import armbianEnv.txt'
        says fdtfile=../etek-leds/mine/board.dtb mine.dtso
        is_wired $COPIES/mine/board.dtb""",
    "one source may include another, and have a byte-order mark": """
        armbian -@
        printf '\\357\\273\\277' | tee first.dtso >second.dtso
        cat mine.dtso >>first.dtso
        echo '#include "second.dtso"' >>first.dtso
        number=$(fdtget -tx booted.dtb /soc/banked-pins phandle)
        echo "/dts-v1/; /plugin/;
            &{/} { second { gpios = <0x$number /* /soc/banked-pins */
                1 2 0>; }; };
            " >>second.dtso
        says user_overlays=first first.dtso
        fdtget /boot/overlay-user/first.dtbo /__fixups__ pio
        boot_with booted.dtb /boot/overlay-user/first.dtbo
        is_wired booted.dtb
        test -d $TREE/second""",
    "an overlay of release 1.1 is put back too": """
        pi dtoverlay=old
        other_overlay /boot/firmware/overlays/old.dtbo
        fdtput -ts /boot/firmware/overlays/old.dtbo / etek-overlay,base ''
        $DATA/own-files 6.1.0
        mv /boot/firmware/overlays gone
        $DATA/own-files 6.2.0
        diff -r gone /boot/firmware/overlays
        rm -r gone""",
    "a tree of release 1.1 is put back, and removal names the original": """
        pi device_tree=pi-mine.dtb
        cp booted.dtb old.dtb
        fdtput -ts old.dtb / etek-overlay,base /boot/firmware/pi.dtb
        cp old.dtb /boot/firmware/pi-mine.dtb
        $DATA/own-files 6.1.0
        rm /boot/firmware/pi-mine.dtb
        $DATA/own-files 6.2.0
        $DATA/boot-overlays remove |
            grep -x '    device_tree=pi.dtb'
        cmp old.dtb /boot/firmware/pi-mine.dtb""",
    "the line stays if the board's own tree is gone": """
        tv_box
        says FDT=/etek-leds/by-path/board.dtb by-path.dtso
        put /boot/uEnv.txt FDT=/etek-leds/by-path/board.dtb
        rm -r /boot/dtb
        $DATA/boot-overlays remove | grep 'keep this'""",
    "extlinux gets the overlay, by the path that its entry uses": """
        extlinux 'label A' ' kernel /boot/Image' ' fdtdir /boot/dtb/'
        says 'fdtoverlays /boot/overlay-user/mine.dtbo' mine.dtso
        extlinux 'LABEL A' ' LINUX /Image' ' FDT /dtb/vendor/board.dtb'
        says 'fdtoverlays /overlay-user/mine.dtbo' mine.dtso
        extlinux 'label A' ' kernel ../Image' ' fdtdir ../dtb'
        says 'fdtoverlays ../overlay-user/mine.dtbo' mine.dtso
        boot_with booted.dtb /boot/overlay-user/mine.dtbo
        is_wired booted.dtb""",
    "extlinux's default entry names the tree": """
        extlinux 'default B' 'label A' ' kernel /Image' ' fdt /dtb/a.dtb' \
            'label B' ' kernel /Image' ' fdt /dtb/b.dtb'
        make_tree /boot/dtb/a.dtb -@
        make_tree /boot/dtb/b.dtb -@
        says 'fdt /etek-leds/mine/b.dtb' --merge mine.dtso""",
    "an overlay too large for extlinux is merged": """
        extlinux 'label A' ' kernel /Image' ' fdt /dtb/vendor/board.dtb'
        make_tree /boot/dtb/vendor/board.dtb -@ --pad 16384
        cp mine.dtso large.dtso
        echo "&{/} { cells = <$(seq -s ' ' 2100)>; };" >>large.dtso
        says 'fdt /etek-leds/large/board.dtb' large.dtso""",
    "an overlay that needs the one it replaces is noticed": """
        extlinux 'label A' ' kernel /Image' ' fdt /dtb/vendor/board.dtb'
        says 'fdtoverlays /overlay-user/mine.dtbo' mine.dtso
        boot_with booted.dtb /boot/overlay-user/mine.dtbo
        overlay second.dtso '&panel { label = "x"; };'
        refuses 'lacks &panel' second.dtso
        mv /boot/extlinux/extlinux.conf /boot/armbianEnv.txt
        says user_overlays=second second.dtso
        grep 'another overlay' said""",
    "the list that release 1.1 gave u-boot-update goes, for rsetup": """
        u_boot_menu 'U_BOOT_FDT_OVERLAYS="x.dtbo etek/mine.dtbo"'
        put /boot/boot/dtbo/x.dtbo
        says 'U_BOOT_FDT_OVERLAYS="x.dtbo etek/mine.dtbo"' mine.dtso
        grep 'Take this line out' said
        cd /boot/boot/dtbo
        fdtget mine.dtbo /metadata title | grep mine
        fdtget mine.dtbo /metadata description | grep sources/mine.dtso
        mv mine.dtbo mine.dtbo.disabled
        etek-overlay /run/scratch/mine.dtso
        is "$(echo *)" 'mine.dtbo x.dtbo'""",
    "a TV box gets a merged tree, and the line to put back": """
        tv_box
        boot_state >before
        says FDT=/etek-leds/by-path/board.dtb by-path.dtso
        is_wired $COPIES/by-path/board.dtb
        grep -A2 'put back' said | grep -x '    FDT=/dtb/vendor/board.dtb'
        boot_state | grep -v etek-leds | diff before -""",
    "ophub's boxes are warned of armbian-install": """
        tv_box
        says FDT=/etek-leds/by-path/board.dtb by-path.dtso
        if grep armbian-install said; then false; fi
        touch /etc/ophub-release
        says FDT=/etek-leds/by-path/board.dtb by-path.dtso
        grep 'before you run armbian-install' said""",
    "a line that names no file we can find is put back as it was": """
        armbian -@
        put /boot/armbianEnv.txt fdtfile=elsewhere/board.dtb
        etek-overlay --merge mine.dtso >said 2>warned
        grep 'warning: .* names elsewhere/board.dtb, but there is no' warned
        grep -A2 'put back' said | grep -x '    fdtfile=elsewhere/board.dtb'
        put /boot/armbianEnv.txt fdtfile=../etek-leds/mine/board.dtb
        says fdtfile=elsewhere/board.dtb --merge mine.dtso
        $DATA/boot-overlays remove >said
        grep -x '    fdtfile=elsewhere/board.dtb' said
        rm -r $COPIES
        says fdtfile=vendor/board.dtb --merge mine.dtso""",
    "the wrong line that release 1.2 kept for a BeikeYun is mended": """
        armbian -@
        put /boot/boot.scr armbianEnv.txt 'load ${prefix}/${fdtfile}'
        put /boot/armbianEnv.txt fdtfile=../etek-leds/mine/board.dtb
        merged_by_1_2 $COPIES/mine/board.dtb /boot/dtb/vendor/board.dtb \
            vendor/board.dtb
        $DATA/boot-overlays remove >said
        grep -x '    fdtfile=/dtb/vendor/board.dtb' said
        says fdtfile=/dtb/vendor/board.dtb mine.dtso""",
    "a base that flash-kernel overwrote after release 1.2 is not used": """
        flash_kernel
        flashed=/boot/dtbs/$KERNEL/allwinner/board.dtb
        merged_by_1_2 /etc/flash-kernel/dtbs/board.dtb $flashed ''
        platform_script flash-kernel
        boot_with $flashed
        etek-overlay mine.dtso >said
        grep -x /usr/lib/linux-image-$KERNEL/allwinner/board.dtb. said
        is "$(fdtget -d gone $COPIES/mine/board.dtb / earlier)" gone""",
    "an earlier kernel's tree is no base": """
        tv_box
        make_tree /boot/dtbs/6.1.0-old/board.dtb
        merged_by_1_2 $COPIES/by-path/board.dtb \
            /boot/dtbs/6.1.0-old/board.dtb /dtbs/6.1.0-old/board.dtb
        fdtput -ts $COPIES/by-path/board.dtb / etek-overlay,kernel 6.1.0-old
        put /boot/uEnv.txt FDT=/etek-leds/by-path/board.dtb
        etek-overlay by-path.dtso >said
        grep -x /boot/dtb/vendor/board.dtb. said
        fdtput -ts $COPIES/by-path/board.dtb / etek-overlay,kernel 6.1.0-old
        fdtput -ts $COPIES/by-path/board.dtb / etek-overlay,base \
            /boot/dtbs/6.1.0-old/board.dtb
        rm -r /boot/dtb
        refuses --tree by-path.dtso""",
    "the user's own tree for flash-kernel is not replaced": """
        flash_kernel
        make_tree /etc/flash-kernel/dtbs/board.dtb -@
        refuses 'would replace your own /etc/flash-kernel/dtbs' mine.dtso
        mv /etc/flash-kernel/dtbs/board.dtb .
        etek-overlay --tree board.dtb mine.dtso""",
    "a mapped overlay replaces the first, even after the phandles moved": """
        tv_box
        wired_to first.dtso '&{/soc/pins}' 'label = "first";'
        says FDT=/etek-leds/first/board.dtb first.dtso
        put /boot/uEnv.txt FDT=/etek-leds/first/board.dtb
        boot_with $COPIES/first/board.dtb
        test ! -e $TREE/__symbols__
        number=$(fdtget -tx booted.dtb /soc/pins phandle)
        wired_to mapped.dtso "0x$number /* /soc/pins */"
        fdtput -tx /boot/dtb/vendor/board.dtb /soc/i2c phandle $number
        says FDT=/etek-leds/mapped/board.dtb mapped.dtso
        is_wired $COPIES/mapped/board.dtb
        is "$(fdtget -d none $COPIES/mapped/board.dtb /chip label)" none
        """,
    "the board's tree is found among others, or asked for": """
        make_tree /boot/dtb/board.dtb -@
        make_tree /boot/dtb/variant.dtb -@
        boot_with /boot/dtb/board.dtb
        refuses --tree mine.dtso
        etek-overlay --tree /boot/dtb/variant.dtb mine.dtso
        is_wired $COPIES/mine/variant.dtb
        fdtput -ts /boot/dtb/variant.dtb / model Variant
        etek-overlay mine.dtso | grep 'Have your boot loader'
        is_wired $COPIES/mine/board.dtb
        boot_with $COPIES/mine/board.dtb
        $DATA/boot-overlays remove |
            grep "in place of $COPIES/mine/board.dtb"
        fdtput -ts /boot/dtb/variant.dtb / compatible test,other
        refuses 'is for test,other' --tree /boot/dtb/variant.dtb mine.dtso""",
    "a bad overlay is explained, and changes nothing": """
        armbian -@
        overlay bad.dtso '&i2c9 { };' '&{/nowhere} { };'
        refuses 'lacks &i2c9 /nowhere' bad.dtso
        overlay bad.dtso '#include <dt-bindings/gpio/gpio.h>' '&i2c1 { oops };'
        refuses bad.dtso:4 bad.dtso
        overlay bad.dtso '#include "absent.dtsi"'
        refuses absent.dtsi bad.dtso
        overlay bad.dtso '/include/ "absent.dtsi"'
        refuses 'includes absent.dtsi, which is not there' bad.dtso
        put loop.dtsi '/include/ "loop.dtsi"'
        overlay bad.dtso '/include/ "loop.dtsi"'
        refuses 'without end' bad.dtso
        put inner.dtsi '' '&i2c1 { oops };'
        overlay bad.dtso '/include/ "inner.dtsi"'
        refuses inner.dtsi:2 bad.dtso
        overlay bad.dtso '/ { compatible = "test,other"; };' '&i2c1 { };'
        refuses 'is for test,other' bad.dtso
        overlay bad.dtso '/ { compatible = ""; };' '&i2c1 { };'
        refuses 'is for no board' bad.dtso
        overlay bad.dtso '&i2c1 { a = /incbin/("bad.dtso", 1); };'
        refuses 'offset and size are not two numbers' bad.dtso
        overlay bad.dtso '/ { fragment@0 { target = <99>;' \\
            '__overlay__ { }; }; };'
        refuses "does not apply to the board's tree" bad.dtso
        put bad.dtso '/dts-v1/;' '/ { chip { }; };'
        refuses 'is no overlay' bad.dtso
        bare_board
        tv_box
        refuses 'name nodes by path' mine.dtso""",
    "a node without a label is named by its phandle, if it has one": """
        armbian -@
        fdtput -d /boot/dtb/vendor/board.dtb /__symbols__ gpio
        boot_with /boot/dtb/vendor/board.dtb
        stops 0 '/soc/pins has no label: run this again' \\
            etek-overlay by-path.dtso
        boot_with booted.dtb /boot/overlay-user/by-path.dtbo
        is_wired booted.dtb
        overlay bad.dtso '&i2c1 { other = <&{/spi}>; };'
        refuses 'neither a label nor a phandle' bad.dtso""",
    "a damaged tree is named, and changes nothing": """
        armbian -@
        board=/boot/dtb/vendor/board.dtb
        # The tokens end with that for the root's end, and 9 for their own.
        set -- $(od -An -tu4 --endian=big -N40 $board)
        printf '\\11' | dd of=$board bs=1 seek=$(($3 + ${10} - 5)) \\
            conv=notrunc status=none
        refuses 'is no device tree: a node does not end' --merge mine.dtso
        cp mine.dtso $board
        refuses 'is no device tree: wrong magic number' --merge mine.dtso""",
    "what this machine lacks is named, and nothing changes": """
        armbian -@
        hide /usr/src/linux-headers-test
        refuses "install the kernel's headers" mine.dtso
        overlay plain.dtso '&i2c1 { };'
        hide $DATA/etek-overlay/etekmicro,*.yaml
        refuses 'the bindings are missing' plain.dtso
        hide /usr/lib/python3/dist-packages/yaml
        refuses 'Install python3-yaml' plain.dtso
        hide /usr/bin/fdtoverlay
        refuses 'fdtoverlay is missing' plain.dtso""",
    "a program that fails is explained, and nothing changes": """
        tv_box
        command_is fdtput 'exit 1'
        refuses 'fdtput failed' by-path.dtso
        command_is dtc 'echo no memory >&2; exit 1'
        refuses "cannot read $TREE" by-path.dtso
        grep -x 'no memory' said
        command_is readlink 'exit 1'
        if etek-overlay by-path.dtso 2>said; then false; fi
        grep 'cannot tell where it is installed' said""",
    "a bad command is explained, and changes nothing": """
        refuses 'did not boot with a device tree' mine.dtso
        armbian -@
        refuses Usage
        refuses 'unknown option' --force mine.dtso
        refuses 'needs a file' mine.dtso --tree
        refuses 'one file at a time' mine.dtso by-path.dtso
        refuses 'no such file' absent.dtso
        iconv -t UTF-16 mine.dtso >wide.dtso
        refuses UTF-8 wide.dtso
        refuses 'ends in .dtso' booted.dtb
        cp mine.dtso 'a,b.dtso'
        refuses rename a,b.dtso
        setpriv --reuid=65534 etek-overlay mine.dtso 2>&1 |
            grep 'sudo etek-overlay mine.dtso'""",
    "--check needs no root, writes nothing, and fails if an install would": """
        pi
        check() { setpriv --reuid=65534 etek-overlay --check "$@"; }
        boot_state >before
        check mine.dtso | grep -x 'mine.dtso can be installed. Nothing.*'
        check --merge mine.dtso | grep 'as a merged tree'
        etek-overlay --check mine.dtso
        boot_state | diff before -
        test ! -e /var/lib/etek-leds
        put /boot/firmware/overlays/mine.dtbo firmware
        refuses 'another name' --check mine.dtso
        refuses 'another name' --check --tree booted.dtb mine.dtso
        wired_to bad.dtso '&i2c1'
        refuses 'no GPIO controller' --check bad.dtso""",
    "--check with --tree serves on a PC, and on another board": """
        make_tree labelled.dtb -@
        make_tree bare.dtb
        refuses '--check --tree' --check mine.dtso
        for board in '' test,other; do
            [ -z "$board" ] || board_is $board
            etek-overlay --check --tree labelled.dtb mine.dtso
            etek-overlay --check --tree bare.dtb by-path.dtso | grep merged
            refuses 'lacks &gpio' --check --tree bare.dtb mine.dtso
            refuses 'is for brcm,bcm2835, but this board is test,board' \\
                --check --tree labelled.dtb $DATA/overlays/source/et6144.dtso
        done
        refuses "is no board's tree" --check --tree mine.dtso mine.dtso""",
    "a full disk leaves the last good overlay": """
        armbian -@
        mkdir /boot/overlay-user
        mount -t tmpfs -o size=4k small /boot/overlay-user
        trap 'umount /boot/overlay-user' EXIT
        says user_overlays=mine mine.dtso
        wired_to mine.dtso '&gpio' 'label = "second";'
        refuses 'could not write' mine.dtso""",
}


@pytest.mark.parametrize("name", CHECKS)
def test_etek_overlay(box, name):
    box.sh(SETUP + CHECKS[name])
