# SPDX-License-Identifier: GPL-2.0-only
"""The manual's links and paths lead to files that exist."""

import re

import pytest

from board.host import ROOT, run

FOLDERS = "drivers|dt-bindings|kunit|packaging|scripts|tests|tools"
# These are in a kernel's tree.
ELSEWHERE = {"drivers/leds/etek/", "dt-bindings/"}


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL)


def anchors(page):
    return {re.sub(r"[^\w -]", "", title).lower().replace(" ", "-")
            for title in re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)}


@pytest.mark.parametrize("page", run("git", "ls-files", "*.md").splitlines())
def test_links_and_paths_lead_somewhere(page):
    page = ROOT / page
    for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", prose(page)):
        if name.startswith("https://"):
            continue
        target = page.parent / name if name else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)
    for path in re.findall(rf"`((?:{FOLDERS})/[^` ]*)`", prose(page)):
        assert path in ELSEWHERE or any(ROOT.glob(path))
