# SPDX-License-Identifier: GPL-2.0-only
"""scripts/mainline on the newest kernel: built in, as modules, and linted."""

import re
import shutil
import sys
from pathlib import Path

from board import kernels, qemu
from board.host import CACHE, JOBS, ROOT, Failure, fresh, locked, run
from board.linters import checkpatch, no_warnings
from board.tally import Tally

FOLDER = "drivers/leds/etek"
OURS = ["LEDS_ET614X", "LEDS_ET1616", "LEDS_ETEK_KUNIT_TEST"]
SUITES = ["et1616", "et614x", "etek-changes", "etek-levels", "etek-models",
          "etek-pixels", "etek-spi-model", "etek-text"]


def _export(tree: Path) -> None:
    source = kernels.source("newest")
    # Hard links make the copy quick. sed -i breaks them, but >> would not.
    run("cp", "-al", f"{source}/.", fresh(tree))
    makefile = tree / "drivers/leds/Makefile"
    makefile.unlink()
    shutil.copy(source / "drivers/leds/Makefile", makefile)

    run(ROOT / "scripts/mainline", tree)
    run(ROOT / "scripts/mainline", tree)
    if makefile.read_text().count(" etek/") != 1:
        raise Failure("a second run added the folder again")
    if [path for path in (tree / FOLDER).rglob("*.[ch]")
            if "compat" in path.name or "compat.h" in path.read_text()]:
        raise Failure("a compatibility file went along")


def _build(tree: Path, value: str, *targets: str) -> Path:
    output = tree.parent / "output"
    output.mkdir(exist_ok=True)
    settings = (kernels.CONFIGS / "board.config").read_text()
    settings = settings.replace("=m\n", "=y\n") + "".join(
        f"CONFIG_{option}={value}\n" for option in OURS)
    kernels.configure(tree, output, settings, *kernels.ARM64)
    log = run("make", "-C", output, *kernels.ARM64, JOBS, *targets,
              label=f"Building the newest kernel with the drivers as {value}")
    no_warnings("\n".join(line for line in log.splitlines() if FOLDER in line))
    return output


def _built_in(tree: Path) -> None:
    """The suites run during the boot, which then panics for want of init."""
    image = _build(tree, "y", "Image") / "arch/arm64/boot/Image"
    log = "\n".join(qemu.console([
        *qemu.machine(1), *qemu.COUNTED_TIME, "-kernel", str(image),
        "-append", f"console=ttyAMA0 panic=-1 {qemu.KUNIT_ON}"]))
    if sorted(re.findall(r"\] ok \d+ (\S+)", log)) != SUITES:
        raise Failure(log)


def _as_modules(tree: Path) -> None:
    output = _build(tree, "m", "Image", "modules")
    for name in ("etek-panel", "et614x", "et1616", "tests/et1616-test"):
        if not (output / FOLDER / f"{name}.ko").exists():
            raise Failure(f"{name}.ko was not built")


def _lint(tree: Path) -> None:
    files = [*(tree / FOLDER).rglob("*"),
             *tree.glob("Documentation/ABI/testing/*-etek-*"),
             *tree.glob("Documentation/devicetree/bindings/leds/etekmicro,*")]
    checkpatch(tree, [path.relative_to(tree) for path in files
                      if path.is_file()], cwd=tree)


def main() -> int:
    # Beside the source, as hard links cannot cross file systems.
    tree = CACHE / "mainline" / kernels.source("newest").parent.name / "tree"
    tally = Tally()
    with locked("mainline"):
        tally.check("mainline: the script fills a tree", lambda: _export(tree))
        tally.check("mainline: built in, the suites pass",
                    lambda: _built_in(tree))
        tally.check("mainline: builds as modules", lambda: _as_modules(tree))
        tally.check("mainline: checkpatch.pl --strict", lambda: _lint(tree))
    return tally.close()


if __name__ == "__main__":
    sys.exit(main())
