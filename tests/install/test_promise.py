# SPDX-License-Identifier: GPL-2.0-only
"""Tests that etek-overlay still installs the odd sources that a release took.

test_sources.py does the same for the overlays that the releases shipped.
"""

import pytest

from .setups import SETUP

CHECKS = {
    "the sources of the tests of releases 1.1 and 1.2": """
        pi
        for controller in '&gpio' '&{/soc/pins}'; do
            for more in '' 'second;' "cells = <$(seq -s ' ' 2100)>;"; do
                overlay old.dtso '#include <dt-bindings/gpio/gpio.h>' \\
                    "&{/} { panel: chip {
                    stb-gpios = <$controller 22 GPIO_ACTIVE_LOW>; $more }; };"
                warns 'describes no chip' old.dtso
                boot_with /boot/firmware/pi.dtb /boot/firmware/overlays/old.*
                is_wired booted.dtb
            done
        done
        echo '#include "et6218r-panel.dtsi"' >>old.dtso
        warns 'describes no chip' old.dtso
        overlay second.dtso '&panel { label = "x"; };' \\
            '&{/} { second { pin = <0x3 /* /soc/banked-pins */>; }; };'
        warns 'describes no chip' second.dtso""",
    "a chip that a parameter enables": """
        pi
        wired_to old.dtso '&gpio' 'status = "disabled";'
        refuses 'gives no panel' old.dtso
        echo '/ { __overrides__ { on = <&panel>, "status"; }; };' >>old.dtso
        warns 'unless a parameter changes that' old.dtso""",
    "an empty label that a parameter replaces": """
        pi
        wired_to old.dtso '&gpio' 'label = "";'
        echo '/ { __overrides__ { id = <&panel>, "label"; }; };' >>old.dtso
        warns 'unless a parameter changes that' old.dtso
        bare_board
        armbian -@
        refuses 'must be a string of 1 to 63' old.dtso""",
    "another's led-controller that is switched off": """
        pi
        cp mine.dtso old.dtso
        echo '&i2c1 { led-controller@40 { status = "disabled"; }; };' \\
            >>old.dtso
        warns 'has a unit name, but no reg' old.dtso""",
    "an /incbin/ with expressions, or octal numbers": """
        pi
        printf '........front\\0...' >text
        for numbers in '8, (2 * 3)' '010, 0x6' '(1 << 3), (5 + 1)'; do
            wired_to old.dtso '&gpio' "label = /incbin/(\\"text\\", $numbers);"
            says dtoverlay=old old.dtso
            grep -q 'front' /boot/firmware/overlays/old.dtbo
        done""",
    "a directive after a comment, beside a phandle with its path": """
        pi
        number=$(fdtget -tx booted.dtb /soc/pins phandle)
        wired_to old.dtso "0x$number /* /soc/pins */"
        printf '%s\\n' >>old.dtso '/* first */ #define NAME "x"' \\
            '&panel { label = NAME; };'
        warns 'Give that comment a line of its own' old.dtso""",
}


@pytest.mark.parametrize("name", CHECKS)
def test_it_still_installs(box, name):
    box.sh(SETUP + CHECKS[name])
