# SPDX-License-Identifier: GPL-2.0-only
"""Tests etek-overlay's errors and warnings, on real boards' device trees.

tests/overlays/judges.py tests that its decisions agree with the driver.
"""

import shlex
from typing import NamedTuple

import pytest

from ..overlays.boards import ARMBIAN_BOARDS, PI, RADXA
from .sandbox import DATA
from .setups import HELPERS, on_board, stay_on_board

ORANGE_PI = ARMBIAN_BOARDS["orangepi-zero3"]
PI_SPI = "&{/soc/spi@7e204000}"
CELLS = "#address-cells = <1>; #size-cells = <0>;"
CHANNELS_16 = "#address-cells = <2>; #size-cells = <0>;" + "".join(
    f"led@{n // 8},{n % 8} {{ reg = <{n // 8} {n % 8}>; color = <1>; }};"
    for n in range(16))


class Case(NamedTuple):
    """A copy of a shipped source with one change, and what must be said."""
    text: str
    source: str
    change: str = ""  # for sed
    more: str = ""  # lines at its end
    board: str = PI


def _with(text: str, source: str, properties: str) -> Case:
    return Case(text, source, more=f"&panel {{ {properties} }};")


def _on_spi(text: str, more: str) -> Case:
    """The kernel's tree for a Raspberry Pi has no label spi0."""
    return Case(text, "et6218r-spi", f"s,&spi0,\\{PI_SPI},", more)


def _on_expander(text: str, properties: str, line: int) -> Case:
    return Case(text, "et1616", f"s/&gpio 17/\\&expander {line}/",
                "&{/} { expander: expander { #gpio-cells = <2>; "
                f"{properties} }}; }};")


def _leds(nodes: str) -> str:
    return f"leds {{ #address-cells = <2>; #size-cells = <0>; {nodes} }};"


