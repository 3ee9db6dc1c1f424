# SPDX-License-Identifier: GPL-2.0-only
"""Panels for etekctl map to find: what each cell lights, and each key."""

import random
from dataclasses import dataclass, field, replace
from typing import Callable, Iterable, Optional, Sequence

SEVEN = list("abcdefg")
FOURTEEN = [*"abcdef", "g1", "g2", *"hijklm"]
ICONS = ["alarm", "usb", "play", "pause", "colon", "lan", "wlan"]
KEYS = ["up", "down", "left", "right", "enter", "menu", "f1"]
COLORS = ["red", "green", "blue"]


@dataclass(frozen=True)
class Chips:
    chip: str
    grids: int
    segments: int
    count: int = 1
    on_spi: bool = False

    @property
    def on_i2c(self) -> bool:
        return self.chip.startswith("et614")

    @property
    def places(self) -> list[int]:
        """The address or the STB line of each."""
        return [(0x32 if self.on_i2c else 22) + n for n in range(self.count)]


@dataclass(frozen=True)
class Picture:
    width: int
    height: int
    channels: int

    @staticmethod
    def name(x: int, y: int, color: str = "") -> str:
        return f"{x + 1},{y + 1},{color}".rstrip(",")

    def in_reading_order(self) -> list[str]:
        return [self.name(x, y, color)
                for y in range(self.height) for x in range(self.width)
                for color in (COLORS if self.channels == 3 else [""])]


ET1616 = Chips("et1616", 4, 7)
FOUR_GRIDS = Chips("et6218r", 4, 8)
FIVE_GRIDS = Chips("et6218r", 5, 7)
ET6142 = Chips("et6142", 6, 12)
ET6143 = Chips("et6143", 10, 12)
ET6144 = Chips("et6144", 12, 12)

Cells = dict[tuple[int, int], str]


@dataclass
class Wiring:
    name: str
    chips: Chips
    cells: Cells  # the answer that each deserves: 1a, usb, red1 or 3,2,red
    most_answers: int
    keys: Sequence[str] = ()  # chip after chip, with "-" for none
    parts: list[str] = field(default_factory=SEVEN.copy)
    digits: int = 4
    picture: Optional[Picture] = None
    slip_every: int = 0
    miscount: int = 0  # this answer about a pixel is off by one
    # What the first overlay has, besides a wrong wiring.
    properties: str = ""
    rotation: int = 0
    caps: dict[tuple[int, int], int] = field(default_factory=dict)
    keys_property: str = "linux,keymap"

    def in_frame_order(self) -> list[str]:
        return [self.cells.get((grid, segment), "-")
                for grid in range(self.chips.count * self.chips.grids)
                for segment in range(self.chips.segments)]


def _digits(parts: Iterable[str], place: Callable[[int, int], tuple[int, int]],
            count: int = 4) -> Cells:
    return {place(digit, line): f"{digit + 1}{part}"
            for line, part in enumerate(parts) for digit in range(count)}


def _on_grids(parts: Iterable[str], grids: Sequence[int] = range(4)) -> Cells:
    return _digits(parts, lambda digit, line: (grids[digit], line), len(grids))


def _grid(grid: int, names: Iterable[str]) -> Cells:
    return {(grid, segment): name for segment, name in enumerate(names)
            if name != "-"}


def _pixels(count: int) -> Cells:
    return {divmod(3 * pixel + line, 12): f"{color}{pixel + 1}"
            for pixel in range(count)
            for line, color in enumerate(reversed(COLORS))}


