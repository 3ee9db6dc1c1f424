# SPDX-License-Identifier: GPL-2.0-only
"""Tests that etek-overlay loses no part of a source that it installs."""

import shlex

import pytest

from board import devicetree

from .. import releases
from ..overlays.boards import PI_OS_4, board_for
from .setups import stay_on_board

SHIPPED = sorted(devicetree.SHIPPED.rglob("*.dtso"), key=board_for)
EXPANDER = """
&i2c1 {
    #address-cells = <1>;
    #size-cells = <0>;
    status = "okay";

    expander: gpio@20 {
        compatible = "nxp,pcf8574";
        reg = <0x20>;
        gpio-controller;
        #gpio-cells = <2>;
    };
};

&{/} {
    led-controller {
        compatible = "etekmicro,et1616";
        clk-gpios = <&expander 0 0>;
        dio-gpios = <&expander 1 0>;
        stb-gpios = <&expander 2 1>;
    };
};"""


# Each is a script that writes more files, and lines for the end of a copy.
ODDITIES = {
    "strings that look like source": ("", r"""&panel {
        etekmicro,default-message = "/plugin/; // 0x1 /* /a */ <&{/soc} \"";
        label = "#address-cells  /dts-v1/;"; };"""),
    "what dtc includes, from beside the including file": (
        """put mine/sub/first.dtsi '/include/ "second.dtsi" // a comment'
        put mine/sub/second.dtsi 'rotation = <180>;'""",
        '&panel { /include/ "sub/first.dtsi" };'),
    "a binary file": (r"printf 'on 12\0' >mine/text", """&panel {
        etekmicro,default-message = /incbin/("text");
        label = /incbin/("text", 3, 3); };"""),
    "a directive after a comment": ("", """/* upside down */ #define TURN 180
        &panel { rotation = <(TURN >> 0)>; };"""),
    "a comment with a path that is no reference": (
        "", "&panel { default-brightness = <0x1 /* /soc */>; };"),
}


def _whole(box, board, script, *cpp_options):
    """The script writes mine/copy.dtso. Its kept source is tried alone."""
    box.sh(f"""{stay_on_board(board)}
        rm -rf mine; mkdir mine
        {script}
        installed=/boot/overlay-user/copy.dtbo
        etek-overlay mine/copy.dtso
        installed_whole mine/copy.dtso $installed {' '.join(cpp_options)}
        rm -r mine
        installed_whole /var/lib/etek-leds/sources/copy.dtso $installed""")


@pytest.mark.parametrize("source", SHIPPED, ids=lambda path: path.stem)
def test_a_copy_of_a_shipped_overlay(box, source):
    """As the manual advises."""
    _whole(box, board_for(source), f"cp {source} mine/copy.dtso",
           f"-I{source.parent}")


# The present sources take the same way.
@pytest.mark.thorough
@pytest.mark.parametrize("release, path", [
    (release, path) for release in releases.COMMITS
    for path in sorted(releases.overlays(release), key=board_for)], ids=str)
def test_a_released_overlay(box, release, path):
    """An old one brings its own includes."""
    source = releases.overlay_source(release, path)
    _whole(box, board_for(source),
           f"""echo '#include "{source}"' >mine/copy.dtso""",
           f"-I{source.parent}")


def test_a_gpio_expander(box):
    _whole(box, PI_OS_4, f"overlay mine/copy.dtso '{EXPANDER}'")


@pytest.mark.parametrize("name", ODDITIES)
def test_it_keeps(box, name):
    script, lines = ODDITIES[name]
    _whole(box, PI_OS_4, f"""
        {script}
        cp {devicetree.SHIPPED}/et6218r-clock.dtso mine/copy.dtso
        printf '%s\\n' {shlex.quote(lines)} >>mine/copy.dtso""",
           f"-I{devicetree.SHIPPED}")
