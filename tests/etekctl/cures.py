# SPDX-License-Identifier: GPL-2.0-only
"""Reads etekctl check's table of cures from its source."""

import re

from .program import TOOL

STRING = r'"((?:[^"\\]|\\.)*)"'
SAMPLES = {r"%#x": "0x32", r"%l*[du]": "7", r"%pe": "-EIO",
           r"%pfwP": "led@0,1", r"%s": "the first chip"}


def rows():
    """Each row of cures.c, by the format of its message."""
    source = (TOOL / "check/cures.c").read_text()
    for name, lines in re.findall(r"#define (\w+)\t((?:.*\\\n)*.*)", source):
        text = "".join(re.findall(STRING, lines))
        source = source.replace(f" {name}", f' "{text}"')
    body = source.split(" cures[] = {\n")[1].split("\n};")[0]
    rows = [re.findall(STRING, row) for row in body.split("\t{ ")[1:]]
    return {row[0]: "".join(row[1:]).replace("\\n", "\n") for row in rows}
