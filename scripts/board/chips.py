# SPDX-License-Identifier: GPL-2.0-only
"""The chips that have a model, read from the models' own tables."""

import re

from .host import ROOT


def _names(source: str) -> list[str]:
    text = (ROOT / "kunit/models" / source).read_text()
    return re.findall(r'^\t\[EMU_\w+\] = \{ "(\w+)"', text, re.MULTILINE)


I2C = _names("et614x.c")
THREE_WIRE = _names("wire.c")
ALL = I2C + THREE_WIRE
# As the guest's scripts know them.
VARIABLES = {"CHIPS": " ".join(ALL), "I2C_CHIPS": " ".join(I2C),
             "WIRE_CHIPS": " ".join(THREE_WIRE)}
