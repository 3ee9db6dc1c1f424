# SPDX-License-Identifier: GPL-2.0-only
"""A compiled overlay: what it needs of a tree, and which nodes it writes."""

import re
from typing import Iterator, NamedTuple, Optional

from .tree import Node, Tree, cells_of

LOCAL_FIXUPS = "/__local_fixups__"
# A Raspberry Pi's parameters, and the nodes that they can switch on.
PARAMETERS = "/__overrides__"
DORMANT = "__dormant__"
# A controller, a line and flags.
GPIO_CELLS = 3


class Use(NamedTuple):
    """A cell that holds the phandle of one of the overlay's own nodes."""
    node: Node
    name: str
    offset: int
    phandle: int


def _can_be_mended(node: Node, name: str) -> bool:
    """A parameter sets one cell. It adds no reg, and makes no whole GPIO."""
    if name.endswith("gpios"):
        return len(node.cells(name)) >= GPIO_CELLS
    return name != "reg" or len(node.properties.get(name, b"")) in (4, 8)


class Overlay(Tree):
    def fragments(self) -> list[Node]:
        return [node for node in self.root.children.values()
                if "__overlay__" in node.children]

    def _fixups(self) -> Node:
        """Has a property for each foreign label, which lists its uses."""
        return self.root.children.get("__fixups__", Node("", None))

    def missing_from(self, tree: Tree) -> list[str]:
        """The labels and paths that the overlay refers to in vain."""
        paths = [path for fragment in self.fragments()
                 for path in fragment.strings("target-path")]
        return [*(f"&{label}" for label in self._fixups().properties
                  if label not in tree.labels),
                *(path for path in paths if not tree.find(path))]

    def local_uses(self) -> Iterator[Use]:
        table = self.find(LOCAL_FIXUPS)
        for fixup in table.walk() if table else ():
            node = self.find(fixup.path[len(LOCAL_FIXUPS):] or "/")
            for name in fixup.properties:
                data = node.properties.get(name, b"") if node else b""
                for offset in fixup.cells(name):
                    cell = cells_of(data[offset:offset + 4])
                    if node and cell:
                        yield Use(node, name, offset, cell[0])

    def _target(self, fragment: Node, tree: Tree,
                found: dict[Node, Node]) -> Optional[Node]:
        """Found has the places of the earlier fragments' nodes."""
        if "target" not in fragment.properties:
            return tree.find("".join(fragment.strings("target-path")))

        fixups = self._fixups()
        for label in fixups.properties:
            if f"{fragment}:target:0" in fixups.strings(label):
                return tree.find(tree.labels.get(label, label))

        phandle = fragment.number("target") or 0
        local = self.find(f"{LOCAL_FIXUPS}{fragment}")
        if not local or "target" not in local.properties:
            return tree.by_phandle.get(phandle)
        return found.get(self.by_phandle.get(phandle, self.root))

    def places(self, tree: Tree, kind: str = "__overlay__"
               ) -> dict[Node, Node]:
        """For each node of the fragments, the one that it is in the tree."""
        found: dict[Node, Node] = {}
        for fragment in self.root.children.values():
            content = fragment.children.get(kind)
            target = content and self._target(fragment, tree, found)
            if not content or not target:
                continue
            for node in content.walk():
                place = tree.find(target.path + node.path[len(content.path):])
                if place:
                    found[node] = place
        return found

    def written(self, result: Tree) -> list[Node]:
        """The nodes that the overlay has added to the result, or changed."""
        return list(dict.fromkeys(self.places(result).values()))

    def _parameter_targets(self, result: Tree
                           ) -> Iterator[tuple[str, int, Optional[Node]]]:
        """Each parameter, with the offset of a phandle in it and its node."""
        places = self.places(result)
        for use in self.local_uses():
            if use.node.path == PARAMETERS:
                yield use.name, use.offset, places.get(
                    self.by_phandle.get(use.phandle, self.root))

        fixups = self._fixups()
        for label in fixups.properties:
            for entry in fixups.strings(label):
                found = re.fullmatch(rf"{PARAMETERS}:(.*):(\d+)", entry)
                if found:
                    yield found[1], int(found[2]), result.find(
                        result.labels.get(label, label))

    def settable(self, result: Tree) -> set[tuple[str, str]]:
        """The paths and properties that its parameters can change."""
        parameters = self.find(PARAMETERS)
        if not parameters:
            return set()

        found = {(place.path, name)
                 for node, place in self.places(result, DORMANT).items()
                 for name in node.properties}
        for parameter, offset, place in self._parameter_targets(result):
            # The phandle is followed by a string such as "reg:0" or "label".
            text = parameters.properties.get(parameter, b"")[offset + 4:]
            name = re.split(r"[.;:#?\[=\0]", text.decode("latin-1"))[0]
            if place and _can_be_mended(place, name):
                found.add((place.path, name))
        return found

    def outside_fragments(self) -> Iterator[Node]:
        """The nodes that no boot loader applies."""
        for top in self.root.children.values():
            if not (top.name.startswith("__") or
                    {"__overlay__", DORMANT} & set(top.children)):
                yield from top.walk()
