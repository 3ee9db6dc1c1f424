# SPDX-License-Identifier: GPL-2.0-only
"""Checks a property's value against a schema.

It also formats the value, and what the schema allows, for messages.
"""

import re
from typing import Any, Optional, Sequence

from .tree import cells_of, strings_of

Schema = dict[str, Any]
# A number or a string, or a list of values. A flag is an empty list.
Value = Any

SCALAR_KEYWORDS = {"const", "enum", "maximum", "minimum", "pattern"}
LIST_KEYWORDS = {"contains", "items", "maxItems", "minItems"}
KEYWORDS = SCALAR_KEYWORDS | LIST_KEYWORDS | {"anyOf", "oneOf"}
SINGLE_TYPES = {"phandle", "string", "uint32"}
TYPE_WORDS = {
    "flag": "given without a value",
    "phandle": "one reference, as in <&label>",
    "phandle-array": "references, as in <&label>",
    "string": "one string",
    "string-array": "strings",
    "uint32": "one number between < and >",
    "uint32-array": "numbers between < and >",
    "uint32-matrix": "whole groups of numbers between < and >",
}
MOST_CELLS_SHOWN = 8


def decode(data: bytes, kind: str, width: int) -> Optional[list[Value]]:
    """The values, or None if the bytes are not of that kind.

    A matrix has rows of that width.
    """
    if kind == "flag":
        return None if data else []
    if kind.startswith("string"):
        return strings_of(data) if is_text(data, least=0) else None

    row = width if kind == "uint32-matrix" else 1
    if not data or len(data) % (4 * row):
        return None
    cells = cells_of(data)
    if kind != "uint32-matrix":
        return cells
    return [cells[at:at + row] for at in range(0, len(cells), row)]


def is_text(data: bytes, least: int = 1) -> bool:
    """Whether these are strings, each of at least so many characters."""
    string = rb"[^\x00-\x08\x0e-\x1f]{%d,}\0" % least
    return bool(re.fullmatch(rb"(%s)+" % string, data))


def _fits_scalar(schema: Schema, value: Value) -> bool:
    # As dtschema has it, a rule for one value also takes a list of one.
    while isinstance(value, list) and len(value) == 1:
        value = value[0]
    if isinstance(value, list):
        return False
    if "pattern" in schema and not re.search(schema["pattern"], value):
        return False
    return bool(value == schema.get("const", value)
                and value in schema.get("enum", [value])
                and schema.get("minimum", value) <= value
                and schema.get("maximum", value) >= value)


def _fits_list(schema: Schema, values: list[Value]) -> bool:
    items = schema.get("items", {})
    if isinstance(items, dict):
        items = [items] * len(values)
    least = schema.get("minItems", len(items))
    most = schema.get("maxItems", len(items))
    return (least <= len(values) <= most
            and all(map(fits, items, values))
            and ("contains" not in schema or
                 any(fits(schema["contains"], value) for value in values)))


def fits(schema: Schema, value: Value) -> bool:
    if SCALAR_KEYWORDS & set(schema) and not _fits_scalar(schema, value):
        return False
    if "oneOf" in schema and sum(fits(one, value)
                                 for one in schema["oneOf"]) != 1:
        return False
    if "anyOf" in schema and not any(fits(one, value)
                                     for one in schema["anyOf"]):
        return False
    return not LIST_KEYWORDS & set(schema) or _fits_list(
        schema, value if isinstance(value, list) else [value])


def limits(schemas: Sequence[Schema], low: str = "minimum",
           high: str = "maximum") -> tuple[Optional[int], Optional[int]]:
    """The narrowest that any of the schemas sets."""
    return (max((one[low] for one in schemas if low in one), default=None),
            min((one[high] for one in schemas if high in one), default=None))


def either(words: Sequence[str]) -> str:
    return " or ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def _literal(value: Value, in_hex: bool) -> str:
    if isinstance(value, str):
        text = value.encode("latin-1").decode(errors="replace")
        return f'"{text}"' if len(text) < 70 else f'"{text[:40]}..."'
    return f"{value:#x}" if in_hex and value > 9 else str(value)


def show(name: str, data: bytes) -> str:
    """A property, much as its source had it."""
    if not data:
        return f"{name} without a value"
    if is_text(data) or data == b"\0":
        return f"{name} = " + ", ".join(_literal(string, False)
                                        for string in strings_of(data))
    if len(data) % 4:
        return f"{name} of {len(data)} bytes"
    cells = cells_of(data)
    if len(cells) > MOST_CELLS_SHOWN:
        return f"{name} of {len(cells)} numbers"
    in_hex = name in ("reg", "linux,keymap")
    return f"{name} = <{' '.join(_literal(cell, in_hex) for cell in cells)}>"


def span(least: Optional[int], most: Optional[int]) -> str:
    if least is None:
        return "" if most is None else f"at most {most}"
    if most is None:
        return f"at least {least}"
    return str(least) if least == most else f"{least} to {most}"


def describe(schemas: Sequence[Schema], in_hex: bool = False) -> str:
    """What fits all the schemas; nothing if they set no limit."""
    lists = [one.get("enum") or [one["const"]] for one in schemas
             if "enum" in one or "const" in one]
    if lists:
        return either([_literal(value, in_hex) for value in lists[0]
                       if all(fits(one, value) for one in schemas)])

    count = span(*limits(schemas, "minItems", "maxItems"))
    parts = [span(*limits(schemas)), count and f"a list of {count}"]
    for schema in schemas:
        items = schema.get("items")
        if isinstance(items, list):
            words = " ".join(describe([item], in_hex).strip("<>") or "any"
                             for item in items)
            parts.append(f"<{words}>")
        elif items:
            parts.append(f"each {describe([items], in_hex)}")
        # A binding can limit the length of a string only by a pattern.
        for most in re.findall(r"\{0,(\d+)\}", schema.get("pattern", "")):
            parts.append(f"at most {most} bytes long")
        parts.append(", or ".join(
            describe([one], in_hex)
            for one in schema.get("oneOf", schema.get("anyOf", []))))
    return ", ".join(dict.fromkeys(filter(None, parts)))
