# SPDX-License-Identifier: GPL-2.0-only
"""Compiles the drivers with W=1 for other processors, kernels and configs."""

import re
import sys
from pathlib import Path

from board import kernels, modules
from board.architectures import ARM64
from board.host import BUILD, JOBS, ROOT, Failure, fresh, need, run
from board.linters import no_warnings
from board.tally import Tally

from .thorough import LEFT_OUT

DRIVERS = ["et1616.ko", "et614x.ko", "etek-panel.ko"]
LEAST = ["MODULES", "NLS", "GPIOLIB", "I2C", "INPUT", "NEW_LEDS", "LEDS_CLASS",
         "SENSORS_TMP102", "HWMON"]  # TMP102 selects REGMAP_I2C
USUAL = [*LEAST, "OF", "REGULATOR", "LEDS_CLASS_MULTICOLOR", "MMU", "SPI"]


def _make(kdir: Path, *flags: str) -> list[Path]:
    """Plain make in a copy of the checkout, as a user would run it."""
    folder = modules.link_sources(fresh(BUILD / "portability"))
    for name in ("Makefile", "packaging", "tools"):
        (folder / name).symlink_to(ROOT / name)
    no_warnings(run("make", JOBS, f"KDIR={kdir}", "W=1", *flags, cwd=folder))
    built = sorted(folder.rglob("*.ko"))
    if [path.name for path in built] != DRIVERS:
        raise Failure(f"built {built}, not {DRIVERS}")
    return built


def _names_the_release(module: Path) -> None:
    need("kmod")
    version = run("modinfo", "-F", "version", module).strip()
    if f'\nPACKAGE_VERSION="{version}"\n' not in (
            ROOT / "dkms.conf").read_text():
        raise Failure(f"{module.name} has the version '{version}'")


def _makes_and_cleans(kdir: Path, *flags: str) -> None:
    built = _make(kdir, *flags)
    for module in built:
        _names_the_release(module)
    folder = built[0].parents[1]
    run("make", f"KDIR={kdir}", *flags, "clean", cwd=folder)
    if left := [*folder.rglob("*.o"), *folder.rglob("*.ko")]:
        raise Failure(f"make clean left {left}")


def _prepared(arch: str, options: list[str], *flags: str) -> Path:
    """The newest kernel, built just far enough to compile against."""
    tree = kernels.source("newest")
    settings = "".join(f"CONFIG_{option}=y\n" for option in options)

    def build(folder: Path) -> None:
        run("make", "-C", folder, JOBS, *flags, "modules_prepare",
            label=f"Preparing {tree.name} for {arch}")

    return kernels.cached_build(f"prepared-{arch}", tree, settings, flags,
                                build)


def _compiles(arch: str, triplet: str, options: list[str],
              absent: tuple[str, ...] = ()) -> None:
    need(f"gcc-{triplet}")
    flags = (f"ARCH={arch}", f"CROSS_COMPILE={triplet}-")
    kdir = _prepared(arch, options, *flags)
    for option in absent:
        if f"CONFIG_{option}=" in (kdir / ".config").read_text():
            raise Failure(f"CONFIG_{option} is on")

    # With no vmlinux to link against, look for missing helpers by hand.
    folder = modules.link_sources(fresh(BUILD / "portability"))
    objects = [f"drivers/{name.removesuffix('.ko')}.o" for name in DRIVERS]
    no_warnings(run("make", "-C", kdir, f"M={folder}", JOBS, "W=1", *flags,
                    *objects))
    symbols = run(f"{triplet}-nm", "-u", *objects, cwd=folder)
    if re.search(r"__aeabi_u?ldivmod|__u?(div|mod)di3", symbols):
        raise Failure(f"a 64-bit division needs libgcc:\n{symbols}")


def main() -> int:
    need("libelf-dev")
    tally = Tally(LEFT_OUT)
    for series in ("6.1", "6.12"):
        tally.check(f"builds: stock {series} amd64", lambda: _makes_and_cleans(
            kernels.stock_headers(series, "amd64"), "ARCH=x86_64",
            "CROSS_COMPILE=x86_64-linux-gnu-"))
    for name in ("stock-6.1", "stock-6.12", "newest", "bare"):
        tally.check(f"builds: {name} arm64", lambda: _makes_and_cleans(
            kernels.KERNELS[name]().kdir, *ARM64.make_flags))
    tally.check("builds: RISC-V", lambda: _compiles(
        "riscv", "riscv64-linux-gnu", USUAL))
    tally.check("builds: 32-bit ARM", lambda: _compiles(
        "arm", "arm-linux-gnueabihf", [*USUAL, "SUSPEND"]))
    tally.check("builds: without OF, PM, REGULATOR and SPI", lambda: _compiles(
        "i386", "i686-linux-gnu", LEAST, ("OF", "PM", "REGULATOR", "SPI")))
    return tally.close()


if __name__ == "__main__":
    sys.exit(main())
