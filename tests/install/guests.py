# SPDX-License-Identifier: GPL-2.0-only
"""Tests the installed files with systemd, udev and Armbian's LED service."""

import shutil
from pathlib import Path

from board import debian, initramfs, suites
from board.host import BUILD, Failure, fresh, run
from board.kernels import Kernel
from board.tally import Tally

from . import permissions
from .sandbox import DATA, SCRIPTS, Sandbox

UNITS = "/usr/local/lib/systemd/system"


def _guest(box: Sandbox, kernel: Kernel, modules: list[Path],
           *patterns: str) -> Path:
    """With those of the installed files, each in its place."""
    root = suites.prepare(kernel, modules,
                          [*initramfs.KERNEL_MODULES, "leds-gpio"])
    for pattern in (f"{DATA}/led-state", *patterns):
        folder = root / Path(pattern).parent.relative_to("/")
        folder.mkdir(parents=True, exist_ok=True)
        for file in box.fetch(pattern, fresh(BUILD / "install/fetched")):
            shutil.copy(file, folder)
    (root / DATA[1:] / "led-state").chmod(0o755)
    return root


def _with_libraries(packages: list[str], kernel: Kernel) -> list[str]:
    found = list(packages)
    for package in found:
        try:
            needed = debian.stable().depends(f"{package}:{kernel.arch.debian}")
        except Failure:
            continue  # It depends on nothing.
        found += [name for name in dict.fromkeys(needed)
                  if name.startswith("lib") and not name.endswith("-common")
                  and name not in found]
    return found


def check_led_state(box: Sandbox, kernel: Kernel, modules: list[Path],
                    tally: Tally) -> None:
    suites.run_all(kernel, _guest(box, kernel, modules),
                   [SCRIPTS / "led-state.sh"], tally)


def check_systemd(box: Sandbox, kernel: Kernel, modules: list[Path],
                  tally: Tally) -> None:
    root = _guest(box, kernel, modules, f"{UNITS}/etekctl-clock.service",
                  f"{UNITS}/armbian-led-state.service.d/*",
                  f"/{permissions.RULES}/*etek*")
    packages = _with_libraries(["systemd", "mount", *permissions.PACKAGES],
                               kernel)
    programs = initramfs.debian_programs("systemd", packages, kernel.arch)
    run("cp", "-a", programs / "usr", root)
    shutil.copy(SCRIPTS / "start-systemd", root / "real-init")
    suites.run_all(kernel, root, [SCRIPTS / "systemd.sh"], tally)
