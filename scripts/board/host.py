# SPDX-License-Identifier: GPL-2.0-only
"""Helpers for the host: paths, the cache, and running commands."""

import contextlib
import fcntl
import functools
import os
import shutil
import subprocess
import sys
import time
import uuid
from pathlib import Path
from typing import Callable, Iterator, Union

Arg = Union[str, Path]

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("BUILD_DIR") or ROOT / "build").resolve()
CACHE = Path(os.environ.get("XDG_CACHE_HOME")
             or Path.home() / ".cache") / "etek-leds"
CPUS = len(os.sched_getaffinity(0))
JOBS = f"-j{CPUS}"
CCACHE_SETTINGS = [f"CCACHE_DIR={CACHE}/ccache", "CCACHE_MAXSIZE=500M",
                   "CCACHE_UMASK=0", "CCACHE_DEPEND=1",
                   "CCACHE_SLOPPINESS=include_file_ctime,include_file_mtime"]
PROGRESS_SECONDS = 15
# Set by make test-all, to add what CI has no time for.
THOROUGH = os.environ.get("THOROUGH") == "1"
# Names one run of the tests. Its other processes inherit the name.
RUN = os.environ.setdefault("ETEK_RUN", uuid.uuid4().hex)

# A calling make's flags and variables would leak into the kernel's build.
for _name in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "ARCH", "CROSS_COMPILE",
              "KDIR", "CC", "LDFLAGS"):
    os.environ.pop(_name, None)
os.environ["PATH"] += ":/usr/sbin:/sbin"


class Failure(Exception):
    """A step failed; the message tells the user why."""


def say(text: str) -> None:
    """Past pytest's capture, so that a long build shows its progress."""
    print(text, file=sys.__stderr__, flush=True)


def exit_with(main: Callable[[], int]) -> None:
    """Run a command, and turn a failure into a message."""
    try:
        sys.exit(main())
    except Failure as failure:
        say(f"error: {failure}")
        sys.exit(1)
    except KeyboardInterrupt:
        sys.exit(130)


def run(*command: Arg, cwd: Path = ROOT, label: str = "") -> str:
    """Return a command's output. A label shows progress while it runs."""
    if label:
        say(f"{label}...")
    start = time.monotonic()
    with subprocess.Popen(command, cwd=cwd, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True, errors="replace") as child:
        while True:
            try:
                output, _ = child.communicate(timeout=PROGRESS_SECONDS)
                break
            except subprocess.TimeoutExpired:
                if label:
                    say(f"{label}: {time.monotonic() - start:.0f} s")
    if child.returncode:
        tail = "\n".join(output.splitlines()[-60:])
        raise Failure(f"{' '.join(map(str, command))} failed:\n{tail}")
    return output


@functools.cache
def need(*packages: str) -> None:
    """Install those of the Debian packages that are missing."""
    with locked("install"):
        if subprocess.call([str(ROOT / "scripts/need"), *packages]):
            raise Failure(f"could not install {' '.join(packages)}")


def with_ccache() -> list[str]:
    """Goes before a command whose sources another run may have compiled."""
    need("ccache")
    return ["env", f"PATH=/usr/lib/ccache:{os.environ['PATH']}",
            *CCACHE_SETTINGS]


def fresh(folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder


@contextlib.contextmanager
def locked(name: str, folder: Path = CACHE) -> Iterator[None]:
    """Keep two runs, or two threads, from doing one job."""
    folder.mkdir(parents=True, exist_ok=True)
    with open(folder / f".{name}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def cached(name: str, fill: Callable[[Path], None]) -> Path:
    """Return a cache folder, filled anew unless an earlier run finished."""
    folder = CACHE / name
    with locked(name):
        if not (folder / ".complete").exists():
            fill(fresh(folder))
            (folder / ".complete").touch()
    return folder


def once(folder: Path, fill: Callable[[Path], None]) -> Path:
    """Fill a build folder once in a run, in whichever process asks first.

    The others wait for it. If that fails, so do all later calls.
    """
    stamp = folder.with_name(f".{folder.name}.run")
    with locked(folder.name, folder.parent):
        last_run, _, error = (stamp.read_text() if stamp.exists()
                              else "").partition("\n")
        if last_run != RUN:
            error = ""
            try:
                fill(folder)
            except Failure as failure:
                error = str(failure)
            stamp.write_text(f"{RUN}\n{error}")
    if error:
        raise Failure(error)
    return folder
