# SPDX-License-Identifier: GPL-2.0-only
"""The bindings are valid, accept good trees and reject bad ones."""

import re

import pytest

from board import devicetree, kernels
from board.host import run

from ..linters import silent
from . import schemas
from .pairs import BOARD, NAMES, PAIRS, PANELS, ask_about_pairs

pytestmark = pytest.mark.needs(*schemas.NEEDS, "yamllint")


def test_yamllint_with_the_kernels_rules():
    run("yamllint", "--strict", "-c", schemas.theirs() / ".yamllint",
        *schemas.OURS)


def test_dt_doc_validate():
    bindings = schemas.folder() / "bindings"
    silent(run("dt-doc-validate", "-u", bindings,
               *(bindings / "leds" / path.name for path in schemas.OURS)))


def test_none_is_ignored():
    silent((schemas.folder() / "remarks").read_text())


@pytest.mark.parametrize("schema", [
    pytest.param(path, id=path.name) for path in schemas.OURS
    if "\nexamples:" in path.read_text()])
def test_the_example(tmp_path, schema):
    source, tree = tmp_path / "example.dts", tmp_path / "example.dtb"
    source.write_text(run("dt-extract-example", schema))
    warnings = devicetree.compile_source(source, tree,
                                         kernels.source("newest") / "include")
    # That one is about the node in which dt-extract-example wraps examples.
    silent("\n".join(line for line in warnings.splitlines()
                     if not re.search(r"/example-\d: unnecessary", line)))
    schemas.accept(tree)


def complaints_about(folder, bodies):
    """About each pair's panel with its body. One tree is much the quickest."""
    source, tree = folder / "pairs.dts", folder / "pairs.dtb"
    source.write_text(BOARD + "".join(
        f"/ {{ case{n}: case-{n} {{ {PANELS[pair.panel]} }}; }};\n"
        f"&case{n} {{ {body} }};\n"
        for n, (pair, body) in enumerate(zip(PAIRS, bodies))))
    run("dtc", "-q", "-o", tree, source)
    before, *found = re.split(rf"^{re.escape(str(tree))}: case-(\d+): ",
                              schemas.validate(tree), flags=re.M)
    silent(before)
    complaints = [""] * len(bodies)
    for number, text in zip(found[::2], found[1::2]):
        complaints[int(number)] += text
    return complaints


@pytest.fixture(scope="module")
def complaints(tmp_path_factory):
    return ask_about_pairs(complaints_about, tmp_path_factory.mktemp("pairs"))


@pytest.mark.parametrize("number", range(len(PAIRS)), ids=NAMES)
def test_limit(complaints, number):
    about_good, about_bad = complaints[number]
    assert not about_good
    assert PAIRS[number].word in about_bad, PAIRS[number].bad
