# SPDX-License-Identifier: GPL-2.0-only
"""make kunit: the drivers' suites, through the kernel's own kunit.py."""

import argparse
import hashlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from board import debian, kernels
from board.host import (CACHE, CPUS, ROOT, Failure, exit_with, locked, need,
                        run)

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


def _run_kunit(tree: Path, output: Path, real_time: bool) -> int:
    """Show what kunit.py prints, and then the count that .ci/run reads."""
    with subprocess.Popen(
            [sys.executable, tree / TOOL / "kunit.py", "run",
             f"--kunitconfig={FOLDER}", f"--build_dir={output}",
             f"--jobs={CPUS}",
             "--kconfig_add=CONFIG_UML_TIME_TRAVEL_SUPPORT=y",
             *([] if real_time else [TIME_TRAVEL])],
            cwd=tree, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
            text=True) as child:
        summary = ""
        for line in child.stdout or []:
            print(line, end="", flush=True)
            if "Testing complete." in line:
                summary = line
    counts = {word: int(number)
              for word, number in re.findall(r"(\w+): (\d+)", summary)}
    passed = counts.pop("passed", 0)
    if summary:
        print(f"{passed} passed, {sum(counts.values())} failed")
    return int(bool(child.returncode or counts or not passed))


def main() -> int:
    parser = argparse.ArgumentParser(prog="make kunit", description=__doc__)
    parser.add_argument("--linux", default="")
    parser.add_argument("--real-time", default="")
    arguments = parser.parse_args()
    if debian.host_architecture() not in ("amd64", "i386"):
        raise Failure("User Mode Linux needs an x86 machine; here, run "
                      "make test SUITES=kunit")
    need("bc", "bison", "flex", "gcc", "libc6-dev", "make", "rsync")
    source = (Path(arguments.linux).expanduser().resolve() if arguments.linux
              else kernels.source("newest"))
    name = f"kunit-{hashlib.sha256(bytes(source)).hexdigest()[:12]}"
    tree = CACHE / name / "tree"
    with locked(name), tempfile.TemporaryDirectory() as stage:
        _export(source, Path(stage))
        _link(source, tree, Path())
        _update(source, tree, TOOL)
        _update(Path(stage), tree, FOLDER, *CHANGED)
        return _run_kunit(tree, CACHE / name / "output",
                          arguments.real_time == "1")


if __name__ == "__main__":
    exit_with(main)
