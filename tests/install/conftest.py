# SPDX-License-Identifier: GPL-2.0-only
"""Runs the install tests that need our scripts, but no built drivers."""

import shlex
from fnmatch import fnmatchcase
from functools import partial
from pathlib import Path

from board import debian, kernels
from board.host import BUILD, ROOT, Failure, cached, fresh, run
from board.tally import Tally

from . import (bad_input, boot_files, faults, own_overlays, panels, phandles,
               platforms, promise, refusals, sources, u_boot)
from .sandbox import Sandbox, sandbox
from .systems import SYSTEMS, life_name
from .thorough import LEFT_OUT


def _files() -> Path:
    folder = fresh(BUILD / "install/staged")
    run("make", "install", f"DESTDIR={folder}/root", f"BUILD_DIR={folder}",
        f"ETEKCTL={folder}/etekctl", "CFLAGS=-O0",
        f"DT_INCLUDE={kernels.dt_include()}", label="Staging the files")
    return folder / "root"


def _platform_scripts() -> Path:
    """Debian's own. Its flash-kernel is built only for ARM, but is shell."""
    packages = ["u-boot-menu", "linux-base", "flash-kernel:arm64"]
    return cached(f"boot-scripts-{debian.codename()}", lambda folder:
                  debian.stable().unpack(packages, folder, "boot scripts"))


def _install(box: Sandbox) -> None:
    scripts = shlex.quote(str(_platform_scripts()))
    box.sh(f"""
        cp -R {shlex.quote(str(_files()))}/* /
        cp -R {scripts}/usr /
        cp -R {scripts}/etc /usr/share/flash-kernel
        mkdir -p /usr/src/linux-headers-test/include
        cp -RL {kernels.dt_include()}/dt-bindings \
            /usr/src/linux-headers-test/include
        put /etc/dkms/no-autoinstall""")


def _no_system_is_left_out() -> None:
    def is_left_out(check: str) -> bool:
        return any(fnmatchcase(check, pattern) for pattern in LEFT_OUT)

    untested = [name for name, system in SYSTEMS.items() if all(
        is_left_out(life_name(name, route)) for route in system.routes)]
    if untested:
        raise Failure(f"thorough.py leaves out every life of {untested}")


def _lives(box: Sandbox, tally: Tally) -> None:
    tally.check("each system has a whole life without THOROUGH=1",
                _no_system_is_left_out)
    for name, system in SYSTEMS.items():
        for route in system.routes:
            tally.check(life_name(name, route), partial(box.sh, shlex.join([
                "env", f"PYTHONPATH={ROOT}", "/usr/bin/python3", "-Bm",
                "tests.install.life", name, route])))


def check(tally: Tally) -> None:
    with sandbox() as box:
        _install(box)
        for part in (_lives, own_overlays.check, sources.check, panels.check,
                     promise.check, bad_input.check, phandles.check,
                     boot_files.check, u_boot.check, platforms.check,
                     refusals.check, faults.check):
            part(box, tally)
