# SPDX-License-Identifier: GPL-2.0-only
"""etekctl check's cures, against the drivers' error messages."""

import re

import pytest

from board.host import ROOT, run

from .cures import SAMPLES, STRING, rows
from .program import HERE, INCLUDES, NEEDS, TOOL

pytestmark = pytest.mark.needs(*NEEDS)


def sample(form):
    for conversion, value in SAMPLES.items():
        form = re.sub(conversion, value, form)
    return "error -EINVAL: " + form.replace('\\"', '"')


def test_each_error_gets_its_own_cure_or_the_general_one(tmp_path):
    drivers = "".join(path.read_text()
                      for path in (ROOT / "drivers").glob("*/*.c"))
    forms = [form.removesuffix("\\n") for form in
             re.findall(rf'dev_err\w*\([^";]*{STRING}', drivers)]
    cures = rows()
    assert set(cures) <= set(forms)

    program = tmp_path / "cure-of"
    run("gcc", *INCLUDES, "-o", program, HERE / "linked/cure-of.c",
        TOOL / "check/cures.c", TOOL / "base/util.c")
    general, *given = run(program, "", *map(sample, forms)).split("\f")[:-1]
    assert given == [cures.get(form, general) for form in forms]
