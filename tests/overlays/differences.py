# SPDX-License-Identifier: GPL-2.0-only
"""Where etek-overlay, dt-validate and the probe differ on purpose."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from .mutants import MAIN, Files, Mutant


@dataclass
class Verdicts:
    mutant: Mutant
    folder: Path
    status: int  # of etek-overlay
    said: str  # by it and dtc, on standard error
    applies: bool = False  # with plain cpp, dtc and fdtoverlay
    is_whole: bool = True
    complaints: str = ""  # of dt-validate
    binds: bool = False
    log: list[str] = field(default_factory=list)

    @property
    def is_refused(self) -> bool:
        return self.status != 0

    @property
    def warnings(self) -> list[str]:
        return re.findall(r"^etek-overlay: warning: (.*)", self.said, re.M)

    def __str__(self) -> str:
        return (f"source: {self.folder / MAIN}\n"
                f"change: {self.mutant.change}\n"
                f"etek-overlay, with status {self.status}: {self.said}\n"
                f"dt-validate: {self.complaints[:600]}\n"
                f"the kernel: {self.log}")


class Difference(NamedTuple):
    name: str
    fault: str  # the one disagreement that it excuses
    sign: str  # a pattern for the Verdicts as text
    # An example: a shipped source, a part of it, and what replaces that.
    origin: str
    old: str
    new: str

    def covers(self, case: Verdicts, fault: str) -> bool:
        return fault == self.fault and bool(re.search(self.sign, str(case)))

    def example(self, sources: dict[str, Files]) -> Mutant:
        files = sources[self.origin]
        return Mutant(self.origin, f"'{self.old}' -> '{self.new}'", {
            **files, MAIN: files[MAIN].replace(self.old, self.new, 1)})


REFUSED = "it binds, but is refused"
TAKEN = "it does not bind, but is taken"
ONLY_OURS = "only etek-overlay warns"
ONLY_SCHEMA = "dt-validate complains, but etek-overlay does not"

DIFFERENCES = [
    # The kernel never sees the root of an overlay, and its pins may differ.
    Difference("an overlay for another board is refused",
               REFUSED, r"panel\.dtso is for .*, but this board is",
               "et6144", "brcm,bcm2835", "hardkernel,odroid-c4"),
    # It binds only because the test has loaded the drivers by hand.
    Difference("a compatible for which no module is loaded draws a warning",
               ONLY_OURS, "for which the driver is not loaded",
               "et6144", "etekmicro,et6144", "ETEKMICRO,ET6144"),
    # The driver does not know the package, and obeys any budget.
    Difference("a budget that no package can take draws a warning",
               ONLY_OURS, "no package of this chip takes more than",
               "et6144", "reg = <0x32>;",
               "reg = <0x32>; etekmicro,total-max-microamp = <300000>;"),
    # dt-validate leaves their types to schemas that are not ours.
    Difference("a malformed label, supply, SPI mode or count of cells draws a "
               "warning", ONLY_OURS,
               r"warning: \S+ has (#\w+-cells|label|vdd-supply|spi-cpha|"
               "spi-cpol|spi-3wire) .*which must", "et6144", "reg = <0x32>;",
               'reg = <0x32>; label = "a", "b";'),
    Difference("a controller that the chip does not use is not judged",
               ONLY_SCHEMA, "dt-validate: #gpio-cells: size",
               "et6144-orangepi-zero3", "#gpio-cells = <2>",
               '#gpio-cells = "2"'),
    # The kernel takes any other word for "disabled".
    Difference("a misspelt status below the chip draws a warning",
               ONLY_OURS, r"warning: \S+ has status.* switches it off",
               "et1616", "digit@3 {", 'digit@3 { status = "";'),
    # The board's firmware, or another overlay, may enable it at the next boot.
    Difference("a disabled bus that is running now draws only a warning",
               TAKEN, "is disabled unless something else enables it",
               "et6144", 'status = "okay"', 'status = "disabled"'),
    # A socket adds its SPI controller whatever its status is.
    Difference("a disabled bus draws that warning even if the chip binds",
               ONLY_OURS, "is below /spi, which is disabled unless something",
               "et6218r-spi", 'status = "okay"', 'status = "disabled"'),
    # A socket's buses have no pins. On a real board the bus would not start.
    Difference("a bus whose group of pins does not exist is refused",
               REFUSED, "which must name groups of pins",
               "et6144-radxa-zero3", "<&i2c3m0_xfer>", "<9999>"),
    # A later kernel's driver for the controller may have the mode.
    Difference("a mode that the SPI controller lacks draws only a warning",
               TAKEN, "lacks, so the kernel will make no device",
               "et6218r-spi", "\tspi-3wire;", "\tspi-3wire; spi-lsb-first;"),
    # The value may be a placeholder, in a source that an earlier release took.
    Difference("a value that a parameter can replace draws only a warning",
               TAKEN, "There is no panel unless a parameter changes that",
               "et6144", "reg = <0x32>;", "reg = <0>;"),
    # A socket adds its buses whatever their status is. A real board does not.
    Difference("a bus with a malformed status is refused",
               REFUSED, r"is below /(i2c|spi), which is disabled\. Give",
               "et6218r-spi", 'status = "okay"', "status = <>"),
]
