# SPDX-License-Identifier: GPL-2.0-only
"""Tests make help and make compile_commands.json."""

import json
import re
from pathlib import Path

from board.host import BUILD, ROOT, Failure, fresh, run
from board.tally import Tally

# Only a kernel without the multicolor class compiles it.
NOT_COMPILED = {ROOT / "drivers/compat/multicolor.c"}


def _help_lists_each_target() -> None:
    database = run("make", "--print-data-base", "--dry-run", "help")
    # Those with a folder in their name are files that the others need.
    targets = set(re.findall(r"(?<!# Not a target:\n)^(\w[\w.-]*):(?!=)",
                             database.partition("\n# Files\n")[2], re.M))
    listed = {name for names in re.findall(r"^  ((?:\S+, )*\S+)",
                                           run("make", "help"), re.M)
              for name in names.split(", ")}
    if "install" not in targets or targets != listed:
        raise Failure(f"not listed: {targets - listed}\n"
                      f"not a target: {listed - targets}")


def _commands_cover_the_sources() -> None:
    """In a copy of the Makefile's folder, to spare a user's own file."""
    folder = fresh(BUILD / "project/compile-commands")
    for name in ("Makefile", "dkms.conf", "packaging", "scripts", "tools"):
        (folder / name).symlink_to(ROOT / name)
    run("make", "compile_commands.json", cwd=folder)
    entries = {Path(entry["file"]): entry for entry in
               json.loads((folder / "compile_commands.json").read_text())}
    for top in ("drivers", "tools/etekctl"):
        sources = {path for path in (ROOT / top).rglob("*.c")
                   if not path.name.endswith(".mod.c")} - NOT_COMPILED
        if missing := sources - set(entries):
            raise Failure(f"there is no command for {missing}")
        entry = entries[min(sources)]
        words = [word for word in entry["arguments"]
                 if not word.startswith("-Wp,-MMD")]
        words[words.index("-o") + 1] = str(folder / "object")
        run(*words, cwd=Path(entry["directory"]))


def check(tally: Tally) -> None:
    tally.check("make help lists each target, and no other",
                _help_lists_each_target)
    tally.check("compile_commands.json has working commands for the drivers "
                "and etekctl", _commands_cover_the_sources)
