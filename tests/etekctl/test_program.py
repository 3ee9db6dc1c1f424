# SPDX-License-Identifier: GPL-2.0-only
"""etekctl on the host: building, installing, and its command line."""

import re
import subprocess
from functools import partial
from pathlib import Path

from board.host import BUILD, ROOT, Failure, fresh, need, run
from board.linters import silent
from board.tally import Tally

FOLDER = BUILD / "etekctl/install"
PROGRAM = FOLDER / "etekctl"
PREFIX = FOLDER / "prefix"
MAN_PAGE = PREFIX / "share/man/man1/etekctl.1"

WRONG_COMMAND_LINES = {
    "": "Usage:",
    "lsit": "there is no command 'lsit'",
    "list --bogus": "see 'etekctl list --help'",
    "show --fps 3": "show takes no --fps",
    "play x.gif": "play does not expect 'x.gif'",
    "play --fps 0": "from 0.01 to 1000",
    "play --fps nan": "from 0.01 to 1000",
    "play --gamma 2,2": "--gamma is '2,2'",
    "play --threshold 1.5": "a whole number",
    "text two words": "put the whole TEXT in quotes",
    "text --:--": "goes after '--'",
    "text --size 8": "--size needs --font",
    "text --font x --size 4": "from 5 to 255",
    "play --font x": "play takes no --font",
    "text --steady": "text takes no --steady",
    "text --color pink": "must be red, orange,",
    "text --color 12345": "RRGGBB in hex",
    "text --color 000000": "not black",
    "text a\x1b[1m": "has a control character",
    "clock --hold=": "from 0 to 86400",
    "clock --hold -1": "from 0 to 86400",
    "clock --12-hour --format %R": "--format replaces --12-hour",
    "list -5": "list does not expect '-5'",
}
# What has been typed after "etekctl", and what is then offered.
COMPLETIONS = {
    "": "list check show test map play text clock",
    "te": "test text",
    "-p front cl": "clock",
    "-p ": r"front my\ sign",
    "show --panel = f": "front",
    "show -": "--watch --panel --help",
    "-p text clock --f": "--format --font",
    "clock --hold ": "",
    "text --font fr": "front",
    "map fr": "front",
    "text fr": "",
}


def _make(*arguments: str) -> None:
    silent(run("make", "-s", f"ETEKCTL={PROGRAM}", *arguments))


def _files(folder: Path) -> list[str]:
    return sorted(str(path.relative_to(folder))
                  for path in folder.rglob("*") if not path.is_dir())


def _check_flags() -> None:
    _make("CC=gcc", "CPPFLAGS=-D_FORTIFY_SOURCE=2", "CFLAGS=-g",
          "LDFLAGS=-Wl,-z,now", "PKG_CONFIG=false", str(PROGRAM))
    description = run("readelf", "-dSsW", PROGRAM)
    for mark in ("printf_chk", ".debug_info", "BIND_NOW", "libfreetype"):
        if mark not in description:
            raise Failure(f"the program has no {mark}")


def _check_without_freetype() -> None:
    program = FOLDER / "plain"
    _make(f"ETEKCTL={program}", "FREETYPE=no", "CFLAGS=-O0", str(program))
    if "libfreetype" in run("readelf", "-d", program):
        raise Failure("it is linked with FreeType")


def _check_staging() -> None:
    stage = FOLDER / "stage"
    settings = f"DESTDIR={stage}", "PREFIX=/usr", "UNITDIR=/lib/units"
    unit = "lib/units/etekctl-clock.service"
    _make("install-etekctl", *settings)
    if _files(stage) != [unit, "usr/bin/etekctl",
                         "usr/share/bash-completion/completions/etekctl",
                         "usr/share/man/man1/etekctl.1"]:
        raise Failure(f"installed {_files(stage)}")
    if "\nExecStart=/usr/bin/etekctl " not in (stage / unit).read_text():
        raise Failure("ExecStart does not follow PREFIX")
    _make("uninstall-etekctl", *settings)
    silent("\n".join(_files(stage)))


def _check_unit() -> None:
    _make("install-etekctl", f"PREFIX={PREFIX}")
    unit = PREFIX / "lib/systemd/system/etekctl-clock.service"
    silent(run("systemd-analyze", "verify", "--man=no", unit))
    if re.findall(r"(\w+)=.*time-sync", unit.read_text()) != ["After"]:
        raise Failure("it must follow time-sync.target, and not pull it in")


def _commands() -> list[str]:
    return re.findall(r"^  ([a-z]+) ", run(PROGRAM, "--help"), re.MULTILINE)


def options_of(program: Path, command: str) -> list[str]:
    text = run(program, *command.split(), "--help")
    return re.findall(r"^ +(?:-., )?(--[\w-]+)", text, re.MULTILINE)


