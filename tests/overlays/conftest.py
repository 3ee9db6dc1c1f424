# SPDX-License-Identifier: GPL-2.0-only
"""Collects parameters.sh, which boots the overlays with parameters."""

import tempfile
from pathlib import Path

from board import devicetree, suites

from ..checks import Boot, SuiteFile
from ..selection import kernel_names
from . import overrides
from .boards import HERE, for_pi, sample_line

SUITE = suites.Suite(HERE / "parameters.sh")
# The suite's sockets, beside all-NAME for each overlay.
LINES = {
    "addr-grids": ("et6144", "addr=0x33,grids=8"),
    "one-key": ("et6218r", "key3=116,five_grids=off"),
    "no-repeat": ("et6218r-front-panel", "autorepeat=off"),
    "no-keys": ("et6218r-spi", "no_keys"),
    "turned": ("et6144-16x9", "rotation=90"),
}


def boot(kernel, suite):
    # A socket has one I2C bus, so i2c-path is tried only on the Pi's tree.
    lines = LINES | {f"all-{name}": (name, sample_line(name, "i2c-path"))
                     for name in devicetree.shipped()}
    with tempfile.TemporaryDirectory() as folder:
        return suites.boot(kernel, suite, overlays={
            socket: overrides.apply(for_pi(name), line,
                                    Path(folder, f"{socket}.dtbo"))
            for socket, (name, line) in lines.items()})


def pytest_collect_file(file_path, parent):
    if file_path == SUITE.path:
        return SuiteFile.from_parent(parent, path=file_path, boots=[
            Boot(kernel, SUITE, run=boot)
            for kernel in kernel_names(parent.config)])
