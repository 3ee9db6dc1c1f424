# SPDX-License-Identifier: GPL-2.0-only
"""The linters and type checkers, over each file that git knows."""

import re
from pathlib import Path

import pytest

from board import kernels
from board.host import BUILD, ROOT, run

from ..linters import CHECKPATCH_NEEDS, checkpatch, silent

COMPILE = ["gcc", "-fsyntax-only", "-D_GNU_SOURCE", "-Wall", "-Wextra",
           "-Wno-unused-parameter", "-Werror", "-DETEKCTL_PLATFORMS={}",
           "-DETEKCTL_CHIPS={}", "-Iscripts/board/guest/lib",
           "-iquote", "tools/etekctl", "-iquote", "drivers"]
KERNEL_CODE = ("drivers/", "kunit/", "scripts/board/module/")


@pytest.fixture(scope="module")
def files():
    names = run("git", "ls-files", "--cached", "--others",
                "--exclude-standard").splitlines()
    return [Path(name) for name in names if (ROOT / name).is_file()]


@pytest.fixture(scope="module")
def c_files(files):
    return [path for path in files if path.suffix in (".c", ".h")]


def scripts(files, suffixes, interpreter):
    return [path for path in files if path.suffix in suffixes or re.match(
        rb"#!.*\b" + interpreter + rb"\b", (ROOT / path).read_bytes())]


@pytest.mark.needs(*CHECKPATCH_NEEDS)
def test_checkpatch(c_files):
    checkpatch(kernels.source("newest"), [*c_files, Path("Kconfig")])


def test_kernel_doc(c_files):
    """It is well formed, and exports and shared structures have some."""
    paths = [path for path in c_files if path.parts[0] in ("drivers", "kunit")]
    tool = kernels.source("newest") / "scripts/kernel-doc"
    silent(run("/usr/bin/python3", tool, "-Wall", "-none", *paths))
    for path in paths:
        text = (ROOT / path).read_text()
        names = [f"{name}()" for name in
                 re.findall(r"\n}\nEXPORT_SYMBOL_NS_GPL\((\w+)", text)]
        if path.parts[0] == "drivers" and path.suffix == ".h":
            names += re.findall(r"\n(struct \w+) {", text)
        assert not [name for name in names
                    if f"/**\n * {name} - " not in text], path


@pytest.mark.needs("gcc", "libfreetype-dev")
def test_the_programs_compile_without_a_warning(c_files):
    run(*COMPILE, *(path for path in c_files if path.suffix == ".c"
                    and not str(path).startswith(KERNEL_CODE)))
    run(*COMPILE, "-DHAVE_FREETYPE", "-I/usr/include/freetype2",
        "tools/etekctl/render/font-freetype.c")


@pytest.mark.needs("shellcheck")
def test_shellcheck(files):
    run("shellcheck", "-x", "scripts/board/demo/profile",
        *scripts(files, (".sh", ".bash"), rb"(ba)?sh"))


@pytest.mark.needs("flake8")
def test_flake8(files):
    run("/usr/bin/python3", "-m", "flake8",
        *scripts(files, (".py",), rb"python3"))


@pytest.mark.needs("mypy", "python3-typeshed")
def test_mypy(files):
    run("/usr/bin/python3", "-m", "mypy", "--strict", "--scripts-are-modules",
        "--cache-dir", BUILD / "mypy",
        *(path for path in scripts(files, (".py",), rb"python3")
          if path.parts[0] != "tests"))
