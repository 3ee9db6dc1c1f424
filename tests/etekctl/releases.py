# SPDX-License-Identifier: GPL-2.0-only
"""What the etekctl of a release took and showed, today's does too.

releases.sh runs whole command lines through both, on the emulated board.
"""

import os
import re
import shutil
import subprocess
from functools import partial
from pathlib import Path

from board import initramfs
from board.host import (BUILD, CROSS_COMPILE, ROOT, Failure, cached, fresh,
                        run, say)
from board.tally import Tally

from .install import PROGRAM, options_of

COMMITS = {"1.0": "b80636c", "1.1": "3810b59", "1.2": "7857385"}
TOOL = ROOT / "tools/etekctl"


def _built(release: str) -> Path:
    """Its sources, with "etekctl" for this machine and "guest" beside them."""
    def fill(folder: Path) -> None:
        archive = folder / "sources.tar"
        run("git", "archive", "-o", archive, COMMITS[release])
        run("tar", "-xf", archive, cwd=folder)
        run("make", "CFLAGS=-O0", "etekctl", cwd=folder)
        run("make", "ETEKCTL=guest", f"CC={CROSS_COMPILE}gcc", "CPPFLAGS=",
            f"CFLAGS={' '.join(initramfs.CFLAGS)}", "guest", cwd=folder)

    return cached(f"etekctl-{COMMITS[release]}", fill)


def _meaning(program: Path, word: str) -> str:
    """The option for which it takes the word, as "list" refuses all but two.

    Nothing, if the word is ambiguous.
    """
    said = ""
    for value in ("5", "red"):
        result = subprocess.run([program, "list", word, value, "a"],
                                capture_output=True, text=True)
        said += result.stdout + result.stderr
    if "ambiguous" in said or "unrecognized" in said:
        return ""
    named = re.search(r"(?:takes no |: (?=--size needs))(--[\w-]+)|^Usage|"
                      r"^etekctl \d|not expect 'a'", said)
    if not named:
        raise Failure(f"cannot tell what {program} makes of {word}: {said}")
    return named[1] or named[0]


def _keeps_abbreviations(old: Path) -> None:
    words = {option[:end] for option in options_of(old, "")
             for end in range(3, len(option) + 1)}
    meanings = {word: _meaning(old, word) for word in words}
    if sum(map(bool, meanings.values())) < len(words) // 2:
        raise Failure(f"it takes too few to compare: {meanings}")
    for word, meant in sorted(meanings.items()):
        if meant and _meaning(PROGRAM, word) != meant:
            raise Failure(f"{word} was {meant}, and is "
                          f"'{_meaning(PROGRAM, word)}'")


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
        TOOL / "base/util.c", *(TOOL / f"render/{name}.c" for name in (
            "font", "font-builtin", "font-freetype", "glyphs", "plain",
            "spellings", "utf8")))

    characters = [chr(code) for code in range(0xa0, 0x30000)
                  if not 0xd800 <= code <= 0xdfff]
    pairs = [(character, was, now) for character, was, now in zip(
        characters, _spelt(folder / "old", characters),
        _spelt(folder / "new", characters), strict=True) if "?" not in was]
    lost = [f"U+{ord(character):04X} {was}" for character, was, now in pairs
            if now == "<_>" != was]
    if lost or len(pairs) < 2000:
        raise Failure(f"of {len(pairs)}, these are lost: {lost[:40]}")


def check(root: Path, tally: Tally) -> None:
    """Also gives the guest each release's program, for releases.sh."""
    programs = fresh(root / "releases")
    for release, commit in COMMITS.items():
        if subprocess.run(["git", "cat-file", "-e", f"{commit}^{{commit}}"],
                          cwd=ROOT, capture_output=True).returncode:
            say(f"skipped: the comparison with etekctl {release}, as this "
                f"clone's history lacks {commit}")
            continue
        folder = _built(release)
        shutil.copy(folder / "guest", fresh(programs / release) / "etekctl")
        tally.check(f"each abbreviation of release {release} keeps its "
                    "meaning", partial(_keeps_abbreviations,
                                       folder / "etekctl"))
        if release == "1.1":
            tally.check("each character that release 1.1 spelt out still is",
                        partial(_keeps_spellings, folder))
