# SPDX-License-Identifier: GPL-2.0-only
"""Tests that etek-overlay, dt-validate and the driver agree about overlays.

These rules must hold, apart from the exceptions in differences.py:

- etek-overlay refuses a source if, and only if, it gives no panel.
- It warns of any other if, and only if, the kernel or dt-validate does.
- Its messages name a node, and it loses no part of a source that it accepts.
"""

import os
import random
import re
import shutil
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path

from board import devicetree, initramfs, kernels, suites
from board.host import BUILD, CPUS, THOROUGH, Failure, fresh, run, say
from board.kernels import Kernel
from board.tally import Tally

from . import mutants
from .bindings import Schemas
from .differences import DIFFERENCES, Difference, Verdicts
from .mutants import MAIN, Files, Mutant

HERE = Path(__file__).parent
BAD_TREES = suites.TESTS / "drivers/system/bad-trees.sh"
SEED = int(os.environ.get("SEED", 1))
SOCKETS_PER_BOOT = 120
THOROUGH_FACTOR = 4
# The keys of a chip that the tree places on other pins than the board does.
MISWIRED = "cannot read the keys"
NAMES_A_NODE = re.compile(r"etek-overlay: (warning: )?/\S* ")


def shipped() -> dict[str, Files]:
    """Those for Armbian get the labels of their boards."""
    sources = {}
    for path in sorted(devicetree.SHIPPED.rglob("*.dtso")):
        sources[path.stem] = mutants.read(path)
        if path.parent.name == "armbian":
            header = (HERE / "armbian-socket.dtsi").read_text()
            sources[path.stem][MAIN] = header.replace(
                "#include OVERLAY", sources[path.stem][MAIN])
    return sources


def mapped(sources: list[Path]) -> dict[str, Files]:
    """Each was written for its own socket, and gets the labels of any."""
    labels = {node: label for label, node in devicetree.LABELS.items()}

    def moved(text: str) -> str:
        text = re.sub(r"&\{/socket-[\w-]+\}", "&{/}", text)
        return re.sub(r"&(i2c|gpio|spi|vdd)_\d+",
                      lambda label: f"&{labels[label[1]]}", text)

    return {path.stem: {MAIN: moved(path.read_text())} for path in sources}


