# SPDX-License-Identifier: GPL-2.0-only
"""make compile_commands.json: how the drivers and etekctl are compiled.

The drivers are built for the emulated board, so no headers need be installed.
"""

import sys
from pathlib import Path

from . import kernels, modules
from .host import BUILD, JOBS, ROOT, exit_with, fresh, need, run


def main() -> int:
    need("bear")
    kernel = kernels.stock("6.12")
    folder = fresh(BUILD / "compile-commands")
    links, record = modules.link_sources(folder / "links"), folder / "record"
    bear = ["bear", "--append", "--output", str(record), "--"]
    run(*bear, "make", "-C", kernel.kdir, f"M={links}",
        *kernel.arch.make_flags, JOBS, "drivers/",
        label="Compiling the drivers")
    run(*bear, "make", f"ETEKCTL={folder}/etekctl", f"{folder}/etekctl",
        label="Compiling etekctl")
    # An editor opens the sources themselves, and not the links to them.
    Path(sys.argv[1]).write_text(
        record.read_text().replace(str(links), str(ROOT)))
    return 0


if __name__ == "__main__":
    exit_with(main)
