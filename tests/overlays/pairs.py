# SPDX-License-Identifier: GPL-2.0-only
"""Test cases for the bindings: pairs of a valid and a similar invalid tree.

The pairing shows that a tree is rejected for the intended reason.
"""

from pathlib import Path
from typing import Callable, NamedTuple

BOARD = """/dts-v1/;
/ {
    #address-cells = <1>; #size-cells = <0>;
    gpio: gpio { gpio-controller; #gpio-cells = <2>; };
    port: port { #trigger-source-cells = <0>; };
};
"""
_TWO_WIRES = "clk-gpios = <&gpio 1 0>; dio-gpios = <&gpio 2 0>;"
_SPI = "reg = <0>; spi-max-frequency = <1000000>;"


def _strobes(chips: int) -> str:
    lines = " ".join(f"&gpio {3 + chip} 1" for chip in range(chips))
    return f"stb-gpios = <{lines}>;"


def _panel(chip: str, wiring: str) -> str:
    return f'compatible = "etekmicro,{chip}"; {wiring}'


# What a pair's bodies are added to, by a name for the log.
PANELS = {
    **{chip: _panel(chip, "reg = <0x32>;")
       for chip in ("et6142", "et6143", "et6144")},
    **{chip: _panel(chip, _TWO_WIRES + _strobes(1))
       for chip in ("et1616", "et6218r")},
    **{f"{chips} et6218r": _panel("et6218r", _TWO_WIRES + _strobes(chips))
       for chips in (2, 3, 4)},
    "2 et6144": _panel("et6144", "reg = <0x32>, <0x33>;"),
    "spi et1616": _panel("et1616", _SPI),
    "spi et6218r": _panel("et6218r", _SPI + "spi-3wire;"),
}


class Pair(NamedTuple):
    panel: str
    word: str  # of the complaint
    good: str
    bad: str


def _digit(cells: int, grid: int = 0) -> str:
    segments = " ".join(f"{grid} {cell % 12}" for cell in range(cells))
    return ("digits { #address-cells = <1>; #size-cells = <0>; "
            f"digit@0 {{ reg = <0>; segments = <{segments}>; }}; }};")


def _field(body: str = "", cells: int = 7, grid: int = 0) -> str:
    return _digit(cells, grid).replace("digits {", f"digits-a {{ {body}")


def _leds(node: str) -> str:
    return f"leds {{ #address-cells = <2>; #size-cells = <0>; {node} }};"


def _multi_led(color: int, channel: str, body: str = "") -> str:
    return _leds(f"multi-led@0,0 {{ reg = <0 0>; color = <{color}>; "
                 f"#address-cells = <2>; #size-cells = <0>; {body} "
                 f"led@0,0 {{ reg = <0 0>; {channel} }}; }};")


def _chip(body: str) -> str:
    return body


def _led(body: str) -> str:
    return _leds(f"led@0,0 {{ reg = <0 0>; {body} }};")


def _rgb(body: str) -> str:
    return _multi_led(9, "color = <1>;", body)


def _channel(body: str) -> str:
    return _multi_led(9, f"color = <1>; {body}")


def _pixels(cells: str = "0 0", body: str = "etekmicro,width = <1>;") -> str:
    return f"pixels {{ {body} etekmicro,cells = <{cells}>; }};"


def _limit(panel: str, name: str, good: str, bad: str,
           within: Callable[[str], str] = _chip) -> Pair:
    return Pair(panel, name, within(f"{name} = {good};"),
                within(f"{name} = {bad};"))


def _refused(panel: str, good: str, extras: list[str],
             within: Callable[[str], str] = _chip) -> list[Pair]:
    """A valid body, and the same with each of the extra properties."""
    return [Pair(panel, extra.split()[0], within(good),
                 within(f"{good} {extra};")) for extra in extras]


def _with_keys(body: str) -> str:
    return f"linux,keymap = <1>; {body}"


def _keys(count: int) -> str:
    return f"<{' 1' * count}>"


