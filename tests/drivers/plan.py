# SPDX-License-Identifier: GPL-2.0-only
"""Which of the drivers' suites run on which kernel."""

from pathlib import Path

import pytest

from board import chips, kernels
from board.host import THOROUGH, Failure
from board.suites import Suite

from .. import kunit_cases
from ..checks import Boot
from ..selection import kernel_names

HERE = Path(__file__).parent


def _varied(variant, *names):
    return [Suite(HERE / f"system/{name}.sh", variant) for name in names]


KUNIT = Suite(HERE / "kunit.sh", cpus=2, variables={"CASES": "\n".join(
    kunit_cases.names(kunit_cases.BOARD + kunit_cases.DRIVERS))})
STRESS = [Suite(HERE / "stress.sh", variant, cpus=2)
          for variant in ("", "spi")]
PLAIN = [Suite(path) for path in sorted(HERE.glob("system/*.sh"))]
# The variants are those of scripts/board/guest/variants.sh.
OVER_SPI = _varied("spi", "faults", "fields", "frame", "keys", "power", "text",
                   "three-wire")
ALL_READINGS = _varied("all-readings", "chips", "faults", "frame", "keys",
                       "leds", "levels", "power")
# Each reading alone, with the suites in which it changes the most.
ONE_READING = [
    *(suite for reading in ("reset-deaf", "reset-ignore", "reset-nak",
                            "blind-shutdown", "short-adapter")
      for suite in _varied(reading, "frame")),
    *_varied("reset-deaf", "faults"), *_varied("slow-start", "power")]
# The same with the other suites. all-readings repeats no-dark-scan exactly.
ONE_READING_THOROUGH = [
    *(suite for reading in ("reset-deaf", "reset-ignore", "reset-nak",
                            "blind-shutdown", "short-adapter", "slow-start")
      for suite in _varied(reading, "faults", "frame", "power")
      if suite not in ONE_READING),
    *_varied("no-dark-scan", "faults", "keys", "power")]
OTHER_CHIPS = ALL_READINGS + ONE_READING + ONE_READING_THOROUGH
# Under the sanitizers, these share boots. Those of one boot must not have
# sockets of one name. Two of the I2C chips are left to the other kernels, as
# they run the ET6144's code.
TOGETHER = [
    Suite(HERE / "together.sh", label=str(number), variables={
        "TOGETHER": names, "CHIPS": " ".join(["et6144", *chips.THREE_WIRE])})
    for number, names in enumerate([
        "faults fields ignored levels pixels three-wire",
        "bad-trees budget chips spi",
        "frame keys leds power text"], 1)]
SHARING_A_BOOT = _varied("", *(name for suite in TOGETHER for name
                               in suite.variables["TOGETHER"].split()))
# The sanitizers see the same code run in the other suites.
SANITIZED_THOROUGH = [*_varied("", "i2c", "manual", "poweroff", "readings",
                               "reboot"),
                      *_varied("spi", "keys")]

NAMED = {suite.name: [suite] for suite in
         (KUNIT, *PLAIN, *OVER_SPI, *STRESS, *OTHER_CHIPS)}
NAMED |= {"over-spi": OVER_SPI, "other-chips": OTHER_CHIPS}


def parse_names(words):
    """What the user gave as SUITES; it may be nothing."""
    for name in words.split():
        if name not in NAMED:
            raise Failure(f"no suite '{name}'; there are {', '.join(NAMED)}")
    return words.split()


def suites_for(kernel):
    # These have the SPI core of another kernel, which runs each suite on it.
    is_twin = kernel in ("bare", "small", *kernels.SANITIZED)
    system = [*PLAIN, *(_varied("spi", "keys") if is_twin else OVER_SPI)]
    if kernel in kernels.SANITIZED:
        if not THOROUGH:
            system = TOGETHER + [suite for suite in system
                                 if suite not in SHARING_A_BOOT]
        system = STRESS + system
    return system + ([KUNIT] if kernel in kernels.WITH_KUNIT else [])


def _asked_for(config):
    """What "make test" runs, with the user's KERNELS and SUITES."""
    chosen = [suite for name in config.suites for suite in NAMED[name]]
    if config.kernels:
        return [(kernel, suite) for kernel in config.kernels
                for suite in chosen or suites_for(kernel)]
    return [("debug" if suite == KUNIT else "stock", suite)
            for suite in chosen or [*suites_for("stock"), KUNIT]]


def _further(config):
    """What .ci/run adds to that."""
    if config.suites:
        return []
    users = kernel_names(config)
    pairs = [(kernel, suite) for kernel in users for suite in OTHER_CHIPS]
    if config.kernels:
        return pairs
    whole = ["debug"]
    if THOROUGH:
        whole += [*users, "rt-armmp", "debug-6.12", "bare", "small"]
    # On bare, only the multicolor LEDs differ. chips has some keys too.
    return [*((kernel, suite) for kernel in whole
              for suite in suites_for(kernel)), *pairs,
            *(("bare", suite)
              for suite in _varied("", "leds", "levels", "chips"))]


def is_thorough(kernel, suite):
    return suite in ONE_READING_THOROUGH or (
        kernel in kernels.SANITIZED and suite in SANITIZED_THOROUGH)


def boots(config):
    asked_for = _asked_for(config)
    for kernel, suite in dict.fromkeys(asked_for + _further(config)):
        marks = [pytest.mark.usual] if (kernel, suite) in asked_for else []
        # A suite that the user names is run in any case.
        if is_thorough(kernel, suite) and suite.name not in config.suites:
            marks.append(pytest.mark.thorough)
        yield Boot(kernel, suite, tuple(marks))
