# SPDX-License-Identifier: GPL-2.0-only
"""Every overlay, applied to the trees of the boards that it is for."""

import functools
import re
from functools import partial
from pathlib import Path

from board import devicetree
from board.host import BUILD, Failure, fresh, run
from board.linters import silent
from board.tally import Tally

from . import overrides
from .bindings import Schemas

BUILT = BUILD / "overlays"
HERE = Path(__file__).parent

# Trees in the kernel's source, but for the two outlines in this folder.
PI = "broadcom/bcm2711-rpi-4-b"
PI_OS_4, PI_OS_5 = "pi-os/pi4", "pi-os/pi5"
RADXA = "rockchip/rk3566-radxa-zero-3w"
ARMBIAN_BOARDS = {"orangepi-zero3": "allwinner/sun50i-h618-orangepi-zero3",
                  "radxa-zero3": RADXA, "radxa-zero3-i2c5": RADXA}

# A value for each parameter that every overlay with it must take, all at once.
SAMPLES = {
    "label": "sample", "brightness": "3", "max_brightness": "7",
    "retain": "on", "addr": "0x33", "i2c-path": "/soc/i2c@7e205600",
    "grids": "5", "current": "20000", "pwm_clock": "4000000",
    "line_feed": "12", "segment_blanking": "medium", "grid_blanking": "strong",
    "clk_pin": "5", "dio_pin": "6", "stb_pin": "13", "speed": "100000",
    "node": "second-panel", "five_grids": "on", "autorepeat": "on",
    "poll_ms": "10", "debounce_ms": "0", "stb2_pin": "19", "budget": "100000",
    "rotation": "180", "message": "1234",
} | {f"key{n}": str(0x100 + n) for n in range(1, 8)}
# These undo others, so each is tried alone.
LONE_PARAMETERS = ["no_keys", *(f"i2c{n}" for n in range(7))]


def build(kernel_tree: Path) -> None:
    fresh(BUILT)
    output = run("make", "-s", "overlays", f"BUILD_DIR={BUILD}",
                 f"DT_INCLUDE={kernel_tree}/include")
    silent(output)


def for_pi(name: str) -> Path:
    return BUILT / "raspberrypi" / f"{name}.dtbo"


def sample_line(name: str, *without: str) -> str:
    parameters = overrides.Overlay(for_pi(name)).parameters()
    unknown = set(parameters) - {*SAMPLES, *LONE_PARAMETERS}
    if unknown:
        raise Failure(f"SAMPLES lacks {', '.join(unknown)}")
    return ",".join(f"{parameter}={SAMPLES[parameter]}"
                    for parameter in parameters
                    if parameter not in (*without, *LONE_PARAMETERS))


@functools.cache
def board_tree(kernel_tree: Path, board: str) -> Path:
    tree = BUILD / "dt" / f"{Path(board).name}.dtb"
    tree.parent.mkdir(parents=True, exist_ok=True)
    folder = (HERE if board in (PI_OS_4, PI_OS_5)
              else kernel_tree / "arch/arm64/boot/dts")
    devicetree.compile_source(
        folder / f"{board}.dts", tree,
        kernel_tree / "scripts/dtc/include-prefixes", kernel_tree / "include")
    return tree


def merge(schemas: Schemas, board: str, overlay: Path, line: str = "") -> Path:
    merged = BUILD / "dt/merged.dtb"
    run("fdtoverlay", "-i", board_tree(schemas.kernel_tree, board), "-o",
        merged, overrides.apply(overlay, line, BUILD / "dt/changed.dtbo"))
    return merged


def _get(tree: Path, node: str, name: str) -> str:
    """A property's value, or "absent"."""
    return run("fdtget", "-d", "absent", tree, node, name).strip()


def _path(tree: Path, label: str) -> str:
    return _get(tree, "/__symbols__", label)


def _expect(tree: Path, node: str, name: str, value: str) -> None:
    seen = _get(tree, node, name)
    if value not in seen.split():
        raise Failure(f"{name} of {node} is '{seen}', without '{value}'")


def _check_pi(schemas: Schemas, name: str) -> None:
    for board in (PI_OS_4, PI_OS_5):
        merge(schemas, board, for_pi(name))
    # The kernel's own Pi trees have no label spi0.
    board = PI_OS_4 if name.endswith("-spi") else PI
    schemas.accept(merge(schemas, board, for_pi(name)))
    line = sample_line(name)
    merged = merge(schemas, board, for_pi(name), line)
    schemas.accept(merged)
    if "i2c-path=" in line:
        address = 33 if "addr=" in line else 32
        node = f"{SAMPLES['i2c-path']}/led-controller@{address}"
    elif "node=" in line:
        node = f"/{SAMPLES['node']}"
    else:
        node = "spi0/led-controller@0"
    _expect(merged, node, "label", SAMPLES["label"])


def _check_bus(schemas: Schemas, board: str, line: str, bus: str) -> None:
    merged = merge(schemas, board, for_pi("et6144"), line)
    _expect(merged, f"{bus}/led-controller@32", "reg", "50")
    for label in {"i2c1", bus}:
        _expect(merged, label, "status",
                "okay" if label == bus else "disabled")
    if board == PI_OS_4:
        for label in ("i2c0if", "i2c0mux"):
            _expect(merged, _path(merged, label), "status",
                    "okay" if bus == "i2c0" else "disabled")
        _expect(merged, _path(merged, "i2c0if"), "phandle",
                _get(merged, _path(merged, "i2c0mux"), "i2c-parent"))


