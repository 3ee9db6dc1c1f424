# SPDX-License-Identifier: GPL-2.0-only
"""The guest's file system: Debian's programs, ours, and the modules."""

import lzma
import shlex
import shutil
import subprocess
from pathlib import Path
from typing import Iterable, Mapping

from . import chips, debian
from .architectures import Architecture
from .host import BUILD, cached, fresh, locked, need, once, run
from .kernels import Kernel

GUEST = Path(__file__).parent / "guest"
HOST_FILES = shutil.ignore_patterns("*.py", "__pycache__", "*.[ch]")
PACKAGES = ["busybox-static", "evtest", "i2c-tools", "libc6", "libi2c0"]
# Those that a kernel builds in are passed over.
KERNEL_MODULES = ["evdev", "i2c-dev", "led-class-multicolor", "led_bl",
                  "regmap-i2c", "spi-gpio", "ledtrig-default-on",
                  "ledtrig-heartbeat", "ledtrig-pattern", "ledtrig-timer"]
CFLAGS = ["-O2", "-Wall", "-Wextra", "-static", "-s"]


def debian_programs(name: str, packages: list[str],
                    arch: Architecture) -> Path:
    def fill(folder: Path) -> None:
        for top in ("bin", "lib", "sbin"):
            (folder / "usr" / top).mkdir(parents=True)
        debian.stable().unpack(
            [f"{package}:{arch.debian}" for package in packages], folder,
            "the guest's programs")
        for top in ("bin", "lib", "sbin"):
            if (folder / top).exists():
                run("cp", "-a", folder / top, folder / "usr")
                shutil.rmtree(folder / top)
            (folder / top).symlink_to(f"usr/{top}")
        for unused in ("usr/share", f"usr/lib/{arch.triplet}/gconv"):
            shutil.rmtree(folder / unused, ignore_errors=True)

    return cached(f"{name}-{debian.codename()}-{arch.debian}", fill)


def add_programs(root: Path, sources: Iterable[Path],
                 arch: Architecture) -> None:
    """Each C file is a program; guest/lib is linked to all."""
    folder = BUILD / "guest" / arch.debian
    folder.mkdir(parents=True, exist_ok=True)
    (root / "usr/local/bin").mkdir(parents=True, exist_ok=True)
    library = GUEST / "lib"
    for source in sources:
        program = folder / source.stem
        inputs = [source, *source.parent.glob("*.h"), *library.iterdir()]
        with locked(program.name, folder):
            if not program.exists() or any(
                    path.stat().st_mtime > program.stat().st_mtime
                    for path in inputs):
                run(arch.tool("gcc"), *CFLAGS, f"-I{library}", "-o", program,
                    source, *sorted(library.glob("*.c")))
        shutil.copy(program, root / "usr/local/bin")


def build_etekctl(arch: Architecture) -> Path:
    def fill(folder: Path) -> None:
        folder.mkdir(exist_ok=True)
        run("make", f"ETEKCTL={folder}/etekctl", f"CC={arch.tool('gcc')}",
            "CPPFLAGS=", f"CFLAGS={' '.join(CFLAGS)}", folder / "etekctl")

    return once(BUILD / f"etekctl-{arch.debian}", fill) / "etekctl"


def write_variables(script: Path, variables: Mapping[str, str]) -> None:
    script.write_text("".join(f"{name}={shlex.quote(value)}\n"
                              for name, value in variables.items()))


def add_modules(root: Path, kernel: Kernel, ours: Iterable[Path],
                more_of_its_own: Iterable[str] = ()) -> None:
    theirs = [*KERNEL_MODULES, *more_of_its_own]
    folder = fresh(root / "usr/lib/modules" / kernel.release)
    # depmod looks there.
    if not (root / "lib").exists():
        (root / "lib").symlink_to("usr/lib")
    for line in (kernel.modules / "modules.dep").read_text().splitlines():
        paths = [kernel.modules / name
                 for name in line.replace(":", "").split()]
        if paths[0].name.split(".")[0] in theirs:
            for path in paths:
                data = path.read_bytes()
                (folder / path.name.removesuffix(".xz")).write_bytes(
                    lzma.decompress(data) if path.suffix == ".xz" else data)
    for path in ours:
        run(kernel.arch.tool("strip"), "--strip-debug", "-o",
            folder / path.name, path)
    for path in kernel.modules.glob("modules.builtin*"):
        shutil.copy(path, folder)
    run("depmod", "-b", root, kernel.release)


def assemble(root: Path, kernel: Kernel, modules: Iterable[Path]) -> Path:
    """Lay out the files that every boot has; callers may add more."""
    shutil.copytree(debian_programs("guest", PACKAGES, kernel.arch),
                    fresh(root), symlinks=True, dirs_exist_ok=True)
    for folder in ("dev", "proc", "sys", "tmp"):
        (root / folder).mkdir(parents=True, exist_ok=True)
    shutil.copy(GUEST / "init", root)
    shutil.copy(GUEST / "board.sh", root)
    write_variables(root / "chips.sh", chips.VARIABLES)
    add_programs(root, GUEST.glob("*.c"), kernel.arch)
    shutil.copy(build_etekctl(kernel.arch), root / "usr/local/bin")
    add_modules(root, kernel, modules)
    return root


def pack(archive: Path, *roots: Path) -> Path:
    """Appends to the archive. The kernel lays each root over those before."""
    need("cpio")
    for root in roots:
        names = "\0".join(str(path.relative_to(root))
                          for path in sorted(root.rglob("*")))
        with archive.open("ab") as output:
            subprocess.run(
                ["cpio", "--quiet", "-0", "-o", "-H", "newc", "-R", "0:0"],
                input=names.encode(), cwd=root, stdout=output, check=True)
    return archive
