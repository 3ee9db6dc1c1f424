# SPDX-License-Identifier: GPL-2.0-only
"""What the installer's scripts say when they cannot do their job.

Stand-ins take the place of what is slow: make, DKMS and apt.
"""

import pytest

from board.host import ROOT

from .sandbox import DATA

SETUP = f"""bare_board
    DATA={DATA} ROOT='{ROOT}' KERNEL=6.12.5-test
    . "$TESTS/refusals.sh"
    with_headers $KERNEL
    """
CHECKS = {
    "a script that is given no command shows its usage": """
        stops 2 'grant|revoke' $DATA/access
        stops 2 'install|advise|remove' $DATA/boot-overlays
        stops 2 'forget|until-reboot' $DATA/led-state""",
    "a program that fails is named": """
        put /boot/config.txt
        command_is sha256sum 'exit 3'
        stops 1 'failed with status 3: sha256sum' \
            $DATA/boot-overlays install""",
    "a kernel without headers is told how to get its drivers": """
        stops 1 'If installing its headers' $DATA/build-drivers 1 6.9.0-none
        grep -x '    sudo dkms install etek-leds/1 -k 6.9.0-none' said""",
    "a failed build shows kbuild's warning of another compiler": """
        command_is dkms 'exit 10'
        put /var/lib/dkms/etek-leds/1/build/make.log \
            'warning: the compiler differs' 'built by: gcc-99' 'using: gcc-12'
        stops 1 'using: gcc-12' $DATA/build-drivers 1 $KERNEL""",
    "a build that DKMS reports in other words is still a success": """
        put /var/lib/dkms/etek-leds/1/$KERNEL/arm64/module/et614x.ko
        command_is dkms 'echo "etek-leds: installed (Original modules exist)"'
        command_is modinfo 'test -e /lib/modules/$2/modules.dep'
        $DATA/build-drivers 1 $KERNEL
        put /lib/modules/$KERNEL/modules.dep
        $DATA/build-drivers 1 $KERNEL""",
    "headers that will not follow the kernel draw a warning": """
        command_is dpkg-query \
            'case $* in *linux-image-test) echo installed 5 ;; esac'
        stops 0 'only once linux-headers-test is' $DATA/need-headers $KERNEL
        is "$($DATA/need-headers $KERNEL echo)" linux-headers-test=5""",
    "dt-bindings/ that apt does not have is asked for": """
        hide /usr/src/linux-headers-test
        command_is apt-get 'exit 100'
        command_is apt-cache :
        stops 1 'set KDIR or DT_INCLUDE' env XDG_CACHE_HOME=$PWD/cache \
            $DATA/find-dt-include / --download
        is "$(ls cache/etek-leds)" ''""",
    "without apt, make install names a tool that is missing": """
        hide /usr/bin/apt-get /usr/bin/dtc
        stops 1 'Install dtc, and try again' make_install""",
    "make install keeps the old drivers if the new do not build": """
        hide /usr/bin/apt-get
        put /var/lib/dkms/etek-leds/0/old/dkms.conf
        ln -s old /var/lib/dkms/etek-leds/0/source
        stops 1 'installed ones are unchanged' make_install
        test ! -e dkms-ran""",
    "make install says how to remove the rest if DKMS fails": """
        hide /usr/bin/apt-get
        stops 1 'sudo make uninstall' make_install
        grep 'The build failed' said""",
}


@pytest.mark.parametrize("name", CHECKS)
def test_refusal(box, name):
    box.sh(SETUP + CHECKS[name])
