# SPDX-License-Identifier: GPL-2.0-only
"""Tests scripts/mainline on the newest kernel.

The exported drivers are built and linted. They are also built with the digits
or the pixels left out.
"""

import importlib
import re
import shutil
import sys
from pathlib import Path

from board import kernels, qemu
from board.architectures import ARM64
from board.host import CACHE, JOBS, ROOT, Failure, fresh, locked, need, run
from board.linters import checkpatch, no_warnings
from board.tally import Tally

from .thorough import LEFT_OUT

FOLDER = "drivers/leds/etek"
BINDINGS = "Documentation/devicetree/bindings/leds"
OURS = ["LEDS_ET614X", "LEDS_ET1616", "LEDS_ETEK_MODELS_KUNIT_TEST",
        "LEDS_ETEK_KUNIT_TEST"]
VIEWS = {"digits": ["chars", "digits", "layout", "text"], "pixels": ["pixels"]}
# The kernel's LED properties that have their effect, or fail the probe. The
# rest draw a warning, by the lists of the same names in system/ignored.sh.
ANYWHERE = {"active-high", "led-max-microamp", "max-brightness"}
ON_DEVICE = ANYWHERE | {
    "default-brightness", "label", "led-pattern", "linux,default-trigger",
    "retain-state-shutdown", "trigger-sources"}
HEEDED = {
    "on_panel": ON_DEVICE,
    "on_led": ON_DEVICE | {"color", "default-state", "function",
                           "function-enumerator"},
    "on_channel": ANYWHERE | {"color", "default-intensity"},
}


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
    if any((tree / FOLDER).rglob("socket*")):
        raise Failure("the emulated board went along")


def _refuses_an_old_kernel(tree: Path) -> None:
    (fresh(tree) / "drivers/leds").mkdir(parents=True)
    (tree / "drivers/leds/Kconfig").touch()
    (tree / "Makefile").write_text("VERSION = 6\nPATCHLEVEL = 19\n")
    try:
        said = run(ROOT / "scripts/mainline", tree)
    except Failure as failure:
        said = str(failure)
    if not said.rstrip().endswith("is Linux 6.19") or (tree / FOLDER).exists():
        raise Failure(f"not refused: {said}")


def _build(tree: Path, value: str, *targets: str) -> Path:
    output = tree.parent / "output"
    output.mkdir(exist_ok=True)
    settings = (kernels.CONFIGS / "board.config").read_text()
    settings = settings.replace("=m\n", "=y\n") + "".join(
        f"CONFIG_{option}={value}\n" for option in OURS)
    kernels.configure(tree, output, settings, *ARM64.make_flags)
    log = run("make", "-C", output, *ARM64.make_flags, JOBS, *targets,
              label=f"Building {targets[-1]} with the drivers as {value}")
    no_warnings("\n".join(line for line in log.splitlines() if FOLDER in line))
    return output


def _compiles(tree: Path, *flags: str) -> set[str]:
    """Our folder alone, built in. Returns the symbols that it defines."""
    output = _build(tree, "y", "W=1", *flags, f"{FOLDER}/")
    symbols = run(ARM64.tool("nm"), f"{FOLDER}/built-in.a", cwd=output)
    defined = set(re.findall(r" [^U] (\w+)$", symbols, re.MULTILINE))
    wanted = set(re.findall(r" U (\w*et(?:ek|614x|1616)_\w+)", symbols))
    if not wanted or wanted - defined:
        raise Failure(f"undefined: {wanted - defined}, of {len(wanted)}")
    return defined


def _builds_without(tree: Path, view: str) -> None:
    """A view is its files, and one line of the probe."""
    for name in VIEWS[view]:
        for path in (tree / FOLDER).glob(f"views/{name}.[ch]"):
            path.unlink()
    probe = tree / FOLDER / "panel/probe.c"
    probe.write_text(
        probe.read_text().replace(f"\tetek_{view}_probe,\n", "", 1))
    if left := [name for name in _compiles(tree, f"CONFIG_{OURS[-1]}=")
                if f"etek_{view}" in name]:
        raise Failure(f"still there: {left}")


def _built_in(tree: Path) -> None:
    """The suites run during the boot, which then panics for want of init."""
    image = _build(tree, "y", "Image") / "arch/arm64/boot/Image"
    log = "\n".join(qemu.console([
        *qemu.machine(ARM64, 1), *qemu.COUNTED_TIME, "-kernel", str(image),
        "-append", f"console=ttyAMA0 panic=-1 {qemu.KUNIT_ON}"]))
    suites = sum(path.read_text().count("\nkunit_test_suite(")
                 for path in (tree / FOLDER).rglob("*_kunit.c"))
    if not suites or len(re.findall(r"\] ok \d+ ", log)) != suites:
        raise Failure(log)


def _as_modules(tree: Path) -> None:
    output = _build(tree, "m", "Image", "modules")
    for name in ("etek-panel", "et614x", "et1616", "tests/et1616_kunit"):
        if not (output / FOLDER / f"{name}.ko").exists():
            raise Failure(f"{name}.ko was not built")


def _lint(tree: Path, c_files: bool) -> None:
    files = [*(tree / FOLDER).rglob("*"),
             *tree.glob("Documentation/ABI/testing/*-etek-*"),
             *tree.glob(f"{BINDINGS}/etekmicro,*")]
    checkpatch(tree, [path.relative_to(tree) for path in files
                      if path.is_file()
                      and (path.suffix in (".c", ".h")) == c_files], cwd=tree)


def _led_properties(tree: Path) -> set[str]:
    need("python3-yaml")
    yaml = importlib.import_module("yaml")
    common, gpio = (
        yaml.safe_load((tree / BINDINGS / f"{name}.yaml").read_text())
        for name in ("common", "leds-gpio"))
    return {name for schema in (common, *gpio["patternProperties"].values())
            for name in schema["properties"]}


def _no_property_is_passed_over(tree: Path) -> None:
    suite = (ROOT / "tests/drivers/system/ignored.sh").read_text()
    lists = re.findall(r"""^(?:anywhere|on_\w+)=(?:'[^']*'|"[^"]*")""", suite,
                       re.MULTILINE)
    for node, heeded in HEEDED.items():
        warned = run("sh", "-c", "\n".join([*lists, f"echo ${node}"])).split()
        if silent := _led_properties(tree) - heeded - set(warned):
            raise Failure(f"{node}: neither heeded nor warned of: {silent}")


def main() -> int:
    # Beside the source, as hard links cannot cross file systems.
    tree = CACHE / "mainline" / kernels.source("newest").parent.name / "tree"
    tally = Tally(LEFT_OUT)
    with locked("mainline"):
        tally.check("mainline: the script fills a tree", lambda: _export(tree))
        tally.check("mainline: and refuses an old kernel's",
                    lambda: _refuses_an_old_kernel(tree.parent / "old"))
        tally.check("mainline: checkpatch.pl --strict, on the C files",
                    lambda: _lint(tree, c_files=True))
        tally.check("mainline: checkpatch.pl --strict, on the other files",
                    lambda: _lint(tree, c_files=False))
        tally.check("mainline: each LED property is heeded or draws a warning",
                    lambda: _no_property_is_passed_over(tree))
        tally.check("mainline: built in, the suites pass",
                    lambda: _built_in(tree))
        tally.check("mainline: builds as modules", lambda: _as_modules(tree))
        tally.check("mainline: our folder compiles", lambda: _compiles(tree))
        for view in VIEWS:
            tally.check(f"mainline: and without the {view}",
                        lambda: _builds_without(tree, view))
    return tally.close()


if __name__ == "__main__":
    sys.exit(main())
