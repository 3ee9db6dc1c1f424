# SPDX-License-Identifier: GPL-2.0-only
"""The platforms that life.py tests, with models of their upgrade scripts.

The models are shell scripts. They can use $CONFIG, $KERNEL and the functions
of boards.sh.
"""

from functools import partial
from pathlib import Path
from typing import Callable, NamedTuple

from . import loaders

PI = "raspberrypi,4-model-b brcm,bcm2711"
ORANGE_PI = "xunlong,orangepi-zero3 allwinner,sun50i-h618"
RADXA = "radxa,zero3 rockchip,rk3566"
SHIPPED, OVERLAY, MERGED = "a shipped overlay", "an overlay", "a merged tree"
RELEASED = "a merged tree of release 1.1"


class System(NamedTuple):
    board: str
    config: str
    loads: Callable[[], list[Path]]
    # Writes the configuration, with another overlay of the user's if it can.
    setup: str
    # Installs a kernel, and calls run_hook if and when the platform would.
    install_kernel: str
    # What release 1.1 made of --merge: its file, and the edit to $CONFIG.
    released: tuple[str, str] = ("", "")
    applies_overlays: bool = True
    # The setting that would switch off something of the platform's own.
    never_set: str = ""

    @property
    def routes(self) -> list[str]:
        return [*([SHIPPED, OVERLAY] if self.applies_overlays else []), MERGED,
                *([RELEASED] if self.released[0] else [])]


def _pi(folder: str, kernel: str = "", setup: str = "", config: str = "",
        prefix: str = "") -> System:
    files = f"{folder}/{prefix}"
    return System(
        PI, config or f"{folder}/config.txt",
        partial(loaders.firmware, folder),
        f"put $CONFIG dtoverlay=other; {setup}",
        f"""{kernel}
        kernel_tree {files}board.dtb
        put {files}overlays/README
        other_overlay {files}overlays/other.dtbo
        [ -e hook-ran ] || run_hook""")


def _script(name: str, board: str, loads: Callable[[], list[Path]],
            more: str = "", path: str = "dtb/") -> System:
    """linux-dtb's preinst deletes /boot/dtb, which is a link."""
    return System(
        board, f"/boot/{name}", loads,
        f"""put $CONFIG overlays=other {more}
        put /boot/boot.scr 'load {name}' 'for file in user_overlays' \
            'load ${{prefix}}{path}${{fdtfile}}'""",
        """rm -rf /boot/dtb /boot/dtb-*
        run_hook
        kernel_tree /boot/dtb-$KERNEL/allwinner/board.dtb
        other_overlay /boot/dtb-$KERNEL/allwinner/overlay/soc-other.dtbo
        ln -s dtb-$KERNEL /boot/dtb""")


def _u_boot_menu(board: str, setup: str, trees: str, partition: str) -> System:
    """The real u-boot-update. The old kernel stays."""
    return System(
        board, "/etc/default/u-boot", partial(loaders.extlinux, partition),
        f"""put $CONFIG U_BOOT_ROOT=root=/dev/x
        other_overlay {partition}/boot/dtbo/other.dtbo
        {setup}""",
        f"""touch /boot/vmlinuz-$KERNEL
        kernel_tree {trees}$KERNEL/allwinner/board.dtb
        run_hook
        platform_script u-boot-update""")


ARMBIAN_UPDATE = """rm -rf /boot/dtb/*
    kernel_tree /boot/dtb/allwinner/board.dtb"""
BESIDE = "/boot/dtb/allwinner/board-mine.dtb", "s/board.dtb/board-mine.dtb/"
ONE_FILE_SYSTEM = "command_is stat 'echo 1'"

