# SPDX-License-Identifier: GPL-2.0-only
"""Compiles a preprocessed overlay, and applies it to the board's tree."""

import shutil
import subprocess
from pathlib import Path
from typing import NamedTuple, Optional, Union

from . import phandles, source, tokens
from .errors import Refusal, warn
from .overlay import Overlay
from .tree import Node, Tree

# These checks misjudge a Raspberry Pi's parameters, and phandles as numbers.
DTC = ["dtc", "-@", "-Wno-label_is_string", "-Wno-gpios_property"]


class Job(NamedTuple):
    flat: Path  # the preprocessed source
    tree: Path  # the tree to apply it to
    original: Optional[Path]  # the board's tree as its vendor made it
    overlay: Path  # receives the overlay for this board's boot loader
    portable: Path  # receives the same for fdtoverlay, and so for U-Boot
    result: Path  # receives the tree with the overlay
    boards: list[str]  # the compatibles by which it may name the board
    merge: bool  # the result is what will boot
    parameters: bool  # the boot loader is a Raspberry Pi's firmware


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
        phandle = node.number("phandle") or node.number("linux,phandle")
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

    def to(self, node: Node) -> str:
        if node not in self.found:
            labels = self.tree.labels_of(node)
            self.found[node] = (f"&{labels[0]}" if labels
                                else str(self._phandle(node)))
        return self.found[node]

    def resolve(self, text: str) -> str:
        parts = []
        in_cells = False
        parentheses = 0
        for token in tokens.split(text):
            part = token[0]
            parentheses += (part == "(") - (part == ")")
            if part in ("<", ">") and not parentheses:
                in_cells = part == "<"
            elif token["path"] and in_cells:
                node = self.tree.find(part[2:-1])
                part = f"{self.to(node)} " if node else part
            parts.append(part)
        return "".join(parts)


def _compile(text: Path, blob: Path) -> None:
    said = []
    with subprocess.Popen([*DTC, "-I", "dts", "-O", "dtb", "-o", blob, text],
                          stderr=subprocess.PIPE, text=True,
                          errors="replace") as dtc:
        for line in dtc.stderr or []:
            # After one warning, dtc lists the checks that it had to leave out.
            if "Failed prerequisite" not in line:
                said.append(line.rstrip("\n"))
            # Nodes of one name draw an error for each pair of them.
            if ": ERROR (" in line and len(said) > source.MOST_LINES_SHOWN:
                dtc.kill()
                break
    source.pass_on(said)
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


def _spare_the_board(overlay: Overlay, tree: Tree, job: Job) -> None:
    """Writes the overlay twice, without what would take the board's phandles.
    """
    board = Tree(job.original) if job.original else tree
    clashes = phandles.clashes(overlay, board, bool(job.original))
    references = _References(board, job.result if job.merge else None)
    phandles.use_the_boards(overlay, clashes, references.to)

    needed = (phandles.needed_by_parameters(overlay, clashes, board)
              if job.parameters else set())
    phandles.remove(set(clashes) - needed)
    overlay.save(job.overlay)
    phandles.remove(needed)
    overlay.save(job.portable)


def compile_and_apply(job: Job) -> None:
    tree, result = Tree(job.tree), job.result
    shutil.copyfile(job.tree, result)
    resolved = job.overlay.with_suffix(".dts")
    source.write(resolved, _References(tree, result if job.merge else None)
                 .resolve(source.read(job.flat)))
    _compile(resolved, job.overlay)

    overlay = Overlay(job.overlay)
    if not overlay.fragments():
        raise Refusal("is no overlay: it needs /plugin/; and a node such as "
                      "&i2c1 or &{/}")
    _check_board(overlay, job.boards)
    _spare_the_board(overlay, tree, job)

    applied = subprocess.run(
        ["fdtoverlay", "-i", result, "-o", result, job.portable],
        capture_output=True, text=True, errors="replace")
    if applied.returncode:
        raise Refusal(_why_not_applied(overlay, tree, applied.stderr))
    # etekctl map must not pick up labels that the original lacks.
    if job.merge and not tree.labels and Tree(result).labels:
        _fdtput("-r", result, "/__symbols__")
