# SPDX-License-Identifier: GPL-2.0-only
"""Makes copies of overlay sources with typical mistakes, or another layout.

It edits only the text, and does not know what the bindings allow.
"""

import random
import re
import string
from pathlib import Path
from typing import Callable, NamedTuple, Optional

from board import chips

MAIN = "panel.dtso"
Files = dict[str, str]
Dice = random.Random

# gpio-map is not of the sources, but of what fits them into a socket.
PROPERTY = re.compile(r"(?<=\t)(?!gpio-map)(?P<name>[a-z#][\w,#-]*)"
                      r"(?: =\s+(?P<value>[^;]*))?;")
NODE = re.compile(r"(?<=\s)(?P<name>[a-z][\w-]*)(?:@[\w,]+)? \{")
PANEL_NODE = re.compile(r'compatible = "etekmicro,\w+";|'
                        r"(?<=\t)(digit|pixels|leds|led@|multi-led)\S* \{")
NUMBER = re.compile(r"(?<![\w&#])(0x[0-9a-f]+|\d+)\b")
# Where the Raspberry Pi's parameters begin, which no driver reads.
PARAMETERS = re.compile(r"__overrides__|fragment-100|\Z")
TARGET = re.compile(r"^&(\{/\}|i2c\d|spi0) \{(?=(?:(?!\n\};).)*etekmicro)",
                    re.MULTILINE | re.DOTALL)

# What the manual's tables offer, and some of what the kernel's other LEDs and
# keys have. Each is put in any node of any chip.
ADDITIONS = """
    label = "mine"; max-brightness = <1>; max-brightness = <8>;
    max-brightness = <20>; default-brightness = <1>; default-brightness = <12>;
    retain-state-shutdown; retain-state-suspended; rotation = <180>;
    rotation = <90>; etekmicro,default-message = "boot"; vdd-supply = <&vdd>;
    etekmicro,num-grids = <4>; etekmicro,num-grids = <5>; status = "okay";
    status = "disabled"; led-max-microamp = <20000>; active-low; active-high;
    etekmicro,total-max-microamp = <200000>; etekmicro,channels = <3>;
    etekmicro,pwm-clock-hz = <1000000>; etekmicro,pwm-clock-hz = <4000000>;
    etekmicro,line-feed-cycles = <8>; etekmicro,grid-blanking = "strong";
    etekmicro,segment-blanking = "medium"; clock-frequency = <500000>;
    linux,keycodes = <116 114>; linux,keymap = <0x10074>; autorepeat;
    poll-interval = <50>; debounce-delay-ms = <10>; wakeup-source;
    spi-3wire; spi-cpha; spi-lsb-first; spi-max-frequency = <100000>;
    color = <2>; function = "status"; function-enumerator = <1>;
    default-state = "on"; default-state = "keep"; default-intensity = <1>;
    linux,default-trigger = "heartbeat"; linux,default-trigger = "panic";
    etekmicro,covers;
    panic-indicator; reg = <1>; stb-gpios = <&gpio 22 1>, <&gpio 23 1>;
    """.replace("\n", " ").split(";")[:-1]


class Mutant(NamedTuple):
    origin: str
    change: str
    files: Files
    is_slip: bool = True


def read(source: Path) -> Files:
    """A source and the files that it includes, as if in one folder."""
    files = {}

    def add(name: str, path: Path) -> None:
        text = path.read_text()
        for included in re.findall(r'#include "(.*)"', text):
            add(Path(included).name, path.parent / included)
        files[name] = text.replace('#include "../', '#include "')

    add(MAIN, source)
    return files


def _misspelt(word: str, dice: Dice) -> str:
    at = dice.randrange(1, max(len(word) - 1, 2))
    before, after = word[:at], word[at + 1:]
    return dice.choice([
        before + after, before + word[at:at + 1] * 2 + after, word + "s",
        before + dice.choice(string.ascii_lowercase) + after, word[:-1],
        word.replace("-", "_"), word.replace(",", "-"), word.upper(),
        word.rpartition(",")[2], before + after[:1] + word[at:at + 1] +
        after[1:]])


def _drop(name: str, value: str, dice: Dice) -> str:
    return ""


def _misspell_name(name: str, value: str, dice: Dice) -> str:
    return _misspelt(name, dice) + (f" = {value};" if value else ";")


def _misspell_string(name: str, value: str, dice: Dice) -> Optional[str]:
    if not value.startswith('"'):
        return None
    others = {"status": ["enabled", "ok", "disabled"], "compatible": [
        f"etekmicro,{chip}" for chip in chips.ALL]}
    word = dice.choice([_misspelt(value.strip('"'), dice)] * 3 +
                       others.get(name, []))
    return f'{name} = "{word}";'


def _quote(name: str, value: str, dice: Dice) -> str:
    if value.startswith('"'):
        return f"{name} = {dice.choice(['<1>', f'{value}, {value}'])};"
    words = " ".join(re.sub('[<>"]', "", value or "true").split())
    return f'{name} = "{words}";'


def _empty(name: str, value: str, dice: Dice) -> str:
    return name + dice.choice([";", " = <>;", ' = "";', " = <0>;"])


