# SPDX-License-Identifier: GPL-2.0-only
"""Runs real installs in a mount namespace, so that the host is unchanged."""

import contextlib
import os
import re
import shlex
import subprocess
from pathlib import Path
from typing import Iterator, Sequence

from board import kernels
from board.architectures import ARM64, ARMHF
from board.host import CCACHE_SETTINGS, THOROUGH, Failure, need

SCRIPTS = Path(__file__).parent
DATA = "/usr/local/share/etek-leds"
AS_ROOT = ["sudo"] if os.geteuid() else []
# The same sources are built many times. The first switch is Debian's.
FAST_BUILDS = [] if THOROUGH else [
    "DEBIAN_KERNEL_USE_CCACHE=1", *CCACHE_SETTINGS, "KCFLAGS=-g0",
    "CFLAGS=-O0"]
# What apt, dpkg and DKMS keep for themselves.
BOOKKEEPING = ("/var/cache/", "/var/log/", "/var/lib/apt/", "/var/backups/",
               "/var/lib/dkms/mok.", "/etc/group-", "/etc/gshadow-")
# These include what the board's own code installs on demand, in any worker.
NEEDS = ("build-essential", "ccache", "cpio", "debhelper",
         "device-tree-compiler", "dpkg-dev", "git", "libelf1",
         "libfreetype-dev", "lintian", "mount", "python3-libfdt",
         "python3-yaml", "qemu-system-arm", "util-linux", *kernels.BUILD_TOOLS)


class Sandbox:
    def __init__(self, pid: int) -> None:
        proxies = [f"{name}={value}" for name, value in os.environ.items()
                   if name.lower().endswith("_proxy")]
        self.enter = [
            *AS_ROOT, "nsenter", f"--target={pid}", "--mount", "env", "-i",
            "PATH=/run/commands:/usr/local/bin:/usr/sbin:/usr/bin",
            "HOME=/run/scratch", *FAST_BUILDS,
            "DEBIAN_FRONTEND=noninteractive",
            f"CROSS_COMPILE={ARM64.tool('')}", *proxies]

    def _run(self, script: str, stderr: Sequence[str]) -> tuple[str, str]:
        result = subprocess.run(
            [*self.enter, f"TESTS={SCRIPTS}", "sh", "-ec",
             f'cd /run/scratch; . "$TESTS/boards.sh"\n{script}'],
            stdin=subprocess.DEVNULL, capture_output=True, text=True,
            errors="replace")
        noise = [line for line in result.stderr.splitlines() if line and
                 not any(re.search(pattern, line) for pattern in stderr)]
        if result.returncode:
            raise Failure(f"{script}\nfailed:\n{result.stdout[-4000:]}"
                          f"{result.stderr[-4000:]}")
        if noise:
            raise Failure("\n".join([script, "printed on standard error:",
                                     *noise[:40]]))
        return result.stdout, result.stderr

    def sh(self, script: str, stderr: Sequence[str] = ()) -> str:
        """Run as root in /run/scratch, with the functions of boards.sh.

        Any command that fails, fails it. So does any line on standard error,
        unless it matches one of the patterns in stderr.
        """
        return self._run(script, stderr)[0].strip()

    def expect(self, script: str, *texts: str,
               stderr: Sequence[str] = ()) -> None:
        """The texts may be on either output."""
        expected = [re.escape(text.strip()) for text in texts]
        output = "".join(self._run(script, [*stderr, *expected]))
        for text in texts:
            if text not in output:
                raise Failure(f"{script}\ndid not print '{text}':\n{output}")

    def refuses(self, script: str, *texts: str,
                stderr: Sequence[str] = ()) -> None:
        self.expect(f"if {script}; then echo It succeeded.; exit 1; fi",
                    *texts, stderr=stderr)

    def fetch(self, pattern: str, folder: Path) -> list[Path]:
        """Through our own root, as the folder may lie under /var."""
        outside = shlex.quote(f"/proc/{os.getpid()}/root{folder}")
        self.sh(f"install -m644 -t {outside} {pattern}")
        return sorted(folder.iterdir())

    def new_files(self) -> set[str]:
        """Those that the machine itself lacks, and folders named for us."""
        listing = self.sh(
            r"find /run/changes /run/emptied \( -type f -o -type l -o "
            r"-type d -name '*etek*' \) -printf '/%P\n'")
        return {path for path in listing.splitlines()
                if not path.startswith(BOOKKEEPING)
                and not os.path.lexists(path)}


@contextlib.contextmanager
def sandbox() -> Iterator[Sandbox]:
    """Its mounts end with the process that holds them, however we exit."""
    need(*NEEDS)
    for arch in (ARM64, ARMHF) if THOROUGH else (ARM64,):
        kernels.need_compiler(arch)
    with subprocess.Popen(
            [*AS_ROOT, "unshare", "--mount", "--propagation", "private",
             str(SCRIPTS / "sandbox.sh")], text=True,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
        pid = holder.stdout.readline() if holder.stdout else ""
        if not pid:
            raise Failure("the installs need root, mount namespaces and "
                          "overlayfs, to keep away from this machine's files")
        yield Sandbox(int(pid))