_CHIPS = [
    _limit("et6144", "reg", "<0x33>", "<0x34>"),
    _limit("et6144", "etekmicro,num-grids", "<12>", "<13>"),
    _limit("et6143", "etekmicro,num-grids", "<10>", "<11>"),
    _limit("et6142", "etekmicro,num-grids", "<6>", "<7>"),
    _limit("et1616", "etekmicro,num-grids", "<4>", "<5>"),
    _limit("et6218r", "etekmicro,num-grids", "<5>", "<3>"),
    _limit("et6144", "led-max-microamp", "<11250>", "<11249>"),
    _limit("et6144", "led-max-microamp", "<50000>", "<50001>"),
    _limit("et6144", "etekmicro,pwm-clock-hz", "<8000000>", "<3000000>"),
    _limit("et6144", "etekmicro,line-feed-cycles", "<16>", "<6>"),
    _limit("et6144", "etekmicro,grid-blanking", '"off"', '"medium"'),
    _limit("et6144", "max-brightness", "<16>", "<0>"),
    _limit("et1616", "max-brightness", "<8>", "<9>"),
    _limit("et1616", "clock-frequency", "<1250000>", "<1250001>"),
    _limit("et6218r", "linux,keymap", "<0x602ff>", "<0x70001>"),
    _limit("et6218r", "linux,keymap", "<1 0x10002>", "<1 0x1000002>"),
    _limit("et6218r", "poll-interval", "<1>", "<0>", _with_keys),
    Pair("et6143", "pwm-clock-hz", "", "etekmicro,pwm-clock-hz = <2000000>;"),
    Pair("et1616", "linux,keymap", "", "linux,keymap = <1>;"),
    Pair("et1616", "dio-gpios", "", "/delete-property/ dio-gpios;"),
    Pair("et6144", "lable", 'label = "a";', 'lable = "a";'),
    Pair("et6144", "digit@0", _digit(7), _digit(6)),
    Pair("et6144", "digit@0", _digit(8), _digit(9)),
    Pair("et6144", "digit@0", _digit(14), _digit(13)),
    Pair("et6144", "digit@0", _digit(15), _digit(16)),
    Pair("et6144", "digit@0", _digit(7, grid=11), _digit(7, grid=12)),
    Pair("et6144", "led@0,c", _leds("led@0,b { reg = <0 11>; };"),
         _leds("led@0,c { reg = <0 12>; };")),
    Pair("et6144", "colour", _leds("led@0,0 { reg = <0 0>; color = <1>; };"),
         _leds("led@0,0 { reg = <0 0>; colour = <1>; };")),
    Pair("et6144", "led-max-microamp", _leds("led@0,0 { reg = <0 0>; };"),
         _leds("led@0,0 { reg = <0 0>; led-max-microamp = <20000>; };")),
    Pair("et6144", "color", _multi_led(9, "color = <1>;"), _multi_led(9, "")),
    Pair("et6144", "color", _multi_led(8, "color = <1>;"),
         _multi_led(1, "color = <1>;")),
    _limit("et6144", "reg", "<0x32>, <0x33>", "<0x32>, <0x32>"),
    _limit("et6144", "reg", "<0x33>, <0x32>", "<0x33>, <0x34>"),
    _limit("et6144", "reg", "<0x32>, <0x33>", "<0x32>, <0x33>, <0x32>"),
    Pair("et1616", "stb-gpios", _strobes(4), _strobes(5)),
    Pair("2 et6144", "digit@0", _digit(7, grid=23), _digit(7, grid=24)),
    Pair("2 et6144", "led@18,0", _leds("led@17,0 { reg = <23 0>; };"),
         _leds("led@18,0 { reg = <24 0>; };")),
    Pair("et6144", "led@c,0", _leds("led@b,0 { reg = <11 0>; };"),
         _leds("led@c,0 { reg = <12 0>; };")),
    *(Pair(panel, word, grids + place(last), grids + place(last + 1))
      for panel, grids, last in (
          ("et1616", "", 6), ("et6218r", "", 7),
          ("et6218r", "etekmicro,num-grids = <5>;", 6))
      for word, place in (
          ("segments", lambda n: _digit(7).replace("0 6>", f"0 {n}>")),
          ("cells", lambda n: _pixels(f"0 {n}")),
          ("reg", lambda n: _leds(f"led@0,{n} {{ reg = <0 {n}>; }};")))),
    _limit("et6142", "etekmicro,total-max-microamp", "<1000>", "<999>"),
    *_refused("et6218r", "", ["etekmicro,total-max-microamp = <1000>",
                              "led-max-microamp = <20000>"]),
]

