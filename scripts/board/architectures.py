# SPDX-License-Identifier: GPL-2.0-only
"""The processors that the board can have, and each tool's name for them."""

from typing import NamedTuple


class Architecture(NamedTuple):
    debian: str
    kbuild: str
    triplet: str
    emulator: str
    machine: str
    cpu: str
    package: str = "qemu-system-arm"  # that has the emulator
    console: str = "ttyAMA0"

    def tool(self, name: str) -> str:
        return f"{self.triplet}-{name}"

    @property
    def make_flags(self) -> tuple[str, str]:
        return f"ARCH={self.kbuild}", f"CROSS_COMPILE={self.tool('')}"


ARM64 = Architecture("arm64", "arm64", "aarch64-linux-gnu",
                     "qemu-system-aarch64", "virt", "cortex-a53")
# Without LPAE, a kernel cannot reach devices above 4 GiB.
ARMHF = Architecture("armhf", "arm", "arm-linux-gnueabihf",
                     "qemu-system-arm", "virt,highmem=off", "cortex-a7")
# Without a keyboard, whose LEDs would be taken for ours.
AMD64 = Architecture("amd64", "x86_64", "x86_64-linux-gnu",
                     "qemu-system-x86_64", "q35,i8042=off", "qemu64",
                     "qemu-system-x86", "ttyS0")
