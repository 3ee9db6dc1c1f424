# SPDX-License-Identifier: GPL-2.0-only
"""Asks three judges about overlays: etek-overlay, dt-validate and the probe.

These rules must hold, apart from the exceptions in differences.py:

- etek-overlay refuses a source if, and only if, it gives no panel.
- It warns of any other if, and only if, the kernel or dt-validate does.
- Its messages name a node, and it loses no part of a source that it accepts.
"""

import functools
import os
import random
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from board import devicetree, kernels, suites
from board.host import BUILD, CPUS, THOROUGH, Failure, fresh, once, run

from . import mutants, schemas
from .differences import DIFFERENCES, Verdicts
from .mutants import MAIN, Files

HERE = Path(__file__).parent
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


def mutant_names(origins, slips):
    """As make_mutants() names them, before there are any sources."""
    layouts = len(mutants.LAYOUTS) if THOROUGH else 1
    count = layouts + slips * (THOROUGH_FACTOR if THOROUGH else 1)
    return [f"{origin}-{number}" for origin in origins
            for number in range(count)]


def make_mutants(sources, slips):
    """Lays each source out anew, and makes so many slips in it."""
    dice = random.Random(SEED)
    made = []
    for number, (name, files) in enumerate(sources.items()):
        layouts = range(len(mutants.LAYOUTS)) if THOROUGH else [number]
        made += [mutants.laid_out(name, files, one) for one in layouts]
        made += [mutants.slip(name, files, dice)
                 for _ in range(slips * (THOROUGH_FACTOR if THOROUGH else 1))]
    return dict(zip(mutant_names(sources, slips), made, strict=True))


@functools.cache
def tool():
    """The prefix of an installed etek-overlay. It also has socket.dtb."""
    def fill(folder):
        run("make", "install-etek-overlay", f"PREFIX={fresh(folder)}")
        run("/usr/bin/python3", "-m", "compileall", folder)
        run("dtc", "-@", "-o", folder / "socket.dtb", HERE / "socket.dts")

    return once(BUILD / "dt/tool", fill)


def _compile(source):
    """By plain cpp and dtc. The opening tags count only once."""
    plain, blob = source.with_suffix(".plain"), source.with_suffix(".dtbo")
    run("cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
        f"-I{kernels.dt_include()}", "-o", plain, source)
    run("dtc", "-q", "-@", "-I", "dts", "-O", "dtb", "-o", blob, plain)
    return blob.read_bytes()


def _is_kept_whole(folder):
    kept = fresh(folder / "kept") / MAIN
    run(tool() / "share/etek-leds/etek-overlay/helper", folder / MAIN,
        "flatten", f"-I{kernels.dt_include()}", folder / "flat", kept)
    return _compile(kept) == (folder / MAIN).with_suffix(".dtbo").read_bytes()


def ask_etek_overlay(mutant, folder):
    for name, text in mutant.files.items():
        (folder / name).write_bytes(text.encode())
    result = subprocess.run(
        [tool() / "bin/etek-overlay", "--check", "--tree",
         tool() / "socket.dtb", MAIN], cwd=folder, capture_output=True,
        text=True, env={**os.environ, "DT_INCLUDE": str(kernels.dt_include())})
    return Verdicts(mutant, folder, result.returncode, result.stderr)


def _ask_on_the_host(mutant, folder):
    case = ask_etek_overlay(mutant, fresh(folder))
    try:
        _compile(folder / MAIN)
        run("fdtoverlay", "-i", tool() / "socket.dtb", "-o",
            folder / "merged.dtb", (folder / MAIN).with_suffix(".dtbo"))
    except Failure:
        return case
    case.applies = True
    case.is_whole = mutant.is_slip or _is_kept_whole(folder)

    # Only the probe can contradict a refusal.
    if not case.is_refused:
        # One tree a run: it slows with each, and stops at some bad values.
        try:
            case.complaints = schemas.validate(folder / "merged.dtb")
        except Failure as crash:
            case.complaints = f"stopped: {str(crash)[-200:]}"
    return case


def _ask_the_probe(kernel, label, cases):
    by_socket = {case.folder.name: case for case in cases}
    console = suites.boot(
        kernel, suites.Suite(HERE / "probe.sh", label=label),
        overlays={socket: (case.folder / MAIN).with_suffix(".dtbo")
                  for socket, case in by_socket.items()})
    unheard = set(by_socket)
    for line in console.lines:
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
                                 *console.lines[-40:]]))


class Judges:
    """Asks the two judges on this machine once, and then each kernel."""

    def __init__(self, label, named_mutants):
        self.label = label
        folders = (BUILD / "dt" / label / f"mutant-{number}"
                   for number in range(len(named_mutants)))
        with ThreadPoolExecutor(CPUS) as pool:
            self.cases = dict(zip(named_mutants, pool.map(
                _ask_on_the_host, named_mutants.values(), folders)))

    @functools.cache
    def verdicts(self, kernel):
        cases = {name: replace(case, log=[])
                 for name, case in self.cases.items()}
        applied = [case for case in cases.values() if case.applies]
        boots = -(-len(applied) // SOCKETS_PER_BOOT)
        for number in range(boots):
            _ask_the_probe(kernel, f"{self.label}-{number}",
                           applied[number::boots])
        return cases


def disagreement(case: Verdicts) -> str:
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


def assert_agreement(case):
    fault = disagreement(case)
    assert not fault or any(one.covers(case, fault) for one in DIFFERENCES), (
        f"{fault}\n{case}")
