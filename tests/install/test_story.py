# SPDX-License-Identifier: GPL-2.0-only
"""make test-install: a user's installs, upgrades and removals, in order."""

import re
import shlex
import shutil
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Callable, NamedTuple, Union

from board import kernels, modules, suites
from board.host import BUILD, ROOT, Failure, exit_with, fresh, need, run
from board.kernels import Kernel
from board.tally import Tally

from . import chatter, embedded, messages, neighbours, permissions, staged
from .sandbox import DATA, SCRIPTS, Sandbox, sandbox
from .thorough import LEFT_OUT

MODULES = "et1616.ko et614x.ko etek-panel.ko"
PI_OVERLAYS = "/boot/firmware/overlays"
CONFIG = "dtparam=audio=on"
MAKE = "make --no-print-directory -C clone"
GENERATED = re.compile(r"/var/lib/dpkg/|/usr/lib/modules/[^/]+/modules\.")
VERSION = re.findall(r'PACKAGE_VERSION="(.*)"',
                     (ROOT / "dkms.conf").read_text())[0]
APT = "apt-get -qy --no-install-recommends"


def _commit_working_tree() -> Path:
    """So that what is cloned includes changes not yet committed."""
    repository = fresh(BUILD / "install/origin.git")
    git = ["git", f"--git-dir={repository}", f"--work-tree={ROOT}"]
    run("git", "init", "-q", "--bare", repository)
    if ROOT in BUILD.parents:
        (repository / "info").mkdir(exist_ok=True)
        (repository / "info/exclude").write_text(f"/{BUILD.relative_to(ROOT)}")
    run(*git, "add", "--all")
    run(*git, "-c", "user.name=The etek-leds project",
        "-c", "user.email=etek-leds@example.org", "-c", "commit.gpgsign=false",
        "commit", "-qm", "The working tree")
    return repository


