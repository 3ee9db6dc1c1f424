# SPDX-License-Identifier: GPL-2.0-only
"""Tests etekctl check's table of cures, and a tree that has no ETEK node.

The cures are compared with the drivers' error messages. check.sh tests the
other faults.
"""

import re
from pathlib import Path

from board import devicetree, kernels, suites
from board.host import BUILD, ROOT, Failure, fresh, run
from board.tally import Tally

TOOL = ROOT / "tools/etekctl"
STRING = r'"((?:[^"\\]|\\.)*)"'
SAMPLES = {r"%#x": "0x32", r"%l*[du]": "7", r"%pe": "-EIO",
           r"%pfwP": "led@0,1", r"%s": "the first chip"}


def _cures() -> dict[str, str]:
    """Each row of cures.c, by the format of its message."""
    source = (TOOL / "check/shared/cures.c").read_text()
    for name, lines in re.findall(r"#define (\w+)\t((?:.*\\\n)*.*)", source):
        text = "".join(re.findall(STRING, lines))
        source = source.replace(f" {name}", f' "{text}"')
    body = source.split(" cures[] = {\n")[1].split("\n};")[0]
    rows = [re.findall(STRING, row) for row in body.split("\t{ ")[1:]]
    return {row[0]: "".join(row[1:]).replace("\\n", "\n") for row in rows}


def _sample(form: str) -> str:
    for conversion, value in SAMPLES.items():
        form = re.sub(conversion, value, form)
    return "error -EINVAL: " + form.replace('\\"', '"')


def _check_cures() -> None:
    drivers = "".join(path.read_text()
                      for path in (ROOT / "drivers").glob("*/*.c"))
    forms = [form.removesuffix("\\n") for form in
             re.findall(rf'dev_err\w*\([^";]*{STRING}', drivers)]
    cures = _cures()
    if set(cures) - set(forms):
        raise Failure(f"no driver says {set(cures) - set(forms)}")

    program = fresh(BUILD / "etekctl/cures") / "cure-of"
    run("gcc", "-D_GNU_SOURCE", "-iquote", TOOL, "-o", program,
        suites.TESTS / "etekctl/linked/cure-of.c",
        TOOL / "check/shared/cures.c", TOOL / "base/util.c")
    general, *given = run(program, "", *map(_sample, forms)).split("\f")[:-1]
    for form, cure in zip(forms, given, strict=True):
        if cure != cures.get(form, general):
            raise Failure(f"'{form}' gets the cure '{cure}'")


def add_cures(root: Path) -> None:
    """For check.sh to see that it has met each: a pattern for its lines."""
    (root / "cures").write_text("".join(
        re.sub("|".join(SAMPLES), ".*", form) + ".*Cure: " +
        cure.partition("\n")[0] + "\n" for form, cure in _cures().items()))


def _add_boot_lines(root: Path) -> None:
    """The form of each line that the installer may ask for."""
    loaders = "".join(path.read_text() for path
                      in sorted((ROOT / "packaging/loaders").iterdir()))
    forms = re.findall(r"^(?:tree|overlay)_line='?(.*?)'?$", loaders, re.M)
    (root / "boot-lines").write_text(
        "".join(f"{form % 'et6144'}\n" for form in forms))


def check_cures(tally: Tally) -> None:
    tally.check("check gives each error of the drivers its own cure, or the "
                "general one", _check_cures)


def check_without_node(kernel: kernels.Kernel, root: Path,
                       tally: Tally) -> None:
    _add_boot_lines(root)
    empty = fresh(BUILD / "etekctl/check") / "empty.dtso"
    empty.write_text("/dts-v1/;\n/plugin/;\n&{/} { };\n")
    suites.run_all(kernel, root, [suites.TESTS / "etekctl/check-no-node.sh"],
                   tally, dict.fromkeys(devicetree.shipped(), empty))
