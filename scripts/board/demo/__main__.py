# SPDX-License-Identifier: GPL-2.0-only
"""make demo: the board in real time, with a shell or a tour."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from .. import chips, devicetree, initramfs, kernels, modules, qemu
from ..host import BUILD, Failure, exit_with, fresh, say

LEAST_SIZE = (80, 24)
RESET_TERMINAL = "\033[?25h\033[?6l\033[r\033[m\033[999B\n"


def overlays() -> dict[str, Path]:
    """Only those that get a chip: to etekctl check, the rest are faults."""
    start = (Path(__file__).parent / "start").read_text()
    places = dict(re.findall(r"^place (\S+) (\S+)", start, re.MULTILINE))
    others = [chip for chip in chips.ALL if chip not in places.values()]
    return {name: devicetree.shipped()[name] for name in (*places, *others)}


def _command(script: str) -> list[str]:
    names = kernels.parse_names(os.environ.get("KERNELS", "")) or ["stock"]
    if len(names) > 1:
        raise Failure("the demo boots one kernel; KERNELS names several")
    kernel = kernels.get(names[0])
    folder = fresh(BUILD / "demo")
    root = initramfs.assemble(folder / "root", kernel, modules.build(kernel))
    shutil.copytree(Path(__file__).parent, root / "demo",
                    ignore=initramfs.HOST_FILES)
    command = qemu.command(
        kernel, initramfs.pack(folder / "root.cpio", root),
        qemu.with_tree(kernel, overlays(), folder / "tree"),
        f"/demo/start {script}")
    say(f"Booting Linux {kernel.release}...")
    return command


def _tour() -> int:
    colored = sys.stdout.isatty() and not os.environ.get("NO_COLOR")
    finished = False
    # Nobody watches a pipe, so its pauses are skipped.
    pace = [] if sys.stdout.isatty() else qemu.COUNTED_TIME
    for line in qemu.console(_command("color" if colored else "plain") + pace):
        print(line, flush=True)
        finished |= line.startswith("The tour is over")
    if not finished:
        raise Failure("the tour did not finish")
    return 0


def _shell() -> int:
    # A serial line reports no size at all.
    columns, rows = (size or least for size, least
                     in zip(os.get_terminal_size(), LEAST_SIZE))
    if columns < LEAST_SIZE[0] or rows < LEAST_SIZE[1]:
        raise Failure(f"the terminal is {columns} by {rows}; the demo needs "
                      f"{LEAST_SIZE[0]} by {LEAST_SIZE[1]}")
    command = _command(f"live {rows} {columns}")
    try:
        return subprocess.call([*command, "-serial", "mon:stdio"])
    finally:
        print(RESET_TERMINAL, end="", flush=True)


def main() -> int:
    return _shell() if sys.stdin.isatty() and sys.stdout.isatty() else _tour()


if __name__ == "__main__":
    exit_with(main)
