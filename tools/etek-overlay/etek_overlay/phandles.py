# SPDX-License-Identifier: GPL-2.0-only
"""Keeps an overlay from changing the phandles of the board's own nodes.

A label gives a node of an overlay a phandle. If that node is one that the
board has already, libfdt before 1.7.1 overwrites the board's phandle with it,
and the board's references then lead nowhere. So such a node loses its phandle
here, and the overlay uses the board's.
"""

import re
import struct
from typing import Callable

from .errors import Refusal
from .overlay import DORMANT, LOCAL_FIXUPS, PARAMETERS, Overlay, Use
from .tree import Node, Tree

PHANDLES = ("phandle", "linux,phandle")
UNRESOLVED = 0xffffffff
# A tree does not say which cells are phandles, but these hold none.
PLAIN_NUMBERS = re.compile(r"#.*|.*phandle|reg|(dma-)?ranges|interrupts|"
                           r"brcm,.*|.*-frequency")


def _phandle(node: Node) -> int:
    return next(filter(None, map(node.number, PHANDLES)), 0)


def _may_be_in_use(node: Node, tree: Tree, rewritten: set[Node]) -> bool:
    """Whether a node that the overlay leaves alone may refer to this one."""
    return any(_phandle(node) in other.cells(name)
               for other in tree.root.walk()
               if other not in rewritten and not other.path.startswith("/__")
               for name in other.properties
               if not PLAIN_NUMBERS.fullmatch(name))


def _redirect(overlay: Overlay, use: Use, reference: str) -> None:
    """The reference is "&label", or a phandle of the board's in decimal."""
    fixup = overlay.find(LOCAL_FIXUPS + use.node.path)
    assert fixup
    others = [at for at in fixup.cells(use.name) if at != use.offset]
    fixup.properties[use.name] = struct.pack(f">{len(others)}I", *others)
    if not others:
        del fixup.properties[use.name]

    has_label = reference.startswith("&")
    data = bytearray(use.node.properties[use.name])
    struct.pack_into(">I", data, use.offset,
                     UNRESOLVED if has_label else int(reference))
    use.node.properties[use.name] = bytes(data)

    if has_label:
        table = overlay.root.children.setdefault(
            "__fixups__", Node("__fixups__", overlay.root)).properties
        table[reference[1:]] = table.get(reference[1:], b"") + (
            f"{use.node}:{use.name}:{use.offset}\0".encode("latin-1"))


def _is_whole_fragment(node: Node) -> bool:
    return node.name in ("__overlay__", DORMANT)


def clashes(overlay: Overlay, tree: Tree, is_original: bool
            ) -> dict[Node, Node]:
    """For each node whose phandle would replace one of the board's, that one.

    The running tree also has the nodes of the overlay that is being replaced.
    """
    places = {**overlay.places(tree), **overlay.places(tree, DORMANT)}
    found = {node: place for node, place in places.items()
             if _phandle(node) and _phandle(place)}
    if is_original:
        return found

    for node, place in found.items():
        if (not _is_whole_fragment(node) and
                _may_be_in_use(place, tree, set(places.values()))):
            raise Refusal(f"gives {place} a label, and that may be a node of "
                          "the board's own. To settle that, name the board's "
                          ".dtb file with --tree.")
    return {node: place for node, place in found.items()
            if _is_whole_fragment(node)}


def use_the_boards(overlay: Overlay, found: dict[Node, Node],
                   reference_to: Callable[[Node], str]) -> None:
    """Turns the overlay's references to those nodes into ones to the board's.

    Parameters go on naming the overlay's node, as they must change that.
    """
    places = {_phandle(node): place for node, place in found.items()}
    for use in list(overlay.local_uses()):
        if use.phandle in places and use.node.path != PARAMETERS:
            _redirect(overlay, use, reference_to(places[use.phandle]))

    # Before 1.5.1, libfdt fails at a label on a whole fragment.
    for node in filter(_is_whole_fragment, found):
        for label in overlay.labels_of(node):
            del overlay.root.children["__symbols__"].properties[label]


def needed_by_parameters(overlay: Overlay, found: dict[Node, Node],
                         tree: Tree) -> set[Node]:
    """Those that must keep their phandle for a Raspberry Pi's firmware.

    That firmware does not copy the phandle of a whole fragment, but it does
    copy that of a node within.
    """
    named = {use.phandle for use in overlay.local_uses()
             if use.node.path == PARAMETERS}
    needed = {node for node in found if _phandle(node) in named}
    for node in needed:
        place = found[node]
        if not _is_whole_fragment(node) and _may_be_in_use(place, tree, set()):
            raise Refusal(
                f"has a parameter for a label on the board's own {place}, "
                "whose users would lose it. Give that node a fragment of its "
                f'own: fragment@N {{ target-path = "{place}"; LABEL: '
                "__overlay__ { ... }; };")
    return needed


def remove(nodes: set[Node]) -> None:
    for node in nodes:
        for name in PHANDLES:
            node.properties.pop(name, None)
