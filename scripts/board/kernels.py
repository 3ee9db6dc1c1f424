# SPDX-License-Identifier: GPL-2.0-only
"""The kernels that the board can boot, kept in the user's cache folder."""

import functools
import hashlib
import os
import re
import shutil
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Callable

from . import debian, releases
from .architectures import AMD64, ARM64, ARMHF, Architecture
from .host import JOBS, Failure, cached, need, run

CONFIGS = Path(__file__).parent / "configs"
BUILD_TOOLS = ("bc", "bison", "flex", "libssl-dev", "openssl", "perl")
# KASAN and UBSAN leave out these parts of the kernel, to save time: the tests'
# shell runs them for each program that it starts. kbuild expands this for each
# file, and "n" turns the checks off.
UNCHECKED = ("$(if $(filter mm/% arch/% fs/proc/% fs/binfmt_elf fs/dcache "
             "fs/exec fs/namei kernel/entry/% kernel/fork kernel/rcu/% "
             "kernel/locking/lockdep kernel/stacktrace lib/maple_tree,"
             "$(obj)/$(target-stem)),n)")


@dataclass(frozen=True)
class Kernel:
    name: str
    image: Path
    kdir: Path
    modules: Path  # lib/modules/<release>
    cpus: int = 1
    arch: Architecture = ARM64

    @property
    def release(self) -> str:
        return self.modules.name

    def has(self, option: str) -> bool:
        config = (self.kdir / ".config").read_text()
        return bool(re.search(f"^CONFIG_{option}=[ym]", config, re.MULTILINE))


def need_compiler(arch: Architecture = ARM64) -> None:
    native = debian.host_architecture() == arch.debian
    need("make", "gcc", "libc6-dev", "kmod", "xz-utils",
         *([] if native else
           [f"gcc-{arch.triplet}", f"libc6-dev-{arch.debian}-cross"]))


@functools.cache
def _stock_packages(series: str, arch: str, flavour: str) -> releases.Packages:
    return releases.newest(debian.stable(), series, arch, flavour)


def _replace_modpost(kdir: Path, series: str) -> None:
    """Debian's, on a 64-bit machine, misreads a 32-bit module's ID tables."""
    tree = source(series)
    with tempfile.TemporaryDirectory() as output:
        configure(tree, Path(output), "CONFIG_MODULES=y\n", *ARMHF.make_flags)
        run("make", "-C", output, *ARMHF.make_flags, JOBS, "modules_prepare",
            label="Building modpost for 32-bit ARM")
        shutil.copy(f"{output}/scripts/mod/modpost", kdir / "scripts/mod")


def stock_headers(series: str, arch: str, flavour: str = "") -> Path:
    """Debian's headers for a stock kernel, usable as KDIR."""
    release, _, headers = _stock_packages(series, arch, flavour)
    kdir = f"usr/src/linux-headers-{release}"

    def fill(folder: Path) -> None:
        debian.stable().unpack(headers, folder, f"headers of {release}")
        makefile = folder / kdir / "Makefile"
        makefile.write_text(
            makefile.read_text().replace("/usr/src", f"{folder}/usr/src"))
        # With vmlinux in place, kbuild wants pahole to add BTF to modules.
        (folder / kdir / "vmlinux").unlink(missing_ok=True)
        if arch == ARMHF.debian:
            _replace_modpost(folder / kdir, series)

    need("libelf1")
    return cached(f"headers-{release}", fill) / kdir


@functools.cache
def dt_include() -> Path:
    """The folder that holds dt-bindings/ for overlays."""
    headers = stock_headers("", "arm64").parent
    return next(headers.glob("linux-headers-*-common")) / "include"


def stock(series: str = "", arch: Architecture = ARM64,
          flavour: str = "") -> Kernel:
    need_compiler(arch)
    release, image, _ = _stock_packages(series, arch.debian, flavour)

    def fill(folder: Path) -> None:
        debian.stable().unpack([image], folder, f"Linux {release}")
        if not (folder / "lib").exists():
            (folder / "lib").symlink_to("usr/lib")
        run("depmod", "-b", folder, release)

    folder = cached(f"image-{release}", fill)
    return Kernel(flavour or f"stock-{'.'.join(release.split('.')[:2])}",
                  folder / f"boot/vmlinuz-{release}",
                  stock_headers(series, arch.debian, flavour),
                  folder / "lib/modules" / release, arch=arch)


def bare() -> Kernel:
    """The stock kernel, without two options that many of Armbian's lack."""
    kernel = stock()
    gone = "LEDS_CLASS_MULTICOLOR|led-class-multicolor|MATRIXKMAP|matrix-keym"

    def fill(folder: Path) -> None:
        shutil.copytree(kernel.kdir, folder / "build", symlinks=True)
        for link in (folder / "build").iterdir():
            if link.is_symlink():
                link.unlink()
                link.symlink_to((kernel.kdir / link.name).resolve())
        modules = shutil.copytree(kernel.modules, folder / kernel.release,
                                  symlinks=True, copy_function=os.link)
        for path in (modules / "modules.dep", *(
                folder / "build" / name for name in (
                    ".config", "Module.symvers", "include/config/auto.conf",
                    "include/generated/autoconf.h"))):
            lines = path.read_text().splitlines(keepends=True)
            path.unlink()
            path.write_text("".join(line for line in lines
                                    if not re.search(gone, line)))

    folder = cached(f"bare-{kernel.release}", fill)
    return replace(kernel, name="bare", kdir=folder / "build",
                   modules=folder / kernel.release)


