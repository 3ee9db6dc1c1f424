# SPDX-License-Identifier: GPL-2.0-only
"""Our bindings, laid out as in the kernel, and dt-validate with them."""

import re
import shutil

from board import kernels
from board.host import BUILD, ROOT, fresh, once, run

from ..linters import silent

NEEDS = ("device-tree-compiler", "dt-schema", "python3-yaml")
OURS = sorted((ROOT / "dt-bindings").glob("*.yaml"))
BORROWED = ["leds/common.yaml", "leds/leds-class-multicolor.yaml",
            "input/input.yaml", "input/matrix-keymap.yaml",
            "spi/*peripheral-props.yaml"]
MATCH = re.compile(r"^(.*?): /.*: matched on schema\(s\)\n"
                   r"(?:\t.*/schemas/leds/etekmicro,et.*\n)+", re.M)


def theirs():
    return kernels.source("newest") / "Documentation/devicetree/bindings"


def folder():
    """Has bindings/, and what dt-mk-schema has made and said of them."""
    def fill(target):
        bindings = fresh(target) / "bindings"
        for pattern in BORROWED:
            (bindings / pattern).parent.mkdir(parents=True, exist_ok=True)
            for path in theirs().glob(pattern):
                shutil.copy(path, (bindings / pattern).parent)
        for path in OURS:
            shutil.copy(path, bindings / "leds")
        (target / "remarks").write_text(run(
            "dt-mk-schema", "-j", "-o", target / "schemas.json", bindings))

    return once(BUILD / "dt/schemas", fill)


def validate(*arguments):
    # At a reg with no cells for its address and size, it fills the memory.
    return run("prlimit", f"--as={2 ** 30}", "dt-validate", "-s",
               folder() / "schemas.json", "-l", "etekmicro,et", *arguments)


def accept(*trees):
    """Each tree has one of our chips, and nothing is wrong with it."""
    output = validate("--show-matched", *trees)
    assert trees and set(MATCH.findall(output)) == set(map(str, trees)), output
    silent(MATCH.sub("", output))
