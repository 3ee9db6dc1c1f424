# SPDX-License-Identifier: GPL-2.0-only
"""Tests building and installing the modules for an embedded system.

It does so by hand, as Buildroot does, and as Yocto does.
"""

import pytest

from board import kernels
from board.architectures import ARM64
from board.host import BUILD, JOBS, ROOT, fresh, run

from .headers import newer_compilers_headers
from .sandbox import FAST_BUILDS

pytestmark = pytest.mark.needs("ccache")

MODULES = ["et1616", "et614x", "etek-panel"]


@pytest.fixture
def folder():
    """Unlike tmp_path it is the same in each run, as ccache needs."""
    copy = fresh(BUILD / "install/embedded")
    run("cp", "-R", *(ROOT / part for part in (
        "Makefile", "Kbuild", "dkms.conf", "drivers", "packaging", "tools")),
        copy)
    return copy


def _has_modules(folder):
    assert sorted(path.name.partition(".")[0]
                  for path in folder.rglob("*.ko*")) == MODULES


def test_modules_install_for_a_newer_compilers_kernel(folder):
    output = run("env", *FAST_BUILDS, "make", JOBS,
                 *ARM64.make_flags, f"KDIR={newer_compilers_headers()}",
                 f"INSTALL_MOD_PATH={folder}/target", "modules_install",
                 cwd=folder)
    assert "warning: " not in output, output
    _has_modules(folder / "target/lib/modules")


@pytest.mark.thorough
def test_buildroots_calls(folder):
    """Buildroot's kernel-module calls the kernel's Makefile, not ours."""
    kernel = kernels.get("stock-6.12")
    for target in ("modules", "modules_install"):
        run("make", "-C", kernel.kdir, *ARM64.make_flags,
            "INSTALL_MOD_STRIP=1", f"INSTALL_MOD_PATH={folder}/target",
            f"PWD={folder}/.", f"M={folder}/.", target)
    _has_modules(folder / "target/lib/modules")


@pytest.mark.thorough
def test_yoctos_calls(folder):
    """module.bbclass names the kernel's source and its output apart."""
    kernel = kernels.get("stock-6.12")
    make = ["env", "ARCH=arm64", "make", JOBS,
            f"KERNEL_SRC={next(kernel.kdir.parent.glob('*-common'))}",
            f"CC={ARM64.tool('gcc')}", f"LD={ARM64.tool('ld')}",
            f"O={kernel.kdir}", "KBUILD_EXTRA_SYMBOLS="]
    run(*make, f"KERNEL_VERSION={kernel.release}", cwd=folder)
    run(*make, "DEPMOD=echo", f"MODLIB={folder}/image", "modules_install",
        cwd=folder)
    _has_modules(folder / "image")
    assert (folder / "Module.symvers").exists()
