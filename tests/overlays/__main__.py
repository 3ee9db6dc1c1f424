# SPDX-License-Identifier: GPL-2.0-only
"""make test-dt: the schemas, the overlays and their parameters."""

import sys

from board import kernels, modules, suites
from board.host import Failure
from board.tally import Tally

from . import bindings, booted, checker, judges, overlays, release

SLIPS = 10


def main() -> int:
    tally = Tally()
    try:
        schemas = bindings.Schemas(kernels.source("newest"))
        bindings.check(schemas, tally)
        checker.check(schemas, tally)
        overlays.check(schemas, tally)
        release.check(schemas, tally)
        kernel = kernels.stock()
        root = suites.prepare(kernel, modules.build(kernel))
        booted.check(kernel, root, tally)
        judges.check("shipped", judges.shipped(), SLIPS, schemas, root, tally,
                     with_differences=True)
    except Failure as failure:
        tally.record("runs to its end", False, str(failure).splitlines())
    return tally.close()


if __name__ == "__main__":
    sys.exit(main())
