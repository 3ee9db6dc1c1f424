# SPDX-License-Identifier: GPL-2.0-only
"""Tests the manual's recipes for etekctl play, on the host.

It saves the frames that they make, so that commands.sh can play them on the
emulated board.
"""

import re
from functools import partial
from itertools import groupby
from pathlib import Path

from board.host import BUILD, ROOT, Arg, Failure, fresh, need, run
from board.tally import Tally

from .install import PROGRAM

MANUAL = ROOT / "Documentation/etekctl.md"
FOLDER = BUILD / "etekctl/recipes"
FOR_GUEST = FOLDER / "guest"
# Each has as many cells as an ET6144.
SIZES = [(12, 12), (16, 9)]
SCALE = 8
# Where the sample pictures have a bright square, as (segment, grid).
SQUARES = [(1, 2), (7, 3), (4, 6)]
COLORS = ["red", "blue", "lime"]
# For how long the animation shows each picture.
HUNDREDTHS = 48
RECORDER = 'etekctl() { echo "$*" >arguments; cat >frames; }'


def _recipes() -> list[str]:
    blocks = re.findall(r"```sh\n(.*?)```", MANUAL.read_text(), re.S)
    return [block for block in blocks if "| etekctl play" in block]


def _shell(script: str) -> None:
    """With Debian's own programs, whatever else the PATH has."""
    run("env", "PATH=/usr/bin:/bin", "bash", "-eo", "pipefail", "-c", script,
        cwd=FOLDER)


def _draw_samples(width: int, height: int) -> None:
    """What is transparent is white underneath, as many programs leave it."""
    pictures = [f"\\( xc:black -fill {color} -draw 'rectangle {x * SCALE},"
                f"{y * SCALE} {(x + 3) * SCALE - 1},{(y + 3) * SCALE - 1}' "
                "-transparent black -background white -alpha background \\)"
                for (x, y), color in zip(SQUARES, COLORS)]
    convert = (f"convert -size {width * SCALE}x{height * SCALE} "
               f"-delay {HUNDREDTHS} -dispose background")
    _shell(f"{convert} {pictures[0]} PNG32:x.png\n"
           f"{convert} {' '.join(pictures)} x.gif")


def _check_squares(frames: list[bytes], width: int, count: int) -> None:
    runs = [(cells, len(list(alike))) for cells, alike in groupby(
        [index for index, level in enumerate(frame) if level > 127]
        for frame in frames)]
    seen, lengths = map(list, zip(*runs))
    if len(set(lengths)) != 1:
        raise Failure(f"the pictures last for {lengths} frames")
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


def _frames_of(recipe: str, size: int) -> list[bytes]:
    _shell(f"{RECORDER}\n{recipe}")
    data = (FOLDER / "frames").read_bytes()
    return [data[start:start + size] for start in range(0, len(data), size)]


def _check_loops() -> None:
    """Both as the manual's text says. -t stands in for Ctrl-C."""
    recipe, = (recipe for recipe in _recipes() if "-i x.gif" in recipe)
    once = _frames_of(recipe, 144)
    limit = f"-t {2 * len(SQUARES) * HUNDREDTHS / 100} -s"
    for option in "-ignore_loop 0", "-stream_loop -1":
        looping = recipe.replace("-i ", f"{option} -i ")
        if (f"`{option}`" not in MANUAL.read_text() or
                _frames_of(looping.replace(" -s ", f" {limit} "), 144)
                != once * 2):
            raise Failure(f"{option} does not repeat it")


def _check_colors() -> None:
    """With the changes that the manual's text names."""
    for recipe in _recipes():
        for gray, rgb in (("-grayscale Brightness", ""), ("gray:-", "rgb:-"),
                          (", extractplanes=r+g+b, xmedian=percentile=1", ""),
                          ("-pix_fmt gray", "-pix_fmt rgb24")):
            recipe = recipe.replace(gray, rgb)
        if " x." in recipe:
            x, y = SQUARES[0]
            middle = ((y + 1) * 12 + x + 1) * 3
            pixel = _frames_of(recipe, 144 * 3)[0][middle:middle + 3]
            if pixel[0] < 250 or max(pixel[1:]) > 5:
                raise Failure(f"{recipe}\nturns red into {list(pixel)}")


def _check_recipe(recipe: str, width: int, height: int, folder: Path) -> None:
    frames = _frames_of(recipe.replace("12x12", f"{width}x{height}"),
                        width * height)
    arguments = (FOLDER / "arguments").read_text()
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


def _words(recipe: str) -> list[str]:
    return recipe.replace("\\\n", " ").split()


def _check_examples(*command: Arg) -> None:
    examples = re.findall(r"^ *((?:ffmpeg|convert) [^|]*\| etekctl play.*)",
                          run(*command), re.MULTILINE)
    tested = list(map(_words, _recipes()))
    if not examples or any(_words(example) not in tested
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
    _draw_samples(12, 12)
    tally.check("the manual's recipes for a loop", _check_loops)
    tally.check("the manual's recipes for a colour panel", _check_colors)
    _add_files(FOR_GUEST / "samples")
    _add_odd_files(FOR_GUEST / "odd-samples")
    tally.check("the man page's recipes are the manual's", partial(
        _check_examples, "groff", "-man", "-Tascii", "-P-cbou",
        ROOT / "tools/etekctl/etekctl.1"))
    tally.check("so is that of play --help",
                partial(_check_examples, PROGRAM, "play", "--help"))