MICROAMP = "which must be one number between < and >: 11250 to 50000"
REFUSED = [
    _with("has reg = <8 2 8 3>, which must be one cell, as <GRID SEGMENT>",
          "et6144", _leds("led@8,2 { reg = <8 2>, <8 3>; };")),
    _with("which must be at most 1024 bytes long", "et1616",
          f'etekmicro,default-message = "{"8" * 1025}";'),
    Case("covers too. A cell may have only one cover", "et6142-washer",
         "s/reg = <5 8>/reg = <5 0>/"),
    # No chip of ours comes of it.
    Case("/led-controller-et6218r stands at the overlay's own root",
         "et6218r", "s,^&{/},/,", '&i2c1 { status = "okay"; };'),
    Case("has the unknown compatable. Is compatible meant?", "et6144",
         r's/compatible = "etek/compatable = "etek/'),
    Case('compatible "etekmicro-et6144". Is "etekmicro,et6144" meant?',
         "et6144", "s/etekmicro,et/etekmicro-et/"),
    Case('Is "etekmicro,et6218r" meant?', "et6218r", 's/,et6218r"/,et6218"/'),
    Case('@32 lacks compatible, which must be "etekmicro,et1616", ', "et6144",
         '/compatible = "etek/d'),
    _with('has compatible = <1>, which must be "etekmicro,et1616", ', "et6144",
          "compatible = <1>;"),
    _with('has status = "enabled", which switches it off. It must be "okay"',
          "et6144", 'status = "enabled";'),
    _with("is disabled, so the overlay gives no panel", "et6144",
          'status = "disabled";'),
    # The probe must fail.
    Case('is on an SPI controller, but with compatible "etekmicro,et6144" it '
         "must be on an I2C bus", "et6144", f"s,^&i2c1,\\{PI_SPI},"),
    Case("is on an I2C bus, but", "et1616", "s,^&{/},\\&i2c1,"),
    Case("it needs reg = <CHIP SELECT>", "et1616", f"s,^&{{/}},\\{PI_SPI},"),
    Case("is on no bus", "et6144", "s,^&i2c1,\\&{/},"),
    _with(f'has led-max-microamp = "20000", {MICROAMP}', "et6144",
          'led-max-microamp = "20000";'),
    _with(f"has led-max-microamp without a value, {MICROAMP}", "et6144",
          "led-max-microamp;"),
    _with("has reg = <0x32 0x34>, which must be 0x32 or 0x33, or <0x32 0x33>",
          "et6144", "reg = <0x32>, <0x34>;"),
    _with("has etekmicro,num-grids = <7>, which must be 1 to 6", "et6142",
          "etekmicro,num-grids = <7>;"),
    _with('grid-blanking = "on", which must be "off", "weak" or "strong"',
          "et6144", 'etekmicro,grid-blanking = "on";'),
    _with("max-brightness = <20>, which must be 1 to 16 with this led-max",
          "et6144", "max-brightness = <20>;"),
    _with("which must be a string of 1 to 63 bytes", "et6144", "label = <0>;"),
    Case("in clk-gpios, but /soc/gpio@7e200000 has lines 0 to 57. Use the "
         "controller's own number, not that of /sys/class/gpio.", "et1616",
         "s/&gpio 17/\\&gpio 534/"),
    Case("lacks clk-gpios, which must be like <&CONTROLLER LINE FLAGS>",
         "et1616", "s/clk-gpios =/clck-gpios =/"),
    Case("but that is no GPIO controller", "et1616", "s/&gpio 17/\\&i2c1 17/"),
    Case("in both clk-gpios and dio-gpios", "et1616", "s/gpio 17/gpio 27/"),
    _with("whose flags may hold only one GPIO_PULL_ setting", "et1616",
          "dio-gpios = <&gpio 27 (GPIO_PULL_UP | GPIO_PULL_DOWN)>;"),
    Case("has clk-gpios on /soc/gpio@7e200000, which is disabled", "et1616",
         more='&gpio { status = "off"; };'),
    _with("in vdd-supply, which must name a regulator", "et1616",
          "vdd-supply = <&gpio>;"),
    Case("digit@0 lacks segments", "et6218r-clock", "/segments = <0 0>/d"),
    Case("has the cell <4 0> in segments, which must be within grids 0 to 3 "
         "and segments 0 to 7", "et6218r-clock", "s/<3 0>/<4 0>/"),
    Case("which must be 7, 8, 14 or 15 pairs", "et6218r-clock", "s/<3 0>,//"),
    Case("but reg must number the digits 0 to 3, each once", "et6218r-clock",
         "s/reg = <3>/reg = <4>/"),
    Case("the digits must all have 7, or all 14", "et6218r-clock",
         r"s/segments = \(<3 0>.*\);/segments = \1, \1;/"),
    Case("must be whole rows of 23 pairs", "et6144-24x12", "s/<24>/<23>/"),
    Case("chip 0, column 0 to 6, code 0 to 767", "et6218r-front-panel",
         "s/(0, 6,/(0, 7,/"),
    _with("needs a node led@GRID,SEGMENT for each channel", "et6144",
          _leds("multi-led@0,0 { reg = <0 0>; color = <9>; };")),
    _with("has 16 channels, but may have at most 15", "et6144", _leds(
        f"multi-led@0,0 {{ reg = <0 0>; color = <8>; {CHANNELS_16} }};")),
    _with("which no folder can be called", "et6144", 'label = "..";'),
    _with("gets a name of 67 bytes, with the panel's label, but an LED's name "
          "has room for 63", "et6144", f'label = "{"x" * 53}";' + _leds(
              'led@0,0 { reg = <0 0>; color = <2>; function = "status"; };'
              'led@0,1 { reg = <0 1>; color = <2>; function = "standby"; };'
          )),
    _with("default-brightness = <5>, which must be 0 to 4, up to max-bright",
          "et1616", "max-brightness = <4>; default-brightness = <5>;"),
    _with("which must be like <&CONTROLLER LINE FLAGS>", "et1616",
          "clk-gpios = <0>;"),
    _with("has dio-gpios, which must be like <&CONTROLLER", "et1616",
          "dio-gpios = <9999 27 0>;"),
    _with("twice in stb-gpios", "et1616",
          "stb-gpios = <&gpio 22 1>, <&gpio 22 1>;"),
    _on_expander("but /expander has no such line", "gpio-controller;", 600),
    _on_expander("names no pin in the gpio-map of /expander",
                 "gpio-map = <1 0 &gpio 17 0>;", 2),
    _on_spi("has reg = <1>, which must be 0: a chip select of",
            f"{PI_SPI} {{ num-cs = <1>; }}; &panel {{ reg = <1>; }};"),
    Case("and 3 more", "et1616", "/clk-gpios =/d",
         "&panel { " + "".join(f"x{n}; " for n in range(14)) + "};"),
    Case('has pinctrl-0 = "&i2c3m0_xfer", which must name groups of pins',
         "armbian/et6144-radxa-zero3", 's/<\\(&i2c3m0_xfer\\)>/"\\1"/',
         board=RADXA),
    Case("needs 3 cells after /soc/pinctrl", "armbian/et6218r-orangepi-zero3",
         "s/&pio 2 6/\\&pio 70/", board=ORANGE_PI),
    Case('/soc/i2c@5002c00, which is disabled. Give that status = "okay".',
         "armbian/et6144-orangepi-zero3", "/status/d", board=ORANGE_PI),
]
WARNED = [
    Case("2> in clk-gpios, but so has /soc/i2c@7e804000 in pinctrl-0",
         "et1616", "s/gpio 17/gpio 2/"),
    Case("42> in clk-gpios, but so has /leds/led-act in gpios", "et1616",
         "s/gpio 17/gpio 42/"),
    Case("but so has /soc/gpio@7e200000/hog in gpios", "et1616",
         more="&gpio { hog { gpio-hog; gpios = <22 0>; }; };"),
    _on_spi("has spi-lsb-first, which the driver of /soc/spi@7e204000 "
            "(brcm,bcm2835-spi) lacks", "&panel { spi-lsb-first; };"),
    _on_spi("lacks spi-3wire, so its keys will not be read",
            "&panel { /delete-property/ spi-3wire; };"),
    _on_spi("lacks spi-max-frequency",
            "&panel { /delete-property/ spi-max-frequency; };"),
    _on_spi("which needs regulator-always-on",
            "&{/} { rail: rail { }; }; &panel { vdd-supply = <&rail>; };"),
    _on_spi("an spi-gpio, which cannot keep the chip's timing",
            f'{PI_SPI} {{ compatible = "spi-gpio"; }};'),
    _on_spi("whose own chip select may rise early",
            f'{PI_SPI} {{ compatible = "snps,dw-apb-ssi"; }}; '
            "&panel { /delete-property/ spi-3wire; "
            "/delete-property/ linux,keymap; };"),
    _on_spi("Name its pin in the controller's cs-gpios",
            f'{PI_SPI} {{ compatible = "amlogic,meson-gx-spicc"; '
            "cs-gpios = <0>, <&gpio 7 1>; }; &panel { /delete-property/ "
            "spi-3wire; /delete-property/ linux,keymap; };"),
    # The controller of a Pi 5, as Raspberry Pi OS describes it.
    _on_spi("Take it out, as the parameter no_keys of et6218r-spi does",
            f'{PI_SPI} {{ compatible = "snps,dw-apb-ssi"; '
            "cs-gpios = <&gpio 8 1>, <&gpio 7 1>; };"),
    _on_spi("keys then need three -gpios.",
            f'{PI_SPI} {{ compatible = "rockchip,rk3066-spi"; }};'),
    _with("no package of this chip takes more than 235000", "et6142",
          "etekmicro,total-max-microamp = <235001>;"),
    _with("", "et6144", "etekmicro,total-max-microamp = <290000>;"),
    _with("which the driver lowers to 6", "et6144",
          "etekmicro,num-grids = <1>; max-brightness = <7>;"),
    _on_expander("but /expander lacks gpio-controller", "", 1),
    _with("has clk-gpios, which must be one line", "et1616",
          "clk-gpios = <&gpio 17 0>, <&gpio 5 0>;"),
    Case("has reg, which means nothing unless it is on an SPI controller",
         "et1616", "s,^&{/} {,& #address-cells = <2>; #size-cells = <1>;,;"
         "s/-et1616 {/@0 { reg = <0 0 0>;/"),
    _with('"etekmicro,et6144" must stand alone', "et6144",
          'compatible = "etekmicro,et6144", "other,chip";'),
    _with("has autorepeat as a node, but it must be a property", "et6218r",
          "autorepeat { };"),
    Case("must have a name like digit@0", "et1616", "s/digit@3/number@3/"),
    _with("which must name a regulator, as in <&vcc_3v3>", "et1616",
          "vdd-supply = <9999>;"),
    Case("has pinctrl-0 = <9999>, which must name groups of pins", "et6144",
         more="&{/} { fan { pinctrl-0 = <9999>; }; };"),
    _with("which must be one reference, as in <&label>", "et1616",
          "vdd-supply;"),
    _with("which must be references, as in <&label>", "et1616",
          "trigger-sources;"),
    _with("which must be given without a value", "et6218r",
          "autorepeat = <1>;"),
    _with("function of 3 bytes, which must be one string", "et6144",
          _leds("led@0,0 { reg = <0 0>; function = [01 02 03]; };")),
    _with("which must be numbers between < and >", "et6218r",
          "/delete-property/ linux,keymap; linux,keycodes;"),
    _with('such as "heartbeat"', "et6144", 'linux,default-trigger = "beat";'),
    Case("Is clk-gpios meant?", "et1616", "s/clk-gpios =/clk-gpio =/"),
    _with("has the unknown lable. Is label meant?", "et6144", 'lable = "a";'),
    _with("pwm-clock-hz, which means nothing there", "et1616",
          "etekmicro,pwm-clock-hz = <1>;"),
    _with("has linux,code, which does not belong", "et6218r",
          "linux,code = <1>;"),
    _with("has rotation, which means nothing without pixels", "et6144",
          "rotation = <90>;"),
    _with("Is digits meant?", "et6144", "digit { };"),
    _with('= "500", which the driver takes for 892350464', "et6144",
          'etekmicro,total-max-microamp = "500";'),
    Case("the cell <3 0> in segments, which is named twice", "et6218r-clock",
         "s/<3 1>/<3 0>/"),
    Case("gets the same name as led@4,", "et6218r-front-panel",
         's/"pause"/"play"/'),
    Case('Is "etekmicro,et6142" meant?', "et6142", "s/etekmicro,et/etek,et/"),
    Case("describes no chip that etek-leds has a driver for", "et6142",
         "s/etekmicro,et6142/etekmicro,et7304/"),
    Case("has the same reg as /soc/i2c@7e804000/rtc@33", "et6144-24x12",
         more=f"&i2c1 {{ {CELLS} rtc@33 {{ reg = <0x33>; }}; }};"),
    Case("which is not known as a bus", "et1616", "s,^&{/},\\&{/chosen},"),
    Case("7 0> in clk-gpios, but so has /soc/serial@5000000 in pinctrl-0",
         "armbian/et6218r-orangepi-zero3", "s/pio 2 6/pio 7 0/",
         board=ORANGE_PI),
    Case("25> in clk-gpios, but so has /serial@fe660000 in pinctrl-0",
         "armbian/et6218r-radxa-zero3", r"s/clk-gpios = .*>/clk-gpios = "
         r"<\&gpio0 25 0>/", board=RADXA),
]