def _check_buses(schemas: Schemas, tally: Tally) -> None:
    lines = {"": "i2c1", "i2c0,i2c3": "i2c3", "i2c0,i2c1": "i2c1",
             "i2c-path=i2c3": "i2c3"}
    for board, count in ((PI_OS_4, 7), (PI_OS_5, 4)):
        buses = {f"i2c{n}": f"i2c{n}" for n in range(count)}
        for line, bus in (lines | buses).items():
            tally.check(f"overlays: et6144,{line} is on {bus} of {board}",
                        partial(_check_bus, schemas, board, line, bus))


def _check_spi(schemas: Schemas, board: str) -> None:
    panel = "spi0/led-controller@0"
    merged = merge(schemas, board, for_pi("et6218r-spi"))
    _expect(merged, "spi0", "status", "okay")
    _expect(merged, _path(merged, "spidev0"), "status", "disabled")
    _expect(merged, _path(merged, "spidev1"), "status", "absent")
    merged = merge(schemas, board, for_pi("et6218r-spi"), "no_keys")
    _expect(merged, panel, "spi-max-frequency", "1000000")
    _expect(merged, panel, "spi-3wire", "absent")
    schemas.accept(merged)


def _listed(names: str) -> list[str]:
    """Those of a list such as "addr, key1 to key7"."""
    found = []
    for stem, first, last, name in re.findall(
            r"(\w+)(\d) to \1(\d)|([\w-]+)", names):
        found += [name] if name else [
            f"{stem}{n}" for n in range(int(first), int(last) + 1)]
    return sorted(found)


def _check_readme(name: str) -> None:
    readme = (devicetree.SHIPPED / "README").read_text()
    entries, _, glossary = readme.partition("\nParameters\n")
    entry = re.search(rf"^Name:   {name}\n.*?^Load:   dtoverlay={name},.*?"
                      r"^Params: (.*?)\n\n", entries, re.M | re.S)
    documented = _listed(entry[1] if entry else "")
    real = sorted(overrides.Overlay(for_pi(name)).parameters())
    if documented != real:
        raise Failure(f"README has {documented}\nthe overlay has {real}")
    terms = re.findall(r"^(\S+(?: to \S+)?)  ", glossary, re.M)
    if unexplained := set(real) - set(_listed(" ".join(terms))):
        raise Failure(f"README does not explain {', '.join(unexplained)}")


def _check_armbian(schemas: Schemas, overlay: Path) -> None:
    board = ARMBIAN_BOARDS.get(overlay.stem.partition("-")[2])
    if not board:
        raise Failure(f"ARMBIAN_BOARDS has no tree for {overlay.name}")
    merged = merge(schemas, board, overlay)
    schemas.accept(merged)
    _expect(merged, "/", "compatible",
            _get(overlay, "/", "compatible").split()[0])


def _check_radxa_pins(schemas: Schemas, name: str, bus: str,
                      header_pins: list[str]) -> None:
    """The board's tree names each GPIO line after its pin on the header."""
    merged = merge(schemas, RADXA, BUILT / f"armbian/{name}.dtbo")
    _expect(merged, f"{_path(merged, bus)}/led-controller@32", "reg", "50")
    group = _path(merged, f"{bus}m0_xfer")
    _expect(merged, _path(merged, bus), "pinctrl-0",
            _get(merged, group, "phandle"))
    cells = _get(merged, group, "rockchip,pins").split()
    for bank, line, pin in zip(cells[::4], cells[1::4], header_pins,
                               strict=True):
        names = run("fdtget", "-ts", merged, _path(merged, f"gpio{bank}"),
                    "gpio-line-names")
        wanted = f"{pin} [GPIO{bank}_{'ABCD'[int(line) // 8]}{int(line) % 8}]"
        if wanted not in names:
            raise Failure(f"no line is named {wanted}: {names}")


def check(schemas: Schemas, tally: Tally) -> None:
    tally.check("overlays: make overlays gives no warning",
                partial(build, schemas.kernel_tree))
    for name in devicetree.shipped():
        tally.check(f"overlays: {name} on a Raspberry Pi, plain and with "
                    "every parameter", partial(_check_pi, schemas, name))
        tally.check(f"overlays: README lists the parameters of {name}",
                    partial(_check_readme, name))
    _check_buses(schemas, tally)
    for board in (PI_OS_4, PI_OS_5):
        tally.check(f"overlays: et6218r-spi replaces one spidev of {board}",
                    partial(_check_spi, schemas, board))
    for source in sorted(devicetree.SHIPPED.glob("armbian/*.dtso")):
        tally.check(f"overlays: {source.stem} on its board", partial(
            _check_armbian, schemas, BUILT / f"armbian/{source.stem}.dtbo"))
    for name, bus, pins in (
            ("et6144-radxa-zero3", "i2c3", ["pin-05", "pin-03"]),
            ("et6144-radxa-zero3-i2c5", "i2c5", ["pin-29", "pin-31"])):
        tally.check(f"overlays: {name} has SCL and SDA on {', '.join(pins)}",
                    partial(_check_radxa_pins, schemas, name, bus, pins))
