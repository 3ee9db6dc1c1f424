# SPDX-License-Identifier: GPL-2.0-only
"""Checks a panel against the bindings, and decides which breaches are fatal.

A binding does not say what happens if a rule is broken. The probe fails for
some rules, and uses a default for others. Only the first kind is refused. The
tests compare the lists below with the real probe.
"""

import difflib

from . import buses, values, wires
from .bindings import type_of
from .findings import Findings
from .panel import CELL_LIST_WORDS, CELL_LISTS, Panel
from .parts import Part, Role

CURRENT_LIMITS = {"led-max-microamp", "etekmicro,total-max-microamp"}
KEY_TIMES = {"debounce-delay-ms", "poll-interval"}
# Of these the driver reads the first value, and overlooks any more.
FIRST_ONLY = {"label", "rotation", "etekmicro,default-message",
              "etekmicro,grid-blanking", "etekmicro,segment-blanking"}
LED_SETTINGS = {"reg", "color", "default-brightness", "max-brightness"}
# A bad value of these fails the probe, and so does the lack of a required one.
STRICT = {
    Role.CHIP: {
        "reg", "stb-gpios", "clk-gpios", "dio-gpios", "clock-frequency",
        "default-brightness", "max-brightness", "linux,keymap",
        "etekmicro,line-feed-cycles", "etekmicro,num-grids",
        "etekmicro,pwm-clock-hz", *CURRENT_LIMITS, *FIRST_ONLY, *KEY_TIMES},
    Role.FIELD: {"color", "default-brightness", "max-brightness",
                 "etekmicro,default-message"},
    Role.DIGIT: {"reg", "segments"},
    Role.PIXELS: {"etekmicro,cells", "etekmicro,channels", "etekmicro,width"},
    Role.LED: LED_SETTINGS,
    Role.MULTI_LED: LED_SETTINGS,
    Role.CHANNEL: {"reg", "color"},
}


def _lack_is_fatal(part: Part, name: str) -> bool:
    if part.role is Role.MULTI_LED and name == "color":
        return False
    return name in STRICT.get(part.role, ())


def _presence_is_fatal(panel: Panel, part: Part, name: str) -> bool:
    """For a property that has no place in this node."""
    if name in CURRENT_LIMITS:
        return part.role in (Role.CHIP, Role.FIELD, Role.LED, Role.MULTI_LED,
                             Role.CHANNEL)
    if part.role is not Role.CHIP:
        return False
    if panel.bus is buses.Bus.I2C:
        return (name == "etekmicro,pwm-clock-hz"
                and part.node.number(name) != part.rules.default(name))
    return name == "linux,keymap"


def _value_is_fatal(panel: Panel, part: Part, name: str) -> bool:
    schemas = part.rules.of(name)
    if name in KEY_TIMES and not panel.has_keys():
        return False
    if name == "spi-max-frequency":
        # The SPI core takes the first cell, and 0 or none for "no limit".
        return any(0 < hz < (values.limits(schemas)[0] or 0)
                   for hz in part.node.cells(name)[:1])
    if name in FIRST_ONLY:
        first: list[values.Value] = part.node.cells(name)[:1]
        if type_of(schemas) == "string":
            first = part.node.strings(name)[:1]
        if first and all(values.fits(schema, first) for schema in schemas):
            return False
    return name in STRICT.get(part.role, ())


def _allowed(part: Part, name: str) -> str:
    if CELL_LISTS.get(part.role) == name:
        return CELL_LIST_WORDS[name]
    if name.startswith("digit@"):
        return "the node of the leftmost digit"
    if name == "linux,default-trigger":
        return 'the name of one of the kernel\'s triggers, such as "heartbeat"'

    schemas = part.rules.of(name)
    limits = values.describe(schemas, in_hex=name == "reg")
    if name in wires.NAMES:
        return f"like <&CONTROLLER LINE FLAGS>, in {limits}"

    kind = type_of(schemas)
    found = part.read(name, schemas) if name in part.node.properties else None
    is_of_type = found and (len(found) == 1 or kind not in values.SINGLE_TYPES)
    if limits and (is_of_type or name == "reg"):
        return limits
    return ": ".join(filter(None, [values.TYPE_WORDS[kind], limits]))


def _why_out_of_place(part: Part, name: str) -> str:
    """Nothing, if the bindings allow this name in this node."""
    rules = part.rules
    if rules.forbids(name):
        return f"has {name}, which does not belong there"
    if not rules.knows(name):
        meant = difflib.get_close_matches(name, rules.names(), 1, 0.8)
        if meant:
            return f"has the unknown {name}. Is {meant[0]} meant?"
        return f"has {name}, which means nothing there"
    for needed in rules.needed_for(name):
        if not part.has(needed):
            return f"has {name}, which means nothing without {needed}"
    return ""


def _check_property(panel: Panel, part: Part, name: str,
                    findings: Findings) -> None:
    node, kind = part.node, type_of(part.rules.of(name))
    reason = _why_out_of_place(part, name)
    if reason:
        findings.add(node, name, reason, _presence_is_fatal(panel, part, name))
    elif name in wires.NAMES and not (name == "stb-gpios" and
                                      part.read(name, [])):
        return  # wires.py has judged it.
    elif kind and not part.is_sound(name):
        findings.add(node, name, f"has {part.show(name)}, which must be "
                     f"{_allowed(part, name)}",
                     _value_is_fatal(panel, part, name))
    elif kind == "uint32" and node.properties[name][:3].isdigit():
        findings.warn(node, name, f"has {part.show(name)}, which the driver "
                      f"takes for {node.number(name)}. A number goes between "
                      "< and >.")


def _check_names_of_children(part: Part, findings: Findings) -> None:
    roles = {child.node.name: child.role for child in part.children}
    for name, child in part.node.children.items():
        role = roles.get(name)
        if not role:
            findings.warn(part.node, name, _why_out_of_place(part, name) or
                          f"has {name} as a node, but it must be a property")
        elif part.rules.of(name) != part.rules.of(role.value):
            findings.warn(child, "name", f"must have a name like {role.value}")


def check(panel: Panel, findings: Findings) -> None:
    for part in panel.chip.walk():
        for name in part.rules.required():
            if not part.has(name):
                findings.add(part.node, name, f"lacks {name}, which must be "
                             f"{_allowed(part, name)}",
                             _lack_is_fatal(part, name))
        for name in part.node.properties:
            _check_property(panel, part, name, findings)
        _check_names_of_children(part, findings)
