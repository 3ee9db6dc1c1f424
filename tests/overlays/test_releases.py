# SPDX-License-Identifier: GPL-2.0-only
"""Tests that the overlays of earlier releases still fit today's bindings."""

from functools import partial
from pathlib import Path

from board import devicetree
from board.host import BUILD
from board.tally import Tally

from .bindings import Schemas
from .overlays import ARMBIAN_BOARDS, HERE, PI, PI_OS_4, merge


def board_for(source: Path) -> str:
    if source.parent.name == "armbian":
        return ARMBIAN_BOARDS[source.stem.partition("-")[2]]
    return PI_OS_4 if source.stem.endswith("-spi") else PI


def _on_its_board(schemas: Schemas, source: Path) -> Path:
    blob = BUILD / "dt" / f"released-{source.stem}.dtbo"
    devicetree.compile_source(source, blob, schemas.kernel_tree / "include")
    merged = merge(schemas, board_for(source), blob)
    return merged.rename(blob.with_suffix(".dtb"))


def _check_valid(schemas: Schemas, release: Path) -> None:
    schemas.accept(*(_on_its_board(schemas, source)
                     for source in sorted(release.rglob("*.dtso"))))


def check(schemas: Schemas, tally: Tally) -> None:
    for release in sorted(HERE.glob("release-*")):
        tally.check(f"overlays: those of {release.name} are still valid",
                    partial(_check_valid, schemas, release))
