# SPDX-License-Identifier: GPL-2.0-only
"""What etek-overlay says of the panel that an overlay describes."""

import shlex
from functools import partial

from board.host import THOROUGH, Failure
from board.tally import Tally

from .own_overlays import HELPERS
from .sandbox import DATA, Sandbox

PINS = "dio-gpios = <&gpio 2 0>; stb-gpios = <&gpio 3 1>;"


def _wired(more: str = "", clock: str = "clk-gpios = <&gpio 1 0>;",
           chip: str = "etekmicro,et6218r") -> str:
    return (f'&{{/}} {{ chip {{ compatible = "{chip}"; '
            f'{clock} {PINS} {more} }}; }};')


def _on_i2c(more: str = "", bus: str = 'status = "okay";', reg: int = 0x32,
            chip: str = "etekmicro,et6142") -> str:
    return (f'&i2c1 {{ {bus} chip@32 {{ compatible = "{chip}"; '
            f'reg = <{reg}>; {more} }}; }};')


TAKEN = _wired(clock="clk-gpios = <&pio 2 12 0>;")
# An overlay, and what must be said of it. The likeliest come first.
REFUSED = [
    (_wired(chip="etekmicro,et6218"), "Is etekmicro,et6218r meant?"),
    (_wired(clock="clck-gpios = <&gpio 1 0>;"), "clck-gpios. Is clk-gpios"),
    (_wired(clock="clk-gpios = <&pio 70 0>;"), "3 cells after /soc/banked"),
    (_on_i2c(bus=""), "below /soc/i2c, which is disabled"),
    (_wired(clock="clk-gpios = <&i2c1 1 0>;"), "no GPIO controller"),
    (_wired(clock="clk-gpios = <&gpio 2 0>;"), "</soc/pins 2> in both"),
    ('&{/} { off: off { #gpio-cells = <2>; status = "disabled"; }; };'
     + _wired(clock="clk-gpios = <&off 1 0>;"), "/off, which is disabled"),
    (_wired("digits { digit@0 { reg = <0>; }; };"), "digit@0 lacks segments"),
    (_on_i2c(reg=0x34), "reg 0x34, which must be one of: 0x32 0x33"),
    (_on_i2c("etekmicro,num-grids = <7>;"), "must be at most 6"),
    (_on_i2c("led-max-microamp = <20>;"), "must be at least 11250"),
    (_on_i2c('etekmicro,grid-blanking = "on";'), "one of: off weak strong"),
    (_on_i2c(bus="").replace("&i2c1", "&{/}"), "on no bus"),
]
WARNED = [
    (TAKEN, "pins 2 12> in clk-gpios, but so has /spi in cs-gpios"),
    (_wired() + "&gpio { hog { gpio-hog; gpios = <3 0>; }; };", "pins/hog"),
    (_wired(clock="clk-gpio = <&gpio 1 0>;"), "Is clk-gpios meant?"),
    (_wired("etekmicro,pwm-clock-hz = <1>;"), "means nothing there"),
    (_wired("linux,code = <1>;"), "does not belong"),
    (_wired("digit { };"), "Is digits meant?"),
    (_on_i2c(chip="etek,et6142"), "Is etekmicro,et6142 meant?"),
    (_on_i2c(chip="etekmicro,et7304"), "has no driver"),
    (_on_i2c(chip="etekmicro,et1616"), "lacks spi-max-frequency"),
    (_on_i2c() + "&i2c1 { rtc@32 { reg = <0x32>; }; };", "same reg as"),
]
BOARD = "bare_board; armbian -@"


def _sh(box: Sandbox, script: str) -> str:
    return box.sh(f"{HELPERS}\n{script}")


def _refused(box: Sandbox, source: str, text: str) -> None:
    _sh(box, f"""
        overlay panel.dtso {shlex.quote(source)}
        refuses {shlex.quote(text)} panel.dtso""")


def _said(box: Sandbox, script: str) -> list[str]:
    return [line for line in _sh(box, script).splitlines()
            if line.startswith("etek-overlay:")]


def _warned(box: Sandbox, source: str, text: str, before: str = "") -> None:
    """With no text, nothing must be said."""
    said = _said(box, f"""{before}
        overlay panel.dtso {shlex.quote(source)}
        etek-overlay panel.dtso""")
    if len(said) != bool(text) or text not in "".join(said):
        raise Failure(f"expected '{text}', got {said}")


def _running_with(source: str) -> str:
    return f"""{BOARD}
        overlay earlier.dtso {shlex.quote(source)}
        dtc -q -@ -o earlier.dtbo earlier.dtso
        boot_with booted.dtb earlier.dtbo"""


def _follows_the_schemas(box: Sandbox) -> None:
    _sh(box, f"""
        {BOARD}
        schema={DATA}/etek-overlay/etekmicro,et6144.yaml
        sed -i.kept 's/- etekmicro,et6142/- etekmicro,et6145/' $schema
        trap 'mv $schema.kept $schema' EXIT
        overlay panel.dtso {shlex.quote(_on_i2c())}
        refuses 'unknown compatible' panel.dtso
        sed -i s/et6142/et6145/ panel.dtso
        says user_overlays=panel panel.dtso""")


def check(box: Sandbox, tally: Tally) -> None:
    _sh(box, BOARD)
    for source, text in REFUSED if THOROUGH else REFUSED[:4]:
        tally.check(f"etek-overlay refuses: {text}",
                    partial(_refused, box, source, text))
    for source, text in WARNED if THOROUGH else WARNED[:1]:
        tally.check(f"etek-overlay warns: {text}",
                    partial(_warned, box, source, text))
    for name, source, text, before in (
            ("pins that the overlay frees",
             TAKEN + '&{/spi} { status = "disabled"; };', "", BOARD),
            ("pins of the panel that it replaces", _wired(), "",
             _running_with(_wired().replace("chip {", "earlier {"))),
            ("pins of another overlay", _wired(), "/fan in gpios",
             _running_with("&{/} { fan { gpios = <&gpio 1 0>; }; };")),
            ("a bus that another overlay enables", _on_i2c(bus=""), "unless",
             _running_with('&i2c1 { status = "okay"; };'))):
        tally.check(f"etek-overlay allows for {name}",
                    partial(_warned, box, source, text, before))
    tally.check("etek-overlay checks a merged tree too", partial(_sh, box, f"""
        {_running_with(_wired())}
        overlay panel.dtso {shlex.quote(_wired(clock=""))}
        refuses 'lacks clk-gpios' panel.dtso
        refuses 'lacks clk-gpios' --merge panel.dtso"""))
    tally.check("etek-overlay takes its lists from the schemas",
                partial(_follows_the_schemas, box))
