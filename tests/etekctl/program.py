# SPDX-License-Identifier: GPL-2.0-only
"""etekctl, built for this machine."""

from pathlib import Path

from board.host import BUILD, ROOT, fresh, once, run

from ..linters import silent

HERE = Path(__file__).parent
TOOL = ROOT / "tools/etekctl"
# For a program that is linked with parts of it.
INCLUDES = ["-D_GNU_SOURCE", "-iquote", TOOL, "-iquote", ROOT / "drivers"]
NEEDS = ("binutils", "gcc", "libc6-dev", "libfreetype-dev")


def make(program, *arguments):
    silent(run("make", "-s", f"ETEKCTL={program}", *arguments))
    return program


def built():
    """With flags such as a distribution gives, and with FreeType."""
    def fill(folder):
        program = fresh(folder) / "etekctl"
        make(program, "CC=gcc", "CPPFLAGS=-D_FORTIFY_SOURCE=2", "CFLAGS=-g",
             "LDFLAGS=-Wl,-z,now", "PKG_CONFIG=false", program)

    return once(BUILD / "etekctl/host", fill) / "etekctl"
