# SPDX-License-Identifier: GPL-2.0-only
"""How a step of etek-overlay stops, or warns."""

import re
import sys

CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")


class Refusal(Exception):
    """Why the source is not installed, as words that follow its name."""


def say(text: str) -> None:
    """Messages quote the source, which must not command the terminal."""
    print(CONTROL.sub(lambda sign: f"\\x{ord(sign[0]):02x}", text),
          file=sys.stderr)


def warn(text: str) -> None:
    say(f"etek-overlay: warning: {text}")
