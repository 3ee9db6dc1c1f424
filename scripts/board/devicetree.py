# SPDX-License-Identifier: GPL-2.0-only
"""The board's device tree: QEMU's own, with a socket for each overlay.

Stock kernels take overlays only at boot. So that one boot can try many, each
is merged into a socket of its own, which has the I2C bus and the GPIO lines of
a Raspberry Pi's header and stays idle until a test plugs it.
"""

import functools
import shutil
import tempfile
from pathlib import Path
from typing import Mapping

from .host import ROOT, need, run
from .kernels import dt_include

SHIPPED = ROOT / "dt-bindings/overlays"
LABELS = {"i2c1": "i2c", "gpio": "gpio", "spi0": "spi", "vdd": "vdd"}
SOCKET = """
socket-{name} {{
    compatible = "etek-test,socket";
    i2c_{n}: i2c {{ #address-cells = <1>; #size-cells = <0>; }};
    gpio_{n}: gpio {{ gpio-controller; #gpio-cells = <2>; }};
    spi_{n}: spi {{ #address-cells = <1>; #size-cells = <0>; }};
    vdd_{n}: vdd {{ }};
}};
"""


def shipped(folder: str = "") -> dict[str, Path]:
    return {path.stem: path
            for path in sorted((SHIPPED / folder).glob("*.dtso"))}


def compile_source(source: Path, blob: Path, *includes: Path) -> str:
    """Compile as the kernel's build does, and return dtc's warnings."""
    need("device-tree-compiler")
    plain = blob.with_suffix(".pre")
    run("cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
        *(f"-I{path}" for path in includes or [dt_include()]),
        source, "-o", plain)
    return run("dtc", "-@", "-I", "dts", "-O", "dtb", "-o", blob, plain)


@functools.cache
def _compiled(source: Path, content: bytes) -> tuple[bytes, list[str]]:
    """An overlay, and its fragments that aim at the root; compiled once."""
    with tempfile.TemporaryDirectory() as folder:
        blob = Path(folder) / "overlay.dtbo"
        if source.suffix == ".dtbo":
            shutil.copy(source, blob)
        else:
            compile_source(source, blob)
        nodes = run("fdtget", "-l", blob, "/").split()
        targets = run("fdtget", "-d", "-", blob, *(
            word for node in nodes for word in (f"/{node}", "target-path")))
        return blob.read_bytes(), [
            node for node, target in zip(nodes, targets.splitlines())
            if target == "/"]


def _apply(tree: Path, overlay: Path, name: str) -> None:
    blob, socket = tree.parent / f"{name}.dtbo", f"/socket-{name}"
    data, at_root = _compiled(overlay, overlay.read_bytes())
    blob.write_bytes(data)
    for label, node in LABELS.items():
        run("fdtput", "-ts", tree, "/__symbols__", label, f"{socket}/{node}")
    for node in at_root:
        run("fdtput", "-ts", blob, f"/{node}", "target-path", socket)
    run("fdtoverlay", "-i", tree, "-o", tree, blob)


def add_sockets(tree: Path, overlays: Mapping[str, Path]) -> None:
    """Merge .dtso or .dtbo files into the tree, by socket name."""
    need("device-tree-compiler")
    source = tree.with_suffix(".dts")
    sockets = "".join(SOCKET.format(name=name, n=n)
                      for n, name in enumerate(overlays))
    source.write_text(run("dtc", "-q", "-I", "dtb", "-O", "dts", tree) +
                      f"/ {{{sockets}}};\n")
    run("dtc", "-q", "-@", "-o", tree, source)
    for name, overlay in overlays.items():
        _apply(tree, overlay, name)
