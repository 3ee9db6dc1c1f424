# SPDX-License-Identifier: GPL-2.0-only
"""Tests our advice and our writes, with boot files as people have them."""

import pytest

from board.host import ROOT

from .setups import SETUP

CHECKS = {
    "a tree's name that is no plain word stays out of a boot line": """
        u_boot_menu
        for name in 'board (1).dtb' 'b$(touch x).dtb' 'b".dtb'; do
            cp booted.dtb "$name"
            refuses rename --merge --tree "$name" mine.dtso
        done
        setpriv --reuid=65534 etek-overlay --tree 'a b' mine.dtso 2>&1 |
            grep -F 'sudo etek-overlay --tree a\\ b mine.dtso'""",
    "a comment in Latin-1, or a NUL, hides no line of config.txt": """
        export LC_ALL=C.UTF-8
        pi
        make_tree /boot/firmware/other.dtb -@
        $DATA/boot-overlays install
        printf '# activ\\351\\r\\n%s\\r\\n#\\0\\n' dtoverlay=et6144 \\
            device_tree=other.dtb >/boot/firmware/config.txt
        says device_tree=etek-leds/mine/other.dtb --merge mine.dtso
        $DATA/boot-overlays remove | grep -x '    dtoverlay=et6144'
        test -e /boot/firmware/overlays/et6144.dtbo""",
    "a /boot that fills during the install is left as it was": """
        pi
        mkdir /boot/firmware/overlays
        mount -t tmpfs -o size=16k small /boot/firmware/overlays
        trap 'umount /boot/firmware/overlays' EXIT
        stops 1 'no file was changed' $DATA/boot-overlays install
        is "$(ls /boot/firmware/overlays)" ''""",
    "an overlay is not replaced if its source cannot be kept": """
        pi
        says dtoverlay=mine mine.dtso
        mount -t tmpfs -o size=4k small /var/lib/etek-leds/sources
        trap 'umount /var/lib/etek-leds/sources' EXIT
        put /var/lib/etek-leds/sources/filler full
        wired_to mine.dtso '&gpio' 'label = "second";'
        refuses 'no file was changed' mine.dtso""",
    "a line under another model's section does not count": """
        pi '[cm5]' dtoverlay=mine
        board_is raspberrypi,4-model-b brcm,bcm2711
        says dtoverlay=mine mine.dtso
        grep 'config.txt (under .cm5.) does not apply to this board' said
        follow
        is "$(tail -n 2 /boot/firmware/config.txt | xargs)" \\
            '[all] dtoverlay=mine'
        put /boot/firmware/config.txt '[pi4]' dtoverlay=mine
        says dtoverlay=mine mine.dtso
        grep 'config.txt (under .pi4.) has the line already' said""",
    "a line in an included file is changed there": """
        pi 'include userconfig.txt'
        put /boot/firmware/userconfig.txt device_tree=pi.dtb
        says device_tree=etek-leds/mine/pi.dtb --merge mine.dtso
        follow
        is "$(cat /boot/firmware/*config.txt | xargs)" \\
            'include userconfig.txt device_tree=etek-leds/mine/pi.dtb'""",
    "the manual's commands add a line of its own, for every model": f"""
        grep -h 'tee -a .*config.txt' {ROOT}/README.md \\
            {ROOT}/Documentation/*.md | sed 's/sudo //' >commands
        test -s commands
        while read -r command; do
            printf '[pi5]\\ndtoverlay=vc4-kms-v3d' >/boot/firmware/config.txt
            sh -c "$command"
            is "$(sed '$s/=.*//;s/dt[a-z]*$/LINE/' /boot/firmware/config.txt |
                xargs)" '[pi5] dtoverlay=vc4-kms-v3d [all] LINE'
        done <commands""",
}


@pytest.mark.parametrize("name", CHECKS)
def test_boot_files(box, name):
    box.sh(SETUP + CHECKS[name])
