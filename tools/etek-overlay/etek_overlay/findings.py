# SPDX-License-Identifier: GPL-2.0-only
"""Collects the warnings and errors that the checks find in an overlay.

An error, or "refusal", is a fault that would leave the user without a panel.
"""

from typing import NamedTuple

from .tree import Node


class Finding(NamedTuple):
    path: str
    name: str  # of the property, as a rule
    text: str  # follows the path in a sentence
    is_refusal: bool


class Findings:
    """Keeps one for each property: the first refusal, or the first warning."""

    def __init__(self) -> None:
        self._found: dict[tuple[str, str], Finding] = {}

    def add(self, node: Node, name: str, text: str, is_refusal: bool) -> None:
        earlier = self._found.get((node.path, name))
        if not earlier or (is_refusal and not earlier.is_refusal):
            self._found[node.path, name] = Finding(node.path, name, text,
                                                   is_refusal)

    def refuse(self, node: Node, name: str, text: str) -> None:
        self.add(node, name, text, is_refusal=True)

    def warn(self, node: Node, name: str, text: str) -> None:
        self.add(node, name, text, is_refusal=False)

    def all(self) -> list[Finding]:
        return list(self._found.values())
