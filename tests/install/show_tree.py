# SPDX-License-Identifier: GPL-2.0-only
"""show_tree.py FILE: in the sandbox, show a tree as a running kernel does."""

import shutil
import sys
from pathlib import Path

import libfdt  # type: ignore

RUNNING = Path("/sys/firmware/devicetree/base")


def show(blob: Path) -> None:
    tree = libfdt.FdtRo(blob.read_bytes())

    def unpack(node: int, folder: Path) -> None:
        folder.mkdir(parents=True)
        at = tree.first_property_offset(node, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            value = tree.get_property_by_offset(at)
            (folder / value.name).write_bytes(value)
            at = tree.next_property_offset(at, libfdt.QUIET_NOTFOUND)
        at = tree.first_subnode(node, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            unpack(at, folder / tree.get_name(at))
            at = tree.next_subnode(at, libfdt.QUIET_NOTFOUND)

    shutil.rmtree(RUNNING, ignore_errors=True)
    unpack(0, RUNNING)


if __name__ == "__main__":
    show(Path(sys.argv[1]))
