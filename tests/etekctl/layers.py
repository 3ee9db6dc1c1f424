# SPDX-License-Identifier: GPL-2.0-only
"""Tests that etekctl's files call no higher layer, and form no cycle.

The board's module is checked for cycles too. The calls are read from the
symbols of the compiled files.
"""

import graphlib
from pathlib import Path

from board import kernels, modules
from board.host import BUILD, ROOT, Failure, fresh, run
from board.tally import Tally

TOOL = ROOT / "tools/etekctl"
# A file may call those of its own folder, and of the folders after it.
FOLDERS = ["main.c", "commands", "check", "check/steps", "check/shared", "map",
           "share", "render", "panel", "base"]


def _calls(objects: dict[str, Path], nm: str) -> dict[str, set[str]]:
    """For each file, the others whose functions or data it uses."""
    def symbols(path: Path, *options: str) -> list[str]:
        return run(nm, "--format=just-symbols", *options, path).split()

    owners = {symbol: name for name, path in objects.items()
              for symbol in symbols(path, "--defined-only", "--extern-only")}
    calls = {name: {owners[symbol] for symbol in symbols(path, "-u")
                    if symbol in owners} for name, path in objects.items()}
    if not any(calls.values()):
        raise Failure(f"no calls were found among {list(objects)}")
    return calls


def _no_circle(calls: dict[str, set[str]]) -> None:
    try:
        graphlib.TopologicalSorter(calls).prepare()
    except graphlib.CycleError as error:
        raise Failure(" is used by ".join(error.args[1])) from None


def _rank(name: str) -> int:
    return FOLDERS.index(max((folder for folder in FOLDERS
                              if name.startswith(folder)), key=len))


def _etekctl() -> None:
    folder = fresh(BUILD / "etekctl/layers")
    objects = {}
    for source in sorted(TOOL.rglob("*.c")):
        name = str(source.relative_to(TOOL))
        objects[name] = folder / f"{name.replace('/', '-')}.o"
        run("gcc", "-c", "-D_GNU_SOURCE", "-DETEKCTL_PLATFORMS={}",
            "-DHAVE_FREETYPE", "-I/usr/include/freetype2", "-iquote", TOOL,
            "-o", objects[name], source)
    calls = _calls(objects, "nm")
    _no_circle(calls)
    for name, others in calls.items():
        for other in others:
            if _rank(other) < _rank(name):
                raise Failure(f"{name} calls upwards, to {other}")


def _board_module(kernel: kernels.Kernel) -> None:
    folder = modules.folder_for(kernel) / "scripts/board/module"
    objects = {source.name: source.with_suffix(".o")
               for source in folder.glob("*.c")
               if source.with_suffix(".o").exists()
               and not source.name.endswith(".mod.c")}
    _no_circle(_calls(objects, kernel.arch.tool("nm")))


def check(kernel: kernels.Kernel, tally: Tally) -> None:
    """The kernel's modules have been built."""
    tally.check("etekctl's files call downwards, and in no circle", _etekctl)
    tally.check("the files of the board's module call in no circle",
                lambda: _board_module(kernel))
