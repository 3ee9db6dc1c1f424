# SPDX-License-Identifier: GPL-2.0-only
"""The KUnit cases, as their sources list them."""

import re

from board.host import ROOT

DRIVERS = ["kunit/panel", "kunit/et614x", "kunit/et1616"]
BOARD = ["kunit/models/tests", "scripts/board/module"]


def names(folders):
    """Each as "SUITE: CASE". A file has one suite."""
    found = []
    for folder in folders:
        for path in sorted((ROOT / folder).glob("*_kunit.c")):
            source = path.read_text()
            suite, = re.findall(r'kunit_suite \w+ = {\s+\.name = "(.*)"',
                                source)
            found += [f"{suite}: {case}" for case
                      in re.findall(r"KUNIT_CASE\w*\((\w+)", source)]
    return found
