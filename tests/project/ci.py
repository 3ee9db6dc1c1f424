# SPDX-License-Identifier: GPL-2.0-only
"""Tests .ci/run in a small repository, with a fake make that prints counts."""

import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

from board.host import BUILD, ROOT, Failure, fresh, run
from board.tally import Tally

FOLDER = BUILD / "project/ci"
CLONE, CALLS = FOLDER / "clone", FOLDER / "calls"
MAKE = f"""#!/bin/sh
echo "$*" >>{CALLS}
case "$1" in
"$FAILS") printf 'FAIL a check\\n   its cause\\n1 passed, 1 failed\\n'
    exit 2 ;;
"$BREAKS") echo 'error: no compiler'; exit 2 ;;
"$HANGS") echo $$ >{FOLDER}/hanging; exec sleep 60 ;;
test-dt | test-demo) echo '3 skipped: a reason' ;;
esac
echo '2 passed, 0 failed'
"""
PATIENCE_SECONDS = 30
BOOTING = ["test", "test-demo", "test-dt", "test-etekctl", "test-install",
           "bench"]


def _set_up() -> None:
    make = fresh(FOLDER) / "make"
    make.write_text(MAKE)
    make.chmod(0o755)
    for name in (".ci/run", "scripts/need", ".gitignore"):
        (CLONE / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, CLONE / name)
    run("git", "init", "-q", cwd=CLONE)
    run("git", "add", ".", cwd=CLONE)
    run("git", "-c", "user.name=The etek-leds project", "-c",
        "user.email=etek-leds@example.org", "-c", "commit.gpgsign=false",
        "commit", "-qm", "A commit", cwd=CLONE)


def _start(**variables: str) -> subprocess.Popen[str]:
    CALLS.write_text("")
    # A shell that runs this test in the background has it ignore Ctrl-C.
    return subprocess.Popen(
        ["env", "--default-signal=INT", ".ci/run"], cwd=CLONE, text=True,
        env={"PATH": f"{FOLDER}:/usr/bin:/bin", **variables},
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
        start_new_session=True)


def _run(status: int, **variables: str) -> tuple[list[str], str]:
    """Returns what make was asked for, and the output."""
    with _start(**variables) as script:
        output = script.communicate()[0]
    _expect(script.returncode == status, f"status {status} after:\n{output}")
    return CALLS.read_text().splitlines(), output


def _expect(condition: object, what: str) -> None:
    if not condition:
        raise Failure(f"expected {what}")


def _ends_with_the_counts() -> None:
    _set_up()
    calls, output = _run(1, FAILS="lint", BREAKS="bench")
    end = output.partition(" s in all\n")[2].splitlines()
    _expect(sorted(end[1:-1]) == ["   its cause", "FAIL a check",
                                  "error: no compiler"]
            and end[0] == "6 skipped: a reason"
            and end[-1] == f"{2 * len(calls) - 3} passed, 2 failed",
            f"another end than {end}")


def _boots_each_kernel() -> None:
    _set_up()
    booted = {(call.split()[0], kernel) for call in _run(0, THOROUGH="1")[0]
              for kernel in call.partition("KERNELS=")[2].split()}
    wanted = {("test", "rt-armmp"), ("test-etekctl", "rt-armmp"),
              *((target, kernel) for target in BOOTING
                for kernel in ("stock", "stock-6.12", "newest"))}
    _expect(wanted <= booted, f"also {wanted - booted}")


def _goes_on_after_a_failure() -> None:
    _set_up()
    whole, _ = _run(1, THOROUGH="1", FAILS="lint")
    calls, output = _run(0, THOROUGH="1")
    _expect(calls == ["lint"], f"only lint, not {calls}")
    _expect(output.endswith(f"6 skipped: a reason\n"
                            f"{2 * len(whole)} passed, 0 failed\n"),
            f"the kept steps to be counted:\n{output}")
    _expect(len(_run(1, THOROUGH="1", FAILS="lint")[0]) == len(whole),
            "a whole run after one that has passed")
    (CLONE / "new-file").touch()
    _expect(len(_run(0, THOROUGH="1")[0]) == len(whole),
            "a whole run after a change")


def _goes_on_after_ctrl_c() -> None:
    _set_up()
    hanging = FOLDER / "hanging"
    with _start(THOROUGH="1", HANGS="test-dt") as script:
        while not hanging.exists() or not hanging.read_text():
            _expect(script.poll() is None, "test-dt to begin")
            time.sleep(0.1)
        os.killpg(script.pid, signal.SIGINT)
        # The output ends when the last process that holds it has ended.
        try:
            script.communicate(timeout=PATIENCE_SECONDS)
        except subprocess.TimeoutExpired:
            os.killpg(script.pid, signal.SIGKILL)
            raise Failure("a lane went on after Ctrl-C") from None
    _expect(not Path("/proc", hanging.read_text().strip(), "cwd").exists()
            and "test-etekctl" not in CALLS.read_text(), "both lanes to stop")
    targets = [call.split()[0] for call in _run(0, THOROUGH="1")[0]]
    _expect("test-dt" in targets and "test-demo" not in targets,
            f"to go on at test-dt, not with {targets}")


def check(tally: Tally) -> None:
    tally.check("CI ends with its skips, its failures and its count",
                _ends_with_the_counts)
    tally.check("test-all boots each subject on 6.1, 6.12 and the newest",
                _boots_each_kernel)
    tally.check("test-all repeats only what failed, on the same files",
                _goes_on_after_a_failure)
    tally.check("test-all stops at Ctrl-C, and goes on from there",
                _goes_on_after_ctrl_c)
