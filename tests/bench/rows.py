# SPDX-License-Identifier: GPL-2.0-only
"""The rows of the benchmark: a guest's figures, against their targets."""

from typing import Callable, NamedTuple, Optional


class Row(NamedTuple):
    work: str
    # Takes the guest's figures, by name.
    ours: Callable[[dict], float]
    target: Optional[float]
    unit: str = ""
    # What the bus or the chip alone needs.
    limit: str = ""

    def is_met(self, figures):
        return self.ours(figures) <= self.target


def figure(name, divisor=1):
    return lambda figures: figures[name] / divisor


def figures_of(console):
    assert not console.fault, console.fault
    lines = [line.split(" - ") for line in console.lines
             if line.startswith("figure - ")]
    return {name: int(value) for _, name, value in lines}


def table(kernel, rows, figures):
    yield (f"Emulated: Linux {kernel.release} ({kernel.name}), at 1 ns an "
           "instruction, I2C at 400 kHz\n")
    yield f"{'Work':38}{'Ours':>8}{'Target':>7}{'Limit':>6}"
    for row in rows:
        target, verdict = "", ""
        if row.target is not None:
            target = f"{row.target:g}"
            verdict = "met" if row.is_met(figures) else "MISSED"
        yield (f"{row.work:38}{round(row.ours(figures), 2):8g}{target:>7}"
               f"{row.limit:>6} {row.unit:7}{verdict}").rstrip()