SYSTEMS = {
    "Raspberry Pi OS": _pi("/boot/firmware", setup="touch /boot/config.txt"),
    "Raspberry Pi OS 11": _pi("/boot"),
    "Fedora on a Raspberry Pi": _pi("/boot/efi"),
    "Debian on a Raspberry Pi": _pi(
        "/boot/firmware", config="/etc/default/raspi-firmware-custom",
        kernel="update-initramfs -u",
        setup="""command_is update-initramfs \
            "(echo '# See $CONFIG'; cat $CONFIG) >/boot/firmware/config.txt"
            :"""),
    "Ubuntu on a Raspberry Pi": _pi(
        "/boot/firmware", prefix="current/",
        setup="""echo os_prefix=current/ >>$CONFIG
            mkdir -p /etc/flash-kernel/dtbs/overlays""",
        kernel="""rm -rf /boot/firmware/current
            mkdir /boot/firmware/current
            cp -r /etc/flash-kernel/dtbs/overlays /boot/firmware/current"""),
    # zzz-remove-old-files runs before our hook, and zzz-copy-new-files after.
    "Armbian on a Raspberry Pi": _pi(
        "/boot/firmware",
        kernel="rm -rf /boot/firmware/*.dtb /boot/firmware/overlays; run_hook"
    )._replace(released=("/boot/firmware/board-mine.dtb",
                         "$a device_tree=board-mine.dtb")),
    "Armbian on Allwinner": _script(
        "armbianEnv.txt", ORANGE_PI, loaders.sun50i_script
    )._replace(released=("/boot/board-mine.dtb",
                         "$a fdtfile=../board-mine.dtb")),
    "Armbian on Rockchip": _script(
        "armbianEnv.txt", RADXA, partial(loaders.script, "armbianEnv.txt"),
        "fdtfile=allwinner/board.dtb"),
    "ophub's Armbian on a BeikeYun": _script(
        "armbianEnv.txt", RADXA, loaders.beikeyun_script,
        "fdtfile=/dtb/allwinner/board.dtb", path="/"),
    "DietPi": _script(
        "dietpiEnv.txt", RADXA, partial(loaders.script, "dietpiEnv.txt"),
        "user_overlays="),
    "Orange Pi's own system": _script(
        "orangepiEnv.txt", ORANGE_PI,
        partial(loaders.script, "orangepiEnv.txt")),
    # armbian-update's packages run no hooks.
    "a TV box with uEnv.txt": System(
        ORANGE_PI, "/boot/uEnv.txt", loaders.uenv,
        "put $CONFIG LINUX=/zImage FDT=/dtb/allwinner/board.dtb",
        ARMBIAN_UPDATE, BESIDE, applies_overlays=False),
    "a TV box with extlinux.conf": System(
        ORANGE_PI, "/boot/extlinux/extlinux.conf",
        partial(loaders.extlinux, "/boot"),
        """put /boot/uEnv.txt FDT=/dtb/allwinner/board.dtb
        other_overlay /boot/other.dtbo
        put $CONFIG 'label Armbian' 'kernel /zImage' \
            '  fdt  /dtb/allwinner/board.dtb' 'fdtoverlays /other.dtbo'""",
        ARMBIAN_UPDATE, BESIDE),
    "u-boot-menu with a /boot partition": _u_boot_menu(
        ORANGE_PI, "echo U_BOOT_FDT_DIR=/dtbs/ >>$CONFIG", "/boot/dtbs/",
        "/boot"
    )._replace(released=("/boot/board-mine.dtb",
                         '$a U_BOOT_FDT="../../board-mine.dtb"')),
    "u-boot-menu with its tree and overlays named": _u_boot_menu(
        ORANGE_PI, f"""{ONE_FILE_SYSTEM}
        put /boot/dtbo/unwanted.dtbo
        printf '%s\\n' >>$CONFIG U_BOOT_FDT=allwinner/board.dtb \
            'U_BOOT_FDT_OVERLAYS="other.dtbo"'""",
        "/usr/lib/linux-image-", ""),
    "Radxa OS": _u_boot_menu(
        RADXA, ONE_FILE_SYSTEM, "/usr/lib/linux-image-", ""
    )._replace(never_set="U_BOOT_FDT_OVERLAYS"),
    "flash-kernel": System(
        ORANGE_PI, "/dev/null", loaders.flashed,
        "set_up_flash_kernel",
        """touch /boot/vmlinuz-$KERNEL
        kernel_tree /usr/lib/linux-image-$KERNEL/allwinner/board.dtb
        run_hook
        platform_script flash-kernel $KERNEL""", applies_overlays=False),
}
