# SPDX-License-Identifier: GPL-2.0-only
"""Boots today's overlays with parameters, and the released ones unchanged."""

from pathlib import Path

from board import devicetree, kernels, suites
from board.host import BUILD, fresh
from board.tally import Tally

from . import overlays, overrides

SUITES = [overlays.HERE / "parameters.sh", overlays.HERE / "release.sh"]
# The sockets of parameters.sh, beside all-NAME for each overlay.
LINES = {
    "addr-grids": ("et6144", "addr=0x33,grids=8"),
    "one-key": ("et6218r", "key3=116,five_grids=off"),
    "no-repeat": ("et6218r-front-panel", "autorepeat=off"),
    "no-keys": ("et6218r-spi", "no_keys"),
    "turned": ("et6144-16x9", "rotation=90"),
}


def check(kernel: kernels.Kernel, root: Path, tally: Tally) -> None:
    folder = fresh(BUILD / "dt/parameters")
    # A socket has one I2C bus, so i2c-path is tried only on the Pi's tree.
    lines = LINES | {
        f"all-{name}": (name, overlays.sample_line(name, "i2c-path"))
        for name in devicetree.shipped()}
    blobs = {socket: overrides.apply(overlays.for_pi(name), line,
                                     folder / f"{socket}.dtbo")
             for socket, (name, line) in lines.items()}
    suites.run_all(kernel, root, SUITES, tally, blobs)
