# SPDX-License-Identifier: GPL-2.0-only
"""Makes a test of each check in a suite of the guest.

A folder's conftest.py can collect a suite's file as a SuiteFile. A Python test
that needs a boot of its own calls judge() for each of checks().
"""

from typing import Callable, NamedTuple

import pytest

from board import kernels, suites
from board.host import Failure

END = "runs to its end"
LEAKS = "leaks no memory"


class Boot(NamedTuple):
    kernel: str
    suite: suites.Suite
    marks: tuple = ()
    # Takes the kernel and the suite, and returns the console.
    run: Callable = suites.boot


def checks(suite, kernel="stock"):
    """The suite's own, and those that harness.sh adds on that kernel."""
    leaks = [LEAKS] if kernel in kernels.SANITIZED else []
    return [*suite.checks(), *leaks, END]


def judge(console, suite, check):
    """A boot that has died, hung or printed nothing fails each check."""
    def fail(why):
        pytest.fail(f"{why}\nThe console is in {console.folder}/console.log.",
                    pytrace=False)

    if console.fault:
        fail(console.fault)
    if check == END:
        if unknown := set(console.verdicts) - {*suite.checks(), LEAKS}:
            fail(f"The host did not expect the checks {unknown}.")
        # For a test that did not know its kernel when it listed its checks.
        if LEAKS in console.verdicts:
            judge(console, suite, LEAKS)
    elif check not in console.verdicts:
        fail("The guest gave no verdict.")
    elif console.verdicts[check].word == "skip":
        pytest.skip(console.verdicts[check].details)
    elif console.verdicts[check].word != "ok":
        fail(console.verdicts[check].details)


class SuiteFile(pytest.File):
    def __init__(self, *, boots, **arguments):
        super().__init__(**arguments)
        self.boots = boots

    def collect(self):
        for boot in self.boots:
            name = "-".join(filter(None, (boot.kernel, boot.suite.variant,
                                          boot.suite.label)))
            yield BootNode.from_parent(self, name=name, boot=boot)


class BootNode(pytest.Collector):
    def __init__(self, *, boot, **arguments):
        super().__init__(**arguments)
        self.boot = boot
        for mark in boot.marks:
            self.add_marker(mark)

    def collect(self):
        for check in checks(self.boot.suite, self.boot.kernel):
            # pytest parts the names in a test's ID with two colons.
            yield Check.from_parent(self, name=check.replace("::", ":"),
                                    check=check)

    def setup(self):
        try:
            self.console = self.boot.run(kernels.get(self.boot.kernel),
                                         self.boot.suite)
        except Failure as failure:
            pytest.fail(str(failure), pytrace=False)


class Check(pytest.Item):
    def __init__(self, *, check, **arguments):
        super().__init__(**arguments)
        self.check = check

    def runtest(self):
        console = self.parent.console
        if self.check in console.verdicts:
            self.seconds = console.verdicts[self.check].seconds
        judge(console, self.parent.boot.suite, self.check)

    def reportinfo(self):
        title = f"{self.path.stem} on {self.parent.name}: {self.name}"
        return self.path, 0, title
