# SPDX-License-Identifier: GPL-2.0-only
"""Tests the manual's recipes for etekctl play, on the host.

It saves the frames that they make, so that commands.sh can play them on the
emulated board.
"""

import re
import shlex
from functools import partial
from itertools import groupby
from pathlib import Path

from board.host import BUILD, ROOT, Arg, Failure, fresh, need, run
from board.tally import Tally

from .install import PROGRAM

FOLDER = BUILD / "etekctl/recipes"
FOR_GUEST = FOLDER / "guest"
# Each has as many cells as an ET6144.
SIZES = [(12, 12), (16, 9)]
SCALE = 8
# Where the sample pictures have a bright square, as (segment, grid).
SQUARES = [(1, 2), (7, 3), (4, 6)]
RECORDER = 'etekctl() { echo "$*" >arguments; cat >frames; }'


def _recipes() -> list[str]:
    manual = (ROOT / "Documentation/etekctl.md").read_text()
    return [block for block in re.findall(r"```sh\n(.*?)```", manual, re.S)
            if "| etekctl play" in block]


def _shell(script: str) -> None:
    """With Debian's own programs, whatever else the PATH has."""
    run("env", "PATH=/usr/bin:/bin", "bash", "-eo", "pipefail", "-c", script,
        cwd=FOLDER)


def _draw_samples(width: int, height: int) -> None:
    """What is transparent is white underneath, as many programs leave it."""
    pictures = [f"\\( xc:black -fill yellow -draw 'rectangle {x * SCALE},"
                f"{y * SCALE} {(x + 3) * SCALE - 1},{(y + 3) * SCALE - 1}' "
                "-transparent black -background white -alpha background \\)"
                for x, y in SQUARES]
    convert = (f"convert -size {width * SCALE}x{height * SCALE} -delay 20 "
               "-dispose background")
    _shell(f"{convert} {pictures[0]} PNG32:x.png\n"
           f"{convert} {' '.join(pictures)} x.gif")


def _check_squares(frames: list[bytes], width: int, count: int) -> None:
    seen = [cells for cells, _ in groupby(
        [index for index, level in enumerate(frame) if level > 127]
        for frame in frames)]
    if seen != [[(y + down) * width + x + right for down in range(3)
                 for right in range(3)] for x, y in SQUARES[:count]]:
        raise Failure(f"the bright cells are {seen}")


def _check_scrolling(frames: list[bytes], width: int) -> None:
    brightest = max(sum(frame) for frame in frames)
    if any(frames[0] + frames[-1]) or brightest < 255 * width:
        raise Failure("the text does not come and go")
    for before, after in zip(frames, frames[1:]):
        if any(before[x + 1::width] != after[x::width]
               for x in range(width - 1)):
            raise Failure("the text does not move left, a cell a frame")


def _check_recipe(recipe: str, width: int, height: int, folder: Path) -> None:
    _shell(f"{RECORDER}\n{recipe.replace('12x12', f'{width}x{height}')}")
    data = (FOLDER / "frames").read_bytes()
    arguments = (FOLDER / "arguments").read_text()
    frames = [data[start:start + width * height]
              for start in range(0, len(data), width * height)]
    if "x.png" in recipe or "x.gif" in recipe:
        _check_squares(frames, width, 1 if "x.png" in recipe else len(SQUARES))
    else:
        _check_scrolling(frames, width)

    gamma = re.search(r"--gamma (\S+)", arguments)
    (fresh(folder) / "arguments").write_text(arguments)
    for name, part in ("half", frames[:len(frames) // 2 + 1]), ("all", frames):
        (folder / name).write_bytes(b"".join(part))
        (folder / f"{name}.last").write_bytes(bytes(
            round(255 * (level / 255) ** float(gamma[1] if gamma else 1))
            for level in part[-1]))


def _add_files(folder: Path) -> None:
    """For play to refuse; each ends in the name that play gives its format."""
    stills = ("PNG32:%s.PNG pgm:%s.PNM pbm:%s-1.PNM pam:%s.PAM jpg:%s.JPEG "
              "bmp:%s.BMP webp:%s.WebP tif:%s.TIFF xpm:%s.XPM xbm:%s.XBM"
              ).replace("%s", f"{fresh(folder)}/x")
    videos = ("-f avi %s.AVI -f mp4 %s.MP4 -f matroska %s.Matroska -pix_fmt "
              "gray -f yuv4mpegpipe %s.Y4M -r 25 -f mpeg %s.MPEG -f flv "
              "%s.FLV -s 16x16 -f ogg %s.Ogg").replace("%s", f"{folder}/x")
    (folder / "x.SVG").write_text('<svg xmlns="http://www.w3.org/2000/svg"/>')
    _shell(f"convert x.png -write {' -write '.join(stills.split())} null:\n"
           f"cp x.gif {folder}/x.GIF\nffmpeg -v error -i x.gif {videos}")


def _add_odd_files(folder: Path) -> None:
    """Their first bytes could be a raw picture's, so only their size tells."""
    _shell(f"convert x.png -write {fresh(folder)}/x.ico {folder}/x.tga\n"
           f"ffmpeg -v error -i x.gif -r 25 {folder}/x.ts")


def _check_examples(*command: Arg) -> None:
    page = run(*command)
    examples = re.findall(r"^ *((?:ffmpeg|convert) .*\| etekctl play.*)",
                          page.replace("\\\n", ""), re.MULTILINE)
    tested = [shlex.split(recipe.replace("\\\n", "")) for recipe in _recipes()]
    if not examples or any(shlex.split(example) not in tested
                           for example in examples):
        raise Failure(f"not all in the manual: {examples}")


def check(tally: Tally) -> None:
    """Also fills FOR_GUEST, for the suites to play."""
    need("ffmpeg", "imagemagick", "fonts-dejavu-core", "groff-base")
    fresh(FOLDER)
    for width, height in SIZES:
        _draw_samples(width, height)
        for number, recipe in enumerate(_recipes(), 1):
            name = f"{number}-{recipe.split()[0]}-{width}x{height}"
            tally.check(f"the manual's recipe {name} makes the right frames",
                        partial(_check_recipe, recipe, width, height,
                                FOR_GUEST / "recipes" / name))
    _add_files(FOR_GUEST / "samples")
    _add_odd_files(FOR_GUEST / "odd-samples")
    tally.check("the man page's recipes are the manual's", partial(
        _check_examples, "groff", "-man", "-Tascii", "-P-cbou",
        ROOT / "tools/etekctl/etekctl.1"))
    tally.check("so is that of play --help",
                partial(_check_examples, PROGRAM, "play", "--help"))
