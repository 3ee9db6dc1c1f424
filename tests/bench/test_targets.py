# SPDX-License-Identifier: GPL-2.0-only
"""make bench: measures the drivers on the emulated board, against targets.

The guest counts instructions and clocks, so the host's load has no say.
"""

import functools
import shutil
from pathlib import Path

import pytest

from board import initramfs, kernels, modules, suites
from board.host import BUILD, fresh, once, run, with_ccache

from ..checks import checks, judge
from .rows import Row, figure, figures_of, table

pytestmark = pytest.mark.more_kernels("stock-6.12")

I2C_HZ = 400_000
FRAMES = 21  # that "measure frames" writes
# From 167 kHz up, the driver spins and does not sleep.
KEY_CLOCKS_HZ = ["10000", "25000", "50000", "100000", "167000"]
SUITE = suites.Suite(Path(__file__).parent / "bench.sh",
                     variables={"KEY_CLOCKS_HZ": " ".join(KEY_CLOCKS_HZ)})


def polling(name):
    return lambda figures: 100 * (1 - figures[f"spin_closed_{name}"] /
                                  figures[f"spin_open_{name}"])


def memory(chip):
    name = chip.upper()
    return [
        Row(f"{name} with digits, slab", figure(f"{chip}_slab"), None,
            "bytes"),
        Row(f"{name}, that the driver asks for", figure(f"{chip}_bytes"),
            4095, "bytes"),
        Row(f"{name}, allocations for a frame",
            figure(f"{chip}_frames_allocations", FRAMES), None),
        Row(f"{name}, our own in any view", figure(f"{chip}_own_allocations"),
            0)]


ROWS = [
    Row("ET6144, all 144 cells change", figure("frame_clocks"), 1316,
        "clocks", "1316"),
    Row("ET6144, the whole write()", figure("frame_ns", 1e3), 3355, "us",
        "3290"),
    Row("A picture of 16 by 9", figure("picture_clocks"), 1316, "clocks",
        "1316"),
    Row("Two chips, 24 by 12", figure("two_chips_clocks"), 2632, "clocks",
        "2632"),
    Row("Over the budget, at worst", figure("budget_clocks"), 1336, "clocks",
        "1316"),
    Row("Over the budget, the whole write()", figure("budget_ns", 1e3), 3407,
        "us", "3340"),
    Row("One LED, within the budget", figure("one_led_clocks"), 29, "clocks",
        "29"),
    Row("The same frame again", figure("same_clocks"), 0, "clocks"),
    Row("First and last cell", figure("ends_clocks"), 58, "clocks", "58"),
    Row("Cells 0 and 2", figure("near_clocks"), 47, "clocks", "47"),
    Row("Both digits of a field change", figure("field_clocks"), 166,
        "clocks", "166"),
    Row("A write beneath a cover", figure("covered_clocks"), 0, "clocks"),
    Row("108 LEDs in turn, no budget", figure("leds_clocks"), 1240, "clocks",
        "992"),
    Row("108 LEDs, until the last is lit", figure("leds_ns", 1e6), 3.75, "ms",
        "2.48"),
    Row("Idle and lit", figure("idle_clocks_100s", I2C_HZ), 0.5, "% bus"),
    Row("Idle, the longest transfer", figure("idle_longest"), 250, "clocks"),
    Row("Idle with refresh_ms 0", figure("unrefreshed_clocks"), 0, "clocks"),
    Row("Idle and dark", figure("dark_clocks"), 0, "clocks"),
    Row("ET6218R frame, SPI, 1.25 MHz", figure("controller_ns", 1e3), 72,
        "us", "57.6"),
    Row("Timing rules broken on SPI", figure("controller_violations"), 0),
    Row("ET6218R frame, bare GPIO lines", figure("bare_ns", 1e3), None, "us",
        "57.6"),
    Row("ET6218R frame, with the model", figure("wire_ns", 1e3), None, "us",
        "57.6"),
    Row("Timing rules broken on GPIOs", figure("wire_violations"), 0),
    Row("One digit changes", figure("digit_bytes"), 2, "bytes", "2"),
    Row("Key press to event, worst", figure("key_ns", 1e6), 46, "ms"),
    Row("Key press, the chip's slowest clock", figure("slowest_key_ns", 1e6),
        46, "ms"),
    Row("Polling keys", polling("default"), 0.5, "% CPU"),
    *(Row(f"Polling keys at {int(hz) // 1000} kHz", polling(hz), 2, "% CPU")
      for hz in KEY_CLOCKS_HZ),
    Row("Polling keys over SPI", polling("controller"), 2, "% CPU"),
    *memory("et6144"),
    # The kernel's own structure, whose size a driver cannot change.
    Row("ET6144, that regmap asks for", figure("et6144_regmap_bytes"), None,
        "bytes"),
    *memory("et6218r"),
    Row("etekctl text, 10 MB of numbers", figure("numbers_ms"), 1000, "ms"),
    Row("etekctl text, 10 MB of digits", figure("digits_ms"), 1000, "ms"),
]


def with_baseline(kernel):
    """Debian does not build leds-aw200xx, and 6.1 does not have it."""
    def fill(folder):
        series = "6.12" if kernel.release.startswith("6.12.") else "newest"
        shutil.copy(kernels.source(series) / "drivers/leds/leds-aw200xx.c",
                    fresh(folder))
        (folder / "Kbuild").write_text("obj-m := leds-aw200xx.o\n")
        run(*with_ccache(), "make", "-C", kernel.kdir, f"M={folder}",
            *kernel.arch.make_flags, "modules")
        initramfs.add_modules(folder / "root", kernel, [
            *modules.build(kernel), folder / "leds-aw200xx.ko"])

    if kernel.release.startswith("6.1."):
        return []
    return [once(BUILD / kernel.name / "aw200xx", fill) / "root"]


@functools.cache
def boot(kernel):
    # As Debian boots, with the full cost of a system call.
    return suites.boot(kernel, SUITE, with_baseline(kernel), options="")


@pytest.fixture
def figures(kernel):
    return figures_of(boot(kernel))


@pytest.mark.parametrize("check", checks(SUITE))
def test_measuring(kernel, check):
    judge(boot(kernel), SUITE, check)


@pytest.mark.parametrize("row", [row for row in ROWS
                                 if row.target is not None],
                         ids=lambda row: row.work)
def test_target(figures, row):
    assert row.is_met(figures), f"{row.ours(figures)} {row.unit}"


def comparisons(figures):
    yield (f"\nspi-gpio takes {figures['spi_ns'] / 1e3:.1f} us for a frame, "
           f"and breaks {figures['spi_violations']} timing rules.")
    if "aw200xx_ns" in figures:
        yield (f"leds-aw200xx takes {figures['aw200xx_clocks']} clocks and "
               f"{figures['aw200xx_ns'] / 1e6:.2f} ms for 108 LEDs.")

    yield "\nET6144s   slab each  write() in us  frames/s  idle clocks/s each"
    for count in (1, 2, 5, 10):
        write_ns = figures[f"frame_ns_of_{count}"]
        yield (f"{count:7}{figures[f'slab_of_{count}']:12}"
               f"{write_ns / 1e3:15.1f}{1e9 / write_ns:10.1f}"
               f"{figures[f'idle_clocks_of_{count}'] / 100:20.0f}")


def test_each_figure_was_measured(kernel, figures, show):
    show("\n".join([*table(kernel, ROWS, figures), *comparisons(figures)]))