_PICTURES = [
    Pair("et6144", "cells", _pixels("11 11"), _pixels("12 11")),
    Pair("2 et6144", "cells", _pixels("23 11"), _pixels("24 11")),
    Pair("2 et6144", "cells", _pixels("23 11"), _pixels("23 12")),
    Pair("et6144", "cells", _pixels("0xff 0xff"), _pixels("0xff 0")),
    Pair("et1616", "cells", _pixels("0 0 0 1"), _pixels("0 0 0")),
    Pair("et6144", "cells", _pixels("0 0 " * 1024), _pixels("0 0 " * 1025)),
    Pair("et6144", "cells", _pixels(), "pixels { etekmicro,width = <1>; };"),
    Pair("et6144", "width", _pixels(), _pixels(body="")),
    _limit("et6144", "etekmicro,width", "<1>", "<0>",
           lambda body: _pixels(body=body)),
    _limit("et6144", "etekmicro,channels", "<3>", "<2>",
           lambda body: _pixels("0 0 0 1 0 2",
                                f"etekmicro,width = <1>; {body}")),
    _limit("et6144", "rotation", "<270>", "<45>",
           lambda body: body + _pixels()),
    _limit("et1616", "rotation", "<180>", "<90>",
           lambda body: body + _digit(7)),
    _limit("et6144", "rotation", "<0>", "<270>",
           lambda body: body + _digit(7) + _pixels()),
    *_refused("et6144", "", ["rotation = <0>"]),
    _limit("et1616", "etekmicro,default-message", f'"{"8" * 1024}"',
           f'"{"8" * 1025}"', lambda body: body + _digit(7)),
    *_refused("et6144", "", ['etekmicro,default-message = "8"'],
              lambda body: body + _pixels()),
]

_ANY_LED = """label = "a"; max-brightness = <8>; default-brightness = <4>;
    linux,default-trigger = "pattern"; led-pattern = <8 100 0 100>;
    trigger-sources = <&port>; retain-state-shutdown; active-high;
    retain-state-suspended;"""
_NAMED_LED = f"""{_ANY_LED} function = "status"; function-enumerator = <1>;
    default-state = "on";"""
_NO_LED = ["active-low", "inactive-high-impedance", "panic-indicator",
           "led-sources = <0>", "flash-max-microamp = <1000>",
           "flash-max-timeout-us = <1000>"]
_CELL_ONLY = ['function = "status"', "function-enumerator = <1>",
              'default-state = "on"']
_INTENSITY = "default-intensity = <1>"
_CURRENT = "led-max-microamp = <20000>"

_LEDS = [
    *_refused("et6144", _ANY_LED, [*_CELL_ONLY, "color = <1>", _INTENSITY]),
    *_refused("et1616", _ANY_LED, [*_CELL_ONLY, "color = <1>", _INTENSITY]),
    *_refused("et6144", f"{_NAMED_LED} color = <1>;", [_INTENSITY], _led),
    *_refused("et6144", _NAMED_LED, [_INTENSITY, _CURRENT], _rgb),
    *_refused("et6144", f"{_INTENSITY}; max-brightness = <8>; active-high;",
              [*_CELL_ONLY, _CURRENT, 'label = "a"', "retain-state-shutdown",
               "default-brightness = <1>", "led-pattern = <1 1>",
               'linux,default-trigger = "timer"', "trigger-sources = <&port>"],
              _channel),
    # With no active-high, which alone would rule out active-low.
    *(pair for within in (_chip, _led, _rgb, _channel)
      for pair in _refused("et6144", "", _NO_LED, within)),
    *(_limit("et6144", "linux,default-trigger", '"heartbeat"', '"panic"',
             within) for within in (_chip, _led, _rgb)),
    *(_limit("et6144", "default-state", '"off"', '"keep"', within)
      for within in (_led, _rgb)),
    *(_limit(panel, name, f"<{most}>", f"<{most + 1}>", within)
      for panel, most in (("et6144", 255), ("et1616", 1))
      for name, within in (("max-brightness", _led),
                           ("max-brightness", _channel),
                           ("default-brightness", _rgb),
                           ("default-intensity", _channel))),
    _limit("et6144", "max-brightness", "<1>", "<0>", _channel),
]

_HOLE = "0xff 0xff"
_COVERS = "etekmicro,covers"

