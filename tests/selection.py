# SPDX-License-Identifier: GPL-2.0-only
"""Which kernels a test boots, and which cases are left to THOROUGH=1."""

import pytest

from board.host import THOROUGH


def kernel_names(config, *more, thorough=()):
    """Those of KERNELS. By default, the users' kernels and the given ones."""
    if config.kernels:
        return config.kernels
    if not THOROUGH:
        return ["stock", *more]
    return list(dict.fromkeys(["stock", "stock-6.12", "newest", *more,
                               *thorough]))


def thorough(*values, **options):
    """A case for parametrize()."""
    return pytest.param(*values, marks=pytest.mark.thorough, **options)
