# SPDX-License-Identifier: GPL-2.0-only
"""A compiled device tree or overlay, read into nodes, and written again.

The format is that of the Devicetree Specification, chapter 5. It is read here
because Raspberry Pi OS 11 has no package of libfdt for Python.
"""

from __future__ import annotations

import struct
from pathlib import Path
from typing import Iterator, Optional

MAGIC = 0xd00dfeed
BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9
VERSION, OLDEST_VERSION = 17, 16
HEADER_SIZE = 40
NO_RESERVATIONS = bytes(16)
# Twice what the kernel reads, and well within Python's limit on recursion.
MAX_DEPTH = 128


class Node:
    def __init__(self, name: str, parent: Optional[Node]) -> None:
        self.name = name
        self.parent = parent
        self.properties: dict[str, bytes] = {}
        self.children: dict[str, Node] = {}
        self.path: str = (f"{parent.path.rstrip('/')}/{name}" if parent
                          else "/")

    def __str__(self) -> str:
        return self.path

    def walk(self) -> Iterator[Node]:
        """This node and all below it, parents first."""
        yield self
        for child in self.children.values():
            yield from child.walk()

    def lineage(self) -> Iterator[Node]:
        """This node and all above it, the root last."""
        yield self
        if self.parent:
            yield from self.parent.lineage()

    def cells(self, name: str) -> list[int]:
        """The property's whole 32-bit cells; none if it is absent."""
        return cells_of(self.properties.get(name, b""))

    def number(self, name: str) -> Optional[int]:
        """The property's value, if that is exactly one cell."""
        is_one = len(self.properties.get(name, b"")) == 4
        return self.cells(name)[0] if is_one else None

    def strings(self, name: str) -> list[str]:
        return strings_of(self.properties.get(name, b""))

    def is_compatible(self, *names: str) -> bool:
        return any(name in names for name in self.strings("compatible"))

    def is_enabled(self) -> bool:
        return ("status" not in self.properties or
                self.strings("status")[:1] in (["okay"], ["ok"]))

    def switched_off_by(self) -> Optional[Node]:
        """This node or the nearest above it that is not enabled."""
        return next((node for node in self.lineage()
                     if not node.is_enabled()), None)


def cells_of(data: bytes) -> list[int]:
    return list(struct.unpack_from(f">{len(data) // 4}I", data))


def strings_of(data: bytes) -> list[str]:
    """Those that end with a zero byte. Each character stands for one byte."""
    return data.decode("latin-1").split("\0")[:-1]


def _parse(blob: bytes) -> Node:
    magic, _, at, names_at = struct.unpack_from(">4I", blob)
    if magic != MAGIC:
        raise ValueError("wrong magic number")

    def text(start: int) -> str:
        return blob[start:blob.index(b"\0", start)].decode("latin-1")

    open_nodes: list[Node] = []
    while True:
        token, = struct.unpack_from(">I", blob, at)
        at += 4
        if token == BEGIN_NODE:
            node = Node(text(at), open_nodes[-1] if open_nodes else None)
            if node.parent:
                node.parent.children[node.name] = node
            open_nodes.append(node)
            if len(open_nodes) > MAX_DEPTH:
                raise ValueError(f"it is more than {MAX_DEPTH} nodes deep")
            at += len(node.name) + 1
        elif token == PROPERTY:
            size, name_at = struct.unpack_from(">2I", blob, at)
            at += 8 + size
            name = text(names_at + name_at)
            open_nodes[-1].properties[name] = blob[at - size:at]
        elif token == END_NODE:
            node = open_nodes.pop()
            if not open_nodes:
                return node
        elif token == END:
            raise ValueError("a node does not end")
        at += -at % 4


def _padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


def _blob_of(root: Node) -> bytes:
    names = bytearray()
    offsets: dict[str, int] = {}

    def parts(node: Node) -> Iterator[bytes]:
        yield struct.pack(">I", BEGIN_NODE)
        yield _padded(f"{node.name}\0".encode("latin-1"))
        for name, data in node.properties.items():
            if name not in offsets:
                offsets[name] = len(names)
                names.extend(f"{name}\0".encode("latin-1"))
            yield struct.pack(">3I", PROPERTY, len(data), offsets[name])
            yield _padded(data)
        for child in node.children.values():
            yield from parts(child)
        yield struct.pack(">I", END_NODE)

    nodes = b"".join(parts(root)) + struct.pack(">I", END)
    nodes_at = HEADER_SIZE + len(NO_RESERVATIONS)
    names_at = nodes_at + len(nodes)
    header = struct.pack(">10I", MAGIC, names_at + len(names), nodes_at,
                         names_at, HEADER_SIZE, VERSION, OLDEST_VERSION, 0,
                         len(names), len(nodes))
    return header + NO_RESERVATIONS + nodes + names


class Tree:
    def __init__(self, file: Path) -> None:
        try:
            self.root = _parse(file.read_bytes())
        except (IndexError, ValueError, struct.error) as error:
            raise OSError(f"{file} is no device tree: {error}") from None
        self.by_phandle = {node.cells("phandle")[0]: node
                           for node in self.root.walk()
                           if node.cells("phandle")}
        self.labels = self._paths_in("__symbols__")
        self.aliases = self._paths_in("aliases")

    def save(self, file: Path) -> None:
        """For an overlay: a board's reserved memory would be lost."""
        file.write_bytes(_blob_of(self.root))

    def labels_of(self, node: Node) -> list[str]:
        return [label for label, path in self.labels.items()
                if path == node.path]

    def _paths_in(self, name: str) -> dict[str, str]:
        table = self.root.children.get(name, Node(name, None))
        return {key: "".join(table.strings(key)) for key in table.properties}

    def find(self, path: str) -> Optional[Node]:
        """As libfdt does: an alias may lead, and addresses may be left out."""
        first, slash, rest = path.partition("/")
        if first:
            if first not in self.aliases:
                return None
            path = self.aliases[first] + slash + rest

        node: Optional[Node] = self.root
        for name in filter(None, path.split("/")):
            children = node.children if node else {}
            node = children.get(name) or next(
                (child for child in children.values()
                 if child.name.partition("@")[0] == name), None)
        return node
