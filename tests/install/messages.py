# SPDX-License-Identifier: GPL-2.0-only
"""Checks that the tests print each message of the installer and etek-overlay.

Any string in their sources that has a word and a space counts as a message, or
as part of one. So we need not keep a list of the functions that print.
"""

import ast
import re
from functools import partial
from pathlib import Path
from typing import Iterator, NamedTuple

from board.host import ROOT, Failure
from board.tally import Tally

from .sandbox import PRINTED

FOLDERS = ["debian", "packaging", "tools/etek-overlay"]
# The start of each such string that is no message, and what it is.
EXCEPTIONS = {
    "#include nested": "looked for in what cpp prints",
    "/* Kept by etek-overlay": "the first line of a kept source",
    ": ERROR (": "looked for in what dtc prints",
    ": installed": "looked for in what dkms prints",
    "ExecStopPost=": "a line of a unit",
    "Failed prerequisite": "looked for in what dtc prints",
    "exit 1": "a trap's command",
    "out of memory|": "looked for in what cpp prints",
    "the user's file": "help for the helper, which no user runs",
}

# Stands for what is filled in when the message is printed.
GAP = "\N{HORIZONTAL ELLIPSIS}"
WORDS = re.compile(r"(^| )[A-Za-z]{2,}[:,.]? | [A-Za-z]{2,}[:,.]?$")
SHELL_TOKEN = re.compile(r"""
    (?<!\S)\#[^\n]* | \\.
    | <<(?P<end>[A-Z]+)\n(?P<document>.*?)\n(?P=end)\n
    | '[^']*[$\{][^']*'  # a program for awk, sed or trap
    | '(?P<single>[^']*)'
    | "(?P<double>(?:\\.|[^"\\])*)"
    """, re.DOTALL | re.VERBOSE)
SHELL_GAP = re.compile(r"\$\{[^}]*\}?|\$\([^)]*\)?|\$[\w*@]+|%[-*\d]*s")


class Message(NamedTuple):
    file: Path
    line: int
    text: str

    def __str__(self) -> str:
        return f"{self.file.relative_to(ROOT)}:{self.line}: {self.text}"

    @property
    def pattern(self) -> re.Pattern[str]:
        parts = self.text.strip(f"{GAP} ").split(GAP)
        return re.compile(".*".join(re.escape(part) for part in parts))


def _shell_strings(source: str) -> Iterator[tuple[int, str]]:
    for token in SHELL_TOKEN.finditer(source):
        text = token["document"] or token["single"] or token["double"] or ""
        text = re.sub(r"\$\{\w+:\?(.*)\}", r"\1", text).replace(r"\n", "\n")
        yield (source.count("\n", 0, token.start()) + 1,
               SHELL_GAP.sub(GAP, text))


def _python_strings(node: ast.AST) -> Iterator[tuple[int, str]]:
    inner = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return  # a docstring
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.lineno, node.value
    elif isinstance(node, ast.JoinedStr):
        yield node.lineno, "".join(
            part.value if isinstance(part, ast.Constant) else GAP
            for part in inner)
        inner = [part for part in inner if not isinstance(part, ast.Constant)]
    for child in inner:
        yield from _python_strings(child)


def _strings(file: Path) -> Iterator[tuple[int, str]]:
    source = file.read_text(errors="replace")
    if file.suffix == ".py" or re.match(r"#!.*python", source):
        yield from _python_strings(ast.parse(source))
    elif file.suffix == ".sh" or re.match(r"#!.*sh\b", source):
        yield from _shell_strings(source)


def _find() -> list[Message]:
    """One for each line of each string."""
    return [Message(file, number, line.strip())
            for folder in FOLDERS
            for file in sorted((ROOT / folder).rglob("*")) if file.is_file()
            for number, text in _strings(file)
            for line in text.splitlines() if WORDS.search(line.strip())]


def _was_printed(message: Message, messages: list[Message]) -> bool:
    """A longer message that happens to fit its pattern does not count."""
    pattern = message.pattern
    longer = [other.pattern for other in messages
              if pattern.search(other.text)
              and not other.pattern.search(message.text)]
    # So few words are only a piece, which is printed within longer messages.
    if len(re.findall(r"\w+", message.text)) < 4:
        longer = []
    return any(not any(other.search(line) for other in longer)
               for line in PRINTED if pattern.search(line))


def _all_were_printed(messages: list[Message]) -> None:
    faults = [f"no test prints {message}" for message in messages
              if not _was_printed(message, messages)]
    if faults or not messages:
        raise Failure("\n".join(faults))


def _exceptions_exist(strings: list[Message]) -> None:
    stale = [start for start in EXCEPTIONS
             if not any(string.text.startswith(start) for string in strings)]
    if stale:
        raise Failure(f"no source has {stale}")


def check(tally: Tally) -> None:
    """After all the other checks."""
    strings = _find()
    messages = [string for string in strings
                if not string.text.startswith(tuple(EXCEPTIONS))]
    tally.check("each string that is said to be no message is still there",
                partial(_exceptions_exist, strings))
    tally.check(f"each of the {len(messages)} messages has been printed",
                partial(_all_were_printed, messages))
