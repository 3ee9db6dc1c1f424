# SPDX-License-Identifier: GPL-2.0-only
"""make kunit: the drivers' suites, through the kernel's own kunit.py."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from board import debian, kernels
from board.host import CACHE, CPUS, ROOT, Failure, locked, run

from .. import kunit_cases

pytestmark = pytest.mark.needs("bc", "bison", "flex", "gcc", "libc6-dev",
                               "make", "rsync")

LEDS = Path("drivers/leds")
FOLDER = LEDS / "etek"
CHANGED = [LEDS / "Kconfig", LEDS / "Makefile"]
# It finds the tree that it is to build by its own real path.
TOOL = Path("tools/testing/kunit")
# User Mode Linux then skips idle time, and the host's load has no say in it.
TIME_TRAVEL = "--kernel_args=time-travel=inf-cpu"


def _export(source: Path, stage: Path) -> None:
    """Run scripts/mainline on as much of the source as it touches."""
    for folder in (str(LEDS), "Documentation/ABI/testing",
                   "Documentation/devicetree/bindings/leds"):
        (stage / folder).mkdir(parents=True)
    for name in (Path("Makefile"), *CHANGED):
        if not (source / name).is_file():
            raise Failure(f"{source} is no kernel source: it has no {name}")
        shutil.copyfile(source / name, stage / name)
    try:
        run(ROOT / "scripts/mainline", stage)
    except Failure as failure:
        reason = str(failure).splitlines()[-1]
        raise Failure(reason.replace(str(stage), str(source))) from None


def _link(source: Path, tree: Path, folder: Path) -> None:
    """Mirror a folder as links, except for what is to be our own."""
    own = [FOLDER, TOOL, *CHANGED]
    (tree / folder).mkdir(parents=True, exist_ok=True)
    for entry in os.listdir(source / folder):
        name = folder / entry
        if any(name in path.parents for path in own):
            _link(source, tree, name)
        elif name not in own and not (tree / name).is_symlink():
            (tree / name).symlink_to(source / name)


def _update(origin: Path, tree: Path, *names: Path) -> None:
    """Copy only what differs, so that make rebuilds no more than that."""
    run("rsync", "--recursive", "--relative", "--checksum", "--delete",
        *names, tree, cwd=origin)


def _run_kunit(tree: Path, output: Path) -> subprocess.CompletedProcess:
    (output / "test.log").unlink(missing_ok=True)
    return subprocess.run(
        [sys.executable, tree / TOOL / "kunit.py", "run",
         f"--kunitconfig={FOLDER}", f"--build_dir={output}", f"--jobs={CPUS}",
         "--kconfig_add=CONFIG_UML_TIME_TRAVEL_SUPPORT=y",
         *([] if os.environ.get("REAL_TIME") == "1" else [TIME_TRAVEL])],
        cwd=tree, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT, text=True)


@pytest.fixture(scope="module")
def kunit(tmp_path_factory):
    """What kunit.py has returned, and the kernel's log."""
    if debian.host_architecture() not in ("amd64", "i386"):
        raise Failure("User Mode Linux needs an x86 machine; here, run "
                      "make test SUITES=kunit")
    linux = os.environ.get("LINUX")
    source = (Path(linux).expanduser().resolve() if linux
              else kernels.source("newest"))
    name = f"kunit-{hashlib.sha256(bytes(source)).hexdigest()[:12]}"
    tree, output = CACHE / name / "tree", CACHE / name / "output"
    stage = tmp_path_factory.mktemp("export")
    with locked(name):
        _export(source, stage)
        _link(source, tree, Path())
        _update(source, tree, TOOL)
        _update(stage, tree, FOLDER, *CHANGED)
        result = _run_kunit(tree, output)
        if "Testing complete." not in result.stdout:
            raise Failure(result.stdout[-4000:])
        return result, (output / "test.log").read_text(errors="replace")


@pytest.mark.parametrize("name", kunit_cases.names(kunit_cases.DRIVERS))
def test_case(kunit, name):
    suite, case = name.split(": ")
    lines = kunit[1].partition(f"    # Subtest: {suite}\n")[2]
    # From the verdict before it, to its own.
    found = re.search(rf"^(?:(?!    (?:not )?ok ).*\n)*"
                      rf"    (not )?ok \d+ {case}\b(.*)", lines, re.MULTILINE)
    assert found, "the kernel gave no verdict"
    assert not found[1] and not found[2], found[0]


def test_kunit_py_is_content(kunit):
    assert kunit[0].returncode == 0, kunit[0].stdout[-4000:]
