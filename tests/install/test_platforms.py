# SPDX-License-Identifier: GPL-2.0-only
"""Tests the installer on each platform, without building the drivers."""

import re
import shlex
import textwrap

import pytest

from board import devicetree
from board.host import ROOT

from ..overlays.boards import PI
from .chatter import NO_HEADERS
from .sandbox import DATA
from .setups import HELPERS, on_board

PI_5 = "broadcom/bcm2712-rpi-5-b"
TV_BOX = "amlogic/meson-g12a-x96-max"

# A kernel's release, and the packages for it and for its successors.
HEADERS = [
    ("6.1.0-28-arm64", "linux-headers-6.1.0-28-arm64", "linux-headers-arm64"),
    ("6.12.48+deb13-rt-arm64", "linux-headers-6.12.48+deb13-rt-arm64",
     "linux-headers-rt-arm64"),
    ("6.1.0-rpi7-rpi-v8", "linux-headers-6.1.0-rpi7-rpi-v8",
     "linux-headers-rpi-v8"),
    ("6.12.47+rpt-rpi-2712", "linux-headers-6.12.47+rpt-rpi-2712",
     "linux-headers-rpi-2712"),
    ("6.12.30-current-sunxi64", *["linux-headers-current-sunxi64"] * 2),
    ("6.1.115-vendor-rk35xx", *["linux-headers-vendor-rk35xx"] * 2),
]
UBUNTU = ("put /boot/firmware/config.txt [all] os_prefix=current/ [tryboot] "
          "os_prefix=new/; put /boot/firmware/current/overlays/README; "
          "mkdir -p /etc/flash-kernel/dtbs")
# A Raspberry Pi's boot files, and each place where they call for an overlay.
PREFIXES = [
    ("os_prefix, before flash-kernel has run", UBUNTU,
     "/boot/firmware/current/overlays/ /etc/flash-kernel/dtbs/overlays/"),
    ("os_prefix, with a kernel waiting for its trial",
     f"{UBUNTU}; put /boot/firmware/new/overlays/README",
     "/boot/firmware/current/overlays/ /boot/firmware/new/overlays/ "
     "/etc/flash-kernel/dtbs/overlays/"),
    ("os_prefix without a README",
     "put /boot/config.txt os_prefix=a/; mkdir -p /boot/a/overlays",
     "/boot/overlays/"),
    ("overlay_prefix in an included file from Windows",
     "put /boot/config.txt 'include more.txt' 'include config.txt'; "
     r"printf '#overlay_prefix=a/\r\noverlay_prefix=b/c-\r' >/boot/more.txt",
     "/boot/b/c-"),
    ("os_prefix for one model",
     "put /boot/config.txt [pi5] os_prefix=a/; put /boot/a/overlays/README",
     "/boot/a/overlays/ /boot/overlays/"),
]
# A 32-bit system's chip and boot files, and whether it has a kernel to boot.
THIRTY_TWO_BITS = [
    ("a Pi 4 with kernel7l.img", "bcm2711", "put kernel7l.img", True),
    ("a Pi 4 without it", "bcm2711", "put kernel7.img", False),
    ("a Pi 3", "bcm2837", "put kernel7.img", True),
    ("a Pi 5", "bcm2712", "put kernel7.img; put kernel7l.img", False),
    ("a Pi 4 that names its kernel", "bcm2711",
     "put kernel7l.img; put config.txt kernel=kernel8.img", False),
]
# Options that are on, and the modules that dkms.conf must then expect.
CONFIGS = [("REGMAP_I2C GPIOLIB INPUT", "etek-panel et614x et1616"),
           ("REGMAP_I2C GPIOLIB", "etek-panel et614x"),
           ("GPIOLIB INPUT", "etek-panel et1616")]


def _lay_out(box, files):
    box.sh(f"bare_board; {files}")


@pytest.mark.parametrize("release, exact, following", HEADERS,
                         ids=[release for release, *_ in HEADERS])
def test_the_headers_are_named(box, release, exact, following):
    _lay_out(box, ":")
    box.refuses(f"{DATA}/need-headers {release}",
                f"    sudo apt install {exact}\n",
                f"&& sudo apt install {following}\n", stderr=NO_HEADERS)


