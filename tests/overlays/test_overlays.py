# SPDX-License-Identifier: GPL-2.0-only
"""Each shipped overlay, applied to the trees of the boards that it is for."""

import re

import pytest

from board import devicetree
from board.host import run

from . import overrides, schemas
from .boards import (PI_OS_4, PI_OS_5, RADXA, SAMPLES, board_for, built,
                     for_pi, merge, sample_line)

pytestmark = pytest.mark.needs(*schemas.NEEDS)

BUS_LINES = {"": "i2c1", "i2c0,i2c3": "i2c3", "i2c0,i2c1": "i2c1",
             "i2c-path=i2c3": "i2c3"}


def get(tree, node, name):
    """A property's value, or "absent"."""
    return run("fdtget", "-d", "absent", tree, node, name).strip()


def path_of(tree, label):
    return get(tree, "/__symbols__", label)


def expect(tree, node, name, value):
    assert value in get(tree, node, name).split(), f"{name} of {node}"


@pytest.mark.parametrize("name", devicetree.shipped())
def test_on_a_raspberry_pi_plain_and_with_each_parameter(tmp_path, name):
    for board in (PI_OS_4, PI_OS_5):
        merge(tmp_path, board, for_pi(name))
    board, line = board_for(devicetree.shipped()[name]), sample_line(name)
    merged = merge(tmp_path, board, for_pi(name), line)
    schemas.accept(merge(tmp_path, board, for_pi(name)), merged)
    if "i2c-path=" in line:
        address = 33 if "addr=" in line else 32
        node = f"{SAMPLES['i2c-path']}/led-controller@{address}"
    elif "node=" in line:
        node = f"/{SAMPLES['node']}"
    else:
        node = "spi0/led-controller@0"
    expect(merged, node, "label", SAMPLES["label"])


@pytest.mark.parametrize("board, line, bus", [
    (board, line, bus) for board, count in ((PI_OS_4, 7), (PI_OS_5, 4))
    for line, bus in (*BUS_LINES.items(),
                      *((f"i2c{n}", f"i2c{n}") for n in range(count)))])
def test_parameters_choose_the_i2c_bus(tmp_path, board, line, bus):
    merged = merge(tmp_path, board, for_pi("et6144"), line)
    expect(merged, f"{bus}/led-controller@32", "reg", "50")
    for label in {"i2c1", bus}:
        expect(merged, label, "status", "okay" if label == bus else "disabled")
    if board == PI_OS_4:
        for label in ("i2c0if", "i2c0mux"):
            expect(merged, path_of(merged, label), "status",
                   "okay" if bus == "i2c0" else "disabled")
        expect(merged, path_of(merged, "i2c0if"), "phandle",
               get(merged, path_of(merged, "i2c0mux"), "i2c-parent"))


@pytest.mark.parametrize("board", [PI_OS_4, PI_OS_5])
def test_spi_replaces_one_spidev(tmp_path, board):
    panel = "spi0/led-controller@0"
    merged = merge(tmp_path, board, for_pi("et6218r-spi"))
    expect(merged, "spi0", "status", "okay")
    expect(merged, path_of(merged, "spidev0"), "status", "disabled")
    expect(merged, path_of(merged, "spidev1"), "status", "absent")
    merged = merge(tmp_path, board, for_pi("et6218r-spi"), "no_keys")
    expect(merged, panel, "spi-max-frequency", "1000000")
    expect(merged, panel, "spi-3wire", "absent")
    schemas.accept(merged)


def listed(names):
    """Those of a list such as "addr, key1 to key7"."""
    found = []
    for stem, first, last, name in re.findall(
            r"(\w+)(\d) to \1(\d)|([\w-]+)", names):
        found += [name] if name else [
            f"{stem}{n}" for n in range(int(first), int(last) + 1)]
    return sorted(found)


@pytest.mark.parametrize("name", devicetree.shipped())
def test_the_readme_lists_the_parameters(name):
    readme = (devicetree.SHIPPED / "README").read_text()
    entries, _, glossary = readme.partition("\nParameters\n")
    entry = re.search(rf"^Name:   {name}\n.*?^Load:   dtoverlay={name},.*?"
                      r"^Params: (.*?)\n\n", entries, re.M | re.S)
    real = sorted(overrides.Overlay(for_pi(name)).parameters())
    assert listed(entry[1] if entry else "") == real
    terms = re.findall(r"^(\S+(?: to \S+)?)  ", glossary, re.M)
    assert set(real) <= set(listed(" ".join(terms)))


@pytest.mark.parametrize("name", devicetree.shipped("armbian"))
def test_on_its_armbian_board(tmp_path, name):
    overlay = built() / f"armbian/{name}.dtbo"
    merged = merge(tmp_path, board_for(overlay), overlay)
    schemas.accept(merged)
    expect(merged, "/", "compatible",
           get(overlay, "/", "compatible").split()[0])


@pytest.mark.parametrize("name, bus, scl, sda", [
    ("et6144-radxa-zero3", "i2c3", "pin-05", "pin-03"),
    ("et6144-radxa-zero3-i2c5", "i2c5", "pin-29", "pin-31")])
def test_the_pins_of_a_radxa(tmp_path, name, bus, scl, sda):
    """The board's tree names each GPIO line after its pin on the header."""
    merged = merge(tmp_path, RADXA, built() / f"armbian/{name}.dtbo")
    expect(merged, f"{path_of(merged, bus)}/led-controller@32", "reg", "50")
    group = path_of(merged, f"{bus}m0_xfer")
    expect(merged, path_of(merged, bus), "pinctrl-0",
           get(merged, group, "phandle"))
    cells = get(merged, group, "rockchip,pins").split()
    for bank, line, pin in zip(cells[::4], cells[1::4], (scl, sda),
                               strict=True):
        names = run("fdtget", "-ts", merged, path_of(merged, f"gpio{bank}"),
                    "gpio-line-names")
        assert (f"{pin} [GPIO{bank}_{'ABCD'[int(line) // 8]}{int(line) % 8}]"
                in names)
