# SPDX-License-Identifier: GPL-2.0-only
"""make bench: the boot of a kernel that has the drivers built in."""

import functools
from pathlib import Path

import pytest

from board import builtin, suites

from ..checks import checks, judge
from ..selection import kernel_names
from .rows import Row, figure, figures_of, table

# The source that stands for each of KERNELS. One is built with O=, and the
# other in its own tree.
SERIES = {"stock": "6.1", "stock-6.1": "6.1", "newest": "newest"}
WITH_PANELS, WITHOUT = (
    suites.Suite(Path(__file__).parent / "boot.sh", label=label,
                 variables={"PANELS": panels})
    for label, panels in (("panels", "1"), ("bare", "")))

ROWS = [
    Row("ET6142, from power to its boot text", figure("display_ns", 1e6),
        100 + 20, "ms", "100"),
    Row("ET6218R, the same", figure("front_ns", 1e6), 200 + 20, "ms", "200"),
    Row("The probes put off init by", figure("init_later_us", 1e3), 5, "ms"),
]


def pytest_generate_tests(metafunc):
    metafunc.parametrize("series", dict.fromkeys(
        SERIES[name] for name in kernel_names(metafunc.config)
        if name in SERIES))


def kernel_of(series):
    return builtin.kernel(series, in_place=series == "newest")


@functools.cache
def boot(series, suite):
    return suites.boot(kernel_of(series), suite)


@pytest.fixture
def figures(series):
    found = figures_of(boot(series, WITH_PANELS))
    without = figures_of(boot(series, WITHOUT))
    return {**found, "init_later_us": found["init_us"] - without["init_us"]}


@pytest.mark.parametrize("check", checks(WITH_PANELS))
def test_measuring(series, check):
    judge(boot(series, WITH_PANELS), WITH_PANELS, check)


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row.work)
def test_target(figures, row):
    assert row.is_met(figures), f"{row.ours(figures)} {row.unit}"


def test_each_figure_was_measured(series, figures, show):
    show("\n".join(table(kernel_of(series), ROWS, figures)))
