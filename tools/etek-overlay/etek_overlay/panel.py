# SPDX-License-Identifier: GPL-2.0-only
"""Checks the limits that depend on other values, which a binding cannot state.

breaches.py checks each value by itself.
"""

from typing import Optional

from . import values, wires
from .bindings import property_schemas
from .buses import Bus
from .findings import Findings
from .parts import Part, Role

MICROAMP_PER_STEP = 1250
KEYS_PER_CHIP = 7
KEY_MAX = 0x2ff
# LED_COLOR_ID_MAX
MAX_CHANNELS = 15
NO_LED = [0xff, 0xff]
GRIDS = "etekmicro,num-grids"
Cell = tuple[int, int]
# The property in which each kind of node names cells.
CELL_LISTS = {Role.DIGIT: "segments", Role.PIXELS: "etekmicro,cells",
              Role.LED: "reg", Role.MULTI_LED: "reg", Role.CHANNEL: "reg"}
CELL_LIST_WORDS = {
    "reg": "one cell, as <GRID SEGMENT>",
    "segments": "7, 8, 14 or 15 pairs of <GRID SEGMENT>",
    "etekmicro,cells": "1 to 1024 pairs of <GRID SEGMENT>"}


class Panel:
    """The size of the matrix and the other facts that follow from the chip."""

    def __init__(self, chip: Part, bus: Bus, findings: Findings) -> None:
        self.chip, self.bus = chip, bus
        self.count = 1
        if bus is Bus.I2C:
            self.count = max(len(chip.node.cells("reg")), 1)
        elif bus is Bus.PLATFORM and chip.has("stb-gpios"):
            self.count = max(len(wires.taken_by(chip.node, "stb-gpios",
                                                chip.tree, findings)), 1)

    def size(self) -> Optional[Cell]:
        """The grids and segments; None if the number of grids is bad."""
        grids = self.chip.number(GRIDS)
        if not self.chip.has(GRIDS):
            most = values.limits(self.chip.rules.of(GRIDS))[1]
            grids = most if self.bus is Bus.I2C else 4
        return (self.count * grids, self._segments()) if grids else None

    def _segments(self) -> int:
        """The first segment that the bindings refuse for a pixel."""
        schemas = [inner for schema in self.chip.rules.of("pixels")
                   for inner in property_schemas(schema, "etekmicro,cells")]
        return next(segment for segment in range(NO_LED[1]) if not all(
            values.fits(schema, [[0, segment]]) for schema in schemas))

    def highest_step(self) -> Optional[int]:
        """Of the whole panel's brightness; None if the current is bad."""
        rules, name = self.chip.rules, "led-max-microamp"
        if self.bus is not Bus.I2C:
            return values.limits(rules.of("max-brightness"))[1]
        microamp = (self.chip.number(name) if self.chip.has(name)
                    else rules.default(name))
        least = values.limits(rules.of(name))[0] or 0
        if not microamp:
            return None
        return int(microamp - least) // MICROAMP_PER_STEP + 1

    def has_keymap(self) -> bool:
        return any(map(self.chip.is_sound, ("linux,keymap", "linux,keycodes")))

    def has_keys(self) -> bool:
        return self.has_keymap() and (self.bus is Bus.PLATFORM
                                      or self.chip.has("spi-3wire"))


def _check_range(part: Part, name: str, least: int, most: int, why: str,
                 findings: Findings, is_refusal: bool = True) -> int:
    """Returns the value, or the most if there is no good one."""
    value = part.node.number(name)
    if value is None:
        return most
    if least <= value <= most:
        return value
    findings.add(part.node, name, f"has {part.show(name)}, which must be "
                 f"{values.span(least, most)}{why}", is_refusal)
    return most


def _check_brightness(panel: Panel, findings: Findings) -> None:
    step = panel.highest_step()
    why = " with this led-max-microamp" if panel.bus is Bus.I2C else ""
    for part in panel.chip.all(Role.CHIP, Role.FIELD, Role.LED,
                               Role.MULTI_LED):
        most = part.number("max-brightness")
        if part.role is Role.CHIP and step:
            most = _check_range(part, "max-brightness", 1, step, why, findings)
        if not most:
            continue
        within = ", up to max-brightness"
        _check_range(part, "default-brightness", 0, most, within, findings)
        for channel in part.all(Role.CHANNEL) * (part.role is Role.MULTI_LED):
            _check_range(channel, "default-intensity", 0, most, within,
                         findings, is_refusal=False)