_FIELDS = [
    *(Pair(panel, "segments", row.replace("0 6>", f"{_HOLE}>"),
           row.replace("0 6>", "0xff 0>"))
      for panel in ("et6144", "et1616") for row in (_digit(7), _field())),
    Pair("et6144", "digit@0", _field(cells=8), _field(cells=9)),
    Pair("et6144", "segments", _field(grid=11), _field(grid=12)),
    Pair("et1616", "segments", _field(cells=7), _field(cells=8)),
    Pair("et6144", "digit@0", _field(), "digits-a { };"),
    *_refused("et6144", f"{_NAMED_LED} color = <1>;",
              [_CURRENT, _INTENSITY, _COVERS, "reg = <0>"], _field),
    _limit("et6144", "max-brightness", "<255>", "<256>", _field),
    _limit("et1616", "max-brightness", "<1>", "<2>", _field),
    _limit("et1616", "etekmicro,default-message", f'"{"8" * 1024}"',
           f'"{"8" * 1025}"', _field),
    _limit("et1616", "rotation", "<180>", "<90>",
           lambda body: body + _field()),
    *_refused("et6144", "", ['etekmicro,default-message = "8"'],
              lambda body: body + _field()),
    Pair("et6144", _COVERS, _led(f"{_COVERS};"), f"{_COVERS};"),
    Pair("et6144", _COVERS, _rgb(f"{_COVERS};"), _channel(f"{_COVERS};")),
    *_refused("et6144", "", ["retain-state-suspended"], _channel),
]

_KEY_SETTINGS = ["poll-interval = <10>", "debounce-delay-ms = <0>",
                 "autorepeat"]
_SET_KEYS = "".join(f"{setting};" for setting in _KEY_SETTINGS)

_KEYS = [
    *(pair for chips, panel in ((1, "et6218r"), (1, "spi et6218r"),
                                (2, "2 et6218r"), (3, "3 et6218r"),
                                (4, "4 et6218r"))
      for pair in (
          _limit(panel, "linux,keycodes", _keys(7 * chips),
                 _keys(7 * chips + 1)),
          _limit(panel, "linux,keymap", _keys(7 * chips),
                 _keys(7 * chips + 1)),
          _limit(panel, "linux,keymap", f"<{chips - 1 << 24 | 0x602ff}>",
                 f"<{chips << 24}>"))),
    _limit("4 et6218r", "linux,keymap", "<0x1060001>", "<0x1070001>"),
    _limit("et6218r", "linux,keycodes", "<0x2ff>", "<0x300>"),
    _limit("et6218r", "poll-interval", "<10000>", "<10001>", _with_keys),
    _limit("et6218r", "debounce-delay-ms", "<999>", "<1001>", _with_keys),
    *_refused("et1616", "", ["linux,keycodes = <1>"]),
    *_refused("et6218r", "", _KEY_SETTINGS),
    *_refused("et6218r", f"linux,keycodes = <1>; {_SET_KEYS}",
              ["keypad,num-rows = <1>", "keypad,num-columns = <7>",
               "linux,code = <1>", "linux,input-type = <1>",
               "power-off-time-sec = <1>", "reset-time-sec = <1>",
               "settling-time-us = <1>", "wakeup-source"]),
    *_refused("et6218r", f"linux,keymap = <1>; {_SET_KEYS}",
              ["linux,keycodes = <1>"]),
]

_ON_SPI = [
    _limit("spi et1616", "reg", "<1>", "<0>, <1>"),
    _limit("spi et1616", "spi-max-frequency", "<10000>", "<9999>"),
    Pair("spi et1616", "spi-max-frequency", "spi-max-frequency = <50000000>;",
         "/delete-property/ spi-max-frequency;"),
    *_refused("spi et1616", "spi-3wire; spi-lsb-first; spi-cpol; spi-cpha;",
              ["clk-gpios = <&gpio 1 0>", "dio-gpios = <&gpio 2 0>",
               "stb-gpios = <&gpio 3 1>", "clock-frequency = <100000>",
               "linux,keymap = <1>"]),
    # Keys without spi-3wire are allowed: some controllers cannot take it.
    Pair("spi et6218r", "linux,keymap",
         "linux,keymap = <1>; /delete-property/ spi-3wire;",
         "linux,keymap = <0x70001>;"),
    *_refused("et6218r", "", ["spi-max-frequency = <100000>", "spi-3wire",
                              "spi-lsb-first", "spi-cpol", "spi-cpha"]),
]

PAIRS = [*_CHIPS, *_PICTURES, *_LEDS, *_FIELDS, *_KEYS, *_ON_SPI]
NAMES = [f"{n} {pair.word} of {pair.panel}" for n, pair in enumerate(PAIRS, 1)]


def ask_about_pairs(ask: Callable[[Path, list[str]], list],
                    folder: Path) -> list[tuple]:
    """For each pair, what ask() says of its good body and of its bad one."""
    return list(zip(ask(folder, [pair.good for pair in PAIRS]),
                    ask(folder, [pair.bad for pair in PAIRS])))
