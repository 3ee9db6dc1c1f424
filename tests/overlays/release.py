# SPDX-License-Identifier: GPL-2.0-only
"""Each release's overlays, on their boards, against today's schemas."""

from functools import partial
from pathlib import Path

from board import devicetree
from board.host import BUILD
from board.tally import Tally

from .bindings import Schemas
from .overlays import ARMBIAN_BOARDS, HERE, PI, PI_OS_4, merge


def _board_for(source: Path) -> str:
    if source.parent.name == "armbian":
        return ARMBIAN_BOARDS[source.stem.partition("-")[2]]
    return PI_OS_4 if source.stem.endswith("-spi") else PI


def _check_valid(schemas: Schemas, source: Path) -> None:
    blob = BUILD / "dt/released.dtbo"
    devicetree.compile_source(source, blob, schemas.kernel_tree / "include")
    schemas.accept(merge(schemas, _board_for(source), blob))


def check(schemas: Schemas, tally: Tally) -> None:
    for source in sorted(HERE.glob("release-*/**/*.dtso")):
        tally.check(f"overlays: {source.relative_to(HERE)} is still valid",
                    partial(_check_valid, schemas, source))