class Court:
    """Asks the two judges on this machine once, and then each kernel."""

    def __init__(self, name: str, schemas: Schemas,
                 with_differences: bool = False) -> None:
        self.differences = DIFFERENCES if with_differences else []
        self.cases: list[Verdicts] = []
        self.name, self.schemas = name, schemas
        self.folder = fresh(BUILD / "dt" / f"judges-{name}")
        run("make", "install-etek-overlay", f"PREFIX={self.folder}/tool")
        self.tree = self.folder / "socket.dtb"
        run("dtc", "-@", "-o", self.tree, HERE / "socket.dts")
        self.include = kernels.dt_include()

    def _compile(self, source: Path) -> bytes:
        """By plain cpp and dtc. The opening tags count only once."""
        plain, blob = source.with_suffix(".plain"), source.with_suffix(".dtbo")
        run("cpp", "-nostdinc", "-undef", "-D__DTS__", "-x",
            "assembler-with-cpp", f"-I{self.include}", "-o", plain, source)
        run("dtc", "-q", "-@", "-I", "dts", "-O", "dtb", "-o", blob, plain)
        return blob.read_bytes()

    def _is_kept_whole(self, folder: Path) -> bool:
        kept = fresh(folder / "kept") / MAIN
        run(self.folder / "tool/share/etek-leds/etek-overlay/helper",
            folder / MAIN, "flatten", f"-I{self.include}", folder / "flat",
            kept)
        return self._compile(kept) == (folder / MAIN).with_suffix(
            ".dtbo").read_bytes()

    def ask_the_tool(self, number: object, mutant: Mutant) -> Verdicts:
        folder = fresh(self.folder / f"mutant-{number}")
        for name, text in mutant.files.items():
            (folder / name).write_bytes(text.encode())
        tool = subprocess.run(
            [self.folder / "tool/bin/etek-overlay", "--check", "--tree",
             self.tree, MAIN], cwd=folder, capture_output=True, text=True,
            env={**os.environ, "DT_INCLUDE": str(self.include)})
        verdicts = Verdicts(mutant, folder, tool.returncode, tool.stderr)
        try:
            self._compile(folder / MAIN)
            run("fdtoverlay", "-i", self.tree, "-o", folder / "merged.dtb",
                (folder / MAIN).with_suffix(".dtbo"))
        except Failure:
            return verdicts
        verdicts.applies = True
        verdicts.is_whole = mutant.is_slip or self._is_kept_whole(folder)
        return verdicts

    def refuses_what_the_probe_does(self, tally: Tally) -> None:
        """Each of the trees for which the system tests expect a refusal."""
        sources = suites.declared_overlays(BAD_TREES, "",
                                           self.folder / "bad-trees")

        def ask(name: str) -> Verdicts:
            return self.ask_the_tool(f"bad-{name}", Mutant(
                name, "", {MAIN: sources[name].read_text()}))

        with ThreadPoolExecutor(CPUS) as pool:
            for case in pool.map(ask, sources):
                tally.record("etek-overlay refuses, as the probe does: "
                             f"{case.mutant.origin}", case.status == 1 and
                             bool(NAMES_A_NODE.search(case.said)),
                             str(case).splitlines())

    def ask_dt_validate(self, case: Verdicts) -> None:
        """One tree a run: it slows with each, and stops at some bad values."""
        try:
            case.complaints = self.schemas.validate(case.folder / "merged.dtb")
        except Failure as crash:
            case.complaints = f"stopped: {str(crash)[-200:]}"

    def ask_the_probe(self, kernel: Kernel, archive: Path, number: int,
                      cases: list[Verdicts]) -> None:
        by_socket = {case.folder.name: case for case in cases}
        console = suites.boot(
            kernel, archive,
            suites.Variant(HERE / "probe.sh", f"{self.name}-{number}"),
            {socket: (case.folder / MAIN).with_suffix(".dtbo")
             for socket, case in by_socket.items()})
        unheard = set(by_socket)
        for line in console:
            word, socket, text = (*line.split(" ", 2), "", "")[:3]
            if word in ("bound", "unbound"):
                by_socket[socket].binds = word == "bound"
                unheard.remove(socket)
            elif word == "logged" and MISWIRED not in text:
                by_socket[socket].log.append(text)
            elif line and word != "logged" and line != "end of suite" and \
                    not line.startswith("["):
                raise Failure(f"the board printed: {line}")
        if unheard:
            raise Failure("\n".join([f"{min(unheard)} was not probed",
                                     *console[-40:]]))

    def hear(self, sources: dict[str, Files], slips: int) -> None:
        """Makes so many slips in each source, and more if thorough."""
        start = time.monotonic()
        made = [*(one.example(sources) for one in self.differences),
                *_make(sources, slips * (THOROUGH_FACTOR if THOROUGH else 1))]
        with ThreadPoolExecutor(CPUS) as pool:
            self.cases = list(pool.map(self.ask_the_tool, range(len(made)),
                                       made))
            list(pool.map(self.ask_dt_validate,
                          [case for case in self.cases if case.applies]))
        shutil.rmtree(self.folder / "tool")
        taken = [case for case in self.cases if not case.is_refused]
        say(f"{len(made)} {self.name} sources, of which "
            f"{len(made) - len(taken)} were refused and "
            f"{sum(bool(case.warnings) for case in taken)} drew a warning, "
            f"took {time.monotonic() - start:.0f} s")

    def check(self, kernel: Kernel, root: Path, tally: Tally) -> None:
        """The root is that of a guest with the drivers."""
        cases = [replace(case, log=[]) for case in self.cases]
        applied = [case for case in cases if case.applies]
        count = -(-len(applied) // SOCKETS_PER_BOOT)
        with ThreadPoolExecutor(CPUS) as pool:
            list(pool.map(
                partial(self.ask_the_probe, kernel, initramfs.pack(root)),
                range(count), [applied[n::count] for n in range(count)]))

        for difference, case in zip(self.differences, cases):
            tally.check(
                f"{kernel.name} judges differ on purpose: {difference.name}",
                partial(_is_still_a_difference, difference, case))
        for case in cases[len(self.differences):]:
            tally.check(f"{kernel.name} judges agree: {case.mutant.origin}, "
                        f"{case.mutant.change}", partial(_agree, case))


def _fault(case: Verdicts) -> str:
    """How the judges disagree, if they do."""
    if case.status not in (0, 1) or "Traceback" in case.said:
        return "etek-overlay broke down"
    if not case.is_whole:
        return "the kept source compiles to something else"
    if case.is_refused == case.binds:
        return ("it binds, but is refused" if case.binds
                else "it does not bind, but is taken")
    if case.is_refused:
        is_explained = (not case.applies or "compatible" in case.said
                        or "is no overlay" in case.said
                        or NAMES_A_NODE.search(case.said))
        return "" if is_explained else "the refusal names no node"

    if not case.mutant.is_slip and (case.said or case.log or case.complaints):
        return "a sound source draws a word"
    if case.log and not case.warnings:
        return "the kernel warns, but etek-overlay does not"
    if case.complaints and not case.said:
        return "dt-validate complains, but etek-overlay does not"
    if case.warnings and not (case.log or case.complaints):
        return "only etek-overlay warns"
    return ""


def _agree(case: Verdicts) -> None:
    fault = _fault(case)
    if fault and not any(one.covers(case, fault) for one in DIFFERENCES):
        raise Failure(f"{fault}\n{case}")


def _is_still_a_difference(difference: Difference, case: Verdicts) -> None:
    if not difference.covers(case, _fault(case)):
        raise Failure(f"its example no longer shows it\n{case}")


def _make(sources: dict[str, Files], slips: int) -> list[Mutant]:
    dice = random.Random(SEED)
    made = []
    for number, (name, files) in enumerate(sources.items()):
        layouts = range(len(mutants.LAYOUTS)) if THOROUGH else [number]
        made += [*(mutants.laid_out(name, files, one) for one in layouts),
                 *(mutants.slip(name, files, dice) for _ in range(slips))]
    return made
