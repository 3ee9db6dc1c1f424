# SPDX-License-Identifier: GPL-2.0-only
"""make test-dt: the schemas, the overlays and their parameters."""

import sys

from board import kernels
from board.host import Failure
from board.tally import Tally

from . import bindings, booted, overlays, release


def main() -> int:
    tally = Tally()
    try:
        schemas = bindings.Schemas(kernels.source("newest"))
        bindings.check(schemas, tally)
        overlays.check(schemas, tally)
        release.check(schemas, tally)
        booted.check(tally)
    except Failure as failure:
        tally.record("runs to its end", False, str(failure).splitlines())
    return tally.close()


if __name__ == "__main__":
    sys.exit(main())
