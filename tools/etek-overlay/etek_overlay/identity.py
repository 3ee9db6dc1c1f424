# SPDX-License-Identifier: GPL-2.0-only
"""Finds our chips' nodes, and those with a wrong or missing compatible."""

import difflib
import re
from typing import Collection, Optional

from . import buses, values
from .tree import Node

VENDOR = "etekmicro,"
# Above that of the vendor's other chips, such as the ET7304.
LIKENESS = 0.9


def _model(compatible: str) -> str:
    return compatible.partition(",")[2] or compatible


def recognise(node: Node, known: Collection[str]) -> Optional[str]:
    """The compatible for which a driver of ours would take the node."""
    given = node.strings("compatible")
    # The kernel compares without regard to case.
    matches = [name.lower() for name in given if name.lower() in known]
    # The I2C core also matches by the model's name alone.
    if given and buses.kind_of(node) is buses.Bus.I2C:
        matches += [name for name in known if name == VENDOR + _model(given[0])
                    and buses.is_for_i2c(name)]
    return matches[0] if matches else None


def _resembled(text: str, known: Collection[str]) -> Optional[str]:
    for name in known:
        if re.search(rf"(^|[\W_]){_model(name)}$", text.strip(), re.I):
            return name
    close = difflib.get_close_matches(text.lower(), known, 1, LIKENESS)
    return close[0] if close else None


def _looks_like_panel(node: Node) -> bool:
    if any(name.startswith(VENDOR) for name in node.properties):
        return True
    if values.is_text(node.properties.get("compatible", b"")):
        return False
    return node.name.startswith("led-controller")


def why_it_is_no_chip(node: Node, known: Collection[str]) -> str:
    """For a node that is no chip of ours; nothing unless it was meant as one.
    """
    for given in node.strings("compatible"):
        meant = _resembled(given, known)
        if meant:
            return f'has the unknown compatible "{given}". Is "{meant}" meant?'

    for name in node.properties:
        if name != "compatible" and set(node.strings(name)) & set(known):
            return f"has the unknown {name}. Is compatible meant?"

    if not _looks_like_panel(node):
        return ""
    data = node.properties.get("compatible")
    seen = ("lacks compatible" if data is None
            else f"has {values.show('compatible', data)}")
    return (f"{seen}, which must be " +
            values.either([f'"{name}"' for name in known]))
