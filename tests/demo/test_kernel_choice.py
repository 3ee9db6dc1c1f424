# SPDX-License-Identifier: GPL-2.0-only
"""Tests which Debian kernel is chosen, with apt on made-up package indexes."""

import pytest

from board import debian, releases
from board.host import Failure

OLD, NEW = "6.12.99+deb12", "6.12.122+deb12"


class MadeUp(debian.Archive):
    def __init__(self, folder, records):
        self.state = folder
        self.architectures = ["arm64"]
        (self.state / "lists/partial").mkdir(parents=True)
        (self.state / "status").touch()
        (self.state / "Packages").write_text("\n".join(records))
        (self.state / "sources.list").write_text(
            f"deb [trusted=yes] {self.state.as_uri()} ./\n")
        self.apt("apt-get", "update", "-oAPT::Architecture=arm64")


def _package(name: str, depends: str = "kmod", version: str = "1") -> str:
    return (f"Package: {name}\nArchitecture: arm64\nVersion: {version}\n"
            f"Depends: {depends}\n")


def _headers(abi: str, flavour: str = "arm64") -> list[str]:
    common, kbuild = f"linux-headers-{abi}-common", f"linux-kbuild-{abi}"
    return [_package(f"linux-headers-{abi}-{flavour}",
                     f"{common} (= 1), {kbuild}, gcc-12"),
            _package(common), _package(kbuild)]


def _image(abi: str, ending: str = "arm64") -> list[str]:
    return [_package(f"linux-image-{abi}-{ending}")]


def _whole(abi: str, flavour: str = "arm64") -> list[str]:
    return _headers(abi, flavour) + _image(abi, flavour)


METAPACKAGES = [
    _package("linux-image-arm64", "linux-image-6.1.0-9-arm64", "6.1.27-1"),
    _package("linux-image-6.12-arm64", f"linux-image-{OLD}-arm64")]
UNSIGNED = "arm64-unsigned"
# The state of the archive, the series asked for, and the image to take.
CASES = [
    ("a signed image is preferred", "6.12",
     _whole(OLD) + _whole(NEW) + _image(NEW, UNSIGNED), f"{NEW}-arm64"),
    ("a kernel is built, but not yet signed", "6.12",
     _image(OLD) + _headers(NEW) + _image(NEW, UNSIGNED), f"{NEW}-{UNSIGNED}"),
    ("the same in the default series", "",
     _image("6.1.0-9") + _headers("6.1.0-10") + _image("6.1.0-10", UNSIGNED)
     + _whole(NEW), f"6.1.0-10-{UNSIGNED}"),
    ("the newest has no image", "6.12", _whole(OLD) + _headers(NEW),
     f"{OLD}-arm64"),
    ("the newest lacks a part of its headers", "6.12",
     _whole(OLD) + _headers(NEW)[:2] + _image(NEW), f"{OLD}-arm64"),
    ("other flavours and series are newer", "6.1",
     _whole("6.1.0-9") + _whole("6.1.0-10", "rt-arm64") + _whole(NEW),
     "6.1.0-9-arm64"),
    ("no release is whole", "6.12", _image(OLD) + _headers(NEW), ""),
]


@pytest.mark.parametrize("series, records, expected", [
    pytest.param(*case, id=name) for name, *case in CASES])
def test_the_stock_kernel(tmp_path, series, records, expected):
    archive = MadeUp(tmp_path, METAPACKAGES + records)
    if expected:
        assert releases.newest(archive, series, "arm64").image == (
            f"linux-image-{expected}:arm64")
    else:
        with pytest.raises(Failure, match="both its headers and an image"):
            releases.newest(archive, series, "arm64")
