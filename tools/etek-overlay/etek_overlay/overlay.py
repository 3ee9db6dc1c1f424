# SPDX-License-Identifier: GPL-2.0-only
"""A compiled overlay: what it needs of a tree, and which nodes it writes."""

from typing import Iterator, Optional

from .tree import Node, Tree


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

    def _target(self, fragment: Node, result: Tree) -> Optional[Node]:
        if "target" not in fragment.properties:
            return result.find("".join(fragment.strings("target-path")))

        fixups = self._fixups()
        for label in fixups.properties:
            if f"{fragment}:target:0" in fixups.strings(label):
                return result.find(result.labels[label])

        phandle = fragment.number("target") or 0
        local = self.find(f"/__local_fixups__{fragment}")
        if not local or "target" not in local.properties:
            return result.by_phandle.get(phandle)

        # The target is one of the overlay's own nodes.
        _, owner, _, *names = self.by_phandle[phandle].path.split("/")
        top = self._target(self.root.children[owner], result)
        return result.find("/".join([top.path, *names])) if top else None

    def written(self, result: Tree) -> list[Node]:
        """The nodes that the overlay has added to the result, or changed."""
        nodes: list[Node] = []
        for fragment in self.fragments():
            content = fragment.children["__overlay__"]
            target = self._target(fragment, result)
            for node in content.walk():
                below = node.path[len(content.path):]
                landed = target and result.find(target.path + below)
                if landed:
                    nodes.append(landed)
        return list(dict.fromkeys(nodes))

    def outside_fragments(self) -> Iterator[Node]:
        """The nodes that no boot loader applies."""
        for top in self.root.children.values():
            if not (top.name.startswith("__") or
                    {"__overlay__", "__dormant__"} & set(top.children)):
                yield from top.walk()
