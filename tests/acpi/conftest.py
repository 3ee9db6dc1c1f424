# SPDX-License-Identifier: GPL-2.0-only
"""Collects panels.sh, which boots Debian's x86 kernels with two SSDTs."""

import tempfile
from pathlib import Path

import pytest

from board import suites
from board.host import THOROUGH, run

from ..checks import Boot, SuiteFile

HERE = Path(__file__).parent
SUITE = suites.Suite(HERE / "panels.sh")
KERNELS = ["amd64-6.1", *["amd64-6.12"] * THOROUGH]


def boot(kernel, suite):
    with tempfile.TemporaryDirectory() as folder:
        tables = []
        for source in (HERE / "sockets.asl", suites.MANUAL / "panels.asl"):
            tables.append(Path(folder, f"{source.stem}.aml"))
            run("iasl", "-we", "-p", tables[-1], source)
        return suites.boot(kernel, suite, tables=tables)


def pytest_collect_file(file_path, parent):
    if file_path == SUITE.path:
        marks = (pytest.mark.needs("acpica-tools"),)
        return SuiteFile.from_parent(parent, path=file_path, boots=[
            Boot(kernel, SUITE, marks, boot) for kernel in KERNELS])
