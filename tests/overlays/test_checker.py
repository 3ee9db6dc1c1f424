# SPDX-License-Identifier: GPL-2.0-only
"""Tests that etek-overlay notices a breach of each limit in the bindings.

Also tests that its kernel-bindings.yaml agrees with the kernel's own bindings.
"""

from functools import partial
from pathlib import Path
from typing import Any, Iterator

from board.host import BUILD, ROOT, Failure, fresh, run
from board.tally import Tally

from .bindings import BOARD, Schemas
from .pairs import PAIRS, PANELS, Pair

BORROWED = ROOT / "tools/etek-overlay/kernel-bindings.yaml"
# Prints what the checker finds in each chip of a tree, in one run.
FIND = """
import sys
from pathlib import Path
from etek_overlay import check, neighbours, tree
from etek_overlay.bindings import Bindings
bindings, board = Bindings(), tree.Tree(Path(sys.argv[1]))
for node in board.root.walk():
    if node.name == "chip":
        for finding in check.check_chip(
                node, node.strings("compatible")[0], bindings,
                neighbours.Neighbours(board, board, []), ""):
            print(finding.path, finding.text)
"""


def _bus(panel: str) -> str:
    if "et614" in panel:
        return "i2c"
    return "spi" if "spi" in panel else "simple-bus"


def _findings(folder: Path, bodies: list[str]) -> list[set[str]]:
    """Each pair's panel is on a bus of its own."""
    source = folder / "pairs.dts"
    source.write_text(BOARD + "".join(
        f'/ {{ case-{n} {{ compatible = "{_bus(pair.panel)}"; '
        f"case{n}: chip {{ {PANELS[pair.panel]} }}; }}; }};\n"
        f"&case{n} {{ {body} }};\n"
        for n, (pair, body) in enumerate(zip(PAIRS, bodies))))
    run("dtc", "-q", "-o", folder / "pairs.dtb", source)
    lines = run("/usr/bin/python3", "-Bc", FIND, folder / "pairs.dtb",
                cwd=folder / "share/etek-leds/etek-overlay").splitlines()
    # The panels share their pins, which is not what the pairs are about.
    return [{line for line in lines if line.startswith(f"/case-{n}/")
             and "but so has" not in line} for n in range(len(bodies))]


def _tells_apart(pair: Pair, good: set[str], bad: set[str]) -> None:
    if not bad - good:
        raise Failure(f"nothing more is said of: {pair.bad}\n"
                      f"than of: {pair.good}\n{bad}")


def _limits(schema: Any) -> Iterator[tuple[str, Any]]:
    """Each limit in a property's schema, wherever it is nested."""
    if isinstance(schema, list):
        for entry in schema:
            yield from _limits(entry)
    elif isinstance(schema, dict):
        for keyword, value in schema.items():
            if keyword in ("maximum", "minimum"):
                yield keyword, value
            elif keyword == "enum":
                yield from (("enum", entry) for entry in value)
            else:
                yield from _limits(value)


def _borrows_truly(schemas: Schemas) -> None:
    import yaml  # Only Schemas has made sure of its package.

    for name, ours in yaml.safe_load(BORROWED.read_text()).items():
        if name == "conventions":
            continue
        file = schemas.theirs / (name.removeprefix("/schemas/")
                                 if "/" in name else f"leds/{name}")
        theirs = yaml.safe_load(file.read_text())["properties"]
        for key, schema in ours["properties"].items():
            if key not in theirs:
                raise Failure(f"the kernel's {name} has no {key}")
            invented = set(_limits(schema)) - set(_limits(theirs[key]))
            if invented:
                raise Failure(f"{key} in the kernel's {name} lacks {invented}")


def check(schemas: Schemas, tally: Tally) -> None:
    folder = fresh(BUILD / "dt/checker")
    run("make", "install-etek-overlay", f"PREFIX={folder}")
    good = _findings(folder, [pair.good for pair in PAIRS])
    bad = _findings(folder, [pair.bad for pair in PAIRS])
    for n, pair in enumerate(PAIRS):
        tally.check(f"etek-overlay: limit {n + 1}, {pair.word} of "
                    f"{pair.panel}",
                    partial(_tells_apart, pair, good[n], bad[n]))
    tally.check("etek-overlay: the names and limits that it borrows are the "
                "kernel's", partial(_borrows_truly, schemas))
