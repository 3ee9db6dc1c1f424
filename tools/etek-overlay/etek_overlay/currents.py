# SPDX-License-Identifier: GPL-2.0-only
"""Warns of an ET614x's settings that could overheat the chip or its LEDs."""

from .findings import Findings
from .panel import GRIDS, Panel
from .parts import Part, Role
from .values import Schema

BUDGET = "etekmicro,total-max-microamp"
CURRENT = "led-max-microamp"
# 17.5 mA, at which the driver stops if there is one grid and no limit.
ONE_GRID_BRIGHTNESS = 6


def _holders(panel: Panel, name: str) -> list[Part]:
    """The nodes that have this limit, and in which the driver obeys it."""
    roles = Role.CHIP, Role.DIGITS, Role.DIGIT, Role.PIXELS, Role.LEDS
    return [part for part in panel.chip.all(*roles) if part.node.cells(name)]


def _check_budget(panel: Panel, best: int, findings: Findings) -> None:
    budgets = [part.node.cells(BUDGET)[0] for part in _holders(panel, BUDGET)]
    if budgets and min(budgets) > best:
        findings.warn(
            panel.chip.node, BUDGET, f"has a budget of {min(budgets)} in "
            f"{BUDGET}, but no package of this chip takes more than {best}. "
            "A bright picture can overheat it.")


def _check_one_grid(panel: Panel, findings: Findings) -> None:
    chip = panel.chip
    if chip.number(GRIDS) != 1 or _holders(panel, CURRENT):
        return
    for name in ("max-brightness", "default-brightness"):
        if (chip.number(name) or 0) > ONE_GRID_BRIGHTNESS:
            findings.warn(
                chip.node, name, f"has {chip.show(name)}, which the driver "
                f"lowers to {ONE_GRID_BRIGHTNESS}: with one grid, more needs "
                f"{CURRENT}")


def check(panel: Panel, compatible: str, binding: Schema,
          findings: Findings) -> None:
    best = binding["$defs"][f"{compatible.partition(',')[2]}-best-budget"]
    _check_budget(panel, best["maximum"], findings)
    _check_one_grid(panel, findings)
