# SPDX-License-Identifier: GPL-2.0-only
"""Dot matrices for etekctl map to find."""

import random
from dataclasses import replace
from typing import Optional, Sequence

from .wirings import (COLORS, ET1616, ET6142, ET6144, FIVE_GRIDS, FOUR_GRIDS,
                      Cells, Chips, Picture, Wiring)

Point = tuple[int, int]
TWO_ET6144 = replace(ET6144, count=2)
# An even seed lays these out in another way; the rest it only shuffles anew.
VARIED_BY_SEED = ("16x9", "two-alike", "rgb-8x6")


def _block(width: int, height: int, dice: Optional[random.Random] = None,
           left: int = 0, top: int = 0) -> list[Point]:
    """In reading order; with dice, mirrored, by columns or serpentine."""
    def toss() -> bool:
        return dice is not None and dice.random() < 0.5

    columns = range(left, left + width)[::-1 if toss() else 1]
    rows = range(top, top + height)[::-1 if toss() else 1]
    lines = ([[(x, y) for y in rows] for x in columns] if toss() else
             [[(x, y) for x in columns] for y in rows])
    if toss():
        lines[1::2] = [line[::-1] for line in lines[1::2]]
    return [point for line in lines for point in line]


def _tiled(tiles: list[Point], tile: list[Point]) -> list[Point]:
    width, height = (max(axis) + 1 for axis in zip(*tile))
    return [(column * width + x, row * height + y)
            for column, row in tiles for x, y in tile]


def _cells(chips: Chips, grids: int = 0, segments: int = 0) -> list[Point]:
    """So many of each chip's, or all."""
    return [(chip * chips.grids + grid, segment) for chip in range(chips.count)
            for grid in range(grids or chips.grids)
            for segment in range(segments or chips.segments)]


def _matrix(name: str, chips: Chips, points: list[Point], most_answers: int,
            cells: Sequence[Point] = (), colors: Sequence[str] = ("",),
            color_run: int = 1) -> Wiring:
    """The cells take the points in order, and each colour for a run."""
    width, height = (max(axis) + 1 for axis in zip(*points))
    names = [Picture.name(x, y, color)
             for first in range(0, len(points), color_run) for color in colors
             for x, y in points[first:first + color_run]]
    return Wiring(name, chips, dict(zip(cells or _cells(chips), names)),
                  most_answers, digits=0,
                  picture=Picture(width, height, len(colors)))


def _seeded(seed: int) -> list[Wiring]:
    dice = random.Random(seed)

    def block(width: int, height: int, left: int = 0) -> list[Point]:
        return _block(width, height, dice, left)

    def mixed(count: int) -> list[int]:
        return dice.sample(range(count), count)

    by_segments = sorted(_cells(ET6144), key=lambda cell: cell[::-1])
    grids, segments = mixed(6), mixed(12)
    wirings = [
        _matrix("16x9", ET6144, block(16, 9), 8,
                by_segments if seed % 2 else ()),
        _matrix("12-and-4", ET6144, block(12, 9) + block(4, 9, left=12), 13),
        _matrix("two-alike", TWO_ET6144,
                _tiled(block(2, 1) if seed % 2 else block(1, 2),
                       block(12, 12)), 8),
        _matrix("two-unlike", TWO_ET6144,
                block(12, 12) + block(12, 12, left=12), 12),
        _matrix("tiles", TWO_ET6144, _tiled(block(2, 2), block(8, 8)), 10),
        _matrix("rgb-8x6", ET6144, block(8, 6), 8, (), dice.sample(COLORS, 3),
                color_run=4 if seed % 2 else 12),
        _matrix("shuffled-lines", ET6142,
                [(x, y) for y in grids for x in segments], 21),
        _matrix("no-pattern", ET1616, dice.sample(block(6, 5), 26), 30,
                dice.sample(_cells(ET1616), 28)),
    ]
    for wiring in wirings:
        wiring.name += f"-{seed}"
    return wirings


def _changed(wiring: Wiring, cells: Cells) -> Wiring:
    return replace(wiring, cells={
        cell: name for cell, name in (wiring.cells | cells).items() if name})


def all_matrices(thorough: bool) -> list[Wiring]:
    dice = random.Random(0)
    straight = _block(12, 6)
    upside_down = straight[::-1]
    four = replace(FIVE_GRIDS, count=4)
    second_seed = [wiring for wiring in _seeded(2)
                   if thorough or wiring.name.startswith(VARIED_BY_SEED)]
    return _seeded(1) + second_seed + [
        _matrix("8x8-on-each", TWO_ET6144,
                _tiled(_block(2, 1), _block(8, 8, dice)), 10,
                _cells(TWO_ET6144, 8, 8)),
        _matrix("rgb-8x12", TWO_ET6144, _tiled(_block(2, 1), _block(4, 12)),
                8, (), COLORS),
        _matrix("rgb-on-off", FOUR_GRIDS, _block(2, 4), 9,
                _cells(FOUR_GRIDS, 4, 6), COLORS),
        _matrix("20x7", four, _tiled(_block(4, 1), _block(5, 7, dice)), 7),
        _changed(_matrix("round-corners", ET6142, straight, 13),
                 {(0, 0): "", (0, 11): "", (5, 0): "", (5, 11): ""}),
        _changed(_matrix("two-swapped", ET6142, straight, 43),
                 {(1, 4): Picture.name(7, 1), (1, 7): Picture.name(4, 1)}),
        _changed(_matrix("with-icons", FOUR_GRIDS, _block(6, 5), 8),
                 {(3, 6): "usb", (3, 7): "power"}),
        replace(_matrix("miscount", ET6144, _block(16, 9, dice), 8),
                miscount=2),
        replace(_matrix("matrix-undo", ET6144, _block(12, 9) +
                        _block(4, 9, left=12), 14), slip_every=2),
        replace(_matrix("limited", ET6142, upside_down, 7),
                properties="etekmicro,total-max-microamp = <3000>;",
                caps={(0, 0): 40, (2, 5): 1}, rotation=90),
    ]
