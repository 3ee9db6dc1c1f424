# SPDX-License-Identifier: GPL-2.0-only
"""Tests make demo, both with its output in a pipe and at a terminal."""

import re
import shlex
import subprocess
import time

import pytest

from board.demo.__main__ import overlays
from board.host import ROOT, run

PATIENCE_SECONDS = 240
CLOCK = ["  # ###   ### # #",
         "  #   # o   # # #",
         "  # ###   ### ###",
         "  # #   o   #   #",
         "  # ###   ###   #"]
WASHER = ["  _   _  _      _",
          "| _|  _||_  |_|| |",
          "| _|:|_  _|   ||_|"]


def _part(view: list[str], top: int, left: int, rows: int,
          columns: int) -> str:
    return "\n".join(row[left:left + columns].rstrip()
                     for row in view[top:top + rows])


def _scrolled(before: str, after: str) -> bool:
    """Whether a matrix of 16 shows the same lit shapes further left."""
    rows = [(old[::2], new[::2]) for old, new
            in zip(before.splitlines(), after.splitlines())]
    return any(all(old[step:] == new[:-step] for old, new in rows) and
               any("#" in old[step:] for old, _ in rows)
               for step in range(1, 14))


def test_the_tour(kernel):
    output = run("make", "demo", f"KERNELS={kernel.name}")
    print(output)
    assert f"Booting Linux {kernel.release}..." in output
    lines = output.splitlines()
    views = [lines[top:top + 14] for top, line in enumerate(lines)
             if line.startswith("matrix ")]
    assert [view[1][33] for view in views[:3]] == ["R", "G", "B"]

    first = views[0]
    # The ramp is over its chip's budget, so no cell of it is fully lit.
    assert set("-+*") <= set(_part(first, 11, 0, 3, 12))
    assert "#" in _part(first, 8, 64, 5, 12)
    assert "#" in _part(first, 1, 64, 5, 16)
    assert _part(first, 1, 43, 5, 18).splitlines() == CLOCK
    assert _part(first, 11, 13, 3, 19).splitlines() == WASHER

    assert len({_part(view, 8, 43, 5, 18) for view in views}) > 1, (
        "the digits do not scroll")
    matrices = [_part(view, 1, 0, 9, 32) for view in views]
    assert any(map(_scrolled, matrices, matrices[1:]))
    colors = {_part(view, 1, 33, 12, 8) for view in views[3:]}
    assert sum(set("RGB") < set(picture) for picture in colors) > 1
    assert re.search(r"KEY_ENTER\), value 1\n.*KEY_ENTER\), value 0", output)


class Terminal:
    def __init__(self, kernel, socket):
        self.socket = socket
        self.tmux("new-session", "-d", "-x", "80", "-y", "24",
                  f"make -C {shlex.quote(str(ROOT))} demo "
                  f"KERNELS={kernel.name}; echo left=$?; cat")

    def tmux(self, *arguments: str) -> str:
        return run("tmux", "-u", "-f", "/dev/null", "-S", self.socket,
                   *arguments)

    def wait_for(self, pattern: str) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not re.search(pattern,
                            screen := self.tmux("capture-pane", "-pe")):
            assert time.monotonic() < deadline, f"no {pattern} in:\n{screen}"
            time.sleep(0.2)

    def enter(self, command: str, answer: str) -> None:
        self.tmux("send-keys", command, "Enter")
        self.wait_for(answer)


@pytest.mark.needs("tmux")
def test_the_shell(kernel, tmp_path):
    terminal = Terminal(kernel, tmp_path / "tmux")
    try:
        terminal.wait_for(r"leds #")
        terminal.wait_for(r"38;2;255;48;32mplay")
        terminal.enter("etekctl -p front map", r"\? >")
        terminal.tmux("send-keys", "C-c")
        terminal.wait_for(r"leds # *\n*$")
        # The other pixels go dark, as they would share the budget.
        terminal.enter(
            "killall etekctl; sleep 1; head -c 144 /dev/zero > pixels/pixels; "
            "echo 255 > pixels:rgb:indicator-0/brightness; "
            "echo 0 99 255 > pixels:rgb:indicator-0/multi_intensity",
            "38;2;0;99;255m●")
        terminal.enter("i2cdump -f -y -r 0-3 0 0x32 b", "00: 01 18 64 1f")
        terminal.enter("etekctl check | grep -c 'All is well'",
                       rf"\n{len(overlays())}\n")
        terminal.enter("evtest /dev/input/keys &", "Testing")
        terminal.enter("press up", r"KEY_UP\), value 0")
        terminal.enter("exit", "left=0")
    finally:
        subprocess.call(["tmux", "-S", str(terminal.socket), "kill-server"])
