# SPDX-License-Identifier: GPL-2.0-only
"""What the suites need in the guest. Each function adds to its file system."""

import re
import shutil
from pathlib import Path

from board import initramfs
from board.host import ROOT, cached, fresh, locked, run

from .. import releases
from . import cures, recipes
from .program import HERE, INCLUDES, TOOL

NEEDS = (*recipes.NEEDS, "fonts-misaki", "fonts-terminus-otb", "locales",
         "tzdata", "xfonts-base")
# The 32-bit one.
MORE_KERNELS = ["rt-armmp"]
ZONES = ["Etc/UTC", "Asia/Kolkata", "Europe/Berlin"]
FREETYPE = ["libfreetype-dev", "libfreetype6", "libbrotli1", "libpng16-16",
            "zlib1g"]
FONTS = ["X11/misc/[456]x?.pcf.gz", "X11/misc/6x1[02].pcf.gz",
         "truetype/dejavu/DejaVuSans.ttf",
         "truetype/dejavu/DejaVuSansMono.ttf",
         "truetype/misaki/misaki_gothic.ttf",
         "opentype/terminus/terminus-normal.otb"]


def _programs(root):
    (root / "usr/local/bin").mkdir(parents=True, exist_ok=True)
    return root / "usr/local/bin"


def zones(root, arch):
    (root / "etc").mkdir(exist_ok=True)
    folder = fresh(root / "zones")
    for zone in ZONES:
        shutil.copy(Path("/usr/share/zoneinfo") / zone, folder)


def locales(root, arch):
    russian = cached("locale-ru", lambda folder: run(
        "localedef", "-i", "ru_RU", "-f", "UTF-8", folder))
    shutil.copytree("/usr/lib/locale/C.utf8", root / "usr/lib/locale/C.utf8")
    shutil.copytree(russian, root / "usr/lib/locale/ru_RU.utf8",
                    ignore=shutil.ignore_patterns("LC_COLLATE"))


def fonts(root, arch):
    """With etekctl-fonts, a build that has FreeType."""
    for pattern in FONTS:
        for font in Path("/usr/share/fonts").glob(pattern):
            copy = root / font.relative_to("/")
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(font, copy)

    freetype = initramfs.debian_programs("freetype", FREETYPE, arch)
    folder = f"usr/lib/{arch.triplet}"
    libraries = freetype / folder
    program = _programs(root) / "etekctl-fonts"
    run("make", f"ETEKCTL={program}", f"CC={arch.tool('gcc')}", "CFLAGS=-O0",
        "PKG_CONFIG=false", f"CPPFLAGS=-I{freetype}/usr/include/freetype2",
        f"LDFLAGS=-L{libraries} -Wl,-rpath-link,{libraries}", program)
    fresh(root / folder)
    for library in libraries.glob("*.so.?*"):
        shutil.copy(library, root / folder, follow_symlinks=False)


def like_driver(root, arch):
    """Unlike the other guest programs, it is linked with parts of etekctl."""
    parts = ["base/quote", "base/sysfs", "base/utf8", "base/util",
             "base/wait", "panel/devtree", "panel/digits", "panel/panel",
             "render/font", "render/font-builtin", "render/font-freetype",
             "render/glyphs", "render/plain", "render/spellings"]
    run(arch.tool("gcc"), *initramfs.CFLAGS, *INCLUDES, "-o",
        _programs(root) / "like-driver", HERE / "linked/like-driver.c",
        *(TOOL / f"{part}.c" for part in parts))


def frames_of_recipes(root, arch):
    shutil.copytree(recipes.for_guest(), root, dirs_exist_ok=True)


def cure_patterns(root, arch):
    """For check.sh to see that it has met each cure."""
    (root / "cures").write_text("".join(
        re.sub("|".join(cures.SAMPLES), ".*", form) + ".*Cure: " +
        cure.partition("\n")[0] + "\n" for form, cure in cures.rows().items()))


def boot_lines(root, arch):
    """The form of each line that the installer may ask for."""
    loaders = "".join(path.read_text() for path
                      in sorted((ROOT / "packaging/loaders").iterdir()))
    forms = re.findall(r"^(?:tree|overlay)_line='?(.*?)'?$", loaders, re.M)
    (root / "boot-lines").write_text(
        "".join(f"{form % 'et6144'}\n" for form in forms))


def old_programs(root, arch):
    name = f"guest-{arch.debian}"
    for release in releases.COMMITS:
        tree = releases.folder() / release
        with locked(f"etekctl-{release}"):
            run("make", f"ETEKCTL={name}", f"CC={arch.tool('gcc')}",
                "CPPFLAGS=", f"CFLAGS={' '.join(initramfs.CFLAGS)}", name,
                cwd=tree)
        shutil.copy(tree / name,
                    fresh(root / "releases" / release) / "etekctl")
