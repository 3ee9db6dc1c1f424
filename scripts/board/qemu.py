# SPDX-License-Identifier: GPL-2.0-only
"""Boots the board."""

import subprocess
import threading
from pathlib import Path
from typing import Iterable, Iterator, Mapping

from . import devicetree
from .architectures import Architecture
from .host import THOROUGH, fresh, need, run
from .kernels import Kernel

# One instruction is 1 ns and idle time is skipped, so runs repeat, and the
# host's speed has no say in the guest's timing.
COUNTED_TIME = ["-icount", "shift=0,sleep=off", "-rtc", "clock=vm"]
KUNIT_ON = "kunit.enable=1 kunit.autorun=1"
# Page table isolation makes QEMU flush its TLB at every system call.
QUICK = "kpti=0"
MEBIBYTES = 768
# KASAN and kmemleak go through all memory, so less is quicker.
KASAN_MEBIBYTES = 384
# The thorough stress test takes 18 minutes on a busy machine.
TIMEOUT_SECONDS = 3600 if THOROUGH else 1800


def machine(arch: Architecture, cpus: int,
            mebibytes: int = MEBIBYTES) -> list[str]:
    need(arch.package)
    # The seed fixes where the kernel and its modules lie, which moves timings.
    return [arch.emulator, "-M", arch.machine, "-cpu", arch.cpu,
            "-smp", str(cpus), "-m", str(mebibytes), "-nodefaults",
            "-display", "none", "-no-reboot", "-seed", "1"]


def _board(kernel: Kernel) -> list[str]:
    return machine(kernel.arch, kernel.cpus,
                   KASAN_MEBIBYTES if kernel.has("KASAN") else MEBIBYTES)


def with_tree(kernel: Kernel, overlays: Mapping[str, Path],
              folder: Path) -> list[str]:
    """Arguments for a device tree that has a socket for each overlay."""
    tree = fresh(folder) / "board.dtb"
    run(*_board(kernel), "-M", f"dumpdtb={tree}")
    devicetree.add_sockets(tree, overlays)
    return ["-dtb", str(tree)]


def with_tables(tables: Iterable[Path]) -> list[str]:
    """Arguments that add compiled ACPI tables to the machine's own."""
    return [word for table in tables
            for word in ("-acpitable", f"file={table}")]


def command(kernel: Kernel, initramfs: Path, description: list[str],
            script: str, options: str = QUICK) -> list[str]:
    """The command line for a guest whose init runs one command.

    The description is from with_tree() or with_tables().
    """
    if kernel.has("KASAN"):
        # Guarding read-only memory slows each load of a module. The kernels
        # without KASAN still do it.
        options += " rodata=off norandmaps"
    return [*_board(kernel), "-kernel", str(kernel.image),
            "-initrd", str(initramfs), *description, "-append",
            f"console={kernel.arch.console} loglevel=3 panic=-1 oops=panic "
            f"log_buf_len=1M cryptomgr.notests=1 {KUNIT_ON} {options} -- "
            f"{script}"]


def console(arguments: list[str], typed: str = "") -> Iterator[str]:
    """Run a guest unattended, and yield the lines that it prints."""
    with subprocess.Popen([*arguments, "-serial", "stdio"],
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT) as guest:
        assert guest.stdin
        with guest.stdin:
            guest.stdin.write(typed.encode())
        watchdog = threading.Timer(TIMEOUT_SECONDS, guest.kill)
        watchdog.daemon = True
        watchdog.start()
        try:
            for line in guest.stdout or []:
                yield line.decode(errors="replace").rstrip("\r\n")
        finally:
            watchdog.cancel()
            guest.kill()
