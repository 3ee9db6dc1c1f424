# SPDX-License-Identifier: GPL-2.0-only
"""Tests that the manual's drawings and tables show the overlays' pins."""

import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from board import chips
from board.host import ROOT, Failure, run
from board.suites import MANUAL

from .boards import PI, for_pi, merge

SVG = "{http://www.w3.org/2000/svg}"
# What a Raspberry Pi has on those pins of its header.
HEADER = {1: "3.3 V", 2: "5 V", 3: "GPIO 2", 5: "GPIO 3", 9: "ground",
          11: "GPIO 17", 13: "GPIO 27", 15: "GPIO 22", 19: "GPIO 10",
          23: "GPIO 11", 24: "GPIO 8"}

# For each pin of the chip, what it is wired to.
Wiring = dict[str, str]


def _wanted(folder: Path, name: str) -> Wiring:
    """By the overlay, on the kernel's own tree for the Pi 4."""
    tree = merge(folder, PI, for_pi(name))

    def cells(node: str, key: str) -> list[str]:
        return run("fdtget", tree, node, key).split()

    node, = cells("/__symbols__", "panel")
    if name in chips.THREE_WIRE:
        return {"VDD": "3.3 V", "GND": "ground"} | {
            pin: f"GPIO {cells(node, f'{pin.lower()}-gpios')[1]}"
            for pin in ("CLK", "DIO", "STB")}

    group, = cells("/__symbols__", "i2c1_gpio2")
    if cells(node.rpartition("/")[0], "pinctrl-0") != cells(group, "phandle"):
        raise Failure(f"the bus of {node} has other pins than {group}")
    sda, scl = cells(group, "brcm,pins")
    return {"VDD": "5 V", "GND": "ground", "SDA": f"GPIO {sda}",
            "SCL": f"GPIO {scl}",
            "ADDR": "ground" if cells(node, "reg") == ["50"] else "5 V"}


def _drawn(drawing: Path) -> Wiring:
    """Follows each wire from the name at its start to the pin at its end."""
    root = ElementTree.parse(drawing).getroot()

    def names(kind: str) -> dict[str, str]:
        return {f"{circle.get('cx')},{circle.get('cy')}": text.text or ""
                for circle, text in root.iterfind(f"{SVG}g[@class='{kind}']")}

    terminals, pins = names("terminal"), names("pin")
    wiring: Wiring = {}
    notes = {text.text for text in root.iter(f"{SVG}text")}
    for wire in root.iterfind(f"{SVG}polyline[@class='wire']"):
        start, *_, end = wire.get("points", "").split()
        name, goal = terminals.pop(start), HEADER.get(int(pins[end]), "")
        if wiring.setdefault(name, goal) != goal or goal not in notes:
            raise Failure(f"{name} goes to pin {pins[end]}, against its notes")
    if terminals:
        raise Failure(f"not wired: {terminals}")
    return wiring


def _tables(page: Path) -> list[Wiring]:
    """Those with cells like "Pin 9 (ground)", in rows or in columns."""
    found = []
    for table in re.findall(r"(?:^ *\|.*\n)+", page.read_text(), re.M):
        rows = [re.split(r" *\| *", line.strip(" |"))
                for line in table.splitlines() if "---" not in line]
        wiring = {}
        for name, place, *_ in zip(*rows) if len(rows) == 2 else rows:
            if match := re.fullmatch(r"Pin (\d+) \((.*)\)", place):
                if HEADER[int(match[1])] != match[2]:
                    raise Failure(f"{page.name} says '{place}'")
                wiring[name.partition(",")[0]] = match[2]
        found += [wiring] if wiring else []
    return found


@pytest.mark.parametrize("name", chips.ALL)
def test_the_drawing_and_the_tables_have_the_pins(tmp_path, name):
    i2c, three_wire, _ = _tables(MANUAL / "bring-up.md")
    shown = ([_drawn(MANUAL / "wiring-i2c.svg"), i2c] if name in chips.I2C else
             [_drawn(MANUAL / "wiring-three-wire.svg"), three_wire,
              _tables(ROOT / "README.md")[0]])
    assert shown == [_wanted(tmp_path, name)] * len(shown)
