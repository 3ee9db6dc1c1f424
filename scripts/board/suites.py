# SPDX-License-Identifier: GPL-2.0-only
"""Boots the board for a suite of shell checks, and reads their verdicts."""

import functools
import re
import shutil
import tempfile
import time
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Iterable, Mapping, NamedTuple, Optional

from . import chips, devicetree, initramfs, modules, qemu
from .host import BUILD, ROOT, THOROUGH, fresh, once, run
from .initramfs import GUEST, HOST_FILES
from .kernels import Kernel

TESTS = ROOT / "tests"
MANUAL = ROOT / "Documentation"
KERNEL_REPORT = re.compile(r"^\[[ \d.]+\] (BUG|WARNING|UBSAN|Internal error|"
                           r"Kernel panic|Unable to handle)")


@dataclass(frozen=True)
class Suite:
    path: Path
    # Another bus, or other chips; see guest/variants.sh.
    variant: str = ""
    # Tells apart two boots of one suite.
    label: str = ""
    # It gets this many CPUs, if the kernel has them. A second CPU helps to
    # find races, but slows the emulator.
    cpus: int = 1
    # Shell variables, for what only the host knows.
    variables: Mapping[str, str] = field(default_factory=dict, compare=False)

    @property
    def name(self) -> str:
        return "-".join(filter(None, (self.path.stem, self.variant,
                                      self.label)))

    @property
    def subject(self) -> str:
        """The folder of tests/ that it belongs to, such as drivers."""
        return self.path.relative_to(TESTS).parts[0]

    def settings(self) -> dict[str, str]:
        return {
            **chips.VARIABLES, **self.variables, "VARIANT": self.variant,
            "THOROUGH": str(int(THOROUGH)),
            "OVERLAYS": " ".join(devicetree.shipped()),
            "ARMBIAN_OVERLAYS": " ".join(devicetree.shipped("armbian"))}

    def _declare(self, folder: Path) -> list[str]:
        """Writes the overlays that it declares, and returns its checks."""
        settings = {**self.settings(), "TESTS": str(TESTS),
                    "MANUAL": str(MANUAL), "SHIPPED": str(devicetree.SHIPPED)}
        return run(
            "env", *(f"{name}={value}" for name, value in settings.items()),
            "sh", "-ec", 'for file; do . "$file"; done', "sh",
            GUEST / "declare.sh", GUEST / "trees.sh", self.path,
            cwd=folder).splitlines()

    def overlays(self, folder: Path) -> dict[str, Path]:
        self._declare(fresh(folder))
        return {path.stem: path for path in sorted(folder.glob("*.dtso"))}

    @functools.cache
    def checks(self) -> list[str]:
        with tempfile.TemporaryDirectory() as folder:
            return self._declare(Path(folder))


class Verdict(NamedTuple):
    word: str  # "ok", "not ok" or "skip"
    details: str
    seconds: float = 0


class Console:
    """What harness.sh printed in one boot."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.text = (folder / "console.log").read_text()
        self.lines = self.text.split("\n")
        self.verdicts: dict[str, Verdict] = {}
        times = list(map(float, (folder / "times").read_text().split()))

        details: list[str] = []
        begun = 0.0
        for number, line in enumerate(self.lines):
            word, _, name = line.partition(" - ")
            if word == "skip":
                reason, _, name = name.partition(" - ")
                details = [reason]
            if word in ("ok", "not ok", "skip"):
                self._add(name, Verdict(word, "\n".join(details),
                                        times[number] - begun))
                details, begun = [], times[number]
            elif word == "expect":
                name, _, text = name.partition(" - ")
                self._expect(name, text, self.lines[number + 1:])
            elif word != "gcda":
                details.append(line)

        # Why no verdict of this boot counts, if that is so.
        self.fault = ""
        if ("end of suite" not in self.lines
                or any(map(KERNEL_REPORT.match, details))):
            self.fault = "\n".join(["The suite did not run to its end.",
                                    *details[-80:]])

    def _add(self, name: str, verdict: Verdict) -> None:
        if name in self.verdicts:
            verdict = Verdict("not ok", "Two checks have this name.")
        self.verdicts[name] = verdict

    def _expect(self, name: str, text: str, later: list[str]) -> None:
        is_there = any(line.endswith(f"] {text}") for line in later)
        self._add(name, Verdict("ok" if is_there else "not ok",
                                "\n".join([f"expected: {text}", *later])))


def _add_run_time_overlays(root: Path) -> None:
    """The shipped overlays, less the labels that the Pi's dtoverlay drops."""
    folder = fresh(root / "overlays")
    for name, source in devicetree.shipped().items():
        blob = folder / f"{name}.dtbo"
        devicetree.compile_source(source, blob)
        run("fdtput", "-r", blob, "/__symbols__")


def _common_files(kernel: Kernel) -> Path:
    """An archive of what each suite has on that kernel."""
    def fill(folder: Path) -> None:
        ours = [] if kernel.has("LEDS_ETEK_PANEL") else modules.build(kernel)
        root = initramfs.assemble(fresh(folder) / "root", kernel, ours)
        shutil.copytree(TESTS, root / "tests", ignore=HOST_FILES)
        for name in ("harness.sh", "helpers.sh", "trees.sh", "variants.sh"):
            shutil.copy(GUEST / name, root)
        shutil.copytree(MANUAL, root / "manual")
        if kernel.has("OF_OVERLAY"):
            _add_run_time_overlays(root)
        initramfs.pack(folder / "common.cpio", root)

    return once(BUILD / kernel.name / "common", fill) / "common.cpio"


def _own_files(kernel: Kernel, suite: Suite, root: Path) -> Path:
    """Its variables, and the programs of its subject's folder."""
    sources = (TESTS / suite.subject).glob("*.c")
    initramfs.add_programs(fresh(root), sources, kernel.arch)
    initramfs.write_variables(root / "settings.sh", suite.settings())
    return root


def boot(kernel: Kernel, suite: Suite, files: Iterable[Path] = (),
         overlays: Optional[Mapping[str, Path]] = None,
         options: str = qemu.QUICK, tables: Iterable[Path] = ()) -> Console:
    """Runs a suite, unless this run has already.

    The folders in files are laid over the guest's file system. The overlays
    get sockets, beside the shipped ones and those that the suite declares.
    ACPI tables take the place of all those.
    """
    def fill(folder: Path) -> None:
        archive = fresh(folder) / "initramfs.cpio"
        shutil.copy(_common_files(kernel), archive)
        initramfs.pack(archive, _own_files(kernel, suite, folder / "root"),
                       *files)
        board = replace(kernel, cpus=min(kernel.cpus, suite.cpus))
        description = qemu.with_tables(tables) or qemu.with_tree(board, {
            **devicetree.shipped(), **suite.overlays(folder / "overlays"),
            **(overlays or {})}, folder / "tree")
        arguments = qemu.command(
            board, archive, description,
            f"/harness.sh {suite.path.relative_to(TESTS)}", options)

        begun = time.monotonic()
        with ((folder / "console.log").open("w", buffering=1) as log,
              (folder / "times").open("w") as times):
            for line in qemu.console(arguments + qemu.COUNTED_TIME):
                print(line.replace("\r", ""), file=log)
                print(time.monotonic() - begun, file=times)
        archive.unlink()

    folder = BUILD / kernel.name / suite.subject / suite.name
    return Console(once(folder, fill))
