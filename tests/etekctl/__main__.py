# SPDX-License-Identifier: GPL-2.0-only
"""make test-etekctl: the program on the host and on the emulated board."""

import shutil
from pathlib import Path

from board import initramfs, kernels, modules, suites
from board.architectures import Architecture
from board.host import ROOT, Failure, exit_with, fresh, need, run
from board.tally import Tally

from . import (check, fonts, install, layers, limits, mapping, recipes,
               releases)
from .mapping import TESTS

SUITES = ["commands", "text", "matrix", "fonts", "sharing", "check",
          "releases"]
ZONES = ["Etc/UTC", "Asia/Kolkata", "Europe/Berlin"]


def _add_zones(root: Path) -> None:
    (root / "etc").mkdir(exist_ok=True)
    need("tzdata")
    zones = fresh(root / "zones")
    for zone in ZONES:
        shutil.copy(Path("/usr/share/zoneinfo") / zone, zones)


def _add_like_driver(root: Path, arch: Architecture) -> None:
    """Unlike the other guest programs, it is linked with parts of etekctl."""
    tool = ROOT / "tools/etekctl"
    parts = ["base/quote", "base/sysfs", "base/utf8", "base/util",
             "panel/devtree", "panel/digits", "render/font",
             "render/font-builtin", "render/font-freetype", "render/glyphs",
             "render/places", "render/plain", "render/spellings"]
    run(arch.tool("gcc"), *initramfs.CFLAGS, "-D_GNU_SOURCE", "-iquote",
        tool, "-o", root / "usr/local/bin/like-driver",
        TESTS / "linked/like-driver.c", *(tool / f"{n}.c" for n in parts))


def _boot(kernel: kernels.Kernel, tally: Tally) -> Path:
    """Returns the guest's file system."""
    root = suites.prepare(kernel, modules.build(kernel))
    _add_zones(root)
    _add_like_driver(root, kernel.arch)
    check.add_cures(root)
    fonts.add(root, kernel.arch)
    releases.add_programs(root, kernel.arch)
    shutil.copytree(recipes.FOR_GUEST, root, dirs_exist_ok=True)
    suites.run_all(kernel, root, [TESTS / f"{name}.sh" for name in SUITES],
                   tally)
    check.check_without_node(kernel, root, tally)
    mapping.check(kernel, root, tally)
    limits.check(kernel, root, tally)
    return root


def main() -> int:
    kernels.chosen_names()  # A wrong name is told at once.
    tally = Tally()
    try:
        install.check(tally)
        check.check_cures(tally)
        releases.check(tally)
        recipes.check(tally)
        for number, kernel in enumerate(kernels.chosen()):
            root = _boot(kernel, tally)
            # These read what a boot has left, which one kernel is enough for.
            if number == 0:
                layers.check(kernel, tally)
                mapping.judge(kernel, root, tally)
    except Failure as failure:
        tally.record("runs to its end", False, str(failure).splitlines())
    return tally.close()


if __name__ == "__main__":
    exit_with(main)
