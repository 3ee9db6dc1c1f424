# SPDX-License-Identifier: GPL-2.0-only
"""Tests scripts/mainline on the newest kernel, and on older ones.

The exported drivers are built and linted. They are also built with the digits
or the pixels left out. The benchmark boots kernels that have them built in.
"""

import re
import subprocess
from pathlib import Path

import pytest

from board import builtin, kernels, qemu
from board.architectures import ARM64
from board.host import JOBS, ROOT, run, with_ccache

from ..linters import CHECKPATCH_NEEDS, checkpatch, no_warnings
from ..selection import thorough

FOLDER = "drivers/leds/etek"
BINDINGS = "Documentation/devicetree/bindings/leds"
OURS = ["LEDS_ET614X", "LEDS_ET1616", "LEDS_ETEK_MODELS_KUNIT_TEST",
        "LEDS_ETEK_KUNIT_TEST"]
# The files of each, and its probes.
VIEWS = {"digits": (["chars", "digits", "digits-node", "fields", "layout",
                     "text"], ["digits", "fields"]),
         "pixels": (["pixels"], ["pixels"])}
# The kernel's LED properties that have their effect, or fail the probe. The
# rest draw a warning, by the lists of the same names in system/ignored.sh.
ANYWHERE = {"active-high", "led-max-microamp", "max-brightness"}
ON_DEVICE = ANYWHERE | {
    "default-brightness", "label", "led-pattern", "linux,default-trigger",
    "retain-state-shutdown", "retain-state-suspended", "trigger-sources"}
HEEDED = {
    "on_panel": ON_DEVICE,
    "on_led": ON_DEVICE | {"color", "default-state", "function",
                           "function-enumerator"},
    "on_channel": ANYWHERE | {"color", "default-intensity"},
}


@pytest.fixture(scope="module")
def tree():
    """The newest source, into which the script has run twice."""
    with builtin.exported("newest", "mainline") as tree:
        run(ROOT / "scripts/mainline", tree)
        yield tree


def test_the_script_fills_a_tree(tree):
    assert (tree / "drivers/leds/Makefile").read_text().count(" etek/") == 1
    assert not [path for path in (tree / FOLDER).rglob("*.[ch]")
                if "compat" in path.name or "compat.h" in path.read_text()]
    assert not list((tree / FOLDER).rglob("socket*")), "the board went along"


def test_it_refuses_an_old_kernel(tmp_path):
    (tmp_path / "drivers/leds").mkdir(parents=True)
    (tmp_path / "drivers/leds/Kconfig").touch()
    (tmp_path / "Makefile").write_text("VERSION = 6\nPATCHLEVEL = 0\n")
    result = subprocess.run([ROOT / "scripts/mainline", tmp_path],
                            capture_output=True, text=True)
    assert result.returncode and result.stderr.endswith("is Linux 6.0\n")
    assert not (tmp_path / FOLDER).exists()


def _build(tree: Path, value: str, *targets: str, options=OURS,
           in_place=False) -> Path:
    output = tree if in_place else tree.parent / "output"
    output.mkdir(exist_ok=True)
    settings = builtin.settings(*(f"{option}={value}" for option in options))
    kernels.configure(tree, output, settings, *ARM64.make_flags)
    log = run(*with_ccache(), "make", "-C", output, *ARM64.make_flags, JOBS,
              *targets)
    no_warnings("\n".join(line for line in log.splitlines() if FOLDER in line))
    return output


def _compiles(tree: Path, *flags: str, **how) -> set[str]:
    """Our folder alone, built in. Returns the symbols that it defines."""
    output = _build(tree, "y", "W=1", *flags, f"{FOLDER}/", **how)
    symbols = run(ARM64.tool("nm"), f"{FOLDER}/built-in.a", cwd=output)
    defined = set(re.findall(r" [^U] (\w+)$", symbols, re.MULTILINE))
    wanted = set(re.findall(r" U (\w*et(?:ek|614x|1616)_\w+)", symbols))
    assert wanted and not wanted - defined
    return defined


def test_our_folder_compiles(tree):
    _compiles(tree)


# The benchmark has 6.1 with O=, and the newest without.
@pytest.mark.thorough
@pytest.mark.parametrize("series, options, in_place", [
    ("6.1", OURS[:2], True), ("6.12", OURS, False)], ids=["6.1", "6.12"])
def test_an_older_tree_compiles(series, options, in_place):
    with builtin.exported(series, "mainline") as tree:
        _compiles(tree, options=options, in_place=in_place)
        assert (tree / FOLDER / "tests").exists() == (options == OURS)


@pytest.mark.thorough
def test_built_in_the_suites_pass(tree):
    """The suites run during the boot, which then panics for want of init."""
    image = _build(tree, "y", "Image") / "arch/arm64/boot/Image"
    log = "\n".join(qemu.console([
        *qemu.machine(ARM64, 1), *qemu.COUNTED_TIME, "-kernel", str(image),
        "-append", f"console=ttyAMA0 panic=-1 {qemu.KUNIT_ON}"]))
    suites = sum(path.read_text().count("\nkunit_test_suite(")
                 for path in (tree / FOLDER).rglob("*_kunit.c"))
    assert 0 < suites == len(re.findall(r"\] ok \d+ ", log)), log


@pytest.mark.thorough
def test_it_builds_as_modules(tree):
    output = _build(tree, "m", "Image", "modules")
    for name in ("etek-panel", "et614x", "et1616", "tests/et1616_kunit"):
        assert (output / FOLDER / f"{name}.ko").exists()


# make lint sees the C files, but for the lines that the export drops.
@pytest.mark.needs(*CHECKPATCH_NEEDS)
@pytest.mark.parametrize("kind", [thorough("C files"), "other files"])
def test_checkpatch(tree, kind):
    files = [*(tree / FOLDER).rglob("*"),
             *tree.glob("Documentation/ABI/testing/*-etek-*"),
             *tree.glob(f"{BINDINGS}/etekmicro,*")]
    checkpatch(tree, [
        path.relative_to(tree) for path in files if path.is_file()
        and (path.suffix in (".c", ".h")) == (kind == "C files")], cwd=tree)


@pytest.mark.needs("python3-yaml")
def test_each_led_property_is_heeded_or_draws_a_warning(tree):
    import yaml

    common, gpio = (
        yaml.safe_load((tree / BINDINGS / f"{name}.yaml").read_text())
        for name in ("common", "leds-gpio"))
    known = {name for schema in (common, *gpio["patternProperties"].values())
             for name in schema["properties"]}
    suite = (ROOT / "tests/drivers/system/ignored.sh").read_text()
    lists = re.findall(r"""^(?:anywhere|on_\w+)=(?:'[^']*'|"[^"]*")""", suite,
                       re.MULTILINE)
    for node, heeded in HEEDED.items():
        warned = run("sh", "-c", "\n".join([*lists, f"echo ${node}"])).split()
        assert not known - heeded - set(warned), node


@pytest.mark.parametrize("view", VIEWS)
def test_it_builds_without_a_view(tree, view):
    """A view is its files, and the lines that name them. These come last."""
    files, probes = VIEWS[view]
    for name in files:
        for path in (tree / FOLDER).glob(f"views/{name}.[ch]"):
            path.unlink()
    run("sed", "-i", rf"/views\/.*\b{view}\.o/d", tree / FOLDER / "Makefile")
    for name in probes:
        run("sed", "-i", f"/etek_{name}_probe,/d",
            tree / FOLDER / "panel/probe.c")
    assert not [name for name in _compiles(tree, f"CONFIG_{OURS[-1]}=")
                if f"etek_{view}" in name]
