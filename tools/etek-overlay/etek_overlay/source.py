# SPDX-License-Identifier: GPL-2.0-only
"""Merges an overlay's source and the files that it includes into one file.

The work is done on tokens, so that no string is ever changed.
"""

import os
import re
import subprocess
from pathlib import Path
from typing import Iterator

from .errors import Refusal

# packaging/own-files knows the sources that release 1.2 kept by its lack.
HEADING = "/* Kept by etek-overlay, with all that it included. */\n"
MAX_INCLUDE_DEPTH = 100

STRING = r'"(?:[^\\"]|\\.)*"'
TOKEN = re.compile("|".join([
    rf"(?P<marker>^#[ \t]+\d+[ \t]+(?P<file>{STRING})[ \t\d]*$\n?)",
    r"(?P<comment>/\*.*?\*/|//[^\n]*)",
    rf"(?P<include>/include/\s*(?P<included>{STRING}))",
    rf"(?P<incbin>/incbin/\s*\(\s*(?P<binary>{STRING})"
    r"(?:\s*,\s*(?P<offset>\w+)\s*,\s*(?P<size>\w+))?\s*\))",
    r"(?P<tag>(?P<tag_name>/dts-v1/|/plugin/)\s*;)",
    r"(?P<path>&\{/[^}]*\})",
    rf"(?P<literal>{STRING}|'(?:[^\\']|\\.)')",
    r"(?P<word>[\w#][\w,.+?#@-]*)",
    r"(?P<space>[ \t\r]+|\n)",
    r"(?P<sign>.)",
]), re.MULTILINE | re.DOTALL)

# etekctl map writes a node without a label as its phandle, and its path in a
# comment. The number holds only in the tree that ran then, so the path wins.
PATH_COMMENT = re.compile(r"/\* (/\S*) \*/")
PHANDLE = re.compile(r"0x[0-9a-f]+")
REFERRING_PROPERTY = re.compile(r"(.*-)?gpios?|.*-supply|pinctrl-\d+")

Token = re.Match[str]


def tokens(text: str) -> list[Token]:
    return list(TOKEN.finditer(text))


def read(file: Path) -> str:
    """Each character stands for one byte, so any encoding passes through."""
    return file.read_bytes().decode("latin-1")


def write(file: Path, text: str) -> None:
    file.write_bytes(text.encode("latin-1"))


def _file_named(string: str) -> Path:
    name = re.sub(r"\\(.)", r"\1", string[1:-1])
    return Path(os.fsdecode(name.encode("latin-1")))


def _marker(line: int, file: Path) -> str:
    name = re.sub(r'["\\]', r"\\\g<0>", os.fsencode(file).decode("latin-1"))
    return f'\n# {line} "{name}"\n'


def _cpp(source: str, folders: list[str], *options: str) -> list[Token]:
    result = subprocess.run(
        ["cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
         *options, *(f"-I{folder}" for folder in folders), source],
        stdout=subprocess.PIPE)
    if result.returncode:
        has_headers = any(Path(folder, "dt-bindings/leds").is_dir()
                          for folder in folders)
        raise Refusal("does not compile" + (
            "" if has_headers else
            ". If it lacks dt-bindings/, install the kernel's headers, or set "
            "DT_INCLUDE to their include folder."))
    return tokens(result.stdout.decode("latin-1"))


def _meaning(stream: list[Token]) -> list[str]:
    return [token[0] for token in stream
            if token.lastgroup not in ("comment", "marker", "space")]


def _with_paths(stream: list[Token]) -> list[Token]:
    """Replaces each phandle that has a path in its comment."""
    texts = [token[0] for token in stream]
    name = word = ""
    word_at = 0
    for at, token in enumerate(stream):
        path = PATH_COMMENT.fullmatch(token[0])
        if token.lastgroup == "word":
            word, word_at = token[0], at
        elif token[0] == "=":
            name = word
        elif (path and at == word_at + 2 and PHANDLE.fullmatch(word)
              and REFERRING_PROPERTY.fullmatch(name)):
            texts[word_at] = f"&{{{path[1]}}}"
    return tokens("".join(texts))


def _preprocess(source: str, folders: list[str]) -> list[Token]:
    plain = _cpp(source, folders)
    files = {_file_named(token["file"]) for token in plain if token["file"]}
    if not any(file.is_file() and PATH_COMMENT.search(read(file))
               for file in files):
        return plain

    # With -C, cpp overlooks a directive that follows a comment on its line.
    commented = _cpp(source, folders, "-C", "-w")
    if _meaning(commented) != _meaning(plain):
        raise Refusal("has a comment before a # directive, or within a macro, "
                      "so the paths in its comments cannot be read. Give that "
                      "comment a line of its own.")
    return _with_paths(commented)


def _find(string: str, folders: list[Path]) -> Path:
    for folder in folders:
        if (folder / _file_named(string)).is_file():
            return folder / _file_named(string)
    raise Refusal(f"includes {_file_named(string)}, which is not there")


def _bytes_of(token: Token, folders: list[Path]) -> str:
    data = _find(token["binary"], folders).read_bytes()
    if token["size"]:
        try:
            data = data[int(token["offset"], 0):][:int(token["size"], 0)]
        except ValueError:
            raise Refusal(f"has {token[0]}, whose offset and size must be "
                          "decimal or hexadecimal") from None
    return f"[{data.hex(' ')}]"


def _inline(stream: list[Token], chain: list[Path]) -> Iterator[str]:
    """Does dtc's own including. The chain ends with the stream's file."""
    if len(chain) > MAX_INCLUDE_DEPTH:
        raise Refusal(f"includes {chain[-1]} without end")

    file, line = chain[-1], 1
    for token in stream:
        folders = [chain[-1].parent, chain[0].parent, file.parent]
        line += token[0].count("\n")
        if token["marker"]:
            file, line = _file_named(token["file"]), int(token[0].split()[1])

        if token["include"]:
            included = _find(token["included"], folders)
            yield _marker(1, included)
            yield from _inline(tokens(read(included)), [*chain, included])
            yield _marker(line, file)
        elif token["incbin"]:
            yield _bytes_of(token, folders)
        elif token["comment"]:
            yield "\n" * token[0].count("\n") or " "
        else:
            yield token[0]


def _with_tags_once(stream: list[Token]) -> Iterator[str]:
    """One source may include another, but dtc takes the opening tags once."""
    seen = set()
    for token in stream:
        if not token["tag"] or token["tag_name"] not in seen:
            yield token[0]
        else:
            yield "\n" * token[0].count("\n")
        seen.add(token["tag_name"])


def _for_keeping(stream: list[Token]) -> str:
    """Without the names of other files, and without runs of blank lines."""
    kept = [HEADING]
    newlines = 1
    for token in stream:
        if token[0] == "\n":
            newlines += 1
            if kept[-1].strip(" \t\r") == "":
                kept.pop()
            if newlines <= 2:
                kept.append("\n")
        elif not token["marker"]:
            kept.append(token[0])
            if not token["space"]:
                newlines = 0
    return "".join(kept)


def flatten(source: str, folders: list[str], flat: Path, kept: Path) -> None:
    """Writes it twice: with line numbers for dtc's messages, and to keep."""
    whole = "".join(_inline(_preprocess(source, folders), [Path(source)]))
    text = "".join(_with_tags_once(tokens(whole)))
    write(flat, text)
    write(kept, _for_keeping(tokens(text)))
