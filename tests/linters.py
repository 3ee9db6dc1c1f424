# SPDX-License-Identifier: GPL-2.0-only
"""Runs checkpatch, and fails a test if a tool has printed warnings."""

import re
from concurrent.futures import ThreadPoolExecutor

from board.host import CPUS, ROOT, Failure, run

CHECKPATCH_NEEDS = ("python3-git", "python3-ply")
# Testing versions and wrapping old interfaces is what compat headers are for.
COMPAT_HABITS = ["CONST_STRUCT", "CONSTANT_COMPARISON", "EXPORT_SYMBOL",
                 "LINUX_VERSION_CODE", "MACRO_ARG_REUSE", "MACRO_ARG_UNUSED"]


def checkpatch(tree, files, cwd=ROOT):
    command = [tree / "scripts/checkpatch.pl", "--strict", "--no-tree",
               "--no-summary", "--terse", "--show-types", "--file"]
    compat = [path for path in files
              if path.name == "compat.h" or path.match("compat/*/*.h")]
    rest = [path for path in files if path not in compat]
    parts = filter(None, (rest[first::CPUS] for first in range(CPUS)))
    with ThreadPoolExecutor(CPUS) as pool:
        list(pool.map(lambda part: run(*command, *part, cwd=cwd), parts))
    if compat:
        run(*command, f"--ignore={','.join(COMPAT_HABITS)}", *compat, cwd=cwd)


def no_warnings(output):
    if re.search("warning|error", output, re.IGNORECASE):
        raise Failure(output)


def silent(output):
    if output.strip():
        raise Failure(output)
