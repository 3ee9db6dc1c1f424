# SPDX-License-Identifier: GPL-2.0-only
"""A user's installs, upgrades and removals.

The board has a Raspberry Pi's /boot and Debian's kernels, with no headers at
first. The fixtures are the stages of the story. A test names the stage that it
needs, and must stand before the tests of later stages.
"""

import functools
import re
import shlex
import shutil
from dataclasses import replace

import pytest

from board import initramfs, kernels, modules, suites
from board.host import BUILD, ROOT, fresh, run

from ..checks import checks, judge
from . import chatter, guests
from .headers import newer_compilers_headers
from .sandbox import DATA, SCRIPTS, sandbox

MODULES = "et1616.ko et614x.ko etek-panel.ko"
PI_OVERLAYS = "/boot/firmware/overlays"
CONFIG = "dtparam=audio=on"
MAKE = "make --no-print-directory -C clone"
GENERATED = re.compile(r"/var/lib/dpkg/|/usr/lib/modules/[^/]+/modules\.")
VERSION = re.findall(r'PACKAGE_VERSION="(.*)"',
                     (ROOT / "dkms.conf").read_text())[0]
APT = "apt-get -qy --no-install-recommends"
INSTALLED, PACKAGED = (suites.Suite(SCRIPTS / "installed.sh", label=label)
                       for label in ("make", "package"))
# For each suite, what it needs in the guest, and of the kernel.
NEIGHBOURS = {
    "permissions": (guests.add_udev, ["NET", "LEDS_GPIO"]),
    "led-state": (guests.add_led_state, ["LEDS_GPIO"]),
    "systemd": (guests.add_systemd, ["NET", "CGROUPS"]),
}


def _commit_working_tree():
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
    """The later kernel was configured with a newer compiler than ours."""

    def __init__(self, box):
        self.box = box
        self.first = kernels.stock("6.1")
        self.later = replace(kernels.stock("6.12"),
                             kdir=newer_compilers_headers())
        self.before = set()
        # What DKMS has built from the sources that are installed now.
        self.built = {}
        origin = _commit_working_tree()
        box.sh(f"""
            git config --global safe.directory '*'
            git clone -q {shlex.quote(origin.as_uri())} clone
            mkdir -p {PI_OVERLAYS}
            echo firmware >{PI_OVERLAYS}/README
            echo {CONFIG} >/boot/firmware/config.txt""")
        self.offer(self.first, 1)
        box.sh(f"{APT} install linux-image-arm64", stderr=chatter.DEBCONF)
        self.reboot_into(self.first)

    def offer(self, kernel, version):
        self.box.sh(shlex.join([str(SCRIPTS / "offer-kernel.sh"),
                                kernel.release, str(kernel.kdir),
                                str(version)]))

    def reboot_into(self, kernel):
        self.box.sh(f"echo {kernel.release} >/run/release")

    def has_drivers(self, kernel):
        self.box.expect(
            f"cd /lib/modules/{kernel.release}/updates/dkms; echo [ * ]",
            f"[ {MODULES} ]")
        self.box.expect(f"modprobe -S {kernel.release} --show-depends "
                        "of:Nled-controllerTCetekmicro,et6218r", "et1616.ko")

    def is_set_up(self):
        self.box.sh(f"""
            getent group etek-leds
            test -f {PI_OVERLAYS}/et6144.dtbo
            test "$(cat /boot/firmware/config.txt)" = {CONFIG}
            etekctl --help
            ldd "$(command -v etekctl)" | grep libfreetype
            etek-overlay --help""")

    def fetch_drivers(self, kernel, release):
        return self.box.fetch(f"/lib/modules/{release}/updates/dkms/*",
                              fresh(BUILD / "install/modules" / kernel.name))

    def build_aside(self, kernel):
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
                """)
            return self.fetch_drivers(kernel, release)
        finally:
            self.box.sh(f"dkms unbuild {names}; rm -r /lib/modules/{release}")

    def drivers(self, kernel):
        if kernel not in self.built:
            self.built[kernel] = (
                self.fetch_drivers(kernel, kernel.release)
                if kernel == self.first else self.build_aside(kernel))
        return self.built[kernel]

    @functools.cache
    def boot(self, kernel, suite, add_files=None):
        """With the installed overlays, and the drivers that DKMS has built."""
        drivers = self.drivers(kernel)
        assert [path.name for path in drivers] == MODULES.split()
        root = fresh(BUILD / "install/root")
        initramfs.add_modules(root, kernel, [*modules.build(kernel), *drivers],
                              ["leds-gpio"])
        if add_files:
            add_files(self.box, root, kernel.arch)
        overlays = [] if add_files else self.box.fetch(
            f"{PI_OVERLAYS}/*.dtbo", fresh(BUILD / "install/overlays"))
        return suites.boot(kernel, suite, [root], {
            f"installed-{path.stem}": path for path in overlays})

    def nothing_is_left(self):
        """But for the files of other packages, such as dkms."""
        owned = set(self.box.sh(r"""
            cat /var/lib/dpkg/info/*.list | sed -E 's,^/(s?bin|lib),/usr&,'
            find /run/changes -lname '/etc/alternatives/*' -printf '/%P\n%l\n'
            """).splitlines())
        left = {path for path in self.box.new_files() - self.before
                if "etek" in path
                or not (path in owned or GENERATED.match(path))}
        assert not left
        self.box.refuses("getent group etek-leds")
        self.box.refuses("grep etek /lib/modules/*/modules.dep")
        self.box.expect("cd /boot/firmware; cat config.txt overlays/README",
                        f"{CONFIG}\nfirmware")


