# SPDX-License-Identifier: GPL-2.0-only
"""make test-project: the manual, and the tools for contributors."""

from board.host import exit_with
from board.tally import Tally

from . import ci, links, targets


def main() -> int:
    tally = Tally()
    for part in (links, targets, ci):
        part.check(tally)
    return tally.close()


if __name__ == "__main__":
    exit_with(main)
