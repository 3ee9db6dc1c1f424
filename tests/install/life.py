# SPDX-License-Identifier: GPL-2.0-only
"""life.py SYSTEM ROUTE: tests one platform from install to removal.

It runs in the sandbox, and acts as a user who follows the printed instructions
and does nothing else.
"""

import re
import subprocess
import sys
from pathlib import Path

from . import follow, show_tree
from .systems import MERGED, RELEASED, SHIPPED, SYSTEMS, System

DATA = "/usr/local/share/etek-leds"
OLD, NEW = "6.12.1-test", "6.13.2-test"
# The clone's scripts, which make uninstall runs.
CLONE = Path(__file__).parents[2] / "packaging"


def expect(condition: object, complaint: str) -> None:
    if not condition:
        sys.exit(complaint)


class Life:
    def __init__(self, system: System) -> None:
        self.system = system
        self.kernel = OLD

    def sh(self, script: str) -> str:
        result = subprocess.run(
            ["sh", "-ec", f"""
                . "$TESTS/boards.sh"
                KERNEL={self.kernel} BOARD='{self.system.board}'
                CONFIG={self.system.config}
                {script}"""],
            text=True, stdout=subprocess.PIPE)
        print(result.stdout, end="", flush=True)
        expect(not result.returncode, f"failed: {script}")
        return result.stdout

    def follow(self, advice: str) -> None:
        for command in follow.edit_files(advice):
            self.sh(command)

    def settings(self) -> str:
        return Path(self.system.config).read_text()

    def reboot(self, step: str, panel: bool, fresh: bool = True) -> None:
        """What must hold after every step. A fresh tree is the kernel's."""
        print(f"-- {step}", flush=True)
        tree, *overlays = self.system.loads()
        for file in (tree, *overlays):
            expect(file.is_file(), f"the boot loader misses {file}")
        if overlays:
            subprocess.run(["fdtoverlay", "-i", str(tree), "-o", "booted.dtb",
                            *map(str, overlays)], check=True)
        show_tree.show(Path("booted.dtb") if overlays else tree)
        Path("/run/release").write_text(f"{self.kernel}\n")

        running = show_tree.RUNNING
        expect((running / "other").exists() == self.system.applies_overlays,
               "the user's other overlay is lost")
        expect((running / "soc/i2c/led-controller@32").exists() == panel,
               f"the panel is {'missing' if panel else 'there'}")
        expect(not fresh or self.kernel in (running / "kernel").read_text(),
               "the tree is another kernel's")
        expect(not self.system.never_set
               or self.system.never_set not in self.settings(),
               f"{self.system.never_set} is set")

    def install_kernel(self, release: str) -> str:
        self.kernel = release
        return self.sh(f"rm -f hook-ran; {self.system.install_kernel}")

    def install(self) -> str:
        """What either way to install does, less the drivers."""
        return self.sh(f"""
            touch installed
            {DATA}/boot-overlays install
            {DATA}/boot-overlays advise
            {DATA}/own-files $KERNEL""")

    def choose_shipped(self, offer: str) -> str:
        """Take an ET6144 from the list, and return the command, if any."""
        rows = dict(re.findall(r"^  (\S.*?)  +\w+ +(An ET.*)", offer, re.M))
        expect(len(set(rows.values())) == len(rows), "two rows read alike")
        line = next(line for line in rows
                    if re.search(r"et6144(-orangepi|-radxa|$)", line))
        if line.startswith("sudo "):
            return f"cd {DATA}/overlays/source/armbian; {line[5:]}"
        place, = re.findall(r"Add the line for your panel to (.*):", offer)
        follow.add(place, line)
        self.follow(offer)
        return ":"

    def merge_as_released(self) -> None:
        """Release 1.1 kept nothing, and marked the tree with its original."""
        copy, change = self.system.released
        original = self.system.loads()[0]
        self.sh(f"""
            cpp -P -x assembler-with-cpp -o mine.dts mine.dtso
            dtc -q -@ -O dtb -o mine.dtbo mine.dts
            fdtoverlay -i {original} -o {copy} mine.dtbo
            fdtput -ts {copy} / etek-overlay,base {original}
            sed -i '{change}' $CONFIG
            ! grep -q U_BOOT $CONFIG || platform_script u-boot-update""")

    def merge_a_changed_source(self) -> None:
        """Nothing may be left of the merge before."""
        kept = "/var/lib/etek-leds/sources/mine.dtso"
        self.follow(self.sh(f"""
            sed s/led-controller/leds/ {kept} >mine.dtso
            cp {kept} before.dtso
            etek-overlay --merge mine.dtso"""))
        self.reboot("the node is renamed", panel=False)
        self.follow(self.sh("mv before.dtso mine.dtso; "
                            "etek-overlay --merge mine.dtso"))
        self.reboot("the node is named as before", panel=True)
        expect(not (show_tree.RUNNING / "soc/i2c/leds@32").exists(),
               "the renamed node is still there")

    def live(self, route: str) -> None:
        self.sh(f"""
            bare_board
            put mine.dtso '/dts-v1/; /plugin/;' '#include "panel.dtsi"'
            put panel.dtsi '&i2c1 {{ status = "okay";' \
                '#address-cells = <1>; #size-cells = <0>;' \
                'led-controller@32 {{' \
                'compatible = "etekmicro,et6144"; reg = <0x32>; }}; }};'
            {self.system.setup}""")
        self.install_kernel(OLD)
        self.reboot("as delivered", panel=False)
        delivered, settings = self.system.loads(), self.settings()

        merged = route in (MERGED, RELEASED)
        command = f"etek-overlay {'--merge' * merged} mine.dtso"
        if route == RELEASED:
            self.merge_as_released()
            self.follow(self.install())
        else:
            offer = self.install()
            self.reboot("installed", panel=False)
            if route == SHIPPED:
                command = self.choose_shipped(offer)
            self.follow(self.sh(command))
        self.reboot("the line is added", panel=True)

        said = self.install_kernel(NEW)
        self.reboot("the kernel is upgraded", panel=True, fresh=not merged)
        if not Path("hook-ran").exists():
            said = self.install()
        renewal = re.findall(r"sudo (etek-overlay --merge .*)", said)
        expect(bool(renewal) == merged, "the tree's age is told wrongly")
        if route == MERGED:
            command = f"rm mine.dtso panel.dtsi; {renewal[0]}"
        self.follow(self.sh(command))
        self.reboot("the command is run again", panel=True)
        if route == MERGED:
            self.merge_a_changed_source()
        expect("older" not in self.sh("run_hook"), "a new tree is called old")

        advice = self.sh(f"{CLONE}/boot-overlays remove")
        self.reboot("removed", panel=True)
        self.follow(advice)
        self.sh("find /boot -name etek-leds -prune -exec rm -r {} +")
        self.reboot("the advice is followed", panel=False)
        expect([str(file).replace(NEW, OLD) for file in self.system.loads()]
               == list(map(str, delivered)), "other files are loaded now")
        expect(route != MERGED
               or self.settings().removesuffix("[all]\n") == settings,
               f"the configuration is now:\n{self.settings()}")


if __name__ == "__main__":
    Life(SYSTEMS[sys.argv[1]]).live(sys.argv[2])
