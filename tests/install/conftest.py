# SPDX-License-Identifier: GPL-2.0-only
"""A sandbox with our scripts installed, but with no built drivers."""

import shlex

import pytest

from board import debian, kernels
from board.host import BUILD, cached, fresh, once, run

from .sandbox import sandbox


def staged_files():
    def fill(folder):
        run("make", "install", f"DESTDIR={fresh(folder)}/root",
            f"BUILD_DIR={folder}", f"ETEKCTL={folder}/etekctl", "CFLAGS=-O0",
            f"DT_INCLUDE={kernels.dt_include()}")

    return once(BUILD / "install/staged", fill) / "root"


def platform_scripts():
    """Debian's own. Its flash-kernel is built only for ARM, but is shell."""
    packages = ["u-boot-menu", "linux-base", "flash-kernel:arm64"]
    return cached(f"boot-scripts-{debian.codename()}", lambda folder:
                  debian.stable().unpack(packages, folder, "boot scripts"))


@pytest.fixture(scope="module")
def box():
    with sandbox() as box:
        scripts = shlex.quote(str(platform_scripts()))
        box.sh(f"""
            cp -R {shlex.quote(str(staged_files()))}/* /
            /usr/bin/python3 -m compileall /usr/local/share/etek-leds
            cp -R {scripts}/usr /
            cp -R {scripts}/etc /usr/share/flash-kernel
            mkdir -p /usr/src/linux-headers-test/include
            cp -RL {kernels.dt_include()}/dt-bindings \
                /usr/src/linux-headers-test/include
            put /etc/dkms/no-autoinstall""")
        yield box
