# SPDX-License-Identifier: GPL-2.0-only
"""Checks the names that a panel and its parts get in /sys/class/leds."""

import re

from .findings import Findings
from .parts import FIELD_PREFIX, Part, Role
from .tree import Node

MAX_NAME_BYTES = 63
# By LED_COLOR_ID_*, as the LED core spells them.
COLORS = ("white", "red", "green", "blue", "amber", "violet", "yellow", "ir",
          "multicolor", "rgb", "purple", "orange", "pink", "cyan", "lime")
# The LED core of this release still cuts a long name short. Later ones fail.
LAST_THAT_CUTS = [6, 12]


def _first_string(node: Node, name: str) -> str:
    return "".join(node.strings(name)[:1])


def _own_name(part: Part) -> str:
    """What the driver calls it, if its properties give no name."""
    if part.role is Role.FIELD:
        return part.node.name[len(FIELD_PREFIX):].partition("@")[0]
    return f"led-{'-'.join(map(str, part.node.cells('reg')))}"


def _name_of(part: Part, panel: str) -> str:
    """As the LED core makes it."""
    led = part.node
    if led.strings("label"):
        return f"{panel}:{_first_string(led, 'label')}"

    color = "".join(COLORS[number] for number in led.cells("color")[:1]
                    if number < len(COLORS))
    if not color and not led.strings("function"):
        return f"{panel}::{_own_name(part)}"
    numbers = (led.cells("function-enumerator")[:1]
               if led.strings("function") else [])
    return "-".join([f"{panel}:{color}:{_first_string(led, 'function')}",
                     *map(str, numbers)])


def _cuts_names(linux: str) -> bool:
    numbers = [int(part) for part in re.findall(r"\d+", linux)[:2]]
    return bool(numbers) and numbers <= LAST_THAT_CUTS


def _check_label(chip: Part, label: str, findings: Findings) -> None:
    if not 0 < len(label) <= MAX_NAME_BYTES:
        findings.refuse(chip.node, "label", f"has {chip.show('label')}, which "
                        f"must be a string of 1 to {MAX_NAME_BYTES} bytes")
    elif label in (".", ".."):
        findings.refuse(chip.node, "label", f"has {chip.show('label')}, which "
                        "no folder can be called")


def check(chip: Part, compatible: str, linux: str, findings: Findings) -> None:
    """Linux is the release that will boot, or nothing if that is not known."""
    panel = compatible.partition(",")[2]
    if "label" in chip.node.properties:
        panel = _first_string(chip.node, "label")
        _check_label(chip, panel, findings)
        if len(panel) > MAX_NAME_BYTES:
            return

    owners: dict[str, list[Part]] = {}
    for led in chip.all(Role.FIELD, Role.LED, Role.MULTI_LED):
        name = _name_of(led, panel)
        others = owners.setdefault(name[:MAX_NAME_BYTES], [])
        # The LED core tells equal names apart by a number.
        if others and len(name) <= MAX_NAME_BYTES:
            name += f"_{len(others)}"

        if len(name) > MAX_NAME_BYTES:
            findings.add(led.node, "function", f"gets a name of {len(name)} "
                         "bytes, with the panel's label, but an LED's name "
                         f"has room for {MAX_NAME_BYTES}",
                         is_refusal=bool(others) or not _cuts_names(linux))
        elif others:
            findings.warn(led.node, "function", "gets the same name as "
                          f"{others[0].node.name}. Give it another function, "
                          "or a function-enumerator.")
        others.append(led)
