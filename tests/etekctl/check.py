# SPDX-License-Identifier: GPL-2.0-only
"""etekctl check: its tables against their origins, and a board with no node.

check.sh has the other causes.
"""

import re
from pathlib import Path

from board import devicetree, kernels, suites
from board.host import BUILD, ROOT, Failure, fresh
from board.tally import Tally

SOURCES = ROOT / "tools/etekctl/check"
STRING = r'"((?:[^"\\]|\\.)*)"'


def _table(file: str, name: str) -> list[list[str]]:
    """The strings in each row of a C array."""
    body = (SOURCES / file).read_text().split(f" {name}[] = {{\n")[1]
    return [re.findall(STRING, row)
            for row in body.split("\n};")[0].split("\t{ ")[1:]]


def _check_cures() -> None:
    drivers = "".join(path.read_text()
                      for path in (ROOT / "drivers").glob("*/*.c"))
    messages = "\n".join(re.findall(STRING, drivers))
    words = [row[0] for row in _table("shared/cures.c", "cures")]
    lost = [text for text in words if text not in messages]
    if lost or not words:
        raise Failure(f"no driver says {lost}")


def _add_boot_lines(root: Path) -> None:
    """The form of each line that the installer may ask for."""
    loaders = "".join(path.read_text() for path
                      in sorted((ROOT / "packaging/loaders").iterdir()))
    forms = re.findall(r"^(?:tree|overlay)_line='?(.*?)'?$", loaders, re.M)
    (root / "boot-lines").write_text(
        "".join(f"{form % 'et6144'}\n" for form in forms))


def check(kernel: kernels.Kernel, root: Path, tally: Tally) -> None:
    tally.check("check's cures are for the drivers' messages", _check_cures)
    _add_boot_lines(root)
    empty = fresh(BUILD / "etekctl/check") / "empty.dtso"
    empty.write_text("/dts-v1/;\n/plugin/;\n&{/} { };\n")
    suites.run_all(kernel, root, [suites.TESTS / "etekctl/check-no-node.sh"],
                   tally, dict.fromkeys(devicetree.shipped(), empty))
