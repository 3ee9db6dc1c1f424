# SPDX-License-Identifier: GPL-2.0-only
"""Compiles the drivers, the KUnit suites and the board with all warnings."""

import pytest

from board import kernels, modules
from board.host import BUILD, JOBS, fresh, run, with_ccache

from ..linters import no_warnings


@pytest.mark.needs("sparse")
def test_w1_and_sparse():
    """The newest kernel refuses Debian 12's sparse, so this uses 6.12."""
    kernel = kernels.get("stock-6.12")
    # Debian's kernel lacks KUnit and overlays, so compile, but do not link.
    output = run(*with_ccache(), "make", "-C", kernel.kdir,
                 f"M={modules.link_sources(fresh(BUILD / 'lint'))}",
                 *kernel.arch.make_flags, JOBS, modules.NO_DEBUG_INFO,
                 "W=1", "C=1", "CONFIG_LEDS_ETEK_KUNIT_TEST=m",
                 "CONFIG_KUNIT=m", "KCPPFLAGS=-DCONFIG_KUNIT=1",
                 "CONFIG_OF_OVERLAY=y", "drivers/", "kunit/",
                 "scripts/board/module/")
    assert " CHECK " in output, "sparse did not run"
    no_warnings(output)
