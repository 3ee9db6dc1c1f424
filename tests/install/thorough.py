# SPDX-License-Identifier: GPL-2.0-only
"""The install tests that only THOROUGH=1 runs, by name or shell pattern."""

from .systems import MERGED, OVERLAY, RELEASED, SHIPPED, life_name


def _lives(system: str, *routes: str) -> list[str]:
    return [life_name(system, route) for route in routes]


LEFT_OUT = [
    # Steps of the story that build or boot once more. No later step may depend
    # on one of these.
    "destdir gets files and the system none",
    "the udev rule goes to the board*",
    "the units go to a board with systemd*",
    "make install can be repeated after a rollback",
    "sources that do not build leave the old drivers",
    "a failed build names both compilers",
    "the packages are lintian clean",
    "the packages files go to the board*",
    "the package says how to build once headers come",
    # Each builds the modules.
    "Buildroot's calls",
    "Yocto's calls",
    # It downloads a package of headers.
    "dt-bindings/ is downloaded if need be, without root",
    # The present sources take the same way.
    "etek-overlay installs tests/overlays/release-*",
    # Each system keeps one route at least, and each route some system.
    *_lives("Raspberry Pi OS", OVERLAY, MERGED),
    *_lives("Raspberry Pi OS 11", OVERLAY, MERGED),
    *_lives("Fedora on a Raspberry Pi", SHIPPED, OVERLAY),
    *_lives("Debian on a Raspberry Pi", OVERLAY, MERGED),
    *_lives("Ubuntu on a Raspberry Pi", SHIPPED, MERGED),
    *_lives("Armbian on a Raspberry Pi", SHIPPED, MERGED, RELEASED),
    *_lives("Armbian on Allwinner", SHIPPED, OVERLAY, RELEASED),
    *_lives("Armbian on Rockchip", OVERLAY, MERGED),
    *_lives("ophub's Armbian on a BeikeYun", SHIPPED, OVERLAY),
    *_lives("DietPi", SHIPPED, MERGED),
    *_lives("Orange Pi's own system", OVERLAY, MERGED),
    *_lives("a TV box with uEnv.txt", RELEASED),
    *_lives("a TV box with extlinux.conf", SHIPPED, OVERLAY),
    *_lives("u-boot-menu with a /boot partition", SHIPPED, OVERLAY, RELEASED),
    *_lives("u-boot-menu with its tree and overlays named", SHIPPED, MERGED),
    *_lives("Radxa OS", OVERLAY, MERGED),
]
