# SPDX-License-Identifier: GPL-2.0-only
"""Merges an overlay's source and the files that it includes into one file."""

import os
import re
import resource
import subprocess
import tempfile
from itertools import zip_longest
from pathlib import Path
from typing import Iterator

from . import limits, tokens
from .errors import Refusal, say, warn
from .tokens import Token
from .tree import Tree

HEADING = "/* Kept by etek-overlay, with all that it included. */\n"
MOST_LINES_SHOWN = 20
# For a source whose macros grow without end.
CPP_LIMITS = {resource.RLIMIT_AS: 200 << 20, resource.RLIMIT_CPU: 5}
# The kernel's headers have more comments than definitions.
MAX_BYTES_WITH_COMMENTS = 4 * limits.MAX_BYTES

# etekctl map writes a node without a label as its phandle, and its path in a
# comment. The number holds only in the tree that ran then, so the path wins.
PATH_COMMENT = re.compile(r"/\* (/\S*) \*/")
PHANDLE = re.compile(r"0x[0-9a-f]+")
REFERRING_PROPERTY = re.compile(r"(.*-)?gpios?|.*-supply|pinctrl-\d+")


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


def pass_on(lines: list[str]) -> None:
    """Another program's messages, of which one slip can draw thousands."""
    for line in lines[:MOST_LINES_SHOWN]:
        say(line)


def _restrain() -> None:
    for kind, most in CPP_LIMITS.items():
        present = resource.getrlimit(kind)[0]
        if present == resource.RLIM_INFINITY or present > most:
            resource.setrlimit(kind, (most, most))


def _why_cpp_failed(said: str, folders: list[str]) -> Refusal:
    if "#include nested" in said:
        return Refusal("includes a file that includes itself, without end")
    if re.search("out of memory|virtual memory|signal terminated", said):
        return limits.TooLarge()

    pass_on(said.splitlines())
    has_headers = any(Path(folder, "dt-bindings/leds").is_dir()
                      for folder in folders)
    return Refusal("does not compile" + (
        "" if has_headers else
        ". If it lacks dt-bindings/, install the kernel's headers, or set "
        "DT_INCLUDE to their include folder."))


def _cpp(source: str, folders: list[str], most: int, *options: str) -> str:
    with tempfile.TemporaryFile("w+", errors="replace") as errors:
        with subprocess.Popen(
                ["cpp", "-nostdinc", "-undef", "-D__DTS__", "-x",
                 "assembler-with-cpp", "-Wfatal-errors", *options,
                 *(f"-I{folder}" for folder in folders), source],
                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                stderr=errors, preexec_fn=_restrain) as cpp:
            assert cpp.stdout
            text = cpp.stdout.read(most + 1).decode("latin-1")
        errors.seek(0)
        said = errors.read(limits.MAX_BYTES)

    if len(text) > most:
        raise limits.TooLarge()
    if cpp.returncode:
        raise _why_cpp_failed(said, folders)
    pass_on(said.splitlines())
    return text


def _meaning(text: str) -> Iterator[str]:
    return (token[0] for token in tokens.split(text)
            if token.lastgroup not in ("comment", "marker", "space"))


def _with_paths(text: str) -> str:
    """Replaces each phandle that has a path in its comment."""
    texts: list[str] = []
    name = word = ""
    word_at = 0
    for at, token in enumerate(tokens.split(text)):
        texts.append(token[0])
        path = token["comment"] and PATH_COMMENT.fullmatch(token[0])
        if token.lastgroup == "word":
            word, word_at = token[0], at
        elif token[0] == "=":
            name = word
        elif (path and at == word_at + 2 and PHANDLE.fullmatch(word)
              and REFERRING_PROPERTY.fullmatch(name)):
            texts[word_at] = f"&{{{path[1]}}}"
    return "".join(texts)


def _preprocess(source: str, folders: list[str]) -> str:
    if Path(source).stat().st_size > limits.MAX_BYTES:
        raise limits.TooLarge()
    plain = _cpp(source, folders, limits.MAX_BYTES)
    files = set(map(_file_named, re.findall(tokens.MARKER, plain, re.M)))
    if not any(file.is_file() and PATH_COMMENT.search(read(file))
               for file in files):
        return plain

    # With -C, cpp overlooks a directive that follows a comment on its line.
    commented = _cpp(source, folders, MAX_BYTES_WITH_COMMENTS, "-C", "-w")
    if any(ours != theirs for ours, theirs in
           zip_longest(_meaning(commented), _meaning(plain))):
        warn("a comment before a # directive, or within a macro, hides the "
             "paths in the other comments, so their numbers stand. Give that "
             "comment a line of its own.")
        return plain
    return _with_paths(commented)


