# SPDX-License-Identifier: GPL-2.0-only
"""make test-dt: the schemas, the overlays and their parameters."""

from board import kernels, modules, suites
from board.host import Failure, exit_with
from board.tally import Tally

from . import bindings, booted, checker, judges, overlays, release, wiring

SLIPS = 10


def main() -> int:
    kernels.chosen_names()  # A wrong name is told at once.
    tally = Tally()
    try:
        schemas = bindings.Schemas(kernels.source("newest"))
        bindings.check(schemas, tally)
        checker.check(schemas, tally)
        overlays.check(schemas, tally)
        wiring.check(schemas, tally)
        release.check(schemas, tally)
        court = judges.Court("shipped", schemas, with_differences=True)
        court.refuses_what_the_probe_does(tally)
        court.hear(judges.shipped(), SLIPS)
        for kernel in kernels.chosen():
            root = suites.prepare(kernel, modules.build(kernel))
            booted.check(kernel, root, tally)
            court.check(kernel, root, tally)
    except Failure as failure:
        tally.record("runs to its end", False, str(failure).splitlines())
    return tally.close()


if __name__ == "__main__":
    exit_with(main)
