# SPDX-License-Identifier: GPL-2.0-only
"""Tests that etekctl keeps earlier releases' spellings.

releases.sh compares whole command lines, on the emulated board.
"""

import os
import shutil
import subprocess
from functools import partial
from pathlib import Path

from board import initramfs
from board.architectures import Architecture
from board.host import BUILD, ROOT, Failure, cached, fresh, locked, run
from board.tally import Tally

COMMITS = {"1.0": "b80636c", "1.1": "3810b59", "1.2": "7857385"}
TOOL = ROOT / "tools/etekctl"


def _is_in_history(release: str) -> bool:
    return not subprocess.run(
        ["git", "cat-file", "-e", f"{COMMITS[release]}^{{commit}}"], cwd=ROOT,
        capture_output=True).returncode


def _built(release: str) -> Path:
    """Its sources, with "etekctl" for this machine beside them."""
    def fill(folder: Path) -> None:
        archive = folder / "sources.tar"
        run("git", "archive", "-o", archive, COMMITS[release])
        run("tar", "-xf", archive, cwd=folder)
        run("make", "CFLAGS=-O0", "etekctl", cwd=folder)

    return cached(f"etekctl-{COMMITS[release]}", fill)


def _spelt(program: Path, characters: list[str]) -> list[str]:
    lines = "".join(f"<{character}>\n" for character in characters)
    return subprocess.run(
        [program], input=lines.encode(), stdout=subprocess.PIPE, check=True,
        env={**os.environ, "LC_ALL": "C"}).stdout.decode().split("\n")[:-1]


def _keeps_spellings(old: Path) -> None:
    """Release 1.1 asked the C library, which puts ? for what it lacks."""
    folder = fresh(BUILD / "etekctl/spellings")
    main = Path(__file__).parent / "linked/plain-of.c"
    (folder / "old.c").write_text(main.read_text().replace(
        "render/", "text/").replace("line, NULL", "line"))
    theirs = old / "tools/etekctl"
    run("gcc", "-D_GNU_SOURCE", "-iquote", theirs, "-o", folder / "old",
        folder / "old.c", theirs / "text/plain.c", theirs / "util.c")
    run("gcc", "-D_GNU_SOURCE", "-iquote", TOOL, "-o", folder / "new", main,
        TOOL / "base/utf8.c", TOOL / "base/util.c",
        *(TOOL / f"render/{name}.c" for name in (
            "font", "font-builtin", "font-freetype", "glyphs", "plain",
            "spellings")))

    characters = [chr(code) for code in range(0xa0, 0x30000)
                  if not 0xd800 <= code <= 0xdfff]
    pairs = [(character, was, now) for character, was, now in zip(
        characters, _spelt(folder / "old", characters),
        _spelt(folder / "new", characters), strict=True) if "?" not in was]
    lost = [f"U+{ord(character):04X} {was}" for character, was, now in pairs
            if now == "<_>" != was]
    if lost or len(pairs) < 2000:
        raise Failure(f"of {len(pairs)}, these are lost: {lost[:40]}")


def add_programs(root: Path, arch: Architecture) -> None:
    """Gives the guest each release's program, for releases.sh."""
    programs = fresh(root / "releases")
    for release in filter(_is_in_history, COMMITS):
        folder, name = _built(release), f"guest-{arch.debian}"
        with locked(folder.name):
            run("make", f"ETEKCTL={name}", f"CC={arch.tool('gcc')}",
                "CPPFLAGS=", f"CFLAGS={' '.join(initramfs.CFLAGS)}", name,
                cwd=folder)
        shutil.copy(folder / name, fresh(programs / release) / "etekctl")


def check(tally: Tally) -> None:
    for release in COMMITS:
        if not _is_in_history(release):
            tally.skip(f"the comparison with etekctl {release}",
                       "this clone's history lacks the release")
            continue
        folder = _built(release)
        if release == "1.1":
            tally.check("each character that release 1.1 spelt out still is",
                        partial(_keeps_spellings, folder))
