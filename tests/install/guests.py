# SPDX-License-Identifier: GPL-2.0-only
"""Gives a guest the installed files, with udev or systemd beside them."""

import shutil
from pathlib import Path

from board import debian, initramfs
from board.host import ROOT, Failure, fresh, run

from .sandbox import DATA, SCRIPTS

UNITS = "/usr/local/lib/systemd/system"
RULE = "/usr/local/lib/udev/rules.d/*etek*"
# udev, what the rule and packaging/access run, and their libraries.
UDEV = ["udev", "coreutils", "findutils", "libc-bin", "libacl1", "libattr1",
        "libblkid1", "libcap2", "libgmp10", "libkmod2", "liblzma5",
        "libpcre2-8-0", "libselinux1", "libssl3", "libzstd1"]


def _add_installed(box, root, *patterns):
    """Each in its place."""
    for pattern in patterns:
        box.fetch(pattern, fresh(root / Path(pattern).parent.relative_to("/")))


def _add_packages(root, name, packages, arch):
    run("cp", "-a", initramfs.debian_programs(name, packages, arch) / "usr",
        root)


def _with_libraries(packages, arch):
    found = list(packages)
    for package in found:
        try:
            needed = debian.stable().depends(f"{package}:{arch.debian}")
        except Failure:
            continue  # It depends on nothing.
        found += [name for name in dict.fromkeys(needed)
                  if name.startswith("lib") and not name.endswith("-common")
                  and name not in found]
    return found


def add_udev(box, root, arch):
    _add_installed(box, root, RULE)
    _add_packages(root, "udev", UDEV, arch)
    shutil.copy(ROOT / "packaging/access", root)


def add_led_state(box, root, arch):
    _add_installed(box, root, f"{DATA}/led-state")
    (root / DATA[1:] / "led-state").chmod(0o755)


def add_systemd(box, root, arch):
    add_led_state(box, root, arch)
    _add_installed(box, root, RULE, f"{UNITS}/etekctl-clock.service",
                   f"{UNITS}/armbian-led-state.service.d/*")
    _add_packages(root, "systemd",
                  _with_libraries(["systemd", "mount", *UDEV], arch), arch)
    shutil.copy(SCRIPTS / "start-systemd", root / "real-init")