def _check_keys(panel: Panel, findings: Findings) -> None:
    chip, name = panel.chip, "linux,keymap"
    if panel.bus is Bus.I2C or chip.rules.forbids(name):
        return
    keys = chip.node.cells(name)
    if len(keys) > panel.count * KEYS_PER_CHIP or any(
            key >> 24 >= panel.count or key >> 16 & 0xff >= KEYS_PER_CHIP
            or key & 0xffff > KEY_MAX for key in keys):
        findings.refuse(
            chip.node, name, f"has {chip.show(name)}, which must be 1 to "
            f"{panel.count * KEYS_PER_CHIP} of MATRIX_KEY(CHIP, COLUMN, CODE):"
            f" chip {values.span(0, panel.count - 1)}, column 0 to "
            f"{KEYS_PER_CHIP - 1}, code 0 to {KEY_MAX}")
    elif panel.has_keymap() and not panel.has_keys():
        findings.warn(chip.node, "spi-3wire",
                      "lacks spi-3wire, so its keys will not be read")


def _cells_of(part: Part, size: Cell, findings: Findings) -> list[Cell]:
    """Those that the node itself names, less any holes."""
    name = CELL_LISTS[part.role]
    data = part.node.properties.get(name, b"")
    cells = []
    for grid, segment in values.decode(data, "uint32-matrix", 2) or []:
        if name != "reg" and [grid, segment] == NO_LED:
            continue
        if grid >= size[0] or segment >= size[1]:
            findings.refuse(part.node, name, f"has the cell <{grid} {segment}>"
                            f" in {name}, which must be within grids 0 to "
                            f"{size[0] - 1} and segments 0 to {size[1] - 1}")
        cells.append((grid, segment))
    # A multi-led only repeats the cell of a channel.
    return [] if part.role is Role.MULTI_LED else cells


def _is_cover(view: Part) -> bool:
    return view.role is Role.FIELD or (view.role in (Role.LED, Role.MULTI_LED)
                                       and view.has("etekmicro,covers"))


def _check_cells(panel: Panel, findings: Findings) -> None:
    size = panel.size()
    if not size:
        return
    shared: set[Cell] = set()
    covers: dict[Cell, Part] = {}

    for view in panel.chip.all(Role.DIGITS, Role.FIELD, Role.PIXELS, Role.LED,
                               Role.MULTI_LED):
        is_cover = _is_cover(view)
        # Pixels and covers are meant to lie over the cells of others.
        named = set() if is_cover or view.role is Role.PIXELS else shared
        for part in view.all(*CELL_LISTS):
            name = CELL_LISTS[part.role]
            for cell in _cells_of(part, size, findings):
                seen = f"has the cell <{cell[0]} {cell[1]}> in {name}"
                if is_cover and covers.setdefault(cell, view) is not view:
                    findings.refuse(part.node, name, f"{seen}, which "
                                    f"{covers[cell].node.name} covers too. A "
                                    "cell may have only one cover.")
                elif cell in named:
                    findings.warn(part.node, name,
                                  f"{seen}, which is named twice")
                named.add(cell)


def _check_digits(digits: list[Part], findings: Findings) -> None:
    positions: set[int] = set()
    kinds = set()
    for digit in digits:
        position = digit.node.number("reg")
        if position is not None:
            if position >= len(digits) or position in positions:
                findings.refuse(
                    digit.node, "reg", f"has {digit.show('reg')}, but reg must"
                    f" number the digits {values.span(0, len(digits) - 1)}, "
                    "each once")
            positions.add(position)

        if digit.is_sound("segments"):
            kinds.add(len(digit.node.cells("segments")) >= 2 * 14)
            if len(kinds) > 1:
                findings.refuse(digit.node, "segments", "differs in its "
                                "segments: the digits must all have 7, or all "
                                "14, and may each have a point")
                return
        elif digit.has("segments"):
            findings.refuse(digit.node, "segments", f"has "
                            f"{digit.show('segments')}, which must be "
                            f"{CELL_LIST_WORDS['segments']}")


def _check_rows(pixels: Part, findings: Findings) -> None:
    name, channels = "etekmicro,cells", "etekmicro,channels"
    row = ((pixels.number("etekmicro,width") or 0) *
           (pixels.number(channels) or pixels.rules.default(channels)))
    if row and len(pixels.node.cells(name)) % (2 * row):
        findings.refuse(pixels.node, name, f"has {pixels.show(name)}, which "
                        f"must be whole rows of {row} pairs of <GRID SEGMENT>")


def _check_channels(led: Part, findings: Findings) -> None:
    if not led.children:
        findings.refuse(led.node, "channels",
                        "needs a node led@GRID,SEGMENT for each channel")
    elif len(led.children) > MAX_CHANNELS:
        findings.refuse(led.node, "channels", f"has {len(led.children)} "
                        f"channels, but may have at most {MAX_CHANNELS}")


def check(panel: Panel, findings: Findings) -> None:
    _check_brightness(panel, findings)
    _check_keys(panel, findings)
    _check_cells(panel, findings)
    for row in panel.chip.all(Role.DIGITS, Role.FIELD):
        _check_digits(row.children, findings)
        if not row.children:
            findings.refuse(row.node, "digit@0",
                            "needs a node digit@N for each digit")
    for pixels in panel.chip.all(Role.PIXELS):
        _check_rows(pixels, findings)
    for led in panel.chip.all(Role.MULTI_LED):
        _check_channels(led, findings)
