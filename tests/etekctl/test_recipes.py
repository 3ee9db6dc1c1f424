# SPDX-License-Identifier: GPL-2.0-only
"""The manual's recipes for etekctl play make the right frames."""

import re
from itertools import groupby

import pytest

from board.host import run

from . import program, recipes
from .recipes import HUNDREDTHS, MANUAL, RECIPES, SQUARES, frames_of

pytestmark = pytest.mark.needs(*program.NEEDS, *recipes.NEEDS, "groff-base")


@pytest.fixture
def samples(tmp_path):
    recipes.draw_samples(tmp_path, 12, 12)
    return tmp_path


def assert_squares(frames, width, count):
    runs = [(cells, len(list(alike))) for cells, alike in groupby(
        [index for index, level in enumerate(frame) if level > 127]
        for frame in frames)]
    seen, lengths = map(list, zip(*runs))
    assert len(set(lengths)) == 1, "the pictures do not last alike"
    assert seen == [[(y + down) * width + x + right for down in range(3)
                     for right in range(3)] for x, y in SQUARES[:count]]


def assert_scrolling(frames, width):
    """The text comes and goes, and moves left by a cell a frame."""
    assert not any(frames[0] + frames[-1])
    assert max(sum(frame) for frame in frames) >= 255 * width
    for before, after in zip(frames, frames[1:]):
        for x in range(width - 1):
            assert before[x + 1::width] == after[x::width]


@pytest.mark.parametrize("name", recipes.CASES)
def test_the_frames(name):
    recipe, width, height = recipes.CASES[name]
    frames = recipes.split(
        (recipes.for_guest() / "recipes" / name / "frames").read_bytes(),
        width * height)
    if "x.png" in recipe or "x.gif" in recipe:
        assert_squares(frames, width, 1 if "x.png" in recipe else len(SQUARES))
    else:
        assert_scrolling(frames, width)


@pytest.mark.parametrize("option", ["-ignore_loop 0", "-stream_loop -1"])
def test_a_loop(samples, option):
    """As the manual's text says. -t stands in for Ctrl-C."""
    assert f"`{option}`" in MANUAL
    recipe, = (recipe for recipe in RECIPES if "-i x.gif" in recipe)
    limit = f"-t {2 * len(SQUARES) * HUNDREDTHS / 100} -s"
    looping = recipe.replace("-i ", f"{option} -i ").replace(" -s ",
                                                             f" {limit} ")
    assert frames_of(looping, samples, 144) == 2 * frames_of(recipe, samples,
                                                             144)


@pytest.mark.parametrize("recipe", [
    pytest.param(recipe, id=recipe.split()[0]) for recipe in RECIPES
    if " x." in recipe])
def test_a_colour_panel(samples, recipe):
    """With the changes that the manual's text names."""
    for gray, rgb in (("-grayscale Brightness", ""), ("gray:-", "rgb:-"),
                      (", extractplanes=r+g+b, xmedian=percentile=1", ""),
                      ("-pix_fmt gray", "-pix_fmt rgb24")):
        recipe = recipe.replace(gray, rgb)
    x, y = SQUARES[0]
    middle = ((y + 1) * 12 + x + 1) * 3
    red, *others = frames_of(recipe, samples, 144 * 3)[0][middle:middle + 3]
    assert red >= 250 and max(others) <= 5


def assert_in_the_manual(text):
    def words(recipe):
        return recipe.replace("\\\n", " ").split()

    examples = re.findall(r"^ *((?:ffmpeg|convert) [^|]*\| etekctl play.*)",
                          text, re.MULTILINE)
    assert examples
    for example in examples:
        assert words(example) in map(words, RECIPES)


def test_the_man_page_has_the_manuals_recipes():
    assert_in_the_manual(run("groff", "-man", "-Tascii", "-P-cbou",
                             program.TOOL / "etekctl.1"))


def test_so_has_the_help():
    assert_in_the_manual(run(program.built(), "play", "--help"))
