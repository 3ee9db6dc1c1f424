# SPDX-License-Identifier: GPL-2.0-only
"""Tests that the bindings are valid, accept good trees and reject bad ones."""

import re
import shutil
from functools import partial
from pathlib import Path

from board import devicetree
from board.host import BUILD, ROOT, Arg, Failure, fresh, need, run
from board.linters import silent
from board.tally import Tally

from .pairs import PAIRS, PANELS, Pair

OURS = sorted((ROOT / "dt-bindings").glob("*.yaml"))
BORROWED = ["leds/common.yaml", "leds/leds-class-multicolor.yaml",
            "input/input.yaml", "input/matrix-keymap.yaml",
            "spi/*peripheral-props.yaml"]
MATCH = re.compile(r"^(.*?): /.*: matched on schema\(s\)\n"
                   r"(?:\t.*/schemas/leds/etekmicro,et.*\n)+", re.M)

BOARD = """/dts-v1/;
/ {
    #address-cells = <1>; #size-cells = <0>;
    gpio: gpio { gpio-controller; #gpio-cells = <2>; };
    port: port { #trigger-source-cells = <0>; };
};
"""


class Schemas:
    """Ours, laid out as in the kernel, beside those that they refer to."""

    def __init__(self, kernel_tree: Path) -> None:
        need("device-tree-compiler", "dt-schema", "python3-yaml", "yamllint")
        self.kernel_tree = kernel_tree
        self.theirs = kernel_tree / "Documentation/devicetree/bindings"
        self.folder = fresh(BUILD / "dt/bindings")
        self.processed = BUILD / "dt/schemas.json"
        for pattern in BORROWED:
            folder = (self.folder / pattern).parent
            folder.mkdir(exist_ok=True)
            for path in self.theirs.glob(pattern):
                shutil.copy(path, folder)
        self.ours = [Path(shutil.copy(path, self.folder / "leds"))
                     for path in OURS]
        self.remarks = run("dt-mk-schema", "-j", "-o", self.processed,
                           self.folder)

    def accept(self, *trees: Path) -> None:
        """Each tree has one of our chips, and nothing is wrong with it."""
        output = self.validate("--show-matched", *trees)
        matched = MATCH.findall(output)
        for tree in trees:
            if str(tree) not in matched:
                raise Failure(f"no schema matched in {tree}\n{output}")
        silent(MATCH.sub("", output))

    def validate(self, *arguments: Arg) -> str:
        # At a reg with no cells for its address and size, it fills the memory.
        return run("prlimit", f"--as={2 ** 30}", "dt-validate", "-s",
                   self.processed, "-l", "etekmicro,et", *arguments)


def _check_example(schemas: Schemas, schema: Path) -> None:
    source = BUILD / "dt" / f"{schema.stem}.dts"
    source.write_text(run("dt-extract-example", schema))
    tree = source.with_suffix(".dtb")
    warnings = devicetree.compile_source(source, tree,
                                         schemas.kernel_tree / "include")
    # That one is about the node in which dt-extract-example wraps examples.
    silent("\n".join(line for line in warnings.splitlines()
                     if not re.search(r"/example-\d: unnecessary", line)))
    schemas.accept(tree)


def _complaints(schemas: Schemas, bodies: list[str]) -> list[str]:
    """About each pair's panel with its body. One tree is much the quickest."""
    source = BUILD / "dt/pairs.dts"
    source.write_text(BOARD + "".join(
        f"/ {{ case{n}: case-{n} {{ {PANELS[pair.panel]} }}; }};\n"
        f"&case{n} {{ {body} }};\n"
        for n, (pair, body) in enumerate(zip(PAIRS, bodies))))
    tree = source.with_suffix(".dtb")
    run("dtc", "-q", "-o", tree, source)
    before, *found = re.split(rf"^{re.escape(str(tree))}: case-(\d+): ",
                              schemas.validate(tree), flags=re.M)
    silent(before)
    complaints = [""] * len(bodies)
    for number, text in zip(found[::2], found[1::2]):
        complaints[int(number)] += text
    return complaints


def _check_pair(pair: Pair, about_good: str, about_bad: str) -> None:
    silent(about_good)
    if pair.word not in about_bad:
        raise Failure(f"no complaint about {pair.word} in: {pair.bad}\n"
                      f"{about_bad}")


def check(schemas: Schemas, tally: Tally) -> None:
    tally.check("schemas: yamllint with the kernel's rules", lambda: run(
        "yamllint", "--strict", "-c", schemas.theirs / ".yamllint", *OURS))
    tally.check("schemas: dt-doc-validate", lambda: silent(
        run("dt-doc-validate", "-u", schemas.folder, *schemas.ours)))
    tally.check("schemas: none is ignored", lambda: silent(schemas.remarks))
    for schema in OURS:
        if "\nexamples:" in schema.read_text():
            tally.check(f"schemas: the example of {schema.name}",
                        partial(_check_example, schemas, schema))
    good = _complaints(schemas, [pair.good for pair in PAIRS])
    bad = _complaints(schemas, [pair.bad for pair in PAIRS])
    for n, pair in enumerate(PAIRS):
        tally.check(f"schemas: limit {n + 1}, {pair.word} of {pair.panel}",
                    partial(_check_pair, pair, good[n], bad[n]))