@pytest.mark.parametrize("files, expected", [
    pytest.param(*case, id=name) for name, *case in PREFIXES])
def test_overlays_go_where_the_firmware_looks(box, files, expected):
    _lay_out(box, files)
    box.sh(f"""
        {DATA}/boot-overlays install
        copies() {{ find /boot /etc -name '*et6144.dtbo' | sort | xargs; }}
        is "$(copies | sed s/et6144.dtbo//g)" '{expected}'
        {DATA}/boot-overlays remove
        test -z "$(copies)"
        """)


def test_only_overlays_for_the_running_board_are_suggested(box):
    advise = f"{DATA}/boot-overlays advise"
    _lay_out(box, "touch /boot/armbianEnv.txt; board_is radxa,zero-3w")
    box.refuses(f"{advise} | grep orangepi")
    box.sh("board_is hardkernel,odroid-c4 amlogic,sm1")
    box.refuses(f"{advise} | grep user_overlays")
    box.expect(advise, "sudo etek-overlay FILE.dtso")


def test_the_choices_are_listed_with_the_readmes(box):
    _lay_out(box, "touch /boot/config.txt")
    advice = box.sh(f"{DATA}/boot-overlays advise")
    rows = re.findall(r"^  dtoverlay=(\S+) +(\S+) +\w+ .{10,60}$", advice,
                      re.MULTILINE)
    folders = dict(rows)
    assert sorted(folders) == sorted(devicetree.shipped()), advice
    assert (folders["et6144"], folders["et6144-rgb"]) == ("et6144", "pixels")
    assert "'sudo etekctl check'" in advice.splitlines()[-1]
    # installed.sh boots this overlay and writes to this file.
    readme = (ROOT / "README.md").read_text()
    for text in (r"dtoverlay=et6218r\n", "echo 12.34 | sudo tee "
                 f"/sys/class/leds/{folders['et6218r']}/message", "KEY_F1"):
        assert text in readme


@pytest.mark.parametrize("board, others", [
    (PI, ["dtoverlay=et6144", "need &spi0"]),
    (PI_5, ["It lacks the labels", "&gpio", "&i2c1",
            "sudo etek-overlay FILE.dtso"])], ids=["Pi 4", "Pi 5"])
def test_what_is_offered(box, board, others):
    """On Debian's own tree for a Raspberry Pi, just those that apply."""
    box.expect(f"""{on_board(board)}
        rm /boot/armbianEnv.txt
        put /boot/firmware/config.txt
        {DATA}/boot-overlays advise >said
        cat said
        for overlay in {DATA}/overlays/raspberrypi/*.dtbo; do
            name=$(basename $overlay .dtbo) applies=yes offered=yes
            fdtoverlay -i booted.dtb -o out.dtb $overlay 2>log || applies=no
            grep -q "dtoverlay=$name " said || offered=no
            is "$name $offered" "$name $applies"
        done""", *others)


def test_the_manuals_sources_for_debians_pi_5(box):
    """The sources in the manual, as they stand there."""
    manual = (ROOT / "Documentation/install.md").read_text()
    recipes = re.findall(r"```dts\n(#define .*?)```", manual, re.DOTALL)
    assert len(recipes) == 2
    for recipe, needed in zip(recipes, ("rp1_gpio", "rp1_i2c1")):
        box.sh(f"""{on_board(PI_5)}
            mv /boot/dtb/board.dtb /boot/firmware
            rm /boot/armbianEnv.txt
            put /boot/firmware/config.txt
            printf %s {shlex.quote(recipe)} >pi5.dtso
            says dtoverlay=pi5 pi5.dtso
            fdtget /boot/firmware/overlays/pi5.dtbo /__fixups__ {needed}
            boot_with booted.dtb /boot/firmware/overlays/pi5.dtbo
            grep -rq etekmicro,et6 $TREE""")
    # The chip needs 100 ns, and that tree sets none.
    box.sh("""is "$(fdtget booted.dtb $(fdtget booted.dtb /__symbols__ \
        rp1_i2c1) i2c-sda-hold-time-ns)" 300""")


