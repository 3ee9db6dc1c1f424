# SPDX-License-Identifier: GPL-2.0-only
"""Follows our advice for extlinux.conf, and boots it under Debian's U-Boot.

That build reads an entry's line of overlays, but cannot apply them. So only a
merged tree shows in the kernel.
"""

from pathlib import Path

import pytest

from board import debian, kernels, qemu
from board.architectures import ARM64
from board.host import cached, fresh, run

from .setups import HELPERS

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


@pytest.mark.parametrize("merge", [False, True], ids=["overlay", "merged"])
@pytest.mark.parametrize("name", CASES)
def test_it_boots_with_our_line(box, tmp_path, name, merge):
    main, more, overlays = CASES[name]
    machine = [*qemu.machine(ARM64, 1), "-bios", str(_u_boot())]
    tree = tmp_path / "board.dtb"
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

    disk = fresh(tmp_path / "disk")
    archive, = box.fetch("boot.tar", fresh(tmp_path / "tar"))
    run("tar", "-xf", archive, cwd=disk)
    (disk / "Image").write_bytes(kernels.stock().image.read_bytes())
    console = _boot(machine, disk)
    assert f"Kernel command line: {ARGUMENTS}" in console, console
    assert "Ignoring unknown command" not in console, console
    assert merge == ("Machine model: With a panel" in console), console
