# SPDX-License-Identifier: GPL-2.0-only
"""The three judges agree about the shipped overlays, with mistakes in them."""

import tempfile
from pathlib import Path

import pytest

from board import suites

from . import judges, schemas
from .differences import DIFFERENCES
from .mutants import MAIN, Mutant

pytestmark = pytest.mark.needs(*schemas.NEEDS)

SLIPS = 10
SOURCES = judges.shipped()


def bad_trees():
    """The sources for which the system tests expect the probe to fail."""
    suite = suites.Suite(suites.TESTS / "drivers/system/bad-trees.sh")
    with tempfile.TemporaryDirectory() as folder:
        return [pytest.param(path.read_text(), id=name) for name, path
                in suite.overlays(Path(folder, "overlays")).items()]


@pytest.fixture(scope="module")
def shipped():
    return judges.Judges("shipped", {
        **{one.name: one.example(SOURCES) for one in DIFFERENCES},
        **judges.make_mutants(SOURCES, SLIPS)})


@pytest.mark.parametrize("name", judges.mutant_names(SOURCES, SLIPS))
def test_they_agree(shipped, kernel, name):
    judges.assert_agreement(shipped.verdicts(kernel)[name])


@pytest.mark.parametrize("difference", DIFFERENCES, ids=lambda one: one.name)
def test_they_differ_on_purpose(shipped, kernel, difference):
    case = shipped.verdicts(kernel)[difference.name]
    assert difference.covers(case, judges.disagreement(case)), str(case)


@pytest.mark.parametrize("source", bad_trees())
def test_etek_overlay_refuses_what_the_probe_does(tmp_path, source):
    case = judges.ask_etek_overlay(Mutant("", "", {MAIN: source}), tmp_path)
    assert judges.NAMES_A_NODE.search(case.said)
    assert case.status == 1
