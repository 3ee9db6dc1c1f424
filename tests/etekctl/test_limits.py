# SPDX-License-Identifier: GPL-2.0-only
"""Tests that limits survive etekctl map, for random overlays and answers.

One boot measures the cells and maps them, and a second measures them under the
resulting overlays.
"""

import base64
import random
import re
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from board import kernels, suites
from board.host import BUILD, THOROUGH, Failure, fresh
from board.tally import Tally

SUITE = suites.TESTS / "etekctl/limits.sh"
FOLDER = BUILD / "etekctl/limits"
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
        # An answer that does not fit its question is passed over.
        return [kind, "no", *said, *["done", "yes"] * 3]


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


def _boot(kernel: kernels.Kernel, root: Path, tally: Tally,
          sources: dict[str, str], maps: bool) -> dict[tuple[str, str], str]:
    """Returns what the guest handed over, by its kind and the case's name."""
    overlays = {}
    for case in CASES:
        folder = fresh(root / "limits" / case.name)
        (folder / "chips").write_text(" ".join([case.chip, *case.addresses]))
        if maps:
            (folder / "answers").write_text("\n".join([*case.answers, ""]))
        overlays[case.name] = FOLDER / f"{case.name}-{int(maps)}.dtso"
        overlays[case.name].write_text(sources[case.name])

    suites.run_all(kernel, root, [SUITE], tally, overlays)
    console = suites.console_log(kernel, SUITE).read_text()
    return {(kind, name): value for kind, name, value in re.findall(
        r"^(currents|said|wrote) (\S+) (.*)", console, re.MULTILINE)}


def _text(results: dict[tuple[str, str], str], kind: str, case: Case) -> str:
    if (kind, case.name) not in results:
        raise Failure(f"map did not end for {case.name}")
    return base64.b64decode(results[kind, case.name]).decode()


def _judge(case: Case, old: dict[tuple[str, str], str],
           new: dict[tuple[str, str], str]) -> None:
    before, after = ([int(word) for word in
                      results.get(("currents", case.name), "").split()]
                     for results in (old, new))
    if not any(before) or len(after) != len(before):
        raise Failure("the cells were not measured")
    if after != before:
        raise Failure(f"the cells drew {before}\nand now draw {after}")

    ending = _text(old, "said", case).rpartition("\nWrote ")[2]
    for loss in case.losses:
        if loss not in ending:
            raise Failure(f"'{loss}' is not named in:\n{ending}")
    if "i2c-sda-hold-time-ns = <300>" not in _text(old, "wrote", case):
        raise Failure("the timing of the bus is lost")


def check(kernel: kernels.Kernel, root: Path, tally: Tally) -> None:
    fresh(FOLDER)
    old = _boot(kernel, root, tally,
                {case.name: case.overlay() for case in CASES}, maps=True)
    new = _boot(kernel, root, tally,
                {case.name: _text(old, "wrote", case) for case in CASES},
                maps=False)
    for case in CASES:
        tally.check(f"{kernel.name} map {case.name}: each cell draws what it "
                    "did, and what is left out is named",
                    partial(_judge, case, old, new))
