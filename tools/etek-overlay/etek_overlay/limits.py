# SPDX-License-Identifier: GPL-2.0-only
"""How large a source may be; etek-overlay(1) states the same.

dtc and libfdt take a time that grows with the square of the number of nodes or
properties, so those have limits of their own.
"""

from . import tokens
from .errors import Refusal

MAX_BYTES = 256 * 1024
MAX_NODES = 2000
MAX_STATEMENTS = 8000
MAX_PROPERTIES = 200
MAX_PROPERTY_NAMES = 1000
# The kernel reads no deeper tree.
MAX_DEPTH = 64
# With dtc's /include/ and /incbin/
MAX_FILES = 100


class TooLarge(Refusal):
    def __init__(self) -> None:
        super().__init__(f"is larger than {MAX_BYTES // 1024} KiB, with all "
                         "that it includes")


def _at_most(count: int, most: int, what: str) -> None:
    if count > most:
        raise Refusal(f"has more than {most} {what}")


def check_shape(text: str) -> None:
    nodes = statements = 0
    names = set()
    # Outside all nodes, and then in each that is open
    properties = [0]
    name = ""
    for token in tokens.split(text):
        if token.lastgroup == "word":
            name = name or token[0]
        elif token[0] == "{":
            nodes, name = nodes + 1, ""
            properties.append(0)
            _at_most(nodes, MAX_NODES, "nodes")
            _at_most(len(properties) - 1, MAX_DEPTH, "levels of nodes")
        elif token[0] == "}":
            properties = properties[:-1] or [0]
        elif token[0] == ";":
            statements += 1
            properties[-1] += bool(name)
            names.add(name)
            name = ""
            _at_most(statements, MAX_STATEMENTS, "properties and nodes")
            _at_most(properties[-1], MAX_PROPERTIES, "properties in one node")
            _at_most(len(names), MAX_PROPERTY_NAMES, "names of properties")