def test_the_manuals_steps_for_a_tv_box_and_back(box):
    """The manual's source draws the manual's advice, and the way back."""
    manual = (ROOT / "Documentation/armbian.md").read_text()
    source, advice = (textwrap.dedent(block) for block in re.findall(
        r"```(?:dts|text)\n(.*?) *```", manual, re.DOTALL))
    box.expect(f"""{on_board(TV_BOX)}
        rm /boot/armbianEnv.txt
        mkdir /boot/dtb/amlogic
        mv /boot/dtb/board.dtb /boot/dtb/amlogic
        put /boot/uEnv.txt FDT=/dtb/amlogic/board.dtb
        printf %s {shlex.quote(source)} | tee box.dtso >front.dtso
        etek-overlay box.dtso""", advice)
    box.sh(f"""{HELPERS}
        put /boot/uEnv.txt FDT=/etek-leds/box/board.dtb
        boot_with /boot/etek-leds/box/board.dtb
        says FDT=/etek-leds/front/board.dtb front.dtso
        put /boot/uEnv.txt FDT=/etek-leds/front/board.dtb
        boot_with /boot/etek-leds/front/board.dtb
        {DATA}/boot-overlays remove >said
        grep -x '    FDT=/dtb/amlogic/board.dtb' said""")


def test_ubuntus_two_boot_folders(box):
    """Ubuntu renames current/ to old/ once a new kernel has booted."""
    _lay_out(box, UBUNTU)
    box.sh(f"""{HELPERS}
        {DATA}/boot-overlays install
        make_tree /boot/firmware/current/pi.dtb -@
        boot_with /boot/firmware/current/pi.dtb
        cp -R /boot/firmware/current /boot/firmware/old
        wired_to mine.dtso '&gpio'
        says device_tree=/etek-leds/mine/pi.dtb --merge mine.dtso
        grep -x /boot/firmware/current/pi.dtb. said

        shipped={DATA}/overlays/raspberrypi
        cp $shipped/et6142.dtbo saved
        trap 'cp saved $shipped/et6142.dtbo' EXIT
        echo newer >$shipped/et6142.dtbo
        {DATA}/boot-overlays install
        cmp saved /boot/firmware/old/overlays/et6142.dtbo
        echo edited >/boot/firmware/old/overlays/et6143.dtbo
        {ROOT}/packaging/boot-overlays remove
        is "$(find /boot /etc/flash-kernel -name '*.dtbo')" \
            /boot/firmware/old/overlays/et6143.dtbo""")


def test_secure_boot_is_noticed(box):
    variable = "/sys/firmware/efi/efivars/SecureBoot-8be4df61"
    _lay_out(box, rf"put {variable}; printf '\6\0\0\0\0' >{variable}")
    box.refuses(f"{DATA}/boot-overlays advise | grep mokutil")
    box.sh(rf"printf '\6\0\0\0\1' >{variable}")
    box.expect(f"{DATA}/boot-overlays advise",
               "sudo mokutil --import /var/lib/dkms/mok.pub")


@pytest.mark.parametrize("chip, files, boots", [
    pytest.param(*case, id=name) for name, *case in THIRTY_TWO_BITS])
def test_advice_for_a_32_bit_system(box, chip, files, boots):
    _lay_out(box, f"board_is raspberrypi,board brcm,{chip}; "
             f"cd /boot/firmware; touch config.txt; {files}")
    advice = box.sh(f"""
        command_is dpkg 'echo armhf'
        ! {DATA}/need-headers 6.12.47+rpt-rpi-v8 2>&1""")
    cure = "set arm_64bit=0 in" if boots else "Install the 64-bit system"
    assert re.fullmatch(f"A 32-bit system .*\n.*{cure}.*", advice)


@pytest.mark.thorough
def test_dt_bindings_is_downloaded_without_root(box):
    find = f"setpriv --reuid=65534 env HOME=$PWD/home {DATA}/find-dt-include /"
    box.sh(f"""
        install -d -o 65534 home
        mv /usr/src/linux-headers-test .
        trap 'mv linux-headers-test /usr/src' EXIT
        if {find}; then false; fi
        headers=$({find} --download)
        grep KEY_POWER $headers/dt-bindings/input/linux-event-codes.h""",
           stderr=["^Downloading Debian's kernel headers"])


