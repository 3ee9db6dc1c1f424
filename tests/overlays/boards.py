# SPDX-License-Identifier: GPL-2.0-only
"""The shipped overlays, compiled, and the trees of their boards."""

import tempfile
from pathlib import Path

from board import devicetree, kernels
from board.host import BUILD, Failure, fresh, once, run

from ..linters import silent
from . import overrides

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


def built():
    """The folder of "make overlays", which must give no warning."""
    def fill(folder):
        silent(run("make", "-s", "overlays", f"BUILD_DIR={fresh(folder)}",
                   f"DT_INCLUDE={kernels.source('newest')}/include"))

    return once(BUILD / "dt/built", fill) / "overlays"


def for_pi(name):
    return built() / "raspberrypi" / f"{name}.dtbo"


def sample_line(name: str, *without: str) -> str:
    parameters = overrides.Overlay(for_pi(name)).parameters()
    unknown = set(parameters) - {*SAMPLES, *LONE_PARAMETERS}
    if unknown:
        raise Failure(f"SAMPLES lacks {', '.join(unknown)}")
    return ",".join(f"{parameter}={SAMPLES[parameter]}"
                    for parameter in parameters
                    if parameter not in (*without, *LONE_PARAMETERS))


def board_for(source):
    if source.parent.name == "armbian":
        return ARMBIAN_BOARDS[source.stem.partition("-")[2]]
    return PI_OS_4 if source.stem.endswith("-spi") else PI


def board_tree(board):
    def fill(folder):
        linux = kernels.source("newest")
        sources = (HERE if board in (PI_OS_4, PI_OS_5)
                   else linux / "arch/arm64/boot/dts")
        devicetree.compile_source(
            sources / f"{board}.dts", fresh(folder) / "board.dtb",
            linux / "scripts/dtc/include-prefixes", linux / "include")

    return once(BUILD / "dt/boards" / Path(board).name, fill) / "board.dtb"


def merge(tmp_path, board, overlay, line=""):
    """Returns the board's tree with the overlay, and the line's parameters."""
    folder = Path(tempfile.mkdtemp(dir=tmp_path))
    run("fdtoverlay", "-i", board_tree(board), "-o", folder / "merged.dtb",
        overrides.apply(overlay, line, folder / "changed.dtbo"))
    return folder / "merged.dtb"
