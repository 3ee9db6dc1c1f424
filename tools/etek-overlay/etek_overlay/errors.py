# SPDX-License-Identifier: GPL-2.0-only
"""How a step of etek-overlay stops, or warns."""

import sys


class Refusal(Exception):
    """Why the source is not installed, as words that follow its name."""


def warn(text: str) -> None:
    print(f"etek-overlay: warning: {text}", file=sys.stderr)