def _check_help(command: str) -> None:
    """It lists just the options that the command takes, and an example."""
    own = options_of(PROGRAM, command)
    every = {option for name in _commands()
             for option in options_of(PROGRAM, name)}
    for option in every - {"--help", "--panel"}:
        value = {"--color": "red"}.get(option, "5")
        # The stray words stop it before it looks for a panel.
        said = subprocess.run([PROGRAM, command, option, value, "a", "b"],
                              capture_output=True, text=True).stderr
        if (f"takes no {option}" in said) == (option in own):
            raise Failure(f"its help has {own}, but of {option}: {said}")
    if not re.search(rf"\nExample:\n(.*\\\n)?.*etekctl .*{command}",
                     run(PROGRAM, command, "--help")):
        raise Failure("it has no example")


def _check_completion(line: str, expected: str) -> None:
    """On a copy that looks for two panels and another LED in a folder."""
    leds = fresh(FOLDER / "leds")
    for file in ("front/num_grids", "my sign/num_grids", "mmc0::/brightness"):
        (leds / file).parent.mkdir()
        (leds / file).touch()
    script = (PREFIX / "share/bash-completion/completions/etekctl").read_text()
    offered = run("bash", "-c", script.replace("/sys/class/leds", str(leds)) +
                  """COMP_WORDS=("$0" "$@") COMP_CWORD=$#
                  _etekctl "$0" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
                  echo "${COMPREPLY[*]}" """, PROGRAM, *line.split(" "),
                  cwd=leds)
    if offered.strip() != expected:
        raise Failure(f"it offers: {offered}")


def _check_musl() -> None:
    program = FOLDER / "musl"
    # musl's compiler does not see the kernel's headers, which a toolchain has.
    headers = fresh(FOLDER / "headers")
    for name in ("linux", "asm-generic",
                 f"{run('gcc', '-dumpmachine').strip()}/asm"):
        (headers / Path(name).name).symlink_to(f"/usr/include/{name}")
    _make(f"ETEKCTL={program}", "CC=musl-gcc", f"CPPFLAGS=-I{headers}",
          "CFLAGS=-O0", "LDFLAGS=-static", "FREETYPE=no", str(program))
    if run(program, "clock", "--help") != run(PROGRAM, "clock", "--help"):
        raise Failure("it prints another help")


def _check_man_page() -> None:
    silent(run("groff", "-man", "-ww", "-z", MAN_PAGE))
    page = MAN_PAGE.read_text().replace("\\-", "-")
    options = [option for command in ["", *_commands()]
               for option in options_of(PROGRAM, command)]
    if not options or any(option not in page for option in options):
        raise Failure(f"it lacks one of {options}")


def _check_version() -> None:
    version = run(PROGRAM, "--version").removeprefix("etekctl ").strip()
    if f'PACKAGE_VERSION="{version}"' not in (ROOT / "dkms.conf").read_text():
        raise Failure(f"'{version}' is not the version in dkms.conf")


def _check_refusal(arguments: str, message: str) -> None:
    result = subprocess.run([str(PROGRAM), *arguments.split()], text=True,
                            capture_output=True, stdin=subprocess.DEVNULL)
    if result.returncode != 2 or message not in result.stderr:
        raise Failure(f"status {result.returncode}: {result.stderr}")


def _check_without_memory() -> None:
    """At the least memory with which it starts, it cannot copy the text."""
    # Lower limits stop or crash the dynamic loader, so pass over those.
    for kib in range(64, 4096, 16):
        result = subprocess.run(
            ["prlimit", f"--data={kib * 1024}", "--core=0", str(PROGRAM),
             "text", "\x1b"], text=True, capture_output=True)
        if result.stderr.startswith("etekctl: "):
            break
    if (result.returncode, result.stderr) != (1, "etekctl: out of memory\n"):
        raise Failure(f"status {result.returncode}: {result.stderr}")


def check(tally: Tally) -> None:
    need("binutils", "gcc", "groff-base", "libc6-dev", "libfreetype-dev",
         "musl-tools", "systemd")
    fresh(FOLDER)
    tally.check("builds without a warning, with the caller's flags",
                _check_flags)
    tally.check("builds without FreeType", _check_without_freetype)
    tally.check("builds statically with musl", _check_musl)
    tally.check("installs under DESTDIR, and uninstalls", _check_staging)
    tally.check("systemd accepts the unit", _check_unit)
    tally.check("the man page is clean and has every option", _check_man_page)
    tally.check("--version is that of dkms.conf", _check_version)
    tally.check("says when it is out of memory", _check_without_memory)
    for command in _commands():
        tally.check(f"{command} --help has its own options, and an example",
                    partial(_check_help, command))
    for line, expected in COMPLETIONS.items():
        tally.check(f"bash completes 'etekctl {line}'",
                    partial(_check_completion, line, expected))
    for arguments, message in WRONG_COMMAND_LINES.items():
        tally.check(f"refuses {f'etekctl {arguments}'!r}",
                    partial(_check_refusal, arguments, message))