def _write(case: Case) -> str:
    return f"""{HELPERS}
        sed {shlex.quote(case.change)} \
            {DATA}/overlays/source/{case.source}.dtso >panel.dtso
        echo {shlex.quote(case.more)} >>panel.dtso
        """


def _assert_warning(box, before, case):
    """With no text, nothing must be said."""
    said = box.sh(f"""{before}
        {_write(case)} etek-overlay panel.dtso 2>&1 >/dev/null""").splitlines()
    assert len(said) == bool(case.text) and case.text in "".join(said), said


@pytest.mark.parametrize("case", REFUSED, ids=lambda case: case.text)
def test_it_refuses(box, case):
    box.sh(f"""{stay_on_board(case.board)}
        {_write(case)} refuses {shlex.quote(case.text)} panel.dtso""")


@pytest.mark.parametrize("case", WARNED, ids=lambda case: case.text)
def test_it_warns(box, case):
    _assert_warning(box, stay_on_board(case.board), case)


def _running_with(source):
    return f"""{on_board(PI)}
        overlay earlier.dtso {shlex.quote(source)}
        dtc -q -@ -o earlier.dtbo earlier.dtso
        boot_with booted.dtb earlier.dtbo"""


EARLIER_PANEL = """&{/} { led-controller-et1616 {
    compatible = "etekmicro,et1616"; clk-gpios = <&gpio 17 0>; }; };"""