def _numbers(arguments: Iterator[Token]) -> list[int]:
    """Takes the rest of an /incbin/, and has dtc work out its expressions."""
    words, depth = [], 1
    for token in arguments:
        depth += (token[0] == "(") - (token[0] == ")")
        if not depth:
            break
        words.append(token[0])
    cells = "".join(words).replace(",", " ")
    if not cells.strip():
        return []

    with tempfile.NamedTemporaryFile() as blob:
        dtc = subprocess.run(
            ["dtc", "-I", "dts", "-O", "dtb", "-o", blob.name], input=(
                f"/dts-v1/; / {{ n = /bits/ 64 <{cells}>; }};"
            ).encode("latin-1"), stderr=subprocess.DEVNULL)
        halves = ([] if dtc.returncode else
                  Tree(Path(blob.name)).root.cells("n"))
    if len(halves) != 4:
        raise Refusal("has an /incbin/ whose offset and size are not two "
                      "numbers")
    return [high << 32 | low for high, low in (halves[:2], halves[2:])]


class _Inliner:
    """Does dtc's own including, so that the kept source needs no other file.
    """

    def __init__(self, source: Path) -> None:
        self.source = source
        self.files = self.size = 0

    def _find(self, string: str, opened: Path, holder: Path) -> Path:
        for beside in (opened, self.source, holder):
            if (beside.parent / _file_named(string)).is_file():
                return beside.parent / _file_named(string)
        raise Refusal(f"includes {_file_named(string)}, which is not there")

    def _read(self, string: str, opened: Path, holder: Path, offset: int = 0,
              size: int = limits.MAX_BYTES + 1) -> tuple[Path, bytes]:
        self.files += 1
        if self.files > limits.MAX_FILES:
            raise Refusal(f"includes more than {limits.MAX_FILES} files, or "
                          f"{_file_named(string)} without end")

        file = self._find(string, opened, holder)
        with file.open("rb") as stream:
            stream.seek(min(offset, file.stat().st_size))
            data = stream.read(min(size, limits.MAX_BYTES + 1))
        if len(data) > limits.MAX_BYTES:
            raise limits.TooLarge()
        return file, data

    def _counted(self, text: str) -> str:
        self.size += len(text)
        if self.size > limits.MAX_BYTES:
            raise limits.TooLarge()
        return text

    def inline(self, text: str, opened: Path) -> Iterator[str]:
        """Opened is the file that dtc would be reading."""
        file, line = opened, 1
        stream = tokens.split(text)
        for token in stream:
            kind = token.lastgroup
            line += token[0].count("\n")
            if kind == "marker":
                file = _file_named(token["file"])
                line = int(token[0].split()[1])

            if kind == "include":
                included, data = self._read(token["included"], opened, file)
                yield _marker(1, included)
                yield from self.inline(data.decode("latin-1"), included)
                yield _marker(line, file)
            elif kind == "incbin":
                _, data = self._read(token["binary"], opened, file,
                                     *_numbers(stream))
                yield self._counted(f"[{data.hex(' ')}]")
            elif kind == "stray":
                raise Refusal(f"has the byte {ord(token[0]):#04x} outside a "
                              f"string or a comment, in line {line} of {file}")
            elif kind in ("comment", "odd_space"):
                yield self._counted("\n" * token[0].count("\n") or " ")
            else:
                yield self._counted(token[0])


def _with_tags_once(text: str) -> Iterator[str]:
    """One source may include another, but dtc takes the opening tags once."""
    seen = set()
    for token in tokens.split(text):
        if not token["tag"] or token["tag_name"] not in seen:
            yield token[0]
        else:
            yield "\n" * token[0].count("\n")
        seen.add(token["tag_name"])


def _for_keeping(text: str) -> str:
    """Without the names of other files, and without runs of blank lines."""
    kept = [HEADING]
    newlines = 1
    for token in tokens.split(text):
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
    whole = "".join(_Inliner(Path(source)).inline(
        _preprocess(source, folders), Path(source)))
    limits.check_shape(whole)
    text = "".join(_with_tags_once(whole))
    write(flat, text)
    write(kept, _for_keeping(text))
