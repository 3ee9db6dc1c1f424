# SPDX-License-Identifier: GPL-2.0-only
"""Models of boot loaders, written from their scripts or manuals.

Each model returns the files that its loader would load: the device tree and
then the overlays, whether they exist or not.
"""

import re
from pathlib import Path

BOOT = Path("/boot")
# The board's tree, as U-Boot knows it when nothing else is set.
FDTFILE = "allwinner/board.dtb"


def _values(file: Path, name: str) -> list[str]:
    return re.findall(rf"^{name}=(.*)", file.read_text(), re.MULTILINE)


def _value(file: Path, name: str, default: str = "") -> str:
    return [default, *_values(file, name)][-1]


def firmware(folder: str) -> list[Path]:
    config = Path(folder, "config.txt")
    prefix = _value(config, "os_prefix")
    tree = _value(config, "device_tree", "board.dtb")
    return [Path(f"{folder}/{'' if tree[0] == '/' else prefix}{tree}"),
            *(Path(f"{folder}/{prefix}overlays/{line.split(',')[0]}.dtbo")
              for line in _values(config, "dtoverlay"))]


def _script_overlays(settings: Path, folder: Path) -> list[Path]:
    return [*(folder / f"overlay/soc-{name}.dtbo"
              for name in _value(settings, "overlays").split()),
            *(BOOT / f"overlay-user/{name}.dtbo"
              for name in _value(settings, "user_overlays").split())]


def script(name: str) -> list[Path]:
    """Armbian's boot-rockchip64.cmd, and DietPi's and Orange Pi's scripts."""
    return [BOOT / "dtb" / _value(BOOT / name, "fdtfile", FDTFILE),
            *_script_overlays(BOOT / name, BOOT / "dtb/allwinner")]


def beikeyun_script() -> list[Path]:
    """ophub's boot.cmd for the BeikeYun and the Chainedbox."""
    settings = BOOT / "armbianEnv.txt"
    return [Path(f"{BOOT}/{_value(settings, 'fdtfile')}"),
            *_script_overlays(settings, BOOT / "dtb/allwinner")]


def sun50i_script() -> list[Path]:
    """Armbian's boot-sun50i-next.cmd finds overlays beside the tree."""
    settings = BOOT / "armbianEnv.txt"
    name = _value(settings, "fdtfile", FDTFILE).replace("allwinner/", "", 1)
    folder = BOOT / "dtb/allwinner"
    if not (folder / name).exists():
        folder = BOOT / "dtb"
    return [folder / name, *_script_overlays(settings, folder)]


def uenv() -> list[Path]:
    return [Path(f"/boot/{_value(BOOT / 'uEnv.txt', 'FDT')}")]


def extlinux(partition: str) -> list[Path]:
    """The first entry, with U-Boot's root mounted at that folder."""
    text = (BOOT / "extlinux/extlinux.conf").read_text()
    entry = re.split(r"^label", text, flags=re.MULTILINE)[1]
    lines = dict(re.findall(r"^\s*(\w+) +(.*)", entry, re.MULTILINE))
    tree = lines.get("fdt") or f"{lines.get('fdtdir')}/{FDTFILE}"
    return [Path(partition + name)
            for name in (tree, *lines.get("fdtoverlays", "").split())]


def flashed() -> list[Path]:
    """flash-kernel's bootscr.uboot-generic, which names the newest kernel."""
    release = max(BOOT.glob("vmlinuz-*")).name.removeprefix("vmlinuz-")
    return [BOOT / "dtbs" / release / FDTFILE]
