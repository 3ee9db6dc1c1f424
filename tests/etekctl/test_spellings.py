# SPDX-License-Identifier: GPL-2.0-only
"""How etekctl spells out characters that digits cannot show."""

import subprocess

import pytest

from board.host import run

from .program import HERE, INCLUDES, NEEDS, TOOL

pytestmark = pytest.mark.needs(*NEEDS)


@pytest.fixture(scope="module")
def plain_of(tmp_path_factory):
    program = tmp_path_factory.mktemp("spellings") / "plain-of"
    run("gcc", *INCLUDES, "-o", program, HERE / "linked/plain-of.c",
        TOOL / "base/utf8.c", TOOL / "base/util.c",
        *(TOOL / f"render/{name}.c" for name in (
            "font", "font-builtin", "font-freetype", "glyphs", "plain",
            "spellings")))
    return program


@pytest.mark.parametrize("text, plain", [
    ("Größe Łódź Ærø Œuf", "Grosse Lodz AEro OEuf"),
    ("Þór", "Thor"),
    ("5 € £ ¥", "5 EUR GBP JPY"),
    ("© ® ™", "(C) (R) (TM)"),
    ("← → ± ×", "<- -> +- x"),
    ("«a» „b“ ‚c‘", "\"a\" \"b\" 'c'"),
    ("1–2—3…", "1-2-3..."),
    ("２１℃ 5º", "21°C 5°"),
    ("1½ m²", "1 1/2 m^2"),
    ("ﬁ Ⅻ 𝟕", "fi XII 7"),
    ("日", "_"),
])
def test_spelling(plain_of, text, plain):
    assert subprocess.run([plain_of], input=text, encoding="utf-8", check=True,
                          stdout=subprocess.PIPE).stdout == f"{plain}\n"
