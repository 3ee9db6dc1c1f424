# SPDX-License-Identifier: GPL-2.0-only
"""Runs the suites of shell checks, each in a boot of its own."""

import re
import shutil
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Iterable, Mapping, NamedTuple, Optional, Union

from . import devicetree, initramfs, qemu
from .host import BUILD, CPUS, ROOT, fresh, run, say
from .initramfs import GUEST, HOST_FILES
from .kernels import Kernel
from .tally import Tally

TESTS = ROOT / "tests"
MANUAL = ROOT / "Documentation"
KERNEL_REPORT = re.compile(r"^\[[ \d.]+\] (BUG|WARNING|UBSAN|Internal error|"
                           r"Kernel panic|Unable to handle)")


class Variant(NamedTuple):
    """A suite on another bus or with other chips; see guest/variants.sh."""
    suite: Path
    variant: str = ""

    @property
    def stem(self) -> str:
        return "-".join(filter(None, (self.suite.stem, self.variant)))


Suite = Union[Path, Variant]


def declared_overlays(suite: Path, variant: str,
                      folder: Path) -> dict[str, Path]:
    """Writes the sources of those that a suite declares."""
    run("env", f"TESTS={TESTS}", f"MANUAL={MANUAL}", f"VARIANT={variant}",
        f"SHIPPED={devicetree.SHIPPED}", "sh", "-ec",
        'for file; do . "$file"; done', "sh", GUEST / "declare.sh",
        GUEST / "trees.sh", suite, cwd=fresh(folder))
    return {path.stem: path for path in sorted(folder.glob("*.dtso"))}


def _add_run_time_overlays(root: Path) -> None:
    """The shipped overlays, less the labels that the Pi's dtoverlay drops."""
    folder = fresh(root / "overlays")
    for name, source in devicetree.shipped().items():
        blob = folder / f"{name}.dtbo"
        devicetree.compile_source(source, blob)
        run("fdtput", "-r", blob, "/__symbols__")


def _judge(title: str, lines: list[str], tally: Tally) -> None:
    """Read what harness.sh printed."""
    details: list[str] = []
    for number, line in enumerate(lines):
        verdict, _, name = line.partition(" - ")
        if verdict in ("ok", "not ok"):
            tally.record(f"{title}: {name}", verdict == "ok", details)
            details = []
        elif verdict == "skip":
            reason, _, name = name.partition(" - ")
            tally.skip(f"{title}: {name}", reason)
        elif verdict == "expect":
            name, _, text = name.partition(" - ")
            later = lines[number + 1:]
            tally.record(f"{title}: {name}",
                         any(seen.endswith(f"] {text}") for seen in later),
                         [f"expected: {text}", *later])
        else:
            details.append(line)
    if "end of suite" not in lines or any(map(KERNEL_REPORT.match, details)):
        tally.record(f"{title}: runs to its end", False, details[-80:])


def prepare(kernel: Kernel, modules: Iterable[Path],
            kernel_modules: Iterable[str] = tuple(initramfs.KERNEL_MODULES)
            ) -> Path:
    """The guest's file system with the suites in it, not yet packed."""
    root = initramfs.assemble(BUILD / kernel.name / "root", kernel, modules,
                              kernel_modules)
    shutil.copytree(TESTS, root / "tests", ignore=HOST_FILES)
    initramfs.add_programs(root, TESTS.glob("*/*.c"), kernel.arch)
    for name in ("harness.sh", "helpers.sh", "trees.sh", "variants.sh"):
        shutil.copy(GUEST / name, root)
    shutil.copytree(MANUAL, root / "manual")
    if kernel.has("OF_OVERLAY"):
        _add_run_time_overlays(root)
    return root


def console_log(kernel: Kernel, suite: Suite) -> Path:
    return BUILD / kernel.name / f"{suite.stem}.log"


def boot(kernel: Kernel, archive: Path, suite: Suite,
         more_overlays: Optional[Mapping[str, Path]] = None,
         options: str = qemu.QUICK) -> list[str]:
    """Run one suite, and return what the console showed."""
    folder = BUILD / kernel.name / suite.stem
    path, variant = suite if isinstance(suite, Variant) else (suite, "")
    overlays = devicetree.shipped() | declared_overlays(
        path, variant, folder / "overlays")
    arguments = qemu.command(
        kernel, archive, {**overlays, **(more_overlays or {})},
        folder / "tree", f"/harness.sh {path.relative_to(TESTS)} {variant}",
        options)
    with console_log(kernel, suite).open("w", buffering=1) as log:
        for line in qemu.console(arguments + qemu.COUNTED_TIME):
            print(line, file=log)
    return console_log(kernel, suite).read_text().split("\n")


def run_all(kernel: Kernel, root: Path, suites: Iterable[Suite], tally: Tally,
            more_overlays: Optional[Mapping[str, Path]] = None) -> None:
    archive = initramfs.pack(root)

    def run_one(suite: Suite) -> None:
        title, start = f"{kernel.name} {suite.stem}", time.monotonic()
        _judge(title, boot(kernel, archive, suite, more_overlays), tally)
        say(f"{title} took {time.monotonic() - start:.0f} s")

    with ThreadPoolExecutor(CPUS) as pool:
        list(pool.map(run_one, suites))
