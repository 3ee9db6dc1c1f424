# SPDX-License-Identifier: GPL-2.0-only
"""Tests etekctl map.

One boot maps each wiring, and a second boot uses the resulting overlays.
"""

import base64
import functools
import re
from itertools import compress
from pathlib import Path
from typing import Iterable

import pytest

from board import kernels, suites
from board.host import BUILD, THOROUGH, fresh, run

from ..checks import checks, judge
from ..linters import silent
from ..overlays import judges, schemas
from ..selection import kernel_names
from .guest_files import MORE_KERNELS
from .matrices import all_matrices
from .program import HERE
from .wirings import COLORS, FOURTEEN, Wiring, all_wirings

pytestmark = [pytest.mark.more_kernels(thorough=MORE_KERNELS),
              pytest.mark.needs(*schemas.NEEDS)]

WIRINGS = all_matrices(THOROUGH) + all_wirings([1, 2, 3] if THOROUGH else [1])
NAMES = [wiring.name for wiring in WIRINGS]
MAPPING, MAPPED = (
    suites.Suite(HERE / name, variables={"CASES": " ".join(NAMES)})
    for name in ("mapping.sh", "mapped.sh"))
SLIPS = 1

NUMERALS = {"1": "b c", "2": "a b d e g", "3": "a b c d g", "4": "b c f g"}
NUMERALS_14 = {"1": "b c j", "2": "a b d e g1 g2", "3": "a b c d g2",
               "4": "b c f g1 g2"}

# A wrong description, which the new overlay must replace.
OLD_PANEL = """
    label = "panel"; default-brightness = <5>; retain-state-shutdown;
    etekmicro,default-message = "8";
    digits { #address-cells = <1>; #size-cells = <0>;
        digit@0 { reg = <0>; segments = <0 0 0 1 0 2 0 3 0 4 0 5 0 6>; }; };
    pixels { etekmicro,width = <2>; etekmicro,cells = <2 0 2 1>; };
    leds { #address-cells = <2>; #size-cells = <0>;
        led@1,1 { reg = <1 1>; function = "old"; }; CAPS };
"""
BUS = "#address-cells = <1>; #size-cells = <0>;"
# As on a Raspberry Pi, whose spidev must give up the chip select.
SPIDEV = 'spidev@0 { reg = <0>; status = "disabled"; };'


def _old_panel(wiring: Wiring) -> str:
    panel = OLD_PANEL.replace("CAPS", "".join(
        f"led@{grid:x},{segment:x} {{ reg = <{grid} {segment}>;"
        f"max-brightness = <{cap}>; }};"
        for (grid, segment), cap in wiring.caps.items()))
    if wiring.rotation == 90:  # which digits cannot have
        panel = re.sub(r"etekmicro,default-message.*?}; };", "", panel,
                       count=1, flags=re.DOTALL)
    return f"rotation = <{wiring.rotation}>; {panel}"


def _first_overlay(wiring: Wiring) -> str:
    chips = wiring.chips
    body = (f'compatible = "etekmicro,{chips.chip}";'
            f"etekmicro,num-grids = <{chips.grids}>; {wiring.properties}")
    if not chips.on_spi:  # where the driver warns of a supply that is switched
        body += "vdd-supply = <&vdd>;"
    if wiring.keys:
        body += f"{wiring.keys_property} = <0x100>; poll-interval = <20>;"
    body += _old_panel(wiring)

    if wiring.name == "new-device":
        node = '&i2c1 { status = "okay"; };'
    elif chips.on_i2c:
        reg = ", ".join(f"<{address}>" for address in chips.places)
        node = (f"&i2c1 {{ {BUS} led-controller@32 {{ reg = {reg};"
                f'etekmicro,grid-blanking = "weak"; {body} }}; }};')
    elif chips.on_spi:
        node = (f"&spi0 {{ {BUS} {SPIDEV} led-controller@0 {{ reg = <0>;"
                f"spi-max-frequency = <500000>; spi-3wire; {body} }}; }};")
    else:
        strobes = ", ".join(f"<&gpio {line} 1>" for line in chips.places)
        node = ("&{/} { led-controller { clk-gpios = <&gpio 17 0>;"
                f"dio-gpios = <&gpio 27 0>; stb-gpios = {strobes};"
                f"{body} }}; }};")
    return f"/dts-v1/; /plugin/; {node}\n"


