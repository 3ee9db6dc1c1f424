# SPDX-License-Identifier: GPL-2.0-only
"""Tests that etek-overlay refuses a source without end, or beyond its limits.

Each process has 256 MB, and a runaway is stopped by its use of the CPU.
"""

import pytest

from .setups import SETUP

CAPS = """
    pi
    ulimit -v 262144
    ulimit -t 10
    repeat() { awk -v n=$1 -v text="$2" 'BEGIN {
        for (i = 0; i < n; i++) printf text, i }'; }
    with_more() { (cat mine.dtso; cat) >big.dtso; }"""
CHECKS = {
    "files that include each other": """
        put a.dtsi '#include "big.dtso"'
        cp a.dtsi b.dtsi
        printf '#include "%s"\\n' a.dtsi b.dtsi | with_more
        refuses 'includes itself, without end' big.dtso
        is $(wc -l <said) 1
        sed -i 's,^#include \\(".*"\\),/include/ \\1,' a.dtsi b.dtsi big.dtso
        sed -i '/^#include/d' big.dtso
        refuses 'without end' big.dtso""",
    "macros that grow without end": """
        (echo '#define M0 x x'
            for n in $(seq 40); do echo "#define M$n M$((n-1)) M$((n-1))"; done
            echo M40) | with_more
        refuses 'larger than 256 KiB' big.dtso""",
    "a large binary file, but not a few bytes of it": """
        truncate -s 2G huge
        echo '&{/} { a = /incbin/("huge"); };' | with_more
        refuses 'larger than 256 KiB' big.dtso
        echo '&{/} { a = /incbin/("huge", 0x70000000, 16); };' | with_more
        says dtoverlay=big big.dtso
        rm huge""",
    "too many cells": """
        echo "&{/} { a = <$(repeat 100000 '%d ')>; };" | with_more
        refuses 'larger than 256 KiB' big.dtso
        echo "&{/} { a = <$(repeat 40000 '%d ')>; };" | with_more
        says dtoverlay=big big.dtso""",
    "too many nodes or properties": """
        echo "&{/} { $(repeat 2001 'n%d { };') };" | with_more
        refuses 'more than 2000 nodes' big.dtso
        echo "&{/} { $(repeat 1700 'n%d { a; b; c; d; };') };" | with_more
        refuses 'more than 8000 properties and nodes' big.dtso
        echo "&{/} { $(repeat 7000 'p;') };" | with_more
        refuses 'more than 200 properties in one node' big.dtso
        echo "&{/} { $(repeat 1100 'n { p%d; };') };" | with_more
        refuses 'more than 1000 names of properties' big.dtso""",
    "many nodes of one name": """
        echo "&{/} { $(repeat 1900 'n { };') };" | with_more
        refuses 'Duplicate node name' big.dtso""",
    "nodes that lie too deep": """
        echo "&{/} { $(repeat 1100 'n {') $(repeat 1100 '};') };" | with_more
        refuses 'more than 64 levels of nodes' big.dtso
        echo "&{/} { $(repeat 63 'n {') $(repeat 63 '};') };" | with_more
        says dtoverlay=big big.dtso
        fdtput -cp booted.dtb $(repeat 200 /n)
        mv booted.dtb deep.dtb
        refuses 'more than 128 nodes deep' --merge --tree deep.dtb \\
            mine.dtso""",
    "a mistake after a no-break space, or after a stray byte": """
        printf '\\302\\240&panel { rotation = <1>; label = ""; };' | with_more
        refuses 'must be a string of 1 to 63' big.dtso
        printf '\\n\\377&panel { label = ""; };' | with_more
        refuses "byte 0xff outside a string or a comment, in line $((
            $(wc -l <big.dtso) + 1)) of big.dtso" big.dtso""",
    "a string that would command the terminal": """
        echo '&panel { compatible = "etekmicro,et6218r\\033[2J";
            etekmicro,num-grids = <4>; };' | with_more
        refuses compatible big.dtso
        if grep "$(printf '\\033')" said; then false; fi""",
}


@pytest.mark.parametrize("name", CHECKS)
def test_it_stops_at(box, name):
    box.sh(SETUP + CAPS + CHECKS[name])
