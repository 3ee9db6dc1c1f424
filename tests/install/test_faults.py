# SPDX-License-Identifier: GPL-2.0-only
"""Tests that our scripts stop before they write, if a program in them fails.

Each call of a program that reads or computes is made to fail in turn. Without
THOROUGH=1, only a seeded sample of the calls is tested.
"""

import os
import random
import shlex

import pytest

from board.host import ROOT, THOROUGH

from .sandbox import DATA
from .setups import SETUP

SEED = int(os.environ.get("SEED", 1))
SAMPLE = 6
BOOT_OVERLAYS = "$DATA/boot-overlays"
IN_USE = """pi dtoverlay=mine os_prefix=current/
    mkdir /boot/firmware/current
    cp /boot/firmware/pi.dtb /boot/firmware/current
    etek-overlay mine.dtso"""
MERGED = """etek-overlay --merge by-path.dtso
    boot_with $COPIES/by-path/board.dtb"""
# How the board is set up, and the command.
CASES = {
    "an overlay on a Raspberry Pi": (
        f"{IN_USE}; wired_to mine.dtso '&gpio' 'label = \"new\";'",
        "etek-overlay mine.dtso"),
    "an overlay for u-boot-update": ("u_boot_menu", "etek-overlay mine.dtso"),
    "a first merge with extlinux.conf": (
        "extlinux 'label A' ' kernel /Image' ' fdtdir /dtb'",
        "etek-overlay --merge mine.dtso"),
    "a second merge on Armbian": (
        f"""armbian; {MERGED}
        put /boot/armbianEnv.txt fdtfile=../etek-leds/by-path/board.dtb
        cp by-path.dtso next.dtso""", "etek-overlay next.dtso"),
    "a merge for flash-kernel": ("flash_kernel", "etek-overlay mine.dtso"),
    "copying the overlays": (
        f"{IN_USE}; {BOOT_OVERLAYS} install; rm /boot/firmware/overlays/et6*",
        f"{BOOT_OVERLAYS} install"),
    "listing the overlays": ("pi", f"{BOOT_OVERLAYS} advise"),
    "removing the overlays": (f"{IN_USE}; {BOOT_OVERLAYS} install",
                              f"{BOOT_OVERLAYS} remove"),
    "removal from a TV box": (
        f"""tv_box; {MERGED}
        put /boot/uEnv.txt FDT=/etek-leds/by-path/board.dtb""",
        f"{BOOT_OVERLAYS} remove"),
    "putting an overlay back": (
        f"""{IN_USE}; etek-overlay by-path.dtso
        rm /boot/firmware/overlays/mine.dtbo""", "$DATA/own-files 6.2.0"),
    "saving a tree of release 1.1": (
        """tv_box; cp booted.dtb /boot/old.dtb; put /boot/uEnv.txt FDT=/old.dtb
        fdtput -ts /boot/old.dtb / etek-overlay,base \
            /boot/dtb/vendor/board.dtb""", "$DATA/own-files 6.2.0"),
    "naming the headers": ("put /etc/armbian-release BRANCH=edge",
                           "$DATA/need-headers 6.1.30-sunxi64"),
    "describing the overlays": (
        "", f"{ROOT}/packaging/describe-overlays $DATA/overlays/raspberrypi "
        "$DATA/overlays/source/et6144.dtso"),
    # These three have stand-ins for DKMS, apt and the build of the packages.
    "building the drivers": (
        """in_plain_sh basename dkms modinfo
        command_is modinfo '[ "$3" = et614x ]'
        command_is dkms '[ ! -e /run/faults/calls/dkms.2 ] || echo : installed'
        with_headers 6.12.5-test
        put /var/lib/dkms/etek-leds/1/6.12.5-test/arm64/module/et614x.ko""",
        "$DATA/build-drivers 1"),
    "downloading dt-bindings/": (
        """in_plain_sh apt-cache apt-get cp dpkg-deb mktemp mv sort
        command_is apt-get :
        command_is apt-cache 'echo linux-headers-6.1.0-1-common - headers'
        command_is dpkg-deb 'install -D /dev/null \\
            $3/usr/src/linux/include/dt-bindings/leds/common.h'""",
        "without_headers env XDG_CACHE_HOME=/var/lib "
        "$DATA/find-dt-include / --download"),
    "building the packages": (
        """in_plain_sh cp dpkg-buildpackage mktemp realpath
        command_is dpkg-buildpackage 'echo new >../etekctl_2.deb'
        put /var/lib/etek-leds/etekctl_1.deb old""",
        f"env -C {ROOT} packaging/build-deb /var/lib/etek-leds"),
}


@pytest.mark.parametrize("name", CASES)
def test_a_failing_program_stops_it_with_nothing_written(box, name):
    setup, command = CASES[name]
    start = f'DATA={DATA}; . "$TESTS/faults.sh"\n'
    calls = box.sh(f"""{SETUP}
        {start}
        {{ :; {setup}
        }} >set-up
        run_soundly {command}""").splitlines()
    assert calls, "it ran no program that could be made to fail"
    if not THOROUGH:
        calls = random.Random(SEED).sample(calls, min(SAMPLE, len(calls)))
    box.sh(start + "\n".join(f"run_with_fault {shlex.quote(call)} {command}"
                             for call in calls))
