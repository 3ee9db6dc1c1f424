# SPDX-License-Identifier: GPL-2.0-only
"""The whole life of each platform, as life.py lives it."""

import shlex

import pytest

from board.host import ROOT

from .systems import MERGED, OVERLAY, RELEASED, SHIPPED, SYSTEMS

# Without THOROUGH=1, these systems take only these routes, and others take
# all. So each system keeps a route, and each route some system.
QUICK_ROUTES = {
    "Raspberry Pi OS": [SHIPPED],
    "Raspberry Pi OS 11": [SHIPPED],
    "Fedora on a Raspberry Pi": [MERGED],
    "Debian on a Raspberry Pi": [SHIPPED],
    "Ubuntu on a Raspberry Pi": [OVERLAY],
    "Armbian on a Raspberry Pi": [OVERLAY],
    "Armbian on Allwinner": [MERGED],
    "Armbian on Rockchip": [SHIPPED],
    "ophub's Armbian on a BeikeYun": [MERGED],
    "DietPi": [OVERLAY],
    "Orange Pi's own system": [SHIPPED],
    "a TV box with uEnv.txt": [MERGED],
    "a TV box with extlinux.conf": [MERGED, RELEASED],
    "u-boot-menu with a /boot partition": [MERGED],
    "u-boot-menu with its tree and overlays named": [OVERLAY],
    "Radxa OS": [SHIPPED],
}


@pytest.mark.parametrize("name, route", [
    pytest.param(name, route, marks=[pytest.mark.thorough] * (
        route not in QUICK_ROUTES.get(name, system.routes)))
    for name, system in SYSTEMS.items() for route in system.routes])
def test_a_whole_life(box, name, route):
    box.sh(shlex.join(["env", f"PYTHONPATH={ROOT}", "/usr/bin/python3", "-Bm",
                       "tests.install.life", name, route]))