@pytest.fixture(scope="module")
def story():
    with sandbox() as box:
        yield Story(box)


def test_missing_headers_are_named_and_nothing_changes(story):
    story.box.refuses(f"{MAKE} install KVER=6.6.51+rpt-rpi-v8",
                      "apt install linux-headers-rpi-v8",
                      stderr=[*chatter.NO_SUCH_PACKAGE, *chatter.NO_HEADERS,
                              *chatter.MAKE_STOPS])
    story.box.refuses("ls /usr/src /usr/local/share | grep etek")


def test_a_user_is_sent_to_sudo(story):
    story.box.refuses("setpriv --reuid=65534 --regid=65534 --clear-groups "
                      f"{MAKE} install", "sudo make install",
                      stderr=chatter.MAKE_STOPS)


@pytest.mark.thorough
def test_destdir_gets_files_and_the_system_none(story):
    before = story.box.new_files()
    flags = shlex.join([
        "DESTDIR=/run/scratch/staged here", "BUILD_DIR=/run/scratch/build",
        "ETEKCTL=/run/scratch/etekctl",
        f"DT_INCLUDE={kernels.dt_include()}"])
    story.box.expect(f"{MAKE} -s install {flags}; find staged*",
                     "/dkms.conf", "/et6144.dtbo", "/bin/etekctl",
                     "/man1/etek-overlay.1")
    story.box.refuses(
        "find staged* | grep -v /compat/ | grep 'kunit\\|model'")
    story.box.sh(f"{MAKE} uninstall {flags}")
    story.box.refuses("find staged* -type f | grep .")
    assert story.box.new_files() == before


@pytest.fixture(scope="module")
def installed(story):
    story.before = story.box.new_files()
    story.box.expect(f"{MAKE} install", "/boot/firmware/config.txt, ",
                     "dtoverlay=et6144", stderr=chatter.APT)


@pytest.mark.usefixtures("installed")
def test_make_install_fetches_what_it_needs_and_prints_the_line(story):
    story.has_drivers(story.first)
    story.is_set_up()
    story.box.refuses("git -C clone status --short --ignored | grep .")


@pytest.mark.usefixtures("installed")
@pytest.mark.parametrize("check", checks(INSTALLED))
def test_the_installed_files_on_the_board(story, kernel, check):
    judge(story.boot(kernel, INSTALLED), INSTALLED, check)


def neighbours():
    for name in NEIGHBOURS:
        suite = suites.Suite(SCRIPTS / f"{name}.sh")
        marks = [pytest.mark.thorough] * (name != "led-state")
        for check in checks(suite):
            yield pytest.param(suite, check, id=f"{name}-{check}", marks=marks)


@pytest.mark.usefixtures("installed")
@pytest.mark.parametrize("suite, check", neighbours())
def test_beside_other_programs(story, kernel, suite, check):
    add_files, options = NEIGHBOURS[suite.name]
    for option in options:
        if not kernel.has(option):
            pytest.skip(f"the kernel lacks CONFIG_{option}")
    judge(story.boot(kernel, suite, add_files), suite, check)


