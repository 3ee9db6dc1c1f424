# SPDX-License-Identifier: GPL-2.0-only
"""Debian packages of any architecture, unpacked without installing them."""

import functools
import platform
import re
import tempfile
import time
from pathlib import Path

from .host import CACHE, Failure, locked, run

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
NEWEST_SUITE = "trixie-backports"
ARCHITECTURES = ("amd64", "arm64", "armhf")
# Mirrors drop superseded packages, so an old index names files that are gone.
INDEX_LIFETIME_SECONDS = 24 * 3600


class Archive:
    """Some suites of the machine's mirror, with a private apt state."""

    def __init__(self, name: str, suites: list[tuple[str, str]]) -> None:
        self.state = CACHE / f"apt-{name}"
        self.architectures = sorted({host_architecture(), *ARCHITECTURES})
        with locked(self.state.name):
            self._update(suites)

    def _update(self, suites: list[tuple[str, str]]) -> None:
        stamp = self.state / "-".join(["updated", *self.architectures])
        if (stamp.exists() and
                time.time() - stamp.stat().st_mtime < INDEX_LIFETIME_SECONDS):
            return
        (self.state / "lists/partial").mkdir(parents=True, exist_ok=True)
        (self.state / "status").touch()
        (self.state / "sources.list").write_text("".join(
            f"deb [signed-by={KEYRING}] {uri} {suite} main\n"
            for uri, suite in suites))
        self.apt("apt-get", "update", "--error-on=any",
                 label="Reading Debian's package index")
        stamp.touch()

    def apt(self, tool: str, *args: str, cwd: Path = CACHE,
            label: str = "") -> str:
        options = {
            "Dir::State": self.state,
            "Dir::State::status": self.state / "status",
            "Dir::Cache": self.state,
            "Dir::Cache::pkgcache": "pkgcache.bin",
            "Dir::Etc::sourcelist": self.state / "sources.list",
            "Dir::Etc::sourceparts": "-",
            "APT::Architectures": ",".join(self.architectures),
            "APT::Sandbox::User": "root",
            "Acquire::Languages": "none",
            "Acquire::Retries": 3,
        }
        flags = [f"-o{key}={value}" for key, value in options.items()]
        return run(tool, *flags, *args, cwd=cwd, label=label)

    def names(self, prefix: str) -> list[str]:
        return self.apt("apt-cache", "pkgnames", prefix).split()

    def field(self, package: str, name: str) -> str:
        record = self.apt("apt-cache", "show", "--no-all-versions", package)
        match = re.search(rf"^{name}: (.*)", record, re.MULTILINE)
        if not match:
            raise Failure(f"Debian's {package} has no {name} field")
        return match[1]

    def depends(self, package: str) -> list[str]:
        return [entry.split()[0]
                for entry in self.field(package, "Depends").split(", ")]

    def unpack(self, packages: list[str], folder: Path, label: str) -> None:
        with tempfile.TemporaryDirectory(dir=CACHE) as downloads:
            self.apt("apt-get", "download", *packages, cwd=Path(downloads),
                     label=f"Downloading {label}")
            for deb in sorted(Path(downloads).glob("*.deb")):
                run("dpkg", "-x", deb, folder)


@functools.cache
def host_architecture() -> str:
    return run("dpkg", "--print-architecture").strip()


def codename() -> str:
    return platform.freedesktop_os_release().get("VERSION_CODENAME", "")


def _host_suites() -> list[tuple[str, str]]:
    """The (mirror, suite) pairs of the machine's own release."""
    targets = run("apt-get", "indextargets", "--no-release-info",
                  "--format", "$(REPO_URI) $(RELEASE)")
    wanted = (codename(), f"{codename()}-security")
    suites = {suite: uri for uri, suite in
              reversed([line.split() for line in targets.splitlines()])
              if suite in wanted}
    if codename() not in suites:
        raise Failure("the emulated board needs Debian, and apt has no "
                      f"source for '{codename()}'")
    return [(suites[suite], suite) for suite in wanted if suite in suites]


@functools.cache
def stable() -> Archive:
    return Archive(codename(), _host_suites())


@functools.cache
def backports() -> Archive:
    return Archive(NEWEST_SUITE, [(_host_suites()[0][0], NEWEST_SUITE)])
