# SPDX-License-Identifier: GPL-2.0-only
"""Follows our advice for extlinux.conf, and boots it under Debian's U-Boot.

That build reads an entry's line of overlays, but cannot apply them. So only a
merged tree shows in the kernel.
"""

from functools import partial
from pathlib import Path

from board import debian, kernels, qemu
from board.architectures import ARM64
from board.host import BUILD, Failure, cached, fresh, run
from board.tally import Tally

from .own_overlays import HELPERS
from .sandbox import Sandbox

FOLDER = BUILD / "install/u-boot"
ARGUMENTS = "root=/dev/vda2 earlycon panic=-1"
# The blanks stop the automatic boot, which has no address for an entry's tree.
TYPED = (f"{' ' * 40}setenv fdt_addr_r 0x4a000000; sysboot virtio 0:1 any "
         "$scriptaddr /extlinux/extlinux.conf; poweroff\n")
KERNEL, APPEND = "kernel /Image", f"append {ARGUMENTS}"
# The lines of extlinux.conf, and of a file that it may include; and the line
# of overlays that must result.
CASES = {
    "the usual keywords": (
        ["label A", KERNEL, "fdt /board.dtb", APPEND], [],
        "fdtoverlays /overlay-user/mine.dtbo"),
    "the other keywords": (
        ["label A", "linux /Image", "devicetree /board.dtb",
         "devicetree-overlay /uart.dtbo", APPEND], [],
        "devicetree-overlay /uart.dtbo /overlay-user/mine.dtbo"),
    "capitals, and a default entry in an included file": (
        ["label A", KERNEL, "fdt /board.dtb", "append root=/dev/wrong",
         "include /more.conf", "default B"],
        ["label B", "LINUX /Image", "FDT /board.dtb",
         "FDTOVERLAYS /uart.dtbo", APPEND],
        "FDTOVERLAYS /uart.dtbo /overlay-user/mine.dtbo"),
}


def _u_boot() -> Path:
    folder = cached(f"u-boot-{debian.codename()}", lambda folder:
                    debian.stable().unpack(["u-boot-qemu"], folder, "U-Boot"))
    return folder / "usr/lib/u-boot/qemu_arm64/u-boot.bin"


def _boot(machine: list[str], disk: Path) -> str:
    """Returns the console's lines, up to the kernel's command line."""
    lines = []
    drive = f"if=virtio,format=raw,readonly=on,file=fat:{disk}"
    for line in qemu.console([*machine, "-drive", drive], TYPED):
        lines.append(line)
        if "Kernel command line" in line:
            break
    return "\n".join(lines)


def _follow_and_boot(box: Sandbox, main: list[str], more: list[str],
                     overlays: str, merge: bool) -> None:
    machine = [*qemu.machine(ARM64, 1), "-bios", str(_u_boot())]
    tree = fresh(FOLDER) / "board.dtb"
    run(*machine, "-M", f"dumpdtb={tree}")
    box.sh(f"""{HELPERS}
        bare_board
        dtc -q -o /boot/board.dtb {tree}
        fdtput -c /boot/board.dtb /__symbols__
        boot_with /boot/board.dtb
        touch /boot/Image
        other_overlay /boot/uart.dtbo
        put /boot/extlinux/extlinux.conf '{"' '".join(main)}'
        put /boot/more.conf '{"' '".join(more)}'
        overlay mine.dtso '&{{/}} {{ model = "With a panel"; }};'
        warns 'describes no chip' {'--merge' * merge} mine.dtso
        follow
        {"" if merge else f"grep -rx '{overlays}' /boot"}
        tar -cf boot.tar -C /boot .""")

    disk = fresh(FOLDER / "disk")
    run("tar", "-xf", *box.fetch("boot.tar", fresh(FOLDER / "tar")), cwd=disk)
    (disk / "Image").write_bytes(kernels.stock().image.read_bytes())
    console = _boot(machine, disk)
    if (f"Kernel command line: {ARGUMENTS}" not in console
            or "Ignoring unknown command" in console
            or merge != ("Machine model: With a panel" in console)):
        raise Failure(console)


def check(box: Sandbox, tally: Tally) -> None:
    for name, case in CASES.items():
        for route, merge in ("an overlay", False), ("a merged tree", True):
            tally.check(f"U-Boot boots with our line for {route}, and {name}",
                        partial(_follow_and_boot, box, *case, merge))
