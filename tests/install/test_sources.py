# SPDX-License-Identifier: GPL-2.0-only
"""Tests that etek-overlay loses no part of a source that it installs."""

import shlex
from functools import partial
from pathlib import Path

from board import devicetree, kernels
from board.host import ROOT
from board.tally import Tally

from ..overlays.overlays import HERE, PI_OS_4, board_tree
from ..overlays.release import board_for
from .own_overlays import HELPERS
from .sandbox import Sandbox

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


def on_board(board: str) -> str:
    """A script that boots the board's real tree, and takes overlays."""
    tree = board_tree(kernels.source("newest"), board)
    outline = ("fdtput -ts /boot/dtb/board.dtb / compatible raspberrypi,4"
               if board == PI_OS_4 else "")
    return f"""{HELPERS}
        bare_board
        put /boot/armbianEnv.txt fdtfile=board.dtb
        install -D {tree} /boot/dtb/board.dtb
        {outline}
        boot_with /boot/dtb/board.dtb
        """


def _whole(box: Sandbox, script: str, *cpp_options: str) -> None:
    """The script writes mine/copy.dtso. Its kept source is tried alone."""
    box.sh(f"""{HELPERS}
        rm -rf mine; mkdir mine
        {script}
        installed=/boot/overlay-user/copy.dtbo
        etek-overlay mine/copy.dtso
        installed_whole mine/copy.dtso $installed {' '.join(cpp_options)}
        rm -r mine
        installed_whole /var/lib/etek-leds/sources/copy.dtso $installed""")


def _copy(box: Sandbox, source: Path) -> None:
    """As the manual advises. An old one brings its own includes."""
    script = f"cp {source} mine/copy.dtso"
    if devicetree.SHIPPED not in source.parents:
        script = f"""echo '#include "{source}"' >mine/copy.dtso"""
    _whole(box, script, f"-I{source.parent}")


def check(box: Sandbox, tally: Tally) -> None:
    folders = [devicetree.SHIPPED, *sorted(HERE.glob("release-*"))]
    sources = [path for top in folders for path in sorted(top.rglob("*.dtso"))]
    for board in sorted(set(map(board_for, sources))):
        box.sh(on_board(board))
        for source in sources:
            if board_for(source) == board:
                tally.check(
                    f"etek-overlay installs {source.relative_to(ROOT)} whole, "
                    "and keeps it", partial(_copy, box, source))

    box.sh(on_board(PI_OS_4))
    tally.check("etek-overlay installs a GPIO expander whole", partial(
        _whole, box, f"overlay mine/copy.dtso '{EXPANDER}'"))
    for name, (script, lines) in ODDITIES.items():
        tally.check(f"etek-overlay keeps {name}", partial(_whole, box, f"""
            {script}
            cp {devicetree.SHIPPED}/et6218r-clock.dtso mine/copy.dtso
            printf '%s\\n' {shlex.quote(lines)} >>mine/copy.dtso""",
                    f"-I{devicetree.SHIPPED}"))
