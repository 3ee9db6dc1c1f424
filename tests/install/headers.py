# SPDX-License-Identifier: GPL-2.0-only
"""Headers of a kernel that a newer compiler than this machine's has built."""

import shutil
from pathlib import Path

from board import kernels
from board.host import cached

GCC_15_OPTIONS = ["MIN_FUNCTION_ALIGNMENT", "SANE_FUNCTION_ALIGNMENT",
                  "COUNTED_BY"]


def newer_compilers_headers() -> Path:
    """Those of 6.12, as GCC 15 would have configured them."""
    kdir = kernels.stock("6.12").kdir

    def fill(folder: Path) -> None:
        copy = shutil.copytree(kdir, folder / "build", symlinks=True)
        for link in copy.iterdir():
            if link.is_symlink():
                link.unlink()
                link.symlink_to((kdir / link.name).resolve())
        for name, line in ((".config", "{}=y"),
                           ("include/config/auto.conf", "{}=y"),
                           ("include/generated/autoconf.h", "#define {} 1")):
            with (copy / name).open("a") as file:
                for option in GCC_15_OPTIONS:
                    print(line.format(f"CONFIG_CC_HAS_{option}"), file=file)

    return cached(f"gcc-15-{kdir.name}", fill) / "build"
