# SPDX-License-Identifier: GPL-2.0-only
"""The checks that need the installed scripts, but no drivers."""

import shlex
from functools import partial
from pathlib import Path

from board import debian, kernels
from board.host import BUILD, ROOT, THOROUGH, cached, fresh, run
from board.tally import Tally

from . import own_overlays, panels, platforms, sources
from .sandbox import Sandbox, sandbox
from .systems import ALWAYS, SYSTEMS


def _files() -> Path:
    folder = fresh(BUILD / "install/staged")
    run("make", "install", f"DESTDIR={folder}/root", f"BUILD_DIR={folder}",
        f"ETEKCTL={folder}/etekctl", "CFLAGS=-O0",
        f"DT_INCLUDE={kernels.dt_include()}", label="Staging the files")
    return folder / "root"


def _u_boot_menu() -> Path:
    return cached(f"u-boot-menu-{debian.codename()}", lambda folder:
                  debian.stable().unpack(["u-boot-menu", "linux-base"], folder,
                                         "u-boot-menu"))


def _install(box: Sandbox) -> None:
    box.sh(f"""
        cp -R {shlex.quote(str(_files()))}/* /
        cp -R {shlex.quote(str(_u_boot_menu()))}/usr /
        ln -s {kernels.dt_include().parent} /usr/src/linux-headers-test
        put /etc/dkms/no-autoinstall""")


def _lives(box: Sandbox, tally: Tally) -> None:
    every = [(name, route) for name, system in SYSTEMS.items()
             for route in system.routes]
    for name, route in every if THOROUGH else ALWAYS:
        tally.check(f"a whole life: {name}, with {route}", partial(
            box.sh, shlex.join(["env", f"PYTHONPATH={ROOT}",
                                "/usr/bin/python3", "-Bm",
                                "tests.install.life", name, route])))


def check(tally: Tally) -> None:
    with sandbox() as box:
        _install(box)
        for part in (_lives, own_overlays.check, sources.check, panels.check,
                     platforms.check):
            part(box, tally)
