# SPDX-License-Identifier: GPL-2.0-only
"""Which of Debian's kernel releases can be downloaded whole.

The metapackage is no guide. Debian builds a kernel some time before it signs
it, and meanwhile the metapackage names a release whose headers are gone.
"""

import re
from typing import NamedTuple

from .debian import Archive
from .host import Failure


class Packages(NamedTuple):
    release: str
    image: str
    headers: list[str]


def _numbers(release: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", release)]


def _default_series(archive: Archive, arch: str, flavour: str) -> str:
    version = archive.field(f"linux-image-{flavour}:{arch}", "Version")
    return ".".join(version.split(".")[:2])


def newest(archive: Archive, series: str, arch: str,
           flavour: str = "") -> Packages:
    """The last of a series with headers and an image.

    An empty series means Debian's default one. An empty flavour means the
    plain kernel, which is named after the architecture.
    """
    flavour = flavour or arch
    series = series or _default_series(archive, arch, flavour)
    names = set(archive.names("linux-"))
    # Nothing but numbers and +deb12 before the flavour: no rt or cloud.
    pattern = re.compile(rf"linux-headers-({re.escape(series)}"
                         rf"\.[\d.-]+(?:\+\w+)?-{flavour})")
    releases = [match[1] for match in map(pattern.fullmatch, names) if match]

    for release in sorted(releases, key=_numbers, reverse=True):
        images = names & {f"linux-image-{release}",
                          f"linux-image-{release}-unsigned"}
        headers = f"linux-headers-{release}:{arch}"
        parts = [name for name in archive.depends(headers)
                 if re.match("linux-(kbuild|headers)", name)]
        if images and names.issuperset(parts):
            return Packages(release, f"{min(images)}:{arch}",
                            [headers, *parts])
    raise Failure(f"Debian has no Linux {series} for {flavour} with both "
                  "its headers and an image")
