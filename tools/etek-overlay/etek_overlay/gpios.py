# SPDX-License-Identifier: GPL-2.0-only
"""Finds the GPIO lines that a node uses, directly or through pinctrl."""

import re
from collections import deque
from typing import Iterator, NamedTuple, Optional

from .tree import Node, Tree

# From each controller's driver, as the trees do not say.
LINE_COUNTS = {"brcm,bcm2835-gpio": 54, "brcm,bcm2711-gpio": 58,
               "raspberrypi,rp1-gpio": 54, "rockchip,gpio-bank": 32}
ALLWINNER_BANK_LINES = 32
# /sys/class/gpio numbers the lines from here on. No controller has as many.
FIRST_SYSFS_NUMBER = 512
MAX_MAP_DEPTH = 8


class Line(NamedTuple):
    controller: str  # its path
    place: tuple[int, ...]  # the cells before the flags

    def __str__(self) -> str:
        return f"<{self.controller} {' '.join(map(str, self.place))}>"


class Entry(NamedTuple):
    controller: Node
    cells: list[int]

    @property
    def line(self) -> Line:
        return Line(self.controller.path, tuple(self.cells[:-1] or self.cells))


class Malformed(Exception):
    """Says what is wrong with a property, in words that follow "which"."""


def _take(cells: deque[int], tree: Tree) -> Optional[Entry]:
    """Removes the first entry from the cells. An empty one is None."""
    phandle = cells.popleft()
    if not phandle:
        return None
    controller = tree.by_phandle.get(phandle)
    if not controller:
        raise Malformed("must be like <&CONTROLLER LINE FLAGS>")
    size = controller.number("#gpio-cells")
    if not size:
        raise Malformed(f"names {controller}, but that is no GPIO controller")
    if size > len(cells):
        raise Malformed(f"needs {size} cells after {controller}")
    return Entry(controller, [cells.popleft() for _ in range(size)])


def _behind_connector(entry: Entry, tree: Tree) -> Entry:
    """A connector's gpio-map leads from its pins to a real controller."""
    for _ in range(MAX_MAP_DEPTH):
        connector, size = entry.controller, len(entry.cells)
        table = deque(connector.cells("gpio-map"))
        if not table:
            break
        mask = connector.cells("gpio-map-mask") or [0xffffffff] * size
        wanted = [cell & bits for cell, bits in zip(entry.cells, mask)]
        while len(table) > size:
            key = [table.popleft() for _ in range(size)]
            mapped = _take(table, tree)
            if mapped and key == wanted:
                entry = mapped
                break
        else:
            raise Malformed(f"names no pin in the gpio-map of {connector}")
    return entry


def entries(node: Node, name: str, tree: Tree) -> Iterator[Optional[Entry]]:
    """Those of a property such as clk-gpios. Raises Malformed at a bad one."""
    cells = deque(node.cells(name))
    while cells:
        entry = _take(cells, tree)
        yield entry and _behind_connector(entry, tree)


def line_count(controller: Node) -> Optional[int]:
    """What the last cell before the flags must stay below, if it is known."""
    for compatible in controller.strings("compatible"):
        if compatible in LINE_COUNTS:
            return LINE_COUNTS[compatible]
        if compatible.startswith("allwinner,"):
            return ALLWINNER_BANK_LINES
    return controller.number("ngpios")


def _rockchip_bank(group: Node, bank: int, tree: Tree) -> Optional[Node]:
    """Without an alias, its driver counts the banks in their order."""
    banks = sorted((child for owner in group.lineage()
                    for child in owner.children.values()
                    if child.is_compatible("rockchip,gpio-bank")), key=str)
    return tree.find(f"gpio{bank}") or next(iter(banks[bank:]), None)


def _lines_of_group(group: Node, tree: Tree) -> Iterator[Line]:
    """Knows Broadcom, the RP1, Allwinner and Rockchip. Others name no pins."""
    cells = group.cells("rockchip,pins")
    for number, line in zip(cells[::4], cells[1::4]):
        bank = _rockchip_bank(group, number, tree)
        if bank:
            yield Line(bank.path, (line,))

    owner = next((node.path for node in group.lineage()
                  if "gpio-controller" in node.properties), "")
    for line in group.cells("brcm,pins"):
        yield Line(owner, (line,))
    for pin in group.strings("pins") + group.strings("groups"):
        if re.fullmatch(r"gpio\d+", pin):
            yield Line(owner, (int(pin[4:]),))
        elif re.fullmatch(r"P[A-Z]\d+", pin):
            # The second controller's ports count anew from L.
            first = "L" if pin[1] >= "L" else "A"
            yield Line(owner, (ord(pin[1]) - ord(first), int(pin[2:])))


def _lines_of_property(node: Node, name: str, tree: Tree) -> Iterator[Line]:
    cells = node.cells(name)
    if name == "pinctrl-0":
        for state in filter(None, map(tree.by_phandle.get, cells)):
            for group in state.walk():
                yield from _lines_of_group(group, tree)
    elif name == "gpios" and "gpio-hog" in node.properties and node.parent:
        size = node.parent.number("#gpio-cells") or 2
        for at in range(0, len(cells), size):
            yield Entry(node.parent, cells[at:at + size]).line
    elif re.search(r"(^|-)gpios?$", name) and not name.endswith("nr-gpios"):
        try:
            for entry in filter(None, entries(node, name, tree)):
                yield entry.line
        except Malformed:
            return  # Another device's fault is not ours to judge.


def lines_in_use(node: Node, tree: Tree) -> Iterator[tuple[Line, str]]:
    """Each with the property that takes it."""
    for name in node.properties:
        for line in _lines_of_property(node, name, tree):
            yield line, name
