# SPDX-License-Identifier: GPL-2.0-only
"""Gives the guest fonts, locales, and an etekctl that has FreeType."""

import shutil
from pathlib import Path

from board import initramfs
from board.architectures import Architecture
from board.host import cached, need, run

FREETYPE = ["libfreetype-dev", "libfreetype6", "libbrotli1", "libpng16-16",
            "zlib1g"]
FONTS = ["X11/misc/[456]x?.pcf.gz", "X11/misc/6x1[02].pcf.gz",
         "truetype/dejavu/DejaVuSans.ttf",
         "truetype/dejavu/DejaVuSansMono.ttf",
         "truetype/misaki/misaki_gothic.ttf",
         "opentype/terminus/terminus-normal.otb"]


def _add_program(root: Path, arch: Architecture) -> None:
    freetype = initramfs.debian_programs("freetype", FREETYPE, arch)
    folder = f"usr/lib/{arch.triplet}"
    libraries = freetype / folder
    program = root / "usr/local/bin/etekctl-fonts"
    run("make", f"ETEKCTL={program}", f"CC={arch.tool('gcc')}", "CFLAGS=-O0",
        "PKG_CONFIG=false", f"CPPFLAGS=-I{freetype}/usr/include/freetype2",
        f"LDFLAGS=-L{libraries} -Wl,-rpath-link,{libraries}", program)
    for library in libraries.glob("*.so.?*"):
        shutil.copy(library, root / folder, follow_symlinks=False)


def _add_locales(root: Path) -> None:
    def fill(folder: Path) -> None:
        need("locales")
        run("localedef", "-i", "ru_RU", "-f", "UTF-8", folder)

    locales = root / "usr/lib/locale"
    shutil.copytree("/usr/lib/locale/C.utf8", locales / "C.utf8")
    shutil.copytree(cached("locale-ru", fill), locales / "ru_RU.utf8",
                    ignore=shutil.ignore_patterns("LC_COLLATE"))


def add(root: Path, arch: Architecture) -> None:
    need("fonts-dejavu-core", "fonts-misaki", "fonts-terminus-otb",
         "xfonts-base")
    for pattern in FONTS:
        for font in Path("/usr/share/fonts").glob(pattern):
            copy = root / font.relative_to("/")
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(font, copy)
    _add_locales(root)
    _add_program(root, arch)