# A case, and the overlay with which the board is running.
BESIDE_OTHERS = {
    "pins that the overlay frees": (
        Case("", "et1616", "s/gpio 17/gpio 2/",
             '&i2c1 { status = "disabled"; };'), ""),
    "pins of the panel that it replaces": (Case("", "et6218r"), EARLIER_PANEL),
    "pins of another overlay": (Case("/fan in gpios", "et1616"),
                                "&{/} { fan { gpios = <&gpio 17 0>; }; };"),
    "pins of a bus that another overlay enables": (
        Case("/soc/spi@7e204000 in pinctrl-0", "et1616", "s/o 17/o 7/"),
        f'{PI_SPI} {{ status = "okay"; pinctrl-0 = <&spi0_gpio7>; }};'),
    "a bus that another overlay enables": (
        Case("unless something else enables it", "et6144",
             '/status = "okay"/d; s/^&i2c1/\\&i2c3/'),
        '&i2c3 { status = "okay"; };'),
}


@pytest.mark.parametrize("name", BESIDE_OTHERS)
def test_it_allows_for(box, name):
    case, other = BESIDE_OTHERS[name]
    _assert_warning(box, _running_with(other) if other else on_board(PI), case)


def test_it_checks_a_merged_tree_too(box):
    box.sh(f"""{_running_with(EARLIER_PANEL)}
        {_write(Case("", "et1616", "/clk-gpios =/d"))}
        refuses 'lacks clk-gpios' panel.dtso
        refuses 'lacks clk-gpios' --merge panel.dtso""")


