# SPDX-License-Identifier: GPL-2.0-only
"""Line coverage of drivers/, from the counters that the guest prints."""

import base64
import io
import json
import shutil
import tarfile
from pathlib import Path
from typing import Iterable, Iterator

from board import modules, suites
from board.host import BUILD, ROOT, fresh, run
from board.kernels import Kernel
from board.tally import Tally

DRIVERS = ROOT / "drivers"
LEAST_PERCENT = 95
CHIP_DRIVERS = ("et614x/", "et1616/")
LEAST_KUNIT_PERCENT = 90

# For each file, whether each of its lines was run.
Reached = dict[str, dict[int, bool]]


def _counter_files(log: Path) -> Iterator[tuple[str, bytes]]:
    """Each by its path below drivers/, from the archive in a console's log."""
    for line in log.read_text().splitlines():
        if not line.startswith("gcda - "):
            continue
        data = base64.b64decode(line.removeprefix("gcda - "))
        with tarfile.open(fileobj=io.BytesIO(data)) as archive:
            for member in archive:
                if file := archive.extractfile(member):
                    yield member.name.rpartition("/drivers/")[2], file.read()


def _counts(kernel: Kernel, log: Path) -> Iterable[tuple[str, int, int]]:
    """(file, line, executions) in one boot."""
    folder = fresh(BUILD / kernel.name / "gcov")
    built = modules.folder_for(kernel)
    for name, data in _counter_files(log):
        counters = folder / Path(name).name
        counters.write_bytes(data)
        shutil.copy((built / "drivers" / name).with_suffix(".gcno"), folder)
        report = run(kernel.arch.tool("gcov"), "--json-format", "--stdout",
                     counters, cwd=folder)
        for source in json.loads(report)["files"]:
            path = (built / source["file"]).resolve()
            if DRIVERS in path.parents:
                for entry in source["lines"]:
                    yield (str(path.relative_to(DRIVERS)),
                           entry["line_number"], entry["count"])


def _reached(kernel: Kernel, ran: Iterable[suites.Suite]) -> Reached:
    reached: Reached = {}
    for suite in ran:
        log = suites.console_log(kernel, suite)
        for name, line, count in _counts(kernel, log):
            lines = reached.setdefault(name, {})
            lines[line] = lines.get(line, False) or count > 0
    return reached


def _judge(reached: Reached, who: str, what: str, least_percent: int,
           tally: Tally) -> None:
    for name, lines in sorted(reached.items()):
        missed = " ".join(str(n) for n in sorted(lines) if not lines[n])
        print(f"{name:20}{sum(lines.values()):4} of {len(lines):3} lines"
              f"{'; not ' if missed else ''}{missed}")

    hits = [hit for lines in reached.values() for hit in lines.values()]
    percent = 100 * sum(hits) / max(len(hits), 1)
    tally.record(f"{who} {percent:.1f}% of the {len(hits)} lines of {what}, "
                 f"{least_percent}% wanted", percent >= least_percent)


def report(kernel: Kernel, ran: Iterable[suites.Suite], tally: Tally) -> None:
    _judge(_reached(kernel, ran), f"{kernel.name}: the tests run", "drivers/",
           LEAST_PERCENT, tally)


def report_kunit(kernel: Kernel, ran: Iterable[suites.Suite],
                 tally: Tally) -> None:
    reached = _reached(kernel, ran)
    for folder in CHIP_DRIVERS:
        _judge({name: lines for name, lines in reached.items()
                if name.startswith(folder)},
               f"{kernel.name}: KUnit alone runs", folder,
               LEAST_KUNIT_PERCENT, tally)
