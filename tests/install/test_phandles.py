# SPDX-License-Identifier: GPL-2.0-only
"""Tests that an overlay leaves the references in a board's own tree whole.

Each overlay puts labels on nodes that the board has, picked at random. It is
applied by this machine's libfdt, and by that of the newest kernel.
"""

import os
import random
import shlex
from pathlib import Path

import pytest

from board import kernels
from board.host import THOROUGH, run

from ..overlays.boards import ARMBIAN_BOARDS, PI, RADXA, board_tree
from .setups import HELPERS, SETUP

SEED = int(os.environ.get("SEED", 1))
ROUNDS = 8 if THOROUGH else 1
TV_BOX = "amlogic/meson-sm1-x96-air"
BOARDS = [TV_BOX, PI, RADXA, ARMBIAN_BOARDS["orangepi-zero3"]]
# The ways to put a label on a node of the board.
FORMS = [
    "&{{{parent}}} {{ {label}: {name} {{ }}; }};",
    '/ {{ fragment@9{n} {{ target-path = "{path}"; '
    "{label}: __overlay__ {{ }}; }}; }};",
]
# On a Raspberry Pi.
CHECKS = {
    "a parameter for a label on a whole fragment": """
        pi
        echo '/ { fragment@9 { target = <&i2c1>; frag: __overlay__ { }; };
            __overrides__ { speed = <&frag>, "clock-frequency:0"; }; };' \\
            >>mine.dtso
        says dtoverlay=mine mine.dtso
        installed=/boot/firmware/overlays/mine.dtbo
        is "$(fdtget $installed /__overrides__ speed -tbx | cut -d' ' -f4)" \\
            "$(fdtget -tx $installed /fragment@9/__overlay__ phandle)"
        """,
    "a parameter for a label that would take a phandle in use": """
        pi
        echo '&{/soc} { bank: banked-pins { }; };
            / { __overrides__ { on = <&bank>, "status"; }; };' >>mine.dtso
        refuses 'Give that node a fragment of its own' mine.dtso""",
    "a label on a node in use, if the board's file is not found": """
        pi
        mv /boot/firmware/pi.dtb .
        echo '&{/soc} { bank: banked-pins { }; };' >>mine.dtso
        refuses 'with --tree' mine.dtso
        says dtoverlay=mine --tree pi.dtb mine.dtso""",
}


@pytest.fixture(scope="module")
def newest_fdtoverlay(tmp_path_factory):
    source = kernels.source("newest") / "scripts/dtc"
    program = tmp_path_factory.mktemp("libfdt") / "fdtoverlay"
    run("gcc", f"-I{source}/libfdt", "-o", program, source / "fdtoverlay.c",
        source / "util.c", *source.glob("libfdt/*.c"))
    return program


def _phandles(tree: Path) -> dict[str, str]:
    """By the path of the node."""
    found, names = {}, []
    for line in run("dtc", "-q", "-I", "dtb", "-O", "dts", tree).splitlines():
        words = line.split()
        if line.endswith("{"):
            names.append(words[-2].strip("/"))
        elif words == ["};"]:
            names.pop()
        elif words[:1] == ["phandle"]:
            found["/".join(names)] = words[2].strip("<>;")
    return found


def _source(paths: list[str]) -> str:
    lines = ["/dts-v1/; /plugin/;"]
    for n, path in enumerate(paths):
        parent, _, name = path.rpartition("/")
        lines += [FORMS[n % len(FORMS)].format(
            n=n, label=f"mine{n}", path=path, parent=parent or "/", name=name),
            f"&{{/}} {{ user{n} {{ node = <&mine{n}>; }}; }};"]
    return "\n".join(lines)


def _debians_tree(board):
    stock = kernels.get("stock")
    return (stock.image.parents[1] /
            f"usr/lib/linux-image-{stock.release}/{board}.dtb")


@pytest.mark.parametrize("seed", range(SEED, SEED + ROUNDS))
@pytest.mark.parametrize("board, kind", [
    (TV_BOX, "Debian's"), (PI, "Debian's"),
    *((board, "with labels") for board in BOARDS)])
def test_each_reference_stays_whole(box, newest_fdtoverlay, tmp_path, board,
                                    kind, seed):
    """A tree without labels is merged, so no boot loader has a say."""
    tree = board_tree(board) if kind == "with labels" else _debians_tree(board)
    before = _phandles(tree)
    paths = random.Random(seed).sample(sorted(before), 6)
    paths += [path for path in before if path.endswith("/bank@40")]
    box.sh(f"""{HELPERS}
        bare_board
        rm -f result-*
        put /boot/armbianEnv.txt fdtfile=board.dtb
        install -D {tree} /boot/dtb/board.dtb
        boot_with /boot/dtb/board.dtb
        echo {shlex.quote(_source(list(dict.fromkeys(paths))))} >mine.dtso
        warns 'describes no chip' mine.dtso
        if grep -q 'no __symbols__' said; then
            cp /boot/etek-leds/mine/board.dtb result-merged
        else
            for program in fdtoverlay {newest_fdtoverlay}; do
                $program -i booted.dtb -o $(mktemp result-XXX) \\
                    /boot/overlay-user/mine.dtbo
            done
            etek-overlay --merge mine.dtso 2>warned
            cp /boot/etek-leds/mine/board.dtb result-merged
        fi""")

    for result in box.fetch("result-*", tmp_path):
        after = _phandles(result)
        assert {path: after.get(path) for path in before} == before, result
        assert len(set(after.values())) == len(after), result
        for n, path in enumerate(dict.fromkeys(paths)):
            named = run("fdtget", "-tx", result, f"/user{n}", "node")
            assert int(named, 16) == int(before[path], 16), (result, path)


@pytest.mark.parametrize("name", CHECKS)
def test_on_a_raspberry_pi(box, name):
    box.sh(SETUP + CHECKS[name])