class Story:
    """A Raspberry Pi's /boot, and Debian's kernels, with no headers at first.

    The later kernel was configured with a newer compiler than this machine's.
    The steps are checks, and each begins where the one before in STEPS ended.
    """

    def __init__(self, box: Sandbox, tally: Tally) -> None:
        self.box, self.tally = box, tally
        self.first = kernels.stock("6.1")
        self.later = replace(kernels.stock("6.12"),
                             kdir=embedded.newer_compilers_headers())
        self.before: set[str] = set()
        # What DKMS has built from the sources that are installed now.
        self.built: dict[Kernel, list[Path]] = {}
        origin = _commit_working_tree()
        box.sh(f"""
            git config --global safe.directory '*'
            git clone -q {shlex.quote(origin.as_uri())} clone
            mkdir -p {PI_OVERLAYS}
            echo firmware >{PI_OVERLAYS}/README
            echo {CONFIG} >/boot/firmware/config.txt""")
        self._offer(self.first, 1)
        box.sh(f"{APT} install linux-image-arm64", stderr=chatter.DEBCONF)
        self._reboot_into(self.first)

    def _offer(self, kernel: Kernel, version: int) -> None:
        self.box.sh(shlex.join([str(SCRIPTS / "offer-kernel.sh"),
                                kernel.release, str(kernel.kdir),
                                str(version)]))

    def _reboot_into(self, kernel: Kernel) -> None:
        self.box.sh(f"echo {kernel.release} >/run/release")

    def _has_drivers(self, kernel: Kernel) -> None:
        self.box.expect(
            f"cd /lib/modules/{kernel.release}/updates/dkms; echo [ * ]",
            f"[ {MODULES} ]")
        self.box.expect(f"modprobe -S {kernel.release} --show-depends "
                        "of:Nled-controllerTCetekmicro,et6218r", "et1616.ko")

    def _is_set_up(self) -> None:
        self.box.sh(f"""
            getent group etek-leds
            test -f {PI_OVERLAYS}/et6144.dtbo
            test "$(cat /boot/firmware/config.txt)" = {CONFIG}
            etekctl --help
            ldd "$(command -v etekctl)" | grep libfreetype
            etek-overlay --help""")

    def _fetch_drivers(self, kernel: Kernel, release: str) -> list[Path]:
        return self.box.fetch(f"/lib/modules/{release}/updates/dkms/*",
                              fresh(BUILD / "install/modules" / kernel.name))

    def _build_aside(self, kernel: Kernel) -> list[Path]:
        """For a kernel that the story lacks, and leaves no trace of it."""
        # Two kernels may have one release, and the story's must stay.
        release = f"{kernel.release}-aside"
        names = f"etek-leds/{VERSION} -k {release}"
        try:
            self.box.sh(f"""
                put /lib/modules/{release}/modules.dep
                ln -s {kernel.kdir} /lib/modules/{release}/build
                env {shlex.join(kernel.arch.make_flags)} \
                    dkms install {names} 2>&1 ||
                    {{ cat /var/lib/dkms/etek-leds/*/build/make.log; false; }}
                """, label=f"DKMS builds for {kernel.name}")
            return self._fetch_drivers(kernel, release)
        finally:
            self.box.sh(f"dkms unbuild {names}; rm -r /lib/modules/{release}")

    def _guest_modules(self, kernel: Kernel) -> list[Path]:
        if kernel not in self.built:
            self.built[kernel] = (
                self._fetch_drivers(kernel, kernel.release)
                if kernel == self.first else self._build_aside(kernel))
        return [*modules.models(kernel), *self.built[kernel]]

    def _boot(self, kernel: Kernel, how: str) -> None:
        print(f"Booting what {how} built for {kernel.name}", flush=True)
        overlays = self.box.fetch(f"{PI_OVERLAYS}/*.dtbo",
                                  fresh(BUILD / "install/overlays"))
        root = suites.prepare(kernel, self._guest_modules(kernel))
        suites.run_all(kernel, root, [SCRIPTS / "installed.sh"], self.tally,
                       {f"installed-{path.stem}": path for path in overlays})

    def _nothing_is_left(self) -> None:
        """But for the files of other packages, such as dkms."""
        owned = set(self.box.sh(r"""
            cat /var/lib/dpkg/info/*.list | sed -E 's,^/(s?bin|lib),/usr&,'
            find /run/changes -lname '/etc/alternatives/*' -printf '/%P\n%l\n'
            """).splitlines())
        left = {path for path in self.box.new_files() - self.before
                if "etek" in path
                or not (path in owned or GENERATED.match(path))}
        if left:
            raise Failure("\n".join(["left behind:", *sorted(left)]))
        self.box.refuses("getent group etek-leds")
        self.box.refuses("grep etek /lib/modules/*/modules.dep")
        self.box.expect("cd /boot/firmware; cat config.txt overlays/README",
                        f"{CONFIG}\nfirmware")

    def missing_headers_are_named_and_nothing_changes(self) -> None:
        self.box.refuses(f"{MAKE} install KVER=6.6.51+rpt-rpi-v8",
                         "apt install linux-headers-rpi-v8",
                         stderr=[*chatter.NO_SUCH_PACKAGE, *chatter.NO_HEADERS,
                                 *chatter.MAKE_STOPS])
        self.box.refuses("ls /usr/src /usr/local/share | grep etek")

    def a_user_is_sent_to_sudo(self) -> None:
        self.box.refuses("setpriv --reuid=65534 --regid=65534 --clear-groups "
                         f"{MAKE} install", "sudo make install",
                         stderr=chatter.MAKE_STOPS)

    def destdir_gets_files_and_the_system_none(self) -> None:
        before = self.box.new_files()
        flags = shlex.join([
            "DESTDIR=/run/scratch/staged here", "BUILD_DIR=/run/scratch/build",
            "ETEKCTL=/run/scratch/etekctl",
            f"DT_INCLUDE={kernels.dt_include()}"])
        self.box.expect(f"{MAKE} -s install {flags}; find staged*",
                        "/dkms.conf", "/et6144.dtbo", "/bin/etekctl",
                        "/man1/etek-overlay.1")
        self.box.refuses(
            "find staged* | grep -v /compat/ | grep 'kunit\\|model'")
        self.box.sh(f"{MAKE} uninstall {flags}")
        self.box.refuses("find staged* -type f | grep .")
        if self.box.new_files() != before:
            raise Failure(f"made {self.box.new_files() - before}")

    def make_install_fetches_what_it_needs_and_prints_the_line(self) -> None:
        self.before = self.box.new_files()
        self.box.expect(f"{MAKE} install", "/boot/firmware/config.txt, ",
                        "dtoverlay=et6144", label="make install",
                        stderr=chatter.APT)
        self._has_drivers(self.first)
        self._is_set_up()
        self.box.refuses("git -C clone status --short --ignored | grep .")

    def the_installed_files_go_to_the_board(self, kernel: Kernel) -> None:
        self._boot(kernel, "make install")

    def the_udev_rule_goes_to_the_board(self, kernel: Kernel) -> None:
        rule, = self.box.fetch(f"/{permissions.RULES}/*etek*",
                               fresh(BUILD / "install/udev"))
        permissions.check(kernel, self._guest_modules(kernel), rule,
                          self.tally)

    def the_cure_for_armbians_service_goes_to_the_board(
            self, kernel: Kernel) -> None:
        neighbours.check_led_state(
            self.box, kernel, self._guest_modules(kernel), self.tally)

    def the_units_go_to_a_board_with_systemd(self, kernel: Kernel) -> None:
        neighbours.check_systemd(
            self.box, kernel, self._guest_modules(kernel), self.tally)

    def lost_modules_are_installed_again(self) -> None:
        self.box.sh(f"rm -r /lib/modules/*/updates; {DATA}/build-drivers "
                    f"{VERSION}")
        self._has_drivers(self.first)

    def make_install_can_be_repeated_after_a_rollback(self) -> None:
        self.box.sh(f"rm -r /lib/modules/*/updates; {MAKE} install")
        self._has_drivers(self.first)
        self._is_set_up()

    def sources_that_do_not_build_leave_the_old_drivers(self) -> None:
        self.box.sh("echo '#error' >>clone/drivers/panel/panel.h")
        self.box.refuses(f"{MAKE} install", "installed ones are unchanged",
                         stderr=chatter.COMPILER_STOPS)
        self.box.sh("git -C clone checkout -q drivers")
        self.box.refuses("grep '#error' /usr/src/etek*/drivers/panel/panel.h")
        self._has_drivers(self.first)

    def changed_sources_replace_the_drivers(self) -> None:
        """With a folder of a fixed name, ccache knows the trial build."""
        self.box.expect(f"""
            command_is mktemp '[ "$*" = -d ] || exec /usr/bin/mktemp "$@"
                mkdir /run/work && echo /run/work'
            trap 'rm /run/commands/mktemp' EXIT
            echo 'MODULE_INFO(mark, "changed");' >>clone/drivers/et614x/core.c
            {MAKE} install >/dev/null
            git -C clone checkout -q drivers
            modinfo -k {self.first.release} -F mark et614x""", "changed",
                        label="make install, with a change",
                        stderr=chatter.NO_BTF)

    def _odd_kernel_installs(self, release: str, change: str,
                             *texts: str) -> None:
        """Its headers cannot build anything, and the hooks run as apt's do."""
        self.box.expect(f"""
            trap 'rm -r /lib/modules/{release}' EXIT
            put /lib/modules/{release}/build/Makefile '$(error broken)'
            cd /lib/modules/{release}/build
            put .config CONFIG_LEDS_CLASS=y CONFIG_NLS=y
            install -D /bin/true scripts/mod/modpost
            mkdir include
            {change}
            for hooks in /etc/kernel/postinst.d /etc/kernel/header_postinst.d
            do
                run-parts --exit-on-error --arg={release} $hooks
            done""", *texts, stderr=chatter.DKMS_FAILS)

    def unprepared_headers_do_not_fail_a_kernel(self) -> None:
        self._odd_kernel_installs(
            "6.12.1-current-sunxi64", "rm scripts/mod/modpost", "not prepared",
            f"sudo dkms install etek-leds/{VERSION} -k 6.12.1-current-sunxi64")

    def a_failed_build_does_not_fail_a_kernel(self) -> None:
        self._odd_kernel_installs("6.12.2-broken", ":", "The build failed",
                                  "make.log")

    def a_failed_build_names_both_compilers(self) -> None:
        """Outside Debian, kbuild compares them."""
        self._odd_kernel_installs("6.12.2-odd", f"""
            cd ..; rm -r build; cp -a {self.later.kdir} build; cd build
            sed -i /NO_CC_VERSION_CHECK/d .kernelvariables
            echo 'KCFLAGS = -fnewer' >>.kernelvariables
            echo CONFIG_CC_VERSION_TEXT=gcc-99 >>include/config/auto.conf""",
                                  "built by: gcc-99", "You are using:")

    def a_kernel_that_is_ruled_out_does_not_fail(self) -> None:
        self._odd_kernel_installs("5.15.0-old", ":", "needs Linux 6.1")
        self._odd_kernel_installs("6.12.3-bare", "put .config",
                                  "CONFIG_LEDS_CLASS")

    def dkms_autoinstall_by_hand_still_installs(self) -> None:
        release = self.first.release
        self.box.sh(f"""
            dkms uninstall etek-leds/{VERSION} -k {release}
            test ! -e /lib/modules/{release}/updates/dkms/et614x.ko
            dkms autoinstall -k {release}""")
        self._has_drivers(self.first)

    def an_upgraded_kernel_gets_drivers_and_overlays(self) -> None:
        self._offer(self.later, 2)
        self.box.sh(f"""
            rm {PI_OVERLAYS}/*.dtbo
            dpkg -s linux-headers-arm64
            {APT} install linux-image-arm64 linux-headers-arm64""",
                    label="Upgrading the kernel", stderr=chatter.DEBCONF)
        self._has_drivers(self.later)
        self._is_set_up()

    def make_deb_builds_the_packages(self) -> None:
        self.box.sh(f"env -u CFLAGS {MAKE} deb", label="make deb",
                    stderr=chatter.BUILDPACKAGE)

    def the_packages_are_lintian_clean(self) -> None:
        run("lintian", "--fail-on", "error,warning", "--display-info",
            *self.box.fetch("clone/build/*.deb", fresh(BUILD / "install/deb")),
            label="lintian")

    def the_package_takes_any_dkms(self) -> None:
        self.box.expect("dpkg-deb -f clone/build/etek-leds-dkms_"
                        f"{VERSION}_all.deb Depends", " dkms,")

    def the_package_will_not_overwrite_make_install(self) -> None:
        self.box.refuses("dpkg -i clone/build/etek-leds-dkms*.deb",
                         "sudo make uninstall", stderr=chatter.DPKG_STOPS)
        self._has_drivers(self.first)

    def make_uninstall_leaves_nothing_and_can_be_repeated(self) -> None:
        if shutil.which("systemctl"):
            self.box.sh("systemctl enable etekctl-clock",
                        stderr=["^Created symlink"])
        else:
            self.tally.skip("make uninstall disables the clock",
                            "this machine has no systemctl")
        self.box.sh(f"{MAKE} uninstall")
        self._nothing_is_left()
        self.box.sh(f"{MAKE} uninstall")

    def the_package_installs_and_prints_the_line(self) -> None:
        self.built.clear()
        self.box.expect(f"{APT} install ./clone/build/*.deb",
                        "dtoverlay=et6144", label="Installing the packages",
                        stderr=chatter.DEBCONF)
        self._has_drivers(self.first)
        self._is_set_up()
        self.box.sh("""
            test -f /usr/lib/udev/rules.d/99-etek-leds.rules
            cd /lib/systemd/system/armbian-led-state.service.d
            $(sed -n 's/^ExecStartPre=-//p' etek-leds.conf)""")
        self.box.refuses("find /etc/systemd | grep etekctl-clock")

    def the_packages_files_go_to_the_board(self, kernel: Kernel) -> None:
        self._boot(kernel, "the package")

    def the_package_says_how_to_build_once_headers_come(self) -> None:
        self.box.expect(f"""
            for link in /lib/modules/*/build; do mv $link $link.away; done
            {APT} install --reinstall ./clone/build/etek-leds-dkms*.deb
            dkms status""", "sudo dpkg-reconfigure etek-leds-dkms", ": added",
                        stderr=chatter.DEBCONF)
        self.box.sh(f"""
            cd /lib/modules
            mv {self.first.release}/build.away {self.first.release}/build
            dpkg-reconfigure etek-leds-dkms
            mv {self.later.release}/build.away {self.later.release}/build""")
        self._has_drivers(self.first)

    def the_package_names_the_headers_that_are_missing(self) -> None:
        self.box.expect(f"""
            trap 'echo {self.first.release} >/run/release' EXIT
            echo 6.12.9-other >/run/release
            dpkg-reconfigure etek-leds-dkms""",
                        "sudo apt install linux-headers-6.12.9-other",
                        "With the headers in place, run:",
                        "sudo dpkg-reconfigure etek-leds-dkms",
                        stderr=chatter.NO_HEADERS)

    def make_leaves_the_package_alone(self) -> None:
        for target in ("install", "uninstall"):
            self.box.refuses(f"{MAKE} {target}", "apt purge etek-leds-dkms",
                             stderr=chatter.MAKE_STOPS)
        self._has_drivers(self.first)

    def purging_the_package_leaves_nothing(self) -> None:
        self.box.sh(f"{APT} purge etek-leds-dkms etekctl",
                    stderr=chatter.DEBCONF)
        self._nothing_is_left()


