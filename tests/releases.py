# SPDX-License-Identifier: GPL-2.0-only
"""The releases whose overlays and command lines must keep working.

They come from git's history. Where that lacks them, their tests fail.
"""

import functools
from pathlib import Path

from board.host import Failure, cached, run

COMMITS = {"1.0": "b80636c", "1.1": "3810b59", "1.2": "7857385",
           "1.3": "1ab7ff1"}
OVERLAYS = "dt-bindings/overlays"


@functools.cache
def overlays(release):
    """The sources that it shipped, by their paths below OVERLAYS."""
    try:
        names = run("git", "ls-tree", "-r", "--name-only",
                    f"{COMMITS[release]}:{OVERLAYS}").split()
    except Failure as failure:
        raise Failure(f"release {release} is not in this clone's history; "
                      f"try 'git fetch --unshallow'.\n{failure}") from None
    return [Path(name) for name in names if name.endswith(".dtso")]


def folder():
    """Has each release's whole tree, in a folder named after the release."""
    def fill(target):
        for release, commit in COMMITS.items():
            archive = target / f"{release}.tar"
            run("git", "archive", f"--prefix={release}/", "-o", archive,
                commit)
            run("tar", "-xf", archive, cwd=target)
            archive.unlink()

    return cached(f"releases-{'-'.join(COMMITS.values())}", fill)


def overlay_source(release, path):
    return folder() / release / OVERLAYS / path