@pytest.mark.usefixtures("installed")
def test_lost_modules_are_installed_again(story):
    story.box.sh(f"rm -r /lib/modules/*/updates; {DATA}/build-drivers "
                 f"{VERSION}")
    story.has_drivers(story.first)


@pytest.mark.thorough
@pytest.mark.usefixtures("installed")
def test_make_install_can_be_repeated_after_a_rollback(story):
    story.box.sh(f"rm -r /lib/modules/*/updates; {MAKE} install")
    story.has_drivers(story.first)
    story.is_set_up()


@pytest.mark.thorough
@pytest.mark.usefixtures("installed")
def test_sources_that_do_not_build_leave_the_old_drivers(story):
    story.box.sh("echo '#error' >>clone/drivers/panel/panel.h")
    story.box.refuses(f"{MAKE} install", "installed ones are unchanged",
                      stderr=chatter.COMPILER_STOPS)
    story.box.sh("git -C clone checkout -q drivers")
    story.box.refuses("grep '#error' /usr/src/etek*/drivers/panel/panel.h")
    story.has_drivers(story.first)


@pytest.mark.usefixtures("installed")
def test_changed_sources_replace_the_drivers(story):
    """With a folder of a fixed name, ccache knows the trial build."""
    story.box.expect(f"""
        command_is mktemp '[ "$*" = -d ] || exec /usr/bin/mktemp "$@"
            mkdir /run/work && echo /run/work'
        trap 'rm /run/commands/mktemp' EXIT
        echo 'MODULE_INFO(mark, "changed");' >>clone/drivers/et614x/core.c
        {MAKE} install >/dev/null
        git -C clone checkout -q drivers
        modinfo -k {story.first.release} -F mark et614x""", "changed",
                     stderr=chatter.NO_BTF)


