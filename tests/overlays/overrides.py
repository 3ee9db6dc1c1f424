# SPDX-License-Identifier: GPL-2.0-only
"""Applies config.txt parameters to an overlay, as Debian has no dtmerge.

This does what dtmerge/dtoverlay.c in raspberrypi/utils does for its dtoverlay
command, as far as the shipped overlays need it, and refuses the rest.
"""

import re
import shutil
from pathlib import Path

from board.host import Failure, run

INTEGER_SIZES = {".": 1, ";": 2, ":": 4, "#": 8}
WORDS = {"on": 1, "yes": 1, "true": 1, "off": 0, "no": 0, "false": 0}
DECLARATION = re.compile(r"([\w,-]+)(?:([.;:#])(\d+)|(\?))?(?:=(.+))?")
CELL_FOLLOWS = re.compile(r"([\w,-]+):(\d+)=")
FRAGMENT_SWITCH = re.compile(r"([-+=])(\d+)")


def _number(value: str) -> int:
    try:
        return WORDS[value] if value in WORDS else int(value, 0)
    except ValueError:
        raise Failure(f"'{value}' is not a number") from None


class Overlay:
    """A .dtbo file, changed in place."""

    def __init__(self, blob: Path) -> None:
        self.blob = blob

    def _children(self, node: str) -> list[str]:
        return run("fdtget", "-l", self.blob, node or "/").split()

    def _properties(self, node: str) -> list[str]:
        return run("fdtget", "-p", self.blob, node).split()

    def _get(self, node: str, name: str) -> bytes:
        text = run("fdtget", "-tbu", "-d", "", self.blob, node, name)
        return bytes(map(int, text.split()))

    def _put(self, node: str, name: str, data: bytes) -> None:
        run("fdtput", "-tbu", self.blob, node, name, *map(str, data))

    def _source(self) -> str:
        return run("dtc", "-q", "-I", "dtb", "-O", "dts", self.blob)

    def _find(self, phandle: bytes) -> str:
        path: list[str] = []
        for line in map(str.strip, self._source().splitlines()):
            if line.endswith("{"):
                path.append(line.split()[-2])
            elif line == "};":
                path.pop()
            elif line == f"phandle = <{int.from_bytes(phandle, 'big'):#04x}>;":
                return "/" + "/".join(path[1:])
        raise Failure(f"no node has the phandle {phandle.hex()}")

    def _rename(self, pattern: str, new: str) -> None:
        """As text, so that paths in __fixups__ and __symbols__ follow."""
        source = self.blob.with_suffix(".renamed")
        source.write_text(re.sub(pattern, new, self._source()))
        run("dtc", "-q", "-I", "dts", "-O", "dtb", "-o", self.blob, source)

    def _set_fixup(self, place: str, like: str = "") -> None:
        """The cell at a place now refers to the label that another does."""
        for label in self._properties("/__fixups__"):
            old = self._get("/__fixups__", label).decode().split("\0")[:-1]
            new = [other for other in old if other != place]
            if like in old:
                new.append(place)
            if new:
                run("fdtput", "-ts", self.blob, "/__fixups__", label, *new)
            else:
                run("fdtput", "-d", self.blob, "/__fixups__", label)

    def _set_integer(self, node: str, name: str, start: int,
                     value: bytes) -> None:
        end = start + len(value)
        data = bytearray(self._get(node, name).ljust(end, b"\0"))
        data[start:end] = value
        self._put(node, name, data)
        if name == "reg" and not start:
            old = node.rpartition("/")[2]
            address = int.from_bytes(value, "big")
            self._rename(old, re.sub("@.*", f"@{address:x}", old))

    def _set_boolean(self, node: str, name: str, value: str) -> None:
        self._set_fixup(f"{node}:{name}:0")
        if _number(value):
            self._put(node, name, b"")
        elif name in self._properties(node):
            run("fdtput", "-d", self.blob, node, name)

    def _assign(self, node: str, declaration: str, value: str) -> None:
        match = DECLARATION.fullmatch(declaration)
        if not match or match[1] in ("status", "bootargs"):
            raise Failure(f"cannot apply the declaration '{declaration}'")
        name, size_mark, offset, boolean, literal = match.groups()
        value = literal or value
        if "\\" in value:
            raise Failure(f"cannot apply the escapes in '{value}'")
        if size_mark:
            self._set_integer(node, name, int(offset), _number(value).to_bytes(
                INTEGER_SIZES[size_mark], "big"))
        elif boolean:
            self._set_boolean(node, name, value)
        elif name == "name":
            self._rename(node.rpartition("/")[2], value)
        else:
            self._put(node, name, f"{value}\0".encode())

    def _switch_fragment(self, declaration: str, value: str) -> None:
        match = FRAGMENT_SWITCH.fullmatch(declaration)
        if not match or f"fragment-{match[2]}" not in self._children(""):
            raise Failure(f"cannot apply the declaration '{declaration}'")
        active = match[1] == "+" or (match[1] == "=" and _number(value))
        self._rename(rf"(fragment-{match[2]} {{[^{{]*)__\w+__",
                     r"\1__overlay__" if active else r"\1__dormant__")

    def parameters(self) -> list[str]:
        if "__overrides__" not in self._children(""):
            return []
        return self._properties("/__overrides__")

    def set(self, parameter: str, value: str) -> None:
        if parameter not in self.parameters():
            raise Failure(f"{self.blob.name} has no parameter '{parameter}'")
        whole = rest = self._get("/__overrides__", parameter)
        while rest:
            phandle = rest[:4]
            text, _, rest = rest[4:].partition(b"\0")
            declaration = text.decode()
            if not any(phandle):
                self._switch_fragment(declaration, value)
            elif match := CELL_FOLLOWS.fullmatch(declaration):
                node = self._find(phandle)
                self._set_integer(node, match[1], int(match[2]), rest[:4])
                self._set_fixup(
                    f"{node}:{match[1]}:{match[2]}",
                    f"/__overrides__:{parameter}:{len(whole) - len(rest)}")
                rest = rest[4:]
            else:
                self._assign(self._find(phandle), declaration, value)


def apply(overlay: Path, parameters: str, result: Path) -> Path:
    """The parameters are as in config.txt: addr=0x33,grids=8,retain"""
    shutil.copy(overlay, result)
    for assignment in filter(None, parameters.split(",")):
        parameter, _, value = assignment.partition("=")
        Overlay(result).set(parameter, value or "true")
    return result