def _seeded(seed: int) -> list[Wiring]:
    dice = random.Random(seed)

    def mixed(names: Sequence[str]) -> list[str]:
        return dice.sample(names, len(names))

    def anywhere(chips: Chips, names: list[str]) -> Cells:
        places = [divmod(index, chips.segments)
                  for index in range(chips.grids * chips.segments)]
        return dict(zip(dice.sample(places, len(names)), names))

    all_segments = list(_on_grids(SEVEN).values())
    rgb = [f"{color}{number}" for number in (1, 2) for color in COLORS]
    wirings = [
        Wiring("scrambled", FIVE_GRIDS, _on_grids(mixed(SEVEN)) |
               _grid(4, mixed(["colon", *"------"])), 17,
               mixed([*KEYS[:4], *"---"])),
        Wiring("points", FOUR_GRIDS, _on_grids(mixed([*SEVEN, "p"])), 12),
        Wiring("digits-unordered", ET1616,
               _on_grids(mixed(SEVEN), dice.sample(range(4), 4)), 15),
        Wiring("transposed", ET6143, _digits(
            mixed([*SEVEN, "p"]), lambda digit, line: (line, digit)), 15),
        Wiring("rgb", ET6144, _on_grids(mixed(SEVEN)) |
               _grid(7, mixed([*rgb, "usb"])), 27),
        Wiring("fourteen", ET6144, _digits(
            mixed([*FOURTEEN, "p"]),
            lambda digit, line: (2 * digit + line // 8, line % 8)), 26,
            parts=FOURTEEN),
        Wiring("random", FIVE_GRIDS,
               anywhere(FIVE_GRIDS, all_segments + ICONS), 37, mixed(KEYS)),
        Wiring("random-sparse", ET6142,
               anywhere(ET6142, [*all_segments, "colon", "2p"]), 81),
        Wiring("undo", FIVE_GRIDS, _on_grids(mixed(SEVEN)) |
               _grid(4, mixed([*ICONS[:3], *"----"])), 17, slip_every=2 + seed)
    ]
    for wiring in wirings:
        wiring.name += f"-{seed}"
    return wirings


def all_wirings(seeds: Iterable[int]) -> list[Wiring]:
    half_digit = {place: name for place, name in _on_grids(SEVEN).items()
                  if name[0] != "1" or name in ("1b", "1c")}
    return [wiring for seed in seeds for wiring in _seeded(seed)] + [
        Wiring("straight", ET1616, _on_grids(SEVEN), 10),
        Wiring("right-to-left", ET1616, _on_grids(SEVEN, [3, 2, 1, 0]), 10),
        Wiring("one-point", FOUR_GRIDS, _on_grids(SEVEN) | {(1, 7): "2p"}, 15),
        Wiring("half-digit", ET1616, half_digit, 20),
        # No cell is spare: icons have the rest of the first digit's grid.
        Wiring("half-digit-icons", ET1616, half_digit |
               _grid(0, [ICONS[0], *"--", *ICONS[1:5]]), 22),
        Wiring("rgb-matrix", ET6144, _pixels(48), 9, digits=0),
        Wiring("rgb-row", ET6142, _pixels(4), 17, digits=0),
        Wiring("new-device", ET6142, _on_grids(SEVEN), 12),
        Wiring("eight-digits", replace(ET1616, count=2),
               _on_grids(SEVEN, range(8)), 10, digits=8),
        Wiring("two-et6142", replace(ET6142, count=2),
               _on_grids([*SEVEN, "p"], range(4, 8)), 25),
        Wiring("four-with-keys", replace(FOUR_GRIDS, count=4),
               _on_grids([*SEVEN, "p"], range(16)), 12,
               ["up", *"-------", "down", *"-----", "ok", *"------------",
                "f1"], digits=16, keys_property="linux,keycodes"),
        Wiring("spi", replace(FOUR_GRIDS, on_spi=True),
               _on_grids([*SEVEN, "p"]), 12, KEYS[:3]),
        Wiring("upside-down", ET1616, _on_grids("defabcg", [3, 2, 1, 0]), 10,
               rotation=180),
        Wiring("capped", ET6142, _on_grids(SEVEN) |
               _grid(4, ["usb", "red1", "green1", "blue1"]), 23,
               properties="etekmicro,total-max-microamp = <90000>;",
               caps={(4, 0): 1, (4, 2): 100}),
        # Last, so that its socket has the labels of a Raspberry Pi.
        Wiring("tv-box", FIVE_GRIDS, _on_grids("gbcaefd") | _grid(4, ICONS),
               17, KEYS),
    ]
