# SPDX-License-Identifier: GPL-2.0-only
"""Tests building and installing the modules for an embedded system.

It does so by hand, as Buildroot does, and as Yocto does.
"""

import shutil
from pathlib import Path

from board import kernels
from board.architectures import ARM64
from board.host import BUILD, JOBS, ROOT, Failure, cached, fresh, run
from board.tally import Tally

from .sandbox import FAST_BUILDS

MODULES = ["et1616", "et614x", "etek-panel"]
GCC_15_OPTIONS = ["MIN_FUNCTION_ALIGNMENT", "SANE_FUNCTION_ALIGNMENT",
                  "COUNTED_BY"]


def _sources(name: str) -> Path:
    folder = fresh(BUILD / "install" / name)
    run("cp", "-R", *(ROOT / part for part in (
        "Makefile", "Kbuild", "dkms.conf", "drivers", "packaging", "tools")),
        folder)
    return folder


def _has_modules(folder: Path) -> None:
    found = sorted(path.name.partition(".")[0]
                   for path in folder.rglob("*.ko*"))
    if found != MODULES:
        raise Failure(f"{folder} has {found}")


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


def _by_hand() -> None:
    folder = _sources("by-hand")
    output = run("env", *FAST_BUILDS, "make", JOBS,
                 *ARM64.make_flags, f"KDIR={newer_compilers_headers()}",
                 f"INSTALL_MOD_PATH={folder}/target", "modules_install",
                 cwd=folder)
    if "warning: " in output:
        raise Failure(output)
    _has_modules(folder / "target/lib/modules")


def _buildroot(kernel: kernels.Kernel) -> None:
    """Buildroot's kernel-module calls the kernel's Makefile, not ours."""
    folder = _sources("buildroot")
    for target in ("modules", "modules_install"):
        run("make", "-C", kernel.kdir, *ARM64.make_flags,
            "INSTALL_MOD_STRIP=1", f"INSTALL_MOD_PATH={folder}/target",
            f"PWD={folder}/.", f"M={folder}/.", target)
    _has_modules(folder / "target/lib/modules")


def _yocto(kernel: kernels.Kernel) -> None:
    """module.bbclass names the kernel's source and its output apart."""
    folder = _sources("yocto")
    make = ["env", "ARCH=arm64", "make", JOBS,
            f"KERNEL_SRC={next(kernel.kdir.parent.glob('*-common'))}",
            f"CC={ARM64.tool('gcc')}", f"LD={ARM64.tool('ld')}",
            f"O={kernel.kdir}", "KBUILD_EXTRA_SYMBOLS="]
    run(*make, f"KERNEL_VERSION={kernel.release}", cwd=folder)
    run(*make, "DEPMOD=echo", f"MODLIB={folder}/image", "modules_install",
        cwd=folder)
    _has_modules(folder / "image")
    if not (folder / "Module.symvers").exists():
        raise Failure("Module.symvers is not where Yocto looks for it")


def check(tally: Tally) -> None:
    tally.check("make modules_install, for a newer compiler's kernel",
                _by_hand)
    kernel = kernels.stock("6.12")
    tally.check("Buildroot's calls", lambda: _buildroot(kernel))
    tally.check("Yocto's calls", lambda: _yocto(kernel))
