# SPDX-License-Identifier: GPL-2.0-only
"""Reads the bindings, and gathers the rules that they have for a node.

This knows the part of JSON Schema that the bindings use. Any other keyword is
an error, so that no rule is passed over in silence.
"""

import functools
import re
from pathlib import Path
from typing import Any, Callable, Iterator, Optional, Union

from . import values
from .tree import Node
from .values import Schema, Value

try:
    import yaml
except ImportError:
    raise OSError("PyYAML is missing. Install python3-yaml.") from None

FOLDER = Path(__file__).parents[1]
OURS = "etekmicro,*.yaml"
BORROWED = "kernel-bindings.yaml"
TYPES = "/schemas/types.yaml#/definitions/"

NAMED_SCHEMAS = {"$defs", "patternProperties", "properties"}
INNER_SCHEMAS = {"allOf", "anyOf", "contains", "else", "if", "items", "oneOf",
                 "then"}
KEYWORDS = values.KEYWORDS | NAMED_SCHEMAS | INNER_SCHEMAS | {
    "$id", "$ref", "$schema", "additionalProperties", "default",
    "dependencies", "description", "examples", "maintainers", "required",
    "title", "type", "unevaluatedProperties"}

Rule = Union[bool, Schema]
# Returns a node's property as values, or None if it is malformed.
Reader = Callable[[str, list[Schema]], Optional[list[Value]]]


def _load(file: Path) -> Any:
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    try:
        return yaml.load(file.read_bytes(), loader)
    except yaml.YAMLError as error:
        raise OSError(f"cannot read {file}: {error}") from None


def _all_schemas(rule: Union[Rule, list[Rule]]) -> Iterator[Schema]:
    if isinstance(rule, list):
        for entry in rule:
            yield from _all_schemas(entry)
    elif isinstance(rule, dict):
        yield rule
        for keyword in NAMED_SCHEMAS & set(rule):
            yield from _all_schemas(list(rule[keyword].values()))
        for keyword in INNER_SCHEMAS & set(rule):
            yield from _all_schemas(rule[keyword])


class Bindings:
    def __init__(self) -> None:
        ours = {file.name: _load(file) for file in sorted(FOLDER.glob(OURS))}
        self._documents = {**_load(FOLDER / BORROWED), **ours}
        self.conventions: Schema = self._documents["conventions"]
        for name, document in self._documents.items():
            for schema in _all_schemas(document):
                self._link(name, schema)

        # The binding of each compatible.
        self.chips: dict[str, Schema] = {
            compatible: document for document in ours.values()
            for compatible in
            document["properties"].get("compatible", {}).get("enum", [])}
        if not self.chips:
            raise OSError(f"the bindings are missing from {FOLDER}")

    def _link(self, document: str, schema: Schema) -> None:
        """Replaces the name in a $ref to another schema by that schema."""
        unknown = set(schema) - KEYWORDS
        if unknown:
            raise OSError(f"{document} has the keyword {min(unknown)}, which "
                          "etek-overlay does not know")
        if schema.get("$ref", TYPES).startswith(TYPES):
            return
        file, _, pointer = schema["$ref"].partition("#")
        target = self._documents[file or document]
        for key in pointer.split("/")[1:]:
            target = target[key]
        schema["$ref"] = target


def type_of(schemas: list[Schema]) -> str:
    """The name of the type that any of the schemas gives, if one does."""
    return next((schema["$ref"][len(TYPES):] for schema in schemas
                 if isinstance(schema.get("$ref"), str)), "")


def _with_referred(schema: Schema) -> Iterator[Schema]:
    yield schema
    referred = [schema["$ref"]] if isinstance(schema.get("$ref"), dict) else []
    for other in referred + schema.get("allOf", []):
        yield from _with_referred(other)


def _own_rules(schema: Schema, name: str) -> list[Rule]:
    rules = [rule for pattern, rule
             in schema.get("patternProperties", {}).items()
             if re.search(pattern, name)]
    if name in schema.get("properties", {}):
        rules.append(schema["properties"][name])
    # In a node, the bindings use oneOf only for the forms of a property.
    forms = [one["properties"][name] for one in schema.get("oneOf", [])
             if name in one["properties"]]
    return rules + [{"oneOf": forms}] * bool(forms)


def property_schemas(schema: Schema, name: str) -> list[Schema]:
    """Those that a node's schema has for a property or a child."""
    return [inner for rule in _own_rules(schema, name)
            if isinstance(rule, dict) for inner in _with_referred(rule)]


class Rules:
    """The schemas that hold for one node, once each "if" has been decided."""

    def __init__(self, schemas: list[Schema], conventions: Schema, node: Node,
                 read: Reader) -> None:
        self._conventions = conventions
        self._schemas: list[Schema] = []
        self.of = functools.cache(self._of)
        pending = list(schemas)
        while pending:
            found = list(_with_referred(pending.pop(0)))
            self._schemas += found
            for schema in found:
                if "if" in schema:
                    holds = self._holds(schema["if"], node, read)
                    pending.append(schema.get("then" if holds else "else", {}))

    def _holds(self, condition: Schema, node: Node, read: Reader) -> bool:
        if not all(name in node.properties or name in node.children
                   for name in condition.get("required", [])):
            return False
        if any(rule is False for name in node.children
               for rule in _own_rules(condition, name)):
            return False
        for name, schema in condition.get("properties", {}).items():
            value = name in node.properties and read(name, self._of(name))
            if value and not values.fits(schema, value):
                return False
        return True

    def _rules(self, name: str) -> list[Rule]:
        return [rule for schema in self._schemas
                for rule in _own_rules(schema, name)]

    def _of(self, name: str) -> list[Schema]:
        """The schemas for a property or a child of that name."""
        return [inner for schema in (*self._schemas, self._conventions)
                for inner in property_schemas(schema, name)]

    def default(self, name: str) -> Value:
        return next((schema["default"] for schema in self.of(name)
                     if "default" in schema), None)

    def forbids(self, name: str) -> bool:
        return any(rule is False for rule in self._rules(name))

    def knows(self, name: str) -> bool:
        if name in self._conventions["$defs"]["anywhere"]["enum"]:
            return True
        if re.fullmatch(r"pinctrl-\d+", name):
            return True
        return bool(self._rules(name)) and all(
            _own_rules(schema, name) for schema in self._schemas
            if schema.get("additionalProperties") is False)

    def names(self) -> list[str]:
        """Those of the properties and children that the node may have."""
        listed = [*self._conventions["$defs"]["anywhere"]["enum"],
                  *(name for schema in self._schemas
                    for name in schema.get("properties", {}))]
        return [name for name in listed
                if self.knows(name) and not self.forbids(name)]

    def required(self) -> list[str]:
        return list(dict.fromkeys(name for schema in self._schemas
                                  for name in schema.get("required", [])))

    def needed_for(self, name: str) -> list[str]:
        return [needed for schema in self._schemas
                for needed in schema.get("dependencies", {}).get(name, [])]
