# SPDX-License-Identifier: GPL-2.0-only
"""Runs the manual's recipes for etekctl play, on the host.

It saves the frames that they make, so that commands.sh can play them on the
emulated board.
"""

import re
from pathlib import Path

from board.host import BUILD, ROOT, fresh, once, run

NEEDS = ("ffmpeg", "fonts-dejavu-core", "imagemagick")
MANUAL = (ROOT / "Documentation/etekctl.md").read_text()
RECIPES = [block for block in re.findall(r"```sh\n(.*?)```", MANUAL, re.S)
           if "| etekctl play" in block]
# Each has as many cells as an ET6144.
SIZES = [(12, 12), (16, 9)]
SCALE = 8
# Where the sample pictures have a bright square, as (segment, grid).
SQUARES = [(1, 2), (7, 3), (4, 6)]
COLORS = ["red", "blue", "lime"]
# For how long the animation shows each picture.
HUNDREDTHS = 48
RECORDER = 'etekctl() { echo "$*" >arguments; cat >frames; }'
CASES = {f"{number}-{recipe.split()[0]}-{width}x{height}":
         (recipe.replace("12x12", f"{width}x{height}"), width, height)
         for width, height in SIZES
         for number, recipe in enumerate(RECIPES, 1)}


def _shell(script: str, folder: Path) -> None:
    """With Debian's own programs, whatever else the PATH has."""
    run("env", "PATH=/usr/bin:/bin", "bash", "-eo", "pipefail", "-c", script,
        cwd=folder)


def draw_samples(folder: Path, width: int, height: int) -> None:
    """What is transparent is white underneath, as many programs leave it."""
    pictures = [f"\\( xc:black -fill {color} -draw 'rectangle {x * SCALE},"
                f"{y * SCALE} {(x + 3) * SCALE - 1},{(y + 3) * SCALE - 1}' "
                "-transparent black -background white -alpha background \\)"
                for (x, y), color in zip(SQUARES, COLORS)]
    convert = (f"convert -size {width * SCALE}x{height * SCALE} "
               f"-delay {HUNDREDTHS} -dispose background")
    _shell(f"{convert} {pictures[0]} PNG32:x.png\n"
           f"{convert} {' '.join(pictures)} x.gif", folder)


def split(data: bytes, size: int) -> list[bytes]:
    return [data[start:start + size] for start in range(0, len(data), size)]


def frames_of(recipe: str, folder: Path, size: int) -> list[bytes]:
    """Also leaves the arguments of etekctl in the folder."""
    _shell(f"{RECORDER}\n{recipe}", folder)
    return split((folder / "frames").read_bytes(), size)


def _record(folder: Path, recipe: str, width: int, height: int) -> None:
    draw_samples(fresh(folder), width, height)
    frames = frames_of(recipe, folder, width * height)
    arguments = (folder / "arguments").read_text()
    gamma = re.search(r"--gamma (\S+)", arguments)
    for name, part in ("half", frames[:len(frames) // 2 + 1]), ("all", frames):
        (folder / name).write_bytes(b"".join(part))
        (folder / f"{name}.last").write_bytes(bytes(
            round(255 * (level / 255) ** float(gamma[1] if gamma else 1))
            for level in part[-1]))


def _add_files(samples: Path, folder: Path) -> None:
    """For play to refuse; each ends in the name that play gives its format."""
    stills = ("PNG32:%s.PNG pgm:%s.PNM pbm:%s-1.PNM pam:%s.PAM jpg:%s.JPEG "
              "bmp:%s.BMP webp:%s.WebP tif:%s.TIFF xpm:%s.XPM xbm:%s.XBM"
              ).replace("%s", f"{fresh(folder)}/x")
    videos = ("-f avi %s.AVI -f mp4 %s.MP4 -f matroska %s.Matroska -pix_fmt "
              "gray -f yuv4mpegpipe %s.Y4M -r 25 -f mpeg %s.MPEG -f flv "
              "%s.FLV -s 16x16 -f ogg %s.Ogg").replace("%s", f"{folder}/x")
    (folder / "x.SVG").write_text('<svg xmlns="http://www.w3.org/2000/svg"/>')
    _shell(f"convert x.png -write {' -write '.join(stills.split())} null:\n"
           f"cp x.gif {folder}/x.GIF\nffmpeg -v error -i x.gif {videos}",
           samples)


def _add_odd_files(samples: Path, folder: Path) -> None:
    """Their first bytes could be a raw picture's, so only their size tells."""
    _shell(f"convert x.png -write {fresh(folder)}/x.ico {folder}/x.tga\n"
           f"ffmpeg -v error -i x.gif -r 25 {folder}/x.ts", samples)


def for_guest() -> Path:
    def fill(root: Path) -> None:
        samples = fresh(root) / "pictures"
        for name, case in CASES.items():
            _record(root / "recipes" / name, *case)
        draw_samples(fresh(samples), 12, 12)
        _add_files(samples, root / "samples")
        _add_odd_files(samples, root / "odd-samples")

    return once(BUILD / "etekctl/recipes", fill)