# A change to a binding, for sed, and what then becomes of the fastest clock.
CHANGED_BINDINGS = {
    "its lists are taken": ("s/, 8000000]/]/", "refuses '2000000 or 4000000'"),
    "its lines may be wrapped and commented": (
        r"s/, 8000000]/,\n           8000000]/; s/strong]/& # the most/",
        "says user_overlays=panel"),
    "one that cannot be read is named": (
        "s/, 8000000]/,/", 'refuses "cannot read $schema"'),
    "no rule is passed over in silence": (
        "s/minimum: 1000$/multipleOf: 1000/", "refuses 'keyword multipleOf'"),
}


@pytest.mark.parametrize("name", CHANGED_BINDINGS)
def test_a_changed_binding(box, name):
    change, command = CHANGED_BINDINGS[name]
    fastest = _with("", "et6144", 'etekmicro,grid-blanking = "strong";'
                    "etekmicro,pwm-clock-hz = <8000000>;")
    box.sh(f"""{stay_on_board(PI)}
        schema={DATA}/etek-overlay/etekmicro,et6144.yaml
        sed -i.kept {shlex.quote(change)} $schema
        trap 'mv $schema.kept $schema' EXIT
        ! cmp -s $schema $schema.kept || exit 1
        {_write(fastest)} {command} panel.dtso""")
