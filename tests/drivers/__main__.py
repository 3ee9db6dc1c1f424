# SPDX-License-Identifier: GPL-2.0-only
"""make test: the KUnit and system suites, on the chosen kernels."""

import argparse
from pathlib import Path
from typing import Iterator

from board import kernels, modules, suites
from board.host import BUILD, Failure, exit_with, locked
from board.suites import Suite
from board.tally import Tally

from . import coverage, recipes
from .thorough import LEFT_OUT

HERE = Path(__file__).parent
KUNIT: list[Suite] = [HERE / "kunit.sh"]
STRESS: list[Suite] = [HERE / "stress.sh",
                       suites.Variant(HERE / "stress.sh", "spi")]

ET614X_SUITES = ["faults", "frame", "power"]
# The system suites that each variant of scripts/board/guest/variants.sh runs.
SPI = {"spi": ["faults", "frame", "keys", "power", "text", "three-wire"]}
READINGS = {
    **{name: ET614X_SUITES for name in (
        "reset-deaf", "reset-ignore", "reset-nak", "slow-start",
        "blind-shutdown", "short-adapter")},
    "no-dark-scan": ["faults", "keys", "power"],
    "all-readings": [*ET614X_SUITES, "chips", "keys", "leds", "levels"],
}


def _varied(variants: dict[str, list[str]]) -> list[Suite]:
    return [suites.Variant(HERE / f"system/{name}.sh", variant)
            for variant, names in variants.items() for name in names]


PLAIN: list[Suite] = [*sorted((HERE / "system").glob("*.sh"))]
SYSTEM = PLAIN + _varied(SPI)
GROUPS = {"over-spi": _varied(SPI), "other-chips": _varied(READINGS)}


def named(name: str) -> list[Suite]:
    known = {suite.stem: [suite] for suite in
             KUNIT + SYSTEM + STRESS + _varied(READINGS)} | GROUPS
    if name not in known:
        raise Failure(f"no suite '{name}'; there are {', '.join(known)}")
    return known[name]


def suites_for(kernel: kernels.Kernel) -> list[Suite]:
    """What a kernel runs by default; the long ones first, to fill the CPUs."""
    # These have the SPI core of another kernel, which runs every suite on it.
    is_twin = kernel.name in ("bare", "small", "debug", "debug-6.12")
    system = PLAIN + _varied({"spi": ["keys"]}) if is_twin else SYSTEM
    if kernel.has("KASAN"):
        system = STRESS + system
    return system + (KUNIT if kernel.has("KUNIT") else [])


def plan(chosen: list[Suite]) -> Iterator[tuple[kernels.Kernel, list[Suite]]]:
    """Each kernel with its suites; none is fetched before its turn."""
    if kernels.chosen_names():
        for kernel in kernels.chosen():
            yield kernel, chosen or suites_for(kernel)
        return
    chosen = chosen or SYSTEM + KUNIT
    if system := [suite for suite in chosen if suite not in KUNIT]:
        yield kernels.KERNELS["stock"](), system
    if system != chosen:
        yield kernels.KERNELS["debug"](), KUNIT


def main() -> int:
    parser = argparse.ArgumentParser(prog="make test", description=__doc__)
    parser.add_argument("--suites", nargs="*", default=[])
    arguments = parser.parse_args()
    chosen = [suite for name in arguments.suites for suite in named(name)]
    tally = Tally(LEFT_OUT)
    if "stock" in (kernels.chosen_names() or ["stock"]) and not chosen:
        recipes.check(tally)
    for kernel, planned in plan(chosen):
        # A suite that the user names is run in any case.
        wanted = [suite for suite in planned if suite.stem in arguments.suites
                  or tally.wants(f"{kernel.name} {suite.stem}")]
        with locked(kernel.name, BUILD):
            root = suites.prepare(kernel, modules.build(kernel))
            suites.run_all(kernel, root, wanted, tally)
            if not kernel.has("GCOV_KERNEL"):
                continue
            if KUNIT[0] in wanted:
                coverage.report_kunit(kernel, KUNIT, tally)
            if planned == suites_for(kernel):
                coverage.report(kernel, wanted, tally)
    return tally.close()


if __name__ == "__main__":
    exit_with(main)
