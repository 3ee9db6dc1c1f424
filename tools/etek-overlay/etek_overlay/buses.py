# SPDX-License-Identifier: GPL-2.0-only
"""The bus that a chip's node is on, and whether it can carry the chip."""

import enum
import re
from pathlib import Path
from typing import Optional

from . import gpios, values
from .findings import Findings
from .neighbours import Neighbours
from .tree import Node, Tree


class Bus(enum.Enum):
    I2C = "an I2C bus"
    SPI = "an SPI controller"
    PLATFORM = "no bus"


# What packaging/chips.awk has read from the drivers' ID tables.
CHIPS = Path(__file__).parents[1] / "chips"

# The kernel makes a platform device of each child of these, and of the root.
PLAIN_BUSES = ("simple-bus", "simple-mfd", "simple-pm-bus", "arm,amba-bus")

# From mode_bits in each controller's driver. The kernel makes no device for a
# node that names a mode which its controller lacks.
MISSING_MODES = {
    r"brcm,bcm2835-spi": ["spi-lsb-first"],
    r"brcm,bcm2835-aux-spi": ["spi-3wire", "spi-cpha", "spi-lsb-first"],
    r"rockchip,\w+-spi": ["spi-3wire"],
    r"allwinner,[\w-]+-spi": ["spi-3wire"],
    r"snps,dwc?-[\w.-]*ssi.*": ["spi-3wire", "spi-lsb-first"],
    r"amlogic,meson-\w+-spicc": ["spi-3wire", "spi-lsb-first"],
}
WITHOUT_3WIRE = (", as the parameter no_keys of et6218r-spi does; keys then "
                 "need three -gpios.")
# Their own chip select rises as soon as the FIFO is empty.
HASTY = r"amlogic,meson-\w+-spicc|snps,dw-apb-ssi|snps,dwc-ssi-.*"


def is_for_i2c(compatible: str) -> bool:
    rows = map(str.split, CHIPS.read_text().splitlines())
    return any(name == compatible and on_i2c == "1"
               for name, _, on_i2c, *_ in rows)


def _matches(node: Node, pattern: str) -> bool:
    return any(re.fullmatch(pattern, name)
               for name in node.strings("compatible"))


def kind_of(chip: Node) -> Optional[Bus]:
    """None if the parent is of no kind that this knows."""
    parent = chip.parent
    if not parent:
        return None
    if not parent.parent or parent.is_compatible(*PLAIN_BUSES):
        return Bus.PLATFORM
    # An I2C bridge to SPI has both words, but its node is named for its bus.
    for words in (parent.name, " ".join(parent.strings("compatible"))):
        if re.search(r"(^|[\W_])[eqc]*spi(cc)?\d*($|[\W_])", words):
            return Bus.SPI
        if re.search(r"i2c|(^|[\W_])twi", words):
            return Bus.I2C
    return None


def check_kind(chip: Node, compatible: str,
               findings: Findings) -> Optional[Bus]:
    """Returns the bus, or None if the chip cannot be on it."""
    on_i2c = is_for_i2c(compatible)
    allowed = ("on an I2C bus, such as &i2c1" if on_i2c else
               "at the root, &{/}, with three -gpios, or on an SPI controller")
    bus = kind_of(chip)
    if not bus:
        findings.warn(chip, "bus", f"is below {chip.parent}, which is not "
                      f"known as a bus. It must be {allowed}.")
        if on_i2c:
            return Bus.I2C
        return Bus.SPI if "reg" in chip.properties else Bus.PLATFORM

    if on_i2c != (bus is Bus.I2C):
        findings.refuse(chip, "bus", f"is on {bus.value}, but with compatible "
                        f'"{compatible}" it must be {allowed}')
        return None
    if bus is Bus.SPI and not chip.cells("reg"):
        findings.refuse(chip, "reg", "is on an SPI controller, so it needs "
                        "reg = <CHIP SELECT>. With three -gpios, it must be "
                        "at the root, &{/}.")
        return None
    return bus


def check_address(chip: Node, neighbours: Neighbours,
                  findings: Findings) -> None:
    for other, _ in neighbours.nodes(chip):
        if (other.parent and chip.parent and
                other.parent.path == chip.parent.path and
                set(other.cells("reg")) & set(chip.cells("reg"))):
            findings.warn(chip, "address", f"has the same reg as {other}")


def _has_gpio_select(controller: Node, select: int, tree: Tree) -> bool:
    """An entry of <0> stands for the controller's own chip select."""
    try:
        lines = list(gpios.entries(controller, "cs-gpios", tree))
    except gpios.Malformed:
        return False
    return select < len(lines) and lines[select] is not None


def check_spi_controller(chip: Node, controller: Node, tree: Tree,
                         findings: Findings) -> None:
    for pattern, modes in MISSING_MODES.items():
        for mode in modes:
            if mode in chip.properties and _matches(controller, pattern):
                findings.warn(
                    chip, mode, f"has {mode}, which the driver of {controller}"
                    f" ({controller.strings('compatible')[0]}) lacks, so the "
                    "kernel will make no device. Take it out" +
                    (WITHOUT_3WIRE if mode == "spi-3wire" else "."))

    has_gpios = "cs-gpios" in controller.properties
    count, select = controller.number("num-cs"), chip.cells("reg")[0]
    if controller.is_compatible("spi-gpio"):
        findings.warn(chip, "bus", f"is on {controller}, an spi-gpio, which "
                      "cannot keep the chip's timing. At the root, with three "
                      "-gpios, the driver can.")
    elif (_matches(controller, HASTY) and
          not _has_gpio_select(controller, select, tree)):
        findings.warn(chip, "bus", f"is on {controller}, whose own chip select"
                      " may rise early, and split a write in two. Name its pin"
                      " in the controller's cs-gpios, and take it out of its "
                      "pin group.")
    if count and not has_gpios and select >= count:
        findings.refuse(
            chip, "reg", f"has {values.show('reg', chip.properties['reg'])}, "
            f"which must be {values.span(0, count - 1)}: a chip select of "
            f"{controller}")