def _change_number(name: str, value: str, dice: Dice) -> Optional[str]:
    numbers = [] if '"' in value else list(NUMBER.finditer(value))
    if not numbers:
        return None
    old = dice.choice(numbers)
    was = int(old[0], 0)
    new = dice.choice([0, was + 1, max(was - 1, 0), was * 2, was * 1000,
                       was // 1000, 7, 8, 12, 24, 33, 255, 256, 534])
    return f"{name} = {value[:old.start()]}{new % 2**32}{value[old.end():]};"


def _change_length(name: str, value: str, dice: Dice) -> Optional[str]:
    if not value.endswith(">"):
        return None
    shorter = re.sub(r"\s*\w+>$", ">", value)
    return name + dice.choice([
        f" = {shorter};", f" = {value[:-1]} 1>;", f" = {value}, {value};",
        f" = {value.rpartition(', <')[0] or '<>'};"])


SLIPS: list[Callable[[str, str, Dice], Optional[str]]] = [
    _drop, _misspell_name, _misspell_string, _quote, _empty, _change_number,
    _change_number, _change_length]


def _pick(pattern: re.Pattern[str], files: Files,
          dice: Dice) -> tuple[str, re.Match[str]]:
    """Each kind of match has the same chance, however often it occurs."""
    kinds: dict[str, list[tuple[str, re.Match[str]]]] = {}
    for file, text in sorted(files.items()):
        end = next(PARAMETERS.finditer(text)).start()
        for match in pattern.finditer(text, 0, end):
            kind = re.split(r"[ @;]", match[0])[0]
            kinds.setdefault(kind, []).append((file, match))
    return dice.choice(dice.choice(list(kinds.values())))


def _replace(files: Files, file: str, match: re.Match[str], new: str) -> str:
    text = files[file]
    files[file] = text[:match.start()] + new + text[match.end():]
    line = text.count("\n", 0, match.start()) + 1
    old, new = (" ".join(words.split())[:90] for words in (match[0], new))
    return f"{file}:{line}: '{old}' -> '{new}'"


def _slipped(statement: re.Match[str], dice: Dice) -> str:
    while True:
        new = dice.choice(SLIPS)(statement["name"], statement["value"] or "",
                                 dice)
        if new is not None and new != statement[0]:
            return new


def _slip_in_property(files: Files, dice: Dice) -> str:
    file, match = _pick(PROPERTY, files, dice)
    return _replace(files, file, match, _slipped(match, dice))


def _add_property(files: Files, dice: Dice) -> str:
    new = f"{dice.choice(ADDITIONS).strip()};"
    if dice.random() < 0.6:
        new = _slipped(next(PROPERTY.finditer(f"\t{new}")), dice)
    file, match = _pick(PANEL_NODE, files, dice)
    return _replace(files, file, match, f"{match[0]} {new}")


def _misspell_node(files: Files, dice: Dice) -> str:
    file, match = _pick(NODE, files, dice)
    name = match["name"]
    return _replace(files, file, match,
                    match[0].replace(name, _misspelt(name, dice), 1))


def _move_to_another_bus(files: Files, dice: Dice) -> str:
    file, match = _pick(TARGET, files, dice)
    return _replace(files, file, match, dice.choice(
        [bus for bus in ("&i2c1 {", "&spi0 {", "&{/} {", "/ {")
         if bus != match[0]]))


def slip(origin: str, files: Files, dice: Dice) -> Mutant:
    changed = dict(files)
    change, = dice.choices(
        [_slip_in_property, _add_property, _misspell_node,
         _move_to_another_bus], weights=[9, 9, 1, 1])
    return Mutant(origin, change(changed, dice), changed)


def _each_statement(files: Files, change: Callable[[str], str]) -> Files:
    """Changes the lines that hold a property, but not those of a macro."""
    def change_line(line: re.Match[str]) -> str:
        return line[0] if '"' in line[0] else change(line[0])

    return {name: re.sub(r"(?<!\\\n)^\t.*;$", change_line, text, flags=re.M)
            for name, text in files.items()}


def _from_windows(files: Files) -> Files:
    return {name: "\ufeff" + text.replace("\t", "    ").replace("\n", "\r\n")
            for name, text in files.items()}


def _unindented(files: Files) -> Files:
    return {name: re.sub(r"^[ \t]+", "", text, flags=re.M)
            for name, text in files.items()}


def _on_few_lines(files: Files) -> Files:
    return {name: re.sub(r"([;{])\n+\t+", r"\1 ", text)
            for name, text in files.items()}


def _on_many_lines(files: Files) -> Files:
    return _each_statement(
        files, lambda line: re.sub(r" = |<|>", r"\n\g<0>\n\n", line))


def _commented(files: Files) -> Files:
    files = _each_statement(files, lambda line: line.replace(
        " = ", ' /* "it\'s };\n/plugin/; */ = ') + ' // reg = <9>; "')
    return {name: re.sub(r"^#(include|define)", r"/* see */ \g<0>", text,
                         flags=re.M) for name, text in files.items()}


def _included_by_cpp(files: Files) -> Files:
    return {**files, "inner.dtso": files[MAIN],
            MAIN: '/dts-v1/;\n/plugin/;\n#include "inner.dtso"\n'}


def _included_by_dtc(files: Files) -> Files:
    line = next(re.finditer(r'\t*compatible = "etekmicro.*\n', files[MAIN]))
    return {**files, "first.dtsi": '// The chip\n/include/ "second.dtsi"\n',
            "second.dtsi": line[0],
            MAIN: files[MAIN].replace(line[0], '/include/ "first.dtsi"\n')}


LAYOUTS: list[Callable[[Files], Files]] = [
    _from_windows, _unindented, _on_few_lines, _on_many_lines, _commented,
    _included_by_cpp, _included_by_dtc]


def laid_out(origin: str, files: Files, number: int) -> Mutant:
    layout = LAYOUTS[number % len(LAYOUTS)]
    return Mutant(origin, layout.__name__.replace("_", " ").strip(),
                  layout(files), is_slip=False)
