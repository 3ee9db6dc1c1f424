# SPDX-License-Identifier: GPL-2.0-only
"""Checks a chip's GPIO lines, pin groups and supply against the board."""

import re
from typing import Optional

from . import gpios, values
from .findings import Findings
from .gpios import Entry, Line, Malformed
from .neighbours import Neighbours
from .tree import Node, Tree

NAMES = ("clk-gpios", "dio-gpios", "stb-gpios")
# GPIO_PULL_UP, GPIO_PULL_DOWN and GPIO_PULL_DISABLE: gpiolib takes only one.
PULL_FLAGS = (1 << 4, 1 << 5, 1 << 6)


def taken_by(chip: Node, name: str, tree: Tree,
             findings: Findings) -> list[Entry]:
    """The lines that the driver would ask for; none if it would fail."""
    found: list[Optional[Entry]] = []
    seen = f"has {name}, which"
    try:
        found.extend(gpios.entries(chip, name, tree))
    except Malformed as fault:
        # The driver then takes the first entry alone, if that one is sound.
        findings.add(chip, name, f"{seen} {fault}", is_refusal=not found)
        del found[1:]
    if name != "stb-gpios" and found[1:]:
        findings.warn(chip, name, f"{seen} must be one line")
        del found[1:]

    if not found or None in found:
        findings.refuse(chip, name,
                        f"{seen} must be like <&CONTROLLER LINE FLAGS>")
        return []
    return list(filter(None, found))


def _check_entry(chip: Node, name: str, entry: Entry,
                 findings: Findings) -> None:
    line, count = entry.line, gpios.line_count(entry.controller)
    seen = f"has {line} in {name}"
    if line.place[-1] >= (count or gpios.FIRST_SYSFS_NUMBER):
        lines = f"lines 0 to {count - 1}" if count else "no such line"
        hint = (". Use the controller's own number, not that of "
                "/sys/class/gpio."
                if line.place[-1] >= gpios.FIRST_SYSFS_NUMBER else "")
        findings.refuse(chip, name,
                        f"{seen}, but {entry.controller} has {lines}{hint}")
    elif "gpio-controller" not in entry.controller.properties:
        findings.warn(chip, name, f"{seen}, but {entry.controller} lacks "
                      "gpio-controller")
    elif len(entry.cells) > 1 and sum(bool(entry.cells[-1] & flag)
                                      for flag in PULL_FLAGS) > 1:
        findings.refuse(chip, name, f"{seen}, whose flags may hold only one "
                        "GPIO_PULL_ setting")


def check_lines(chip: Node, neighbours: Neighbours,
                findings: Findings) -> None:
    ours: dict[Line, str] = {}
    for name in NAMES:
        if name not in chip.properties:
            continue
        for entry in taken_by(chip, name, neighbours.result, findings):
            if entry.line in ours:
                first = ours[entry.line]
                where = (f"twice in {name}" if first == name
                         else f"in both {first} and {name}")
                findings.refuse(chip, name, f"has {entry.line} {where}")
            ours[entry.line] = name
            _check_entry(chip, name, entry, findings)
            neighbours.check_enabled(chip, name, f"has {name} on",
                                     entry.controller, findings)

    for other, tree in neighbours.nodes(chip):
        for line, name in gpios.lines_in_use(other, tree):
            if line in ours:
                findings.warn(chip, str(line), f"has {line} in {ours[line]}, "
                              f"but so has {other} in {name}")


def check_pin_groups(node: Node, tree: Tree, is_needed: bool,
                     findings: Findings) -> None:
    """The kernel starts no driver for a node whose pin group it cannot find.

    With is_needed set, the node is a chip or lies above one.
    """
    for name, data in node.properties.items():
        if not re.fullmatch(r"pinctrl-\d+", name):
            continue
        if len(data) % 4 or not set(node.cells(name)) <= set(tree.by_phandle):
            findings.add(node, name, f"has {values.show(name, data)}, which "
                         "must name groups of pins, as in <&i2c1_pins>",
                         is_refusal=is_needed)


def _is_always_on(regulator: Node) -> bool:
    has = set(regulator.properties)
    return bool(has & {"regulator-always-on", "regulator-boot-on"} or (
        regulator.is_compatible("regulator-fixed")
        and not has & {"gpio", "gpios"}))


def check_supply(chip: Node, on_spi: bool, neighbours: Neighbours,
                 findings: Findings) -> None:
    name = "vdd-supply"
    if not chip.cells(name):
        return
    regulator = neighbours.result.by_phandle.get(chip.cells(name)[0])
    if not regulator:
        seen = values.show(name, chip.properties[name])
        findings.warn(chip, name, f"has {seen}, which must name a regulator, "
                      "as in <&vcc_3v3>")
        return
    if {"#gpio-cells", "#address-cells"} & set(regulator.properties):
        findings.refuse(chip, name, f"has {regulator} in {name}, which must "
                        "name a regulator")
    neighbours.check_enabled(chip, name, f"has {name} on", regulator, findings)
    if on_spi and not _is_always_on(regulator):
        findings.warn(chip, name, f"has {regulator} in {name}, which needs "
                      "regulator-always-on: SPI drives its lines high while "
                      "the supply is off")
