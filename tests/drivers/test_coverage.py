# SPDX-License-Identifier: GPL-2.0-only
"""Line coverage of drivers/, from the counters that the guest prints."""

import base64
import io
import json
import shutil
import tarfile
from pathlib import Path

import pytest

from board import kernels, modules, suites
from board.host import ROOT, THOROUGH, fresh, run

from . import plan

DRIVERS = ROOT / "drivers"


def pytest_generate_tests(metafunc):
    """A gate counts for each kernel that runs all of the gate's suites."""
    boots = list(plan.boots(metafunc.config))
    cases = []
    for kernel in kernels.SANITIZED:
        wanted = ([plan.KUNIT] if "folder" in metafunc.fixturenames
                  else plan.suites_for(kernel))
        found = [boot for boot in boots
                 if boot.kernel == kernel and boot.suite in wanted]
        if len(found) == len(wanted):
            is_usual = all(pytest.mark.usual in boot.marks for boot in found)
            cases.append(pytest.param(
                kernel, marks=[pytest.mark.usual] * is_usual))
    metafunc.parametrize("sanitized", cases)


def counter_files(console):
    """Each by its path below drivers/, from the archive on the console."""
    for line in console.lines:
        if not line.startswith("gcda - "):
            continue
        data = base64.b64decode(line.removeprefix("gcda - "))
        with tarfile.open(fileobj=io.BytesIO(data)) as archive:
            for member in archive:
                if file := archive.extractfile(member):
                    yield member.name.rpartition("/drivers/")[2], file.read()


def counts(kernel, console, folder):
    """(file, line, executions) in one boot."""
    built = modules.folder_for(kernel)
    for name, data in counter_files(console):
        counters = fresh(folder) / Path(name).name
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


@pytest.fixture
def percent_run(sanitized, show, tmp_path):
    """Takes suites, and a folder of drivers/. Shows the lines not run."""
    kernel = kernels.get(sanitized)

    def measure(ran, folder=""):
        reached = {}
        for suite in ran:
            for name, line, count in counts(kernel, suites.boot(kernel, suite),
                                            tmp_path):
                if name.startswith(folder):
                    lines = reached.setdefault(name, {})
                    lines[line] = lines.get(line, False) or count > 0

        hits = [hit for lines in reached.values() for hit in lines.values()]
        percent = 100 * sum(hits) / len(hits)
        who = "KUnit alone runs" if folder else "the suites run"
        show("\n".join([
            f"On {sanitized}, {who} {percent:.1f}% of the {len(hits)} lines "
            f"of drivers/{folder}. These are not run:",
            *(f"  {name}: {' '.join(str(n) for n in lines if not lines[n])}"
              for name, lines in sorted(reached.items())
              if not all(lines.values()))]))
        return percent

    return measure


@pytest.mark.parametrize("folder", ["et614x/", "et1616/"])
def test_kunit_alone_runs_most_of_a_chip_driver(percent_run, folder):
    assert percent_run([plan.KUNIT], folder) >= 90


def test_the_suites_run_nearly_all_of_the_drivers(sanitized, percent_run):
    assert percent_run([suite for suite in plan.suites_for(sanitized) if
                        THOROUGH or not plan.is_thorough(sanitized, suite)]
                       ) >= 95
