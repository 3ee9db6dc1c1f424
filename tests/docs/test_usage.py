# SPDX-License-Identifier: GPL-2.0-only
"""The manual's Python examples, on the host. The board has no Python."""

import re
import sys

import pytest

from board.host import run
from board.suites import MANUAL


def run_example(panel, folder, files):
    """Runs the example for that panel, with plain files for those of sysfs."""
    for name, content in files.items():
        (folder / name).write_bytes(content)
    sysfs = f"/sys/class/leds/{panel}"
    example, = (block for block in re.findall(
        r"```python\n(.*?)```", (MANUAL / "usage.md").read_text(), re.S)
        if sysfs in block)
    run(sys.executable, "-c", example.replace(sysfs, "."), cwd=folder)


def test_the_animation_seeks(tmp_path):
    """A plain file grows where sysfs would refuse the write."""
    run_example("front", tmp_path, {"frame": bytes(35)})
    assert (tmp_path / "frame").read_bytes() == b"\xff" * 35


@pytest.mark.needs("python3-pil")
@pytest.mark.parametrize("channels", [1, 3])
@pytest.mark.parametrize("color", [(255, 0, 0), (0, 255, 0), (0, 0, 255)],
                         ids=["red", "green", "blue"])
def test_the_image_is_shown(tmp_path, color, channels):
    from PIL import Image

    # The right half is transparent, and white underneath.
    image = Image.new("RGBA", (8, 4), (255, 255, 255, 0))
    image.paste((*color, 255), (0, 0, 4, 4))
    image.save(tmp_path / "x.png")
    run_example("matrix", tmp_path, {"width": b"4\n", "height": b"2\n",
                                     "channels": b"%d\n" % channels})

    levels = list((tmp_path / "pixels").read_bytes())
    lit = [True] if channels == 1 else list(map(bool, color))
    assert [level > 127 for level in levels] == (
        lit * 2 + [False] * 2 * channels) * 2
    assert levels[-1] == 0