class Boot(NamedTuple):
    """A step that is taken for each chosen kernel that has these options."""
    step: Callable[[Story, Kernel], None]
    needs: tuple[str, ...] = ()


STEPS: list[Union[Callable[[Story], None], Boot]] = [
    Story.missing_headers_are_named_and_nothing_changes,
    Story.a_user_is_sent_to_sudo,
    Story.destdir_gets_files_and_the_system_none,
    Story.make_install_fetches_what_it_needs_and_prints_the_line,
    Boot(Story.the_installed_files_go_to_the_board),
    Boot(Story.the_udev_rule_goes_to_the_board, ("NET", "LEDS_GPIO")),
    Boot(Story.the_cure_for_armbians_service_goes_to_the_board,
         ("LEDS_GPIO",)),
    Boot(Story.the_units_go_to_a_board_with_systemd, ("NET", "CGROUPS")),
    Story.lost_modules_are_installed_again,
    Story.make_install_can_be_repeated_after_a_rollback,
    Story.sources_that_do_not_build_leave_the_old_drivers,
    Story.changed_sources_replace_the_drivers,
    Story.unprepared_headers_do_not_fail_a_kernel,
    Story.a_failed_build_does_not_fail_a_kernel,
    Story.a_failed_build_names_both_compilers,
    Story.a_kernel_that_is_ruled_out_does_not_fail,
    Story.dkms_autoinstall_by_hand_still_installs,
    Story.an_upgraded_kernel_gets_drivers_and_overlays,
    Story.make_deb_builds_the_packages,
    Story.the_packages_are_lintian_clean,
    Story.the_package_takes_any_dkms,
    Story.the_package_will_not_overwrite_make_install,
    Story.make_uninstall_leaves_nothing_and_can_be_repeated,
    Story.the_package_installs_and_prints_the_line,
    Boot(Story.the_packages_files_go_to_the_board),
    Story.the_package_says_how_to_build_once_headers_come,
    Story.the_package_names_the_headers_that_are_missing,
    Story.make_leaves_the_package_alone,
    Story.purging_the_package_leaves_nothing,
]


