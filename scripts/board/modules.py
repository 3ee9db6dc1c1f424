# SPDX-License-Identifier: GPL-2.0-only
"""Builds the project's modules for one kernel, outside the source folders."""

from pathlib import Path

from .host import BUILD, JOBS, ROOT, once, run, with_ccache
from .kernels import Kernel

# No test reads debug information, and making it slows the build.
NO_DEBUG_INFO = "KCFLAGS=-g0"


def link_sources(folder: Path) -> Path:
    """Mirror the sources as links, as older kbuilds write beside them."""
    sources = [ROOT / "Kbuild", ROOT / "dkms.conf"] + [
        path for top in ("drivers", "kunit", "scripts/board/module")
        for path in (ROOT / top).rglob("*")
        if path.name == "Makefile" or (path.suffix in (".c", ".h") and
                                       not path.name.endswith(".mod.c"))]
    for link in list(folder.rglob("*")):
        if link.is_symlink() and link.readlink() not in sources:
            link.unlink()
    for source in sources:
        link = folder / source.relative_to(ROOT)
        link.parent.mkdir(parents=True, exist_ok=True)
        if not link.is_symlink():
            link.symlink_to(source)
    return folder


def folder_for(kernel: Kernel) -> Path:
    return BUILD / kernel.name / "modules"


def build(kernel: Kernel) -> list[Path]:
    """Build the drivers and the models, and the KUnit suites if they fit."""
    def fill(folder: Path) -> None:
        coverage = ["GCOV_PROFILE=y"] if kernel.has("GCOV_KERNEL") else []
        run(*with_ccache(), "make", "-C", kernel.kdir,
            f"M={link_sources(folder)}", *kernel.arch.make_flags, JOBS,
            NO_DEBUG_INFO, *coverage, "CONFIG_LEDS_ETEK_KUNIT_TEST=m",
            "modules", label=f"Building the modules for {kernel.name}")

    folder = once(folder_for(kernel), fill)
    return [(folder / name).with_suffix(".ko")
            for name in (folder / "modules.order").read_text().split()]
