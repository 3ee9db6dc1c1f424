# SPDX-License-Identifier: GPL-2.0-only
"""follow.py: in the sandbox, edits files to the letter of the advice that is
on standard input.
"""

import re
import sys
from pathlib import Path
from typing import Iterator

LINE = r"\n\n    (.*)\n"
ADVICE = re.compile(
    rf"Add this line to (.*):{LINE}"
    rf"|In (.*), replace the line{LINE}\nwith{LINE}"
    rf"|Take this line out of (.*):{LINE}"
    r"|^    sudo ((?:cp|rm) .*)|Then run 'sudo (.*)'", re.MULTILINE)


def _read(place: str) -> tuple[Path, list[str]]:
    file = Path(re.findall(r"/[^, ]*", place)[0])
    return file, file.read_text("latin-1").splitlines()


def _write(file: Path, lines: list[str]) -> None:
    file.write_text("".join(f"{line}\n" for line in lines), "latin-1")


def _index(lines: list[str], wanted: str, start: int = 0) -> int:
    """A reader overlooks the indent."""
    found = [at for at, line in enumerate(lines)
             if at >= start and line.split() == wanted.split()]
    if not found:
        sys.exit(f"there is no line '{wanted}' in {lines}")
    return found[0]


def add(place: str, new: str) -> None:
    file, lines = _read(place)
    if below := re.search(r"right below the line '(.*)'", place):
        lines.insert(_index(lines, below[1]) + 1, new)
    else:
        lines += [*re.findall(r"below a new line (.*)", place), new]
    _write(file, lines)


def _replace(place: str, old: str, new: str) -> None:
    file, lines = _read(place)
    entry = re.search(r"\(entry (.*)\)", place)
    at = _index(lines, old, _index(lines, f"label {entry[1]}") if entry else 0)
    lines[at:at + 1] = [new] if new else []
    _write(file, lines)


def edit_files(advice: str) -> Iterator[str]:
    """Yields each command that is to be run between the edits."""
    for (add_to, added, change_in, old, new, take_from, taken, command,
         update) in ADVICE.findall(advice):
        if command or update:
            yield command or f"platform_script {update}"
        elif add_to:
            add(add_to, added)
        else:
            _replace(change_in + take_from, old + taken, new)


if __name__ == "__main__":
    if commands := list(edit_files(sys.stdin.read())):
        sys.exit(f"the advice has commands too: {commands}")