def odd_kernel_installs(story, release, change, *texts):
    """Its headers cannot build anything, and the hooks run as apt's do."""
    story.box.expect(f"""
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


@pytest.mark.usefixtures("installed")
def test_unprepared_headers_do_not_fail_a_kernel(story):
    odd_kernel_installs(
        story, "6.12.1-current-sunxi64", "rm scripts/mod/modpost",
        "not prepared",
        f"sudo dkms install etek-leds/{VERSION} -k 6.12.1-current-sunxi64")


@pytest.mark.usefixtures("installed")
def test_a_failed_build_does_not_fail_a_kernel(story):
    odd_kernel_installs(story, "6.12.2-broken", ":", "The build failed",
                        "make.log")


@pytest.mark.thorough
@pytest.mark.usefixtures("installed")
def test_a_failed_build_names_both_compilers(story):
    """Outside Debian, kbuild compares them."""
    odd_kernel_installs(story, "6.12.2-odd", f"""
        cd ..; rm -r build; cp -a {story.later.kdir} build; cd build
        sed -i /NO_CC_VERSION_CHECK/d .kernelvariables
        echo 'KCFLAGS = -fnewer' >>.kernelvariables
        echo CONFIG_CC_VERSION_TEXT=gcc-99 >>include/config/auto.conf""",
                        "built by: gcc-99", "You are using:")


@pytest.mark.usefixtures("installed")
def test_a_kernel_that_is_ruled_out_does_not_fail(story):
    odd_kernel_installs(story, "5.15.0-old", ":", "needs Linux 6.1")
    odd_kernel_installs(story, "6.12.3-bare", "put .config",
                        "CONFIG_LEDS_CLASS")


@pytest.mark.usefixtures("installed")
def test_dkms_autoinstall_by_hand_still_installs(story):
    release = story.first.release
    story.box.sh(f"""
        dkms uninstall etek-leds/{VERSION} -k {release}
        test ! -e /lib/modules/{release}/updates/dkms/et614x.ko
        dkms autoinstall -k {release}""")
    story.has_drivers(story.first)


@pytest.fixture(scope="module")
def upgraded(story, installed):
    story.offer(story.later, 2)
    story.box.sh(f"""
        rm {PI_OVERLAYS}/*.dtbo
        dpkg -s linux-headers-arm64
        {APT} install linux-image-arm64 linux-headers-arm64""",
                 stderr=chatter.DEBCONF)


@pytest.mark.usefixtures("upgraded")
def test_an_upgraded_kernel_gets_drivers_and_overlays(story):
    story.has_drivers(story.later)
    story.is_set_up()


@pytest.fixture(scope="module")
def packages(story, upgraded):
    story.box.sh(f"env -u CFLAGS {MAKE} deb", stderr=chatter.BUILDPACKAGE)


@pytest.mark.thorough
@pytest.mark.usefixtures("packages")
def test_the_packages_are_lintian_clean(story):
    run("lintian", "--fail-on", "error,warning", "--display-info",
        *story.box.fetch("clone/build/*.deb", fresh(BUILD / "install/deb")))


@pytest.mark.usefixtures("packages")
def test_the_package_takes_any_dkms(story):
    story.box.expect("dpkg-deb -f clone/build/etek-leds-dkms_"
                     f"{VERSION}_all.deb Depends", " dkms,")


@pytest.mark.usefixtures("packages")
def test_the_package_will_not_overwrite_make_install(story):
    story.box.refuses("dpkg -i clone/build/etek-leds-dkms*.deb",
                      "sudo make uninstall", stderr=chatter.DPKG_STOPS)
    story.has_drivers(story.first)


@pytest.fixture(scope="module")
def uninstalled(story, packages):
    if shutil.which("systemctl"):
        story.box.sh("systemctl enable etekctl-clock",
                     stderr=["^Created symlink"])
    story.box.sh(f"{MAKE} uninstall")


@pytest.mark.usefixtures("uninstalled")
def test_make_uninstall_leaves_nothing_and_can_be_repeated(story):
    story.nothing_is_left()
    story.box.sh(f"{MAKE} uninstall")


@pytest.fixture(scope="module")
def packaged(story, uninstalled):
    story.built.clear()
    story.box.expect(f"{APT} install ./clone/build/*.deb", "dtoverlay=et6144",
                     stderr=chatter.DEBCONF)


@pytest.mark.usefixtures("packaged")
def test_the_package_installs_and_prints_the_line(story):
    story.has_drivers(story.first)
    story.is_set_up()
    story.box.sh("""
        test -f /usr/lib/udev/rules.d/99-etek-leds.rules
        cd /lib/systemd/system/armbian-led-state.service.d
        $(sed -n 's/^ExecStartPre=-//p' etek-leds.conf)""")
    story.box.refuses("find /etc/systemd | grep etekctl-clock")


@pytest.mark.thorough
@pytest.mark.usefixtures("packaged")
@pytest.mark.parametrize("check", checks(PACKAGED))
def test_the_packages_files_on_the_board(story, kernel, check):
    judge(story.boot(kernel, PACKAGED), PACKAGED, check)


@pytest.mark.thorough
@pytest.mark.usefixtures("packaged")
def test_the_package_says_how_to_build_once_headers_come(story):
    story.box.expect(f"""
        for link in /lib/modules/*/build; do mv $link $link.away; done
        {APT} install --reinstall ./clone/build/etek-leds-dkms*.deb
        dkms status""", "sudo dpkg-reconfigure etek-leds-dkms", ": added",
                     stderr=chatter.DEBCONF)
    story.box.sh(f"""
        cd /lib/modules
        mv {story.first.release}/build.away {story.first.release}/build
        dpkg-reconfigure etek-leds-dkms
        mv {story.later.release}/build.away {story.later.release}/build""")
    story.has_drivers(story.first)


@pytest.mark.usefixtures("packaged")
def test_the_package_names_the_headers_that_are_missing(story):
    story.box.expect(f"""
        trap 'echo {story.first.release} >/run/release' EXIT
        echo 6.12.9-other >/run/release
        dpkg-reconfigure etek-leds-dkms""",
                     "sudo apt install linux-headers-6.12.9-other",
                     "With the headers in place, run:",
                     "sudo dpkg-reconfigure etek-leds-dkms",
                     stderr=chatter.NO_HEADERS)


@pytest.mark.usefixtures("packaged")
def test_make_leaves_the_package_alone(story):
    for target in ("install", "uninstall"):
        story.box.refuses(f"{MAKE} {target}", "apt purge etek-leds-dkms",
                          stderr=chatter.MAKE_STOPS)
    story.has_drivers(story.first)


@pytest.mark.usefixtures("packaged")
def test_purging_the_package_leaves_nothing(story):
    story.box.sh(f"{APT} purge etek-leds-dkms etekctl",
                 stderr=chatter.DEBCONF)
    story.nothing_is_left()