@functools.cache
def source(series: str) -> Path:
    """A clean tree of Debian's linux-source: '6.1', '6.12' or 'newest'."""
    if series == "newest":
        archive = debian.backports()
        package = max(archive.names("linux-source-"), key=lambda name: [
            int(number) for number in re.findall(r"\d+", name)])
    else:
        archive = debian.stable()
        package = f"linux-source-{series}"

    def fill(folder: Path) -> None:
        archive.unpack([package], folder, package)
        run("tar", "-I", "xz -T0", "-xf", f"usr/src/{package}.tar.xz",
            cwd=folder, label=f"Unpacking {package}")
        shutil.rmtree(folder / "usr")

    need_compiler()
    need(*BUILD_TOOLS)
    version = re.sub(r"[^\w.]", "-", archive.field(package, "Version"))
    return cached(f"source-{version}", fill) / package


def configure(tree: Path, output: Path, settings: str, *flags: str) -> None:
    """Write a .config of the settings alone, and see that all took effect."""
    (output / "wanted.config").write_text(settings)
    apart = [] if output == tree else [f"O={output}"]
    run("make", "-C", tree, *apart, *flags, "allnoconfig",
        f"KCONFIG_ALLCONFIG={output}/wanted.config")
    config = (output / ".config").read_text().splitlines()
    lost = [line for line in settings.splitlines()
            if line.startswith("CONFIG_") and line not in config]
    if lost:
        raise Failure(f"{tree.name} dropped {', '.join(lost)}")


def cached_build(name: str, tree: Path, settings: str, flags: tuple[str, ...],
                 build: Callable[[Path], None]) -> Path:
    """An output folder, made once for each name, source and settings."""
    key = hashlib.sha256(f"{tree}{settings}".encode()).hexdigest()[:12]

    def fill(folder: Path) -> None:
        configure(tree, folder, settings, *flags)
        build(folder)

    return cached(f"{name}-{key}", fill)


def built(name: str, series: str, *configs: str, cpus: int = 1) -> Kernel:
    tree = source(series)
    settings = "".join((CONFIGS / f"{config}.config").read_text()
                       for config in ("board", "tools", *configs))
    if "CONFIG_KASAN=y" in settings:
        # As a comment, so that a change to it makes a new build.
        settings += f"# {UNCHECKED}\n"
    flags = ARM64.make_flags

    def build(folder: Path) -> None:
        # In the environment, so that a Makefile's own setting wins.
        run("env", f"KASAN_SANITIZE={UNCHECKED}",
            f"UBSAN_SANITIZE={UNCHECKED}",
            "make", "-C", folder, *flags, JOBS, "Image", "modules",
            label=f"Building the {name} kernel (once, some minutes)")
        run("make", "-C", folder, *flags, "modules_install",
            f"INSTALL_MOD_PATH={folder}/installed")

    folder = cached_build(f"kernel-{name}", tree, settings, flags, build)
    return Kernel(name, folder / "arch/arm64/boot/Image", folder,
                  next((folder / "installed/lib/modules").iterdir()), cpus)


KERNELS: dict[str, Callable[[], Kernel]] = {
    "stock": stock,
    "stock-6.1": lambda: stock("6.1"),
    "stock-6.12": lambda: stock("6.12"),
    "bare": bare,
    "rt-armmp": lambda: stock("6.12", ARMHF, "rt-armmp"),
    "small": lambda: built("small", "6.12", "6.12"),
    "debug": lambda: built("debug", "newest", "debug", cpus=2),
    "debug-6.12": lambda: built("debug-6.12", "6.12", "6.12", "debug", cpus=2),
    "newest": lambda: built("newest", "newest"),
}
# These have no device tree, so only the tests of ACPI boot them.
ACPI_KERNELS: dict[str, Callable[[], Kernel]] = {
    "amd64-6.1": lambda: replace(stock("6.1", AMD64), name="amd64-6.1"),
    "amd64-6.12": lambda: replace(stock("6.12", AMD64), name="amd64-6.12"),
}
# Those that we build have KUnit, and of them, these have the sanitizers.
SANITIZED = ("debug", "debug-6.12")
WITH_KUNIT = ("small", "newest", *SANITIZED)


def parse_names(words: str) -> list[str]:
    """What the user gave as KERNELS; it may be nothing."""
    for name in words.split():
        if name not in KERNELS:
            raise Failure(f"no kernel '{name}'; there are "
                          f"{', '.join(KERNELS)}")
    return words.split()


@functools.cache
def get(name: str) -> Kernel:
    return (KERNELS | ACPI_KERNELS)[name]()