def _lit(wiring: Wiring, names: Iterable[str]) -> str:
    """As cells_of.c prints it."""
    wanted, segments = set(names), wiring.chips.segments
    return " ".join(f"{index}={wiring.caps.get(divmod(index, segments), 255)}"
                    for index, name in enumerate(wiring.in_frame_order())
                    if name in wanted)


def _texts(wiring: Wiring) -> Iterable[str]:
    if not wiring.digits:
        return
    font = NUMERALS_14 if wiring.parts == FOURTEEN else NUMERALS
    text = "1234" * (wiring.digits // 4)
    names = [f"{digit}{part}" for digit, numeral in enumerate(text, 1)
             for part in font[numeral].split()]
    yield f"{text} {_lit(wiring, names)}"

    points = [name for name in wiring.cells.values()
              if re.fullmatch(r"\d+p", name)]
    if points:
        text = "".join(numeral + "." * (f"{digit}p" in points)
                       for digit, numeral in enumerate(text, 1))
        yield f"{text} {_lit(wiring, names + points)}"


def _leds(wiring: Wiring) -> Iterable[str]:
    for cell, name in wiring.cells.items():
        stem = name.rstrip("0123456789")
        if stem in COLORS:
            levels = " ".join("255" if color == stem else "0"
                              for color in COLORS)
            yield (f":rgb:indicator-{name.removeprefix(stem)},{levels},"
                   f"{_lit(wiring, [name])}")
        elif not name[0].isdigit():
            yield f"::{name},,{_lit(wiring, [name])}"
        elif cell in wiring.caps:
            yield f"::led-{cell[0]}-{cell[1]},,{_lit(wiring, [name])}"


def _add_pictures(wiring: Wiring, folder: Path) -> Iterable[str]:
    """Picture n lights the places whose numbers, from 1, have bit n set.

    So each pixel is lit in pictures of its own. Level 1 is within any limit.
    """
    names = wiring.picture.in_reading_order() if wiring.picture else []
    for bit in range(len(names).bit_length()):
        levels = [place >> bit & 1 for place in range(1, len(names) + 1)]
        (folder / f"picture-{bit}").write_bytes(bytes(levels))
        lit = _lit(wiring, compress(names, levels))
        yield f"picture-{bit} " + re.sub(
            r"=\d+", "=1" if wiring.chips.on_i2c else "=255", lit)


def _kind(wiring: Wiring) -> str:
    if picture := wiring.picture:
        return (f"{'rgb' if picture.channels == 3 else 'matrix'} "
                f"{picture.width}x{picture.height}")
    return f"{wiring.digits}x{len(wiring.parts)}"


def _add_cases(root: Path) -> None:
    """The files that user.c, mapping.sh and mapped.sh read."""
    for wiring in WIRINGS:
        folder = fresh(root / "cases" / wiring.name)
        chips = wiring.chips
        files: dict[str, Iterable[object]] = {
            "chips": [f"{chips.chip} {place:{'#x' if chips.on_i2c else 'd'}}"
                      for place in chips.places],
            "slip": [wiring.slip_every], "miscount": [wiring.miscount],
            "kind": [_kind(wiring)],
            "cells": wiring.in_frame_order(), "keys": wiring.keys,
            "texts": _texts(wiring), "leds": _leds(wiring),
            "pictures": _add_pictures(wiring, folder),
            "presses": [f"{n // 7 + 1} {1 << n % 7} KEY_{key.upper()}"
                        for n, key in enumerate(wiring.keys) if key != "-"]}
        for name, lines in files.items():
            (folder / name).write_text("".join(f"{line}\n" for line in lines))


def _chip_node(wiring: Wiring) -> str:
    return f"/socket-{wiring.name}/" + (
        "i2c/led-controller@32" if wiring.chips.on_i2c else
        "spi/led-controller@0" if wiring.chips.on_spi else "led-controller")


def _properties(tree: Path, node: str) -> dict[str, str]:
    names = run("fdtget", "-p", tree, node).split()
    values = run("fdtget", "-tbx", tree,
                 *(word for name in names for word in (node, name)))
    return dict(zip(names, values.splitlines(), strict=True))


def _check_properties(wiring: Wiring, first: Path, second: Path) -> None:
    node = _chip_node(wiring)
    before, after = _properties(first, node), _properties(second, node)
    del before["rotation"]
    if not wiring.digits:
        before.pop("etekmicro,default-message", None)
    if wiring.keys:
        del before[wiring.keys_property]
        after.pop("linux,keymap", None)
    assert after == before

    if wiring.chips.on_spi:
        assert run("fdtget", second, f"{node.rpartition('/')[0]}/spidev@0",
                   "status") == "disabled\n"


@functools.cache
def folder_for(kernel):
    folder = fresh(BUILD / kernel.name / "map")
    _add_cases(folder / "root")
    return folder


@functools.cache
def mapping(kernel):
    folder = folder_for(kernel)
    overlays = {name: folder / f"{name}.first.dtso" for name in NAMES}
    for wiring in WIRINGS:
        overlays[wiring.name].write_text(_first_overlay(wiring))
    return suites.boot(kernel, MAPPING, [folder / "root"], overlays)


def result(kernel, name):
    """The answers that map took, but for the keys, and what it wrote."""
    found = re.search(rf"^mapped {name} answers (\d+) \d+ (\S+)$",
                      mapping(kernel).text, re.MULTILINE)
    assert found, f"map wrote no overlay for {name}"
    source = folder_for(kernel) / f"{name}.dtso"
    source.write_bytes(base64.b64decode(found[2]))
    return int(found[1]), source


@functools.cache
def mapped(kernel):
    """Each written overlay gets the socket of the one that it replaces."""
    blobs = {}
    for name in NAMES:
        source = result(kernel, name)[1]
        blobs[name] = source.with_suffix(".dtbo")
        silent(run("dtc", "-@", "-I", "dts", "-O", "dtb", "-o", blobs[name],
                   source))
    return suites.boot(kernel, MAPPED, [folder_for(kernel) / "root"], blobs)


@pytest.mark.parametrize("check", checks(MAPPING))
def test_mapping(kernel, check):
    judge(mapping(kernel), MAPPING, check)


@pytest.mark.parametrize("wiring", WIRINGS, ids=NAMES)
def test_few_answers_are_enough(kernel, wiring):
    answers = result(kernel, wiring.name)[0]
    print(f"It took {answers} answers.")
    assert answers <= wiring.most_answers


@pytest.mark.parametrize("check", checks(MAPPED))
def test_mapped(kernel, check):
    judge(mapped(kernel), MAPPED, check)


@pytest.mark.parametrize("wiring", WIRINGS, ids=NAMES)
def test_each_segment_is_right_and_other_properties_are_kept(kernel, wiring):
    first, second = (console.folder / "tree/board.dtb"
                     for console in (mapping(kernel), mapped(kernel)))
    node = _chip_node(wiring)
    for digit in range(wiring.digits):
        numbers = [int(word) for word in run(
            "fdtget", second, f"{node}/digits/digit@{digit:x}",
            "segments").split()]
        seen = [None if place == (0xff, 0xff) else wiring.cells[place]
                for place in zip(numbers[::2], numbers[1::2])]
        real = [name if name in wiring.cells.values() else None for name in
                (f"{digit + 1}{part}" for part in [*wiring.parts, "p"])]
        assert seen == (real if real[-1] else real[:-1])
    assert ("pixels" in run("fdtget", "-l", second, node)) == bool(
        wiring.picture)
    if wiring.name != "new-device":
        _check_properties(wiring, first, second)


@pytest.fixture(scope="module")
def first_kernel(pytestconfig):
    """What map has written on one kernel is enough to judge."""
    return kernels.get(kernel_names(pytestconfig)[0])


def test_the_overlays_match_the_bindings(first_kernel):
    schemas.accept(mapped(first_kernel).folder / "tree/board.dtb")


@pytest.fixture(scope="module")
def verdicts(first_kernel):
    sources = judges.mapped([result(first_kernel, name)[1] for name in NAMES])
    return judges.Judges("mapped", judges.make_mutants(sources, SLIPS)
                         ).verdicts(first_kernel)


@pytest.mark.parametrize("name", judges.mutant_names(NAMES, SLIPS))
def test_the_judges_agree(verdicts, name):
    judges.assert_agreement(verdicts[name])
