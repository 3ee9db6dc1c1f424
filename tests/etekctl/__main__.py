# SPDX-License-Identifier: GPL-2.0-only
"""make test-etekctl: the program on the host and on the emulated board."""

import shutil
import sys
from pathlib import Path

from board import kernels, modules, suites
from board.host import Failure, fresh, need
from board.tally import Tally

from . import check, install, mapping, recipes
from .mapping import TESTS

SUITES = ["commands", "text", "matrix", "check"]
ZONES = ["Etc/UTC", "Asia/Kolkata", "Europe/Berlin"]


def _add_zones(root: Path) -> None:
    (root / "etc").mkdir(exist_ok=True)
    need("tzdata")
    zones = fresh(root / "zones")
    for zone in ZONES:
        shutil.copy(Path("/usr/share/zoneinfo") / zone, zones)


def _add_locale(root: Path) -> None:
    """The C library's equivalents of accented letters."""
    shutil.copytree("/usr/lib/locale/C.utf8", root / "usr/lib/locale/C.utf8")


def main() -> int:
    tally = Tally()
    try:
        install.check(tally)
        kernel = kernels.stock()
        root = suites.prepare(kernel, modules.build(kernel))
        _add_zones(root)
        _add_locale(root)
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
