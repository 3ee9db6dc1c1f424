# SPDX-License-Identifier: GPL-2.0-only
"""Counts and prints the checks that pass, fail or are skipped in a run."""

import threading
from collections import Counter
from fnmatch import fnmatchcase
from typing import Callable, Iterable

from .host import THOROUGH, Failure


class Tally:
    def __init__(self, left_to_thorough: Iterable[str] = ()) -> None:
        """Takes shell patterns for the checks that only THOROUGH=1 runs."""
        self.passed = 0
        self.failures: list[str] = []
        self.skips: Counter[str] = Counter()
        self._left_out = [] if THOROUGH else list(left_to_thorough)
        self._lock = threading.Lock()

    def record(self, name: str, passed: bool,
               details: Iterable[str] = ()) -> None:
        with self._lock:
            print(f"{'ok  ' if passed else 'FAIL'} {name}", flush=True)
            if passed:
                self.passed += 1
                return
            self.failures.append(name)
            for line in details:
                print(f"       {line}", flush=True)

    def skip(self, name: str, reason: str) -> None:
        with self._lock:
            print(f"skip {name} ({reason})", flush=True)
            self.skips[reason] += 1

    def wants(self, name: str) -> bool:
        """Whether to run that check. If not, it is counted as skipped."""
        if any(fnmatchcase(name, pattern) for pattern in self._left_out):
            self.skip(name, "left to THOROUGH=1")
            return False
        return True

    def check(self, name: str, step: Callable[[], object]) -> None:
        """The step passes unless it raises Failure."""
        if not self.wants(name):
            return
        try:
            step()
        except Failure as failure:
            self.record(name, False, str(failure).splitlines())
        else:
            self.record(name, True)

    def close(self) -> int:
        """Print the counts, as .ci/run reads them; return the exit status."""
        for reason, count in self.skips.items():
            print(f"{count} skipped: {reason}")
        for name in self.failures:
            print(f"failed: {name}")
        print(f"{self.passed} passed, {len(self.failures)} failed")
        return int(bool(self.failures) or not self.passed)
