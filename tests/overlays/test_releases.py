# SPDX-License-Identifier: GPL-2.0-only
"""The overlays of each release fit today's bindings, and still boot."""

import functools

import pytest

from board import devicetree, kernels, suites

from .. import releases
from ..checks import checks, judge
from . import schemas
from .boards import HERE, board_for, merge

pytestmark = pytest.mark.needs(*schemas.NEEDS)

PATHS = " ".join(f"{release}/{releases.OVERLAYS}/{path}"
                 for release in releases.COMMITS
                 for path in releases.overlays(release))


def suite(folder=""):
    return suites.Suite(HERE / "release.sh", variables={
        "RELEASED": PATHS, "RELEASED_FOLDER": str(folder)})


@functools.cache
def boot(kernel):
    return suites.boot(kernel, suite(releases.folder()))


@pytest.mark.parametrize("release", releases.COMMITS)
def test_valid(tmp_path, release):
    trees = []
    for path in releases.overlays(release):
        blob = tmp_path / f"{path.stem}.dtbo"
        devicetree.compile_source(releases.overlay_source(release, path), blob,
                                  kernels.source("newest") / "include")
        trees.append(merge(tmp_path, board_for(path), blob))
    schemas.accept(*trees)


@pytest.mark.parametrize("check", checks(suite()))
def test_boots(kernel, check):
    judge(boot(kernel), suite(), check)
