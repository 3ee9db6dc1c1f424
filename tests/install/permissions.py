# SPDX-License-Identifier: GPL-2.0-only
"""Tries an installed udev rule in the guest, under Debian's own udev."""

import shutil
from pathlib import Path

from board import initramfs, suites
from board.host import ROOT, run
from board.kernels import Kernel
from board.tally import Tally

SUITE = suites.TESTS / "install/permissions.sh"
# udev, what the rule and packaging/access run, and their libraries.
PACKAGES = ["udev", "coreutils", "findutils", "libc-bin", "libacl1",
            "libattr1", "libblkid1", "libcap2", "libgmp10", "libkmod2",
            "liblzma5", "libpcre2-8-0", "libselinux1", "libssl3", "libzstd1"]
RULES = "usr/local/lib/udev/rules.d"


def check(kernel: Kernel, modules: list[Path], rule: Path,
          tally: Tally) -> None:
    root = suites.prepare(kernel, modules,
                          [*initramfs.KERNEL_MODULES, "leds-gpio"])
    programs = initramfs.debian_programs("udev", PACKAGES, kernel.arch)
    run("cp", "-a", programs / "usr", root)
    (root / RULES).mkdir(parents=True)
    shutil.copy(rule, root / RULES)
    shutil.copy(ROOT / "packaging/access", root)
    suites.run_all(kernel, root, [SUITE], tally)
