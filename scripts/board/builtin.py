# SPDX-License-Identifier: GPL-2.0-only
"""Kernels that have the drivers built in, as an appliance's maker has them."""

import contextlib
import shutil
from pathlib import Path
from typing import Iterator

from . import kernels
from .architectures import ARM64
from .host import (BUILD, CACHE, JOBS, ROOT, fresh, locked, once, run,
                   with_ccache)
from .kernels import Kernel

# scripts/mainline changes the first two, and _add_board() the third.
CHANGED = ("drivers/leds/Kconfig", "drivers/leds/Makefile",
           "drivers/misc/Makefile")
# Before drivers/leds in the order of linking, as a real board's buses are.
BOARD_FOLDER = "drivers/misc/etek-board"
BOARD_MAKEFILE = """export CONFIG_LEDS_ETEK_KUNIT_TEST := y
obj-y += kunit/models/ scripts/board/module/
"""


@contextlib.contextmanager
def exported(series: str, purpose: str) -> Iterator[Path]:
    """A kernel's source after scripts/mainline, for the caller alone."""
    source = kernels.source(series)
    # Beside the source, as hard links cannot cross file systems.
    folder = CACHE / purpose / source.parent.name
    tree = folder / "tree"
    with locked(folder.name, folder.parent):
        if not (tree / ".complete").exists():
            run("cp", "-al", f"{source}/.", fresh(tree))
            (tree / ".complete").touch()
        # These must not be links to the source's.
        for name in CHANGED:
            (tree / name).unlink()
            shutil.copy(source / name, tree / name)
        run(ROOT / "scripts/mainline", tree)
        yield tree


def settings(*ours: str) -> str:
    """The board's options, with nothing as a module, and then ours."""
    board = (kernels.CONFIGS / "board.config").read_text()
    return board.replace("=m\n", "=y\n") + "".join(
        f"CONFIG_{option}\n" for option in ours)


def _add_board(tree: Path) -> None:
    folder = tree / BOARD_FOLDER
    for name in ("kunit/models", "scripts/board/module"):
        shutil.copytree(ROOT / name, folder / name, dirs_exist_ok=True)
    (folder / "Makefile").write_text(BOARD_MAKEFILE)
    with (folder.parent / "Makefile").open("a") as makefile:
        print(f"obj-y += {folder.name}/", file=makefile)


def kernel(series: str, in_place: bool = False) -> Kernel:
    """Built with O=, or in its own source. The emulated board is in it too."""
    name = f"built-in-{series}"
    wanted = settings("LEDS_ET614X=y", "LEDS_ET1616=y").replace(
        "CONFIG_KUNIT=y\n", "")

    def fill(folder: Path) -> None:
        with exported(series, f"built-in-{'here' if in_place else 'apart'}"
                      ) as tree:
            output = tree if in_place else tree.with_name("output")
            output.mkdir(exist_ok=True)
            _add_board(tree)
            kernels.configure(tree, output, wanted, *ARM64.make_flags)
            run(*with_ccache(), "make", "-C", output, *ARM64.make_flags, JOBS,
                "Image", "modules", label=f"Building the {name} kernel")
            run("make", "-C", output, *ARM64.make_flags, "modules_install",
                f"INSTALL_MOD_PATH={fresh(folder)}")
            for file in (".config", "arch/arm64/boot/Image"):
                shutil.copy(output / file, folder)

    folder = once(BUILD / name / "kernel", fill)
    return Kernel(name, folder / "Image", folder,
                  next((folder / "lib/modules").iterdir()))
