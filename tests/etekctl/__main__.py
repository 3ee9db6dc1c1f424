# SPDX-License-Identifier: GPL-2.0-only
"""make test-etekctl: the program on the host and on the emulated board."""

import shutil
import sys
from pathlib import Path

from board import initramfs, kernels, modules, suites
from board.host import CROSS_COMPILE, ROOT, Failure, fresh, need, run
from board.tally import Tally

from . import check, fonts, install, layers, mapping, recipes, releases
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


def _add_like_driver(root: Path) -> None:
    """Unlike the other guest programs, it is linked with parts of etekctl."""
    tool = ROOT / "tools/etekctl"
    parts = ["base/sysfs", "base/util", "panel/devtree", "panel/digits",
             "render/font", "render/font-builtin", "render/font-freetype",
             "render/glyphs", "render/places", "render/plain",
             "render/spellings", "render/utf8"]
    run(f"{CROSS_COMPILE}gcc", *initramfs.CFLAGS, "-D_GNU_SOURCE", "-iquote",
        tool, "-o", root / "usr/local/bin/like-driver",
        TESTS / "linked/like-driver.c", *(tool / f"{n}.c" for n in parts))


def main() -> int:
    tally = Tally()
    try:
        install.check(tally)
        kernel = kernels.stock()
        root = suites.prepare(kernel, modules.build(kernel))
        layers.check(kernel, tally)
        _add_zones(root)
        _add_like_driver(root)
        check.add_cures(root)
        fonts.add(root)
        releases.check(root, tally)
        recipes.check(root, tally)
        suites.run_all(kernel, root,
                       [TESTS / f"{name}.sh" for name in SUITES], tally)
        check.check(kernel, root, tally)
        mapping.check(kernel, root, tally)
    except Failure as failure:
        tally.record("runs to its end", False, str(failure).splitlines())
    return tally.close()


if __name__ == "__main__":
    sys.exit(main())
