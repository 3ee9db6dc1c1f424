# SPDX-License-Identifier: GPL-2.0-only
"""Compiles a preprocessed overlay, and applies it to the board's tree."""

import shutil
import subprocess
import sys
from pathlib import Path
from typing import Optional, Union

from . import source
from .errors import Refusal, warn
from .overlay import Overlay
from .tree import Node, Tree

# These checks misjudge a Raspberry Pi's parameters, and phandles as numbers.
DTC = ["dtc", "-@", "-Wno-label_is_string", "-Wno-gpios_property"]


def _fdtput(*arguments: Union[str, Path]) -> None:
    if subprocess.call(["fdtput", *arguments]):
        raise OSError("fdtput failed")


class _References:
    """An overlay can name a node of the board between < and > only by label or
    by phandle. So each path there, as in <&{/soc/gpio} 4 0>, becomes one.
    """

    def __init__(self, tree: Tree, own_copy: Optional[Path]) -> None:
        """With a copy of the tree, its nodes may be given phandles."""
        self.tree, self.own_copy = tree, own_copy
        self.found: dict[Node, str] = {}

    def _phandle(self, node: Node) -> int:
        phandle = node.number("phandle")
        if not self.own_copy:
            if not phandle:
                raise Refusal(f"names {node}, which has neither a label nor a "
                              "phandle. To give it one, use --merge.")
            warn(f"{node} has no label: run this again when the board's tree "
                 "changes")
        elif not phandle:
            phandle = max(self.tree.by_phandle, default=0) + 1
            self.tree.by_phandle[phandle] = node
            _fdtput("-tu", self.own_copy, node.path, "phandle", str(phandle))
        return phandle

    def _to(self, node: Node) -> str:
        if node not in self.found:
            labels = [f"&{label}" for label, path in self.tree.labels.items()
                      if path == node.path]
            self.found[node] = (labels[0] if labels
                                else str(self._phandle(node)))
        return self.found[node]

    def resolve(self, text: str) -> str:
        parts = []
        in_cells = False
        parentheses = 0
        for token in source.tokens(text):
            part = token[0]
            parentheses += (part == "(") - (part == ")")
            if part in ("<", ">") and not parentheses:
                in_cells = part == "<"
            elif token["path"] and in_cells:
                node = self.tree.find(part[2:-1])
                part = f"{self._to(node)} " if node else part
            parts.append(part)
        return "".join(parts)


def _compile(text: Path, blob: Path) -> None:
    dtc = subprocess.run([*DTC, "-I", "dts", "-O", "dtb", "-o", blob, text],
                         stderr=subprocess.PIPE, text=True, errors="replace")
    # After one warning, dtc lists up to 20 checks that it had to leave out.
    for line in dtc.stderr.splitlines():
        if "Failed prerequisite" not in line:
            print(line, file=sys.stderr)
    if dtc.returncode:
        raise Refusal("does not compile")


def _check_board(overlay: Overlay, boards: list[str]) -> None:
    """Another board may well have the same labels, for other pins."""
    meant = overlay.root.strings("compatible")
    if meant and not set(meant) & set(boards):
        names = " ".join(meant).strip() or "no board"
        raise Refusal(f"is for {names}, but this board is "
                      f"{boards[0]}.\nCheck its bus and pins, then change its "
                      "compatible.")


def _why_not_applied(overlay: Overlay, tree: Tree, log: str) -> str:
    missing = " ".join(overlay.missing_from(tree))
    if not missing:
        return f"does not apply to the board's tree:\n{log.strip()}"
    reason = f"does not apply: the board's tree lacks {missing}"
    if tree.labels:
        return reason
    return (f"{reason}.\nIt has no labels at all, so name nodes by path, as in"
            " <&{/soc/gpio@1000} 4 0>.\nTo read the tree: "
            "dtc -q -I fs /sys/firmware/devicetree/base")


def compile_and_apply(flat: Path, board: Path, blob: Path, result: Path,
                      boards: list[str], merge: bool) -> None:
    """Writes the overlay to blob, and the board's tree with it to result."""
    tree = Tree(board)
    shutil.copyfile(board, result)
    resolved = blob.with_suffix(".dts")
    source.write(resolved, _References(tree, result if merge else None)
                 .resolve(source.read(flat)))
    _compile(resolved, blob)

    overlay = Overlay(blob)
    if not overlay.fragments():
        raise Refusal("is no overlay: it needs /plugin/; and a node such as "
                      "&i2c1 or &{/}")
    _check_board(overlay, boards)

    applied = subprocess.run(["fdtoverlay", "-i", result, "-o", result, blob],
                             capture_output=True, text=True, errors="replace")
    if applied.returncode:
        raise Refusal(_why_not_applied(overlay, tree, applied.stderr))
    # etekctl map must not pick up labels that the original lacks.
    if merge and not tree.labels and Tree(result).labels:
        _fdtput("-r", result, "/__symbols__")
