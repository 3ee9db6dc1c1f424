# SPDX-License-Identifier: GPL-2.0-only
"""Tests that the manual's links and paths lead to files that exist."""

import re
from functools import partial
from pathlib import Path

from board.host import ROOT, Failure, run
from board.tally import Tally

FOLDERS = "drivers|dt-bindings|kunit|packaging|scripts|tests|tools"
# These are in a kernel's tree, or stand for a name.
ELSEWHERE = {"drivers/leds/etek/", "dt-bindings/",
             "tests/overlays/release-N/"}


def _prose(page: Path) -> str:
    return re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL)


def _anchors(page: Path) -> set[str]:
    return {re.sub(r"[^\w -]", "", title).lower().replace(" ", "-")
            for title in re.findall(r"^#+ (.*)", _prose(page), re.MULTILINE)}


def _leads_somewhere(page: Path) -> None:
    for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", _prose(page)):
        if name.startswith("https://"):
            continue
        target = page.parent / name if name else page
        if not target.exists():
            raise Failure(f"there is no {name}")
        if anchor and anchor not in _anchors(target):
            raise Failure(f"{target.name} has no heading for #{anchor}")
    for path in re.findall(rf"`((?:{FOLDERS})/[^` ]*)`", _prose(page)):
        if path not in ELSEWHERE and not any(ROOT.glob(path)):
            raise Failure(f"there is no {path}")


def check(tally: Tally) -> None:
    for name in run("git", "ls-files", "*.md").splitlines():
        tally.check(f"the links and paths in {name} lead somewhere",
                    partial(_leads_somewhere, ROOT / name))
