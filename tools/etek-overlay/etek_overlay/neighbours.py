# SPDX-License-Identifier: GPL-2.0-only
"""The other devices that the board will have, beside the chip.

Some are only in the running tree: those that another overlay adds or enables.
"""

from typing import Iterator

from .findings import Findings
from .tree import Node, Tree


class Neighbours:
    def __init__(self, result: Tree, running: Tree,
                 written: list[Node]) -> None:
        self.result, self.running = result, running
        self._written = {node.path for node in written}

    def _is_from_elsewhere(self, node: Node) -> bool:
        """For an enabled node of the running tree."""
        # Such a chip is most likely the one that this overlay replaces.
        if any(name.startswith("etekmicro,")
               for name in node.strings("compatible")):
            return False
        twin = self.result.find(node.path)
        off = twin and twin.switched_off_by()
        return not twin or bool(off and off.path not in self._written)

    def nodes(self, chip: Node) -> Iterator[tuple[Node, Tree]]:
        """Each enabled one, with the tree in which its phandles hold."""
        for tree in (self.result, self.running):
            for node in tree.root.walk():
                if node.path == chip.path or node.switched_off_by():
                    continue
                if tree is self.result or self._is_from_elsewhere(node):
                    yield node, tree

    def check_enabled(self, chip: Node, name: str, relation: str,
                      needed: Node, findings: Findings) -> None:
        """The chip cannot probe without that node."""
        off = needed.switched_off_by()
        if not off:
            return
        now = self.running.find(off.path)
        is_misspelt = off.strings("status") != ["disabled"]
        if now and not now.switched_off_by() and not is_misspelt:
            findings.warn(chip, name, f"{relation} {off}, which is disabled "
                          "unless something else enables it")
        else:
            findings.refuse(chip, name, f"{relation} {off}, which is disabled."
                            ' Give that status = "okay".')