def test_a_users_overlays_are_neither_replaced_nor_removed(box):
    _lay_out(box, "touch /boot/config.txt; mkdir /boot/overlays")
    box.expect(f"""
        cd /boot/overlays
        echo earlier >et6144.dtbo
        {DATA}/boot-overlays install
        echo edited >et6142.dtbo
        {DATA}/boot-overlays remove
        echo [ $(cat *) ]""", "Keeping your own", "[ edited earlier ]")


def test_a_new_release_replaces_overlays_and_drops_the_obsolete(box):
    _lay_out(box, "touch /boot/config.txt")
    box.expect(f"""
        cp -R {DATA}/overlays/raspberrypi saved-overlays
        trap 'mv saved-overlays/* {DATA}/overlays/raspberrypi' EXIT
        {DATA}/boot-overlays install
        echo newer >{DATA}/overlays/raspberrypi/et6144.dtbo
        rm {DATA}/overlays/raspberrypi/et6142.dtbo
        {DATA}/boot-overlays install
        test ! -e /boot/overlays/et6142.dtbo
        cat /boot/overlays/et6144.dtbo""", "newer")


def test_the_headers_of_an_older_armbian_kernel_are_named(box):
    _lay_out(box, "echo BRANCH=current >/etc/armbian-release")
    box.refuses(f"{DATA}/need-headers 6.1.30-sunxi64",
                "apt install linux-headers-current-sunxi64\n",
                stderr=NO_HEADERS)


def test_a_kernel_from_rpi_update_is_told_from_a_packaged_one(box):
    """Raspberry Pi OS 11 packaged such kernels; rpi-update still has them."""
    _lay_out(box, "command_is dpkg-query 'test $1 = -S'")
    box.refuses(f"{DATA}/need-headers 6.1.21-v7l+",
                "    sudo apt install raspberrypi-kernel-headers\n",
                "&& sudo apt install raspberrypi-kernel-headers\n",
                stderr=NO_HEADERS)

    for release, firmware, package in (
            ("6.18.34-v8+", "echo installed 1", "raspi-firmware"),
            ("6.18.34-v8-16k+", "echo installed 1", "raspi-firmware"),
            ("6.1.77-v7l+", "false", "raspberrypi-bootloader")):
        said = box.sh(f"""
            command_is dpkg-query '[ $1 != -S ] && {firmware}'
            ! {DATA}/need-headers {release} 2>&1""")
        assert "headers-" not in said
        for word in ("rpi-update", "rpi-source", f"--reinstall {package}"):
            assert word in said


def test_without_apt_none_is_advised(box):
    box.expect(f"""
        mv /usr/bin/apt-get .
        trap 'mv apt-get /usr/bin' EXIT
        {DATA}/need-headers 6.12.1-arch1-1 echo >said 2>&1 || cat said
        is "$(grep -c 'apt\\|linux-headers' said)" 0""", "6.12.1-arch1-1")


def test_a_group_with_members_stays(box):
    box.expect(f"""
        {DATA}/access grant
        usermod -aG etek-leds nobody
        {DATA}/access revoke
        id -nG nobody | grep -w etek-leds""", "has members")


def test_make_deb_deletes_its_packages_of_other_versions(box):
    _lay_out(box, "command_is dpkg-buildpackage 'touch ../etekctl_2.deb'")
    box.expect(f"""
        put packages/etekctl_1.deb
        put packages/etek-leds-dkms_1_all.deb
        put packages/other_1.deb
        env -C {ROOT} packaging/build-deb $PWD/packages
        cd packages; echo [ * ]""", "[ etekctl_2.deb other_1.deb ]")


@pytest.mark.parametrize("options, expected", CONFIGS)
def test_which_modules_dkms_expects(box, options, expected):
    box.expect(f"""
        printf 'CONFIG_%s=m\\n' {options} >.config
        kernel_source_dir=. bash -c \\
            '. /usr/src/*/dkms.conf; echo [ ${{BUILT_MODULE_NAME[@]}} ]'""",
               f"[ {expected} ]")