def _each_step_is_listed() -> None:
    listed = [(step.step if isinstance(step, Boot) else step).__name__
              for step in STEPS]
    forgotten = [name for name in vars(Story)
                 if not name.startswith("_") and name not in listed]
    if forgotten:
        raise Failure(f"STEPS lacks {', '.join(forgotten)}")


def _boot_each(boot: Boot, story: Story, chosen: list[Kernel]) -> None:
    for kernel in chosen:
        name = f"{boot.step.__name__.replace('_', ' ')}, on {kernel.name}"
        lacking = [option for option in boot.needs if not kernel.has(option)]
        if lacking:
            story.tally.skip(name, f"the kernel lacks CONFIG_{lacking[0]}")
        else:
            story.tally.check(name, partial(boot.step, story, kernel))


def _story(chosen: list[Kernel], tally: Tally) -> None:
    tally.check("each step of the story is listed", _each_step_is_listed)
    with sandbox() as box:
        story = Story(box, tally)
        for step in STEPS:
            if isinstance(step, Boot):
                _boot_each(step, story, chosen)
            else:
                tally.check(step.__name__.replace("_", " "),
                            partial(step, story))


def main() -> int:
    tally = Tally(LEFT_OUT)

    def run_part(part: Callable[[Tally], None]) -> None:
        try:
            part(tally)
        except Failure as failure:
            tally.record("runs to its end", False, str(failure).splitlines())

    # A sandbox must not see the machine's packages change beneath it.
    need("build-essential", "ccache", "cpio", "debhelper",
         "device-tree-compiler", "dpkg-dev", "git", "libelf1",
         "libfreetype-dev", "lintian", "mount", "python3-libfdt",
         "python3-yaml", "qemu-system-arm", "util-linux")
    # Getting a kernel, or the source of the boards' trees, installs more.
    chosen = list(kernels.chosen())
    kernels.source("newest")
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(run_part, (partial(_story, chosen), staged.check,
                                 embedded.check)))
    messages.check(tally)
    return tally.close()


if __name__ == "__main__":
    exit_with(main)
