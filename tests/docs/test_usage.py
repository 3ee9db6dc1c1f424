# SPDX-License-Identifier: GPL-2.0-only
"""Tests the manual's Python examples on the host. The board has no Python."""

import io
import re
import sys
from functools import partial
from pathlib import Path

from board.host import BUILD, Failure, fresh, need, run
from board.suites import MANUAL
from board.tally import Tally


def _run(panel: str, files: dict[str, bytes]) -> Path:
    """Runs the example for that panel, with plain files for those of sysfs."""
    folder = fresh(BUILD / "recipes")
    for name, content in files.items():
        (folder / name).write_bytes(content)
    sysfs = f"/sys/class/leds/{panel}"
    example, = (block for block in re.findall(
        r"```python\n(.*?)```", (MANUAL / "usage.md").read_text(), re.S)
        if sysfs in block)
    run(sys.executable, "-c", example.replace(sysfs, "."), cwd=folder)
    return folder


def _seeks() -> None:
    """A plain file grows where sysfs would refuse the write."""
    frame = (_run("front", {"frame": bytes(35)}) / "frame").read_bytes()
    if frame != b"\xff" * 35:
        raise Failure(f"the frame ends up as {frame.hex()}")


def _icon(color: tuple[int, int, int]) -> bytes:
    """8 by 4 pixels. The right half is transparent, and white underneath."""
    need("python3-pil")
    from PIL import Image

    image, file = Image.new("RGBA", (8, 4), (255, 255, 255, 0)), io.BytesIO()
    image.paste((*color, 255), (0, 0, 4, 4))
    image.save(file, "PNG")
    return file.getvalue()


def _shows_an_image(channels: int) -> None:
    for color in (255, 0, 0), (0, 255, 0), (0, 0, 255):
        folder = _run("matrix", {"width": b"4\n", "height": b"2\n",
                                 "channels": b"%d\n" % channels,
                                 "x.png": _icon(color)})
        levels = list((folder / "pixels").read_bytes())
        lit = [True] if channels == 1 else list(map(bool, color))
        if ([level > 127 for level in levels] !=
                (lit * 2 + [False] * 2 * channels) * 2 or levels[-1]):
            raise Failure(f"for {color}, the levels are {levels}")


def check(tally: Tally) -> None:
    tally.check("the manual's animation in Python", _seeks)
    for channels in (1, 3):
        tally.check(f"the manual's image in Python, in {channels} channels",
                    partial(_shows_an_image, channels))
