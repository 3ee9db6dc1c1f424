# SPDX-License-Identifier: GPL-2.0-only
"""Tests that limits survive etekctl map, for random overlays and answers.

One boot measures the cells and maps them, and a second measures them under the
resulting overlays.
"""

import base64
import functools
import random
import re
from dataclasses import dataclass, field

import pytest

from board import suites
from board.host import BUILD, THOROUGH, fresh

from ..checks import checks, judge
from .guest_files import MORE_KERNELS
from .program import HERE

pytestmark = pytest.mark.more_kernels(thorough=MORE_KERNELS)

SEEDS = range(60 if THOROUGH else 16)
ONE = "#address-cells = <1>; #size-cells = <0>;"
TWO = "#address-cells = <2>; #size-cells = <0>;"
LED_EXTRAS = ['linux,default-trigger = "none";', "retain-state-shutdown;",
              'default-state = "off";', 'label = "old";']


@dataclass
class Case:
    name: str
    body: str  # of the chip's node
    answers: list[str]
    chip: str = "et6144"
    addresses: tuple[str, ...] = ("0x32",)
    losses: list[str] = field(default_factory=list)  # which map must name

    def overlay(self) -> str:
        return f"""/dts-v1/; /plugin/;
            &i2c1 {{ {ONE} i2c-sda-hold-time-ns = <300>; led-controller@32 {{
                compatible = "etekmicro,{self.chip}";
                reg = <{' '.join(self.addresses)}>; {self.body} }}; }};"""


def _led(cell: tuple[int, int], body: str, kind: str = "led") -> str:
    grid, line = cell
    return f"{kind}@{grid:x},{line:x} {{ reg = <{grid} {line}>; {body} }};"


class Dice(random.Random):
    def maybe(self, text: str, chance: float = 0.3) -> str:
        return text if self.random() < chance else ""

    def limits(self, least_microamp: int) -> str:
        return (self.maybe("led-max-microamp = "
                           f"<{self.randint(least_microamp, 50000)}>;") +
                self.maybe("etekmicro,total-max-microamp = "
                           f"<{self.randint(3000, 300000)}>;"))

    def cap(self) -> str:
        return self.maybe(f"max-brightness = <{self.randint(1, 254)}>;", 0.7)

    def view(self, name: str, body: str) -> str:
        return self.maybe(f"{name} {{ {self.limits(5000)} {body} }};", 0.7)

    def answers(self) -> list[str]:
        kind, names = self.choice([
            ("0", ["power", "usb", "red", "green", "blue"]),
            ("1", ["1a", "1b", "1g", "1p", "colon"]),
            ("matrix 3x1", ["1 1", "3 1", "usb"])])
        said = self.sample(names + ["no"] * 3, self.randint(1, 6))
        # An answer that does not fit its question is passed over. After a
        # "no", map may ask about groups of cells, where "done" does not fit.
        # Each "yes" halves the group, so 8 bring 144 cells down to one, and
        # the other pairs end the cells and confirm the file.
        return [kind, "no", *said, *["done", "yes"] * 12]


