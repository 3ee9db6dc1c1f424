#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The linters and type checkers, over every file that git knows."""

import re
import sys
from pathlib import Path

from board import kernels, modules
from board.host import BUILD, JOBS, ROOT, Failure, fresh, need, run
from board.linters import checkpatch, no_warnings, silent
from board.tally import Tally

COMPILE = ["gcc", "-fsyntax-only", "-D_GNU_SOURCE", "-Wall", "-Wextra",
           "-Wno-unused-parameter", "-Werror", "-DETEKCTL_PLATFORMS={}",
           "-Iscripts/board/guest/lib", "-iquote", "tools/etekctl"]


def _files() -> list[Path]:
    names = run("git", "ls-files", "--cached", "--others",
                "--exclude-standard").splitlines()
    return [Path(name) for name in names if (ROOT / name).is_file()]


def _first_line(path: Path) -> str:
    return (ROOT / path).read_text(errors="replace").partition("\n")[0]


def _kernel_code() -> None:
    """The newest kernel refuses Debian 12's sparse, so this uses 6.12."""
    need("sparse")
    kernel = kernels.stock("6.12")
    folder = modules.link_sources(fresh(BUILD / "lint"))
    # Debian's kernel lacks KUnit and overlays, so compile, but do not link.
    output = run("make", "-C", kernel.kdir, f"M={folder}",
                 *kernel.arch.make_flags, JOBS, "W=1", "C=1",
                 "CONFIG_LEDS_ETEK_KUNIT_TEST=m",
                 "CONFIG_KUNIT=m", "KCPPFLAGS=-DCONFIG_KUNIT=1",
                 "CONFIG_OF_OVERLAY=y", "drivers/", "kunit/",
                 "scripts/board/module/",
                 label="Compiling with W=1 and sparse")
    if " CHECK " not in output:
        raise Failure(f"sparse did not run:\n{output}")
    no_warnings(output)


def _kernel_doc(files: list[Path]) -> None:
    """It is well formed, and exports and shared structures have some."""
    tool = kernels.source("newest") / "scripts/kernel-doc"
    silent(run("/usr/bin/python3", tool, "-Wall", "-none", *files))
    for path in files:
        text = (ROOT / path).read_text()
        names = [f"{name}()" for name in
                 re.findall(r"\n}\nEXPORT_SYMBOL_NS_GPL\((\w+)", text)]
        if path.parts[0] == "drivers" and path.suffix == ".h":
            names += re.findall(r"\n(struct \w+) {", text)
        for name in names:
            if f"/**\n * {name} - " not in text:
                raise Failure(f"{path}: {name} has no kernel-doc")


def main() -> int:
    need("flake8", "git", "libfreetype-dev", "mypy", "python3-typeshed",
         "shellcheck")
    files = _files()
    c_files = [path for path in files if path.suffix in (".c", ".h")]
    python = [path for path in files if path.suffix == ".py"]
    python += [Path("scripts/lint"), Path("scripts/spellings"),
               Path("tools/etek-overlay/helper")]
    shell = [path for path in files if path.suffix in (".sh", ".bash") or
             re.match(r"#!.*\b(ba)?sh\b", _first_line(path))]
    shell.append(Path("scripts/board/demo/profile"))
    programs = [path for path in c_files if path.suffix == ".c" and
                not str(path).startswith(
                    ("drivers/", "kunit/", "scripts/board/module/"))]

    tally = Tally()
    tally.check("lint: checkpatch.pl --strict", lambda: checkpatch(
        kernels.source("newest"), [*c_files, Path("Kconfig")]))
    tally.check("lint: kernel-doc -Wall", lambda: _kernel_doc(
        [path for path in c_files if path.parts[0] in ("drivers", "kunit")]))
    tally.check("lint: W=1 and sparse", _kernel_code)
    tally.check("lint: the programs compile without a warning",
                lambda: run(*COMPILE, *programs))
    tally.check("lint: so do the fonts with FreeType", lambda: run(
        *COMPILE, "-DHAVE_FREETYPE", "-I/usr/include/freetype2",
        "tools/etekctl/render/font-freetype.c"))
    tally.check("lint: shellcheck", lambda: run("shellcheck", "-x", *shell))
    tally.check("lint: flake8",
                lambda: run("/usr/bin/python3", "-m", "flake8", *python))
    tally.check("lint: mypy", lambda: run(
        "/usr/bin/python3", "-m", "mypy", "--strict", "--scripts-are-modules",
        "--cache-dir", BUILD / "mypy", *python))
    return tally.close()


if __name__ == "__main__":
    sys.exit(main())
