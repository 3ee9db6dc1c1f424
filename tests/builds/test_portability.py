# SPDX-License-Identifier: GPL-2.0-only
"""Compiles the drivers with W=1 for other processors, kernels and configs."""

import re

import pytest

from board import kernels, modules
from board.architectures import ARM64
from board.host import BUILD, JOBS, ROOT, fresh, run, with_ccache

from ..linters import no_warnings
from ..selection import thorough

pytestmark = pytest.mark.needs("kmod", "libelf-dev")

DRIVERS = ["et1616", "et614x", "etek-panel"]
LEAST = ["MODULES", "NLS", "GPIOLIB", "I2C", "INPUT", "NEW_LEDS", "LEDS_CLASS",
         "SENSORS_TMP102", "HWMON"]  # TMP102 selects REGMAP_I2C
USUAL = [*LEAST, "OF", "REGULATOR", "LEDS_CLASS_MULTICOLOR", "MMU", "SPI"]


@pytest.fixture
def folder(request):
    """Unlike tmp_path it is the same in each run, as ccache needs."""
    return fresh(BUILD / "portability" / re.sub(r"\W", "-", request.node.name))


def makes_and_cleans(folder, kdir, *flags):
    """Plain make in a copy of the checkout, as a user would run it."""
    modules.link_sources(folder)
    for name in ("Makefile", "packaging", "tools"):
        (folder / name).symlink_to(ROOT / name)
    no_warnings(run(*with_ccache(), "make", JOBS, f"KDIR={kdir}", "W=1",
                    modules.NO_DEBUG_INFO, *flags, cwd=folder))
    built = sorted(folder.rglob("*.ko"))
    assert [path.stem for path in built] == DRIVERS

    for module in built:
        version = run("modinfo", "-F", "version", module).strip()
        assert f'\nPACKAGE_VERSION="{version}"\n' in (
            ROOT / "dkms.conf").read_text()

    run("make", f"KDIR={kdir}", *flags, "clean", cwd=folder)
    assert not [*folder.rglob("*.o"), *folder.rglob("*.ko")]


@pytest.mark.parametrize("series", ["6.1", thorough("6.12")])
def test_make_for_amd64(folder, series):
    makes_and_cleans(folder, kernels.stock_headers(series, "amd64"),
                     "ARCH=x86_64", "CROSS_COMPILE=x86_64-linux-gnu-")


# The other tests build the same, though not through the Makefile.
@pytest.mark.thorough
@pytest.mark.parametrize("name", ["stock-6.1", "stock-6.12", "newest", "bare"])
def test_make_for_arm64(folder, name):
    makes_and_cleans(folder, kernels.get(name).kdir, *ARM64.make_flags)


def compiles(folder, arch, triplet, options):
    """Against the newest kernel, built just far enough. Returns its config."""
    tree = kernels.source("newest")
    flags = (f"ARCH={arch}", f"CROSS_COMPILE={triplet}-")
    kdir = kernels.cached_build(
        f"prepared-{arch}", tree,
        "".join(f"CONFIG_{option}=y\n" for option in options), flags,
        lambda output: run("make", "-C", output, JOBS, *flags,
                           "modules_prepare",
                           label=f"Preparing {tree.name} for {arch}"))

    # With no vmlinux to link against, look for missing helpers by hand.
    objects = [f"drivers/{name}.o" for name in DRIVERS]
    no_warnings(run(*with_ccache(), "make", "-C", kdir,
                    f"M={modules.link_sources(folder)}", JOBS, "W=1", *flags,
                    *objects))
    assert not re.findall(r"__aeabi_u?ldivmod|__u?(?:div|mod)di3",
                          run(f"{triplet}-nm", "-u", *objects, cwd=folder))
    return (kdir / ".config").read_text()


@pytest.mark.thorough
@pytest.mark.needs("gcc-riscv64-linux-gnu")
def test_risc_v(folder):
    compiles(folder, "riscv", "riscv64-linux-gnu", USUAL)


@pytest.mark.needs("gcc-arm-linux-gnueabihf")
def test_32_bit_arm(folder):
    compiles(folder, "arm", "arm-linux-gnueabihf", [*USUAL, "SUSPEND"])


@pytest.mark.needs("gcc-i686-linux-gnu")
def test_without_of_pm_regulator_and_spi(folder):
    config = compiles(folder, "i386", "i686-linux-gnu", LEAST)
    assert not re.findall("CONFIG_(?:OF|PM|REGULATOR|SPI)=", config)