def _random_case(seed: int) -> Case:
    dice = Dice(seed)
    grids = dice.choice([1, 2, 6])
    addresses = dice.choice([("0x32",), ("0x32", "0x33")])
    # The first cells are those that get answers.
    cells = [divmod(index, 12) for index in dice.sample(range(7), 4) +
             dice.sample(range(7, 12 * grids * len(addresses)), 3)]
    dice.shuffle(cells)

    extra = dice.choice(LED_EXTRAS)
    channels = "".join(_led(cell, f"color = <{color}>; {dice.cap()}")
                       for color, cell in enumerate(cells[:3], 1))
    leds = (_led(cells[0], f"{TWO} color = <9>; {dice.cap()} {channels}",
                 "multi-led") +
            _led(cells[3], extra + dice.cap()) +
            "".join(_led(cell, dice.maybe(TWO) + dice.cap())
                    for cell in cells[4:]))
    digit = (f"digit@0 {{ reg = <0>; {dice.limits(5000)}"
             "segments = <0 5 0 6 0 7 0 8 0 9 0 10 0 11>; };")
    # Any current that the chip's own node gives allows these.
    brightness = dice.maybe("max-brightness = <8>; default-brightness = <7>;")
    body = (f"etekmicro,num-grids = <{grids}>; vdd-supply = <&vdd>;"
            f"{brightness} {dice.limits(20000)} other {{ }};"
            f"leds {{ {TWO} {dice.limits(5000)} {leds} }};" +
            dice.view("digits", ONE + digit) +
            dice.view("pixels", "etekmicro,width = <1>;"
                      "etekmicro,cells = <0 0>;"))
    name = f"random-{seed}"
    return Case(name, body, dice.answers(),
                dice.choice(["et6142", "et6143", "et6144"]), addresses,
                [f"{re.split('[ ;]', extra)[0]} in leds/led@",
                 "the node other", f"/socket-{name}/vdd"])


CASES = [
    Case("all-in-views", f"""
        pixels {{ led-max-microamp = <12500>; etekmicro,width = <1>;
            etekmicro,total-max-microamp = <20000>; etekmicro,cells = <0 0>;
        }};
        leds {{ {TWO} {_led((3, 3), "max-brightness = <20>;")} }};""",
         ["0", "power", "done", "yes"]),
    # The driver passes over these, so they must not lift the default.
    Case("not-in-force", """rotation = <0>;
        pixels { status = "disabled"; etekmicro,total-max-microamp = <300000>;
        }; other { etekmicro,total-max-microamp = <300000>; };""",
         ["0", "done", "yes"],
         losses=["pixels, which is disabled", "the node other", "rotation"]),
    *map(_random_case, SEEDS),
]
OLD, NEW = (suites.Suite(HERE / "limits.sh", label=label, variables={
    "CASES": " ".join(case.name for case in CASES)})
    for label in ("old", "new"))


def handed_over(console, kind, case):
    found = re.search(rf"^{kind} {case.name} (.*)", console.text, re.MULTILINE)
    return found[1] if found else ""


def decoded(console, kind, case):
    return base64.b64decode(handed_over(console, kind, case)).decode()


@functools.cache
def boot(kernel, suite):
    folder, overlays = fresh(BUILD / "etekctl" / suite.name), {}
    for case in CASES:
        files = fresh(folder / "root/limits" / case.name)
        (files / "chips").write_text(" ".join([case.chip, *case.addresses]))
        if suite is OLD:
            (files / "answers").write_text("\n".join([*case.answers, ""]))
        source = (case.overlay() if suite is OLD
                  else decoded(boot(kernel, OLD), "wrote", case))
        assert source, f"map did not end for {case.name}"
        overlays[case.name] = folder / f"{case.name}.dtso"
        overlays[case.name].write_text(source)
    return suites.boot(kernel, suite, [folder / "root"], overlays)


@pytest.mark.parametrize("check", checks(OLD))
def test_the_old_overlay(kernel, check):
    judge(boot(kernel, OLD), OLD, check)


@pytest.mark.parametrize("check", checks(NEW))
def test_the_new_overlay(kernel, check):
    judge(boot(kernel, NEW), NEW, check)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_each_cell_draws_what_it_did_and_losses_are_named(kernel, case):
    old, new = boot(kernel, OLD), boot(kernel, NEW)
    before, after = (list(map(int, handed_over(one, "currents", case).split()))
                     for one in (old, new))
    assert any(before)
    assert after == before

    ending = decoded(old, "said", case).rpartition("\nWrote ")[2]
    for loss in case.losses:
        assert loss in ending
    assert "i2c-sda-hold-time-ns = <300>" in decoded(old, "wrote", case)
