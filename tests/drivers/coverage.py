# SPDX-License-Identifier: GPL-2.0-only
"""Line coverage of drivers/, from the counters that the guest prints."""

import base64
import gzip
import json
import shutil
from pathlib import Path
from typing import Iterable

from board import modules, suites
from board.host import BUILD, CROSS_COMPILE, ROOT, fresh, run
from board.kernels import Kernel
from board.tally import Tally

DRIVERS = ROOT / "drivers"
LEAST_PERCENT = 95


def _counts(kernel: Kernel, log: Path) -> Iterable[tuple[str, int, int]]:
    """(file, line, executions) in one boot."""
    folder = fresh(BUILD / kernel.name / "gcov")
    built = modules.folder_for(kernel)
    for line in log.read_text().splitlines():
        if not line.startswith("gcda - "):
            continue
        _, name, data = line.split(" - ")
        counters = folder / Path(name).name
        counters.write_bytes(gzip.decompress(base64.b64decode(data)))
        shutil.copy((built / "drivers" / name).with_suffix(".gcno"), folder)
        report = run(f"{CROSS_COMPILE}gcov", "--json-format", "--stdout",
                     counters, cwd=folder)
        for source in json.loads(report)["files"]:
            path = (built / source["file"]).resolve()
            if DRIVERS in path.parents:
                for entry in source["lines"]:
                    yield (str(path.relative_to(DRIVERS)),
                           entry["line_number"], entry["count"])


def report(kernel: Kernel, ran: Iterable[suites.Suite], tally: Tally) -> None:
    reached: dict[str, dict[int, bool]] = {}
    for suite in ran:
        log = suites.console_log(kernel, suite)
        for name, line, count in _counts(kernel, log):
            lines = reached.setdefault(name, {})
            lines[line] = lines.get(line, False) or count > 0

    for name, lines in sorted(reached.items()):
        missed = " ".join(str(n) for n in sorted(lines) if not lines[n])
        print(f"{name:20}{sum(lines.values()):4} of {len(lines):3} lines"
              f"{'; not ' if missed else ''}{missed}")

    hits = [hit for lines in reached.values() for hit in lines.values()]
    percent = 100 * sum(hits) / max(len(hits), 1)
    tally.record(f"{kernel.name}: the tests run {percent:.1f}% of the "
                 f"{len(hits)} lines of drivers/, {LEAST_PERCENT}% wanted",
                 percent >= LEAST_PERCENT)
