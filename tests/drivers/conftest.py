# SPDX-License-Identifier: GPL-2.0-only
"""Collects the suites of plan.py."""

from ..checks import SuiteFile
from . import plan


def pytest_collect_file(file_path, parent):
    boots = [boot for boot in plan.boots(parent.config)
             if boot.suite.path == file_path]
    if boots:
        return SuiteFile.from_parent(parent, path=file_path, boots=boots)


def pytest_collection_modifyitems(items):
    """Coverage waits for all boots, so a worker that took it early would idle.
    """
    items.sort(key=lambda item: item.path.name == "test_coverage.py")
