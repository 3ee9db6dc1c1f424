# SPDX-License-Identifier: GPL-2.0-only
"""Tests that etek-overlay notices a breach of each limit in the bindings.

Also tests that its kernel-bindings.yaml agrees with the kernel's own bindings.
"""

from pathlib import Path
from typing import Any, Iterator

import pytest

from board.host import ROOT, run

from . import judges, schemas
from .pairs import BOARD, NAMES, PAIRS, PANELS, ask_about_pairs

pytestmark = pytest.mark.needs(*schemas.NEEDS)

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
                cwd=judges.tool() / "share/etek-leds/etek-overlay"
                ).splitlines()
    # The panels share their pins, which is not what the pairs are about.
    return [{line for line in lines if line.startswith(f"/case-{n}/")
             and "but so has" not in line} for n in range(len(bodies))]


@pytest.fixture(scope="module")
def findings(tmp_path_factory):
    return ask_about_pairs(_findings, tmp_path_factory.mktemp("pairs"))


@pytest.mark.parametrize("number", range(len(PAIRS)), ids=NAMES)
def test_limit(findings, number):
    about_good, about_bad = findings[number]
    assert about_bad - about_good, PAIRS[number]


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


def test_the_names_and_limits_that_it_borrows_are_the_kernels():
    import yaml

    for name, ours in yaml.safe_load(BORROWED.read_text()).items():
        if name == "conventions":
            continue
        file = schemas.theirs() / (name.removeprefix("/schemas/")
                                   if "/" in name else f"leds/{name}")
        theirs = yaml.safe_load(file.read_text())["properties"]
        for key, schema in ours["properties"].items():
            assert key in theirs, name
            assert set(_limits(schema)) <= set(_limits(theirs[key])), key
