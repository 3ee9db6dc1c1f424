# SPDX-License-Identifier: GPL-2.0-only
"""make bench: measures the drivers' speed on the emulated board.

It prints each result beside its target, limit and baseline.
"""

import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Iterator, NamedTuple, Optional

from board import initramfs, kernels, modules, suites
from board.host import BUILD, CPUS, Failure, exit_with, fresh, run, say

SUITE = Path(__file__).parent / "bench.sh"
I2C_HZ = 400_000
FRAMES = 21  # that "measure frames" writes


class Row(NamedTuple):
    work: str
    ours: float
    target: Optional[float]
    unit: str = ""
    limit: str = ""
    baseline: str = ""


def _build_baseline(kernel: kernels.Kernel) -> Path:
    """Debian does not build leds-aw200xx, and 6.1 does not have it."""
    folder = fresh(BUILD / kernel.name / "aw200xx")
    series = "6.12" if kernel.release.startswith("6.12.") else "newest"
    shutil.copy(kernels.source(series) / "drivers/leds/leds-aw200xx.c", folder)
    (folder / "Kbuild").write_text("obj-m := leds-aw200xx.o\n")
    run("make", "-C", kernel.kdir, f"M={folder}", *kernel.arch.make_flags,
        "modules", label="Building leds-aw200xx")
    return folder / "leds-aw200xx.ko"


def _prepare(kernel: kernels.Kernel) -> Path:
    built = modules.build(kernel)
    if not kernel.release.startswith("6.1."):
        built.append(_build_baseline(kernel))
    return initramfs.pack(suites.prepare(kernel, built))


def _measure(kernel: kernels.Kernel, archive: Path) -> dict[str, int]:
    say(f"Measuring on {kernel.name}...")
    # As Debian boots, with the full cost of a system call.
    lines = suites.boot(kernel, archive, SUITE, options="")
    if "end of suite" not in lines or any(
            line.startswith("not ok") for line in lines):
        raise Failure("the benchmark did not run cleanly:\n" +
                      "\n".join(lines))
    figures = [line.split(" - ") for line in lines
               if line.startswith("figure - ")]
    return {name: int(value) for _, name, value in figures}


def _polling(f: dict[str, int], name: str) -> float:
    return 100 * (1 - f[f"spin_closed_{name}"] / f[f"spin_open_{name}"])


