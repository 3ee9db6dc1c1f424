# SPDX-License-Identifier: GPL-2.0-only
"""Collects the suites that run etekctl on the emulated board."""

import tempfile
from pathlib import Path

import pytest

from board import devicetree, suites

from .. import releases
from ..checks import Boot, SuiteFile
from ..selection import kernel_names
from . import guest_files as files
from . import recipes

# Each suite, and what it needs in the guest.
SUITES = {
    "commands": [files.zones, files.frames_of_recipes],
    "text": [files.zones, files.like_driver],
    "fields": [files.zones],
    "matrix": [files.zones],
    "fonts": [files.zones, files.locales, files.fonts],
    "sharing": [files.zones],
    "check": [files.cure_patterns],
    "check-no-node": [files.boot_lines],
    "releases": [files.zones, files.locales, files.old_programs],
}
VARIABLES = {"RECIPES": " ".join(recipes.CASES),
             "RELEASES": " ".join(releases.COMMITS)}


def boot(kernel, suite):
    with tempfile.TemporaryDirectory() as folder:
        root, overlays = Path(folder, "root"), {}
        root.mkdir()
        for add in SUITES[suite.name]:
            add(root, kernel.arch)
        if suite.name == "check-no-node":
            empty = Path(folder, "empty.dtso")
            empty.write_text("/dts-v1/;\n/plugin/;\n&{/} { };\n")
            overlays = dict.fromkeys(devicetree.shipped(), empty)
        return suites.boot(kernel, suite, [root], overlays)


def pytest_collect_file(file_path, parent):
    if file_path.suffix == ".sh" and file_path.stem in SUITES:
        suite = suites.Suite(file_path, variables=VARIABLES)
        marks = (pytest.mark.needs(*files.NEEDS),)
        return SuiteFile.from_parent(parent, path=file_path, boots=[
            Boot(kernel, suite, marks, boot) for kernel in
            kernel_names(parent.config, thorough=files.MORE_KERNELS)])
