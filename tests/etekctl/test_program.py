# SPDX-License-Identifier: GPL-2.0-only
"""etekctl on the host: building, installing, and its command line."""

import re
import subprocess
from pathlib import Path

import pytest

from board.host import ROOT, run

from ..linters import silent
from .program import NEEDS, built, make

pytestmark = pytest.mark.needs(*NEEDS, "groff-base", "musl-tools", "systemd")

COMMANDS = "list check show test map play text clock".split()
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
    "": " ".join(COMMANDS),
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


@pytest.fixture(scope="module")
def program():
    return built()


@pytest.fixture(scope="module")
def prefix(program, tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix")
    make(program, "install-etekctl", f"PREFIX={folder}")
    return folder


def files(folder):
    return sorted(str(path.relative_to(folder))
                  for path in folder.rglob("*") if not path.is_dir())


def options_of(program, command):
    text = run(program, *command.split(), "--help")
    return re.findall(r"^ +(?:-., )?(--[\w-]+)", text, re.MULTILINE)


def test_it_builds_with_the_callers_flags(program):
    description = run("readelf", "-dSsW", program)
    for mark in ("printf_chk", ".debug_info", "BIND_NOW", "libfreetype"):
        assert mark in description


def test_it_builds_without_freetype(tmp_path):
    plain = tmp_path / "etekctl"
    make(plain, "FREETYPE=no", "CFLAGS=-O0", plain)
    assert "libfreetype" not in run("readelf", "-d", plain)


def test_it_builds_statically_with_musl(program, tmp_path):
    # musl's compiler does not see the kernel's headers, which a toolchain has.
    for name in ("linux", "asm-generic",
                 f"{run('gcc', '-dumpmachine').strip()}/asm"):
        (tmp_path / Path(name).name).symlink_to(f"/usr/include/{name}")
    musl = tmp_path / "etekctl"
    make(musl, "CC=musl-gcc", f"CPPFLAGS=-I{tmp_path}", "CFLAGS=-O0",
         "LDFLAGS=-static", "FREETYPE=no", musl)
    assert run(musl, "clock", "--help") == run(program, "clock", "--help")


def test_it_installs_under_destdir_and_uninstalls(program, tmp_path):
    settings = f"DESTDIR={tmp_path}", "PREFIX=/usr", "UNITDIR=/lib/units"
    unit = "lib/units/etekctl-clock.service"
    make(program, "install-etekctl", *settings)
    assert files(tmp_path) == [unit, "usr/bin/etekctl",
                               "usr/share/bash-completion/completions/etekctl",
                               "usr/share/man/man1/etekctl.1"]
    assert "\nExecStart=/usr/bin/etekctl " in (tmp_path / unit).read_text()
    make(program, "uninstall-etekctl", *settings)
    assert not files(tmp_path)


def test_systemd_accepts_the_unit(prefix):
    unit = prefix / "lib/systemd/system/etekctl-clock.service"
    silent(run("systemd-analyze", "verify", "--man=no", unit))
    # It must follow time-sync.target, and not pull it in.
    assert re.findall(r"(\w+)=.*time-sync", unit.read_text()) == ["After"]


def test_the_man_page_is_clean_and_has_each_option(program, prefix):
    path = prefix / "share/man/man1/etekctl.1"
    silent(run("groff", "-man", "-ww", "-z", path))
    page = path.read_text().replace("\\-", "-")
    options = [option for command in ["", *COMMANDS]
               for option in options_of(program, command)]
    assert options and not [option for option in options if option not in page]


def test_the_version_is_that_of_dkms_conf(program):
    version = run(program, "--version").removeprefix("etekctl ").strip()
    assert f'PACKAGE_VERSION="{version}"' in (ROOT / "dkms.conf").read_text()


def test_it_says_when_it_is_out_of_memory(program):
    """At the least memory with which it starts, it cannot copy the text."""
    # Lower limits stop or crash the dynamic loader, so pass over those.
    for kib in range(64, 4096, 16):
        result = subprocess.run(
            ["prlimit", f"--data={kib * 1024}", "--core=0", program, "text",
             "\x1b"], text=True, capture_output=True)
        if result.stderr.startswith("etekctl: "):
            break
    assert result.stderr == "etekctl: out of memory\n"
    assert result.returncode == 1


@pytest.mark.parametrize("command", COMMANDS)
def test_the_help_has_its_own_options_and_an_example(program, command):
    own = options_of(program, command)
    every = {option for name in COMMANDS
             for option in options_of(program, name)}
    for option in every - {"--help", "--panel"}:
        value = {"--color": "red"}.get(option, "5")
        # The stray words stop it before it looks for a panel.
        said = subprocess.run([program, command, option, value, "a", "b"],
                              capture_output=True, text=True).stderr
        assert (f"takes no {option}" in said) != (option in own), said
    assert re.search(rf"\nExample:\n(.*\\\n)?.*etekctl .*{command}",
                     run(program, command, "--help"))


@pytest.mark.parametrize("line", COMPLETIONS)
def test_bash_completes(program, prefix, tmp_path, line):
    """On a copy that looks for two panels and another LED in a folder."""
    for file in ("front/num_grids", "my sign/num_grids", "mmc0::/brightness"):
        (tmp_path / file).parent.mkdir()
        (tmp_path / file).touch()
    script = (prefix / "share/bash-completion/completions/etekctl").read_text()
    offered = run(
        "bash", "-c", script.replace("/sys/class/leds", str(tmp_path)) +
        """COMP_WORDS=("$0" "$@") COMP_CWORD=$#
        _etekctl "$0" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
        echo "${COMPREPLY[*]}" """, program, *line.split(" "), cwd=tmp_path)
    assert offered.strip() == COMPLETIONS[line]


@pytest.mark.parametrize("arguments", WRONG_COMMAND_LINES)
def test_it_refuses(program, arguments):
    result = subprocess.run([program, *arguments.split()], text=True,
                            capture_output=True, stdin=subprocess.DEVNULL)
    assert WRONG_COMMAND_LINES[arguments] in result.stderr
    assert result.returncode == 2
