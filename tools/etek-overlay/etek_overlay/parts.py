# SPDX-License-Identifier: GPL-2.0-only
"""Pairs a chip's node, and each node below it, with its rules in the bindings.

Like the driver, this skips disabled nodes, and identifies a node by its place
rather than its name.
"""

from __future__ import annotations

import copy
import enum
import re
from typing import Iterator, Optional

from . import gpios, values, wires
from .bindings import Bindings, Rules, type_of
from .buses import Bus
from .findings import Findings
from .tree import Node, Tree
from .values import Schema, Value

# What a status may be on purpose, if the node is not to be used.
OFF = ("disabled", "reserved", "fail")
FIELD_PREFIX = "digits-"


class Role(enum.Enum):
    """Each value is a name under which the bindings have its rules."""
    CHIP = ""
    DIGITS = "digits"
    FIELD = "digits-NAME"
    DIGIT = "digit@0"
    PIXELS = "pixels"
    LEDS = "leds"
    LED = "led@0,0"
    MULTI_LED = "multi-led@0,0"
    CHANNEL = "led@0,1"


def _role_of(child: Node, outer: Role) -> Optional[Role]:
    name = child.name.partition("@")[0]
    if outer is Role.CHIP and name in ("digits", "pixels", "leds"):
        return Role(name)
    if outer is Role.CHIP and re.match(f"{FIELD_PREFIX}.", child.name):
        return Role.FIELD
    if outer is Role.LEDS:
        has_channels = any(map(Node.is_enabled, child.children.values()))
        is_multi = has_channels or child.name.startswith("multi-led")
        return Role.MULTI_LED if is_multi else Role.LED
    return {Role.DIGITS: Role.DIGIT, Role.FIELD: Role.DIGIT,
            Role.MULTI_LED: Role.CHANNEL}.get(outer)


def is_off(node: Node) -> bool:
    """Whether it is switched off on purpose."""
    return "".join(node.strings("status")).startswith(OFF)


def status_fault(node: Node) -> str:
    """What is wrong with its status, if anything."""
    if node.is_enabled() or is_off(node):
        return ""
    return (f"has {values.show('status', node.properties['status'])}, which "
            'switches it off. It must be "okay" or "disabled".')


def _enabled_copy(node: Node, findings: Findings) -> Node:
    twin = copy.copy(node)
    twin.properties, twin.children = dict(node.properties), {}
    for name, child in node.children.items():
        if child.is_enabled():
            twin.children[name] = _enabled_copy(child, findings)
        elif status_fault(child):
            findings.warn(child, "status", status_fault(child))
    return twin


def as_probed(chip: Node, compatible: str, bus: Bus,
              findings: Findings) -> Node:
    """A copy without what the driver passes over, lest it decide an "if"."""
    node = _enabled_copy(chip, findings)
    node.properties["compatible"] = f"{compatible}\0".encode()
    digits = node.children.get("digits")
    if digits and not digits.children:
        del node.children["digits"]
    if bus is not Bus.PLATFORM:
        return node

    if node.properties.pop("reg", None) is not None:
        findings.warn(chip, "reg", "has reg, which means nothing unless it is "
                      "on an SPI controller")
    for name in wires.NAMES:
        # The kernel still takes the older suffix.
        if name not in node.properties and name[:-1] in node.properties:
            node.properties[name] = node.properties.pop(name[:-1])
            findings.warn(chip, name[:-1],
                          f"has the outdated {name[:-1]}. Is {name} meant?")
    return node


class Part:
    def __init__(self, node: Node, role: Role, schemas: list[Schema],
                 bindings: Bindings, tree: Tree) -> None:
        self.node, self.role, self.tree = node, role, tree
        self.rules = Rules(schemas, bindings.conventions, node, self.read)
        self.children: list[Part] = []
        for child in node.children.values():
            inner = _role_of(child, role)
            if inner:
                self.children.append(Part(
                    child, inner, self.rules.of(inner.value), bindings, tree))

    def walk(self) -> Iterator[Part]:
        yield self
        for child in self.children:
            yield from child.walk()

    def all(self, *roles: Role) -> list[Part]:
        return [part for part in self.walk() if part.role in roles]

    def has(self, name: str) -> bool:
        return name in self.node.properties or name in self.node.children

    def show(self, name: str) -> str:
        return values.show(name, self.node.properties[name])

    def read(self, name: str, schemas: list[Schema]) -> Optional[list[Value]]:
        """A property's values, or None if they are not of its type."""
        if name in wires.NAMES:
            try:
                return list(gpios.entries(self.node, name, self.tree))
            except gpios.Malformed:
                return None
        is_address = name == "reg" and self.role in (Role.CHIP, Role.DIGIT)
        return values.decode(self.node.properties[name], type_of(schemas),
                             width=1 if is_address else 2)

    def is_sound(self, name: str) -> bool:
        """Whether it has the property, and the bindings allow the value."""
        if name not in self.node.properties or self.rules.forbids(name):
            return False
        schemas = self.rules.of(name)
        found = self.read(name, schemas)
        if found is None:
            return False
        if type_of(schemas) in values.SINGLE_TYPES and len(found) != 1:
            return False
        return all(values.fits(schema, found) for schema in schemas)

    def number(self, name: str) -> Optional[int]:
        """A number that the bindings allow; None if it is absent or bad."""
        return self.node.number(name) if self.is_sound(name) else None