def _rows(f: dict[str, int]) -> Iterator[Row]:
    yield Row("ET6144, all 144 cells change", f["frame_clocks"], 1316,
              "clocks", "1316")
    yield Row("  the whole write()", f["frame_ns"] / 1e3, 3355, "us", "3290")
    yield Row("  as a picture of 16 by 9", f["picture_clocks"], 1316, "clocks",
              "1316")
    yield Row("  two chips, 24 by 12", f["two_chips_clocks"], 2632, "clocks",
              "2632")
    yield Row("  over the budget, at worst", f["budget_clocks"], 1336,
              "clocks", "1316")
    yield Row("  the whole write() of that", f["budget_ns"] / 1e3, 3407, "us",
              "3340")
    yield Row("One LED, within the budget", f["one_led_clocks"], 29, "clocks",
              "29")
    yield Row("The same frame again", f["same_clocks"], 0, "clocks")
    yield Row("First and last cell", f["ends_clocks"], 58, "clocks", "58")
    yield Row("Cells 0 and 2", f["near_clocks"], 47, "clocks", "47")
    has_aw200xx = "aw200xx_ns" in f
    yield Row("108 LEDs in turn, no budget", f["leds_clocks"], 1240, "clocks",
              "992",
              f"leds-aw200xx {f['aw200xx_clocks']}" if has_aw200xx else "")
    yield Row("  until the last is lit", f["leds_ns"] / 1e6, 3.75, "ms",
              "2.48", f"leds-aw200xx {f['aw200xx_ns'] / 1e6:.2f}"
              if has_aw200xx else "")
    yield Row("Idle and lit", f["idle_clocks_100s"] / I2C_HZ, 0.5, "% bus")
    yield Row("  the longest transfer", f["idle_longest"], 250, "clocks")
    yield Row("  with refresh_ms 0", f["unrefreshed_clocks"], 0, "clocks")
    yield Row("  while dark", f["dark_clocks"], 0, "clocks")
    yield Row("ET6218R frame, SPI, 1.25 MHz", f["controller_ns"] / 1e3, 72,
              "us", "57.6")
    yield Row("  timing rules broken", f["controller_violations"], 0)
    yield Row("The same on bare GPIO lines", f["bare_ns"] / 1e3, None, "us",
              "57.6", f"spi-gpio {f['spi_ns'] / 1e3:.1f}")
    yield Row("  with the model on them", f["wire_ns"] / 1e3, None, "us",
              "57.6")
    yield Row("  timing rules broken", f["wire_violations"], 0, "", "",
              f"spi-gpio {f['spi_violations']} a frame")
    yield Row("One digit changes", f["digit_bytes"], 2, "bytes", "2")
    yield Row("Key press to event, worst", f["key_ns"] / 1e6, 46, "ms")
    yield Row("  at the chip's slowest clock", f["slowest_key_ns"] / 1e6, 46,
              "ms")
    yield Row("Polling keys", _polling(f, "default"), 0.5, "% CPU")
    for hz in re.findall(r"spin_open_(\d+)", " ".join(f)):
        yield Row(f"  at {int(hz) // 1000} kHz", _polling(f, hz), 2, "% CPU")
    yield Row("  over SPI", _polling(f, "controller"), 2, "% CPU")
    for chip in ("et6144", "et6218r"):
        yield Row(f"{chip.upper()} with digits, slab", f[f"{chip}_slab"],
                  None, "bytes")
        yield Row("  that the driver asks for", f[f"{chip}_bytes"], 4095,
                  "bytes")
        yield Row("  allocations for a frame",
                  f[f"{chip}_frames_allocations"] / FRAMES, None)
        yield Row("  our own, in any view", f[f"{chip}_own_allocations"], 0)
    yield Row("etekctl text, 10 MB of numbers", f["numbers_ms"], 1000, "ms")
    yield Row("  of single digits", f["digits_ms"], 1000, "ms")


def _report(kernel: kernels.Kernel, figures: dict[str, int]) -> None:
    print(f"\nEmulated: Linux {kernel.release} ({kernel.name}), at 1 ns an "
          "instruction, I2C at 400 kHz\n")
    print(f"{'Work':30}{'Ours':>8}{'Target':>7}{'Limit':>6}{'':15}Baseline")
    for row in _rows(figures):
        target, verdict = "", ""
        if row.target is not None:
            target = f"{row.target:g}"
            verdict = "met" if row.ours <= row.target else "MISSED"
        print(f"{row.work:30}{round(row.ours, 2):8g}{target:>7}"
              f"{row.limit:>6} {row.unit:7}{verdict:7}{row.baseline}".rstrip())
    print("\nET6144s   slab each  write() in us  frames/s  idle clocks/s each")
    for count in (1, 2, 5, 10):
        write_ns = figures[f"frame_ns_of_{count}"]
        print(f"{count:7}{figures[f'slab_of_{count}']:12}"
              f"{write_ns / 1e3:15.1f}{1e9 / write_ns:10.1f}"
              f"{figures[f'idle_clocks_of_{count}'] / 100:20.0f}")


def main() -> int:
    chosen = list(kernels.chosen("stock", "stock-6.12"))
    archives = [_prepare(kernel) for kernel in chosen]
    # Guests count instructions, so running at once does not change a figure.
    with ThreadPoolExecutor(CPUS) as pool:
        results = list(pool.map(_measure, chosen, archives))
    for kernel, figures in zip(chosen, results):
        _report(kernel, figures)
    return 0


if __name__ == "__main__":
    exit_with(main)
