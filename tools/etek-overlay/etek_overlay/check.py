# SPDX-License-Identifier: GPL-2.0-only
"""Judges an overlay by the tree that results from it.

What would leave the user without a panel is refused. What the driver would
ignore, and what may or may not work, draws a warning.
"""

from pathlib import Path

from . import breaches, buses, currents, identity, names, panel, parts, wires
from .bindings import Bindings
from .buses import Bus
from .errors import Refusal, say, warn
from .findings import Finding, Findings
from .neighbours import Neighbours
from .overlay import Overlay
from .tree import Node, Tree

# A slip in a macro can repeat hundreds of times.
MOST_SHOWN = 12


def check_chip(node: Node, compatible: str, bindings: Bindings,
               neighbours: Neighbours, linux: str) -> list[Finding]:
    findings = Findings()
    if not node.is_compatible(compatible):
        findings.warn(node, "compatible", "has the unknown compatible "
                      f'"{node.strings("compatible")[0]}", for which the '
                      f'driver is not loaded. Is "{compatible}" meant?')
    elif len(node.strings("compatible")) > 1:
        findings.warn(node, "compatible", "has more than one compatible. "
                      f'"{compatible}" must stand alone.')
    bus = buses.check_kind(node, compatible, findings)
    if not bus or not node.parent:
        return findings.all()

    probed = parts.as_probed(node, compatible, bus, findings)
    neighbours.check_enabled(node, "status", "is below", node.parent, findings)
    if bus is Bus.PLATFORM:
        wires.check_lines(probed, neighbours, findings)
    else:
        buses.check_address(probed, neighbours, findings)
    if bus is Bus.SPI:
        buses.check_spi_controller(probed, node.parent, neighbours.result,
                                   findings)
    wires.check_supply(probed, bus is Bus.SPI, neighbours, findings)

    chip = parts.Part(probed, parts.Role.CHIP, [bindings.chips[compatible]],
                      bindings, neighbours.result)
    whole = panel.Panel(chip, bus, findings)
    panel.check(whole, findings)
    names.check(chip, compatible, linux, findings)
    breaches.check(whole, findings)
    if bus is Bus.I2C:
        currents.check(whole, compatible, bindings.chips[compatible], findings)
    return findings.all()


def _sort_out(written: list[Node], bindings: Bindings
              ) -> tuple[dict[Node, str], dict[Node, str]]:
    """Returns the chips that the overlay touches, and their compatibles; and
    the nodes that were meant as chips, and what is wrong with them.
    """
    chips: dict[Node, str] = {}
    lookalikes: dict[Node, str] = {}
    for node in written:
        owners = {above: identity.recognise(above, bindings.chips)
                  for above in node.lineage()}
        ours = {above: name for above, name in owners.items() if name}
        chips.update(ours)
        # An overlay may switch off another's node, and say no more of it.
        if ours or lookalikes.keys() & owners or parts.is_off(node):
            continue
        reason = identity.why_it_is_no_chip(node, bindings.chips)
        if reason:
            lookalikes[node] = reason
    return chips, lookalikes


def _check_switched_off(node: Node, is_alone: bool, overlay_made_it: bool,
                        findings: Findings) -> None:
    if parts.status_fault(node):
        findings.refuse(node, "status", parts.status_fault(node))
    elif is_alone:
        findings.add(node, "status", "is disabled, so the overlay gives no "
                     'panel. For one, its status must be "okay".',
                     is_refusal=overlay_made_it)


def _allow_for_parameters(finding: Finding, tree: Tree,
                          settable: set[tuple[str, str]]) -> Finding:
    """A value that a parameter replaces may be a placeholder."""
    node = tree.find(finding.path)
    paths = [finding.path]
    if node and finding.name == "status":
        paths = [above.path for above in node.lineage()]
    if not finding.is_refusal or not any((path, finding.name) in settable
                                         for path in paths):
        return finding
    return finding._replace(is_refusal=False, text=(
        f"{finding.text.rstrip('.')}. There is no panel unless a parameter "
        "changes that."))


def _report(found: list[Finding]) -> None:
    found.sort(key=lambda finding: not finding.is_refusal)
    for path, _, text, is_refusal in found[:MOST_SHOWN]:
        if is_refusal:
            say(f"etek-overlay: {path} {text}")
        else:
            warn(f"{path} {text}")
    if found[MOST_SHOWN:]:
        warn(f"and {len(found) - MOST_SHOWN} more")
    if found and found[0].is_refusal:
        raise Refusal("is refused: the driver could not use what it describes")


def check(blob: Path, result: Path, running: Path, inherited: bool,
          parameters: bool, linux: str) -> None:
    """With inherited set, the result was made from the running tree. With
    parameters, the boot loader takes those. Linux is a release, if known.
    """
    bindings, overlay, tree = Bindings(), Overlay(blob), Tree(result)
    written = overlay.written(tree)
    neighbours = Neighbours(tree, Tree(running), written)
    settable = overlay.settable(tree) if parameters else set()
    findings = Findings()

    chips, lookalikes = _sort_out(written, bindings)
    is_alone = not any(map(Node.is_enabled, chips))
    # These do not keep a chip that is described well from giving its panel.
    for node, reason in lookalikes.items():
        findings.add(node, "compatible", reason, is_refusal=is_alone)
    for node in overlay.outside_fragments():
        if node.is_compatible(*bindings.chips):
            findings.add(node, "bus", "stands at the overlay's own root, "
                         "where the boot loader ignores it. It must be in "
                         "&{/} { ... }; or in its bus, such as &i2c1.",
                         is_refusal=is_alone)

    needed = {above for chip in chips if chip.is_enabled()
              for above in chip.lineage()}
    for node in written:
        wires.check_pin_groups(node, tree, node in needed, findings)

    found = []
    for node, compatible in chips.items():
        was_there = bool(neighbours.running.find(node.path))
        if not node.is_enabled():
            _check_switched_off(node, is_alone, not was_there, findings)
            if (node.path, "status") not in settable:
                continue
        # The chip that this one replaces has left its own properties in it.
        is_mixed = inherited and was_there
        is_sure = node.is_enabled() and not is_mixed
        found += [finding if is_sure else finding._replace(is_refusal=False)
                  for finding in check_chip(node, compatible, bindings,
                                            neighbours, linux)]

    found += findings.all()
    if not chips and not found:
        warn("the overlay describes no chip that etek-leds has a driver for")
    _report([_allow_for_parameters(finding, tree, settable)
             for finding in found])
